"""An OEIS entry, the same whichever source it came from."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from oeisgen.bfile import SYNTHESIZED
from oeisgen.bfile.read import Reading, read_bytes
from oeisgen.bfile.rows import canonical
from oeisgen.bfile.terms import Terms
from oeisgen.errors import IncompleteError
from oeisgen.text import excerpt

from .link import Link, find_link


class Unavailable(IncompleteError):
    """An entry or a b-file could not be had. Failures of one `kind` in a row make a source give up."""

    def __init__(self, reason: str, kind: str = "unreadable") -> None:
        super().__init__(reason)
        self.kind = kind


class Unusable(Unavailable):
    """The source answered well, but the entry has nothing to compare with."""


class Digest(NamedTuple):
    """All that the export knows of a b-file."""

    sha256: str
    size: int


@dataclass(frozen=True)
class Entry:
    id: str
    data: Terms
    offset_position: int | None  # the offset's second number
    link: Link | None  # the entry has a b-file just if it links one
    bfile: Reading | Digest | Unavailable | None = None
    as_of: str | None = None  # the date of a copy; None for the OEIS itself


class Source:
    name = ""

    def entry(self, a_number: str) -> Entry:
        """The entry with its b-file. Raises `Unavailable`; a b-file's failure is in the entry instead."""
        raise NotImplementedError

    def preamble(self, a_numbers: list[str]) -> str:
        """What a user should know before these entries are fetched."""
        return ""


def make_entry(a_number: str, data: str, offset: str, keywords: str, links: Iterable[str]) -> Entry:
    """An entry from the fields that the JSON and the internal format share."""
    words = keywords.replace(" ", "").split(",")
    if "dead" in words:
        raise Unusable("the entry is dead: the OEIS keeps it only as a known mistake or a duplicate")
    if not data.strip():
        state = next((word for word in words if word in ("allocated", "recycled")), "empty")
        raise Unusable(f"the entry is {state}, and has no terms")
    terms = [term.strip() for term in data.strip().removesuffix(",").split(",")]
    for term in terms:
        if not re.fullmatch("-?[0-9]+", term):
            raise Unavailable(f"the entry's DATA has {excerpt(term)}, which is not an integer")
    numbers = re.fullmatch(r"\s*(-?[0-9]{1,100})\s*(?:,\s*(-?[0-9]{1,100})\s*)?", offset)
    if not numbers:
        raise Unavailable(f"the entry's offset {excerpt(offset)} cannot be read")
    return Entry(
        a_number,
        Terms.starting_at(int(numbers[1]), list(map(canonical, terms))),
        int(numbers[2]) if numbers[2] else None,
        find_link(a_number, links),
    )


def refuse_substitute(content: bytes) -> None:
    """Refuse what servers send in place of the thing that was asked for."""
    head = content[:2000].lstrip(b"\xef\xbb\xbf \t\r\n").lower()
    if head.startswith(b"you are crawling too fast"):
        raise Unavailable("the server is throttling us: it says that we are crawling too fast", "throttled")
    if head.startswith(b"<"):
        raise Unavailable("the server sent an HTML page in its place", "html")


def read_published(content: bytes, entry: Entry) -> Reading:
    """A published b-file. A line that cannot be read is the file's fault, if the rest is a b-file at all."""
    refuse_substitute(content)
    reading = read_bytes(content)
    if not reading.terms:
        raise Unavailable(
            f"it holds no terms: {excerpt(content.decode(errors='replace'))}" if content else "it is empty"
        )
    # People copy the header into real files, so it only counts on one that adds nothing to DATA.
    has_header = any(SYNTHESIZED in comment for _, comment in reading.comments)
    claimed = entry.link and entry.link.range == (reading.terms.first, reading.terms.last)
    if has_header and reading.terms.values == entry.data.values and not claimed:
        raise Unavailable("the server sent a file synthesized from DATA, not the one that the entry links")
    return reading
