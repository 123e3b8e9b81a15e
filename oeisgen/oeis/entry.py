"""An OEIS entry, the same whichever source it came from."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from oeisgen.bfile import SYNTHESIZED
from oeisgen.bfile.falling import in_sequence_order
from oeisgen.bfile.read import Contents, read_bytes
from oeisgen.bfile.rows import canonical
from oeisgen.bfile.terms import Terms
from oeisgen.errors import IncompleteError
from oeisgen.support.text import excerpt

from .link import Link, find_link
from .signature import find_signature

_FEWEST_BARE = 3  # a lone number is more likely a server's status than terms that lack their indices


class Unavailable(IncompleteError):
    """An entry or a b-file could not be had. Failures of one `kind` in a row make a source give up."""

    def __init__(self, reason: str, kind: str = "unreadable") -> None:
        super().__init__(reason)
        self.kind = kind


class Unusable(Unavailable):
    """The source answered well, but the entry has nothing to compare with. Its `kind` says why, like `dead`."""


class NoSuchEntry(Unavailable):
    """The source has no entry of this number."""


@contextmanager
def as_no_such_entry() -> Iterator[None]:
    """Tell a missing entry from a missing b-file, which is a fault."""
    try:
        yield
    except Unavailable as error:
        if error.kind == "missing":
            raise NoSuchEntry(str(error), error.kind) from error
        raise


class Digest(NamedTuple):
    """All that the export knows of a b-file."""

    sha256: str
    size: int


@dataclass(frozen=True)
class Entry:
    id: str
    data: Terms
    offset_position: int | None  # the offset's second number
    keywords: tuple[str, ...]
    link: Link | None  # the entry has a b-file just if it links one
    bfile: Contents | Digest | Unavailable | None = None
    as_of: str | None = None  # the date of a copy; None for the OEIS itself
    extensions: tuple[str, ...] | None = None  # None where the source does not hold them
    program_lines: tuple[str, ...] = ()
    author: str = ""
    signature: tuple[int, ...] = ()  # of the linear recurrence that it claims
    other_links: tuple[Link, ...] = ()  # to its b-file too
    comments: tuple[str, ...] = ()
    mathematica_lines: tuple[str, ...] = ()

    @property
    def bfile_terms(self) -> Terms | None:
        """The published b-file's terms, where the source gave the file itself."""
        return in_sequence_order(self.bfile, self.data.first) if isinstance(self.bfile, Contents) else None

    @property
    def is_full(self) -> bool:
        """Whether the sequence is said to be finite, with every term published."""
        return "fini" in self.keywords and "full" in self.keywords


class Source:
    name = ""
    on_network = False

    def entry(self, a_number: str, *, with_bfile: bool = True) -> Entry:
        """Raises `Unavailable`; a b-file's failure is in the entry instead."""
        raise NotImplementedError

    def forget(self, entry: Entry, parts: set[str]) -> bool:
        """Have `data` or `bfile` of the latest entry fetched anew, and say whether either had come from the cache."""
        return False

    def expect_missing(self) -> None:
        """From now on, a number that has no entry is no sign that the source is failing."""

    def preamble(self, a_numbers: Sequence[str]) -> str:
        """What a user should know before these entries are fetched."""
        return ""


class Fields(NamedTuple):
    """What the JSON and the internal format share."""

    data: str
    offset: str
    keywords: str
    author: str
    links: list[str]
    extensions: list[str]
    programs: list[str]
    comments: list[str]
    mathematica: list[str]


def make_entry(a_number: str, fields: Fields) -> Entry:
    data, offset = fields.data, fields.offset
    keywords = tuple(fields.keywords.replace(" ", "").split(","))
    if "dead" in keywords:
        raise Unusable("the entry is dead: the OEIS keeps it only as a known mistake or a duplicate", "dead")
    if not data.strip():
        state = next((word for word in keywords if word in ("allocated", "recycled")), "empty")
        raise Unusable(f"the entry is {state}, and has no terms", state)
    terms = [term.strip() for term in data.strip().removesuffix(",").split(",")]
    for term in terms:
        if not re.fullmatch("-?[0-9]+", term):
            raise Unavailable(f"the entry's DATA has {excerpt(term)}, which is not an integer")
    numbers = re.fullmatch(r"\s*(-?[0-9]{1,100})\s*(?:,\s*(-?[0-9]{1,100})\s*)?", offset)
    if not numbers:
        raise Unavailable(f"the entry's offset {excerpt(offset)} cannot be read")
    links = list(filter(None, (find_link(a_number, [line], int(numbers[1])) for line in fields.links)))
    return Entry(
        a_number,
        Terms.starting_at(int(numbers[1]), list(map(canonical, terms))),
        int(numbers[2]) if numbers[2] else None,
        keywords,
        links[0] if links else None,
        extensions=tuple(fields.extensions),
        program_lines=tuple(fields.programs),
        author=fields.author,
        signature=find_signature(fields.links),
        other_links=tuple(links[1:]),
        comments=tuple(fields.comments),
        mathematica_lines=tuple(fields.mathematica),
    )


def refuse_substitute(content: bytes) -> None:
    """Refuse what servers send in place of the thing that was asked for."""
    head = content[:2000].lstrip(b"\xef\xbb\xbf \t\r\n").lower()
    if head.startswith(b"you are crawling too fast"):
        raise Unavailable("the server is throttling us: it says that we are crawling too fast", "throttled")
    if head.startswith(b"<"):
        raise Unavailable("the server sent an HTML page in its place", "html")


def read_published(content: bytes, entry: Entry) -> Contents:
    """A published b-file. A line that cannot be read is the file's fault, if the rest is a b-file at all."""
    refuse_substitute(content)
    reading = read_bytes(content)
    if not reading.terms and len((bare := read_bytes(content, entry.data.first)).terms) >= _FEWEST_BARE:
        reading = bare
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
