"""Two runs show how a list's terms and its cost grow, each as a power of its setting. So few dear runs are made."""

import math
from typing import NamedTuple

_MEASURABLE = 0.04  # seconds
_DEAR = 0.2
_COST_STEP = 10  # each run may cost so many times the one before, so that a deadline finds some terms


class Point(NamedTuple):
    setting: int
    size: int  # how many terms
    seconds: float


class Trend:
    """
    >>> Trend(Point(500, 500, 0.25), Point(1000, 1000, 1.0)).towards(2000, is_confirmed=True)
    [2002, 2007]
    """

    def __init__(self, earlier: Point, latest: Point) -> None:
        self._latest = latest
        spread = math.log(latest.setting) - math.log(earlier.setting)
        self.slope = (latest.size - earlier.size) / (latest.setting - earlier.setting)
        self._size_power = math.log(latest.size / earlier.size) / spread
        self._cost_power = 2.0
        if latest.seconds > _MEASURABLE:
            self._cost_power = max(math.log(latest.seconds / max(earlier.seconds, 1e-3)) / spread, 1.5)

    @property
    def is_sparse(self) -> bool:
        """So much so that no curve is to be trusted."""
        return self._size_power < 0.2

    def towards(self, wanted: int, is_confirmed: bool) -> list[int]:
        """The next settings. A dear run goes with one just above it, which confirms all its terms."""
        latest = self._latest
        if latest.size >= wanted or (latest.seconds > _DEAR and not is_confirmed):
            return [self._just_above(latest.setting)]
        factor = self._first_step(self._factor_for(wanted))
        setting = max(_times(latest.setting, factor), latest.setting + 1)
        is_dear = latest.seconds * factor**self._cost_power > _DEAR
        return [setting, self._just_above(setting)] if is_dear else [setting]

    def _factor_for(self, wanted: int) -> float:
        latest = self._latest
        if 0.95 < self._size_power < 1.05 and self.slope >= 0.5:  # it counts terms
            return 1 + ((wanted - latest.size) / self.slope + 1) / latest.setting
        return float((1.03 * wanted / latest.size) ** (1 / self._size_power))

    def _first_step(self, factor: float) -> float:
        """Steps are counted back from the goal, so that the run before the last is no dearer than it need be."""
        longest = max(_COST_STEP ** (1 / self._cost_power), 1.2)
        while factor > longest**1.2:
            factor /= longest
        return factor

    def _just_above(self, setting: int) -> int:
        """With some three terms more."""
        size = self._latest.size * (setting / self._latest.setting) ** self._size_power
        return setting + _times(setting, min(max(3 / size, 0.002) / self._size_power, 1))


def _times(setting: int, factor: float) -> int:
    """Rounded up, and without floats, for which a setting may be too large."""
    return -(-setting * math.ceil(factor * 2**20) // 2**20)
