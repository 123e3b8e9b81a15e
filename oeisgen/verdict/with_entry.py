"""Our terms against everything that an entry publishes."""

from collections.abc import Sequence

from oeisgen.bfile.falling import FALLING_NOTE
from oeisgen.bfile.findings import Code
from oeisgen.bfile.read import Contents
from oeisgen.bfile.terms import Terms
from oeisgen.bfile.write import line_sizes
from oeisgen.oeis.entry import Digest, Entry, Unavailable
from oeisgen.our_terms.origin import TermList
from oeisgen.registry import Erratum
from oeisgen.support.span import Span

from .claims import check_extent, keyword_conflicts
from .digest import confirmed_last
from .result import Compared, Result
from .with_list import compare_with_file, compare_with_list, note_format

ONLY_A_DIGEST = "the b-file was not compared: this source has only its digest"
_NOT_RISING_ROWS = (Code.ORDER, Code.REPEAT, Code.TITLE, Code.NOTATION, Code.SPLIT)


def compare_with_entry(
    result: Result, entry: Entry, ours: TermList, errata: Sequence[Erratum] = (), longer: Terms | None = None
) -> None:
    """Add the findings to `result`. `longer` are terms that agree with ours, for a digest that needs more."""
    compare_with_list(result, "data", entry.data, ours, errata)
    if isinstance(entry.bfile, Digest):
        _check_link(result, entry, _compare_with_digest(result, entry, entry.bfile, ours, longer))
    else:
        compare_with_bfile(result, entry, ours, errata)
    result.notes += keyword_conflicts(entry, ours.terms) if ours.terms else []


def compare_with_bfile(result: Result, entry: Entry, ours: TermList, errata: Sequence[Erratum] = ()) -> None:
    """The part of that which needs the b-file itself."""
    if isinstance(entry.bfile, Unavailable):
        result.unchecked.append(f"the b-file could not be had: {entry.bfile}")
    if not (isinstance(entry.bfile, Contents) and (terms := entry.bfile_terms)):
        _check_link(result, entry, None)
        return
    actual = result.bfile_range = Span(terms.first, terms.last)
    if terms is not entry.bfile.terms and not entry.bfile.refusal:
        result.notes.append(f"the b-file {FALLING_NOTE}")
        compare_with_list(result, "bfile", terms, ours, errata)
        check_extent(result, entry, actual, is_falling=True)
        return
    compare_with_file(result, "bfile", entry.bfile, ours, errata)
    if not entry.bfile.refusal:
        _check_form(result, entry.bfile)
        _check_link(result, entry, actual)
    elif entry.link and entry.link.range:  # the unreadable line may be its last, so where it ends is not known
        result.bfile_range = Span(actual.first, max(actual.last, entry.link.range[1]))


def _check_form(result: Result, bfile: Contents) -> None:
    """What our reader gets past, and the OEIS's rules do not. To an audit, which is about form, each is a fault."""
    for finding in bfile.findings:
        if finding.code is Code.NO_INDICES or (finding.code in _NOT_RISING_ROWS and result.is_audit):
            note_format(result, "bfile", bfile, finding)
        elif finding.code in _NOT_RISING_ROWS:
            result.notes.append(f"the b-file's line {finding.line}: {finding.message.rstrip('.')}")


def _check_link(result: Result, entry: Entry, actual: Span | None) -> None:
    result.bfile_range = actual or (Span(*entry.link.range) if entry.link and entry.link.range else None)
    if actual:
        check_extent(result, entry, actual)


def _compare_with_digest(
    result: Result, entry: Entry, digest: Digest, ours: TermList, longer: Terms | None
) -> Span | None:
    """The b-file's range, if our terms give its digest."""
    last = confirmed_last(digest, ours.terms)
    if last is None and longer:
        last = confirmed_last(digest, longer)
    result.digest_confirmed = last is not None
    if last is not None:
        result.compared.append(Compared("bfile", ours.terms.first, min(last, ours.terms.last)))
        return Span(ours.terms.first, last)
    claimed = entry.link.range if entry.link else None
    size = sum(line_sizes(ours.terms.indices, ours.terms.values))
    is_short = not ours.terms or (ours.terms.last < claimed[1] if claimed else size < digest.size)
    overstated = size > digest.size  # the link claims more than a file of this size can hold
    if is_short and not overstated and ours.why_no_more and not ours.ended:
        result.unchecked.append(f"there are too few terms for the b-file's digest: {ours.why_no_more}")
    else:
        result.notes.append(
            f"{ONLY_A_DIGEST}, which our lines do not give. A comment in it is enough for that; "
            "--source live compares its terms"
        )
    return None
