"""The library against the literal definitions, above all where patterns break: around 2^k - k and 2^k + k."""

from functools import partial
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from oeisgen import sloping
from tests import literal

EDGES = sorted(
    {n + step for k in [*range(1, 24), 37, 64, 70, 200] for n in (2**k - k, 2**k, 2**k + k) for step in range(-3, 4)}
    - {-2, -1}
)
POWERS = [base**k + step for base in (3, 10) for k in (3, 4, 11, 60) for step in range(-k - 2, k + 2)]
HUGE = st.integers(2**199, 2**200)

PAIRS = {
    "s": (sloping.s, literal.s),
    "upward": (sloping.upward, literal.s),
    "decimal": (partial(sloping.upward, base=10), partial(literal.s, base=10)),
    "steep": (partial(sloping.upward, slope=2), partial(literal.s, slope=2)),
    "steeper": (partial(sloping.upward, base=3, slope=9), partial(literal.s, base=3, slope=9)),
    "d": (sloping.d, literal.d),
    "sigma": (sloping.sigma, literal.sigma),
    "ternary": (partial(sloping.sigma, base=3), partial(literal.sigma, base=3)),
    "delta": (sloping.delta, literal.delta),
    "left": (sloping.left_adjusted, literal.left_adjusted),
    "f'": (sloping.f_prime, literal.f_prime),
}


@pytest.mark.parametrize("name", PAIRS)
def test_function_is_the_literal_reading(name):
    ours, theirs = PAIRS[name]
    for n in [*range(300), *EDGES, *POWERS]:
        assert ours(n) == theirs(n), n


def test_negative_indices_records_and_inverse():
    for n in range(1, 300):
        assert sloping.t(n) == sloping.s(-n) == literal.s(-n)
        assert sloping.R(n) == literal.s(2**n - n)
    for n in [*range(-300, 300), *EDGES]:
        assert sloping.s_inverse(literal.s(n)) == n


def test_f_at_large_indices():
    for n in EDGES[1:]:
        smaller = [k for k in range(1, min(n, 250)) if (n - k) % 2**k == 0]
        assert sloping.f(n) == len(smaller) + 1 == sloping.f_columns(n).bit_count()
        assert sloping.f_columns(n) == sum(2**k for k in range(1, 250) if 0 <= (n - 1) % 2 ** (k + 1) - 2**k < k) + 1


def test_sums_and_ranks_at_large_indices():
    missing = [literal.t(k) for k in range(1, 210)]
    for n in EDGES[1:]:
        value = literal.s(n)
        rank = value - sum(each < value for each in missing)
        assert sloping.s_sum(n) - sloping.s_sum(n - 1) == value
        assert (sloping.s_rank(n), sloping.s_sorted(rank)) == (rank, value)


@pytest.mark.parametrize("start", [*range(-5, 30), 2037, 2**37 - 101, 2**70 - 70 - 256, 2**200 - 200])
def test_iterate_is_stepping(start):
    stepped = list(islice(literal.orbit(start), 700))
    assert list(islice(sloping.trajectory(start), 700)) == stepped
    for n in [*range(20), *range(505, 515), 699]:
        assert sloping.iterate(start, n) == stepped[n]


@given(st.sampled_from([1, 2, 7]) | st.integers(-40, 2**80), HUGE)
def test_each_iterate_is_s_of_the_one_before(start, n):
    assert sloping.iterate(start, n + 1) == literal.s(sloping.iterate(start, n))


@given(st.integers(0, 1000), HUGE, HUGE)
def test_iterates_compose(start, m, n):
    assert sloping.iterate(sloping.iterate(start, m), n) == sloping.iterate(start, m + n)


def test_the_orbit_of_7_keeps_its_pattern_until_index_2_to_the_34():
    """The argument of docs/findings.md, step by step."""
    residues = [7, 9, 11, 13, 23, 25, 27, 61]
    small_part = [x + sum(2**k for k in range(1, 7) if (x + k) % 2**k == 0) for x in residues]
    assert small_part == [*residues[1:], 64 + 7]
    assert min(k for k in range(7, 200) if -k % 64 in residues) == 37
    assert 64 * (2**31 - 1) + residues[6] == 2**37 - 37 == sloping.iterate(7, 2**34 - 2)
    assert literal.s(2**37 - 37) == 274877906941 == sloping.iterate(7, 2**34 - 1)


def test_the_conjectured_periods_fail():
    for a_number, period, failure in (("A103585", 43, 172), ("A103587", 30, 120)):
        terms = literal.terms(a_number, 300)
        assert next(i + 1 for i in range(period, 300) if terms[i] != terms[i - period]) == failure


def test_fixed_points_of_delta_across_their_long_gap():
    points = list(islice(sloping.delta_fixed_points(), 4400))
    assert points[:4232] == [n for n in range(2**18) if literal.delta.__wrapped__(n) == n]
    assert points[4231:4233] == [131059, 17179869186]
    assert points[4232:] == [n for n in range(2**34, points[-1] + 1) if literal.delta(n) == n]
    # The low 8 bits of delta(n) are read from the low 8 bits of its rows, so these rule out each length between.
    for m in range(18, 34):
        assert all((literal.delta(n) - n) % 256 for n in range(2**m, 2**m + 256))


def test_cycle_length():
    assert all(sloping.cycle_length(sloping.sigma, n) == literal.cycle(literal.sigma, n) for n in range(300))


@pytest.mark.parametrize(
    "call", [partial(sloping.g, 6), partial(sloping.g_prime, 5), partial(sloping.t, 10**12), partial(sloping.R, 2**99)]
)
def test_values_that_fit_in_no_computer_are_not_attempted(call):
    with pytest.raises(OverflowError, match="1,000,000 digits"):
        call()


@pytest.mark.parametrize("function", ["t", "d", "R", "f", "f_prime", "g", "sigma", "delta", "s_inverse", "s_sum"])
def test_arguments_outside_the_domain_are_refused(function):
    with pytest.raises(ValueError, match="at least"):
        getattr(sloping, function)(-1)
