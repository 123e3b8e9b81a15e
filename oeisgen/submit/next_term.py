"""Bounds on terms that are not known: those that the entry states, and the one that our search has reached."""

from collections.abc import Iterator
from typing import NamedTuple

from oeisgen.oeis.stated_bounds import StatedBound, stated_bounds
from oeisgen.our_terms.provenance import searched_past
from oeisgen.our_terms.searching import bound_in_words, search_in_words, why_no_bound
from oeisgen.support.digits import from_text
from oeisgen.support.text import brief

from .plan import Plan


class Searched(NamedTuple):
    bound: str | None = None  # to paste as a comment
    note: str | None = None


def searched(plan: Plan) -> Searched:
    """How far the search for the next term has got, if that says more than the last term does."""
    generator, terms = plan.generator, plan.terms
    if "fini" in plan.keywords or not (generator and plan.stored_in):
        return Searched()
    n, past = searched_past(generator, plan.stored_in) or (None, 0)
    if n != terms.last + 1 or past <= from_text(terms.values[-1]):
        return Searched()
    if why_no_bound(generator):
        return Searched(note=search_in_words(generator, n, past))
    for each in _stated(plan):
        if each.n == n and ">" in each.sign and (each.value is None or not each.allows(past)):
            return Searched(note=f'no bound on a({n}) is offered, as the entry has its own: "{each.line}"')
    bound = bound_in_words(n, past)
    return Searched(bound, f"the search has shown that {bound}. Editors welcome that as a comment")


def against_stated_bounds(plan: Plan) -> Iterator[str]:
    for each in _stated(plan):
        assert plan.entry and each.n is not None
        if (term := plan.terms.at(each.n)) is None:
            continue
        if not each.allows(from_text(term)):
            yield f'WARNING: a({each.n}) = {brief(term)}, but the entry says: "{each.line}" Either may be wrong.'
        elif each.n > plan.last_of("data"):
            yield f'CHECK: a({each.n}) is now known, so edit or remove this line of the entry: "{each.line}"'


def _stated(plan: Plan) -> Iterator[StatedBound]:
    """The entry's bounds, each with the index that its term has among ours."""
    if not (entry := plan.entry):
        return
    last = max(plan.last_of("data"), plan.last_of("bfile"))
    for each in stated_bounds([*entry.comments, *(entry.extensions or ())]):
        if each.n is not None:
            yield each._replace(n=plan.result.new_index("data", each.n))
        # One that the last published term has reached spoke of an earlier "next term".
        elif ">" in each.sign and (term := plan.terms.at(last)) and not each.allows(from_text(term)):
            yield each._replace(n=last + 1)
