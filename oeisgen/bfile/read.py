"""The one reader of b-files. It takes any ordinary way of saving one, and never guesses a number."""

import io
import re
from array import array
from bisect import bisect_left
from dataclasses import dataclass
from pathlib import Path

from oeisgen.digits import MAX_DIGITS, is_longer
from oeisgen.errors import InputError
from oeisgen.files import encoding_of
from oeisgen.text import brief, excerpt

from . import rows
from .findings import Code, Finding, Findings, Refusal
from .terms import Terms

MAX_BYTES = 256_000_000
_BLOCK = 1 << 15  # characters
_MAX_REFUSALS = 100  # after these the file is plainly something else
_MAX_TITLES = 10


@dataclass
class Reading:
    """What a file holds. If it has a `refusal`, the terms are only those that could be read."""

    terms: Terms
    lines: "array[int]"  # the line of each term
    comments: list[tuple[int, str]]  # line and text, from the "#" on
    findings: list[Finding]
    size: int

    @property
    def refusal(self) -> Finding | None:
        return next((finding for finding in self.findings if finding.code.severity == "refusal"), None)

    def line_of(self, n: int) -> int:
        return self.lines[bisect_left(self.terms.indices, n)]


def read_file(path: Path, offset: int | None = None) -> Reading:
    """Read a file, refusals included. `offset` is the first index of a bare list of terms."""
    try:
        with path.open("rb") as file:
            size = path.stat().st_size
            if size > MAX_BYTES:
                return _Reader(offset).too_large(size)
            # A pipe or a device has no size to go by.
            return read_bytes(file.read() if size else file.read(MAX_BYTES + 1), offset)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}.") from error


def read_terms(path: Path) -> Terms:
    """The terms of a file that can be read throughout."""
    reading = read_file(path)
    if refusal := reading.refusal:
        raise InputError(f"{path}:{refusal.line}: {refusal.message}")
    return reading.terms


def read_bytes(content: bytes, offset: int | None = None) -> Reading:
    reader = _Reader(offset)
    return reader.too_large(len(content)) if len(content) > MAX_BYTES else reader.read(content)


