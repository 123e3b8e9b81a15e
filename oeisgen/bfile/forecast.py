"""What the next term of a steadily growing sequence should be, from the ratios of those before it."""

from collections.abc import Sequence
from fractions import Fraction
from math import comb, prod
from typing import NamedTuple

_STRIDES = (1, 2)  # the even and the odd terms may each go their own way
_ORDERS = (1, 2, 3)  # the ratio is steady, as for powers; or its own ratio is, as for factorials; and so on
_FEWEST_TRIALS, _MOST_TRIALS = 2, 12


class Forecast(NamedTuple):
    value: Fraction
    error: Fraction  # about how far off it may be, going by how the same rule did on the latest terms


def forecast(terms: Sequence[int]) -> Forecast | None:
    """By the rule that has done best, if any has come near.

    >>> forecast([1, -3, 9, -27, 81]) == (-243, 0)
    True
    """
    made = (_by_rule(terms[len(terms) % stride :: stride], order) for stride in _STRIDES for order in _ORDERS)
    near = [each for each in made if each and each.error < abs(each.value) / 2]
    return min(near, key=lambda each: each.error, default=None)


def _by_rule(terms: Sequence[int], order: int) -> Forecast | None:
    terms = terms[-(_MOST_TRIALS + order + 1) :]
    while 0 in terms:
        terms = terms[terms.index(0) + 1 :]
    if len(terms) < _FEWEST_TRIALS + order + 1:
        return None
    *tried, value = (_next(terms[:stop], order) for stop in range(order + 1, len(terms) + 1))
    misses = [abs(guess - term) for guess, term in zip(tried, terms[order + 1 :], strict=True)]
    # The misses of a fast sequence grow with its terms.
    scaled = [misses[-back] * abs(value / terms[-back]) for back in range(1, _FEWEST_TRIALS + 1)]
    return Forecast(value, max(*misses, *scaled))


def _next(terms: Sequence[int], order: int) -> Fraction:
    """The logarithms, carried on as a polynomial of this degree."""
    powers = [terms[-back] ** comb(order + 1, back) for back in range(1, order + 2)]
    return Fraction(prod(powers[::2]), prod(powers[1::2]))
