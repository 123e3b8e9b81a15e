"""Raising a size, and the precision of real numbers, until two runs agree.

Two runs go side by side, and only the terms that both give get out. They differ in all that could matter: the size,
the precision, and whether the program's limits are doubled. So one pair confirms all three. Only where they part does
one more run show which of the three is the cause.
"""

from collections.abc import Callable, Iterator
from collections.abc import Generator as Iterating
from contextlib import closing

from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Block, Event, Events, Generator, Request, Stop, Unsettled, Waiting
from oeisgen.support.deadline import Deadline

from .attempt import Attempt, Ending, Setting, parting
from .precision import Precision


class Scale:
    """The sizes for one computation. This one has none, so only the precision rises."""

    name = "precision"
    first = 0, 0
    runs_end = False  # so each is worth waiting for, to learn its length
    takes_turns = False  # the two runs are not alive at once
    has_limits = False
    hold_seconds = 0.0  # terms are held back so long, in case a further run changes them

    def __init__(self, generator: Generator) -> None:
        self.generator = generator

    def run(self, setting: Setting, request: Request) -> Events:
        return self.generator.compute(request)

    def is_telling(self, low: Attempt, high: Attempt) -> bool:
        """Whether it means anything that these two agree. Once it does, it goes on doing so."""
        return True

    def wants_another_run(self, high: Attempt) -> bool:
        """Asked each time that two runs have agreed on all that is wanted."""
        return False

    def note(self, low: Attempt, high: Attempt, n: int) -> None:
        """The two have agreed below n, and are compared no further."""

    def after(self, low: Attempt, high: Attempt, n: int) -> list[int] | Ending:
        """They part at n. Give one size to go with `high`, or a new pair, or the end."""
        raise NotImplementedError

    def at_a_limit(self, n: int, has_failed: bool) -> Ending | None:
        """With the limits doubled, a(n) is another, or fails."""
        raise NotImplementedError

    def close(self) -> None:
        """Let go of what it has kept between runs."""


class Raised(Generator):
    def __init__(self, plain: Generator, scale: Callable[[Request], Scale], is_inexact: bool = False) -> None:
        """`plain` is the generator at any one setting."""
        super().__init__(plain.definition)
        self._plain, self._scale, self._is_inexact = plain, scale, is_inexact
        self.starts_midway = plain.starts_midway

    def goes_on_from(self, previous: str | None) -> bool:
        return self._plain.goes_on_from(previous)

    def compute(self, request: Request) -> Events:
        if not self.goes_on_from(request.previous):
            request = request._replace(start=self.definition.offset, previous=None)
        precision = Precision(self.definition, request.start) if self._is_inexact else None
        with closing(Pair(self._scale(request), request._replace(finished={}), precision)) as pair:
            ending = yield from pair.climb()
            yield from pair.let_out(request.last + 1)
        if isinstance(ending, OeisgenError):
            raise ending
        yield ending


