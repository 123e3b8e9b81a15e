"""The terms that the OEIS has, as terms to go on from: the entry's b-file, or else its DATA."""

from typing import NamedTuple

from oeisgen.bfile.read import Contents
from oeisgen.errors import IncompleteError, InputError
from oeisgen.oeis import open_source
from oeisgen.oeis.entry import Digest, Entry, Unavailable
from oeisgen.registry import Definition
from oeisgen.support.text import brief, excerpt
from oeisgen.support.watcher import Watcher

_WAY = "Build without --from-published; `oeisgen audit` shows what is wrong with the entry."
_MOST_COMMENTS = 10


class Published(NamedTuple):
    terms: list[str]  # from the offset
    name: str


def fetch_published(definition: Definition, source: str, watcher: Watcher) -> Published:
    try:
        entry = open_source(source, watcher).entry(definition.id)
    except Unavailable as error:
        raise IncompleteError(f"{definition.id}: cannot get the published terms: {error}.") from error
    if entry.data.first != definition.offset:
        raise definition.mistake(
            "offset", f"it is {definition.offset}, and the entry's is {entry.data.first}, so its terms do not fit"
        )
    if isinstance(entry.bfile, Unavailable):
        raise IncompleteError(f"{entry.id}: cannot get the published b-file: {entry.bfile}.")
    if isinstance(entry.bfile, Digest):
        watcher.notice(
            f"{entry.id}: this source has only a digest of the published b-file, so DATA is taken in its place; "
            "--source live gets the file."
        )
    elif entry.bfile and len(terms := _bfile_terms(entry, entry.bfile, watcher)) > len(entry.data):
        return Published(terms, "the published b-file")
    return Published(entry.data.values, "the entry's DATA")


def _bfile_terms(entry: Entry, reading: Contents, watcher: Watcher) -> list[str]:
    name, terms = f"{entry.id}: the published b-file", entry.bfile_terms
    if refusal := reading.refusal:
        raise InputError(f"{name} cannot be read at line {refusal.line}: {refusal.message} {_WAY}")
    if not terms or terms.first != entry.data.first or not terms.consecutive:
        raise InputError(f"{name} has a gap, or does not start at the offset {entry.data.first}. {_WAY}")
    # Many a whole file lacks its last line end. One that the upload has cut short ends before its link says.
    if reading.maybe_cut == terms.last and not (entry.link and entry.link.range == (terms.first, terms.last)):
        watcher.notice(f"{name} has no line end after a({terms.last}), which may be cut short, and is left out.")
        terms = terms.between(terms.first, terms.last - 1)
    for n, in_file, in_data in zip(terms.indices, terms.values, entry.data.values, strict=False):
        if in_file != in_data:
            raise InputError(f"{name} has a({n}) = {brief(in_file)}, and DATA has {brief(in_data)}. {_WAY}")
    for line, comment in reading.comments[:_MOST_COMMENTS]:
        watcher.notice(f"{name} has a comment at line {line}, which is not carried over: {excerpt(comment, 200)}")
    return terms.values
