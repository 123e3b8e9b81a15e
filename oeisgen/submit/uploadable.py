"""The terms to submit: read from a file, computed, or built; joined to the published ones, and cut to size."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from oeisgen.bfile import UPLOAD_BYTES
from oeisgen.bfile.read import Contents, read_whole
from oeisgen.bfile.terms import Terms
from oeisgen.errors import InputError
from oeisgen.our_terms.origin import OurTerms, TermList
from oeisgen.our_terms.supply import Needs, Supply

from .building import build
from .comments import Comment, carried_over, comments_in
from .cut import Cut, Reach
from .joining import joined
from .later_rows import read_up_to

_MOST_LINES = UPLOAD_BYTES // len("10000 0\n") + 10_000  # no upload can hold more


class Uploadable(NamedTuple):
    ours: OurTerms
    limit: str | None  # why no --n would give more, if none would
    comments: list[Comment]
    stored_in: Path | None  # the file that holds the terms


def uploadable(supply: Supply, last: int | None, needs: Needs, published: Terms | None, reach: Reach) -> Uploadable:
    """A file of later terms is joined to the `published` ones."""
    subject, path, cut = supply.subject, supply.path, Cut(supply.subject, supply.watcher, reach)
    comments: list[Comment] = []
    if path:
        reading = read_up_to(path, last)
        if subject.file or last is None or last <= reading.terms.last:
            if not subject.file:
                supply.watcher.notice(f"{subject.id}: using the stored b-file {path}; --recompute computes it anew.")
            return _read(supply, reading, last, needs, published, cut)
        comments = carried_over(reading)
    assert subject.definition and supply.generator
    wanted = min(subject.definition.last_index(last), subject.definition.offset + _MOST_LINES)
    if supply.generator.is_cheap:
        ours = supply.computed(wanted, reach.digits)
        cut.limit = ours.listed.why_no_more
        return Uploadable(_with(ours, cut(ours.terms)), cut.limit, [], None)
    made = _built(supply, wanted, needs, cut)
    return made._replace(comments=made.comments or comments)  # a build writes none


def _built(supply: Supply, wanted: int, needs: Needs, cut: Cut) -> Uploadable:
    supply, last, is_fresh = build(supply, wanted, cut.reach.digits)
    if last < wanted:
        cut.limit = "the build gave no more"
    assert supply.path
    reading = read_whole(supply.path)
    if is_fresh:
        return Uploadable(OurTerms(TermList(cut(reading.terms)), is_wanted_whole=True), cut.limit, [], supply.path)
    return _read(supply, reading, min(wanted, last), needs, None, cut)


def _read(
    supply: Supply, reading: Contents, last: int | None, needs: Needs, published: Terms | None, cut: Cut
) -> Uploadable:
    path, comments = supply.path, list[Comment]()
    assert path

    def shaped(terms: Terms) -> Terms:
        comments.extend(comments_in(reading, terms))
        cut.room -= sum(len(each.text) + 1 for each in comments)
        terms = _up_to(terms, last, path)
        return cut(joined(published, terms) if published else terms)

    ours = supply.read(needs, shaped, reading)
    terms = ours.terms
    if ours.joined:
        supply.watcher.notice(f"{supply.subject.id}: {path} is joined to the published terms, n = {ours.joined}.")
    if ours.ends_unsure and ours.has_working_generator:
        cut.limit = f"a({terms.last}) may be cut short in {path}, and was not recomputed; build --resume does that"
        terms = cut(terms.between(terms.first, terms.last - 1))
    return Uploadable(_with(ours, terms), cut.limit, comments, path)


def _with(ours: OurTerms, terms: Terms) -> OurTerms:
    """Being shorter than what is published is for the refusals to explain."""
    return replace(ours, listed=ours.listed._replace(terms=terms, why_no_more=None))


def _up_to(terms: Terms, last: int | None, path: Path) -> Terms:
    if last is not None and not terms.first <= last <= terms.last:
        raise InputError(f"{path} has n = {terms.span}, so --n {last} is outside it. Extend the file first.")
    terms = terms if last is None else terms.between(terms.first, last)
    for before, after in terms.gaps():
        raise InputError(f"{path}: index {after} follows {before}. A b-file has no gaps; fill it, or use --n {before}.")
    return terms
