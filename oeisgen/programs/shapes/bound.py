"""A bound in the program's text, as a setting to raise. Terms past the author's own bound are our doing."""

import time
from collections.abc import Callable, Mapping
from collections.abc import Generator as Iterating
from contextlib import ExitStack, closing

from oeisgen.children.session import Meter
from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Block, Events, Generator, Request, Stop, Variant, Waiting
from oeisgen.programs.numbers import Number
from oeisgen.registry import Definition
from oeisgen.support.watcher import Watcher

from .growth import Growth
from .raising import Rung, parting

_PATIENCE = 2.0  # seconds, and so many times what the terms themselves took:
_TIMES_AS_SLOW = 8


class Bound(Growth):
    def __init__(
        self,
        definition: Definition,
        request: Request,
        meter: Meter,
        watcher: Watcher,
        numbers: list[Number],
        edited: Callable[[Mapping[Number, int]], Generator],
    ) -> None:
        super().__init__(definition, request, meter, watcher)
        self._numbers, self._edited = numbers, edited
        self._own = max(number.value for number in numbers)
        self.first = self._own, 2 * self._own

    def run(self, setting: int, request: Request) -> Events:
        return self._edited({number: number.value * setting // self._own for number in self._numbers}).compute(request)

    def _failed(self, low: Rung, high: Rung) -> Stop | OeisgenError | None:
        if not isinstance(high.ending, OeisgenError) or high.failure_kind in ("bound", "search"):
            return None
        if isinstance(low.ending, OeisgenError) and (low.setting == self._own or low.end == high.end > low.first):
            return high.ending
        self._watcher.notice(f"with the bound raised to {high.setting}, the program fails: {high.ending}")
        return Stop.RAN_OUT


class PastTheBound(Generator):
    """Stops before the first term past the author's bound that another of the program's numbers changes."""

    def __init__(self, raised: Generator, as_written: Generator, variants: list[Variant], watcher: Watcher) -> None:
        super().__init__(raised.definition)
        self._raised, self._as_written, self._variants, self._watcher = raised, as_written, variants, watcher
        self.starts_midway = raised.starts_midway

    def goes_on_from(self, previous: str | None) -> bool:
        return self._raised.goes_on_from(previous)

    def compute(self, request: Request) -> Events:
        offset = self.definition.offset
        whole = request._replace(start=offset, previous=None, finished={}, place=None, jobs=1)
        with ExitStack() as stack:

            def rung(generator: Generator) -> Rung:
                return stack.enter_context(closing(Rung(0, generator.compute(whole), offset)))

            own, others = rung(self._as_written), {each: rung(each.generator) for each in self._variants}
            began, waited = time.monotonic(), 0.0
            for event in stack.enter_context(closing(self._raised.compute(request))):
                if not isinstance(event, Block):
                    yield event
                    continue
                terms, paused = list(map(str, event.terms)), time.monotonic()
                patience = _PATIENCE + _TIMES_AS_SLOW * (paused - began - waited)
                stop = min(event.first + len(terms), request.last + 1)
                yield from _reach(own, stop, float("inf"))
                yield Block(event.first, terms[: max(own.end - event.first, 0)])
                changes = []
                for variant, other in list(others.items()) if stop > own.end else []:
                    if (yield from self._is_a_witness(variant, other, own, stop, patience)):
                        start = max(own.end, event.first)
                        ours, theirs = terms[start - event.first :], other.between(start, stop)
                        changes += [(start + same, variant)] if (same := parting(ours, theirs)) < len(theirs) else []
                    else:
                        others.pop(variant).close()
                n, culprit = min(changes, key=lambda change: change[0], default=(stop, None))
                yield Block(event.first, terms[: n - event.first])
                if culprit:
                    self._watcher.notice(
                        f"warning: {self.definition.id}: the terms stop here, as {culprit.changes(n)}."
                    )
                    yield Stop.RAN_OUT
                waited += time.monotonic() - paused

    def _is_a_witness(
        self, variant: Variant, other: Rung, own: Rung, stop: int, patience: float
    ) -> Iterating[Waiting, None, bool]:
        """One that does not give the first terms has a number of the definition doubled."""
        first = own.between(own.first, self.definition.last_checked(own.terms) + 1)
        yield from _reach(other, own.first + len(first), patience)
        if other.terms[: len(first)] != first:
            return False
        yield from _reach(other, stop, patience)
        if other.end < stop and not other.ending:
            self._watcher.notice(
                f"warning: {self.definition.id}: with {variant} doubled the program is too slow to tell whether that "
                f"changes a term from n = {other.end} on."
            )
            return False
        return True


def _reach(rung: Rung, stop: int, seconds: float) -> Iterating[Waiting, None, None]:
    limit = time.monotonic() + seconds
    while rung.end < stop and not rung.ending and time.monotonic() < limit:
        rung.advance()
        yield Waiting.WORKING
