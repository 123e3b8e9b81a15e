"""A size that gives more terms as it is raised: how far to raise it next, and when to give up.

The next size follows from the terms seen so far. Each step adds terms or doubles the size, and doubling in vain is
given up, so the raising ends. Seconds and memory can only end it sooner.
"""

from oeisgen.children.session import Meter
from oeisgen.generators.interface import Generator, Request, Stop
from oeisgen.support.watcher import Watcher

from .attempt import Attempt, Ending
from .raising import Scale
from .trend import Point, Trend

SMALL = 64  # below this size a function may fail, and its cost may be exponential
_FEW = 5  # terms; so short a list may be odd for reasons of its own
_BARREN = 16  # the size has grown so many times over since it last added a term
_LARGE_SECONDS = 8.0
_LARGE_KILOBYTES = 200_000


class Growth(Scale):
    name = "bound"

    def __init__(self, generator: Generator, request: Request, meter: Meter, watcher: Watcher) -> None:
        super().__init__(generator)
        self._definition, self._request, self._meter, self._watcher = generator.definition, request, meter, watcher
        self._points: list[Point] = []
        self._grown_at = 0  # the last size to add a term
        self._agreed = request.start  # the furthest index at which two runs have parted
        self._first_cost: tuple[float, int] | None = None  # seconds and kilobytes, which are those of the set-up
        self.has_holes = False  # a run has not begun with all of the one before

    def is_telling(self, low: Attempt, high: Attempt) -> bool:
        """A list may have the same holes at two sizes that are close."""
        if high.size >= 2 * low.size or not (self.has_holes or self._is_small(low)):
            return True
        is_longer = bool(low.ending) and high.end > low.end
        return is_longer and (self.has_holes or low.terms == high.between(low.first, low.end))

    def after(self, low: Attempt, high: Attempt, n: int) -> list[int] | Ending:
        self._add_points(low, high)
        self.has_holes |= n < low.end >= self._definition.offset + _FEW
        has_gained, self._agreed = n > self._agreed, max(n, self._agreed)
        if high.ending is Stop.DIGITS and high.end == n:
            return high.ending
        if ending := self._failed(low, high) or self._exhausted(high):
            return ending
        if self._is_small(high):
            return self._small_step(low, high)
        trend = self._trend() if self.runs_end or (low.ending and n >= low.end) else None
        if not trend or not (has_gained or high.size >= 2 * low.size):
            return [2 * high.size]
        if not (self.has_holes or trend.is_sparse):
            return trend.towards(self._wanted(high))
        # A size that counts terms need not be raised much past the count that is wanted.
        if 0.9 < trend.slope < 1.1 and (lacking := self._request.last + 1 - n) > 0:
            return [min(2 * high.size, max(low.size + lacking, high.size) + high.size // 8 + 1)]
        return [2 * high.size]

    @property
    def _most(self) -> int:
        """How many terms the runs before the last have given."""
        return max((point.terms for point in self._points[:-1]), default=0)

    def _is_small(self, run: Attempt) -> bool:
        return False

    def _small_step(self, low: Attempt, high: Attempt) -> list[int]:
        size = high.size + 1 + high.size // 5
        goal = high.size + self._request.last + 1 - high.end
        if high.end - low.end < high.size - low.size or size < goal:  # it does not count terms, or is far from enough
            return [size]
        return [goal, goal + 1] if goal > high.size else [high.size + 1]

    def _failed(self, low: Attempt, high: Attempt) -> Ending | None:
        return high.error

    def _is_absurd(self, high: Attempt) -> bool:
        """Whether the size has gone far past the last term, and past the last size that added one."""
        digits = max(len(str(self._grown_at)), len(high.terms[-1]) if high.terms else 0)
        return high.size.bit_length() > 10 * digits + 30

    def _exhausted(self, high: Attempt) -> Ending | None:
        if not self._first_cost or self._is_small(high):
            self._first_cost = high.seconds, self._meter.kilobytes
        seconds, kilobytes = self._first_cost
        is_costly = high.seconds > seconds + _LARGE_SECONDS or self._meter.kilobytes > kilobytes + _LARGE_KILOBYTES
        if not (self._is_absurd(high) or (is_costly and high.size >= _BARREN * self._grown_at)):
            return None
        if is_costly and not high.error:
            self._watcher.notice(
                f"{self._definition.id}: raising the bound from {self._grown_at} to {high.size} has added no term, "
                "and has become costly, so it is raised no further."
            )
        return high.error or Stop.RAN_OUT

    def _add_points(self, *runs: Attempt) -> None:
        for run in runs:
            if not self._points or self._points[-1].size < run.size:
                terms = run.end - self._definition.offset
                if not self._points or terms > max(point.terms for point in self._points):
                    self._grown_at = run.size
                self._points.append(Point(run.size, terms))

    def _trend(self) -> Trend | None:
        latest = self._points[-1]
        well_below = [point for point in self._points if point.terms and 1.2 * point.size <= latest.size]
        return Trend(well_below[-1], latest) if well_below and well_below[-1].terms < latest.terms else None

    def _wanted(self, high: Attempt) -> int:
        """How many terms: those asked for, unless they will be too long before that."""
        request, terms = self._request, self._points[-1].terms
        wanted = request.last + 1 - self._definition.offset
        if request.max_digits and (digits := max(map(len, high.terms[-20:]), default=0)) > request.max_digits / 20:
            return min(wanted, terms * request.max_digits // digits + 2)
        return wanted
