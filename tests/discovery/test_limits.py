"""What each of a program's numbers is found to be, and what is said of it."""

import re
from pathlib import Path

import pytest

from oeisgen.discovery import numbers
from tests.clock import HANG
from tests.helpers import lines, own_program, write

SQUARES = [n * n for n in range(100)]
SEARCH = "next(k for k in range(10**4) if k == n) ** 2"


@pytest.fixture(autouse=True)
def page(oeis):
    return oeis.add("A000001", SQUARES[:20])


def sheet(cli):
    assert cli("submit", "A1", "--author", "X").code == 0
    return Path("submissions/A000001/edit.txt").read_text()


def starts(code):
    """The program, with a line that logs each start; and a function that counts them since it was last asked."""
    log = write("starts", "").absolute()

    def count():
        found = len(log.read_text())
        log.write_text("")
        return found

    return f"print(file=open({str(log)!r}, 'a'), flush=True)\n{code}", count


@pytest.mark.parametrize(
    ("body", "level", "words"),
    [
        ("n ** (20 // 10)", None, None),
        ("n * n + 0 * 50", None, None),
        ("Fraction(n * n * 4 * 6) / 24", None, None),
        ("min(n * n, 0xFFF)", "WARNING", "0xFFF` in line 1 changes the terms from n ="),
        ("min(n, 50) ** 2", "WARNING", "doubling `min(n, 50` in line 1 changes the terms from n = 51 on"),
        ("min(n, 120) ** 2", "CHECK", "`min(n, 120` in line 1 is a limit. Doubling it changes no term up to n = 99"),
        (SEARCH, "CHECK", "`range(10**4` in line 1 is a limit. Doubling it changes no term up to n = 99"),
        ("n * n + 0 * [*range(9)][64 // 8]", "CHECK", "With it doubled the program fails"),
    ],
    ids=["definition", "no concern", "divisor", "hexadecimal", "bites", "bites later", "unproved", "fails"],
)
def test_each_row_of_the_table(cli, body, level, words):
    assert cli("add", "A1", write("p.py", f"def a(n): return {body}\nfrom fractions import Fraction")).code == 0
    code, _, err = cli("build", "A1", "--n", 99)
    cautions = re.findall(r"(?m)^(WARNING|CHECK): (.*)", sheet(cli))
    assert (code, "warning" in err, [each for each, _ in cautions]) == (0, level == "WARNING", [level] if level else [])
    assert not level or words in cautions[0][1]


def test_with_a_raised_bound_all_three_warn_of_a_limit_until_it_is_settled(cli):
    words = "`range(10**4` in line 1 is a limit. From n = 30 on the bound is raised"
    assert words in cli("add", "A1", write("p.py", f"for n in range(30): print({SEARCH})")).err
    assert cli("build", "A1", "--n", 29).err == ""
    assert words in cli("build", "A1", "--n", 99).err
    text = sheet(cli)
    assert f"WARNING: {words}" in text
    assert re.search(r"(?m)^n = 30..99 +rest on p.py with `range\(30` raised; as written it ends at n = 29$", text)
    write("sequences.toml", Path("sequences.toml").read_text() + 'fixed = "10**4"\n')
    assert cli("build", "A1", "--n", 99, "--force").err == ""
    assert "Taken on your word, as the table has it under `fixed`: `10**4`." in sheet(cli)
    assert cli("add", "A1", "p.py", "--force").err == ""
    assert "no longer raises `range(30`" in cli("add", "A1", "p.py", "--force", "--bound", "range(10**4").err


def test_a_lists_argument_is_a_raised_bound_too(cli):
    words = "`range(10**4` in line 1 is a limit. From n = 30 on the bound is raised"
    code = f"def first(m): return [{SEARCH} for n in range(m)]\nprint(first(30))"
    assert words in cli("add", "A1", write("p.py", code)).err
    assert words in cli("build", "A1", "--n", 99).err
    assert "n = 30..99  rest on p.py with the argument of first raised; as written it ends at n = 29" in sheet(cli)


