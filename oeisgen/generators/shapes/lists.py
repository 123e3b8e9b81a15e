"""The shapes that give many terms at once: `list` and `constant`. A bound is raised until two runs agree on enough."""

import time
from collections.abc import Iterator
from itertools import groupby

from oeisgen.generators.children.process_group import process_group
from oeisgen.generators.children.session import Calls, Language, Printed, Session
from oeisgen.generators.interface import Block, Events, Failure, Fault, Generator, Request, Stop, Waiting
from oeisgen.generators.printed_terms import PrintedTerms
from oeisgen.registry import Definition

from .one_run import replies_to

_SMALL_BOUND = 64  # up to here a function may fail, and its cost may be exponential
_HOLD_SECONDS = 0.3  # while runs are this quick, more are made before a term is let out
_SPARE_RUNS = 2


class _Run:
    """One call with one bound."""

    def __init__(self, definition: Definition, bound: int) -> None:
        self._definition = definition
        self.bound = bound
        self.terms: list[str] = []
        self.is_printed = True
        self.fault: Fault | None = None
        self.seconds = 0.0

    def go(self, session: Session, verb: str, *arguments: int | list[int]) -> Iterator[Waiting]:
        """Meanwhile `terms` has those printed so far. A list that is returned takes their place."""
        reader, began = PrintedTerms(self._definition, "the program"), time.monotonic()
        returned: list[str] = []
        unreadable: Failure | None = None
        for reply in replies_to(session, verb, *arguments):
            if isinstance(reply, Waiting):
                began = time.monotonic() if reply is Waiting.STARTING else began
                yield reply
            elif isinstance(reply, Calls):
                returned += reply.terms
            elif isinstance(reply, Fault):
                self.fault = reply
            elif isinstance(reply, Printed) and not unreadable:
                unreadable = self._take(reader.read(reply.text))
        self.seconds = time.monotonic() - began
        if returned:
            self.terms, self.is_printed = returned, False
        elif unreadable := unreadable or self._take(reader.finish()):
            raise unreadable
        if self.fault and self.fault.kind == "no-list" and (self.terms or self.bound < _SMALL_BOUND):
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

    def __init__(self, definition: Definition, language: Language, may_be_padded: bool = False) -> None:
        super().__init__(definition)
        self._language, self._may_be_padded = language, may_be_padded

    def compute(self, request: Request) -> Events:
        run, offset = _Run(self.definition, _SMALL_BOUND), self.definition.offset
        with process_group() as group:
            yield from run.go(self._language.start(group, 0, request.precision), "listed", [])
        terms = self._sound_part(run)
        yield Block(offset, terms)
        if run.fault:
            raise run.fault.at(self.definition, offset + len(terms))
        yield Stop.RAN_OUT

    def _sound_part(self, run: _Run) -> list[str]:
        return _without_padding(run.terms) if self._may_be_padded and not run.is_printed else run.terms


class BoundedList(FixedList):
    """first(n) or upto(limit). A list can be incomplete near its bound, so only what two runs agree on counts."""

    first_bound = 1

    def compute(self, request: Request) -> Events:
        offset = self.definition.offset
        wanted, hold_until, spare_runs = request.last - offset + 1, None, _SPARE_RUNS
        previous, run = _Run(self.definition, 0), _Run(self.definition, self.first_bound)
        given: list[str] = []
        agreed = grown_at = 0  # how many of the previous run's terms another has confirmed; the last bound to add any

        def release() -> Iterator[Block]:
            if agreed > len(given):
                yield Block(offset + len(given), previous.terms[len(given) : agreed])
                given.extend(previous.terms[len(given) : agreed])

        with process_group() as group:
            session = self._language.start(group, 0, request.precision)
            while True:
                for waiting in self._go(run, session):
                    if waiting is Waiting.WORKING:
                        hold_until = hold_until or time.monotonic() + _HOLD_SECONDS
                    if hold_until and time.monotonic() > hold_until:
                        if previous.is_printed:
                            agreed = max(agreed, _agreeing(previous.terms, run.terms))
                        yield from release()
                    yield waiting
                if run.fault and (previous.terms or run.bound > _SMALL_BOUND or not session.is_ready):
                    yield from release()
                    raise run.fault.at(self.definition, offset + len(given), f", with the bound {run.bound}")
                run.terms = [] if run.fault else self._sound_part(run)
                if (same := _agreeing(given, run.terms)) < min(len(given), len(run.terms)):
                    message = f"the term has changed with the bound {run.bound}, so the list's terms are not settled"
                    raise Fault("error", message).at(self.definition, offset + same)
                agreed = _agreeing(previous.terms, run.terms)
                grown_at = run.bound if len(run.terms) > len(previous.terms) or not grown_at else grown_at
                previous, run = run, _Run(self.definition, self._next_bound(previous, run, wanted - agreed))
                spare_runs -= agreed >= wanted
                has_run_out = self._has_run_out(previous, grown_at)
                if spare_runs < 0 or has_run_out:
                    yield from release()
                if has_run_out:
                    yield Stop.RAN_OUT

    def _go(self, run: _Run, session: Session) -> Iterator[Waiting]:
        return run.go(session, "listed", [run.bound])

    def _has_run_out(self, run: _Run, grown_at: int) -> bool:
        """Whether the bound has gone absurdly far past the last term, or past the last bound that added one."""
        digits = max(len(str(grown_at)), len(run.terms[-1]) if run.terms else 0)
        return run.bound.bit_length() > 10 * digits + 30

    def _next_bound(self, previous: _Run, run: _Run, lacking: int) -> int:
        bound = run.bound
        if bound < _SMALL_BOUND:
            ratio = bound / max(previous.bound, 1)
            explodes = run.seconds > 0.01 and run.seconds > previous.seconds * ratio**4
            return bound + (1 if explodes else max(bound // 2, 1))
        # A bound that counts terms need not be raised much past the count that is wanted.
        counts_terms = 0.9 < (len(run.terms) - len(previous.terms)) / (bound - previous.bound) < 1.1
        if counts_terms and lacking > 0:
            return min(2 * bound, max(previous.bound + lacking, bound) + bound // 8)
        return 2 * bound


class Constant(BoundedList):
    """The digits of a real number, with the precision for a bound."""

    first_bound = 2 * _SMALL_BOUND

    def _go(self, run: _Run, session: Session) -> Iterator[Waiting]:
        return run.go(session, "digits", run.bound, self.definition.offset)

    def _sound_part(self, run: _Run) -> list[str]:
        """Without the last digits that a carry from further on could change."""
        digits = "".join(run.terms)
        return list(digits.rstrip(digits[-1:] if digits[-1:] in "09" else "")[:-1])

    def _has_run_out(self, run: _Run, grown_at: int) -> bool:
        return run.bound > 30 * grown_at


def _agreeing(these: list[str], those: list[str]) -> int:
    shorter = min(len(these), len(those))
    if these[:shorter] == those[:shorter]:
        return shorter
    return next(i for i, (this, that) in enumerate(zip(these, those, strict=False)) if this != that)


def _without_padding(terms: list[str]) -> list[str]:
    """A vector is often made full of zeros and then filled in part, so a record run of them at its end is left off."""
    runs = [len(list(zeros)) for term, zeros in groupby(terms) if term == "0"]
    is_padded = terms[-1:] == ["0"] and runs[-1] > max(runs[:-1], default=0)
    return terms[: -runs[-1]] if is_padded else terms
