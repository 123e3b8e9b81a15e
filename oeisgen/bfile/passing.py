"""The terms that are going by a watch, a slice at a time, and the scenes that it keeps of them.

Nearly every slice has nothing to show. So what is asked of a whole slice is answered from its text, with no step
in Python for each term.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress, count
from operator import ge
from typing import cast

REACH = 48
"""The most terms that a scene has on either side of its place."""

Size = tuple[int, str]


def size_of(term: str) -> Size:
    """Sorts as the absolute value does, and converts no long number.

    >>> size_of("9") < size_of("-10") < size_of("11")
    True
    """
    digits = term.lstrip("-")
    return len(digits), digits


@dataclass
class Scene:
    """The terms around one place. Those after it are added as they come."""

    indices: list[int]
    terms: list[str]
    place: int


class Passing:
    """`terms` holds the latest slice from `start` on, after the few terms that came before it."""

    def __init__(self) -> None:
        self.terms: list[str] = []
        self.start = 0
        self.gone = 0  # how many terms came before `terms`
        self.longest = 0  # the characters of the longest term, of the slice and the one before it
        self.has_signs = False
        self._compared: list[str] = []
        self._is_even = False  # whether those are all of one length
        self._falters: list[int] | None = None
        self._indices: tuple[list[int], Sequence[int]] = [], ()
        self._open: list[Scene] = []

    def advance(self, indices: Sequence[int], terms: Sequence[int | str]) -> None:
        kept = self.terms[-REACH:]
        self.gone += len(self.terms) - len(kept)
        self.start, self._falters = len(kept), None
        self._indices = [*self._indices[0], *self._indices[1][-REACH:]][-REACH:], indices
        try:
            self._take(kept, cast("Sequence[str]", terms))
        except TypeError:  # some terms are integers
            self._take(kept, list(map(str, terms)))
        for scene in self._open:
            room = scene.place + 1 + REACH - len(scene.terms)
            scene.indices += indices[:room]
            scene.terms += self.terms[self.start : self.start + room]
        self._open = [scene for scene in self._open if len(scene.terms) <= scene.place + REACH]

    def _take(self, kept: list[str], terms: Sequence[str]) -> None:
        self.terms, self._compared = [*kept, *terms], [*kept[-1:], *terms]
        text, width, blanks = " ".join(self._compared), len(terms[0]), len(self._compared) - 1
        self.has_signs = "-" in text
        self._is_even = len(text) == width + blanks * (width + 1) and text[width :: width + 1] == " " * blanks
        self.longest = width if self._is_even else max(map(len, self._compared))

    def falters(self) -> list[int]:
        """The places of the slice at which a term is no larger in size than the one before."""
        if self._falters is None:
            self._falters = list(self._find_falters())
        return self._falters

    def _find_falters(self) -> Iterator[int]:
        sizes: Sequence[str] | Sequence[Size] = self._compared
        if self.has_signs or not self._is_even:
            digits = " ".join(self._compared).replace("-", "").split(" ") if self.has_signs else self._compared
            sizes = list(zip(map(len, digits), digits, strict=True))
        return compress(count(max(self.start, 1)), map(ge, sizes, sizes[1:]))

    def scene_at(self, place: int) -> Scene:
        first, stop = max(place - REACH, 0), place + 1 + REACH
        indices = [*self._indices[0], *self._indices[1]]
        self._open.append(Scene(indices[first:stop], self.terms[first:stop], place - first))
        return self._open[-1]