def test_terms_past_a_functions_demo_have_their_line_and_its_library_is_named(cli):
    write("lib.py", "def square(n): return n * n")
    assert (
        cli(
            "add", "A1", write("p.py", "from lib import *\ndef a(n): return square(n)\nprint([*map(a, range(30))])")
        ).code
        == 0
    )
    assert cli("build", "A1", "--n", 99).err == ""
    text = sheet(cli)
    assert "The demo in p.py stops at n = 29, and oeisgen has gone further." in text
    assert "CHECK: p.py has square from another file" in text


def test_a_number_that_there_is_no_time_for_is_a_limit(cli, monkeypatch):
    monkeypatch.setattr(numbers.NumberTrial.__init__, "__defaults__", (0,))
    own_program("p.py", "def a(n): return n * n + 0 * 50", "term", "a")
    assert cli("build", "A1", "--n", 99).code == 0
    assert "there was no time for that" in sheet(cli)


def test_a_slow_loop_is_followed_to_its_end_for_its_bound(cli, monkeypatch):
    monkeypatch.setattr(numbers, "FURTHER", 0)
    monkeypatch.setattr("oeisgen.adding.trial._GLANCE", 0)
    code = "import time\nfor n in range(25): time.sleep(0.03 * (n // 4 in (5, 6))); print(n * n)"
    assert "Its bound is `range(25`" in cli("add", "A1", write("p.py", code), "--time", "9m").out


def test_a_number_without_which_a_search_finds_nothing_is_the_definitions(cli):
    own_program(
        "p.py",
        "from math import isqrt\ndef ok(k): return isqrt(k) ** 2 == k and 50 < 8 * 8",
        "test",
        "ok",
        extra="start = 0",
    )
    assert (cli("build", "A1", "--n", 30).code, "CHECK" in sheet(cli)) == (0, False)


def test_a_searchs_table_is_raised_as_a_bound_and_proves_no_gap(cli, clock, no_number_is_tried):
    code = "S = {k * k for k in range(30) if k < 100}\ndef ok(k): return k in S"
    own_program("p.py", code, "test", "ok", extra='start = 0\nbound = "range(30"')
    clock.skip_after_term(99, when=lambda: any(run.has_searched for run in clock.runs))
    _, out, err = cli("build", "A1", "--time", "1h", "--out", "-")
    assert (out, "`range(30` may be too small for such k" in err) == (lines(SQUARES), True)


def test_a_search_that_has_outrun_a_small_table_claims_no_bound(cli, clock, monkeypatch):
    monkeypatch.setattr(numbers, "RANGE", 3)
    own_program("p.py", "S = [k * k for k in range(9)]\ndef ok(k): return k in S", "test", "ok", extra="start = 0")
    clock.skip_after_term(8, when=lambda: any(run.has_searched for run in clock.runs))
    assert "`range(9` in line 1 may be too small for such k" in cli("build", "A1", "--time", "1h").err


def test_the_line_of_evidence_needs_neither_a_limit_nor_the_cache(cli, monkeypatch):
    assert cli("add", "A1", write("p.py", "for n in range(30): print(n * n)")).code == 0
    assert cli("build", "A1", "--n", 99).err == ""
    monkeypatch.setenv("OEISGEN_CACHE_DIR", "another")
    assert re.search(r"n = 30..99 +rest on p.py with `range\(30` raised; as written it ends at n = 29", sheet(cli))


def test_where_doubled_limits_fail_past_the_bound_the_terms_go_on(cli):
    code = "M = 50\nfor n in range(30): print(n * n + 0 * (1 // (M > 9)) + 0 // (n < 40 or M < 99))"
    own_program("p.py", code, "output", extra='bound = "range(30"\nfixed = ["n < 40", "M < 99", "M > 9"]')
    status, out, err = cli("build", "A1", "--n", 99, "--out", "-")
    assert (status, out, "with its limits doubled the program gives no a(40)" in err) == (0, lines(SQUARES), True)


