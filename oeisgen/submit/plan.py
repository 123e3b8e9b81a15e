"""What a submission would change in an entry."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from pathlib import Path

from oeisgen.bfile.terms import Terms
from oeisgen.generators.interface import Generator
from oeisgen.oeis.entry import Entry
from oeisgen.our_terms.origin import Opinion, OurTerms
from oeisgen.registry.definition import DATA_LENGTH
from oeisgen.registry.subject import Subject, stored_path
from oeisgen.support.digits import ADVISED_DIGITS, is_longer
from oeisgen.support.span import Span
from oeisgen.support.triangles import terms_in, whole_rows
from oeisgen.verdict.result import Difference, Result

from .comments import Comment


@dataclass(frozen=True)
class Plan:
    subject: Subject
    entry: Entry | None  # None for a number that is allocated, and has no terms yet
    ours: OurTerms
    limit: str | None  # why no --n would give more terms, if none would
    comments: list[Comment]
    stored_in: Path | None  # the file that holds the terms; None if they are quickly made again
    result: Result
    generator: Generator | None
    opinions: list[Opinion]
    bound: str | None = None  # like "a(6) > 1843, if it exists", to paste as a comment
    search_note: str | None = None  # what a search that has stopped has shown, even if that is no such bound

    @property
    def published(self) -> Span | None:
        """The range of the b-file that the entry has."""
        return self.result.bfile_range

    @property
    def terms(self) -> Terms:
        return self.ours.terms

    @property
    def keywords(self) -> tuple[str, ...]:
        return self.entry.keywords if self.entry else ()

    @property
    def is_triangle(self) -> bool:
        """Whether the terms make rows or antidiagonals of 1, 2, 3, ... terms."""
        return "tabl" in self.keywords or bool(self.subject.definition and self.subject.definition.table)

    @property
    def is_complete(self) -> bool:
        """A generator that merely stops proves nothing, so it takes both the entry's word and the table's."""
        definition = self.subject.definition
        return "fini" in self.keywords and definition is not None and definition.end == self.terms.last

    @property
    def has_long_terms(self) -> bool:
        return any(is_longer(term, ADVISED_DIGITS) for term in self.terms.values)

    @property
    def from_generator(self) -> list[Span]:
        """A named file's terms are the generator's only where that has recomputed them, or has stored them itself."""
        own, file, beside = self.ours.own, self.subject.file, self.ours.stored_beside
        if not (self.generator and own):
            return []
        stored = stored_path(self.subject.id)
        is_stored = not file or (stored.exists() and file.samefile(stored))
        built = [Span(beside.terms.first, beside.terms.last)] if beside and beside.terms else []
        foreign = [] if is_stored else [part for span in self.ours.trusted for part in span.without(built)]
        return Span(own.first, own.last).without(foreign)

    def differences(self, against: str) -> list[Difference]:
        return [each for each in self.result.differences if each.against == against]

    def last_of(self, against: str) -> int:
        """Our index of the last term that `data` or `bfile` has; one before our first if it has none."""
        theirs = self.published if against == "bfile" else self.entry and self.entry.data
        return self.result.new_index(against, theirs.last) if theirs else self.terms.first - 1

    @cached_property
    def data_length(self) -> int:
        """How many terms DATA is to have: all that it has, and more only to show terms that are published nowhere."""
        kept = self.last_of("data") - self.terms.first + 1
        ends = list(accumulate(len(term) + len(", ") for term in self.terms.values[:DATA_LENGTH]))
        fitting = bisect_right(ends, DATA_LENGTH + len(", "))
        if self.is_triangle:
            fitting = terms_in(whole_rows(fitting))
        shows_new_terms = self.terms.first + fitting - 1 > self.last_of("bfile")
        # DATA is to end with a whole row, and where an irregular table's rows end is not known.
        return max(kept, fitting if shows_new_terms and "tabf" not in self.keywords else 0, 1)

    @property
    def uploads(self) -> bool:
        if not self.published:
            return len(self.terms) > self.data_length
        return self.published != (self.terms.first, self.terms.last) or bool(self.differences("bfile"))

    @property
    def extends_data(self) -> bool:
        return self.terms.first + self.data_length - 1 > self.last_of("data")

    @property
    def changes_anything(self) -> bool:
        return self.uploads or self.extends_data or bool(self.result.differences or self.bound)
