"""Cutting terms back to what the OEIS takes: short terms, a small file, whole rows."""

from bisect import bisect_right
from itertools import accumulate

from oeisgen.bfile import UPLOAD_BYTES
from oeisgen.bfile.terms import Terms
from oeisgen.bfile.write import line_sizes
from oeisgen.errors import InputError
from oeisgen.registry.subject import Subject
from oeisgen.support.digits import ADVISED_DIGITS, is_longer
from oeisgen.support.triangles import terms_in, whole_rows
from oeisgen.support.watcher import Watcher


class Cut:
    """Cuts terms back, says so, and remembers the limit that it met."""

    def __init__(self, subject: Subject, watcher: Watcher) -> None:
        self._subject, self._watcher = subject, watcher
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
        count = next((i for i, term in enumerate(terms.values) if is_longer(term, ADVISED_DIGITS)), len(terms))
        if count < len(terms):
            self.limit = f"a({terms.indices[count]}) has more than {ADVISED_DIGITS} digits"
        fitting = bisect_right(list(accumulate(line_sizes(terms.indices, terms.values[:count]))), self.room)
        if fitting < count:
            self.limit = f"more would pass the upload size of {UPLOAD_BYTES // 10**6} MB"
        return fitting
