"""The OEIS itself: an entry as JSON, and its b-file."""

import json
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from hashlib import sha256
from typing import Any

from oeisgen.bfile.read import MAX_BYTES, Contents
from oeisgen.support.text import excerpt
from oeisgen.support.watcher import Watcher

from .cache import Cached
from .entry import Entry, Fields, Source, Unavailable, as_no_such_entry, make_entry, read_published
from .estimate import estimate
from .http import Manners
from .remote import Remote
from .settings import crawl_delay, oeis_url


class Live(Source):
    name = "live"
    on_network = True

    def __init__(self, watcher: Watcher) -> None:
        self._delay = crawl_delay()
        waits = (self._delay, 2 * self._delay)
        self._remote = Remote(oeis_url(), Manners(self._delay, waits, waits, "; use --source export"), watcher)

    def preamble(self, a_numbers: Sequence[str]) -> str:
        return estimate(a_numbers, self._delay, "--source export takes a tenth of that.")

    def entry(self, a_number: str, *, with_bfile: bool = True) -> Entry:
        return self._remote.unless_hopeless(partial(self._fetch, a_number, with_bfile))

    def forget(self, entry: Entry, parts: set[str]) -> bool:
        paths = {"data": _entry_path(entry.id), "bfile": _bfile_path(entry)}
        return self._remote.forget(paths[part] for part in parts)

    def expect_missing(self) -> None:
        self._remote.expects_missing = True

    def _fetch(self, a_number: str, with_bfile: bool) -> Entry:
        with as_no_such_entry():
            entry, version = self._remote.revalidated(
                _entry_path(a_number), lambda body: (parse_json(a_number, body), sha256(body).hexdigest())
            )
        try:
            return replace(entry, bfile=self._bfile(entry, version)) if entry.link and with_bfile else entry
        except Unavailable as error:
            return replace(entry, bfile=error)

    def _bfile(self, entry: Entry, version: str) -> Contents:
        # An upload is an edit of the entry, so the b-file is as fresh as the entry that it came with.
        if (body := self._remote.kept_with(_bfile_path(entry), version)) is not None:
            return read_published(body, entry)
        url = self._remote.url + _bfile_path(entry)
        reply = self._remote.client.get(url, MAX_BYTES, {})
        assert reply.body is not None and entry.link
        reading = read_published(reply.body, entry)
        claimed = entry.link.range
        if not (reply.framed or (claimed and reading.terms.last >= claimed[1] and reply.body[-1] in b"\r\n")):
            raise Unavailable("it came without a length, and may have been cut short")
        if not reading.refusal:
            self._remote.cache.put(url, Cached(reply.body, {}, version))
        return reading


def _entry_path(a_number: str) -> str:
    return f"/{a_number}?fmt=json"


def _bfile_path(entry: Entry) -> str:
    return f"/{entry.id}/{entry.link.file if entry.link else ''}"


def parse_json(a_number: str, body: bytes) -> Entry:
    """The entry from any shape that the OEIS has used: an object, a list, `null`, or either under `results`."""
    try:
        found = json.loads(body)
    except (ValueError, RecursionError):
        raise Unavailable(f"the reply is not valid JSON: {excerpt(body.decode(errors='replace'))}") from None
    if isinstance(found, dict) and "results" in found:
        found = found["results"]
    if found is None or found == []:
        raise Unavailable("the reply is null or empty: it holds no entry", "missing")
    candidates = found if isinstance(found, list) else [found]
    if not all(isinstance(each, dict) for each in candidates):
        raise Unavailable("the reply is JSON, but not an entry")
    numbers = [_field(each, "number", int) for each in candidates]
    if int(a_number[1:]) not in numbers:
        raise Unavailable(f"the reply is another entry, number {str(numbers[0])[:20]}")
    fields = candidates[numbers.index(int(a_number[1:]))]
    data, offset, keywords, author = (_field(fields, name, str, "") for name in ("data", "offset", "keyword", "author"))
    lines = (_lines(fields, name) for name in ("link", "ext", "program", "comment", "mathematica"))
    return make_entry(a_number, Fields(data, offset, keywords, author, *lines))


def _lines(fields: dict[str, Any], name: str) -> list[str]:
    lines: list[str] = _field(fields, name, list, [])
    if not all(isinstance(line, str) for line in lines):
        raise Unavailable(f"the entry's field '{name}' is not a list of strings")
    return lines


def _field(fields: dict[str, Any], name: str, kind: type, default: Any = None) -> Any:
    value = fields.get(name, default)
    if type(value) is not kind:
        raise Unavailable(f"the entry's field '{name}' is missing or not of type {kind.__name__}")
    return value
