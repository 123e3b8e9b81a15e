"""The one reader of b-files. It takes any ordinary way of saving one, and never guesses a number.

The steps: name a file of another type, decode, unwrap, read rows or a list, put the rows in order.
"""

import io
from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from oeisgen.errors import InputError
from oeisgen.support.files import encoding_of

from .collector import Collector
from .decode import text_blocks
from .file_type import HEAD_BYTES, refuse_other_types
from .findings import Code, Finding, Refusal
from .list_reader import read_list
from .list_syntax import has_two_terms_a_line, list_start
from .order import in_order, is_falling
from .packed import Batch, Comments
from .row_reader import RowReader
from .split_rows import gap_within_rows, join_rows
from .terms import Terms
from .unwrap import unwrap

MAX_BYTES = 256_000_000

_Text = Callable[[], Iterator[str]]  # the file's blocks, from the start each time


@dataclass
class Contents:
    """What a file holds. If it has a `refusal`, the terms are only those that could be read.

    `terms`, `lines` and `comments` are unpacked when first asked for, and take many times the file's size.
    """

    batches: list[Batch]  # in ascending order
    packed_comments: Comments
    findings: list[Finding]
    size: int
    falling: bool  # the file's rows run down by one throughout, as a constant's digits may
    maybe_cut: int | None  # the index of a term whose digits end the file, with nothing to show that it is whole
    stopped_at: int | None  # the line after which the rest was not read, since so many were refused

    @property
    def refusal(self) -> Finding | None:
        return _first_refusal(self.findings)

    @property
    def bounds(self) -> tuple[int, int]:
        """The lowest index and the highest."""
        return self.batches[0].indices[0], self.batches[-1].indices[-1]

    @cached_property
    def terms(self) -> Terms:
        values = list(chain.from_iterable(batch.values for batch in self.batches))
        if values and self.bounds[1] - self.bounds[0] + 1 == len(values):
            return Terms.starting_at(self.bounds[0], values)
        return Terms(list(chain.from_iterable(batch.indices for batch in self.batches)), values)

    @cached_property
    def lines(self) -> "array[int]":
        """The line of each term."""
        return array("L", chain.from_iterable(batch.lines for batch in self.batches))

    @cached_property
    def comments(self) -> list[tuple[int, str]]:
        """Line and text, from the "#" on."""
        return list(self.packed_comments)

    def line_of(self, n: int) -> int:
        batch = self.batches[bisect_left(self.batches, n, key=lambda batch: batch.indices[-1])]
        return batch.lines[bisect_left(batch.indices, n)]


def read_file(path: Path, offset: int | None = None) -> Contents:
    """Read a file, refusals included. `offset` is the first index of a bare list of terms."""
    try:
        if path.is_file() and (size := path.stat().st_size):
            return _read(lambda: path.open("rb"), size, offset)
        with path.open("rb") as file:  # a pipe or a device has no size to go by, and can be read only once
            return read_bytes(file.read(MAX_BYTES + 1), offset)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}.") from error


def read_whole(path: Path) -> Contents:
    """A file that can be read throughout."""
    reading = read_file(path)
    if refusal := reading.refusal:
        raise InputError(f"{path}:{refusal.line}: {refusal.message}")
    return reading


def read_bytes(content: bytes, offset: int | None = None) -> Contents:
    return _read(lambda: io.BytesIO(content), len(content), offset)


def _read(open_file: Callable[[], BinaryIO], size: int, offset: int | None) -> Contents:
    try:
        if size > MAX_BYTES:
            raise Refusal(Code.LIMIT, f"the file is larger than {MAX_BYTES // 10**6} MB, the most that is read.")
        with open_file() as file:
            head = file.read(HEAD_BYTES)
        refuse_other_types(head)
        encoding = encoding_of(head)
        found = _read_text(lambda: map(unwrap, text_blocks(open_file, encoding)), offset)
        if encoding != "utf-8":
            what = "starts with a byte-order mark" if encoding == "utf-8-sig" else f"is in {encoding[:6].upper()}"
            found.findings.add(1, Code.ENCODING, f"the file {what}; a b-file is plain ASCII.")
    except Refusal as refusal:
        found = Collector()
        found.findings.add(refusal.line or 1, refusal.code, str(refusal))
    found.note_alternation()
    falling = is_falling(found.batches)
    batches = in_order(found.batches, found.findings)
    return Contents(batches, found.comments, found.findings.sorted(), size, falling, found.maybe_cut, found.stopped_at)


def _read_text(text: _Text, offset: int | None) -> Collector:
    if start := list_start(text()):
        return _read_rows_or_list(text, start, offset)
    if has_two_terms_a_line(text()):
        return _collect(lambda found: read_list(text(), found, offset))
    if (gap := gap_within_rows(text())) is not None:
        return _collect(lambda found: RowReader(found, has_indices=True).read(join_rows(text(), gap)))
    return _collect(lambda found: RowReader(found, offset).read(text()))


def _read_rows_or_list(text: _Text, start: tuple[int, int], offset: int | None) -> Collector:
    """Lines like `{5, 25},` are rows, whatever their indices. Only what cannot be read so is taken as a list."""
    found = _collect(lambda found: RowReader(found, offset).read(text(), max_refusals=1))
    if not (row_refusal := _first_refusal(found.findings.sorted())):
        return found
    del found

    def read_as_list(found: Collector) -> None:
        RowReader(found).read(_between(text(), 0, start[0]))
        read_list(_between(text(), start[1], MAX_BYTES), found, offset)

    found = _collect(read_as_list)
    list_refusal = _first_refusal(found.findings.sorted())
    if not list_refusal or list_refusal.code is Code.BARE or list_refusal.line > row_refusal.line + 1:
        return found
    # Both fail at about one place. If the other lines are rows, that says better what the file is.
    as_rows = _collect(lambda found: RowReader(found).read(text()))
    count = sum(len(batch.indices) for batch in as_rows.batches)
    return as_rows if count > 1 or (count and as_rows.batches[0].lines[0] < row_refusal.line) else found


def _collect(read: Callable[[Collector], None]) -> Collector:
    found = Collector()
    try:
        read(found)
    except Refusal as refusal:
        if refusal.code is Code.NOT_TEXT:
            raise
        found.findings.add(refusal.line or found.line, refusal.code, str(refusal))
    found.pack()
    if not found.has_terms and not _first_refusal(found.findings.sorted()):
        found.findings.add(1, Code.NO_TERMS, "the file has no terms.")
    return found


def _between(blocks: Iterator[str], start: int, stop: int) -> Iterator[str]:
    """The characters from `start` up to `stop`."""
    position = 0
    while position < stop and (block := next(blocks, None)):
        if part := block[max(start - position, 0) : stop - position]:
            yield part
        position += len(block)


def _first_refusal(findings: list[Finding]) -> Finding | None:
    return next((finding for finding in findings if finding.code.severity == "refusal"), None)
