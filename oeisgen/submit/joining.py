"""Putting the published terms before a file that holds only later ones."""

from oeisgen.bfile.read import Contents
from oeisgen.bfile.terms import Terms
from oeisgen.oeis.entry import Entry
from oeisgen.verdict.witnesses import first_difference


def published_terms(entry: Entry) -> Terms:
    """DATA, and as much more as a b-file has that is read throughout and agrees with it."""
    data, bfile = entry.data, entry.bfile_terms
    if not (isinstance(entry.bfile, Contents) and bfile) or entry.bfile.refusal or not bfile.consecutive:
        return data
    return bfile if bfile.between(bfile.first, data.last).values == data.values and bfile.first == data.first else data


def joined(published: Terms, later: Terms) -> Terms:
    """The later terms as they are, unless they meet or overlap the published ones, and agree."""
    if not published.first < later.first <= published.last + 1 or first_difference(published, later) is not None:
        return later
    return Terms.starting_at(published.first, published.between(published.first, later.first - 1).values + later.values)
