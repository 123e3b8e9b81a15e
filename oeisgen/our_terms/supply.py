"""The one rule for where our terms come from, and how far they are believed.

A cheap generator's are always computed. A user's may have cost days, so a stored b-file is taken in their place, and
rechecked for a few seconds. A file that is named is recomputed in full, unless a stored b-file shows that to be dear.
"""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from oeisgen.bfile.falling import FALLING_NOTE, in_sequence_order
from oeisgen.bfile.read import Contents, read_file, read_whole
from oeisgen.bfile.terms import Terms
from oeisgen.bfile.write import line_sizes
from oeisgen.errors import IncompleteError, NoSuchTermError
from oeisgen.generators import generator_for
from oeisgen.generators.interface import Generator, Request, Stop
from oeisgen.registry.subject import Subject, stored_path
from oeisgen.support.deadline import Deadline
from oeisgen.support.span import Span
from oeisgen.support.watcher import SILENT, Watcher

from .by_index import is_reachable
from .origin import NO_TERMS, OurTerms, Recheck, TermList
from .provenance import has_changed
from .recheck import SECONDS, digits_to_compare, plausible_last, recheck
from .run import Run

_SLACK = 100  # cheap terms past the published ones, to recognise a list that has dropped some
_SECONDS_PAST_THE_END = 1.0


class Needs(NamedTuple):
    """What our terms are to be compared with."""

    lists: tuple[Terms, ...] = ()
    digest_size: int = 0  # the bytes of a b-file of which only the digest is known
    digest_last: int | None = None  # where that file is said to end
    offset: int | None = None
    is_said_to_end: bool = False  # so that one more term would be news


