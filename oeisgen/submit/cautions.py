"""The lines at the top of a sheet: what a person has to look at before putting their name on it."""

import re
from collections.abc import Iterator

from oeisgen.bfile import SYNTHESIZED
from oeisgen.bfile.doubts import doubts_about
from oeisgen.bfile.read import Contents
from oeisgen.oeis.entry import Entry
from oeisgen.support.digits import ADVISED_DIGITS
from oeisgen.support.span import listing
from oeisgen.verdict.claims import keyword_conflicts

from .evidence import has_unsettled_correction
from .fields import Fields
from .next_term import against_stated_bounds
from .old_links import removals_undone
from .plan import Plan

_TO_TRY_LIMITS = 60.0  # seconds, where neither `add` nor a build has done it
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
    yield from _own_comments(plan)
    if plan.search_note:
        yield f"NOTE: {plan.search_note}."
    if plan.uploads and plan.has_long_terms:
        yield f"NOTE: terms of more than {ADVISED_DIGITS} digits are kept, as far as the published b-file goes."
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
    if generator := plan.generator:
        yield from (f"WARNING: {caution}." for caution in generator.cautions())
        yield from (f"{each.level}: {each.text}." for each in generator.assumptions(plan.terms.last, _TO_TRY_LIMITS))


def _of_the_entry(plan: Plan, entry: Entry, fields: Fields) -> Iterator[str]:
    if has_unsettled_correction(plan):
        yield (
            "WARNING: these terms differ from the entry where no erratum is recorded, and no second generator has "
            "agreed. That may be your own bug. Check each difference independently before you submit."
        )
    yield from (f"WARNING: {conflict}." for conflict in keyword_conflicts(entry, plan.terms))
    yield from dict.fromkeys(against_stated_bounds(plan))
    for remark in removals_undone(plan):
        yield f'WARNING: this may put back terms that an editor removed. The old link says: "{remark}"'
    if entry.as_of:
        yield f"NOTE: {dated_caution(entry)}"
    yield from (f"CHECK: {doubt}. Look at the new link line." for doubt in fields.credit_doubts)
    if fields.link and entry.other_links:
        yield f"CHECK: the entry has {1 + len(entry.other_links)} links to its b-file. The new line replaces them all."
    if any(each.kind != "range" for each in plan.result.differences):
        yield from _earlier_corrections(entry)
    if plan.uploads and isinstance(entry.bfile, Contents):
        yield from _published_comments(entry.bfile, {each.text for each in plan.comments if each.is_kept(plan.terms)})


def _earlier_corrections(entry: Entry) -> Iterator[str]:
    if entry.extensions is None:
        yield "CHECK: the offline record lacks the entry's Extensions. Read them for earlier corrections."
    elif lines := list(filter(_CORRECTION.search, entry.extensions)):
        yield "CHECK: the entry has been corrected before. Make sure that you undo none of this:"
        yield from (f"  {line}" for line in lines)


def _own_comments(plan: Plan) -> Iterator[str]:
    if comments := [each for each in plan.comments if each.text.strip("# ")]:
        fate = "The b-file keeps them" if plan.uploads else "With no b-file to upload, the entry will lack them"
        yield f"CHECK: {plan.stored_in} has these comments. {fate}. Only proved terms belong in the OEIS:"
    for each in comments:
        place = "at the end" if each.above is None else f"at n = {each.above}"
        yield f"  {each.text}  [{place}{'' if each.is_kept(plan.terms) else ', which is left out'}]"


def _published_comments(published: Contents, kept: set[str]) -> Iterator[str]:
    lost = (text for _, text in published.comments if text not in kept)
    if comments := [text for text in lost if SYNTHESIZED not in text and text.strip("# ")]:
        yield "CHECK: the published b-file has these comments, and the new one does not. Copy any that still hold:"
        yield from (f"  {comment}" for comment in comments)
