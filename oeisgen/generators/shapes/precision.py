"""Running a program that uses real numbers at two precisions, so that only terms on which they agree get out."""

from collections import deque
from collections.abc import Generator as Iterating
from contextlib import closing

from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Block, Event, Events, Failure, Generator, Request, Stop, Waiting

_FIRST_DIGITS = 60
_MOST_DIGITS = 300_000


class _Side:
    """The run at one precision, with the terms that the other has yet to answer."""

    def __init__(self, events: Events) -> None:
        self.events = events
        self.n = 0
        self.terms: deque[str] = deque()
        self.ending: Stop | OeisgenError | None = None

    def advance(self) -> Waiting | None:
        try:
            event = next(self.events, Stop.END)
        except OeisgenError as error:
            self.ending = error
            return None
        if isinstance(event, Stop):
            self.ending = event
        elif isinstance(event, Block) and event.terms:
            self.n, self.terms = event.first, deque(map(str, event.terms))
        return event if isinstance(event, Waiting) else None

    def pop(self) -> str:
        self.n += 1
        return self.terms.popleft()

    @property
    def lacks_precision(self) -> bool:
        return not self.terms and isinstance(self.ending, Failure) and self.ending.kind == "precision"


class AtTwoPrecisions(Generator):
    def __init__(self, inner: Generator) -> None:
        super().__init__(inner.definition)
        self._inner = inner
        self.starts_midway = inner.starts_midway

    def goes_on_from(self, previous: str | None) -> bool:
        return self._inner.goes_on_from(previous)

    def compute(self, request: Request) -> Events:
        # A run from the offset meets the need for more digits on its way. One that starts midway has to guess it.
        skipped = request.start - self.definition.offset if self.goes_on_from(request.previous) else 0
        digits = _FIRST_DIGITS + min(2 * skipped, 10_000)
        given: dict[int, str] = {}
        disputes: dict[int, str] = {}  # where a lower precision differed, the term at the higher one
        while True:
            start = max(given, default=request.start - 1) + 1
            attempt = request._replace(start=start, previous=given.get(start - 1, request.previous), finished={})
            with (
                closing(self._inner.compute(attempt._replace(precision=digits))) as low,
                closing(self._inner.compute(attempt._replace(precision=2 * digits))) as high,
            ):
                yield from self._agreed(_Side(low), _Side(high), attempt.start, given, disputes)
            digits *= 4
            if digits > _MOST_DIGITS:
                raise self._unsettled(max(given, default=request.start - 1) + 1)

    def _agreed(
        self, low: _Side, high: _Side, start: int, given: dict[int, str], disputes: dict[int, str]
    ) -> Iterating[Event, None, None]:
        """Ends where a higher precision is called for."""
        while True:
            for side in (low, high):
                if not side.terms and not side.ending and (waiting := side.advance()):
                    yield waiting
            while low.terms and high.terms and low.n != high.n:
                min(low, high, key=lambda side: side.n).pop()
            first, terms = low.n, list[str]()
            while low.terms and high.terms and low.terms[0] == high.terms[0]:
                n, term, _ = low.n, low.pop(), high.pop()
                if term != given.get(n, disputes.get(n, term)):
                    yield Block(first, terms)
                    raise self._unsettled(n)
                terms.append(term)
            given |= {n: term for n, term in enumerate(terms, first) if n >= start}
            if terms:
                yield Block(first, terms)
            if not all(side.terms or side.ending for side in (low, high)):
                continue
            if low.lacks_precision or high.lacks_precision:
                return
            if high.terms or low.terms:
                # To go on raising the precision for one term would be fishing for two runs that agree by chance.
                n = high.n if high.terms else low.n
                if n in disputes or n in given:
                    raise self._unsettled(n)
                disputes[n] = high.terms[0] if high.terms else ""
                return
            if isinstance(high.ending, OeisgenError):
                raise high.ending
            yield high.ending or Stop.END

    def _unsettled(self, n: int) -> Failure:
        return Failure(
            f"{self.definition.id} at n = {n}: the term changes with the precision of real numbers. "
            "Compute it in integers, as with sqrtint or logint.",
            "precision",
        )
