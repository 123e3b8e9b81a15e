"""The numbers that a demo asks its test about. They may be part of the definition."""

from itertools import groupby, islice, pairwise
from typing import NamedTuple

from oeisgen.registry import Definition
from oeisgen.support.primes import primes_between

from .watching import MANY

_FEW = 5  # calls; so many primes in a row are no spot checks


class Candidates(NamedTuple):
    """Other than all integers: the primes, a fixed step, or with neither a choice that no key can say."""

    first: int
    are_primes: bool = False
    step: int | None = None

    def __str__(self) -> str:
        return "primes" if self.are_primes else f"numbers that go up by {self.step}"

    @property
    def key(self) -> str:
        return 'candidates = "primes"' if self.are_primes else f"step = {self.step}" if self.step else ""

    def written_in(self, table: Definition, first: int) -> Definition:
        keys = table._replace(candidates="primes" if self.are_primes else None, step=self.step)
        return keys._replace(start=() if first == 1 else (first,))


def candidates_among(arguments: list[int | None]) -> Candidates | None:
    """None for all integers, and for too few calls to tell.

    >>> [candidates_among(each) for each in ([*range(9)], [*range(3, 30, 2)], [3, 5, 7, 11, 13, 17, 19, 23])]
    [None, Candidates(first=3, are_primes=False, step=2), Candidates(first=3, are_primes=True, step=None)]
    """
    asked = [k for k, _ in groupby(arguments) if k is not None]
    if len(asked) < _FEW or not all(abs(k) < 1 << 62 for k in asked):
        return None
    steps = {following - k for k, following in pairwise(asked)}
    if len(steps) == 1 and (step := steps.pop()) > 0:
        return None if step == 1 or len(asked) < MANY else Candidates(asked[0], step=step)
    are_primes = asked == list(islice(primes_between(asked[0], 1 << 63), len(asked)))
    return Candidates(asked[0], are_primes) if are_primes or len(asked) >= MANY else None
