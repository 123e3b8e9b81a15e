"""Cutting terms back to what the OEIS takes: short terms, a small file, whole rows."""

from bisect import bisect_right
from itertools import accumulate
from typing import NamedTuple

from oeisgen.bfile import UPLOAD_BYTES
from oeisgen.bfile.terms import Terms
from oeisgen.bfile.write import line_sizes
from oeisgen.errors import InputError
from oeisgen.oeis.entry import Digest, Entry
from oeisgen.registry.subject import Subject
from oeisgen.support.digits import ADVISED_DIGITS, is_longer
from oeisgen.support.span import Span
from oeisgen.support.triangles import terms_in, whole_rows
from oeisgen.support.watcher import Watcher

_MOST_DROPPED = 100  # terms that a published b-file may lack


class Reach(NamedTuple):
    """How far the published b-file goes. No term of it may be lost, however long."""

    size: int = 0
    last_term: str | None = None
    digits: int = ADVISED_DIGITS  # enough to compute that far

    def within(self, terms: Terms) -> int:
        """How many of ours that takes, which is more where the file has dropped some."""
        later = terms.values[max(self.size - 1, 0) : self.size + _MOST_DROPPED]
        return self.size + (later.index(self.last_term) if self.last_term in later else 0)


def published_reach(entry: Entry | None) -> Reach:
    if entry and (terms := entry.bfile_terms):
        longest = max(len(term.lstrip("-")) for term in terms.values)
        size = max(len(terms), min(terms.last - terms.first + 1, len(terms) + _MOST_DROPPED))
        return Reach(size, terms.values[-1], 2 * longest if longest > ADVISED_DIGITS else ADVISED_DIGITS)
    if entry and isinstance(entry.bfile, Digest) and entry.link and entry.link.range:
        size = max(Span(*entry.link.range).size, 1)
        # Terms that grow steadily to the limit have half as many digits on average, and an index before them.
        average = entry.bfile.size // size
        return Reach(size, None, 4 * average if average > 0.55 * ADVISED_DIGITS else ADVISED_DIGITS)
    return Reach()


class Cut:
    """Cuts terms back, says so, and remembers the limit that it met."""

    def __init__(self, subject: Subject, watcher: Watcher, reach: Reach) -> None:
        self._subject, self._watcher, self.reach = subject, watcher, reach
        self.limit: str | None = None  # why no --n would give more
        self.room = UPLOAD_BYTES - 1  # for the rows

    def __call__(self, terms: Terms) -> Terms:
        a_number, definition = self._subject.id, self._subject.definition
        count = self._within_limits(terms)
        if not count:
            raise InputError(f"{a_number}: there is no term to submit, as {self.limit}.")
        whole = terms_in(whole_rows(count)) if definition and definition.table else count
        if self.limit or whole < count:
            why = "a table ends on a whole row or antidiagonal" if whole < count else self.limit
            self._watcher.notice(f"{a_number}: the b-file stops at n = {terms.indices[whole - 1]}, as {why}.")
        return terms.between(terms.first, terms.indices[whole - 1])

    def _within_limits(self, terms: Terms) -> int:
        unpublished = range(self.reach.within(terms), len(terms))
        count = next((i for i in unpublished if is_longer(terms.values[i], ADVISED_DIGITS)), len(terms))
        if count < len(terms):
            self.limit = f"a({terms.indices[count]}) has more than {ADVISED_DIGITS} digits"
        fitting = bisect_right(list(accumulate(line_sizes(terms.indices, terms.values[:count]))), self.room)
        if fitting < count:
            self.limit = f"more would pass the upload size of {UPLOAD_BYTES // 10**6} MB"
        return fitting
