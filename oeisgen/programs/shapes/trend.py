"""Two runs show how the number of terms grows with the size, as a power of it. So few dear runs are made."""

import math
from typing import NamedTuple

_STEP = 4  # each run is so many times as large as the one before, so that a deadline finds some terms


class Point(NamedTuple):
    size: int
    terms: int


class Trend:
    """
    >>> Trend(Point(500, 500), Point(1000, 1000)).towards(2000)
    [2002, 2007]
    >>> Trend(Point(50, 50), Point(100, 100)).towards(10000)
    [157, 161]
    """

    def __init__(self, earlier: Point, latest: Point) -> None:
        self._latest = latest
        self.slope = (latest.terms - earlier.terms) / (latest.size - earlier.size)
        self._power = math.log(latest.terms / earlier.terms) / (math.log(latest.size) - math.log(earlier.size))

    @property
    def is_sparse(self) -> bool:
        """So much so that no curve is to be trusted."""
        return self._power < 0.2

    def towards(self, wanted: int) -> list[int]:
        """The next sizes. A run goes with one just above it, which confirms all its terms."""
        latest = self._latest
        if latest.terms >= wanted:
            return [self._just_above(latest.size)]
        factor = self._factor_for(wanted)
        # Steps are counted back from the goal, so that the run before the last is no dearer than it need be.
        while factor > 1.3 * _STEP:
            factor /= _STEP
        size = max(_times(latest.size, factor), latest.size + 1)
        return [size, self._just_above(size)]

    def _factor_for(self, wanted: int) -> float:
        latest = self._latest
        if 0.95 < self._power < 1.05 and self.slope >= 0.5:  # it counts terms
            return 1 + ((wanted - latest.terms) / self.slope + 1) / latest.size
        return float((1.05 * wanted / latest.terms) ** (1 / self._power))

    def _just_above(self, size: int) -> int:
        """With some three terms more."""
        terms = self._latest.terms * (size / self._latest.size) ** self._power
        return size + _times(size, min(max(3 / terms, 0.002) / self._power, 1))


def _times(size: int, factor: float) -> int:
    """Rounded up, and without floats, for which a size may be too large."""
    return -(-size * math.ceil(factor * 2**20) // 2**20)
