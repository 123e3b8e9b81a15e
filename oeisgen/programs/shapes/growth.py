"""A setting that gives more terms as it is raised: how far to raise it next, and when to give up."""

from oeisgen.children.session import Meter
from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Request, Stop
from oeisgen.registry import Definition
from oeisgen.support.watcher import Watcher

from .raising import Ladder, Rung
from .trend import Point, Trend

_FEW = 5  # terms; so short a list may be odd for reasons of its own
_BARREN = 16  # the bound has grown so many times over since it last added a term
_LARGE_SECONDS = 8.0
_LARGE_KILOBYTES = 200_000


class Growth(Ladder):
    def __init__(self, definition: Definition, request: Request, meter: Meter, watcher: Watcher) -> None:
        self._definition, self._request, self._meter, self._watcher = definition, request, meter, watcher
        self._points: list[Point] = []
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
        earlier, latest = self._well_below(), self._points[-1]
        if not (low.ending and high.ending and earlier and earlier.size < latest.size):
            return [2 * high.setting]
        trend = Trend(earlier, latest)
        if self.has_prefixes and not trend.is_sparse:
            return trend.towards(self._wanted(high), is_confirmed=not _is_wide(low.setting, high.setting))
        # A bound that counts terms need not be raised much past the count that is wanted.
        if 0.9 < trend.slope < 1.1 and (lacking := self._request.last + 1 - n) > 0:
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
            self._points.append(Point(rung.setting, size, rung.seconds))

    def _well_below(self) -> Point | None:
        lower = [point for point in self._points if point.size and 1.2 * point.setting <= self._points[-1].setting]
        return lower[-1] if lower else None

    def _wanted(self, high: Rung) -> int:
        """How many terms: those asked for, unless they will be too long before that."""
        request, size = self._request, self._points[-1].size
        wanted = request.last + 1 - self._definition.offset
        if request.max_digits and (digits := max(map(len, high.terms[-20:]), default=0)) > request.max_digits / 20:
            return min(wanted, size * request.max_digits // digits + 2)
        return wanted


def _is_wide(low: int, high: int) -> bool:
    return high >= 2 * low
