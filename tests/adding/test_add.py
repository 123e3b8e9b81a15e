"""From a program to its table."""

import io
import re
import sys
import tomllib
from pathlib import Path

import pytest

from tests.clock import HANG
from tests.helpers import SHARED, lines, needs_gp, needs_shared, write

TOML, CASES = Path("sequences.toml"), SHARED / "cases"
SQUARES = [n * n for n in range(30)]
SQUARE = "def a(n): return n * n\n"


@pytest.fixture(autouse=True)
def page(oeis):
    return oeis.add("A000290", SQUARES)


@pytest.fixture
def add(cli):
    return lambda code, *arguments, name="p.py": cli("add", "A290", write(name, code), *arguments)


def table():
    return tomllib.loads(TOML.read_text(encoding="utf-8"))["A000290"]


def typed(monkeypatch, answer):
    monkeypatch.setattr(sys, "stdin", type("Keyboard", (io.StringIO,), {"isatty": lambda _: True})(answer))


@needs_gp
@needs_shared
@pytest.mark.parametrize("number", range(1, 23))
def test_the_cases(cli, number):
    a_number = f"A9990{number:02}"
    name = re.search(rf"{a_number} \| `(.*?)`", (CASES / "README.md").read_text())[1]
    added = cli("add", a_number, write(name, (CASES / "programs" / name).read_bytes()), "--source", CASES / "export")
    if refusal := {19: "shifted by 1", 20: "3 leading zeros"}.get(number):
        assert (added.code, refusal in added.err, TOML.exists()) == (1, True, False)
        return
    expected = (CASES / f"expected/b{a_number[1:]}.txt").read_text()
    code, out, err = cli("build", a_number, "--n", expected.split()[-2], "--out", "-", "--jobs", 1 + (number == 14))
    if words := {17: "a(35) on", 21: "at n = 37", 22: "sum(k=0, 40"}.get(number):
        assert (code, words in err) == (3 * (number == 21), True)
    else:
        assert (added.code, code, out) == (0, 0, expected)


def test_the_table_is_ordinary_and_the_rest_of_the_file_stays(cli, add):
    before = '# mine\r\n[A000001]  # é\r\noffset = 1\r\nterm = "m:a"'
    write(TOML, before.encode("utf-8-sig"))
    code, out, _ = add(SQUARE)
    assert (code, "all 30 terms" in out, out.splitlines()[-1]) == (0, True, "Next: oeisgen build A000290")
    added = '\n\n[A000290]\noffset = 0\nprogram = "p.py"\nshape = "term"\nfunction = "a"\nchecked = 29\n'
    added = added.replace("\n", "\r\n")
    assert TOML.read_bytes() == (before + added).encode("utf-8-sig")
    assert cli("term", "A290", 1000).out == "1000000\n"


def test_a_table_that_exists_takes_force_and_keeps_its_other_keys(add):
    before = '[a290]\nname = "Mine"  # yes\noffset = 0\nterm = "m:a"\n\n# next\n[A000001]\noffset = 1\nterm = "m:a"\n'
    write(TOML, before)
    assert (add(SQUARE).code, TOML.read_text()) == (2, before)
    assert add(SQUARE, "--force").code == 0
    assert all(part in TOML.read_text() for part in ('name = "Mine"  # yes\n', "# next\n[A000001]\noffset = 1\n"))
    assert tomllib.loads(TOML.read_text())["a290"].keys() == {
        "name",
        "offset",
        "program",
        "shape",
        "function",
        "checked",
    }


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("def a(n): return n * n + (n == 20)", "the first difference is a(20) = 401; DATA has 400"),
        ("def a(n): return (n - 2) ** 2", "shifted by 2: its a(n+2) is the entry's a(n)"),
        ("L = [n * n for n in range(1, 99)]", "lacks DATA's 1 leading zero"),
        ("L = [0, 1, 4, 9, 16, 25, 36]", "only 7 terms"),
        ("def a(n): return n * n + 0 // (n - 15)", "ZeroDivisionError"),
        ("x = 5", "not a list"),
        ("import os", "no function"),
    ],
)
def test_the_nearest_miss_is_shown_and_nothing_written(add, code, words):
    outcome = add(code)
    assert (outcome.code, TOML.exists()) == (1, False)
    assert words in outcome.err


