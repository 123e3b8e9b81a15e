"""Verifying a registered sequence, or a contributor's file."""

from oeisgen.bfile.read import read_file, read_terms
from oeisgen.bfile.terms import Terms
from oeisgen.compute.single import STEP_LIMIT
from oeisgen.oeis.entry import Digest, Entry, Source, Unavailable
from oeisgen.registry import Definition
from oeisgen.subject import Subject, stored_path, uses_stored
from oeisgen.watcher import SILENT, Watcher

from .compare import compare
from .judge import judge_entry, judge_gaps, judge_reading, judge_terms
from .ours import Ours, compute_beside, compute_for
from .result import Compared, Difference, Result, met_published_terms


class Verifier:
    def __init__(
        self, source: Source, *, recompute: bool = False, seconds: float | None = None, watcher: Watcher = SILENT
    ) -> None:
        self._source = source
        self._recompute = recompute
        self._seconds = seconds
        self._watcher = watcher

    def verify(self, subject: Subject) -> Result:
        terms = read_terms(subject.file) if subject.file else None
        result = Result(subject.id, self._source.name, str(subject.file) if subject.file else None)
        try:
            entry = self._source.entry(subject.id)
        except Unavailable as error:
            result.unchecked.append(str(error))
            entry = None
        if terms:
            self.judge_file(result, subject, terms, entry)
        else:
            assert subject.definition
            self._judge_sequence(result, subject.definition, entry)
        return result

    def _judge_sequence(self, result: Result, definition: Definition, entry: Entry | None) -> None:
        path = stored_path(definition.id)
        if uses_stored(definition, self._recompute):
            ours = self._stored(result, definition)
            judge_gaps(result, "local", ours.terms)
        else:
            local = read_file(path) if path.exists() else None
            if not entry and not local:
                return
            ours = self._computed(result, definition, entry, [local.terms] if local and local.terms else [])
            if local:
                judge_reading(result, "local", local, ours)
        if entry:
            judge_entry(result, entry, ours, definition.errata)

    def judge_file(self, result: Result, subject: Subject, terms: Terms, entry: Entry | None) -> None:
        """Compare a file's terms with the entry, and with the generator if there is one."""
        judge_gaps(result, "local", terms)
        definition = subject.definition
        reference = self._judge_by_generator(result, subject, terms, entry) if definition else None
        if not entry:
            return
        agrees = not result.differences
        judge_entry(
            result, entry, Ours(terms, None), definition.errata if definition else (), reference if agrees else None
        )
        published = f"DATA has n = {entry.data.span}"
        if result.bfile_range:
            published = "the published b-file has n = {}..{}".format(*result.bfile_range)
        result.notes.insert(0, f"the file has n = {terms.span}; {published}")
        if not met_published_terms(result):
            result.unchecked.append("the file has no index in common with what is published")

    def _judge_by_generator(self, result: Result, subject: Subject, terms: Terms, entry: Entry | None) -> Terms | None:
        """Give the generator's terms, if they cover the file's."""
        definition = subject.definition
        assert definition and subject.file
        if uses_stored(definition, self._recompute):
            if subject.file.samefile(stored_path(definition.id)):
                result.notes.append("this is the stored b-file; --recompute compares it with the generator")
                return None
            ours = self._stored(result, definition)._replace(why_no_more=None)
        elif terms.first <= definition.offset + 1000:
            with_digest = entry if entry and isinstance(entry.bfile, Digest) else None
            ours = self._computed(result, definition, with_digest, [terms])
        elif definition.term or terms.first <= STEP_LIMIT:
            ours = Ours(
                compute_beside(definition, terms, self._seconds, self._watcher).between(terms.first, terms.last), None
            )
        else:
            return None
        if entry and terms.first > entry.data.last and terms.first > definition.offset:
            # Whether later terms lack their beginning is for the entry to say.
            differences, shared, _ = compare("local", terms, ours.terms.between(terms.first, terms.last))
            result.differences += differences
            result.compared += [Compared("local", *shared)] if shared else []
        else:
            judge_terms(result, "local", terms, ours)
        return ours.terms if ours.terms and ours.terms.last >= terms.last else None

    def _stored(self, result: Result, definition: Definition) -> Ours:
        path = stored_path(definition.id)
        terms = read_terms(path)
        if terms.first != definition.offset:
            offset = definition.offset
            result.differences.append(Difference("local", "offset", offset, str(terms.first), str(offset)))
        result.notes.append(f"took the stored b-file {path}, n = {terms.span}; --recompute computes afresh")
        return Ours(terms, f"the stored b-file ends at n = {terms.last}; extend it with build --resume")

    def _computed(self, result: Result, definition: Definition, entry: Entry | None, others: list[Terms]) -> Ours:
        ours = compute_for(definition, entry, others, self._seconds, self._watcher)
        if ours.failure:
            result.unchecked.append(ours.failure)
        return ours
