"""What something other than the generator says of the terms, entered in a result."""

from oeisgen.bfile.terms import Terms
from oeisgen.oeis.entry import Entry
from oeisgen.our_terms.origin import Opinion, OurTerms, spans_of
from oeisgen.registry.subject import Subject
from oeisgen.support.span import Span
from oeisgen.support.text import brief

from .claims import published_last
from .recurrence import RECURRENCE, testimony
from .result import Agreed, Difference, Result


def hear_second(result: Result, subject: Subject, ours: OurTerms, opinion: Opinion) -> None:
    """Past the first difference, what the two have in common is no evidence."""
    given = opinion.terms
    n = first_difference(ours.terms, given)
    agreed = given if n is None else given.between(given.first, n - 1)
    if agreed:
        spans = spans_of(agreed, [Span(before + 1, after - 1) for before, after in ours.terms.gaps()])
        result.independent += [Agreed(*span, opinion.by) for span in spans]
    if n is not None and opinion.excuse:
        words = f"{dissent(subject, ours, opinion, n)}. {both_terms(ours.terms, opinion, n)}; {opinion.excuse}"
        result.notes.append(f"warning: {words}")
        result.cautions.append(f"WARNING: {words}.")
    elif n is not None:
        result.differences.append(Difference("second", "wrong-term", n, given.at(n), ours.terms.at(n)))
        result.notes.append(dissent(subject, ours, opinion, n))
    elif opinion.why_no_more or not agreed:
        why = opinion.why_no_more or "it gave no term in time; --time allows more"
        result.caution("NOTE", f"the second generator {opinion.by} confirms nothing{' more' if agreed else ''}: {why}")


def first_difference(terms: Terms, others: Terms) -> int | None:
    """The lowest index at which both have a term, and not the same."""
    given = zip(others.indices, others.values, strict=True)
    return next((n for n, term in given if terms.at(n) not in (None, term)), None)


def dissent(subject: Subject, ours: OurTerms, opinion: Opinion, n: int) -> str:
    assert subject.definition
    label = subject.definition.label
    maker = f"{ours.read_from} (generator {label})" if ours.read_from else label
    return f"{maker} and {opinion.by} differ at n = {n}, the first such place found; either may be wrong"


def both_terms(terms: Terms, opinion: Opinion, n: int) -> str:
    return f"They have {brief(str(terms.at(n)))} and {brief(str(opinion.terms.at(n)))}"


def hear_recurrence(result: Result, entry: Entry, ours: OurTerms) -> None:
    """A break is no mismatch, since the claim may be what is wrong."""
    terms = ours.terms
    if not entry.signature or not terms:
        return
    if not ours.read_from and not ours.is_wanted_whole:  # some were computed only to align the lists
        terms = terms.between(terms.first, max([published_last(entry), *(each.last for each in result.compared)]))
    agreed, n, due = testimony(entry, terms, result.new_index("data", entry.data.last) - entry.data.last)
    result.independent += [Agreed(*span, RECURRENCE) for span in agreed]
    if n is not None:
        values = f"it is {brief(str(terms.at(n)))}, and the recurrence gives {brief(due)}"
        result.caution("WARNING", f"a({n}) breaks {RECURRENCE}: {values}. Either may be wrong")


def hear_recurrence_on_bfile(result: Result, entry: Entry, bfile: Terms) -> None:
    """In an audit both are the entry's, so it is at fault either way."""
    shift = bfile.last - result.new_index("bfile", bfile.last)
    past_data = bfile.between(entry.data.last + shift + 1, bfile.last)
    agreed, n, due = testimony(entry, past_data, shift)
    result.independent += [Agreed(*span, RECURRENCE) for span in agreed]
    if n is not None:
        result.differences.append(Difference("bfile", "recurrence", n, bfile.at(n), due))