def stuck_at(count):
    return f"{HANG}def a(n): return n * n if n < {count} else hang()"


@pytest.mark.parametrize(("count", "code"), [(8, 0), (7, 3)])
def test_eight_terms_will_do_when_time_runs_out(add, unhurried, count, code):
    outcome = add(stuck_at(count), "--shape", "term", "--time", "9s")
    assert (outcome.code, TOML.exists()) == (code, not code)
    assert ("confirmed 8 of the 30" if count == 8 else "7 of DATA's terms confirmed") in outcome.out + outcome.err


def test_a_slow_function_is_not_passed_over_for_a_quick_one_that_is_less_plainly_meant(add, unhurried):
    code, out, _ = add(stuck_at(9) + "\ndef first(m): return [n * n for n in range(m)]", "--time", "9s")
    assert (code, table()["function"], "`--function first --force` takes it" in out) == (0, "a", True)


def test_one_that_is_too_slow_to_compare_is_named(add, unhurried):
    code, _, err = add(stuck_at(5) + "\ndef first(m): return [n * n for n in range(m)]", "--time", "9s")
    assert (code, table()["function"], "too little time to compare it with the function a" in err) == (0, "first", True)


@pytest.mark.parametrize("own", ["n * n", "n"])
def test_the_other_functions_of_a_library_are_never_started(add, own):
    log = Path("calls").absolute()
    others = "".join(f"def A{k:06}(n): return open({str(log)!r}, 'w') and n * n + {k} * 0\n" for k in range(280, 289))
    assert (add(f"{others}def A000290(n): return {own}").code, log.exists()) == (own == "n", False)


@pytest.mark.parametrize(
    ("code", "function"),
    [
        ("def b(n): return n * n\ndef a(n): return sum(range(1, 2 * n, 2))", "a"),
        (SQUARE + "def b(n): return n * n + (n == 77)", "a"),
        ("def b(n): return n * n\ndef a(n): return b(n) + (n == 77)\nprint(b(9))", "a"),
        ("def b(n): return n * n\ndef c(n): return n * n + (n == 77)\nprint([c(n) for n in range(9)])", "c"),
        ("def b(n): return n * n\ndef c(n): return b(n) + (n == 77)\nL = [c(n) for n in range(9)]", "c"),
        ("def square(m, n, e): return m * n\na = [square(n, n, 0) for n in range(99)]", "a"),
        ("L = [n * n for n in range(99)]\ndef f(n): return n * n", "f"),
        ("def fill(m): return [0] * m\nv = fill(9)\ndef f(n): return n * n", "f"),
    ],
)
def test_what_the_author_points_at_goes_first(add, code, function):
    assert (add(code).code, table()["function"]) == (0, function)


@pytest.mark.parametrize(
    "other",
    ["def b(n): return n * n", f"known = {SQUARES}", f"A000290_list = {SQUARES}", f"print({SQUARES})"],
    ids=["helper", "pasted", "pasted with a usual name", "printed"],
)
def test_the_miss_of_the_authors_function_is_the_answer(add, other):
    code, _, err = add(f"def a(n): return n * n + (n == 11)\n{other}")
    assert (code, "a(11) = 122" in err) == (1, True)


def test_a_function_named_a_is_no_test(add):
    assert add("from math import isqrt\ndef a(n): return isqrt(n) ** 2 == n").code == 1


