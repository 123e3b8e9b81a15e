"""Keeping a search's place on disk while it runs, so that whatever ends it, little is tested twice."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from oeisgen.errors import IncompleteError, InputError
from oeisgen.generators.interface import Place
from oeisgen.our_terms.place import drop_place, has_place, read_place, write_place
from oeisgen.our_terms.run import Run
from oeisgen.support.digits import from_text

_SECONDS = 0.5  # between two writes


class Bookmark:
    """A place says which numbers were tested, so it stays true whatever becomes of the saved terms."""

    def __init__(self, target: Path, fingerprint: str) -> None:
        self._target, self._fingerprint = target, fingerprint
        self.earlier: Place | None = None  # where this generator had got to before this build
        self._written: Place | None = None
        self._is_void = False  # whether the file is there, and of no use
        self._due = math.inf

    def open(self, starts_over: bool) -> str | None:
        """Take up the place that was left. Where there is one that cannot be used, say so."""
        if not has_place(self._target):
            return None
        if starts_over:
            drop_place(self._target)
            return "starting over, in place of the stopped search"
        self.earlier = self._written = read_place(self._target, self._fingerprint)
        if self.earlier:
            return None
        self._is_void = True
        return "the search starts again from the last term, as the generator has changed or the saved place is damaged"

    @property
    def is_placed(self) -> bool:
        return self._written is not None

    def is_after(self, n: int, term: str | None) -> bool:
        return bool(self.earlier and term is not None and self.earlier.follows(n, term))

    @contextmanager
    def following(self, run: Run) -> Iterator[None]:
        """However the run ends, the file is then up to date; or gone, if all that was searched for is found."""
        self._due = time.monotonic() + _SECONDS
        try:
            yield
        except InputError:
            raise  # a generator that is refused does not take the place of the one before it
        except BaseException:
            with suppress(IncompleteError):  # the first failure is the one to tell of
                self._write(run.place)
            raise
        if run.place and run.place.n == run.next:
            self._write(run.place)
        elif self.earlier and _reaches_past(self.earlier, run):
            self._write(self.earlier)  # this build has asked for less
        elif self._written or self._is_void:
            drop_place(self._target)

    def keep_up(self, run: Run) -> None:
        if run.place and time.monotonic() > self._due:
            self._write(run.place)

    def _write(self, place: Place | None) -> None:
        if place and place != self._written and (place.past >= place.first or place.beyond or place.is_stateless):
            write_place(self._target, self._fingerprint, place)
            self._written, self._due = place, time.monotonic() + _SECONDS


def _reaches_past(place: Place, run: Run) -> bool:
    hits = (from_text(hit) for stretch in place.beyond for hit in stretch.hits)
    return place.n >= run.next or any(hit > from_text(str(run.latest)) for hit in hits)
