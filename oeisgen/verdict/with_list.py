"""Our terms against one other list, entered in a result: its form, its offset, its terms, and what it has beyond."""

from collections.abc import Sequence

from oeisgen.bfile.findings import Finding
from oeisgen.bfile.read import Contents
from oeisgen.bfile.terms import Terms
from oeisgen.our_terms.origin import TermList
from oeisgen.registry import Erratum

from .alignment import align
from .result import NAMES, Compared, Difference, Result


def compare_with_file(
    result: Result, against: str, reading: Contents, ours: TermList, errata: Sequence[Erratum] = ()
) -> None:
    if refusal := reading.refusal:
        note_format(result, against, reading, refusal)
    else:  # the gap that an unreadable line leaves is not a second fault
        note_gaps(result, against, reading.terms)
    if reading.terms:
        compare_with_list(result, against, reading.terms, ours, errata)


def note_format(result: Result, against: str, reading: Contents, finding: Finding) -> None:
    above = [n for n, line in zip(reading.terms.indices, reading.lines, strict=True) if line < finding.line]
    fault = f"line {finding.line}: {finding.message}"
    result.differences.append(Difference(against, "format", above[-1] + 1 if above else None, fault, None))


def note_gaps(result: Result, against: str, terms: Terms) -> None:
    result.differences += [
        Difference(against, "index-gap", before + 1, str(after), str(before + 1)) for before, after in terms.gaps()
    ]


def note_offset(result: Result, against: str, theirs: Terms, offset: int) -> None:
    difference = Difference(against, "offset", offset, str(theirs.first), str(offset))
    if theirs.first != offset and difference not in result.differences:
        result.differences.append(difference)


def compare_with_list(
    result: Result, against: str, theirs: Terms, ours: TermList, errata: Sequence[Erratum] = ()
) -> None:
    name = NAMES[against]
    differences, shared, mended, result.shifts[against] = align(against, theirs, ours.terms, errata)
    # A file of later terms has nothing to say about the offset.
    if ours.terms and (shared or ours.is_from_offset):
        note_offset(result, against, theirs, ours.terms.first)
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
