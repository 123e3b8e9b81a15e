"""Our terms against everything that an entry publishes. Nothing here knows where the entry came from."""

from collections.abc import Sequence

from oeisgen.bfile.read import Reading
from oeisgen.bfile.terms import Terms
from oeisgen.bfile.write import line_sizes
from oeisgen.oeis.entry import Digest, Entry, Unavailable
from oeisgen.registry import Erratum

from .compare import compare
from .digest import confirmed_last
from .ours import Ours
from .result import Compared, Difference, Result

NAMES = {"data": "DATA", "bfile": "b-file", "link": "link", "local": "local file"}


def judge_entry(
    result: Result, entry: Entry, ours: Ours, errata: Sequence[Erratum] = (), longer: Terms | None = None
) -> None:
    """Add the findings to `result`. `longer` are terms that agree with ours, for a digest that needs more."""
    result.as_of = entry.as_of
    judge_terms(result, "data", entry.data, ours, errata)
    actual = None
    if isinstance(entry.bfile, Unavailable):
        result.unchecked.append(f"the b-file could not be had: {entry.bfile}")
    elif isinstance(entry.bfile, Reading):
        judge_reading(result, "bfile", entry.bfile, ours, errata)
        actual = entry.bfile.terms.first, entry.bfile.terms.last
    elif entry.bfile:
        actual = _judge_digest(result, entry, entry.bfile, ours, longer)
    claimed = entry.link.range if entry.link else None
    result.bfile_range = actual or claimed
    if actual and claimed and any(each[:2] == ("bfile", "format") for each in result.differences):
        result.bfile_range = actual[0], max(actual[1], claimed[1])  # the unreadable line may be its last
    elif actual and claimed:
        result.compared.append(Compared("link", *claimed))
        if claimed != actual:
            n = actual[0] if claimed[0] != actual[0] else actual[1]
            spans = (f"{first}..{last}" for first, last in (claimed, actual))
            result.differences.append(Difference("link", "range", n, next(spans), next(spans)))


def judge_reading(result: Result, against: str, reading: Reading, ours: Ours, errata: Sequence[Erratum] = ()) -> None:
    if refusal := reading.refusal:
        above = [n for n, line in zip(reading.terms.indices, reading.lines, strict=True) if line < refusal.line]
        fault = f"line {refusal.line}: {refusal.message}"
        result.differences.append(Difference(against, "format", above[-1] + 1 if above else None, fault, None))
    else:  # the gap that an unreadable line leaves is not a second fault
        judge_gaps(result, against, reading.terms)
    if reading.terms:
        judge_terms(result, against, reading.terms, ours, errata)


def judge_gaps(result: Result, against: str, terms: Terms) -> None:
    result.differences += [
        Difference(against, "index-gap", before + 1, str(after), str(before + 1)) for before, after in terms.gaps()
    ]


def judge_terms(result: Result, against: str, theirs: Terms, ours: Ours, errata: Sequence[Erratum] = ()) -> None:
    name = NAMES[against]
    differences, shared, mended = compare(against, theirs, ours.terms, errata)
    # A file of later terms has nothing to say about the offset. A generator always has.
    if ours.terms and theirs.first != ours.terms.first and (shared or ours.why_no_more):
        first = ours.terms.first
        result.differences.append(Difference(against, "offset", first, str(theirs.first), str(first)))
    result.differences += differences
    if mended:
        places = ", ".join(f"a({erratum.n})" for erratum in mended)
        result.notes.append(f"the entry has been mended at {places}: that record can go from sequences.toml")
    if shared:
        result.compared.append(Compared(against, *shared))
    rest = theirs.between(shared[1] + 1, theirs.last) if shared else theirs
    if not rest or ours.why_no_more is None:
        return
    if ours.ended:
        result.differences.append(Difference(against, "extra-term", rest.first, rest.values[0], None))
        result.notes.append(f"{name} goes on to n = {rest.last}, but {ours.why_no_more}")
    else:
        result.unchecked.append(f"{name} n = {rest.span} was not compared: {ours.why_no_more}")


def _judge_digest(
    result: Result, entry: Entry, digest: Digest, ours: Ours, longer: Terms | None
) -> tuple[int, int] | None:
    """The b-file's range, if our terms give its digest."""
    last = confirmed_last(digest, ours.terms)
    if last is None and longer:
        last = confirmed_last(digest, longer)
    result.digest_confirmed = last is not None
    if last is not None:
        result.compared.append(Compared("bfile", ours.terms.first, min(last, ours.terms.last)))
        return ours.terms.first, last
    claimed = entry.link.range if entry.link else None
    size = sum(line_sizes(ours.terms.indices, ours.terms.values))
    is_short = not ours.terms or (ours.terms.last < claimed[1] if claimed else size < digest.size)
    overstated = size > digest.size  # the link claims more than a file of this size can hold
    if is_short and not overstated and ours.why_no_more and not ours.ended:
        result.unchecked.append(f"there are too few terms for the b-file's digest: {ours.why_no_more}")
    else:
        result.notes.append(
            "the b-file was not compared: this source has only its digest, which our lines do not give. "
            "A comment in it is enough for that; --source live compares its terms"
        )
    return None
