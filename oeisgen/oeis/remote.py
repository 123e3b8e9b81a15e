"""What the two sources on the network share: the cache, and knowing when to stop asking."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from oeisgen.support.files import cache_folder
from oeisgen.support.watcher import Watcher

from .cache import Cache, Cached, url_key
from .entry import Entry, NoSuchEntry, Unavailable, Unusable
from .http import Client, Manners
from .pace import Pace

MAX_ENTRY_BYTES = 5_000_000

# Failures in a row before giving up. A few unknown A-numbers say little about the server.
_PATIENCE = {"told to wait": 1, "missing": 5}
_USUAL_PATIENCE = 3

_Parsed = TypeVar("_Parsed")


class Remote:
    def __init__(self, url: str, manners: Manners, watcher: Watcher) -> None:
        folder = cache_folder()
        stamp = folder / f"last-request-{url_key(url)[:16]}"
        self.url = url
        self.client = Client(Pace(manners.pause, stamp), manners, watcher)
        self.cache = Cache(folder, watcher)
        self.expects_missing = False
        self._failures: list[Unavailable] = []
        self._from_cache: set[str] = set()  # the paths of the latest entry whose bodies were not sent
        self._forgotten: set[str] = set()

    def revalidated(self, path: str, parse: Callable[[bytes], _Parsed], max_bytes: int = MAX_ENTRY_BYTES) -> _Parsed:
        """Ask for `path`, conditionally if it is cached. It is cached only once `parse` has understood it."""
        cached = self._cached(path)
        reply = self.client.get(self.url + path, max_bytes, cached.validators if cached else {})
        if reply.body is None:
            assert cached
            self._from_cache.add(path)
            return parse(cached.body)
        parsed = parse(reply.body)
        self.cache.put(self.url + path, Cached(reply.body, reply.validators, ""))
        return parsed

    def kept_with(self, path: str, version: str) -> bytes | None:
        """The cached body, with no request, if it was fetched along with this version of its entry."""
        cached = self._cached(path)
        if not cached or cached.belongs_to != version:
            return None
        self._from_cache.add(path)
        return cached.body

    def forget(self, paths: Iterable[str]) -> bool:
        self._forgotten = self._from_cache.intersection(paths)
        return bool(self._forgotten)

    def _cached(self, path: str) -> Cached | None:
        return None if path in self._forgotten else self.cache.get(self.url + path)

    def unless_hopeless(self, fetch: Callable[[], Entry]) -> Entry:
        """`fetch()`, unless the last few entries all failed alike."""
        failures = self._failures
        if failures and len(failures) >= _PATIENCE.get(failures[-1].kind, _USUAL_PATIENCE):
            raise Unavailable(f"not asked for, after {len(failures)} in a row failed with: {failures[-1]}")
        self._from_cache = set()
        try:
            entry = fetch()
        except Unavailable as error:
            self._note(None if self.expects_missing and isinstance(error, NoSuchEntry) else error)
            raise
        finally:
            self._forgotten = set()
        self._note(entry.bfile)
        return entry

    def _note(self, outcome: object) -> None:
        if isinstance(outcome, Unavailable) and not isinstance(outcome, Unusable):
            self._failures = [*(each for each in self._failures if each.kind == outcome.kind), outcome]
        else:
            self._failures = []
