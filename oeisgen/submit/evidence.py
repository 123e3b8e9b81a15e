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
    rows = [*sorted(claims.items()), *_past_its_own_range(plan)]
    width = max(len(str(span)) for span, _ in rows)
    yield from (f"n = {span!s:{width}}  {claim}" for span, claim in rows)
    if alone and plan.generator and (own := plan.generator.own_range()) and not own.bound and own.last < alone[-1].last:
        yield f"The demo in {plan.generator.definition.label} stops at n = {own.last}, and oeisgen has gone further."
    if alone and plan.generator and (fixed := plan.generator.definition.fixed):
        yield f"Taken on your word, as the table has it under `fixed`: {', '.join(f'`{text}`' for text in fixed)}."
    first = [(plan.generator.definition.label, plan.generator.interpreter())] if plan.generator else []
    for name, interpreter in (*first, *((each.by, each.interpreter) for each in plan.opinions if each.terms)):
        if interpreter:
            yield f"{name} was run by {interpreter}."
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


def unwitnessed(plan: Plan) -> list[Span]:
    """The generator's terms that are not published as they are, and that no sound witness has agreed on."""
    unsound = {each.by for each in plan.opinions if each.needs_a_witness}
    witnessed = [Span(first, last) for first, last, by in plan.result.independent if by not in unsound]
    # To take a term out of the entry is to say that another stands in its place.
    extra = (each.n for each in corrections(plan.result) if each.kind == "extra-term")
    removed = [Span(n, n) for n in extra if n is not None]
    published = [part for against in _PUBLISHED for span in _shared(plan, against) for part in span.without(removed)]
    return [part for span in plan.from_generator for part in span.without([*witnessed, *published])]


def _past_its_own_range(plan: Plan) -> Iterator[tuple[Span, str]]:
    """No witness takes this line away: a program may hold only within its bound, with nothing to show it."""
    if not (plan.generator and plan.from_generator and (own := plan.generator.own_range()) and own.bound):
        return
    published = [span for against in _PUBLISHED for span in _shared(plan, against)]
    new_on_trust = [] if plan.ours.generator_changed else spans_of(plan.terms, published)
    not_its_own = [part for span in plan.ours.maybe_copied for part in span.without(new_on_trust)]
    extent = "ends at" if own.has_ended else "was seen to give the same terms up to"
    claim = f"rest on {plan.generator.definition.label} with {own.bound} raised; as written it {extent} n = {own.last}"
    for span in plan.from_generator:
        yield from ((part, claim) for part in span.without([Span(plan.terms.first, own.last), *not_its_own]))


def _published(plan: Plan) -> _Claims:
    claims: _Claims = {}
    joined = list(filter(None, [plan.ours.joined]))
    for against, name in _PUBLISHED.items():
        moved = ", at another offset" if plan.result.shifts.get(against) else ""
        for span in _few([part for each in _shared(plan, against) for part in each.without(list(claims))]):
            computed = span.without([*joined, *plan.ours.maybe_copied])
            claims |= dict.fromkeys(span.without(span.without(joined)), f"are taken from {name}")
            claims |= dict.fromkeys(computed, f"agree with {name}{moved}")
            claims |= dict.fromkeys(
                span.without([*joined, *computed]), f"are taken from {name}, for all we know: they were not recomputed"
            )
    return claims


def _shared(plan: Plan, against: str) -> list[Span]:
    """Where `data` or `bfile` has the same terms as ours."""
    faults = (each.n for each in plan.differences(against) if each.kind in ("wrong-term", "missing-term"))
    disputed = [Span(n, n) for n in faults if n is not None]
    return [part for span in _extent(plan, against) for part in span.without(disputed)]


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
