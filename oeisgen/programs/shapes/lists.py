"""The shapes that give many terms at once: `list` and `constant`."""

from collections.abc import Iterator
from contextlib import ExitStack
from itertools import groupby

from oeisgen.children.process_group import process_group
from oeisgen.children.protocol import GUARD_DIGITS
from oeisgen.children.session import Calls, Language, Meter, Printed, Session
from oeisgen.generators.interface import Block, Events, Failure, Fault, Generator, Request, Stop, Waiting
from oeisgen.programs.printed_terms import PrintedTerms
from oeisgen.registry import Definition
from oeisgen.support.watcher import Watcher

from .attempt import Attempt, Setting
from .growth import SMALL, Growth
from .one_run import replies_to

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
        self.language, self.may_be_padded = language, may_be_padded

    def compute(self, request: Request) -> Events:
        call, offset = _Call(self.definition, self.may_be_padded), self.definition.offset
        with process_group() as group:
            yield from call.go(self.language.start(group, request._replace(max_digits=0)), "listed", [])
        yield Block(offset, call.terms)
        if call.fault:
            raise call.fault.at(self.definition, offset + len(call.terms))
        yield Stop.RAN_OUT


class Argument(Growth):
    """The argument of first(n) or upto(limit). A list can be incomplete near its bound."""

    first = 1, 2
    runs_end = True
    hold_seconds = 0.3

    def __init__(self, once: FixedList, request: Request, meter: Meter, watcher: Watcher) -> None:
        super().__init__(once, request, meter, watcher)
        self._once = once
        self.takes_turns = bool(once.definition.bound)  # two of these go side by side already
        self._idle: list[tuple[int, ExitStack, Session]] = []  # each with its precision
        self._has_given = self._prints = False
        self._spare_runs = _SPARE_RUNS

    def run(self, setting: Setting, request: Request) -> Events:
        call, offset = _Call(self._definition, self._once.may_be_padded), self._definition.offset
        with ExitStack() as stack:
            session = self._session(stack, request)
            for waiting in call.go(session, "listed", [setting.size]):
                yield from [Block(offset, call.terms)] if self._prints else []
                yield waiting
            has_started = session.is_ready
            if not (call.fault or session.is_spent):
                session.rewind()
                self._idle.append((request.precision, stack.pop_all(), session))
        if fault := call.fault:
            is_too_small = setting.size < SMALL and (fault.kind == "no-list" or not self._has_given)
            if not (has_started and is_too_small):
                raise fault.at(self._definition, offset + self._most, f", with the bound {setting.size}")
        elif call.terms:
            self._has_given, self._prints = True, call.is_printed
            yield Block(offset, call.terms)
        yield Stop.RAN_OUT

    def wants_another_run(self, high: Attempt) -> bool:
        """Two small sizes show little, unless they count the terms."""
        self._spare_runs -= 1
        counts_terms = abs(len(high.terms) - high.size) <= 1
        return self._is_small(high) and not (counts_terms or self._prints) and self._spare_runs >= 0

    def close(self) -> None:
        while self._idle:
            self._idle.pop()[1].close()

    def _is_small(self, run: Attempt) -> bool:
        return run.size < SMALL

    def _session(self, stack: ExitStack, request: Request) -> Session:
        for idle in self._idle:
            if idle[0] == request.precision:
                self._idle.remove(idle)
                stack.enter_context(idle[1])
                return idle[2]
        self.close()
        return self._once.language.start(stack.enter_context(process_group()), request._replace(max_digits=0))


class Digits(Growth):
    """The precision of a constant, whose digits are the terms."""

    name = "precision"
    first = 128, 256
    runs_end = True

    def __init__(self, once: FixedList, request: Request, meter: Meter, watcher: Watcher) -> None:
        super().__init__(once, request, meter, watcher)
        self._language = once.language
        self.takes_turns = bool(once.definition.bound)
        self.has_holes = True  # two precisions that are close may round alike

    def run(self, setting: Setting, request: Request) -> Events:
        call, offset = _Call(self._definition, False), self._definition.offset
        with process_group() as group:
            session = self._language.start(group, Request(offset, offset, precision=setting.size + GUARD_DIGITS))
            yield from call.go(session, "digits", setting.size, offset)
        if call.fault:
            raise call.fault.at(self._definition, offset + self._most, f", with the precision {setting.size}")
        digits = "".join(call.terms)
        # Without the last digits, which a carry from further on could change.
        yield Block(offset, list(digits.rstrip(digits[-1:] if digits[-1:] in "09" else "")[:-1]))
        yield Stop.RAN_OUT

    def _is_absurd(self, high: Attempt) -> bool:
        return high.size > 30 * self._grown_at


def _without_padding(terms: list[str]) -> list[str]:
    """A vector is often made full of zeros and then filled in part, so a record run of them at its end is left off."""
    runs = [len(list(zeros)) for term, zeros in groupby(terms) if term == "0"]
    is_padded = terms[-1:] == ["0"] and runs[-1] > max(runs[:-1], default=0)
    return terms[: -runs[-1]] if is_padded else terms
