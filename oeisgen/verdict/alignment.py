"""Which term of one list answers to which of another, allowing for misnumbering and for recorded errata."""

from collections.abc import Sequence
from typing import NamedTuple

from oeisgen.bfile.terms import Terms
from oeisgen.registry import Erratum

from .cheapest_edits import SHIFT, WRONG, cheapest_edits
from .result import Difference


class Alignment(NamedTuple):
    differences: list[Difference]
    shared: tuple[int, int] | None  # the first and last of their indices that were compared
    mended: list[Erratum]  # recorded, but no longer so
    shift: int = 0  # what must be added to their first index, where their terms were matched in order

    @property
    def cost(self) -> int:
        return sum(WRONG if each.kind == "wrong-term" else SHIFT for each in self.differences if not each.recorded)


def align(against: str, theirs: Terms, ours: Terms, errata: Sequence[Erratum] = ()) -> Alignment:
    """Compare the terms. Offsets and gaps are the caller's to report."""
    if not theirs or not ours:
        return Alignment([], None, [])
    errata = [erratum for erratum in errata if erratum.against == against and _applies(erratum, theirs, ours)]
    options = [_in_order(against, theirs, ours, errata)]
    if errata and options[0].cost:
        plain = _in_order(against, theirs, ours, [])
        faulty = {difference.n for difference in plain.differences}
        options.append(plain._replace(mended=[erratum for erratum in errata if erratum.n not in faulty]))
    if theirs.first != ours.first or not (theirs.consecutive and ours.consecutive):
        # Either the indices are right and terms are absent, or the terms are right and misnumbered.
        by_index = _by_index(against, theirs, ours)
        if not by_index.shared and (options[0].cost or min(len(theirs), len(ours)) < 3):
            return by_index
        # Matching by index leaves the first terms of one list over. Where it is not exact, that counts as a shift.
        left_over = SHIFT if by_index.cost and theirs.first != ours.first else 0
        if by_index.shared and by_index.cost + left_over <= min(option.cost for option in options):
            return by_index
    return min(options, key=lambda option: option.cost)


def _applies(erratum: Erratum, theirs: Terms, ours: Terms) -> bool:
    """A record speaks only where both lists reach, and only while we still compute what it says we do."""
    term = ours.between(erratum.n, erratum.n).values
    return bool(term) and erratum.n <= theirs.last and erratum.computed in (None, term[0])


def _in_order(against: str, theirs: Terms, ours: Terms, errata: list[Erratum]) -> Alignment:
    """Their terms in order, against ours as the errata say that the entry has them."""
    expected, places = _with_errata(ours, errata)
    edits, covered = cheapest_edits(theirs.values, expected)
    standing = {erratum.n: erratum for erratum in errata}
    differences, mended = [], []
    for kind, i, j in edits:
        n, published, computed = ours.indices[places[j]], theirs.values[i], ours.values[places[j]]
        if kind != "extra-term" and n in standing and None not in standing[n]:
            erratum = standing.pop(n)
            if kind == "wrong-term" and published == computed:
                mended.append(erratum)
                continue
        differences.append(
            Difference(
                against,
                kind,
                n,
                None if kind == "missing-term" else published,
                None if kind == "extra-term" else computed,
            )
        )
    differences += [_as_difference(erratum) for erratum in standing.values()]
    differences.sort(key=lambda each: each.n or 0)
    shared = (theirs.first, theirs.indices[covered - 1]) if covered else None
    return Alignment(differences, shared, mended, ours.first - theirs.first)


def _with_errata(ours: Terms, errata: list[Erratum]) -> tuple[list[str], Sequence[int]]:
    """The terms that the entry is recorded to have, and for each its place among ours."""
    if not errata:
        return ours.values, range(len(ours))
    expected, places = list(ours.values), list(range(len(ours)))
    for erratum in sorted(errata, key=lambda each: (-each.n, each.computed is None)):
        at = ours.indices.index(erratum.n)
        replaced = slice(at, at + (erratum.computed is not None))
        expected[replaced] = [] if erratum.published is None else [erratum.published]
        places[replaced] = [] if erratum.published is None else [at]
    return expected, places


def _as_difference(erratum: Erratum) -> Difference:
    n, published, computed, against = erratum
    if published is None:
        return Difference(against, "missing-term", n, None, computed, recorded=True)
    return Difference(against, "extra-term" if computed is None else "wrong-term", n, published, computed, True)


def _by_index(against: str, theirs: Terms, ours: Terms) -> Alignment:
    theirs, ours = theirs.between(ours.first, theirs.last), ours.between(theirs.first, ours.last)
    if theirs and ours and theirs.consecutive and ours.consecutive:
        return _in_order(against, theirs, ours, [])
    computed = dict(zip(ours.indices, ours.values, strict=True))
    shared = [(n, term) for n, term in zip(theirs.indices, theirs.values, strict=True) if n in computed]
    wrong = [Difference(against, "wrong-term", n, term, computed[n]) for n, term in shared if term != computed[n]]
    return Alignment(wrong, (shared[0][0], shared[-1][0]) if shared else None, [])
