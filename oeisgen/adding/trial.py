"""One reading, tried against DATA: how long it is followed, and what has come of it."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from oeisgen.discovery import numbers
from oeisgen.discovery.completing import Completion
from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Generator, Stop, Waiting
from oeisgen.programs.shapes.attempt import Attempt, parting
from oeisgen.support.deadline import Deadline

from .readings import Reading

_ENOUGH = 8
_PROMISING = 3  # terms of DATA, after which any reading is waited for
PAST_A_MISS = 60  # terms after DATA's end, for one that is shifted
_GLANCE = 1.0  # seconds; most wrong readings fail at once, and the others must not use up the time


def enough_in_time(data: list[str]) -> int:
    """So many terms of DATA will do, where time runs out: eight, or of a short DATA half, and at least three."""
    return min(_ENOUGH, len(data), max((len(data) + 1) // 2, 3))


class Patience:
    """When to stop following a reading. One that is stopped before DATA's end is neither right nor wrong."""

    def __init__(self, data: list[str], seconds: float, is_meant: bool, waited_for: int = 0) -> None:
        """So many terms are `waited_for` past DATA."""
        self._data, self._is_meant, self._waited_for = data, is_meant, max(waited_for, len(data))
        self._all, self._half = Deadline(seconds), Deadline(seconds / 2)
        self._glance = Deadline(_GLANCE, seconds / 3)
        self._past_it: Deadline | None = None  # past DATA, or past a difference

    def is_spent(self, run: Attempt, waiting: Waiting) -> bool:
        data, confirmed = self._data, parting(run.terms, self._data)
        if confirmed < min(len(run.terms), len(data)):
            # Further terms show what kind of miss it is. One that has come so far may be right, and DATA wrong.
            self._past_it = self._past_it or Deadline(_GLANCE * (3 if confirmed > 4 else 0.5))
            return len(run.terms) > len(data) + PAST_A_MISS or self._past_it.has_passed()
        if run.terms and len(run.terms) >= self._waited_for:
            self._past_it = self._past_it or Deadline(numbers.FURTHER + min(run.seconds, 4 * _GLANCE))
            return self._past_it.has_passed()
        if not self._is_meant and confirmed < _PROMISING:
            return self._glance.has_passed(starting=waiting is Waiting.STARTING)
        return (self._half if 0 < enough_in_time(data) <= confirmed else self._all).has_passed()


class Outcome(NamedTuple):
    reading: Reading
    data: list[str]
    run: Attempt
    generator: Generator | None = None
    found: Completion | None = None
    passed_over: tuple[str, ...] = ()  # what a test is true for below its start
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    carried_on: Sequence[str] = ()  # its terms with its bound raised

    @property
    def terms(self) -> list[str]:
        return self.run.terms

    @property
    def error(self) -> OeisgenError | None:
        return self.run.error

    @property
    def has_run_out(self) -> bool:
        return self.run.has_run_out

    @property
    def confirmed(self) -> int:
        """How many of its terms agree with DATA, from the start."""
        return parting(self.terms, self.data)

    @property
    def is_whole(self) -> bool:
        return 0 < self.confirmed == len(self.data)

    @property
    def differs(self) -> bool:
        return self.confirmed < min(len(self.terms), len(self.data))

    @property
    def goes_on(self) -> bool:
        return self.reading.is_open_ended and not (self.has_run_out or self.error)

    @property
    def is_undecided(self) -> bool:
        return self.run.ending is Stop.TIME and not (self.differs or self.is_whole)

    @property
    def reach(self) -> float:
        """How many terms it has, as far as is known."""
        return len(self.terms) if self.has_run_out or self.error else math.inf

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
