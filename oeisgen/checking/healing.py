"""A verdict never rests on a cached reply that disagrees with us: the server may have been mended since."""

from collections.abc import Callable

from oeisgen.oeis.entry import Entry, Source, Unavailable
from oeisgen.verdict.result import Result


def verdict_from(
    source: Source, a_number: str, verdict: Callable[[Entry | Unavailable], Result]
) -> tuple[Entry | Unavailable, Result]:
    """The entry, or why it could not be had, and the verdict that it leads to."""
    entry = _fetch(source, a_number)
    result = verdict(entry)
    if isinstance(entry, Entry) and source.forget(entry, _disputed_parts(result)):
        fresh = _fetch(source, a_number)
        if not isinstance(fresh, Entry) or _content(fresh) != _content(entry):
            return fresh, verdict(fresh)
    return entry, result


def _fetch(source: Source, a_number: str) -> Entry | Unavailable:
    try:
        return source.entry(a_number)
    except Unavailable as error:
        return error


def _disputed_parts(result: Result) -> set[str]:
    faults = {each.against for each in result.differences if not each.recorded}
    if "link" in faults or (result.digest_confirmed is False and not result.is_audit):
        faults.add("bfile")
    return faults & {"data", "bfile"}


def _content(entry: Entry) -> object:
    bfile = entry.bfile_terms or entry.bfile, getattr(entry.bfile, "findings", None)
    return entry.data, entry.link, entry.signature, bfile
