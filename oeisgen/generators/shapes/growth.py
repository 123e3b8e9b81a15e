"""A bound as a setting to raise. Cheap runs show how the terms and the cost grow, so few dear ones are made."""

import math
from typing import NamedTuple

from oeisgen.errors import OeisgenError
from oeisgen.generators.children.session import Meter
from oeisgen.generators.interface import Request, Stop
from oeisgen.registry import Definition
from oeisgen.support.watcher import Watcher

from .raising import Ladder, Rung

_MEASURABLE = 0.04  # seconds
_DEAR = 0.2
_COST_STEP = 10  # each run may cost so many times the one before, so that a deadline finds some terms
_FEW = 5  # terms; so short a list may be odd for reasons of its own
_BARREN = 16  # the bound has grown so many times over since it last added a term
_LARGE_SECONDS = 8.0
_LARGE_KILOBYTES = 200_000


class _Point(NamedTuple):
    setting: int
    size: int  # how many terms
    seconds: float


class Growth(Ladder):
    def __init__(self, definition: Definition, request: Request, meter: Meter, watcher: Watcher) -> None:
        self._definition, self._request, self._meter, self._watcher = definition, request, meter, watcher
        self._points: list[_Point] = []
        self._grown_at = 0  # the last setting to add a term
        self.has_prefixes = True  # each run so far began with all of the one before

    def confirms(self, low: Rung, high: Rung) -> bool:
        """A list may have the same holes at two settings that are close."""
        if _is_wide(low.setting, high.setting) or not (low.ending and high.ending):
            return True
        is_prefix = low.between(high.first, low.end) == high.between(low.first, low.end)
        return high.end > low.end and (is_prefix or not self.has_prefixes)

    def after(self, low: Rung, high: Rung, n: int) -> list[int] | Stop | OeisgenError:
        for rung in (low, high):
            self._note(rung)
        self.has_prefixes &= n >= low.end or low.end < self._definition.offset + _FEW
        if high.ending is Stop.DIGITS and high.end == n:
            return high.ending
        if ending := self._failed(low, high) or self._exhausted(high):
            return ending
        if (
            not (low.ending and high.ending)
            or not (earlier := self._well_below())
            or earlier.size >= self._points[-1].size
        ):
            return [2 * high.setting]
        if self.has_prefixes:
            return self._straight_on(earlier, high, is_confirmed=not _is_wide(low.setting, high.setting))
        # A bound that counts terms need not be raised much past the count that is wanted.
        if (
            0.9 < (self._points[-1].size - earlier.size) / (high.setting - earlier.setting) < 1.1
            and n <= self._request.last
        ):
            lacking = self._request.last + 1 - n
            return [min(2 * high.setting, max(low.setting + lacking, high.setting) + high.setting // 8)]
        return [2 * high.setting]

    @property
    def _most(self) -> int:
        """How many terms the runs before the last have given."""
        return max((point.size for point in self._points[:-1]), default=0)

    def _failed(self, low: Rung, high: Rung) -> Stop | OeisgenError | None:
        return high.ending if isinstance(high.ending, OeisgenError) else None

    def _is_absurd(self, high: Rung) -> bool:
        """Whether the bound has gone far past the last term, and past the last bound that added one."""
        digits = max(len(str(self._grown_at)), len(high.terms[-1]) if high.terms else 0)
        return high.setting.bit_length() > 10 * digits + 30

    def _exhausted(self, high: Rung) -> Stop | OeisgenError | None:
        is_costly = high.seconds > _LARGE_SECONDS or self._meter.kilobytes > _LARGE_KILOBYTES
        if not (self._is_absurd(high) or (is_costly and high.setting >= _BARREN * self._grown_at)):
            return None
        if isinstance(high.ending, OeisgenError):
            return high.ending
        if is_costly:
            self._watcher.notice(
                f"{self._definition.id}: raising the bound from {self._grown_at} to {high.setting} has added no term, "
                "and has become costly, so it is raised no further."
            )
        return Stop.RAN_OUT

    def _note(self, rung: Rung) -> None:
        if not self._points or self._points[-1].setting < rung.setting:
            size = rung.end - self._definition.offset
            if not self._points or size > max(point.size for point in self._points):
                self._grown_at = rung.setting
            self._points.append(_Point(rung.setting, size, rung.seconds))

    def _well_below(self) -> _Point | None:
        lower = [point for point in self._points if point.size and 1.2 * point.setting <= self._points[-1].setting]
        return lower[-1] if lower else None

    def _straight_on(self, earlier: _Point, high: Rung, is_confirmed: bool) -> list[int]:
        """Towards the setting that is needed. A dear run goes with one just above it, which confirms all its terms."""
        latest, wanted = self._points[-1], self._wanted(high)
        spread = math.log(latest.setting) - math.log(earlier.setting)
        yield_power = math.log(latest.size / earlier.size) / spread
        if yield_power < 0.2:  # so sparse that no curve is to be trusted
            return [2 * latest.setting]

        def size_at(setting: int) -> float:
            return float(latest.size * (setting / latest.setting) ** yield_power)

        def just_above(setting: int) -> int:
            return setting + _times(setting, min(max(3 / size_at(setting), 0.002) / yield_power, 1))

        if latest.size >= wanted or (latest.seconds > _DEAR and not is_confirmed):
            return [just_above(latest.setting)]
        slope = (latest.size - earlier.size) / (latest.setting - earlier.setting)
        if 0.95 < yield_power < 1.05 and slope >= 0.5:
            rise = math.log((latest.setting + (wanted - latest.size) / slope + 1) / latest.setting)
        else:
            rise = math.log(1.03 * wanted / latest.size) / yield_power
        cost_power = 2.0
        if latest.seconds > _MEASURABLE:
            cost_power = max(math.log(latest.seconds / max(earlier.seconds, 1e-3)) / spread, 1.5)
        longest = max(math.log(_COST_STEP) / cost_power, math.log(1.2))
        # Counted back from the goal, so that the run before the last is no dearer than it need be.
        step = rise % longest if rise > 1.2 * longest else rise
        step += longest if step < 0.2 * longest < rise - step else 0
        setting = max(_times(latest.setting, math.exp(step)), latest.setting + 1)
        return [setting, just_above(setting)] if latest.seconds * math.exp(step * cost_power) > _DEAR else [setting]

    def _wanted(self, high: Rung) -> int:
        """How many terms: those asked for, unless they will be too long before that."""
        request, size = self._request, self._points[-1].size
        wanted = request.last + 1 - self._definition.offset
        if request.max_digits and (digits := max(map(len, high.terms[-20:]), default=0)) > request.max_digits / 20:
            return min(wanted, size * request.max_digits // digits + 2)
        return wanted


def _is_wide(low: int, high: int) -> bool:
    return high >= 2 * low


def _times(setting: int, factor: float) -> int:
    """Rounded up, and without floats, for which a setting may be too large."""
    return -(-setting * math.ceil(factor * 2**20) // 2**20)
