"""The tables that commit f94cd5f's `add` wrote give the terms that they gave then. Only `fixed` was typed."""

import shutil
from math import isqrt
from pathlib import Path

import pytest

from tests.helpers import lines, needs_gp, write

LAST = 70
INDICES = range(1, LAST + 1)
PRIMES = [k for k in range(2, 999) if all(k % d for d in range(2, isqrt(k) + 1))][:LAST]


@pytest.fixture(autouse=True)
def released(unhurried):
    shutil.copytree(Path(__file__).with_name("f94cd5f-tables"), ".", dirs_exist_ok=True)


def python(name, number, terms):
    return pytest.param(number, terms, id=name)


def gp(name, number, terms):
    return pytest.param(number, terms, id=name, marks=needs_gp)


@pytest.mark.parametrize(
    ("number", "terms"),
    [
        python("the first of two like demos", 1, [n * (n + 1) // 2 for n in INDICES]),
        gp("defined_by", 2, [n**3 + 1 for n in INDICES]),
        gp("skip", 3, [2 * n * n + 1 for n in INDICES]),
        python("a self-check, more set-up, and a demo", 4, PRIMES),
        gp("a self-check of a test, and more set-up", 5, PRIMES),
        python("a self-check of a term, and more set-up", 13, [3 * n + 1 for n in INDICES]),
        python("a doubted demo that is not recorded", 6, [n * n + n + 1 for n in INDICES]),
        python("bound", 7, [sum(n % d == 0 for d in INDICES) for n in INDICES]),
        gp("fixed", 9, [n * n % 50 for n in INDICES]),
        gp("a search with a start", 10, [k for k in range(2, 999) if k % 7 in (0, 1, 6)][:LAST]),
        python("one with a second", 12, [5 * n * n for n in INDICES]),
    ],
)
def test_a_table(cli, number, terms):
    assert cli("build", number, "--n", LAST, "--out", "-")[:2] == (0, lines(terms, 1))


def test_a_triangle_by_reversed_rows(cli):
    cells = [(n - k + 1) * 2**k for n in range(12) for k in range(n, -1, -1)]
    assert cli("build", "A11", "--n", len(cells) - 1, "--out", "-")[:2] == (0, lines(cells))


@needs_gp
def test_a_raised_bound_stops_before_the_term_that_a_second_limit_spoils(cli):
    """The program counts the odd numbers up to n, but only the first 40 of them."""
    assert cli("build", "A8", "--n", 120, "--out", "-")[:2] == (0, lines(((n + 1) // 2 for n in range(1, 81)), 1))


@needs_gp
@pytest.mark.parametrize(("wrong_from", "code"), [(999, 0), (30, 1)])
def test_the_second_is_still_a_witness(cli, oeis, wrong_from, code):
    oeis.add("A000012", [5 * n * n for n in range(1, 26)], offset=1)
    write("first.py", f"def a(n): return 5 * n * n + (n >= {wrong_from})")
    write("bfiles/b000012.txt", lines((5 * n * n + (n >= wrong_from) for n in INDICES), 1))
    assert cli("verify", "A12").code == code
