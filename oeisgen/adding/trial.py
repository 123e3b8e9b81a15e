"""Trying one reading for a short while."""

import time
from contextlib import closing
from typing import NamedTuple

from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Failure, Request, Stop
from oeisgen.generators.program import Program
from oeisgen.generators.source import Handling
from oeisgen.our_terms.run import Run
from oeisgen.support.deadline import Deadline
from oeisgen.support.digits import ADVISED_DIGITS, from_text
from oeisgen.support.watcher import SILENT

from .readings import Reading

ENOUGH = 8
"""So many terms of DATA will do, where time runs out or the program stops first."""

_SECONDS_AFTER_A_DIFFERENCE = 0.3  # a few more terms show what kind of miss it is
_TRIVIAL = 10  # a test is often true below this for no good reason, where the sequence has not begun


class Outcome(NamedTuple):
    reading: Reading
    terms: list[str]
    confirmed: int  # how many of them agree with DATA, from its start
    is_whole: bool  # that is all of DATA
    differs: bool
    stop: Stop | None
    error: OeisgenError | None
    seconds: float  # from the first term to the last
    passed_over: tuple[str, ...] = ()  # what a test is true for below its start

    @property
    def failure_kind(self) -> str:
        return self.error.kind if isinstance(self.error, Failure) else ""

    @property
    def has_run_out(self) -> bool:
        return self.stop in (Stop.RAN_OUT, Stop.END) or self.failure_kind == "bound"

    @property
    def is_undecided(self) -> bool:
        return self.stop is Stop.TIME and not (self.differs or self.is_whole)

    @property
    def fits(self) -> bool:
        return self.is_whole or (
            self.confirmed >= ENOUGH and not self.differs and (self.has_run_out or self.is_undecided)
        )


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
        tried = reading._replace(definition=definition._replace(start=(start,) * (start != 1)))
        outcomes.append(outcome := _run(tried, data, count, deadline, is_foreign))
        early = [term for term in outcome.terms if data and from_text(term) < first]
        passed_over += early
        fails_early = outcome.error and len(outcome.terms) == len(early) and outcome.failure_kind != "missing"
        if not (fails_early or (early and from_text(early[-1]) < _TRIVIAL)):
            break
    best = max(outcomes, key=lambda each: (each.confirmed, bool(each.terms)))
    return best._replace(passed_over=tuple(dict.fromkeys(passed_over)))


def _run(reading: Reading, data: list[str], count: int, deadline: Deadline, is_foreign: bool) -> Outcome:
    definition = reading.definition
    generator = Program(definition, SILENT, Handling(is_trial=True, is_foreign=is_foreign))
    max_digits = max(ADVISED_DIGITS, 2 * max(map(len, data), default=0))
    run = Run(generator, Request(definition.offset, definition.offset + count - 1, max_digits), deadline)
    terms: list[str] = []
    confirmed, error, began, patience = 0, None, None, None
    try:
        with closing(iter(run)) as batches:
            for batch in batches:
                terms += map(str, batch)
                began = began or (time.monotonic() if terms else None)
                while confirmed < min(len(terms), len(data)) and terms[confirmed] == data[confirmed]:
                    confirmed += 1
                if confirmed < min(len(terms), len(data)):
                    patience = patience or Deadline(_SECONDS_AFTER_A_DIFFERENCE)
                    if patience.has_passed():
                        break
    except OeisgenError as failure:
        error = failure
    seconds = time.monotonic() - (began or time.monotonic())
    is_whole = bool(data) and confirmed == len(data)
    return Outcome(reading, terms, confirmed, is_whole, patience is not None, run.stop, error, seconds)
