"""A constant's digits, which the OEIS's wiki allows to be numbered downward from the offset."""

from .read import Contents
from .terms import Terms

FALLING_NOTE = "has falling indices, as a constant's digits may; its terms were taken in the order of its lines"


def in_sequence_order(reading: Contents, offset: int | None) -> Terms:
    """The terms with rising indices. A file that is merely upside down ends at the offset, and is read by index."""
    terms = reading.terms
    if reading.falling and offset is not None and terms.first < offset and terms.last <= offset + 1:
        return Terms.starting_at(terms.last, terms.values[::-1])
    return terms
