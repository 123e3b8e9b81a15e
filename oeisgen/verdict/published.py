"""Where our terms stand to the published ones: which agree, which are in dispute, and which are new."""

from oeisgen.bfile.terms import Terms
from oeisgen.oeis.entry import Entry
from oeisgen.our_terms.origin import Question
from oeisgen.support.span import Span

from .result import Difference, Result


def corrections(result: Result) -> list[Difference]:
    """The differences that say of the entry's terms or offset that they are wrong, with no erratum to back that."""
    found = (each for each in result.differences if each.against in ("data", "bfile"))
    return [each for each in found if not each.recorded and each.kind != "range"]


def in_dispute(difference: Difference, terms: Terms, entry: Entry) -> Span:
    """Those of our terms that would settle it. An offset moves all of DATA."""
    if difference.kind == "offset" or difference.n is None:
        return Span(terms.first, min(terms.first + len(entry.data) - 1, terms.last))
    return Span(difference.n, difference.n)


def questions(result: Result, terms: Terms, entry: Entry | None) -> list[Question]:
    """What a second opinion is worth most on: the terms in dispute, and those that nothing published has checked."""
    checked = (result.new_index(against, last) for against, _, last in result.compared if against in ("data", "bfile"))
    new = terms.between(max(checked, default=terms.first - 1) + 1, terms.last)
    disputes = [in_dispute(each, terms, entry) for each in corrections(result)] if entry else []
    disputed = terms.between(min(disputes).first, max(span.last for span in disputes)) if disputes else None
    if disputed:
        return [Question(disputed, terms.at(disputed.first - 1)), *([Question(new)] if new else [])]
    return [Question(new, terms.at(new.first - 1)) if new else Question(terms)]
