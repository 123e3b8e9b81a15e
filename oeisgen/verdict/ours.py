"""Our side of a comparison: computed terms, or a stored file's."""

from contextlib import closing
from typing import NamedTuple

from oeisgen.bfile.read import Reading
from oeisgen.bfile.terms import Terms
from oeisgen.bfile.write import line_sizes
from oeisgen.compute.run import Run, deadline_after
from oeisgen.compute.stop import Stop
from oeisgen.digits import ADVISED_DIGITS
from oeisgen.errors import IncompleteError, NoSuchTermError
from oeisgen.oeis.entry import Digest, Entry
from oeisgen.registry import Definition
from oeisgen.watcher import Watcher

_SLACK = 100  # terms past the published ones, to recognise a list that has dropped some


class Ours(NamedTuple):
    terms: Terms
    why_no_more: str | None  # None if being shorter than what is published is no fault
    ended: bool = False  # the sequence has no further term
    failure: str | None = None


def compute_for(
    definition: Definition, entry: Entry | None, others: list[Terms], seconds: float | None, watcher: Watcher
) -> Ours:
    """Enough terms to compare with all that the entry has, and with the other lists."""
    bfile = entry.bfile if entry else None
    lists = [*others, *([entry.data] if entry else []), *([bfile.terms] if isinstance(bfile, Reading) else [])]
    offset = definition.offset
    # A wild index in a file must not set us computing for ever: its gap or offset is a mismatch already.
    last = max(
        (max(min(each.last, offset + 2 * len(each) + 1000), offset + len(each) - 1) for each in lists), default=offset
    )
    # A user's next term may take days, so only those are added that recorded errata are known to pull in.
    dropped = sum(erratum.published is None for erratum in definition.errata)
    enough = last = last + (_SLACK if definition.shipped else dropped)
    size = 0
    if entry and entry.link and isinstance(bfile, Digest):
        size = bfile.size
        most = offset + size // len("0 0\n")
        claimed = entry.link.range
        last = max(last, most if definition.shipped or not claimed else min(most, claimed[1]))
    return _compute(definition, offset, last, lists, seconds, watcher, enough, size)


def compute_beside(definition: Definition, terms: Terms, seconds: float | None, watcher: Watcher) -> Terms:
    """The terms at the indices of a list that starts far from the offset."""
    last = min(terms.last, terms.first + 2 * len(terms))
    start = terms.first if definition.term else definition.offset
    return _compute(definition, start, last, [terms], seconds, watcher, last, 0).terms


def _compute(
    definition: Definition,
    start: int,
    last: int,
    lists: list[Terms],
    seconds: float | None,
    watcher: Watcher,
    enough: int,
    size: int,
) -> Ours:
    """Terms up to `last`, but past `enough` only until their lines fill `size` bytes."""
    # Terms far longer than any in the lists cannot agree with them, and can take without limit to compute.
    longest = max((max(map(len, each.values), default=0) for each in lists), default=0)
    max_digits = max(2 * longest, 2 * ADVISED_DIGITS, size)
    run = Run(definition, last, start=start, max_digits=max_digits, deadline=deadline_after(seconds), watcher=watcher)
    values: list[str] = []
    try:
        with closing(iter(run)) as batches:
            for batch in batches:
                values += map(str, batch)
                if size > 0:
                    size -= sum(line_sizes(range(run.next - len(batch), run.next), batch))
                if size <= 0 and run.next > enough:
                    break
    except (IncompleteError, NoSuchTermError) as error:
        return Ours(Terms.starting_at(start, values), "the generator failed", failure=str(error).rstrip("."))
    why = run.why_stopped() if run.stop else "the terms were not computed that far"
    return Ours(Terms.starting_at(start, values), why, ended=run.stop is Stop.END)
