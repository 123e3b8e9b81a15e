"""A polite HTTP client: it names itself, keeps its distance, retries a little, and takes no for an answer."""

import time
import zlib
from collections.abc import Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import NamedTuple

import requests
import urllib3

from oeisgen import __version__
from oeisgen.support.watcher import Watcher

from .entry import Unavailable, refuse_substitute
from .pace import Pace

TIMEOUT = 15.0  # seconds to connect, and of silence afterwards
MAX_RETRY_AFTER = 120.0
_SLOWEST = 5000  # bytes a second; a trickle never meets the time-out, and would never end
_TRANSIENT = ("network", "throttled", "server")


class Reply(NamedTuple):
    body: bytes | None  # None for "not modified"
    validators: dict[str, str]
    framed: bool  # whether a cut would have been noticed


class Manners(NamedTuple):
    """How to treat one host. Times are in seconds."""

    pause: float  # between any two requests
    after_failure: tuple[float, ...]  # the wait before each further attempt
    after_throttling: tuple[float, ...]
    if_blocked: str  # advice


class Client:
    def __init__(self, pace: Pace, manners: Manners, watcher: Watcher) -> None:
        self._pace = pace
        self._manners = manners
        self._watcher = watcher
        self._session = _Session()
        self._session.headers["User-Agent"] = f"oeisgen/{__version__} (b-file checker)"
        self._session.headers["Accept-Encoding"] = "gzip"

    def get(self, url: str, max_bytes: int, validators: Mapping[str, str]) -> Reply:
        attempt = 1
        while True:
            try:
                with self._pace.turn():
                    return self._attempt(url, max_bytes, validators)
            except Unavailable as error:
                if error.kind not in _TRANSIENT:
                    raise
                waits = self._manners.after_throttling if error.kind == "throttled" else self._manners.after_failure
                if attempt > len(waits):
                    raise Unavailable(f"{error} ({attempt} attempts)", error.kind) from error
                if wait := waits[attempt - 1]:
                    self._watcher.notice(f"{error}; trying again in {wait:g} s.")
            self._pace.hold(wait)
            attempt += 1

    def _attempt(self, url: str, max_bytes: int, validators: Mapping[str, str]) -> Reply:
        try:
            with self._session.get(url, headers=validators, timeout=TIMEOUT, stream=True) as response:
                self._check_status(response, conditional=bool(validators))
                if response.status_code == 304:
                    return Reply(None, {}, True)
                body = _read_body(response, max_bytes)
        except (OSError, ValueError, urllib3.exceptions.HTTPError) as error:
            raise Unavailable(_describe(error), "network") from error
        refuse_substitute(body)
        headers = response.headers
        names = {"Last-Modified": "If-Modified-Since", "ETag": "If-None-Match"}
        return Reply(
            body,
            {ask: headers[told].strip() for told, ask in names.items() if headers.get(told, "\0").isprintable()},
            framed="Content-Length" in headers or "chunked" in headers.get("Transfer-Encoding", "").lower(),
        )

    def _check_status(self, response: requests.Response, conditional: bool) -> None:
        status = response.status_code
        if "challenge" in response.headers.get("cf-mitigated", ""):
            raise Unavailable(f"blocked by a Cloudflare challenge (HTTP {status}){self._manners.if_blocked}", "blocked")
        if status == 403:
            raise Unavailable(f"the server has blocked this client (HTTP 403){self._manners.if_blocked}", "blocked")
        wait = _retry_after(response.headers.get("Retry-After", ""))
        if wait > MAX_RETRY_AFTER and status not in (200, 304):
            raise Unavailable(
                f"HTTP {status} with Retry-After {wait:.0f} s, and the longest we wait is {MAX_RETRY_AFTER:.0f} s",
                "told to wait",
            )
        self._pace.hold(min(wait, MAX_RETRY_AFTER))
        if status == 200 or (status == 304 and conditional):
            return
        if status == 404:
            raise Unavailable("not found (HTTP 404)", "missing")
        if status == 429:
            raise Unavailable("the server is throttling us (HTTP 429, too many requests)", "throttled")
        if status >= 500:
            raise Unavailable(f"the server failed (HTTP {status})", "server")
        target = response.headers.get("Location", "")[:200]
        raise Unavailable(f"unexpected HTTP {status}" + (f", a redirect to {target}" if target else ""), "status")


class _Session(requests.Session):
    def get_redirect_target(self, resp: requests.Response) -> None:
        """Follow no redirect: it would skip the pause, and might lead where robots.txt forbids."""


def _read_body(response: requests.Response, max_bytes: int) -> bytes:
    too_large = Unavailable(f"the reply is larger than the limit of {max_bytes // 10**6} MB", "too large")
    if (response.raw.length_remaining or 0) > max_bytes:
        raise too_large
    body = bytearray()
    began = time.monotonic()
    while chunk := response.raw.read1(1 << 16, decode_content=False):
        body += chunk
        if len(body) > max_bytes:
            raise too_large
        if time.monotonic() - began > TIMEOUT + len(body) / _SLOWEST:
            raise TimeoutError
    if response.raw.length_remaining:
        raise urllib3.exceptions.IncompleteRead(len(body), response.raw.length_remaining)
    if response.headers.get("Content-Encoding", "identity").strip().lower() != "identity":
        body = _decompressed(bytes(body), max_bytes)
    if len(body) > max_bytes:
        raise too_large
    return bytes(body)


def _decompressed(rest: bytes, max_bytes: int) -> bytearray:
    """Done here, because urllib3 takes half a gzip stream for a whole one. It stops just past `max_bytes`."""
    body = bytearray()
    while rest and len(body) <= max_bytes:
        member = zlib.decompressobj(zlib.MAX_WBITS | 32)  # with either header, gzip's or deflate's
        try:
            body += member.decompress(rest, max_bytes + 1 - len(body))
        except zlib.error:
            raise Unavailable("the compressed reply is damaged", "network") from None
        if not member.eof and len(body) <= max_bytes:
            raise Unavailable("the compressed reply was cut short", "network")
        rest = member.unused_data
    return body


def _retry_after(header: str) -> float:
    """The seconds that the header asks for, as a number or as a date."""
    if header.strip().isdecimal():
        return float(header)
    try:
        moment = parsedate_to_datetime(header)
        return max((moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds(), 0)
    except (ValueError, OverflowError):
        return 0


def _describe(error: BaseException) -> str:
    """The cause of a failed request. The libraries wrap it several layers deep."""
    while (deeper := error.__cause__ or error.__context__) is not None:
        error = deeper
    if isinstance(error, TimeoutError):
        return "the connection stalled and timed out"
    if type(error).__name__ in ("IncompleteRead", "InvalidChunkLength"):
        return "the reply was cut short"
    return f"the connection failed: {(getattr(error, 'strerror', None) or str(error))[:200]}"
