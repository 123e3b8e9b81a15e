"""One run of a generator, followed only as far as it is asked to go, with its terms kept to compare."""

import time
from typing import NamedTuple

from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Block, Event, Events, Failure, Place, Stop, Waiting
from oeisgen.support.digits import from_text

Ending = Stop | OeisgenError


class Setting(NamedTuple):
    """What oeisgen has chosen for one run."""

    size: int = 0  # a list's argument, a bound, or how many digits of a constant
    precision: int = 0
    doubles_limits: bool = False


class Attempt:
    def __init__(self, events: Events, first: int, setting: Setting = Setting()) -> None:  # noqa: B008
        self.first, self.setting, self.size = first, setting, setting.size
        self.terms: list[str] = []
        self.ending: Ending | None = None
        self.place: Place | None = None
        self.seconds = self.seconds_to_its_terms = 0.0
        self._events, self._began = events, time.monotonic()

    @property
    def end(self) -> int:
        """The index after its last term so far."""
        return self.first + len(self.terms)

    @property
    def failure_kind(self) -> str:
        return self.ending.kind if isinstance(self.ending, Failure) else ""

    @property
    def has_run_out(self) -> bool:
        """Whether it has given all that it can at this setting, as against failing for a reason of its own."""
        return self.ending in (Stop.RAN_OUT, Stop.END) or self.failure_kind in ("bound", "search")

    @property
    def error(self) -> OeisgenError | None:
        return self.ending if isinstance(self.ending, OeisgenError) else None

    def between(self, start: int, stop: int) -> list[str]:
        return self.terms[max(start - self.first, 0) : max(stop - self.first, 0)]

    def has_missed(self, other: "Attempt") -> bool:
        """Whether it is a search that has gone past the other's next term."""
        terms = other.between(self.end, self.end + 1)
        return bool(terms and self.place and self.place.n == self.end and self.place.past >= from_text(terms[0]))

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
            elif isinstance(event, Block) and not self.ending and event.first + len(event.terms) > self.end:
                self.terms += map(str, event.terms[self.end - event.first :])
                self.seconds_to_its_terms = time.monotonic() - self._began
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
