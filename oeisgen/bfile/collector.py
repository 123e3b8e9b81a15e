"""What has been read of a file so far, whether its terms come as rows or as a list."""

import re
from collections.abc import Sequence

from oeisgen.support.digits import MAX_DIGITS, is_longer

from . import rows
from .findings import Code, Findings, Refusal
from .packed import Batch, Comments
from .split_rows import share_counting_up
from .unwrap import JOINED

ADVISE_OFFSET = "For a bare list of terms, give the first index: oeisgen lint --fix --offset K."
_ALTERNATION_SAMPLE = 1000


class Collector:
    def __init__(self) -> None:
        self.findings = Findings()
        self.comments = Comments()
        self.batches: list[Batch] = []  # in the file's order
        self.line = 0  # the one being read
        self.maybe_cut: int | None = None
        self.stopped_at: int | None = None
        self.bare_terms = 0
        self._first_bare: list[str] = []
        # The rows that are in no batch yet.
        self.indices: list[int] = []
        self.lines: list[int] = []
        self.values: list[str] = []

    @property
    def has_terms(self) -> bool:
        return bool(self.batches or self.values)

    def note(self, code: Code, message: str, count: int = 1) -> None:
        self.findings.add(self.line, code, message, count)

    def note_carriage_return(self, line: int, count: int = 1) -> None:
        self.findings.add(line, Code.LINE_END, "the line ends with CR or CRLF, not with LF alone.", count)

    def note_split(self) -> None:
        self.note(Code.SPLIT, "a number or a row goes on in a later line; a row is one line.")

    def add_comment(self, before: str, comment: str) -> None:
        # 13# is a primorial, and #NUM! or ##### is what a spreadsheet puts in place of a value.
        primorial = before[-1:].isdigit() and not re.match(r"#(?:[^\W\d]|\s+[^-+*/\s])", comment)
        if primorial or comment.startswith(("#N/A", "#NUM!", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?")):
            raise rows.refusal_for(before + comment)
        self.comments.add(self.line, comment)
        if before:
            self.note(Code.COMMENT_PLACE, "a comment must start in column 1, on its own line.")
        if not (comment.isascii() and comment.isprintable()):
            self.note(Code.COMMENT_TEXT, "the comment is not printable ASCII.")

    def add_row(self, index: str, value: str, line: int) -> None:
        if len(index) > rows.MAX_INDEX_DIGITS:
            raise Refusal(Code.LIMIT, f"the index has more than {rows.MAX_INDEX_DIGITS} digits.", line)
        if len(value) > MAX_DIGITS:
            _check_length(value, line)
        self.indices.append(int(index))
        self.lines.append(line)
        self.values.append(value)

    def add_bare(self, terms: list[str], lines: Sequence[int], offset: int) -> None:
        """Number terms that came without indices."""
        _check_length(max(terms, key=len), lines[0])
        self.indices += range(offset + self.bare_terms, offset + self.bare_terms + len(terms))
        self.lines += lines
        self.values += terms
        if self.bare_terms < _ALTERNATION_SAMPLE:
            self._first_bare += (term[: rows.MAX_INDEX_DIGITS + 1] for term in terms)
        self.bare_terms += len(terms)

    def pack(self) -> None:
        if self.values:
            self.batches.append(Batch(self.indices, self.lines, self.values))
            self.indices, self.lines, self.values = [], [], []

    def note_end(self, last_line: str, has_term: bool) -> None:
        """Say so if the last line has no line end, as when a file was cut short."""
        self.pack()
        if last_line[-1] in "\r\n" or last_line == "\x1a":
            return
        message = "the last line does not end with a line feed."
        if has_term and "#" not in last_line and last_line.rstrip(JOINED)[-1].isdigit():
            self.maybe_cut = self.batches[-1].indices[-1]
            message = f"the last line does not end with a line feed, so {may_be_cut(self.maybe_cut)}"
        self.note(Code.FINAL_NEWLINE, message)

    def note_alternation(self) -> None:
        if len(self._first_bare) >= 6 and share_counting_up(self._first_bare[::2]) == 1:
            message = (
                f"every other number counts up ({', '.join(self._first_bare[:6:2])}, ...), which looks like indices "
                "and terms in turn. Each is numbered as a term; if that is wrong, write an index and its term a line."
            )
            self.findings.add(self.batches[0].lines[0], Code.ALTERNATING, message)


def may_be_cut(n: int) -> str:
    return f"a({n}) may be cut short. Check that term."


def _check_length(value: str, line: int) -> None:
    if is_longer(value, MAX_DIGITS):
        raise Refusal(Code.LIMIT, f"the term has more than {MAX_DIGITS:,} digits, the most that is read.", line)
