"""Reading a file that has a row, or a bare term, on each line."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence

from oeisgen.support.digits import MAX_DIGITS
from oeisgen.support.text import excerpt

from . import rows
from .collector import ADVISE_OFFSET, Collector
from .decode import LONGEST_LINE, lines_of
from .findings import Code, Refusal
from .packed import Batch
from .split_rows import join_long_rows
from .unwrap import JOINED
from .write import format_lines

MAX_REFUSALS = 100  # after these the file is plainly something else
MAX_TITLES = 10


class RowReader:
    """`offset` numbers bare terms. With `has_indices` the file is known to be no bare list."""

    def __init__(self, found: Collector, offset: int | None = None, *, has_indices: bool = False) -> None:
        self.found = found
        self.offset = offset
        self.has_indices = has_indices
        self.frames: dict[tuple[str, ...], list[int]] = {}  # the first line of each, and how many have it
        self.name: str | None = None
        self.titles = self.refusals = 0
        self.first_row = 0  # the line of the first term that has an index
        self.first_like_time = 0  # the line of the first row like 12:30
        self.has_row_without_colon = False
        # Only empty lines above the last term are faults, so each waits for a term under it.
        self.empty: list[int] = []
        self.first_empty = self.waiting_empty = self.waiting_since = 0

    def read(self, blocks: Iterable[str], max_refusals: int = MAX_REFUSALS) -> None:
        found, block = self.found, "\n"
        for following in blocks:
            if block[-1] not in "\r\n":
                raise _too_long()
            block = following
            if not self._uniform(block) and not self._line_by_line(block, max_refusals):
                found.stopped_at = found.line
                break
            found.pack()
            self._count_empty()
        else:
            last = lines_of(block)[-1]
            last_term = found.batches[-1].lines[-1] if found.batches else None
            found.note_end(last, has_term=last_term == found.line - last.count(JOINED))
        found.pack()
        self._conclude()

    def _uniform(self, block: str) -> bool:
        """Take the lines in one go if all are rows in one frame, as in nearly every file, or all are bare."""
        found = self.found
        if len(block) >= MAX_DIGITS or JOINED in block:
            return False
        first = found.line + 1
        if row := rows.ROW.fullmatch(_first_line(block)):
            numbers = rows.numbers_in(block, *row.group(1, 3, 5))
            if not numbers or not self._counted(row, first, len(numbers) // 2):
                return False
            found.line += len(numbers) // 2
            found.batches.append(Batch(_indices(numbers[::2]), range(first, found.line + 1), numbers[1::2]))
            return True
        if self.offset is None or self.has_indices or not (terms := rows.bare_terms_in(join_long_rows(block))):
            return False
        found.line += len(terms)
        if "\r" in block:
            found.note_carriage_return(first, block.count("\r"))
        self._number(terms, first, self.offset)
        return True

    def _line_by_line(self, block: str, max_refusals: int) -> bool:
        """False if reading stopped short of the end."""
        found = self.found
        for line in lines_of(join_long_rows(block)):
            if self.refusals >= max_refusals:
                return False
            found.line += 1
            if line == "\n":
                self.empty.append(found.line)
                continue
            if joined := JOINED in line and line.count(JOINED):
                found.note_split()
                line = line.replace(JOINED, "")
            row = rows.ROW.fullmatch(line) if len(line) < MAX_DIGITS else None
            if row and self._counted(row, found.line, 1):
                found.indices.append(int(row[2]))
                found.values.append(row[4])
                found.lines.append(found.line)
            else:
                self._unusual(line)
            found.line += joined
        return True

    def _counted(self, row: re.Match[str], line: int, count: int) -> bool:
        """Count rows under their frame, if it is a row's frame at all."""
        before, between, after = frame = row.group(1, 3, 5)
        if frame not in self.frames:
            if rows.frame_fault(before, between, after.rstrip("\r\n")) is Code.UNREADABLE:
                return False
            if not self._accept(rows.name_in(before), line):
                return False
            self.frames[frame] = [line, 0]
            self._note_colon(between, line)
        self.frames[frame][1] += count
        return True

    def _accept(self, name: str, line: int) -> bool:
        """Whether a row with this name is of the same sequence as the first row."""
        if self.name is None:
            self.name, self.first_row, self.has_indices = name, line, True
        return name == self.name

    def _note_colon(self, between: str, line: int) -> None:
        if between == ":":
            self.first_like_time = self.first_like_time or line
        elif ":" not in between:
            self.has_row_without_colon = True

    def _note_frame(self, line: int, fault: Code | None, count: int = 1) -> None:
        if fault:
            what = "tabs or extra blanks" if fault is Code.BLANKS else "commas, colons, quotes or brackets"
            self.found.findings.add(line, fault, f"{what}; a row is index, one space, term.", count)

    def _unusual(self, line: str) -> None:
        found, text = self.found, line.rstrip("\r\n")
        if len(line) >= LONGEST_LINE:
            raise _too_long()
        if line.endswith(("\r", "\r\n")):
            found.note_carriage_return(found.line)
        try:
            body, mark, comment = text.partition("#")
            if mark:
                found.add_comment(body, mark + comment)
            if not rows.is_empty(body):
                self._content(body.rstrip(rows.BLANKS) if mark else body, text)
            elif not mark:
                self.empty.append(found.line)
                if body:
                    found.note(Code.EMPTY_LINE, "a row with only blanks or separators.")
        except Refusal as refusal:
            if refusal.code is Code.LIMIT:
                raise
            self.refusals += 1
            found.note(refusal.code, str(refusal))

    def _content(self, body: str, text: str) -> None:
        row = rows.LOOSE_ROW.fullmatch(body)
        fault = rows.frame_fault(*row.group(1, 3, 5)) if row else Code.UNREADABLE
        if row and fault is not Code.UNREADABLE:
            self._loose_row(row)
            self._note_frame(self.found.line, fault)
        elif (term := rows.bare_term(body)) is not None:
            self._bare(term, text)
        elif self.found.has_terms or self.refusals or self.titles >= MAX_TITLES:
            raise rows.refusal_for(body)
        else:
            self._title(body, text)

    def _loose_row(self, row: re.Match[str]) -> None:
        found = self.found
        before, index, between, value, _ = row.groups()
        if (
            value[0] == "0"
            and before.strip(rows.BLANKS) in ("", '"')
            and rows.could_be_one_number(index, between, value)
        ):
            raise rows.refusal_for(row[0])
        if (name := rows.name_in(before)) != self.name and not self._accept(name, found.line):
            message = f"{excerpt(row[0])} does not name the same sequence as line {self.first_row}. Keep one sequence."
            raise Refusal(Code.UNREADABLE, message)
        self._note_colon(between, found.line)
        strict = rows.canonical(index), rows.canonical(value)
        found.add_row(*strict, found.line)
        if strict != (index, value):
            found.note(Code.NUMBER_FORM, "a plus sign, a leading zero, -0 or a Unicode minus.")

    def _bare(self, term: str, text: str) -> None:
        if self.has_indices:
            raise Refusal(Code.BARE, f"{excerpt(text)} is one number, among rows that have an index and a term.")
        if self.offset is None:
            raise Refusal(Code.BARE, f"{excerpt(text)} has no index, or no term. {ADVISE_OFFSET}")
        self._number([term], self.found.line, self.offset)

    def _number(self, terms: list[str], first_line: int, offset: int) -> None:
        self.found.add_bare(terms, range(first_line, first_line + len(terms)), offset)
        self.found.findings.add(first_line, Code.NO_INDICES, "the terms have no indices.", len(terms))

    def _title(self, body: str, text: str) -> None:
        if not rows.is_title(body, self.titles > 0):
            raise rows.refusal_for(body)
        if rows.heads_swapped_columns(body):
            raise Refusal(Code.UNREADABLE, f"the header {excerpt(body)} puts the index second. Swap the columns.")
        self.titles += 1
        self.found.comments.add(self.found.line, f"# {text.strip(rows.BLANKS)}")
        self.found.note(Code.TITLE, "a title or header must be a comment, with # in column 1.")

    def _count_empty(self) -> None:
        found = self.found
        if self.empty:
            self.first_empty = self.first_empty or self.empty[0]
        elif not self.waiting_empty:
            return
        last_term = found.batches[-1].lines[-1] if found.batches else 0
        above = bisect_left(self.empty, last_term)
        if last_term > self.waiting_since and (count := self.waiting_empty + above):
            found.findings.add(self.first_empty, Code.EMPTY_LINE, "an empty line above or among the terms.", count)
            self.waiting_empty = 0
        self.waiting_empty += len(self.empty) - above
        self.waiting_since = found.line
        self.empty = []

    def _conclude(self) -> None:
        found = self.found
        for (before, between, after), (first, count) in self.frames.items():
            if after.endswith(("\r", "\r\n")):
                found.note_carriage_return(first, count)
            self._note_frame(first, rows.frame_fault(before, between, after.rstrip("\r\n")), count)
        if self.first_like_time and self.has_row_without_colon:
            message = "other rows have no colon, so this line may be a time or a ratio. Correct it, or put # before it."
            found.findings.add(self.first_like_time, Code.UNREADABLE, message)
        if found.bare_terms and self.first_row:
            bare_line = found.batches[0].lines[0]
            message = f"this line has two numbers, or one in groups of digits, but line {bare_line} has no index."
            found.findings.add(self.first_row, Code.BARE, message)


def _indices(written: list[str]) -> Sequence[int]:
    """They nearly always count up, and writing such indices is quicker than converting them.

    >>> _indices(["999", "1000", "1001"]), _indices(["1", "3", "2", "4"])
    (range(999, 1002), [1, 3, 2, 4])
    """
    first, count = int(written[0]), len(written)
    if format_lines(first, [0] * count) == " 0\n".join([*written, ""]).encode():
        return range(first, first + count)
    return list(map(int, written))


def _first_line(block: str) -> str:
    line_feed = block.find("\n") + 1 or len(block)
    carriage_return = block.find("\r", 0, line_feed) + 1
    return block[: carriage_return if carriage_return and block[carriage_return:line_feed] != "\n" else line_feed]


def _too_long() -> Refusal:
    return Refusal(Code.LIMIT, f"the line is too long for a row, whose term has at most {MAX_DIGITS:,} digits.")
