"""Second generators, commands, and entries that are wrong."""

import sys
import tomllib
from math import isqrt
from pathlib import Path

import pytest

from tests.clock import HANG
from tests.helpers import lines, needs_gp, write

TOML = Path("sequences.toml")
SQUARES = [n * n for n in range(30)]
SQUARE, SUM = "def a(n): return n * n\n", "def a(n): return sum(range(1, 2 * n, 2))\n"


@pytest.fixture(autouse=True)
def page(oeis):
    return oeis.add("A000290", SQUARES)


def table(a_number="A000290"):
    return tomllib.loads(TOML.read_text())[a_number]


def seconds():
    return [each.get("program") or each["command"][-1] for each in table().get("second", [])]


def test_a_second_keeps_the_first_and_must_be_another_program(cli):
    assert cli("add", "A290", write("q.py", SUM), "--second").code == 2
    assert cli("add", "A290", write("p.py", SQUARE)).code == 0
    write(TOML, TOML.read_text() + '\n# next\n[A000001]\noffset = 1\nterm = "m:a"\n')
    for same in (["p.py"], [write("copy.py", f"# a copy\n{SQUARE}")], ["--command", "python p.py"]):
        code, _, err = cli("add", "A290", *same, "--second")
        assert (code, "first generator's own program" in err) == (2, True)
    assert cli("add", "A290", "q.py", "--second").code == 0
    assert cli("add", "A290", "q.py", "--second").code == 2
    write("loop.py", "for n in range(99): print(n * n)")
    assert cli("add", "A290", "--command", f"{sys.executable} loop.py", "--second").code == 0
    assert cli("add", "A290", "q.py", "--second", "--force").code == 0
    assert (table()["program"], sorted(seconds())) == ("p.py", ["loop.py", "q.py"])
    assert cli("add", "A290", "q.py", "--force").code == 0
    assert (table()["program"], seconds(), table("A000001")["term"]) == ("q.py", ["loop.py"], "m:a")


def test_nor_may_it_import_the_first_on_its_command_line_or_read_its_bfile(cli):
    assert cli("add", "A290", write("p.py", SQUARE)).code == 0
    reader = write("q.py", "for line in open('bfiles/b000290.txt'): print(line)")
    for second in ([reader], ["--command", "python -c 'from p import a; print(a(0))'"]):
        code, _, err = cli("add", "A290", *second, "--second")
        assert (code, "imports or reads the first" in err) == (2, True)


def test_the_best_of_an_entrys_other_programs_is_kept_as_a_second(cli, page, unhurried):
    page.programs = ["(Python)", *HANG.splitlines(), "def a(n): return n * n if n < 50 else hang()", "(Python)", SQUARE]
    code, out, _ = cli("add", "A290", "--yes")
    assert (code, "as a second generator" in out) == (0, True)
    assert ["hang" in Path(each).read_text() for each in (table()["program"], *seconds())] == [False, True]
    assert cli("add", "A290", "--yes", "--second").code == 2


def test_a_shipped_sequence_takes_a_second_and_keeps_its_table(cli, oeis):
    oeis.add("A102370", [0, 3, 6, 5, 4, 15, 10, 9])
    code = "def a(n): return n + sum(2**k for k in range(1, n + 2) if (n + k) % 2**k == 0)"
    assert cli("add", "A102370", write("p.py", code), "--second").code == 0
    assert (table("A102370")["term"].startswith("oeisgen."), len(table("A102370")["second"])) == (True, 1)


def test_a_command_is_split_into_words_and_compared(cli):
    write("my loop.py", "import sys\nfor n in range(99): print(f'Trying {n}\\na({n}) = {n ** int(sys.argv[1])}')")
    assert (cli("add", "A290", "--command", f"{sys.executable} 'my loop.py' 3").code, TOML.exists()) == (1, False)
    assert cli("add", "A290", "--command", f"{sys.executable} 'my loop.py' 2").code == 0
    assert table() == {"offset": 0, "command": [sys.executable, "my loop.py", "2"]}


@pytest.mark.parametrize("words", ["", "a 'b", "seq 9 | sort", "no-such-program"])
def test_a_command_that_cannot_be_meant(cli, words):
    assert (cli("add", "A290", "--command", words).code, TOML.exists()) == (2, False)


def test_a_silent_command_may_be_buffering(cli):
    code, _, err = cli("add", "A290", "--command", "sleep 99", "--time", "0.2s")
    assert (code, "buffering" in err) == (3, True)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ([*SQUARES[:3], 10, *SQUARES[4:]], "a(3) = 9; DATA has 10"),
        ([*SQUARES[:7], *SQUARES[8:]], "a(7) = 49; DATA has 64"),
    ],
)
def test_despite_data(cli, page, data, words):
    page.data = data
    code, _, err = cli("add", "A290", write("p.py", SQUARE))
    assert (code, words in err, "--despite-data" in err, TOML.exists()) == (1, True, True, False)
    assert cli("add", "A290", "p.py", "--despite-data").code == 0
    assert (cli("verify", "A290").code, cli("submit", "A290", "--n", 99, "--author", "X").code) == (1, 0)
    assert Path("submissions/A000290/b000290.txt").read_text() == lines(n * n for n in range(100))


def test_not_despite_all_of_data(cli):
    code, _, err = cli("add", "A290", write("p.py", "def a(n): return n * n + (n > 9)"), "--despite-data")
    assert (code, "--despite-data" in err, TOML.exists()) == (1, False, False)


@needs_gp
@pytest.mark.parametrize("offset", [0, 4])
def test_a_constant_at_another_offset(cli, page, offset):
    page.data, page.offset, page.keyword = list(str(isqrt(2 * 10**80))), f"{offset},2", "nonn,cons"
    code, _, err = cli("add", "A290", write("p.gp", "10*sqrt(2)"))
    assert (code, "with the offset 2" in err, "--despite-data" in err) == (1, True, True)
    assert (cli("add", "A290", "p.gp", "--despite-data").code, table()["offset"]) == (0, 2)


def test_a_function_whose_index_is_shifted_gets_its_own_offset(cli):
    assert cli("add", "A290", write("p.py", "def a(n): return (n - 2) ** 2"), "--despite-data").code == 0
    assert table()["offset"] == 2
