"""The one reader of what programs print. It depends on the bytes alone, never on when they come or in which pieces.

The first row that names itself, like `a(5) = 8`, sets the form of the terms, and lines of any other form are progress.
Output that begins with bare numbers has no progress but what a carriage return overwrites.
"""

import re
from collections.abc import Callable, Iterator

from oeisgen.bfile.rows import STRICT
from oeisgen.children.session import NOTHING
from oeisgen.generators.interface import Block
from oeisgen.registry import Definition
from oeisgen.support.digits import MAX_DIGITS

from .printed_lines import Line, Lines
from .printed_numbers import ROWS_TO_TELL, TO_STDERR, Numbers
from .printed_rows import BARE, HEAD, LIST, LONG_TERM, LOOSE, NUMBER, SEPARATORS, Row, row_in

_STRICT = re.compile(STRICT)
_MOST_BARE = 1000  # characters. More bare numbers after a line of text are no progress, but terms under a heading.
_MAX_PENDING = 100 * MAX_DIGITS  # only there to stop a program that never ends its number


class PrintedTerms:
    """Takes the output piece by piece. Only with `show` may lines be progress, and it is given each of them."""

    def __init__(self, definition: Definition, speaker: str, show: Callable[[str], None] | None = None) -> None:
        self._a_number, self._show = definition.id, show or (lambda _: None)
        self._lines, self._numbers = Lines(), Numbers(definition, speaker)
        self._is_strict = not show  # whether every line must hold terms
        self._form: str | None = None  # that of the first row; nothing for bare numbers
        self._first_progress: str | None = None
        self._bare_progress = 0  # characters
        self._is_in_a_list = False  # whether the start of the line has been taken already
        self._lone_index: str | None = None
        self._doubtful: list[Row] = []  # rows from the next index on, which may be progress
        self._rows_to_tell = ROWS_TO_TELL

    @property
    def n(self) -> int:
        """The index of the next term."""
        return self._numbers.n

    @property
    def is_cut(self) -> bool:
        """Whether the output ends in something that no separator has followed."""
        return self._lines.last_character not in SEPARATORS

    @property
    def stray(self) -> str | None:
        """The start of the output, while no row has come to show that it is progress."""
        start = self._first_progress or self._lines.unended.strip()
        return start if start and self._form is None else None

    def read(self, printed: bytes) -> Iterator[Block]:
        """The new terms. A fault is raised after the terms that came before it."""
        if not printed:
            return
        lines = self._lines
        try:
            self._take(lines.cut(printed))
            lines.unended = self._after_its_terms(lines.unended)
            if len(lines.unended) + lines.withheld.tell() > _MAX_PENDING:
                raise self._numbers.failure(f"printed more than {_MAX_PENDING:,} characters with no term in them")
        finally:
            yield from self._release()

    def hear_the_rest(self) -> Iterator[Block]:
        """Once the output has ended, show a last line that is progress, so that `is_cut` can tell."""
        text = self._lines.unended.strip()
        if not self._lines.withheld.tell() and (text[:1] == "#" or self._is_progress(text, self._row_in(text))):
            self._lines.unended = ""
            self._drop_lone_index()
            self._progress(text)
        yield from self._release()

    """When the program has failed, all that is certain has been given."""

    def finish(self) -> Iterator[Block]:
        """What is left when the program has ended well. A number with nothing after it does not count."""
        try:
            self._take(self._lines.close())
            yield from self.hear_the_rest()
            last = self._lines.unended
            if not self.is_cut or self._is_in_a_list or len(re.findall(NUMBER, last)) > 2:
                self._line(last.rstrip("+-0123456789"))
            self._drop_lone_index()
            if len(self._doubtful) > 1 or self._form is None:
                self._take_doubtful()
            if self._form is None and (stray := self._first_progress):
                if (row := self._row_in(stray)) and row.form and row.term and row.n != str(self.n):
                    self._take_row(row)  # which says what index was due
                raise self._numbers.no_terms(stray)
            self._numbers.finish()
        finally:
            yield from self._release()

    def _release(self) -> Iterator[Block]:
        if terms := self._numbers.terms:
            self._numbers.terms = []
            yield Block(self.n - len(terms), terms)

    def _take(self, lines: list[Line]) -> None:
        for line, is_overwritten in lines:
            if not is_overwritten and self._is_taken_as_usual(line):
                continue
            rest = self._after_its_terms(line)
            if not is_overwritten:
                self._line(rest)
            elif self._is_in_a_list:
                raise self._numbers.failure(f"printed a counter, with a carriage return, among its terms; {TO_STDERR}")
            elif text := line.strip():
                self._show(text)
                if (row := self._row_in(text)) and row.form in ("a", self._a_number) and self._form != "":
                    self._doubt(row)

    def _is_taken_as_usual(self, line: str) -> bool:
        """A short cut for the commonest lines, once nothing is in doubt. They may come by the million."""
        numbers, (head, _, term) = self._numbers, line.rpartition(" ")
        if self._is_in_a_list or self._lone_index or self._doubtful or numbers.next_index != numbers.n:
            return False
        due = f"{self._form}({numbers.n}) =" if self._form else str(numbers.n) if numbers.is_indexed else ""
        if self._form is None or numbers.is_indexed is None or head != due or not _STRICT.fullmatch(term):
            return False
        numbers.terms.append(term)
        numbers.n += 1
        return True

    def _after_its_terms(self, text: str) -> str:
        """Take what the start of a line tells, whatever its end will be, and give back the rest."""
        heading = self._form is None and self._first_progress
        if heading and len(text) >= _MOST_BARE and BARE.fullmatch(text, 0, _MOST_BARE):
            raise self._numbers.no_terms(heading)
        if not (self._is_in_a_list or (self._takes_bare_numbers and LIST.match(text))):
            return text
        self._drop_lone_index()
        self._is_in_a_list, self._is_strict, self._form = True, True, ""
        whole = text.removesuffix(NOTHING[:2]).removesuffix("[")
        whole = whole[: max(map(whole.rfind, SEPARATORS)) + 1]
        self._numbers.take(whole)
        return text[len(whole) :]

    @property
    def _takes_bare_numbers(self) -> bool:
        return self._is_strict or not (self._form or self._first_progress)

    def _line(self, line: str) -> None:
        if self._is_in_a_list:
            self._is_in_a_list = False
            self._numbers.end_line(line)
        elif (index := self._lone_index) and LONG_TERM.fullmatch(line):
            # Until the rows are known to have indices, this may be two terms, and a comma leaves that open.
            self._lone_index = None
            self._whole_line(f"{index}{', ' * index[-1].isdigit()}{line.strip()}")
        else:
            self._drop_lone_index()
            text, is_indexed = line.strip(), self._numbers.is_indexed
            is_due = is_indexed is not False and (is_indexed or line.endswith(" "))
            if (is_due and text == str(self._numbers.next_index)) or (text[-1:] in "=:>" and HEAD.fullmatch(text)):
                self._lone_index = text
            else:
                self._whole_line(text)

    def _drop_lone_index(self) -> None:
        if index := self._lone_index:
            self._lone_index = None
            self._whole_line(index)

    def _whole_line(self, text: str) -> None:
        if not text or text[0] == "#":
            return
        row = self._row_in(text)
        if self._is_progress(text, row):
            if row and row.form != LOOSE and self._form and not self._first_progress and self._doubt(row):
                self._show(text)  # the program may write its rows in several ways
                return
            self._progress(text)
            if row and row.form == LOOSE and self._form is None:
                self._doubt(row)
        elif row and row.form and row.term:
            if row.n == str(self.n + len(self._doubtful)):
                self._take_doubtful()
            self._take_row(row)
        else:
            self._is_strict, self._form = True, ""
            self._numbers.take_line(text)

    def _row_in(self, text: str) -> Row | None:
        return row_in(text, self._a_number)

    def _is_progress(self, text: str, row: Row | None) -> bool:
        """A faulty row of the terms' own form is no progress, so that it is refused."""
        if row and row.form == LOOSE and self._form not in (LOOSE, ""):
            return True
        if self._is_strict or not text:
            return False
        if not (row and row.form):
            return not (self._takes_bare_numbers and BARE.fullmatch(text))
        if row.form in ("a", self._a_number, self._form) and row.form.isidentifier():
            return row.value.startswith(("?", "..."))
        return not (self._form in (None, row.form) and BARE.fullmatch(row.value))

    def _progress(self, text: str) -> None:
        if text[0] == "#":
            return
        self._first_progress = self._first_progress or text
        self._show(text)
        self._bare_progress += len(text) + 1 if self._form is None and BARE.fullmatch(text) else 0
        if self._bare_progress > _MOST_BARE:
            raise self._numbers.no_terms(self._first_progress)

    def _doubt(self, row: Row) -> bool:
        """Such rows are terms once enough of them have counted up, with no surer row among them. Is this one due?"""
        if row.n != str(self.n + len(self._doubtful)):
            self._doubtful = []
        if not row.term or row.n != str(self.n + len(self._doubtful)):
            return False
        self._doubtful.append(row)
        if len(self._doubtful) >= self._rows_to_tell:
            self._take_doubtful()
            self._rows_to_tell = 1
        return True

    def _take_doubtful(self) -> None:
        for row in self._doubtful:
            self._take_row(row)
            self._is_strict |= row.form != self._form

    def _take_row(self, row: Row) -> None:
        self._numbers.take_row(row.n, str(row.term))
        self._form = row.form if self._form in (None, LOOSE) else self._form
        self._doubtful = []
