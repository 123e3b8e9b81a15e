"""Trying one reading for a short while."""

import re
import time
from contextlib import closing
from typing import NamedTuple

from oeisgen.errors import OeisgenError
from oeisgen.generators import generator_for
from oeisgen.generators.interface import Failure, Generator, Request, Stop
from oeisgen.generators.program import Program
from oeisgen.our_terms.run import Run
from oeisgen.programs.text import Handling
from oeisgen.support.deadline import Deadline
from oeisgen.support.digits import ADVISED_DIGITS, from_text
from oeisgen.support.watcher import SILENT

from .readings import Reading

_ENOUGH = 8
_SECONDS_AFTER_A_DIFFERENCE = 0.3  # a few more terms show what kind of miss it is
_TRIVIAL = 10  # a test is often true below this for no good reason, where the sequence has not begun


def enough_in_time(data: list[str]) -> int:
    """So many terms of DATA will do, where time runs out: eight, or of a short DATA half, and at least three."""
    return min(_ENOUGH, len(data), max((len(data) + 1) // 2, 3))


class Outcome(NamedTuple):
    reading: Reading
    generator: Generator
    data: list[str]
    terms: list[str]
    confirmed: int  # how many of them agree with DATA, from its start
    stop: Stop | None
    error: OeisgenError | None
    seconds: float  # from the first term to the last
    all_seconds: float
    passed_over: tuple[str, ...] = ()  # what a test is true for below its start
    is_carried_on: bool = False  # its terms go past its own bound

    @property
    def is_whole(self) -> bool:
        return 0 < self.confirmed == len(self.data)

    @property
    def differs(self) -> bool:
        return self.confirmed < min(len(self.terms), len(self.data))

    @property
    def failure_kind(self) -> str:
        return self.error.kind if isinstance(self.error, Failure) else ""

    @property
    def has_run_out(self) -> bool:
        return self.stop in (Stop.RAN_OUT, Stop.END) or self.failure_kind in ("bound", "search")

    @property
    def goes_on(self) -> bool:
        return self.reading.is_open_ended and not (self.has_run_out or self.error)

    @property
    def is_undecided(self) -> bool:
        return self.stop is Stop.TIME and not (self.differs or self.is_whole)

    @property
    def is_pasted(self) -> bool:
        """Whether the terms just stand in the text, beside a function that is there to compute them."""
        source = self.reading.source
        if not source or self.goes_on or not any(step.signature for step in source.steps):
            return False
        written = " ".join(re.findall("[0-9]+", source.text))
        return len(self.terms) > 2 and f" {' '.join(term.lstrip('-') for term in self.terms)} " in f" {written} "

    @property
    def fits(self) -> bool:
        if self.differs or self.is_pasted:
            return False
        if self.is_undecided:
            return self.confirmed >= enough_in_time(self.data)
        return self.is_whole or (self.has_run_out and self.confirmed >= _ENOUGH)


def try_reading(reading: Reading, data: list[str], count: int, deadline: Deadline, is_foreign: bool) -> Outcome:
    """Ask for `count` terms. A test is moved to a later start while what is wrong with it lies below DATA."""
    definition = reading.definition
    if definition.shape != "test" or definition.start:
        return _run(reading, data, count, deadline, is_foreign)
    first = from_text(data[0]) if data else _TRIVIAL
    later = [2, 3, *(10**k for k in range(1, min(len(str(first)), 18))), first]
    starts = sorted({start for start in [min(first, 1), *later] if start <= first and abs(start) < 1 << 62})
    outcomes: list[Outcome] = []
    passed_over: list[str] = []
    for start in starts or [1]:
        tried = reading._replace(definition=definition._replace(start=() if start == 1 else (start,)))
        outcomes.append(outcome := _run(tried, data, count, deadline, is_foreign))
        early = [term for term in outcome.terms if data and from_text(term) < first]
        passed_over += early
        fails_early = (
            outcome.error and len(outcome.terms) == len(early) and outcome.failure_kind not in ("missing", "fed")
        )
        if not (fails_early or (early and from_text(early[-1]) < _TRIVIAL)):
            break
    best = max(outcomes, key=lambda each: (each.confirmed, bool(each.terms)))
    return best._replace(passed_over=tuple(dict.fromkeys(passed_over)))


def _run(reading: Reading, data: list[str], count: int, deadline: Deadline, is_foreign: bool) -> Outcome:
    definition, handling = reading.definition, Handling(is_trial=True, is_foreign=is_foreign)
    generator = Program(definition, SILENT, handling, reading.source) if reading.source else generator_for(definition)
    max_digits = max(ADVISED_DIGITS, 2 * max(map(len, data), default=0))
    run = Run(generator, Request(definition.offset, definition.offset + count - 1, max_digits), deadline)
    terms: list[str] = []
    confirmed, error, started, began, patience = 0, None, time.monotonic(), None, None
    try:
        with closing(iter(run)) as batches:
            for batch in batches:
                terms += map(str, batch)
                began = began or (time.monotonic() if terms else None)
                while confirmed < min(len(terms), len(data)) and terms[confirmed] == data[confirmed]:
                    confirmed += 1
                if confirmed < min(len(terms), len(data)):
                    # One that comes so far may be right, and DATA wrong.
                    patience = patience or Deadline(_SECONDS_AFTER_A_DIFFERENCE * (10 if confirmed > 4 else 1))
                    if patience.has_passed():
                        break
    except OeisgenError as failure:
        error = failure
    now = time.monotonic()
    return Outcome(reading, generator, data, terms, confirmed, run.stop, error, now - (began or now), now - started)
