"""A file that was read, written again in strict form with its comments."""

import re
import unicodedata
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from oeisgen.support.text import escape

from .read import Contents

_ROW, _ROW_WITH_COMMENTS = 1, 2


def strict_text(reading: Contents, *, falling: bool = False) -> Iterator[str]:
    """The file in pieces. A comment goes above the row that it stood above, or beside; the header stays on top."""
    comments, step = reading.packed_comments, -1 if falling else 1

    def written(first: int, stop: int) -> Iterator[str]:
        return (f"{_in_ascii(comments.text(place))}\n" for place in range(first, stop))

    first_line = min(min(batch.lines) for batch in reading.batches) if comments.lines else 0
    header = bisect_left(comments.lines, first_line)
    yield from written(0, header)
    kinds, owners = _comment_owners(reading, header)
    for batch in reading.batches[::step]:
        indices, values = batch.indices[::step], batch.values[::step]
        if not owners:
            yield "".join([f"{n} {value}\n" for n, value in zip(indices, values, strict=True)])
            continue
        for n, line, value in zip(indices, batch.lines[::step], values, strict=True):
            if kinds[line] == _ROW_WITH_COMMENTS:
                kinds[line] = _ROW  # a line of a list has more rows
                yield from written(header + bisect_left(owners, line), header + bisect_right(owners, line))
            yield f"{n} {value}\n"
    yield from written(header + len(owners), len(comments.lines))


def _comment_owners(reading: Contents, header: int) -> "tuple[bytearray, array[int]]":
    """What each line of the file is, and for each comment between the header and the last row, its row's line."""
    comment_lines, owners = reading.packed_comments.lines[header:], array("I")
    if not comment_lines:
        return bytearray(), owners
    kinds = bytearray(max(max(batch.lines) for batch in reading.batches) + 1)
    for batch in reading.batches:
        for line in batch.lines:
            kinds[line] = _ROW
    owner = 0
    for line in comment_lines:
        if line > owner and (owner := kinds.find(_ROW, line)) < 0:
            break
        kinds[owner] = _ROW_WITH_COMMENTS
        owners.append(owner)
    return kinds, owners


_PUNCTUATION = str.maketrans("\t\u2212\u2013\u2014\u2018\u2019\u201c\u201d\xa0", " ---''\"\" ")


def _in_ascii(comment: str) -> str:
    r"""Accents are dropped; any other character becomes an escape, from which it can be told again.

    >>> print(_in_ascii("# Deléham: x² ≠ 1"))
    # Deleham: x\xb2 \u2260 1
    """
    if comment.isascii() and comment.isprintable():
        return comment
    return re.sub("[^ -~]", _spell, unicodedata.normalize("NFC", comment).translate(_PUNCTUATION))


def _spell(match: re.Match[str]) -> str:
    letter = unicodedata.normalize("NFD", match[0])[0]
    return letter if letter.isascii() and letter.isalpha() else escape(match[0])
