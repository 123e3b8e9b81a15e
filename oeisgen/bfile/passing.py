"""The terms that are going by a watch, a slice at a time, and the scenes that it keeps of them.

Nearly every slice has nothing to show. So what is asked of a whole slice is answered from its text, with no step
in Python for each term.
"""

from collections.abc import Sequence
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
        self.longest = 0  # in digits, among the slice and the term before it
        self.has_signs = False
        self._digits: list[str] = []  # those terms without their signs
        self._is_even = False  # whether they are all of one length, and so sort as text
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
        digits = [*kept[-1:], *terms]
        text = " ".join(digits)
        self.has_signs = "-" in text
        if self.has_signs:
            text = text.replace("-", "")
            digits = text.split(" ")
        self.terms, self._digits = [*kept, *terms], digits
        width, blanks = len(digits[0]), len(digits) - 1
        self._is_even = len(text) == width + blanks * (width + 1) and text[width :: width + 1] == " " * blanks
        self.longest = width if self._is_even else max(map(len, digits))

    def falters(self) -> list[int]:
        """The places of the slice at which a term is no larger in size than the one before."""
        if self._falters is None:
            sizes = self._digits if self._is_even else list(zip(map(len, self._digits), self._digits, strict=True))
            has_any = any(map(ge, sizes, sizes[1:]))  # quicker than counting the places
            self._falters = list(compress(count(self.start or 1), map(ge, sizes, sizes[1:]))) if has_any else []
        return self._falters

    def scene_at(self, place: int) -> Scene:
        first, stop = max(place - REACH, 0), place + 1 + REACH
        indices = [*self._indices[0], *self._indices[1]]
        self._open.append(Scene(indices[first:stop], self.terms[first:stop], place - first))
        return self._open[-1]
