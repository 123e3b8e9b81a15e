"""What a submission would change in an entry, if there is one to make."""

from dataclasses import dataclass

from oeisgen.bfile.read import Reading
from oeisgen.bfile.terms import Terms
from oeisgen.errors import IncompleteError, RefusedError
from oeisgen.oeis.entry import Entry, Source, Unavailable
from oeisgen.subject import Subject
from oeisgen.tables import terms_in, whole_rows
from oeisgen.verdict.compare import is_renumbered
from oeisgen.verdict.judge import judge_entry
from oeisgen.verdict.ours import Ours
from oeisgen.verdict.report import describe
from oeisgen.verdict.result import Difference, Result, met_published_terms
from oeisgen.verdict.verify import Verifier
from oeisgen.watcher import Watcher

from .candidate import Candidate, candidate


@dataclass(frozen=True)
class Plan:
    subject: Subject
    entry: Entry
    ours: Candidate
    result: Result

    @property
    def published(self) -> tuple[int, int] | None:
        """The range of the b-file that the entry has."""
        return self.result.bfile_range

    @property
    def terms(self) -> Terms:
        return self.ours.terms

    def differences(self, against: str) -> list[Difference]:
        return [each for each in self.result.differences if each.against == against]

    def renumbering(self, against: str) -> int:
        """What we add to the published indices: 0, unless they are right terms under a wrong offset."""
        theirs = self.entry.data
        if against == "bfile" and isinstance(self.entry.bfile, Reading):
            theirs = self.entry.bfile.terms
        return self.terms.first - theirs.first if is_renumbered(theirs, self.terms) else 0

    @property
    def uploads(self) -> bool:
        return self.published != (self.terms.first, self.terms.last) or bool(self.differences("bfile"))

    @property
    def changes_anything(self) -> bool:
        return self.uploads or bool(self.result.differences)

    @property
    def unconfirmed(self) -> bool:
        """Whether we contradict the entry where no erratum is on record."""
        return self.result.status == "mismatch"


def make_plan(subject: Subject, source: Source, last: int | None, recompute: bool, watcher: Watcher) -> Plan:
    ours = candidate(subject, last, recompute, watcher)
    try:
        entry = source.entry(subject.id)
    except Unavailable as error:
        raise _unchecked(subject, str(error)) from error
    if isinstance(entry.bfile, Unavailable):
        raise _unchecked(subject, f"the b-file could not be had: {entry.bfile}")

    result = Result(subject.id, source.name, str(ours.read_from) if ours.read_from else None)
    if subject.file:
        Verifier(source, recompute=recompute, watcher=watcher).judge_file(result, subject, ours.terms, entry)
    else:
        assert subject.definition
        judge_entry(result, entry, Ours(ours.terms, None), subject.definition.errata)

    plan = Plan(subject, entry, ours, result)
    for difference in plan.differences("local"):
        raise RefusedError(
            f"{describe(difference, result)}. The file contradicts the generator, which may be your own bug; "
            "nothing is prepared from it."
        )
    _refuse_shorter(plan)
    if result.status == "unchecked":
        raise _unchecked(subject, "; ".join(result.unchecked))
    if entry.link and entry.link.text is None and plan.uploads:
        raise IncompleteError(
            f"{subject.id} has a b-file, and the offline record does not hold its makers' credits, which a "
            "replacement must keep. Use --source live or export."
        )
    if result.digest_confirmed is False:
        raise _unchecked(
            subject, "this source has only the b-file's digest, which our lines do not give; use --source live"
        )
    return plan


def _unchecked(subject: Subject, why: str) -> IncompleteError:
    return IncompleteError(f"{subject.id} could not be checked, so nothing is prepared: {why}.")


def _refuse_shorter(plan: Plan) -> None:
    """A b-file may not lose terms that are published, in a b-file or in DATA."""
    terms, data, definition = plan.terms, plan.entry.data, plan.subject.definition
    if not met_published_terms(plan.result):
        return  # nothing in common, which is `unchecked`
    ours = f"{plan.subject.id}: ours has n = {terms.span}"
    if terms.first > data.first + plan.renumbering("data"):
        raise RefusedError(f"{ours}, and lacks the first terms of DATA. A b-file starts at n = {data.first}.")
    for name, against, span in (
        ("the published b-file", "bfile", plan.published),
        ("DATA", "data", (data.first, data.last)),
    ):
        if span is None or (needed := span[1] + plan.renumbering(against)) <= terms.last:
            continue
        if definition and definition.table:
            needed = terms.first + terms_in(whole_rows(needed - terms.first) + 1) - 1
        advice = f"It takes --n {needed} or more"
        if plan.ours.limit:
            advice = f"No --n would do, as {plan.ours.limit}"
        elif plan.ours.read_from:
            advice += f", and as many terms in {plan.ours.read_from}"
        elif definition and definition.end is not None and definition.end < needed:
            advice = f"No --n would do, as the sequence ends at n = {definition.end}"
        raise RefusedError(f"{ours}, and {name} is longer, with n = {span[0]}..{span[1]}. {advice}.")
