"""The shapes that give many terms at once: `list` and `constant`."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain, groupby

from oeisgen.children.process_group import process_group
from oeisgen.children.protocol import GUARD_DIGITS
from oeisgen.children.session import Calls, Language, Meter, Printed, Session
from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Block, Events, Failure, Fault, Generator, Request, Stop, Waiting
from oeisgen.programs.printed_terms import PrintedTerms
from oeisgen.registry import Definition
from oeisgen.support.watcher import Watcher

from .growth import Growth
from .one_run import replies_to
from .raising import Rung

_SMALL_BOUND = 64  # up to here a function may fail, and its cost may be exponential
_SPARE_RUNS = 2


class _Call:
    """One call for a list."""

    def __init__(self, definition: Definition, may_be_padded: bool) -> None:
        self._definition, self._may_be_padded = definition, may_be_padded
        self.terms: list[str] = []
        self.is_printed = True
        self.fault: Fault | None = None

    def go(self, session: Session, verb: str, *arguments: object) -> Iterator[Waiting]:
        """Meanwhile `terms` has those printed so far. A list that is returned takes their place."""
        reader = PrintedTerms(self._definition, "the program")
        returned: list[str] = []
        unreadable: Failure | None = None
        for reply in replies_to(session, verb, *arguments):
            if isinstance(reply, Waiting):
                yield reply
            elif isinstance(reply, Calls):
                returned += reply.terms
            elif isinstance(reply, Fault):
                self.fault = reply
            elif isinstance(reply, Printed) and not unreadable:
                unreadable = self._take(reader.read(reply.text))
        if returned:
            self.terms, self.is_printed = _without_padding(returned) if self._may_be_padded else returned, False
        elif unreadable := unreadable or self._take(reader.finish()):
            raise unreadable
        if self.fault and self.fault.kind == "no-list" and self.terms:
            self.fault = None  # it prints its terms, and what it returns is by the way

    def _take(self, blocks: Iterator[Block]) -> Failure | None:
        try:
            for block in blocks:
                self.terms += map(str, block.terms)
        except Failure as failure:
            return failure
        return None


class FixedList(Generator):
    """A list variable, a bare vector, or a function that takes no bound."""

    def __init__(self, definition: Definition, language: Language, may_be_padded: bool) -> None:
        super().__init__(definition)
        self._language, self._may_be_padded = language, may_be_padded

    def compute(self, request: Request) -> Events:
        call, offset = _Call(self.definition, self._may_be_padded), self.definition.offset
        with process_group() as group:
            yield from call.go(self._language.start(group, request._replace(max_digits=0)), "listed", [])
        yield Block(offset, call.terms)
        if call.fault:
            raise call.fault.at(self.definition, offset + len(call.terms))
        yield Stop.RAN_OUT


class Argument(Growth):
    """The argument of first(n) or upto(limit). A list can be incomplete near its bound."""

    first = 1, 2
    hold_seconds = 0.3

    def __init__(
        self, definition: Definition, request: Request, meter: Meter, watcher: Watcher, language: Language, pads: bool
    ) -> None:
        super().__init__(definition, request, meter, watcher)
        self._language, self._may_be_padded = language, pads
        self._idle: dict[int, list[tuple[ExitStack, Session]]] = defaultdict(list)  # by precision
        self._has_given = self._prints = False
        self._spare_runs = _SPARE_RUNS

    def run(self, setting: int, request: Request) -> Events:
        call, offset = _Call(self._definition, self._may_be_padded), self._definition.offset
        with ExitStack() as stack:
            session = self._session(stack, request)
            for waiting in call.go(session, "listed", [setting]):
                yield from [Block(offset, call.terms)] if self._prints else []
                yield waiting
            has_started = session.is_ready
            if not (call.fault or session.is_spent):
                session.rewind()
                self._idle[request.precision].append((stack.pop_all(), session))
        if fault := call.fault:
            is_too_small = setting < _SMALL_BOUND and (fault.kind == "no-list" or not self._has_given)
            if not (has_started and is_too_small):
                raise fault.at(self._definition, offset + self._most, f", with the bound {setting}")
        elif call.terms:
            self._has_given, self._prints = True, call.is_printed
            yield Block(offset, call.terms)
        yield Stop.RAN_OUT

    def after(self, low: Rung, high: Rung, n: int) -> list[int] | Stop | OeisgenError:
        following = super().after(low, high, n)
        if n > self._request.last:
            self._spare_runs -= 1
            if self._spare_runs < 0:
                return Stop.RAN_OUT  # it has given all that was asked for
        if not isinstance(following, list) or high.setting >= _SMALL_BOUND:
            return following
        explodes = high.seconds > 0.05 and high.seconds > low.seconds * (high.setting / low.setting) ** 4
        return [high.setting + (1 if explodes else high.setting // 2)]

    def confirms(self, low: Rung, high: Rung) -> bool:
        is_small = high.setting < 2 * _SMALL_BOUND
        return (is_small and (high.end > low.end or not high.ending)) or super().confirms(low, high)

    def close(self) -> None:
        for held, _ in chain(*self._idle.values()):
            held.close()

    def _session(self, stack: ExitStack, request: Request) -> Session:
        if not self._idle[request.precision]:
            return self._language.start(stack.enter_context(process_group()), request._replace(max_digits=0))
        held, session = self._idle[request.precision].pop()
        stack.enter_context(held)
        return session


class Digits(Growth):
    """The precision of a constant, whose digits are the terms."""

    name = "precision"
    first = 128, 256

    def __init__(
        self, definition: Definition, request: Request, meter: Meter, watcher: Watcher, language: Language
    ) -> None:
        super().__init__(definition, request, meter, watcher)
        self._language = language
        self.has_prefixes = False  # two precisions that are close may round alike

    def run(self, setting: int, request: Request) -> Events:
        call, offset = _Call(self._definition, False), self._definition.offset
        with process_group() as group:
            yield from call.go(
                self._language.start(group, Request(offset, offset, precision=setting + GUARD_DIGITS)),
                "digits",
                setting,
                offset,
            )
        if call.fault:
            raise call.fault.at(self._definition, offset + self._most, f", with the precision {setting}")
        digits = "".join(call.terms)
        # Without the last digits, which a carry from further on could change.
        yield Block(offset, list(digits.rstrip(digits[-1:] if digits[-1:] in "09" else "")[:-1]))
        yield Stop.RAN_OUT

    def _is_absurd(self, high: Rung) -> bool:
        return high.setting > 30 * self._grown_at


def _without_padding(terms: list[str]) -> list[str]:
    """A vector is often made full of zeros and then filled in part, so a record run of them at its end is left off."""
    runs = [len(list(zeros)) for term, zeros in groupby(terms) if term == "0"]
    is_padded = terms[-1:] == ["0"] and runs[-1] > max(runs[:-1], default=0)
    return terms[: -runs[-1]] if is_padded else terms
