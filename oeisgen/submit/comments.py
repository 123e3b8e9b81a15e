"""What the contributor wrote among the terms, like "probable primes from here". It stays in the b-file."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from oeisgen.bfile import SYNTHESIZED
from oeisgen.bfile.findings import Code
from oeisgen.bfile.read import Contents
from oeisgen.bfile.repair import strict_text
from oeisgen.bfile.terms import Terms
from oeisgen.bfile.write import format_lines

_COLUMN_HEADS = re.compile(r"(?i)#\W*(?:[ikn]|index)\W+[\w()]+\W*")


class Comment(NamedTuple):
    above: int | None  # the index of its row; None below the last
    text: str

    def is_kept(self, terms: Terms) -> bool:
        return self.above is None or self.above <= terms.last


def comments_in(reading: Contents, terms: Terms) -> list[Comment]:
    """In the places and the ASCII that `lint --fix` gives them. `terms` are all of the file's, as they are numbered."""
    if not reading.comments:
        return []
    is_titled = any(each.code is Code.TITLE for each in reading.findings)
    below = terms.last + 1 if reading.refusal else None  # there they go with the rows that could not be read
    comments, rows = [], 0
    for line in "".join(strict_text(reading, falling=terms is not reading.terms)).splitlines():
        if not line.startswith("#"):
            rows += 1
        elif SYNTHESIZED not in line and not (is_titled and _COLUMN_HEADS.fullmatch(line)):
            comments.append(Comment(terms.indices[rows] if rows < len(terms) else below, line))
    return comments


def carried_over(reading: Contents) -> list[Comment]:
    """Those of a file that is about to be extended, so that its last row will not stay the last."""
    following = reading.terms.last + 1
    return [Comment(following if above is None else above, text) for above, text in comments_in(reading, reading.terms)]


def with_comments(terms: Terms, comments: list[Comment]) -> Iterator[bytes]:
    """The b-file in pieces."""
    written = 0
    for above, text in (each for each in comments if each.is_kept(terms)):
        place = len(terms) if above is None else above - terms.first
        yield format_lines(terms.first + written, terms.values[written:place])
        yield f"{text}\n".encode("ascii")
        written = place
    yield format_lines(terms.first + written, terms.values[written:])
