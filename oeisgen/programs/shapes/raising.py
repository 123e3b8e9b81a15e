"""A setting that is raised until two runs agree: a precision, a list's argument, or a bound in the program's text.

Two runs go side by side, and only the terms that both give get out. Where they part, or one ends, a `Ladder` says which
settings come next.
"""

import time
from collections.abc import Callable, Iterator
from collections.abc import Generator as Iterating

from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Block, Event, Events, Failure, Fault, Generator, Place, Request, Stop, Waiting


class Rung:
    """The run at one setting. It goes on only as far as it is asked to."""

    def __init__(self, setting: int, events: Events, first: int) -> None:
        self.setting, self.first = setting, first
        self.terms: list[str] = []
        self.ending: Stop | OeisgenError | None = None
        self.place: Place | None = None
        self.seconds = 0.0
        self._events, self._began = events, time.monotonic()

    @property
    def end(self) -> int:
        """The index after its last term so far."""
        return self.first + len(self.terms)

    @property
    def failure_kind(self) -> str:
        return self.ending.kind if isinstance(self.ending, Failure) else ""

    def between(self, start: int, stop: int) -> list[str]:
        return self.terms[start - self.first : max(stop - self.first, 0)]

    def advance(self) -> Waiting:
        """Take all that has come."""
        event: Event | None = None
        while not (self.ending or isinstance(event, Waiting)):
            try:
                event = next(self._events, Stop.END)
            except OeisgenError as error:
                self.ending = error
            if isinstance(event, Stop):
                self.ending = event
            elif isinstance(event, Place):
                self.place = event
            elif isinstance(event, Block) and not self.ending:
                self.terms += map(str, event.terms[self.end - event.first :])
        self.seconds = time.monotonic() - self._began
        if self.ending:
            self.close()
        return event if isinstance(event, Waiting) else Waiting.WORKING

    def close(self) -> None:
        self._events.close()


def parting(these: list[str], those: list[str]) -> int:
    """How many terms the two begin with alike."""
    shorter = min(len(these), len(those))
    if these[:shorter] == those[:shorter]:
        return shorter
    return next(i for i, (this, that) in enumerate(zip(these, those, strict=False)) if this != that)


class Ladder:
    """The settings for one computation."""

    name = "bound"
    first: tuple[int, int]
    waits_for_whole_runs = True  # to learn from them, where runs end at all
    hold_seconds = 0.0  # for so long, quick runs are made before a term is let out

    def run(self, setting: int, request: Request) -> Events:
        raise NotImplementedError

    def confirms(self, low: Rung, high: Rung) -> bool:
        """Whether it means anything that these two agree."""
        return True

    def after(self, low: Rung, high: Rung, n: int) -> list[int] | Stop | OeisgenError:
        """The two agree up to n, and no further. Give one setting to go with `high`, or a new pair, or the end."""
        raise NotImplementedError

    def close(self) -> None:
        """Let go of what it has kept between runs."""


class Raised(Generator):
    def __init__(self, inner: Generator, ladder: Callable[[Request], Ladder]) -> None:
        """`inner` is the generator at any one setting, and only says what it can do."""
        super().__init__(inner.definition)
        self._inner, self.ladder = inner, ladder
        self.starts_midway = inner.starts_midway

    def goes_on_from(self, previous: str | None) -> bool:
        return self._inner.goes_on_from(previous)

    def compute(self, request: Request) -> Events:
        if not self.goes_on_from(request.previous):
            request = request._replace(start=self.definition.offset, previous=None)
        ladder = self.ladder(request)
        climb = _Climb(self, ladder, request._replace(finished={}))
        try:
            yield from climb.events()
        finally:
            for rung in climb.pair:
                rung.close()
            ladder.close()


class _Climb:
    def __init__(self, generator: Generator, ladder: Ladder, request: Request) -> None:
        self._generator, self._ladder, self._request = generator, ladder, request
        self.pair: list[Rung] = []
        self._given: list[str] = []  # from the request's start
        self._held: list[str] = []  # agreed on, after those
        self._hold_until: float | None = None

    def events(self) -> Events:
        settings: list[int] | Stop | OeisgenError = list(self._ladder.first)
        while isinstance(settings, list):
            for setting in settings:
                self._begin(setting)
            low, high = self.pair
            n = yield from self._compare(low, high)
            while (
                low.ending and not high.ending and high.end <= self._request.last and self._ladder.waits_for_whole_runs
            ):
                yield from self._pause(high.advance())
            settings = self._ladder.after(low, high, n)
        yield from self._release()
        if isinstance(settings, OeisgenError):
            raise settings
        yield settings

    @property
    def _next(self) -> int:
        return self._request.start + len(self._given)

    def _begin(self, setting: int) -> None:
        request = self._request
        if self._given and self._generator.goes_on_from(self._given[-1]):
            request = request._replace(start=self._next, previous=self._given[-1], place=None)
        if len(self.pair) == 2:
            self.pair.pop(0).close()
        # One run is the build. The others repeat it, and must leave no trace.
        request = request._replace(in_place=request.in_place and bool(self.pair))
        self.pair.append(Rung(setting, self._ladder.run(setting, request), request.start))

    def _compare(self, low: Rung, high: Rung) -> Iterating[Event, None, int]:
        """Give the index at which they part."""
        n = max(low.first, high.first)
        while True:
            pauses = [rung.advance() for rung in (low, high) if rung.end <= n and not rung.ending]
            stop = min(low.end, high.end)
            alike = high.between(n, stop)
            del alike[parting(low.between(n, stop), alike) :]
            if self._ladder.confirms(low, high):
                self._hold(n, alike, high)
            n += len(alike)
            if n < stop:
                del self._held[max(n - self._next, 0) :]
            yield from self._pause(Waiting.STARTING if Waiting.STARTING in pauses else Waiting.WORKING)
            if all(rung.ending or rung.end > n for rung in (low, high)):
                self._require_settled(n, high)
                return n

    def _hold(self, n: int, terms: list[str], high: Rung) -> None:
        self._require_settled(n, high, n + len(terms))
        if n + len(terms) > self._next and n <= self._next + len(self._held):
            self._held[max(n - self._next, 0) : n + len(terms) - self._next] = terms[max(self._next - n, 0) :]

    def _require_settled(self, start: int, high: Rung, stop: int | None = None) -> None:
        stop = min(self._next, high.end if stop is None else stop)
        if start < stop:
            given = self._given[start - self._request.start : stop - self._request.start]
            if (same := parting(given, high.between(start, stop))) < len(given):
                message = (
                    f"the term has changed with the {self._ladder.name} {high.setting}, so the terms are not settled"
                )
                raise Fault("error", message).at(self._generator.definition, start + same)

    def _pause(self, waiting: Waiting) -> Iterator[Event]:
        if waiting is Waiting.WORKING and self._hold_until is None:
            self._hold_until = time.monotonic() + self._ladder.hold_seconds
        if not self._ladder.hold_seconds or (self._hold_until and time.monotonic() > self._hold_until):
            yield from self._release()
        places = [rung.place for rung in self.pair if rung.place and rung.place.n == self._next]
        if len(places) == 2:
            yield min(places, key=lambda place: place.past)._replace(beyond=())
        yield waiting

    def _release(self) -> Iterator[Block]:
        if held := self._held:
            self._held = []
            self._given += held
            yield Block(self._next - len(held), held)
