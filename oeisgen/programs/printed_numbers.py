"""Bare numbers as programs print them: terms between commas, blanks and brackets, or rows of index and term.

A row ends with its line or its bracket. Short rows are held back while their first numbers count up, as indices do.
"""

import re

from oeisgen.bfile.rows import canonical
from oeisgen.children.session import FOUND_NOTHING, NOTHING
from oeisgen.generators.interface import Failure
from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

from .printed_rows import NUMBER, SEPARATOR, WIDEST_ROW

ROWS_TO_TELL = 3
OTHER_OFFSET = "offset"
"""The kind of failure where the rows seem sound, and only count from elsewhere."""
TO_STDERR = "print all that is no term to stderr"

_SOUND = re.compile(rf"(?:[ \t,;\[\](){{}}]|(?<=\])~|(?:List|Vecsmall)\(|{NUMBER}(?={SEPARATOR}))*+")
# A comma before a leading zero groups digits, and two commas have lost a term between them.
_FAULT = re.compile(rf",(?=0[0-9])|, *+(?=,)|(?={re.escape(NOTHING)})")
_TOKEN = re.compile(rf"{NUMBER}|[,;\[\](){{}}]")


class Numbers:
    def __init__(self, definition: Definition, speaker: str) -> None:
        self._definition, self._speaker = definition, speaker
        self.n = definition.offset  # the index of the next term
        self.terms: list[str] = []  # until they are collected
        self.is_indexed: bool | None = None  # the first rows decide
        self._held: list[list[str]] = []
        self._given = 0  # so many of their numbers were given as terms already
        self._row: list[str] = []
        self._width = 0  # of the row so far, of which only the first numbers are kept
        self._is_a_list = False  # whether its numbers are given as they come
        self._is_plain = self._was_plain = True  # whether the row has only blanks between its numbers; the last one
        self._gap = ""  # the line's last characters, which bear on the next ones

    @property
    def next_index(self) -> int:
        """If the rows that are held turn out to have indices."""
        return self.n + len(self._held)

    def take_line(self, line: str) -> None:
        """All of it, or none."""
        if (sound := _sound_length(f"{line} ")) <= len(line) and not line.startswith(NOTHING, sound):
            raise self.no_terms(line)
        self.end_line(line)

    def end_line(self, rest: str) -> None:
        self.take(f"{rest} ")
        self._gap = ""
        self._end_row()

    def take(self, piece: str) -> None:
        """More of a line, up to a separator."""
        text = self._gap + piece
        sound = _sound_length(text)
        for token in _TOKEN.findall(text, len(self._gap), sound):
            if token in ",;":
                self._comma()
            elif token in "])}":
                self._end_row()
            elif token in "[({":
                self._is_plain = False
            else:
                self._number(token)
        if text.startswith(NOTHING, sound):
            if self._row and not (self._is_a_list or self._is_plain):
                self._begin_a_list()
            raise FOUND_NOTHING.at(self._definition, self.n)
        if sound < len(text):
            raise self.no_terms(re.split(SEPARATOR, text[sound:], maxsplit=1)[0] or text[sound])
        last = text.rstrip(" ")[-1:]
        self._gap = last + " " * text.endswith(" ") if last in ",]" else ""

    def take_row(self, index: str, term: str) -> None:
        if self.is_indexed is False or self._held:
            raise self.failure(f"printed {excerpt(f'{index} {term}')} after lines without an index; {TO_STDERR}")
        self.is_indexed = True
        if canonical(index) != str(self.n):
            kind = OTHER_OFFSET if canonical(index) in ("0", "1", str(self.n - 1), str(self.n + 1)) else "error"
            raise self.failure(f"printed index {excerpt(index)} where {self.n} was due", kind)
        self.terms.append(canonical(term))
        self.n += 1

    def _end_row(self) -> None:
        row, width, is_plain, was_a_list = self._row, self._width, self._is_plain, self._is_a_list
        self._row, self._width, self._is_plain, self._is_a_list = [], 0, True, False
        if not width:
            return
        if self.is_indexed and width != 2:
            raise self.failure(f"printed {excerpt(' '.join(row))} after lines with an index; {TO_STDERR}")
        if self.is_indexed or (is_plain and width == 2 and self.is_indexed is None and not self._held):
            self.take_row(*row)
            return
        if self._held and not (len(self._held[-1]) == width and self._follows_the_held(row[0])):
            self._held_are_terms()
        self._given = width if was_a_list else self._given
        if width == 2 or (2 < width <= WIDEST_ROW and self.n - self._given == self._definition.offset):
            self._held.append(row)
            self._was_plain = is_plain
        else:
            self._add([] if was_a_list else row)
            self._given = 0
        if len(self._held) == ROWS_TO_TELL:
            self._held_are_rows()

    def finish(self) -> None:
        if len(self._held) > 1 or (self._held and self._was_plain and self.is_indexed is False):
            self._held_are_rows()
        self._held_are_terms()

    def _number(self, number: str) -> None:
        self._width += 1
        if self._width <= WIDEST_ROW + 1:
            self._row.append(number)
        if self._is_a_list:
            self.terms.append(canonical(number))
            self.n += 1
        elif self._width > WIDEST_ROW:
            self._begin_a_list()

    def _comma(self) -> None:
        """A list's line may never end, so its terms are given as soon as it cannot be the row that is due."""
        if self._is_plain and self._width == 2:  # as in `1 2, 2 3, 3 5, `
            self._end_row()
        elif self._row:
            self._is_plain = False
            if self._is_a_list or self._width < 2:
                return
            is_due = self.is_indexed is None and canonical(self._row[0]) == str(self.n)
            if self._width > (len(self._held[-1]) if self._follows_the_held(self._row[0]) else 2 * is_due):
                self._begin_a_list()

    def _begin_a_list(self) -> None:
        if not self.is_indexed:
            self._held_are_terms()
            self._add(self._row)
            self._is_a_list = True

    def _follows_the_held(self, number: str) -> bool:
        return bool(self._held) and len(self._held[-1][0] + number) < 400 and int(number) == int(self._held[-1][0]) + 1

    def _held_are_rows(self) -> None:
        held, self._held = self._held, []
        if len(held[0]) > 2:
            shown = excerpt(" ".join(held[0]))
            raise self.failure(f"printed {shown}, in columns that count up; print only n and a(n)")
        for row in held:
            self.take_row(*row)

    def _held_are_terms(self) -> None:
        held, self._held = self._held, []
        self._add([number for row in held for number in row][self._given :])
        self._given = 0

    def _add(self, numbers: list[str]) -> None:
        if numbers:
            self.is_indexed = False
            self.terms += map(canonical, numbers)
            self.n += len(numbers)

    def no_terms(self, text: str) -> Failure:
        return self.failure(f"printed {excerpt(text)}, which is neither integers nor `n a(n)`; {TO_STDERR}")

    def failure(self, problem: str, kind: str = "error") -> Failure:
        return Failure(f"{self._definition.id} at n = {self.n}: {self._speaker} {problem}.", kind)


def _sound_length(text: str) -> int:
    sound, fault = _SOUND.match(text), _FAULT.search(text)
    assert sound
    return min(sound.end(), fault.end()) if fault else sound.end()