@dataclass(frozen=True)
class Supply:
    """Terms for one subject. `seconds` bounds the computing, and takes the place of the usual time for a recheck."""

    subject: Subject
    generator: Generator | None
    recompute: bool = False
    seconds: float | None = None
    watcher: Watcher = SILENT
    folder: Path | None = None  # of the stored b-file, if it is not the usual one

    @classmethod
    def of(
        cls, subject: Subject, recompute: bool = False, seconds: float | None = None, watcher: Watcher = SILENT
    ) -> "Supply":
        generator = generator_for(subject.definition, watcher) if subject.definition else None
        return cls(subject, generator, recompute, seconds, watcher)

    @property
    def path(self) -> Path | None:
        """The file that the terms are read from; None if they are computed."""
        return self.subject.file or (self._stored if self._spares_computing else None)

    def to_compare(self, needs: Needs) -> OurTerms:
        """Enough terms to compare with all that is needed, and with the stored b-file."""
        if self.path:
            return self.read(needs)
        assert self.generator
        stored = read_file(self._stored) if self._stored.exists() else None
        lists = (*needs.lists, *([stored.terms] if stored and stored.terms else []))
        listed = self._compute(needs._replace(lists=lists)) if lists else TermList(NO_TERMS)
        return OurTerms(listed, stored_beside=stored)

    def computed(self, last: int, max_digits: int) -> OurTerms:
        """The terms up to `last`. A failure of the generator is raised."""
        assert self.generator
        offset = self.generator.definition.offset
        run = Run(self.generator, Request(offset, last, max_digits), Deadline(self.seconds), self.watcher)
        terms = Terms.starting_at(offset, run.texts())
        return OurTerms(
            TermList(terms, run.why_stopped() if run.stop else None, run.stop is Stop.END), is_wanted_whole=True
        )

    def read(
        self, needs: Needs | None, cut: Callable[[Terms], Terms] | None = None, reading: Contents | None = None
    ) -> OurTerms:
        """The terms of `path`, after `cut`, which may also put published ones before them.

        With no `needs`, the generator is not asked about them.
        """
        path, definition = self.path, self.subject.definition
        assert path
        reading = reading or read_whole(path)
        offset = definition.offset if definition else needs.offset if needs else None
        terms = in_sequence_order(reading, offset)
        notes = [f"{path} {FALLING_NOTE}"] * (terms is not reading.terms)
        maybe_cut = (
            reading.maybe_cut if terms is reading.terms else terms.last if reading.maybe_cut is not None else None
        )
        first, terms = terms.first, cut(terms) if cut else terms
        joined = Span(terms.first, min(first - 1, terms.last)) if terms.first < first else None
        listed = TermList(terms, is_from_offset=False)
        if not self.subject.file:
            notes.append(f"took the stored b-file {path}, n = {terms.span}; --recompute computes afresh")
            listed = TermList(terms, f"the stored b-file ends at n = {terms.last}; extend it with build --resume")
        ours = OurTerms(listed, path, maybe_cut=maybe_cut, notes=notes, joined=joined)
        if needs is None or not self.generator or not ours.own:
            return ours
        checked = self._recheck(ours.own, needs, terms.at(first - 1))
        ours = replace(ours, recheck=checked, stored_beside=self._stored_beside(path))
        return replace(ours, generator_changed=self._trusts_older_terms(ours))

    @property
    def _stored(self) -> Path:
        usual = stored_path(self.subject.id)
        return self.folder / usual.name if self.folder else usual

    @property
    def _spares_computing(self) -> bool:
        return bool(self.generator and not self.generator.is_cheap and not self.recompute and self._stored.exists())

    def _stored_beside(self, path: Path) -> Contents | None:
        return read_whole(self._stored) if self._spares_computing and not path.samefile(self._stored) else None

    def _trusts_older_terms(self, ours: OurTerms) -> bool:
        """Whether some that stay on trust are the stored b-file's, from a generator that has changed since."""
        stored = ours.stored_beside.terms if ours.stored_beside else ours.terms
        if not (self.generator and self._spares_computing and any(stored.between(*span) for span in ours.trusted)):
            return False
        return has_changed(self.generator, self._stored)

    def _recheck(self, terms: Terms, needs: Needs, previous: str | None) -> Recheck:
        """After a `previous` term, which is published, the generator need not start over."""
        assert self.generator
        if self._spares_computing:
            return recheck(self.generator, terms, self.seconds or SECONDS, watcher=self.watcher, previous=previous)
        if previous is None and terms.first <= self.generator.definition.offset + 1000:
            return Recheck(self._compute(needs._replace(lists=(terms,), is_said_to_end=False)))
        if not is_reachable(self.generator, terms.first):
            return Recheck(TermList(NO_TERMS))
        last = plausible_last(terms, terms.first)
        return Recheck(self._run(Request(terms.first, last, digits_to_compare([terms]), previous=previous), last, 0))

    def _compute(self, needs: Needs) -> TermList:
        assert self.generator
        definition, is_cheap = self.generator.definition, self.generator.is_cheap
        offset = definition.offset
        # A misnumbered list is compared in order, so it takes as many terms as it has.
        longest = max(max(plausible_last(each, offset), offset + len(each) - 1) for each in needs.lists)
        # A user's next term may take days, so only those are added that recorded errata are known to pull in.
        dropped = sum(erratum.published is None for erratum in definition.errata)
        enough = longest + (_SLACK if is_cheap else dropped)
        last = enough + needs.is_said_to_end
        if needs.digest_size:
            most = offset + needs.digest_size // len("0 0\n")
            last = max(last, most if is_cheap or needs.digest_last is None else min(most, needs.digest_last))
        max_digits = max(digits_to_compare(list(needs.lists)), needs.digest_size)
        return self._run(Request(offset, last, max_digits), enough, needs.digest_size, needs.is_said_to_end)

    def _run(self, request: Request, enough: int, size: int, tries_one_more: bool = False) -> TermList:
        """Terms up to the request's last, but past `enough` only until their lines fill `size` bytes."""
        assert self.generator
        run = Run(self.generator, request, Deadline(self.seconds), self.watcher)
        values: list[str] = []
        failure, overtime = None, None
        try:
            with closing(iter(run)) as batches:
                for batch in batches:
                    values += map(str, batch)
                    if size > 0:
                        size -= sum(line_sizes(range(run.next - len(batch), run.next), batch))
                    if size <= 0 and run.next > enough:
                        overtime = overtime or Deadline(_SECONDS_PAST_THE_END * tries_one_more)
                        if overtime.has_passed():
                            break
        except (IncompleteError, NoSuchTermError) as error:
            failure = None if overtime else str(error).rstrip(".")
        why = run.why_stopped() if run.stop else "the terms were not computed that far"
        terms = Terms.starting_at(request.start, values)
        return TermList(terms, "the generator failed" if failure else why, run.stop is Stop.END, True, failure)
