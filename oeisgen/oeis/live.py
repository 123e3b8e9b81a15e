"""The OEIS itself: an entry as JSON, and its b-file."""

import json
from dataclasses import replace
from hashlib import sha256
from typing import Any

from oeisgen.bfile.read import MAX_BYTES, Reading
from oeisgen.notation import bfile_name
from oeisgen.text import excerpt
from oeisgen.watcher import Watcher

from . import settings
from .cache import Cached
from .entry import Entry, Source, Unavailable, make_entry, read_published
from .offline import record
from .remote import Remote


class Live(Source):
    name = "live"

    def __init__(self, watcher: Watcher) -> None:
        self._delay = settings.delay()
        self._remote = Remote(settings.oeis_url(), self._delay, self._delay, "; use --source export", watcher)

    def preamble(self, a_numbers: list[str]) -> str:
        if len(a_numbers) < 3:
            return ""
        known = record()
        requests = sum(1 + (each not in known or "bfile" in known[each]) for each in a_numbers)
        seconds = requests * self._delay
        duration = f"{-(-seconds // 60):.0f} minutes" if seconds > 90 else f"{seconds:.0f} seconds"
        return (
            f"with an empty cache this is about {requests} requests, {self._delay:g} s apart: some {duration}. "
            "--source export needs no such pauses."
        )

    def entry(self, a_number: str) -> Entry:
        return self._remote.unless_hopeless(self._fetch, a_number)

    def _fetch(self, a_number: str) -> Entry:
        entry, version = self._remote.revalidated(
            f"/{a_number}?fmt=json", lambda body: (parse_json(a_number, body), sha256(body).hexdigest())
        )
        try:
            return replace(entry, bfile=self._bfile(entry, version)) if entry.link else entry
        except Unavailable as error:
            return replace(entry, bfile=error)

    def _bfile(self, entry: Entry, version: str) -> Reading:
        # An upload is an edit of the entry, so the b-file is as fresh as the entry that it came with.
        url = f"{self._remote.url}/{entry.id}/{bfile_name(entry.id)}"
        cached = self._remote.cache.get(url)
        if cached and cached.belongs_to == version:
            return read_published(cached.body, entry)
        reply = self._remote.client.get(url, MAX_BYTES, {})
        assert reply.body is not None and entry.link
        reading = read_published(reply.body, entry)
        claimed = entry.link.range
        if not (reply.framed or (claimed and reading.terms.last >= claimed[1] and reply.body[-1] in b"\r\n")):
            raise Unavailable("it came without a length, and may have been cut short")
        if not reading.refusal:
            self._remote.cache.put(url, Cached(reply.body, {}, version))
        return reading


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
    links = _field(fields, "link", list, [])
    if not all(isinstance(link, str) for link in links):
        raise Unavailable("the entry's field 'link' is not a list of strings")
    data, offset, keywords = (_field(fields, name, str, "") for name in ("data", "offset", "keyword"))
    return make_entry(a_number, data, offset, keywords, links)


def _field(fields: dict[str, Any], name: str, kind: type, default: Any = None) -> Any:
    value = fields.get(name, default)
    if type(value) is not kind:
        raise Unavailable(f"the entry's field '{name}' is missing or not of type {kind.__name__}")
    return value