@pytest.mark.parametrize(("arguments", "is_called"), [((), False), (("--function", "reset"), True)])
def test_a_function_of_no_arguments_is_not_called_unasked(add, arguments, is_called):
    add(f"import os\ndef reset(): os.mkdir({str(Path('called').absolute())!r})\ndef f(n): return n", *arguments)
    assert Path("called").exists() == is_called


def test_the_nearest_miss_agrees_on_most_terms(add):
    code = "def f(n): return n * n * (n < 9)\ndef g(n): return n * n + (n == 2)"
    assert "g in p.py" in add(code).err


def test_force_leaves_no_key_of_the_old_reading(add):
    write(TOML, '[A000290]\noffset = 0\nprogram = "t.py"\nshape = "table"\nfunction = "T"\ntable = "rows"\nbound = "9"')
    assert (add(SQUARE, "--force").code, table().keys()) == (0, {"offset", "program", "shape", "function", "checked"})


@pytest.mark.parametrize(("count", "code"), [(5, 0), (4, 3)])
def test_of_a_short_data_half_will_do(add, page, unhurried, count, code):
    page.data = SQUARES[:9]
    assert add(stuck_at(count), "--shape", "term", "--time", "9s").code == code


def test_readings_that_part_ways_are_the_users_choice(add, monkeypatch):
    code = SQUARE + "def A000290(n): return n * n + (n == 77)"
    outcome = add(code, "--yes")
    assert (outcome.code, TOML.exists()) == (2, False)
    assert all(part in outcome.err for part in ("n = 77", "5929", "5930", "--function"))
    assert (add(code, "--function", "A000290").code, table()["function"]) == (0, "A000290")
    typed(monkeypatch, "2\n")
    assert (add(code, "--force").code, table()["function"]) == (0, "a")


@pytest.mark.parametrize(("data", "start"), [(range(0, 90, 3), 0), (range(12, 99, 3), 10), (range(15, 99, 3), None)])
def test_a_test_may_start_later_but_hides_no_term(add, page, data, start):
    page.data = list(data)
    assert add("def ok(k): return k % 3 == 0").code == (1 if start is None else 0)
    assert start is None or table()["start"] == start


def test_a_full_entry_gets_its_end(add, page):
    page.keyword = "nonn,fini,full"
    assert (add(f"L = {SQUARES}").code, table()["end"]) == (0, 29)
    TOML.unlink()
    assert ("goes on with a(30)" in add(SQUARE).err, table()["end"]) == (True, 29)
    page.upload([n * n for n in range(50)], 0)
    assert (add(SQUARE, "--force").code, table()["end"]) == (0, 49)


@pytest.mark.parametrize(
    ("code", "arguments", "expected"),
    [
        ("def isok(k): return k % 2\n" + SQUARE, (), ("term", "a")),
        ("def f(k): return k\ndef ok(k): return f(k) % 2", (), ("test", "ok")),
        ("def agen(): yield from range(99)", (), ("stream", "agen")),
        ("def T(n, k): return n + k", (), ("table", "T")),
        ("print(list(range(99)))", (), ("output", None)),
        ("def f(n): return [n]", ("--shape", "row"), ("row", "f")),
        ("def f(n): return n\ndef g(n): return n", ("--shape", "term", "--function", "g"), ("term", "g")),
        ("def f(n): return n", (), None),
        ("def f(n): return n\ndef g(n): return n", ("--shape", "term"), None),
    ],
)
def test_with_an_offset_the_names_decide_and_no_entry_is_asked_for(oeis, add, code, arguments, expected):
    assert (add(code, "--offset", 3, *arguments).code, oeis.requests) == (0 if expected else 2, [])
    assert not expected or (table()["offset"], table()["shape"], table().get("function")) == (3, *expected)


PROGRAMS = [
    "(Magma) [n^2: n in [0..9]];",
    " (Python)",
    "def a(n):",
    "    __import__('os').mkdir(f'made{__import__(\"os\").urandom(9).hex()}') if n == 0 else 0",
    "    return n * n # _P. Programmer_, Jan 01 2020 \x1b[2J",
    "  (Haskell)",
    "a n = n * n",
]


