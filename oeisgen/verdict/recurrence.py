"""The entry's recurrence as a witness. It continues DATA by itself, so it owes nothing to the terms that it checks."""

from collections import deque
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from oeisgen.bfile.terms import Terms
from oeisgen.oeis.entry import Entry
from oeisgen.support.digits import ADVISED_DIGITS, from_text, to_text
from oeisgen.support.span import Span

RECURRENCE = "the entry's recurrence"

_FEWEST_BORNE_OUT = 3  # terms at the end of DATA; fewer may fit by chance
_MOST_STEPPED_OVER = 100_000  # on the way to a file of later terms


class Testimony(NamedTuple):
    """The terms agree as far as `agreed` goes. If one then breaks the recurrence, `due` is what it should be."""

    agreed: list[Span]
    broken_at: int | None = None
    due: str = ""


def testimony(entry: Entry, terms: Terms, shift: int = 0) -> Testimony:
    """`shift` turns the index of DATA's last term into the one that it has among these terms."""
    if not entry.signature or not terms or (onset := _onset(entry)) is None:
        return Testimony([])
    most_bits = 8 * max(ADVISED_DIGITS, *map(len, terms.values))
    given = zip(count(onset + shift), _continued(entry, onset))
    terms = terms.between(onset + shift, terms.last)
    agreed: list[Span] = []
    for n, term in zip(terms.indices, terms.values, strict=True):
        at, due = next(given)
        # A wild index, or a wrong claim that grows without bound, is not worth the wait.
        while at < n and n - at <= _MOST_STEPPED_OVER and due.bit_length() <= most_bits:
            at, due = next(given)
        if at < n:
            break
        if to_text(due) != term:
            return Testimony(agreed, n, to_text(due))
        first = agreed.pop().first if agreed and agreed[-1].last == n - 1 else n
        agreed.append(Span(first, n))
    return Testimony(agreed)


def _onset(entry: Entry) -> int | None:
    """The index from which it holds to the end of DATA, if that is most of the terms that it can reach.

    One that starts late may fit a few terms by chance, as (2,-1) fits any run of consecutive integers.
    """
    values, place = list(map(from_text, entry.data.values)), len(entry.data)
    while place > len(entry.signature) and values[place - 1] == sum(
        factor * values[place - 1 - back] for back, factor in enumerate(entry.signature, 1)
    ):
        place -= 1
    held, reached = len(values) - place, len(values) - len(entry.signature)
    return entry.data.first + place if held >= _FEWEST_BORNE_OUT and 2 * held > reached else None


def _continued(entry: Entry, onset: int) -> Iterator[int]:
    order = len(entry.signature)
    latest = deque(map(from_text, entry.data.between(onset - order, onset - 1).values), order)
    factors = [(-back, factor) for back, factor in enumerate(entry.signature, 1) if factor]
    while True:
        latest.append(sum(factor * latest[place] for place, factor in factors))
        yield latest[-1]
