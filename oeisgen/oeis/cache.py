"""Replies kept on disk, one file for each address.

Not an HTTP caching library: those keep any 200, and here a reply may be kept only once it was understood,
and a b-file stays fresh for as long as its entry does. A file is a line with the SHA-256 of the rest, a line
of JSON, and the body. It is replaced atomically, so runs may share a cache.
"""

import json
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from oeisgen.errors import IncompleteError
from oeisgen.support.files import write_atomically
from oeisgen.support.watcher import Watcher


class Cached(NamedTuple):
    body: bytes
    validators: dict[str, str]  # the headers that make a request conditional
    belongs_to: str  # for a b-file, the digest of the entry that it was fetched with


class Cache:
    def __init__(self, folder: Path, watcher: Watcher) -> None:
        self._folder = folder / "replies-1"
        self._watcher = watcher
        self._complained = False

    def get(self, url: str) -> Cached | None:
        """The kept reply. One that is damaged in any way is a miss."""
        try:
            checksum, _, rest = self._path(url).read_bytes().partition(b"\n")
            if checksum != sha256(rest).hexdigest().encode():
                return None
            line, _, body = rest.partition(b"\n")
            head = json.loads(line)
            return Cached(body, head["validators"], head["belongs_to"]) if head["url"] == url_key(url) else None
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def put(self, url: str, reply: Cached) -> None:
        head = {"url": url_key(url), "validators": reply.validators, "belongs_to": reply.belongs_to}
        rest = json.dumps(head).encode() + b"\n" + reply.body
        try:
            write_atomically(self._path(url), [sha256(rest).hexdigest().encode(), b"\n", rest])
        except IncompleteError as error:
            if not self._complained:
                self._watcher.notice(f"going on without the cache: {error}")
            self._complained = True

    def _path(self, url: str) -> Path:
        return self._folder / url_key(url)


def url_key(url: str) -> str:
    return sha256(url.encode(errors="surrogateescape")).hexdigest()
