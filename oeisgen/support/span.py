"""A range of indices, both ends included."""

from collections.abc import Iterable
from typing import NamedTuple


class Span(NamedTuple):
    first: int
    last: int

    @property
    def size(self) -> int:
        return self.last - self.first + 1

    def __str__(self) -> str:
        return f"{self.first}..{self.last}"

    def without(self, parts: list["Span"]) -> list["Span"]:
        """What is left beside these parts.

        >>> print(*Span(0, 9).without([Span(5, 5), Span(0, 2)]))
        3..4 6..9
        """
        left, first = [], self.first
        for part in sorted(parts):
            left.append(Span(first, min(part.first - 1, self.last)))
            first = max(first, part.last + 1)
        return [span for span in (*left, Span(first, self.last)) if span.size > 0]


def listing(spans: Iterable[Span]) -> str:
    return "n = " + ", ".join(map(str, spans))
