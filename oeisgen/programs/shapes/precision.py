"""The precision of real numbers, as a setting to raise."""

from collections.abc import Callable
from contextlib import suppress
from itertools import cycle

from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Events, Failure, Generator, Request, Stop

from .raising import Ladder, Raised, Rung

_FIRST_DIGITS = 60
_MOST_DIGITS = 600_000


class Precision(Ladder):
    name = "precision"
    waits_for_whole_runs = False

    def __init__(self, inner: Generator, request: Request) -> None:
        self._inner = inner
        # A run from the offset meets the need for more digits on its way. One that starts midway has to guess it.
        digits = _FIRST_DIGITS + min(2 * (request.start - inner.definition.offset), 10_000)
        self.first = digits, 2 * digits
        self._disputed: int | None = None

    def run(self, setting: int, request: Request) -> Events:
        return self._inner.compute(request._replace(precision=setting))

    def after(self, low: Rung, high: Rung, n: int) -> list[int] | Stop | OeisgenError:
        lacks_digits = any(rung.end <= n and rung.failure_kind == "precision" for rung in (low, high))
        if not lacks_digits:
            if high.ending and low.end == high.end == n:
                return high.ending
            # To go on raising the precision for one term would be fishing for two runs that agree by chance.
            if self._disputed is not None and n <= self._disputed:
                return self._unsettled(n)
            self._disputed = n
        return [2 * high.setting] if high.setting < _MOST_DIGITS else self._unsettled(n)

    def _unsettled(self, n: int) -> Failure:
        return Failure(
            f"{self._inner.definition.id} at n = {n}: the term changes with the precision of real numbers. "
            "Compute it in integers, as with sqrtint or logint.",
            "precision",
        )


class _MayMatterError(Exception):
    pass


class Alternating(Ladder):
    """Another ladder, whose runs take turns at two precisions. While they agree, both settings are confirmed."""

    def __init__(self, ladder: Ladder) -> None:
        self._ladder, self._digits = ladder, cycle((_FIRST_DIGITS, 2 * _FIRST_DIGITS))
        self.first, self.hold_seconds = ladder.first, ladder.hold_seconds

    def run(self, setting: int, request: Request) -> Events:
        return self._ladder.run(setting, request._replace(precision=next(self._digits)))

    def confirms(self, low: Rung, high: Rung) -> bool:
        return self._ladder.confirms(low, high)

    def after(self, low: Rung, high: Rung, n: int) -> list[int] | Stop | OeisgenError:
        if n < min(low.end, high.end) or high.end < low.end or high.failure_kind or low.failure_kind:
            raise _MayMatterError
        return self._ladder.after(low, high, n)

    def close(self) -> None:
        self._ladder.close()


class UnlessPrecisionMatters(Raised):
    """Most programs that may use real numbers do not, and need not have each run made twice."""

    def __init__(self, careful: Generator, ladder: Callable[[Request], Ladder]) -> None:
        super().__init__(careful, lambda request: Alternating(ladder(request)))

    def compute(self, request: Request) -> Events:
        with suppress(_MayMatterError):
            yield from super().compute(request)
            return
        yield from self._inner.compute(request)