def test_terms_past_where_time_ran_out_get_a_warning(cli, unhurried, monkeypatch):
    monkeypatch.setattr(numbers, "FURTHER", 3)
    code = f"{HANG}def a(n): return hang() if n == 5 * 8 and 'SLOW' in os.environ else {SEARCH} + 0 * 77"
    monkeypatch.setenv("SLOW", "")
    assert cli("add", "A1", write("p.py", code), "--shape", "term").err == ""
    monkeypatch.delenv("SLOW")
    assert cli("build", "A1", "--n", 39).err == ""
    assert "is a limit. Time ran out before it was tried at n = 40" in cli("build", "A1", "--n", 99).err
    assert "CHECK: there was time to try p.py for limits only up to n = 39" in sheet(cli)


def test_a_number_of_the_demo_alone_is_no_limit(cli):
    own_program("p.py", "a = lambda n: n * n; print([a(n) for n in range(15, 25)])", "term", "a")
    assert (cli("build", "A1", "--n", 99).err, "CHECK" in sheet(cli)) == ("", False)


def test_a_slow_set_up_does_not_use_up_the_trial(cli, monkeypatch):
    monkeypatch.setattr(numbers, "FURTHER", 0.01)
    code = "import time; time.sleep(0.1)\ndef a(n): return time.sleep(0.002) or min(n, 25) ** 2"
    own_program("p.py", code, "term", "a", extra="checked = 19")
    assert re.search("warning: .*`min.n, 25`", cli("build", "A1", "--n", 30).err)


def test_the_bound_of_a_loop_that_was_not_followed_to_its_end_is_no_limit(cli):
    own_program("p.py", "for n in range(10**4): print(n * n)", "output")
    assert (cli("build", "A1", "--n", 99).err, "CHECK" in sheet(cli)) == ("", False)


def test_only_the_largest_numbers_that_the_terms_can_reach_are_tried(cli, monkeypatch):
    monkeypatch.setattr(numbers, "MOST_TRIED", 2)
    code, count = starts("def b(n): return 99 + 98\nprint(97)\ndef a(n): return n * n + 30 - 20 - 10\nprint(a(96))")
    own_program("p.py", code, "term", "a")
    assert (cli("build", "A1", "--n", 99).code, count()) == (0, 3 + 1 + 2)  # to find out and build; as written; 30, 20
    assert "CHECK: only the largest" in sheet(cli)


def test_after_add_a_function_is_started_once_and_a_bound_takes_few_runs(cli):
    code, count = starts("P = [*range(1000)]\ndef a(n): return P[n] ** 2\nprint([a(n) for n in range(20)])")
    assert (cli("add", "A1", write("p.py", code)).code, count() <= 12) == (0, True)
    assert (cli("build", "A1", "--n", 99).code, count()) == (0, 1)
    assert (cli("add", "A1", write("p.py", code.replace("1000", "25")), "--force").code, count() <= 20) == (0, True)
    assert (cli("build", "A1", "--n", 99).code, count() <= 5) == (0, True)
    assert Path("bfiles/b000001.txt").read_text() == lines(SQUARES)


@pytest.mark.parametrize("damage", [b"", b"[]", b'{"of": 1}', None])
def test_a_cache_that_is_damaged_or_stale_counts_for_nothing(cli, monkeypatch, damage):
    monkeypatch.setenv("OEISGEN_CACHE_DIR", "cache")
    assert cli("add", "A1", write("p.py", "def a(n): return min(n, 500) ** 2")).code == 0
    (kept,) = Path("cache/trials-1").iterdir()
    if damage is not None:
        kept.write_bytes(damage)
    write("p.py", "def a(n): return min(n, 50) ** 2")
    assert "changes the terms from n = 51" in cli("build", "A1", "--n", 99).err


def test_a_huge_bound_is_refused_at_once(cli):
    own_program("p.py", "print(1)", "output", extra=f'bound = "{"1 " * 500_000}"')
    assert "bound: must be a short text" in cli("build", "A1").err
    Path("sequences.toml").unlink()
    assert cli("add", "A1", "p.py", "--bound", "1 " * 500_000).code == 2
