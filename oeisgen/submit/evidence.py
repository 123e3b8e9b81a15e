"""What each range of a submission's terms rests on."""

from collections.abc import Iterator
from itertools import pairwise

from oeisgen.our_terms.origin import spans_of
from oeisgen.support.span import Span
from oeisgen.verdict.published import corrections, in_dispute

from .other_programs import way_to_a_second
from .plan import Plan

_PUBLISHED = {"data": "DATA", "bfile": "the published b-file"}
_MOST_RANGES = 8  # for one published list; more say nothing that DIFFERENCES does not

_Claims = dict[Span, str]


def evidence(plan: Plan) -> Iterator[str]:
    claims = _published(plan)
    runs, spots = _witnessed(plan, list(claims))
    for span in spans_of(plan.terms, list(claims)):
        claims |= _agreeing(span, runs)
    alone = spans_of(plan.terms, list(claims))
    for span in alone:
        claims[span] = "; ".join([f"rest on {_maker(plan, span)} alone", *_spot_checks(span, spots)])
    width = max(len(str(span)) for span in claims)
    yield from (f"n = {span!s:{width}}  {claims[span]}" for span in sorted(claims))
    if alone and (command := way_to_a_second(plan)):
        yield f"The entry has another program. To compare with it: {command}"


def has_unsettled_correction(plan: Plan) -> bool:
    """Whether the entry would be corrected where no second generator has agreed."""
    for each in corrections(plan.result):
        assert plan.entry
        judges = {opinion.by for opinion in plan.opinions if opinion.knows_offset or each.kind != "offset"}
        agreed = [Span(first, last) for first, last, by in plan.result.independent if by in judges]
        if in_dispute(each, plan.terms, plan.entry).without(agreed):
            return True
    return False


def _published(plan: Plan) -> _Claims:
    claims: _Claims = {}
    copied = [*filter(None, [plan.ours.joined]), *(plan.ours.trusted if plan.ours.has_copied else [])]
    for against, name in _PUBLISHED.items():
        faults = (each.n for each in plan.differences(against) if each.kind in ("wrong-term", "missing-term"))
        disputed = [Span(n, n) for n in faults if n is not None]
        moved = ", at another offset" if plan.result.shifts.get(against) else ""
        shared = [part for span in _extent(plan, against) for part in span.without([*claims, *disputed])]
        for span in _few(shared):
            later = span.without(copied)
            claims |= dict.fromkeys(span.without(later), f"are taken from {name}")
            claims |= dict.fromkeys(later, f"agree with {name}{moved}")
    return claims


def _extent(plan: Plan, against: str) -> list[Span]:
    """Our indices of the terms that `data` or `bfile` has, up to any gap, past which its numbering is in doubt."""
    if not plan.entry:
        return []
    theirs = plan.entry.data if against == "data" else plan.entry.bfile_terms
    spans = spans_of(theirs, [])[:1] if theirs else list(filter(None, [plan.published]))
    moved = (Span(plan.result.new_index(against, first), plan.result.new_index(against, last)) for first, last in spans)
    return [Span(max(first, plan.terms.first), min(last, plan.terms.last)) for first, last in moved]


def _few(spans: list[Span]) -> list[Span]:
    """Leaving some out claims less than is known, which is safe."""
    return spans if len(spans) <= _MOST_RANGES else [spans[0], spans[-1]]


def _witnessed(plan: Plan, published: list[Span]) -> tuple[list[tuple[Span, str]], list[tuple[int, str]]]:
    """The runs of terms that each witness agreed on, and the single terms that it was asked for here and there."""
    firsts = {span.first for span in spans_of(plan.terms, published)}
    runs, spots = [], []
    for first, last, by in plan.result.independent:
        if first < last or first in firsts:
            runs.append((Span(first, last), by))
        else:
            spots.append((first, by))
    return runs, spots


def _agreeing(span: Span, runs: list[tuple[Span, str]]) -> _Claims:
    edges = {edge for run, _ in runs for edge in (run.first, run.last + 1) if span.first < edge <= span.last}
    return {
        Span(first, stop - 1): f"agree with {' and '.join(witnesses)}"
        for first, stop in pairwise([span.first, *sorted(edges), span.last + 1])
        if (witnesses := [by for run, by in runs if run.first <= first <= run.last])
    }


def _maker(plan: Plan, span: Span) -> str:
    """A named file's terms are the generator's only where that has recomputed them."""
    file, definition = plan.subject.file, plan.subject.definition
    return definition.label if definition and (not file or span.without(plan.ours.trusted) == [span]) else str(file)


def _spot_checks(span: Span, spots: list[tuple[int, str]]) -> Iterator[str]:
    inside = [(n, by) for n, by in spots if span.first <= n <= span.last]
    for witness in dict.fromkeys(by for _, by in inside):
        *others, last = (n for n, by in inside if by == witness)
        more = f"and {len(others)} other{'s' if len(others) > 1 else ''} agree" if others else "agrees"
        yield f"a({last}) {more} with {witness}"