class Pair:
    """The two latest runs, and the terms that such pairs have agreed on."""

    def __init__(self, scale: Scale, request: Request, precision: Precision | None) -> None:
        self._scale, self._request, self._precision = scale, request, precision
        self._runs: list[Attempt] = []
        self._out: list[str] = []  # from the request's start
        self._held: list[str] = []  # those that follow
        self._hold = Deadline(scale.hold_seconds, float("inf"))

    def climb(self) -> Iterating[Event, None, Ending]:
        scale, precision = self._scale, self._precision
        following: list[int] | Ending = list(scale.first)
        request, doubles_limits = self._request, False  # the first pair shows how far the program goes as written
        while isinstance(following, list):
            yield from self._start(following, request, doubles_limits)
            low, high = self._runs
            n = yield from self._compare(low, high)
            if self._next + len(self._held) > request.last and not scale.wants_another_run(high):
                return Stop.END
            cause, at = yield from self._cause(low, high, n, request)
            if cause == "precision":
                assert precision
                following = precision.rise(low, high, at) or [low.size, high.size]
                request = self._from_here() if not high.size else request
            elif cause:
                following = scale.at_a_limit(at, cause == "failing limits") or [low.size, high.size]
            else:
                following = scale.after(low, high, n)
            doubles_limits = scale.has_limits
        return following

    def let_out(self, stop: int) -> Iterator[Block]:
        if terms := self._held[: stop - self._next]:
            del self._held[: len(terms)]
            self._out += terms
            yield Block(self._next - len(terms), terms)

    def close(self) -> None:
        for run in self._runs:
            run.close()
        self._scale.close()

    @property
    def _next(self) -> int:
        return self._request.start + len(self._out)

    def _from_here(self) -> Request:
        if not (self._out and self._scale.generator.goes_on_from(self._out[-1])):
            return self._request
        return self._request._replace(start=self._next, previous=self._out[-1], place=None)

    def _start(self, sizes: list[int], request: Request, doubles_limits: bool) -> Events:
        """The new runs take the place of as many old ones. Each is the other's opposite."""
        for run in self._runs[: len(sizes)]:
            run.close()
        del self._runs[: len(sizes)]
        digits = self._precision.digits if self._precision else 0
        yield from self._scale.generator.prepare(request._replace(precision=digits))
        for size in sizes:
            setting = Setting(size, digits)
            for other in self._runs:
                precision = 2 * digits if other.setting.precision == digits else digits
                setting = Setting(size, precision, doubles_limits and not other.setting.doubles_limits)
            # One run is the build. The others repeat it, and must leave no trace.
            self._runs.append(self._attempt(setting, request._replace(in_place=request.in_place and bool(self._runs))))

    def _attempt(self, setting: Setting, request: Request) -> Attempt:
        events = self._scale.run(setting, request._replace(precision=setting.precision))
        return Attempt(events, request.start, setting)

    def _compare(self, low: Attempt, high: Attempt) -> Iterating[Event, None, int]:
        """Give the index at which they part."""
        scale, last, n = self._scale, self._request.last, self._next
        held, is_checked = self._held, False
        try:
            while busy := [run for run in (low, high) if not run.ending and self._is_wanted(run, n)]:
                pauses = [run.advance() for run in busy[: 1 if scale.takes_turns else 2]]
                if not is_checked and all(run.ending or run.end >= self._next for run in (low, high)):
                    self._require_settled(low)
                    self._require_settled(high)
                    is_checked = True
                stop = min(low.end, high.end)
                n += parting(low.between(n, stop), high.between(n, stop))
                if n < stop:
                    del held[n - self._next :]
                if scale.is_telling(low, high) and n > self._next:
                    held[: n - self._next] = high.between(self._next, n)
                # Giving the last term ends the computation, which is for `climb` to decide.
                if self._hold.has_passed(starting=Waiting.STARTING in pauses and not held) or not scale.hold_seconds:
                    yield from self.let_out(last)
                    n, is_checked = max(n, self._next), is_checked and n >= self._next
                places = [run.place for run in (low, high) if run.place and run.place.n == self._next]
                if len(places) == 2:
                    yield min(places, key=lambda place: place.past)._replace(beyond=())
                if self._next + len(held) > last and n > last:
                    break
                yield Waiting.STARTING if Waiting.STARTING in pauses else Waiting.WORKING
        finally:
            scale.note(low, high, n)
        return n

    def _is_wanted(self, run: Attempt, n: int) -> bool:
        low, high = self._runs
        if low.size and low.has_missed(high):  # a search that has outrun its table never ends
            return False
        # Where a size has run out, the length at the next one tells how far to raise it.
        has_run_out = bool(run.size and low.ending and low.end <= n)
        return run.end <= n or self._scale.runs_end or (has_run_out and run.end <= self._request.last)

    def _require_settled(self, run: Attempt) -> None:
        """Doubled limits may change the terms within the author's own bound, which are as the author had them."""
        out, given = self._out[run.first - self._request.start :], run.between(run.first, self._next)
        if not run.setting.doubles_limits and (same := parting(out, given)) < len(given):
            changed = f"the term has changed with the {self._scale.name} {run.size or run.setting.precision}"
            raise Unsettled(self._scale.generator.definition, run.first + same, changed)

    def _cause(
        self, low: Attempt, high: Attempt, n: int, request: Request
    ) -> Iterating[Waiting, None, tuple[str, int]]:
        """What has made the two part, unless it is the size; and at which index."""
        if not high.size or any(run.failure_kind == "precision" and run.end <= n for run in (low, high)):
            return "precision" if self._precision else "", n
        at = n if n < low.end else high.end
        if n >= low.end and (high.has_run_out or not high.error):
            return "", n
        low.close()
        for field in ("precision", "doubles_limits"):
            if (undone := high.setting._replace(**{field: getattr(low.setting, field)})) != high.setting:
                with closing(self._attempt(undone, request._replace(last=at, in_place=False))) as third:
                    while third.end <= at and not third.ending:
                        yield third.advance()
                if third.between(at, at + 1) != high.between(at, at + 1):
                    doubled = high if high.setting.doubles_limits else third
                    return field if field == "precision" or doubled.end > at else "failing limits", at
        return "", n
