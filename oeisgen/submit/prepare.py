"""From a subject to a plan that does no harm."""

from functools import cache
from pathlib import Path

from oeisgen.checking.healing import verdict_from
from oeisgen.checking.second_opinion import consult
from oeisgen.checking.verify import needs_of
from oeisgen.errors import InputError
from oeisgen.oeis.entry import Entry, Source, Unavailable
from oeisgen.our_terms.supply import Needs, Supply
from oeisgen.registry.subject import Subject, stored_path
from oeisgen.verdict.overall import verdict_on
from oeisgen.verdict.result import Result

from .plan import Plan
from .refusals import refuse_harm, unchecked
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

    @cache
    def ours(needs: Needs) -> Uploadable:
        return uploadable(supply, last, needs)

    def ours_for(entry: Entry | None) -> Uploadable:
        return ours(needs_of(entry)._replace(lists=()))

    def verdict(fetched: Entry | Unavailable) -> Result:
        entry = _usable(subject.id, fetched)
        return verdict_on(subject, ours_for(entry).ours, entry, source.name)

    fetched, result = verdict_from(source, subject.id, verdict)
    entry = _usable(subject.id, fetched)
    ready = ours_for(entry)
    plan = Plan(subject, entry, *ready, result, supply.generator, consult(supply, ready.ours, entry, result))
    refuse_harm(plan, force)
    return plan


def _usable(a_number: str, fetched: Entry | Unavailable) -> Entry | None:
    """The entry with its b-file; None if the number is allocated to a new sequence."""
    if isinstance(fetched, Unavailable):
        if fetched.kind == "allocated":
            return None
        raise unchecked(a_number, str(fetched))
    if isinstance(fetched.bfile, Unavailable):
        raise unchecked(a_number, f"the b-file could not be had: {fetched.bfile}")
    return fetched
