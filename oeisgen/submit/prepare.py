"""From a subject to a plan that does no harm."""

from dataclasses import replace
from pathlib import Path

from oeisgen.bfile.terms import Terms
from oeisgen.checking.healing import verdict_from
from oeisgen.checking.second_opinion import consult
from oeisgen.checking.verify import needs_of
from oeisgen.errors import InputError
from oeisgen.oeis.entry import Entry, Source, Unavailable
from oeisgen.our_terms.supply import Supply
from oeisgen.registry.subject import Subject, stored_path
from oeisgen.verdict.overall import verdict_on
from oeisgen.verdict.result import Result

from .cut import published_reach
from .joining import published_terms
from .next_term import searched
from .plan import Plan
from .refusals import refuse_harm, refuse_unwitnessed, unchecked
from .sheet import paths_in
from .uploadable import Uploadable, uploadable


def refuse_overwriting(subject: Subject, folder: Path) -> None:
    """What is written may be cut short, so it never takes the place of the terms that it is made from."""
    for source in filter(None, (subject.file, stored_path(subject.id))):
        if source.exists() and any(path.exists() and path.samefile(source) for path in paths_in(folder, subject.id)):
            raise InputError(f"--out {folder} would write over {source}, which is an input. Choose another folder.")


def make_plan(supply: Supply, source: Source, last: int | None, force: bool) -> Plan:
    """The entry is asked for first, since the terms may take long."""
    subject = supply.subject

    made: list[tuple[object, Uploadable]] = []

    def ours_for(entry: Entry | None) -> Uploadable:
        """Made again only if a fresh copy of the entry asks for something else."""
        asked = needs_of(entry)._replace(lists=()), _to_join(subject, entry), published_reach(entry)
        if not made or made[-1][0] != asked:
            made.append((asked, uploadable(supply, last, *asked)))
        return made[-1][1]

    def verdict(fetched: Entry | Unavailable) -> Result:
        entry = _usable(subject.id, fetched)
        return verdict_on(subject, ours_for(entry).ours, entry, source.name)

    fetched, result = verdict_from(source, subject.id, verdict)
    entry = _usable(subject.id, fetched)
    ready = ours_for(entry)
    opinions = consult(supply, ready.ours, entry, result)
    plan = Plan(subject, entry, *ready, result, supply.generator, opinions)
    refuse_harm(plan, force)
    refuse_unwitnessed(plan)
    bound, note = searched(plan)
    return replace(plan, bound=bound, search_note=note)


def _to_join(subject: Subject, entry: Entry | None) -> Terms | None:
    """Nothing where the table has another offset than the entry: a file that starts later is then a correction."""
    if not (subject.file and entry) or (subject.definition and subject.definition.offset != entry.data.first):
        return None
    return published_terms(entry)


def _usable(a_number: str, fetched: Entry | Unavailable) -> Entry | None:
    """The entry with its b-file; None if the number is allocated to a new sequence."""
    if isinstance(fetched, Unavailable):
        if fetched.kind == "allocated":
            return None
        raise unchecked(a_number, str(fetched))
    if isinstance(fetched.bfile, Unavailable):
        raise unchecked(a_number, f"the b-file could not be had: {fetched.bfile}")
    return fetched