class _Reader:
    def __init__(self, offset: int | None) -> None:
        self.offset = offset
        self.indices: list[int] = []
        self.values: list[str] = []
        self.lines = array("L")
        self.comments: list[tuple[int, str]] = []
        self.findings = Findings()
        self.frames: dict[tuple[str, ...], list[int]] = {}  # the first line of each, and how many have it
        self.line = 0
        self.titles = self.refusals = 0
        self.bare_terms = 0
        self.closed = False  # a list on one line must be all the data
        self.empty = array("L")  # only those above the last term are faults

    def too_large(self, size: int) -> Reading:
        self.findings.add(1, Code.LIMIT, f"the file is larger than {MAX_BYTES // 10**6} MB, the most that is read.")
        return Reading(Terms([], []), self.lines, [], self.findings.sorted(), size)

    def read(self, content: bytes) -> Reading:
        encoding = encoding_of(content)
        if encoding != "utf-8":
            what = "starts with a byte-order mark" if encoding == "utf-8-sig" else f"is in {encoding[:6].upper()}"
            self.findings.add(1, Code.ENCODING, f"the file {what}; a b-file is plain ASCII.")
        # Undecodable bytes are kept as they are: in comments they are some code page's letters.
        errors = "surrogateescape" if encoding.startswith("utf-8") else "strict"
        try:
            if errors != "strict" and (zero := content.find(0)) >= 0:
                self.line = content.count(b"\n", 0, zero) + 1
                raise Refusal(Code.NOT_TEXT, "this is a binary file, not text. Save the terms as plain text.")
            self._scan(io.TextIOWrapper(io.BytesIO(content), encoding, errors, newline=""))
        except UnicodeError:
            self.findings.add(self.line + 1, Code.NOT_TEXT, f"this is binary data or damaged {encoding.upper()}.")
        except Refusal as refusal:
            self.findings.add(self.line, refusal.code, str(refusal))
        else:
            self._conclude()
        terms = self._in_order()
        return Reading(terms, self.lines, self.comments, self.findings.sorted(), len(content))

    def _scan(self, text: io.TextIOWrapper) -> None:
        latest = "\n"
        while lines := text.readlines(_BLOCK):
            latest = lines[-1]
            if self._uniform(lines):
                continue
            for line in lines:
                self.line += 1
                match = rows.ROW.fullmatch(line) if len(line) < MAX_DIGITS else None
                if match and self._counted(match, self.line, 1):
                    self.indices.append(int(match[2]))
                    self.values.append(match[4])
                    self.lines.append(self.line)
                    continue
                self._unusual(line)
                if self.refusals >= _MAX_REFUSALS:
                    return
        if latest[-1] not in "\r\n" and latest != "\x1a":
            self.findings.add(self.line, Code.FINAL_NEWLINE, "the last line does not end with a line feed.")

    def _uniform(self, lines: list[str]) -> bool:
        """Take the lines in one go if all are rows in one frame, as in nearly every file."""
        block = "".join(lines)
        match = rows.ROW.fullmatch(lines[0]) if len(block) < MAX_DIGITS else None
        numbers = match and rows.numbers_in(block, *match.group(1, 3, 5))
        if not (
            match and numbers and len(numbers) == 2 * len(lines) and self._counted(match, self.line + 1, len(lines))
        ):
            return False
        self.indices += map(int, numbers[::2])
        self.values += numbers[1::2]
        self.lines.extend(range(self.line + 1, self.line + 1 + len(lines)))
        self.line += len(lines)
        return True

    def _counted(self, row: re.Match[str], line: int, count: int) -> bool:
        """Count rows under their frame, if it is a row's frame at all."""
        before, between, after = frame = row.group(1, 3, 5)
        if frame not in self.frames:
            if rows.frame_fault(before, between, after.rstrip("\r\n")) is Code.UNREADABLE:
                return False
            self.frames[frame] = [line, 0]
        self.frames[frame][1] += count
        return True

    def _note_line_end(self, number: int, line: str, count: int = 1) -> None:
        if line.endswith(("\r", "\r\n")):
            self.findings.add(number, Code.LINE_END, "the line ends with CR or CRLF, not with LF alone.", count)

    def _note_frame(self, number: int, fault: Code | None, count: int = 1) -> None:
        if fault is Code.BLANKS:
            self.findings.add(number, fault, "tabs or extra blanks; a row is index, one space, term.", count)
        elif fault:
            self.findings.add(number, fault, "commas, quotes or brackets; a row is index, one space, term.", count)

    def _unusual(self, line: str) -> None:
        self._note_line_end(self.line, line)
        text = line.rstrip("\r\n")
        try:
            body, mark, comment = text.partition("#")
            if mark:
                self._comment(body, mark + comment)
            if not rows.is_empty(body):
                self._content(body.rstrip(rows.BLANKS) if mark else body, text)
            elif not mark:
                self.empty.append(self.line)
                if body:
                    self.findings.add(self.line, Code.EMPTY_LINE, "a row with only blanks or separators.")
        except Refusal as refusal:
            if refusal.code is Code.LIMIT:
                raise
            self.refusals += 1
            self.findings.add(self.line, refusal.code, str(refusal))

    def _comment(self, body: str, comment: str) -> None:
        # 13# is a primorial, and #NUM! or ##### is what a spreadsheet puts in place of a value.
        primorial = body[-1:].isdigit() and not re.match(r"#(?:[^\W\d]|\s+[^-+*/\s])", comment)
        cell = re.match(r"#(?:N/A|NUM!|VALUE!|REF!|DIV/0!|NAME\?)", comment)
        if primorial or cell:
            raise rows.refusal_for(body + comment)
        self.comments.append((self.line, comment))
        if body:
            self.findings.add(self.line, Code.COMMENT_PLACE, "a comment must start in column 1, on its own line.")
        if not (comment.isascii() and comment.isprintable()):
            self.findings.add(self.line, Code.COMMENT_TEXT, "the comment is not printable ASCII.")

    def _content(self, body: str, text: str) -> None:
        if match := rows.LOOSE_ROW.fullmatch(body):
            before, index, between, value, after = match.groups()
            fault = rows.frame_fault(before, between, after)
            if fault is not Code.UNREADABLE:
                if before.strip(rows.BLANKS) in ("", '"') and rows.could_be_one_number(index, between, value):
                    raise rows.refusal_for(body)
                self._pair(index, value)
                self._note_frame(self.line, fault)
                return
        if (term := rows.bare_term(body)) is not None:
            self._bare([term], text)
        elif not self.values and (terms := rows.bare_list(body)):
            self._bare(terms, text)
            self.closed = True
        elif not (self.values or self.refusals) and self.titles < _MAX_TITLES and rows.is_title(body, self.titles > 0):
            if rows.heads_swapped_columns(body):
                raise Refusal(Code.UNREADABLE, f"the header {excerpt(body)} puts the index second. Swap the columns.")
            self.titles += 1
            if self.comments and self.comments[-1][0] == self.line:
                self.comments.pop()
            self.comments.append((self.line, f"# {text.strip(rows.BLANKS)}"))
            self.findings.add(self.line, Code.TITLE, "a title or header must be a comment, with # in column 1.")
        else:
            raise rows.refusal_for(body)

    def _pair(self, index: str, value: str) -> None:
        strict_index, strict_value = rows.canonical(index), rows.canonical(value)
        if len(strict_index) > rows.MAX_INDEX_DIGITS:
            raise Refusal(Code.LIMIT, f"the index has more than {rows.MAX_INDEX_DIGITS} digits.")
        if (strict_index, strict_value) != (index, value):
            self.findings.add(self.line, Code.NUMBER_FORM, "a plus sign, a leading zero, -0 or a Unicode minus.")
        self._store(int(strict_index), strict_value)

    def _bare(self, terms: list[str], text: str) -> None:
        if len(self.values) > self.bare_terms:
            raise Refusal(Code.BARE, f"{excerpt(text)} is one number, among rows that have an index and a term.")
        if self.offset is None:
            raise Refusal(
                Code.BARE,
                f"{excerpt(text)} has no index, or no term. For a bare list of terms, give the first index: "
                "oeisgen lint --fix --offset K.",
            )
        if self.closed:
            raise rows.refusal_for(text)
        self.findings.add(self.line, Code.NO_INDICES, "the terms have no indices.")
        for term in terms:
            self._store(self.offset + self.bare_terms, term)
            self.bare_terms += 1

    def _store(self, index: int, value: str) -> None:
        if is_longer(value, MAX_DIGITS):
            raise Refusal(Code.LIMIT, f"the term has more than {MAX_DIGITS:,} digits, the most that is read.")
        self.indices.append(index)
        self.values.append(value)
        self.lines.append(self.line)

    def _conclude(self) -> None:
        for (before, between, after), (first, count) in self.frames.items():
            self._note_line_end(first, after, count)
            self._note_frame(first, rows.frame_fault(before, between, after.rstrip("\r\n")), count)
        if 0 < self.bare_terms < len(self.values):
            self.findings.add(
                self.lines[self.bare_terms],
                Code.BARE,
                f"this line has two numbers, or one in groups of digits, but line {self.lines[0]} has no index.",
            )
        if not self.values and not self.refusals:
            self.findings.add(1, Code.NO_TERMS, "the file has no terms.")
        if self.values and (count := bisect_left(self.empty, self.lines[-1])):
            self.findings.add(self.empty[0], Code.EMPTY_LINE, "an empty line above or among the terms.", count)

    def _in_order(self) -> Terms:
        """The terms sorted, each index once. `self.lines` is rearranged to match."""
        indices, values, lines = self.indices, self.values, self.lines
        if not indices or all(map(int.__lt__, indices, indices[1:])):
            terms = Terms(indices, values)
            return Terms.starting_at(terms.first, values) if terms and terms.consecutive else terms
        places: dict[int, int] = {}
        highest = indices[0]
        for place, n in enumerate(indices):
            earlier = places.setdefault(n, place)
            if values[earlier] != values[place]:
                both = f"{brief(values[place])} here and {brief(values[earlier])} on line {lines[earlier]}"
                self.findings.add(lines[place], Code.CONFLICT, f"a({n}) is {both}. Keep the right one.")
            elif earlier != place:
                self.findings.add(lines[place], Code.REPEAT, f"a({n}) is already on line {lines[earlier]}.")
            elif n < highest:
                self.findings.add(lines[place], Code.ORDER, f"index {n} comes after {highest}.")
            highest = max(highest, n)
        ordered = sorted(places)
        self.lines = array("L", (lines[places[n]] for n in ordered))
        return Terms(ordered, [values[places[n]] for n in ordered])
