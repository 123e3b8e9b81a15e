"""What `add` makes of a program's numbers."""

import tomllib
from pathlib import Path

import pytest
import sympy

from tests.helpers import lines, write

DIVISORS = [int(sympy.divisor_count(n)) for n in range(1, 301)]
COUNT = "def d(n): return sum(n % k == 0 for k in range(1, n + 1))\n"


@pytest.fixture(autouse=True)
def page(oeis):
    return oeis.add("A000005", DIVISORS[:25], 1)


@pytest.fixture
def add(cli):
    return lambda code, *arguments: cli("add", "A5", write("p.py", code), *arguments)


def table():
    return tomllib.loads(Path("sequences.toml").read_text())["A000005"]


@pytest.mark.parametrize(
    ("code", "bound"),
    [
        (COUNT + "print([d(n) + 12 % 11 - 1 for n in range(1, 10**2)])", "range(1, 10**2"),
        (COUNT + "print([d(n) for n in range(1, 12)])", "range(1, 12"),
        (COUNT + "v = [0] * 50\nfor n in range(50): v[n] = d(n + 1)\nprint(v)", ["0] * 50", "range(50"]),
        (COUNT + "v = [0] * 51\nfor n in range(50): v[n] = d(n + 1)\nprint(v)", ["0] * 51", "range(50"]),
        (COUNT + "v = [d(n) for n in range(60)]\nfor n in range(1, 50): print(v[n])", ["range(1, 50", "range(60"]),
        ("N = 30\nprint([sum(n % k == 0 for k in range(1, N)) for n in range(1, N + 5)])", "N = 30"),
    ],
    ids=["beside the definition's", "short of DATA", "twice", "padded", "with its room", "wrong at its end"],
)
def test_the_bound_is_found_and_raised(cli, add, code, bound):
    status, out, err = add(code, "--shape", "output")
    assert (status, err, table()["bound"], "all 25 terms" in out) == (0, "", bound, True)
    assert cli("build", "A5", "--n", 300, "--out", "-") == (0, lines(DIVISORS, 1), "")
    assert Path("p.py").read_text() == code


def test_a_cut_off_is_named_by_add_build_and_the_sheet_until_it_is_settled(cli, add):
    code = "M = 40\ndef a(n): return sum(n % k == 0 for k in range(1, M))"
    words = "doubling `M = 40` in line 1 changes the terms from n = 40 on"
    assert (words in add(code).err, "bound" in table()) == (True, False)
    assert words in cli("build", "A5", "--n", 99).err
    assert cli("submit", "A5", "--author", "X").code == 0
    assert f"WARNING: {words}" in Path("submissions/A000005/edit.txt").read_text()
    assert add(code, "--force", "--bound", "M=40").err == ""
    assert cli("build", "A5", "--n", 300, "--out", "-") == (0, lines(DIVISORS, 1), "")
    assert add(code, "--force", "--bound", "N=40").code == 2


def test_a_number_that_data_shows_to_be_the_definitions_gets_no_warning(cli, add, page):
    page.data = [n % 30 for n in range(1, 60)]
    assert add("def a(n): return n % 30").err == cli("build", "A5", "--n", 99).err == ""


def test_a_modulus_is_not_raised_with_a_bound_that_equals_it(cli, add, page):
    page.data = list(range(1, 26))
    assert add("for n in range(1, 50): print(n % 50)").code == 0
    assert cli("build", "A5", "--n", 300, "--out", "-").out == lines(range(1, 50), 1)


@pytest.mark.parametrize("why", ["fini", "end", "search"])
def test_nothing_is_raised_unasked_where_the_end_may_be_meant(cli, add, page, why):
    code = COUNT + "print([d(n) for n in range(1, 40)])"
    if why == "fini":
        page.keyword = "nonn,fini"
    elif why == "end":
        write("sequences.toml", '[A000005]\noffset = 1\nend = 99\nterm = "m:a"')
    else:
        code = COUNT + "def a(n):\n    for k in range(1, 40):\n        if k == n: return d(n)"
    status, out, _ = add(code, "--force", "--shape", "term" if why == "search" else "output")
    assert (status, "bound" in table(), "--bound 'range(1, 40' would go further" in out) == (0, False, True)
    assert "add --force --bound 'range(1, 40'` would go further" in cli("build", "A5", "--n", 60).err


def test_with_an_offset_the_first_terms_stand_in_for_data(add):
    assert (
        add(COUNT + "print([d(n) + 12 % 11 - 1 for n in range(1, 40)])", "--offset", 1, "--shape", "output").err == ""
    )
    assert table()["bound"] == "range(1, 40"
