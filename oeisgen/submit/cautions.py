"""The lines at the top of a sheet: what a person has to look at before putting their name on it."""

import re
from collections.abc import Iterator

from oeisgen.bfile import SYNTHESIZED
from oeisgen.bfile.doubts import doubts_about
from oeisgen.bfile.read import Reading
from oeisgen.oeis.entry import Entry
from oeisgen.support.span import listing
from oeisgen.verdict.claims import keyword_conflicts

from .evidence import has_unsettled_correction
from .fields import Fields
from .plan import Plan

MOVED_THE_OFFSET = "offset|re-?index|re-?number|indexing|indices|shift"
_CORRECTION = re.compile(
    "(?i)correct|insert|prepend|remov|delet|dropp|chang|adjust|adapt|fix|replac|revis|error|erroneous|wrong|missing|"
    + MOVED_THE_OFFSET
)


def dated_caution(entry: Entry) -> str:
    return f"The entry may have changed since {entry.as_of}, the date of the copy that was compared."


def cautions(plan: Plan, fields: Fields) -> Iterator[str]:
    """An indented line belongs to the one above it."""
    yield from _of_our_terms(plan)
    yield from sorted(plan.result.cautions, key=lambda line: not line.startswith("WARNING"))
    if plan.entry:
        yield from _of_the_entry(plan, plan.entry, fields)
    if plan.ours.trusted:
        why = "there is no generator" if not plan.ours.recheck else plan.ours.recheck.run.failure
        way = why or "--time allows more time, and --recompute all"
        yield f"NOTE: the terms for {listing(plan.ours.trusted)} were taken on trust, not recomputed: {way}."
    if plan.generator and (credit := plan.generator.credit()):
        yield f"NOTE: these terms come from {credit}. Give its author credit."


def _of_our_terms(plan: Plan) -> Iterator[str]:
    if plan.ours.ends_unsure:
        yield (
            f"WARNING: a({plan.ours.maybe_cut}) may be cut short, since {plan.ours.read_from} has no line end after "
            "it. Check that term."
        )
    yield from (f"WARNING: {doubt}" for doubt in doubts_about(plan.terms))
    yield from (f"WARNING: {caution}." for caution in (plan.generator.cautions() if plan.generator else []))


def _of_the_entry(plan: Plan, entry: Entry, fields: Fields) -> Iterator[str]:
    if has_unsettled_correction(plan):
        yield (
            "WARNING: these terms differ from the entry where no erratum is recorded, and no second generator has "
            "agreed. That may be your own bug. Check each difference independently before you submit."
        )
    yield from (f"WARNING: {conflict}." for conflict in keyword_conflicts(entry, plan.terms))
    if entry.as_of:
        yield f"NOTE: {dated_caution(entry)}"
    yield from (f"CHECK: {doubt}. Look at the new link line." for doubt in fields.credit_doubts)
    if any(each.kind != "range" for each in plan.result.differences):
        yield from _earlier_corrections(entry)
    if plan.uploads and isinstance(entry.bfile, Reading):
        yield from _comments(entry.bfile)


def _earlier_corrections(entry: Entry) -> Iterator[str]:
    if entry.extensions is None:
        yield "CHECK: the offline record lacks the entry's Extensions. Read them for earlier corrections."
    elif lines := list(filter(_CORRECTION.search, entry.extensions)):
        yield "CHECK: the entry has been corrected before. Make sure that you undo none of this:"
        yield from (f"  {line}" for line in lines)


def _comments(published: Reading) -> Iterator[str]:
    if comments := [text for _, text in published.comments if SYNTHESIZED not in text and text.strip("# ")]:
        yield "CHECK: the published b-file has these comments, and the new one does not. Copy any that still hold:"
        yield from (f"  {comment}" for comment in comments)
