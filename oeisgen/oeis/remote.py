"""What the two sources on the network share: the cache, and knowing when to stop asking."""

from collections.abc import Callable
from typing import TypeVar

from oeisgen.watcher import Watcher

from . import settings
from .cache import Cache, Cached, url_key
from .entry import Entry, Unavailable, Unusable
from .http import Client
from .pace import Pace

MAX_ENTRY_BYTES = 5_000_000

# Failures in a row before giving up. A few unknown A-numbers say little about the server.
_PATIENCE = {"told to wait": 1, "missing": 5}
_USUAL_PATIENCE = 3

_Parsed = TypeVar("_Parsed")


class Remote:
    def __init__(self, url: str, delay: float, backoff: float, if_blocked: str, watcher: Watcher) -> None:
        folder = settings.cache_folder()
        stamp = folder / f"last-request-{url_key(url)[:16]}"
        self.url = url
        self.client = Client(Pace(delay, stamp), backoff, if_blocked, watcher)
        self.cache = Cache(folder, watcher)
        self._failures: list[Unavailable] = []

    def revalidated(self, path: str, parse: Callable[[bytes], _Parsed], max_bytes: int = MAX_ENTRY_BYTES) -> _Parsed:
        """Ask for `path`, conditionally if it is cached. It is cached only once `parse` has understood it."""
        cached = self.cache.get(self.url + path)
        reply = self.client.get(self.url + path, max_bytes, cached.validators if cached else {})
        if reply.body is None:
            assert cached
            return parse(cached.body)
        parsed = parse(reply.body)
        self.cache.put(self.url + path, Cached(reply.body, reply.validators, ""))
        return parsed

    def unless_hopeless(self, fetch: Callable[[str], Entry], a_number: str) -> Entry:
        """`fetch(a_number)`, unless the last few entries all failed alike."""
        failures = self._failures
        if failures and len(failures) >= _PATIENCE.get(failures[-1].kind, _USUAL_PATIENCE):
            raise Unavailable(f"not asked for, after {len(failures)} in a row failed with: {failures[-1]}")
        try:
            entry = fetch(a_number)
        except Unavailable as error:
            self._note(error)
            raise
        self._note(entry.bfile)
        return entry

    def _note(self, outcome: object) -> None:
        if isinstance(outcome, Unavailable) and not isinstance(outcome, Unusable):
            self._failures = [*(each for each in self._failures if each.kind == outcome.kind), outcome]
        else:
            self._failures = []
