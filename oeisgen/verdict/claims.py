"""What an entry says of itself, in its link and its keywords, against the terms."""

from collections.abc import Iterator

from oeisgen.bfile.terms import Terms
from oeisgen.oeis.entry import Entry
from oeisgen.support.span import Span
from oeisgen.support.triangles import whole_rows

from .result import Compared, Difference, Result


def check_extent(result: Result, entry: Entry, bfile: Span, is_falling: bool = False) -> None:
    """A published b-file reaches as far as DATA, and holds what its link says; with falling indices, as many terms."""
    link, data = entry.link, entry.data
    # One that is as long as DATA and still ends before it has a wrong offset, which is a difference already.
    if bfile.last < data.last and bfile.size < len(data):
        result.differences.append(Difference("bfile", "range", bfile.last, str(bfile), data.span))
    if link and link.range:
        claimed = Span(*link.range)
        result.compared.append(Compared("link", *(bfile if is_falling else claimed)))
        agrees = abs(claimed.last - claimed.first) + 1 == bfile.size if is_falling else claimed == bfile
        if not agrees:
            n = bfile.first if claimed.first != bfile.first else bfile.last
            result.differences.append(Difference("link", "range", n, str(claimed), str(bfile)))
    if link and link.rows and "tabl" in entry.keywords:
        if not link.range:
            result.compared.append(Compared("link", *bfile))
        # People count from 0 or from 1, with or without a last part row, so one either way is no fault.
        rows, unit = whole_rows(bfile.size), link.rows.unit
        if abs(link.rows.number - rows) > 1:
            counts = f"{link.rows.number} {unit}", f"{rows} {unit}"
            result.differences.append(Difference("link", "range", bfile.last, *counts))


def keyword_conflicts(entry: Entry, terms: Terms) -> Iterator[str]:
    """Where our terms go against a keyword."""
    if entry.is_full and (past := terms.between(published_last(entry) + 1, terms.last)):
        yield (
            f"the keywords fini,full say that the sequence ends at n = {published_last(entry)}, "
            f"but ours goes on with a({past.first})"
        )
    if "nonn" in entry.keywords:
        negative = next((n for n, term in zip(terms.indices, terms.values, strict=True) if term[0] == "-"), None)
        if negative is not None:
            yield f'the keyword nonn says that no term is negative, but a({negative}) is, perhaps to mean "unknown"'


def published_last(entry: Entry) -> int:
    """The last index of DATA, or of the b-file if that is known to go further."""
    linked = entry.link.range if entry.link else None
    read = entry.bfile_terms
    return max(entry.data.last, read.last if read else linked[1] if linked else entry.data.last)
