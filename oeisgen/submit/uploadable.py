"""Our terms, cut back to what the OEIS takes: short terms, a small file, whole rows."""

from bisect import bisect_right
from dataclasses import replace
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from oeisgen.bfile import UPLOAD_BYTES
from oeisgen.bfile.terms import Terms
from oeisgen.bfile.write import line_sizes
from oeisgen.errors import InputError
from oeisgen.our_terms.origin import OurTerms
from oeisgen.our_terms.supply import Needs, Supply
from oeisgen.support.digits import ADVISED_DIGITS, is_longer
from oeisgen.support.triangles import terms_in, whole_rows

_MOST_LINES = UPLOAD_BYTES // len("10000 0\n") + 10_000  # no upload can hold more


class Uploadable(NamedTuple):
    ours: OurTerms
    limit: str | None  # why no --n would give more, if none would


def uploadable(supply: Supply, last: int | None, needs: Needs) -> Uploadable:
    subject, path = supply.subject, supply.path
    limit = None

    def cut(terms: Terms) -> Terms:
        nonlocal limit
        count, limit = _within_limits(terms, limit)
        if not count:
            raise InputError(f"{subject.id}: there is no term to submit, as {limit}.")
        whole = terms_in(whole_rows(count)) if subject.definition and subject.definition.table else count
        if limit or whole < count:
            why = "a table ends on a whole row or antidiagonal" if whole < count else limit
            supply.watcher.notice(f"{subject.id}: the b-file stops at n = {terms.indices[whole - 1]}, as {why}.")
        return terms.between(terms.first, terms.indices[whole - 1])

    if path:
        if not subject.file:
            supply.watcher.notice(f"{subject.id}: taking the stored b-file {path}; --recompute computes afresh.")
        ours = supply.read(needs, lambda terms: cut(_up_to(terms, last, path)))
        terms = ours.terms
        if ours.ends_unsure and ours.has_working_generator:
            limit = f"a({terms.last}) may be cut short in {path}, and was not recomputed; build --resume does that"
            terms = cut(terms.between(terms.first, terms.last - 1))
    else:
        assert subject.definition
        offset = subject.definition.offset
        ours = supply.computed(min(subject.definition.last_index(last), offset + _MOST_LINES), ADVISED_DIGITS)
        limit = ours.listed.why_no_more
        terms = cut(ours.terms)
    # Being shorter than what is published is for the refusals to explain.
    return Uploadable(replace(ours, listed=ours.listed._replace(terms=terms, why_no_more=None)), limit)


def _within_limits(terms: Terms, limit: str | None) -> tuple[int, str | None]:
    count = next((i for i, term in enumerate(terms.values) if is_longer(term, ADVISED_DIGITS)), len(terms))
    if count < len(terms):
        limit = f"a({terms.indices[count]}) has more than {ADVISED_DIGITS} digits"
    sizes = list(accumulate(line_sizes(terms.indices, terms.values[:count])))
    if (fitting := bisect_right(sizes, UPLOAD_BYTES - 1)) < count:
        return fitting, f"more would pass the upload size of {UPLOAD_BYTES // 10**6} MB"
    return count, limit


def _up_to(terms: Terms, last: int | None, path: Path) -> Terms:
    if last is not None and not terms.first <= last <= terms.last:
        raise InputError(f"{path} has n = {terms.span}, so --n {last} is outside it. Extend the file first.")
    terms = terms if last is None else terms.between(terms.first, last)
    for before, after in terms.gaps():
        raise InputError(f"{path}: index {after} follows {before}. A b-file has no gaps; fill it, or use --n {before}.")
    return terms