@pytest.mark.parametrize("answer", [None, "\n", "no\n"])
def test_an_entrys_program_is_shown_and_not_run_without_consent(cli, page, monkeypatch, tmp_path, answer):
    page.programs = ["(Python)", f"import os\ndef a(n): os.mkdir({str(tmp_path / 'ran')!r})"]
    if answer:
        typed(monkeypatch, answer)
    code, _, err = cli("add", "A290")
    assert (code, "os.mkdir" in err, "--yes" in err, list(tmp_path.iterdir())) == (2, True, True, [])


@pytest.mark.parametrize("source", ["live", "export"])
def test_with_consent_it_is_tried_elsewhere_and_saved_with_its_credit(cli, page, monkeypatch, source):
    page.programs = PROGRAMS
    mine = write("programs/A000290.py", "# edited")
    typed(monkeypatch, "y\n")
    code, _, err = cli("add", "A290", "--source", source)
    assert (code, "\x1b" in err, "Haskell" in err, list(Path().glob("made*"))) == (0, False, False, [])
    saved = Path(table()["program"]).read_text()
    assert all(part in saved for part in ("by P. Programmer", "CC BY-SA 4.0", "https://oeis.org/A000290"))
    assert mine.read_text() == "# edited"
    assert cli("submit", "A290", "--n", 99, "--author", "X").code == 0
    assert Path("submissions/A000290/b000290.txt").read_text() == lines(n * n for n in range(100))
    assert "program by P. Programmer" in Path("submissions/A000290/edit.txt").read_text()


@needs_gp
def test_an_entrys_gp_program_may_not_call_the_shell(cli, page, tmp_path):
    page.programs = [f'(PARI) a(n)=system("touch {tmp_path}/ran");n^2']
    code, _, err = cli("add", "A290", "--yes")
    assert (code, "secure mode" in err, list(tmp_path.iterdir())) == (1, True, [])


@needs_gp
def test_other_entries_functions_are_fetched_shown_and_credited(oeis, cli, page):
    page.programs = ["(PARI) \\\\ See A000027 for same.", "f(n)=A005843(n)*same(n)/2", "A000290=f;"]
    oeis.add("A005843", [0, 2], programs=["(PARI) a(n)=2*n \\\\ _D. Doubler_", "for(n=0,oo,print(a(n)))"])
    oeis.add("A000027", [1, 2], programs=["(PARI) f(n)=0", "same(n)=f(n)", "(PARI) same(n)=n"])
    code, _, err = cli("add", "A290", "--yes")
    assert (code, "A005843(n)=2*n" in err, "print" in err, table()["function"]) == (0, True, False, "A000290")
    assert all(part in Path("programs/A000290.gp").read_text() for part in ("D. Doubler in A005843", "org/A000027"))


def test_a_trial_writes_no_file(add):
    assert add("def a(n):\n    open('log', 'w').write('x')\n    return n * n").code == 0
    assert not Path("log").exists()


def test_the_other_exit_codes(cli, add, page, monkeypatch):
    page.programs = PROGRAMS[:1]
    assert cli("add", "A290", "--yes").code == cli("add", "A290", "--offset", 0).code == 2
    assert add("a[n_] := n^2", name="p.rb").code == cli("add", "A290", "absent.gp").code == 2
    assert add(SQUARE, "--function", "b").code == add(SQUARE, "--shape", "square").code == 2
    assert cli("add", "A291", "p.py").code == 3
    outcome = add("import no_such\ndef a(n): return no_such.f(n)")
    assert (outcome.code, "pip install no_such" in outcome.err) == (3, True)
    monkeypatch.setenv("PATH", "/nowhere")
    outcome = add("a(n)=n^2", name="p.gp")
    assert (outcome.code, "pari-gp" in outcome.err, TOML.exists()) == (3, True, False)
