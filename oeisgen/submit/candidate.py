"""The terms that go into a submitted b-file."""

from bisect import bisect_right
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from oeisgen.bfile import UPLOAD_BYTES
from oeisgen.bfile.read import read_terms
from oeisgen.bfile.terms import Terms
from oeisgen.bfile.write import line_sizes
from oeisgen.compute.run import Run
from oeisgen.digits import ADVISED_DIGITS, is_longer
from oeisgen.errors import InputError
from oeisgen.subject import Subject, stored_path, uses_stored
from oeisgen.tables import terms_in, whole_rows
from oeisgen.watcher import Watcher

_MOST_LINES = UPLOAD_BYTES // len("10000 0\n") + 10_000  # no upload can hold more


class Candidate(NamedTuple):
    terms: Terms
    read_from: Path | None  # None if they were computed
    limit: str | None  # why no --n would give more, if none would


def candidate(subject: Subject, last: int | None, recompute: bool, watcher: Watcher) -> Candidate:
    """The terms up to `last`, cut back to what the OEIS takes: short terms, a small file, whole rows."""
    definition, path = subject.definition, subject.file
    if definition and not path and uses_stored(definition, recompute):
        path = stored_path(definition.id)
        watcher.notice(f"{subject.id}: taking the stored b-file {path}; --recompute computes afresh.")
    limit = None
    if path:
        terms = _from_file(path, last)
    else:
        assert definition
        last = definition.last_index(last)
        run = Run(definition, min(last, definition.offset + _MOST_LINES), max_digits=ADVISED_DIGITS, watcher=watcher)
        terms = Terms.starting_at(definition.offset, run.texts())
        limit = run.why_stopped() if run.stop else None

    count = next((i for i, term in enumerate(terms.values) if is_longer(term, ADVISED_DIGITS)), len(terms))
    if count < len(terms):
        limit = f"a({terms.indices[count]}) has more than {ADVISED_DIGITS} digits"
    sizes = list(accumulate(line_sizes(terms.indices, terms.values[:count])))
    if (fitting := bisect_right(sizes, UPLOAD_BYTES - 1)) < count:
        count, limit = fitting, f"more would pass the upload size of {UPLOAD_BYTES // 10**6} MB"
    if not count:
        raise InputError(f"{subject.id}: there is no term to submit, as {limit}.")
    whole = terms_in(whole_rows(count)) if definition and definition.table else count
    if limit or whole < count:
        why = "a table ends on a whole row or antidiagonal" if whole < count else limit
        watcher.notice(f"{subject.id}: the b-file stops at n = {terms.indices[whole - 1]}, as {why}.")
    return Candidate(terms.between(terms.first, terms.indices[whole - 1]), path, limit)


def _from_file(path: Path, last: int | None) -> Terms:
    terms = read_terms(path)
    if last is not None and not terms.first <= last <= terms.last:
        raise InputError(f"{path} has n = {terms.span}, so --n {last} is outside it. Extend the file first.")
    terms = terms if last is None else terms.between(terms.first, last)
    for before, after in terms.gaps():
        raise InputError(f"{path}: index {after} follows {before}. A b-file has no gaps; fill it, or use --n {before}.")
    return terms
