"""Rows and comments in about the room that they take in the file. As Python objects they would take ten times that."""

import re
import zlib
from array import array
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import suppress


class Batch:
    """Some thousands of rows: for each its index, its line, and its term as canonical text."""

    def __init__(self, indices: Sequence[int], lines: Sequence[int], values: list[str]) -> None:
        self.indices = _as_range(indices) or _as_array(indices)
        self._lines = _as_range(lines) or zlib.compress(array("I", lines), 1)
        self._text = " ".join(values)
        self.longest = max(map(len, values))

    @property
    def lines(self) -> Sequence[int]:
        return self._lines if isinstance(self._lines, range) else array("I", zlib.decompress(self._lines))

    @property
    def values(self) -> list[str]:
        return self._text.split(" ")

    def rows(self) -> Iterator[tuple[int, int, str]]:
        """Index, line and term, a row at a time."""
        return zip(self.indices, self.lines, map(re.Match.group, re.finditer("[^ ]+", self._text)), strict=True)


def _as_range(numbers: Sequence[int]) -> range | None:
    if isinstance(numbers, range):
        return numbers
    step = (numbers[1] - numbers[0] if len(numbers) > 1 else 0) or 1
    evenly = range(numbers[0], numbers[0] + step * len(numbers), step)
    return evenly if evenly[-1] == numbers[-1] and list(evenly) == numbers else None


def _as_array(numbers: Sequence[int]) -> Sequence[int]:
    for type_code in "iq":
        with suppress(OverflowError):
            return array(type_code, numbers)
    return numbers


class Comments:
    """The comments of a file, from the "#" on, in the order of their lines."""

    def __init__(self) -> None:
        self.lines = array("I")
        self._bounds = array("I", [0])
        self._text = bytearray()

    def add(self, line: int, comment: str) -> None:
        """A second comment for a line replaces the first."""
        if self.lines and self.lines[-1] == line:
            self.lines.pop()
            self._bounds.pop()
            del self._text[self._bounds[-1] :]
        self._text += comment.encode("utf-8", "surrogatepass")
        self.lines.append(line)
        self._bounds.append(len(self._text))

    def text(self, place: int) -> str:
        return self._text[self._bounds[place] : self._bounds[place + 1]].decode("utf-8", "surrogatepass")

    def lines_with(self, words: str) -> Iterator[int]:
        for match in re.finditer(re.escape(words.encode()), self._text):
            yield self.lines[bisect_right(self._bounds, match.start()) - 1]

    def __iter__(self) -> Iterator[tuple[int, str]]:
        return ((line, self.text(place)) for place, line in enumerate(self.lines))
