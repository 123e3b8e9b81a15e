"""Digits lost to floating point or to a spreadsheet are noticed, and exact terms raise no alarm."""

from decimal import Decimal
from math import comb, e, factorial, pi, sqrt

import pytest
from sympy import fibonacci

from oeisgen.bfile.doubts import doubts_about
from oeisgen.bfile.rounding import RoundingWatch
from oeisgen.bfile.terms import Terms
from tests.helpers import lines, write


def watched(terms, first=0, batch=37):
    watch = RoundingWatch()
    for start in range(0, len(terms), batch):
        watch.feed(first + start, terms[start : start + batch])
    return watch


def binet(n):
    return round(((1 + sqrt(5)) / 2) ** n / sqrt(5))


def in_a_spreadsheet(term):
    return int(Decimal(f"{Decimal(term):.14e}"))


ROUNDED = {
    "repunits": (lambda n: int((3**n - 1) / 2), 60),
    "a handful": (lambda n: int((3**n - 1) / 2), 40),
    "negative": (lambda n: int((-3.0) ** n), 60),
    "binet": (binet, 86),
    "binet, less one": (lambda n: binet(n) - 1, 88),
    "plus n": (lambda n: int(3**n / 2) + n, 70),
    "just past 2^53": (lambda n: int(n**4 / 3), 12900),
    "many": (lambda n: int(n**7 / 3), 10000),
    "jacobsthal": (lambda n: int((2**n + 1) / 3), 100),
    "derangements": (lambda n: round(factorial(n) / e), 24),
    "multiples of pi": (lambda n: int(pi * 2**n), 80),
}


@pytest.mark.parametrize("name", ROUNDED)
def test_floating_point_is_named_at_the_first_term_that_it_cannot_hold(name):
    formula, count = ROUNDED[name]
    terms = [formula(n) for n in range(count)]
    place = next(n for n, term in enumerate(terms) if abs(term) > 2**53)
    warning = watched(terms).warning
    assert "floating point" in warning
    assert f"a({place})" in warning
    assert [warning] == doubts_about(Terms.starting_at(0, list(map(str, terms))))
    assert warning == watched(terms, batch=10**6).warning


def test_terms_that_a_float_holds_exactly_are_not_blamed():
    terms = [int(factorial(n) / 6) for n in range(3, 30)]
    assert watched(terms, 3).place == next(n for n, term in enumerate(terms, 3) if term != factorial(n) // 6)


def test_rounded_terms_are_found_among_exact_ones():
    terms = [int(3.0**n) if 100 <= n < 150 else 3**n for n in range(200)]
    assert watched(terms).place == 100


@pytest.mark.parametrize(("base", "count", "place"), [(3, 60, 32), (3, 36, 32), (2, 70, 50), (-7, 30, 18)])
def test_a_spreadsheets_15_digits_are_named(base, count, place):
    warning = watched([in_a_spreadsheet(base**n) for n in range(count)]).warning
    assert f"a({place}) on have 15 digits followed by zeros" in warning


def test_a_float_written_out_with_zeros_is_named():
    assert "floating point" in watched([int(Decimal(repr(3.0**n))) for n in range(60)]).warning


EXACT = {
    **{f"{base}^n": lambda n, base=base: base**n for base in (2, 3, 6, 10, 12, 20, 30, 1006)},
    "n^n": lambda n: n**n,
    "n^8": lambda n: n**8,
    "n!": factorial,
    "n! + 1": lambda n: factorial(n) + 1,
    "n 2^n": lambda n: n * 2**n,
    "3 2^n": lambda n: 3 * 2**n,
    "2^n - 1": lambda n: 2**n - 1,
    "2^n - n": lambda n: 2**n - n,
    "2^n + 2^(n/2)": lambda n: 2**n + 2 ** (n // 2),
    "2^n F(n)": lambda n: 2**n * int(fibonacci(n)),
    "2^n (n^6 + 1)": lambda n: 2**n * (n**6 + 1),
    "central binomials": lambda n: comb(2 * n, n),
    "a row of binomials": lambda n: comb(64, n % 65),
    "7 10^n": lambda n: 7 * 10**n,
    "n^2 10^n": lambda n: n**2 * 10**n,
    "10^n F(n)": lambda n: 10**n * int(fibonacci(n)),
    "in binary": lambda n: int(f"{(2**14 + 2 * n + 1) << n // 9:b}"),
    "slow and even": lambda n: 2**53 + 2 * (n - 100) ** 3,
}


@pytest.mark.parametrize("name", EXACT)
def test_exact_terms_raise_no_alarm_wherever_they_end(name):
    watch = RoundingWatch()
    for n in range(600):
        watch.feed(n, [EXACT[name](n)])
        assert watch.warning is None, n


def test_lint_warns_at_the_line_and_passes(cli):
    code, out, _ = cli("lint", write("b003462.txt", lines(int((3**n - 1) / 2) for n in range(60))))
    assert code == 0
    assert out.startswith("b003462.txt:36: W405 the large terms from a(35) on")
