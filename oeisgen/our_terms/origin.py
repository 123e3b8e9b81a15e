"""Our terms, with what is known of each. Plain data: the verdict reads it, and computes nothing."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from oeisgen.bfile.read import Contents
from oeisgen.bfile.terms import Terms
from oeisgen.support.span import Span

NO_TERMS = Terms([], [])


class Origin(Enum):
    COMPUTED = "computed now"
    RECOMPUTED = "stored, and recomputed now"
    TRUSTED = "stored, and taken on trust"
    JOINED = "taken from the entry, and joined to the file's"


class TermList(NamedTuple):
    """Terms, and how to take a list that goes further than they do."""

    terms: Terms
    why_no_more: str | None = None  # None if being shorter is no fault
    ended: bool = False  # the sequence has no further term
    is_from_offset: bool = True  # False for a file, which may hold only later terms
    failure: str | None = None  # the generator's, if that is why there are no more


class Recheck(NamedTuple):
    """What the generator gives for terms that were read: a run upward, and some later ones."""

    run: TermList
    picked: Terms = NO_TERMS

    def covered(self, terms: Terms) -> list[Span]:
        """Which of these terms it has an answer for."""
        run = self.run.terms.between(terms.first, terms.last)
        picked = self.picked.between(run.last + 1 if run else terms.first, terms.last)
        return [*([Span(run.first, run.last)] if run else []), *(Span(n, n) for n in picked.indices)]


class Question(NamedTuple):
    """Terms to ask a second generator about, and the one before them if that is beyond doubt."""

    terms: Terms
    previous: str | None = None


class Opinion(NamedTuple):
    """The terms that a second generator gave in its time."""

    by: str
    terms: Terms
    why_no_more: str | None = None  # unless that is only the time
    knows_offset: bool = False  # it numbers its terms itself, so it can speak to a wrong offset
    interpreter: str = ""
    needs_a_witness: bool = False  # so it is none for a first generator that needs one too
    excuse: str | None = None  # why a difference may well be its own fault


def spans_of(terms: Terms, without: list[Span]) -> list[Span]:
    """The runs of indices that the terms have, less those parts."""
    gaps = [Span(before + 1, after - 1) for before, after in terms.gaps()]
    return Span(terms.first, terms.last).without([*gaps, *without])


@dataclass(frozen=True)
class OurTerms:
    listed: TermList
    read_from: Path | None = None  # None if they were computed now
    recheck: Recheck | None = None  # None if they were computed, or no generator was asked
    maybe_cut: int | None = None  # the index of a last term that the file may hold only the start of
    stored_beside: Contents | None = None  # the stored b-file, where these terms do not come from it
    notes: list[str] = field(default_factory=list)
    joined: Span | None = None  # the published terms that were put before those of a file
    generator_changed: bool = False  # since it made terms that stay on trust
    is_wanted_whole: bool = False  # they were asked for by their range, and not just to meet the published ones

    @property
    def terms(self) -> Terms:
        return self.listed.terms

    @property
    def own(self) -> Terms:
        """The terms without those that were taken from the entry."""
        return self.terms.between(self.joined.last + 1, self.terms.last) if self.joined else self.terms

    def origins(self) -> Iterator[tuple[Span, Origin]]:
        """A term that came out otherwise is listed as recomputed too; the verdict reports it."""
        if not self.terms:
            return
        if not self.read_from:
            yield Span(self.terms.first, self.terms.last), Origin.COMPUTED
            return
        if self.joined:
            yield self.joined, Origin.JOINED
        if own := self.own:
            recomputed = self.recheck.covered(own) if self.recheck else []
            yield from ((span, Origin.RECOMPUTED) for span in recomputed)
            yield from ((span, Origin.TRUSTED) for span in spans_of(own, recomputed))

    @property
    def trusted(self) -> list[Span]:
        return [span for span, origin in self.origins() if origin is Origin.TRUSTED]

    @property
    def maybe_copied(self) -> list[Span]:
        """Terms that the generator was asked for and did not give. Published ones may come from the entry."""
        return self.trusted if self.recheck else []

    @property
    def ends_unsure(self) -> bool:
        """Whether the last term may be cut short, and was not recomputed."""
        return any(span.last == self.maybe_cut for span in self.trusted)

    @property
    def has_working_generator(self) -> bool:
        return self.recheck is not None and not self.recheck.run.failure
