"""Signs in the terms themselves that some of them are wrong."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from .breaks import BreakWatch
from .findings import Code
from .passing import REACH, Passing
from .rounding import SHORTEST_ROUNDED, RoundingWatch
from .wrapping import WrapWatch

if TYPE_CHECKING:
    from .terms import Terms

_SLICE = 4096


class Doubt(NamedTuple):
    code: Code
    n: int
    warning: str


class Watch:
    """Watches a sequence's terms go by, in constant memory.

    >>> watch = Watch()
    >>> watch.feed(0, [n**3 % 2**32 for n in range(2000)])
    >>> watch.doubts[0].n
    1626
    """

    def __init__(self) -> None:
        self._passing = Passing()
        self._rounding = RoundingWatch()
        self._wraps = WrapWatch(32), WrapWatch(64)
        self._breaks = BreakWatch()

    def feed(self, first_index: int, terms: Sequence[int | str]) -> None:
        """Take the next consecutive terms, as integers or as decimal text."""
        self.feed_rows(range(first_index, first_index + len(terms)), terms)

    def feed_rows(self, indices: Sequence[int], terms: Sequence[int | str]) -> None:
        """Like `feed`, where there may be gaps."""
        for start in range(0, len(terms), _SLICE):
            self._look(indices[start : start + _SLICE], terms[start : start + _SLICE])

    def _look(self, indices: Sequence[int], terms: Sequence[int | str]) -> None:
        self._passing.advance(indices, terms)
        for watch in (*self._wraps, self._breaks):
            if watch.is_watching:
                watch.look(self._passing)
        if self._passing.longest < SHORTEST_ROUNDED:  # of short terms it needs only the latest
            indices, terms = indices[-REACH:], terms[-REACH:]
        self._rounding.feed_rows(indices, terms)

    @property
    def doubts(self) -> list[Doubt]:
        found = []
        if self._rounding.warning and self._rounding.place is not None:
            found.append(Doubt(Code.ROUNDED, self._rounding.place, self._rounding.warning))
        if wrapped := self._wraps[0].doubt or self._wraps[1].doubt:
            found.append(Doubt(Code.WRAPPED, *wrapped))
        elif broken := self._breaks.doubt:  # a wrap breaks the list too, and says more
            found.append(Doubt(Code.BREAK, *broken))
        return found

    @property
    def warnings(self) -> list[str]:
        """Each is a sentence that names an index."""
        return [doubt.warning for doubt in self.doubts]


def doubts_about(terms: "Terms") -> list[str]:
    watch = Watch()
    watch.feed_rows(terms.indices, terms.values)
    return watch.warnings
