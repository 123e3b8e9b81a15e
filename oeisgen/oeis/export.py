"""The OEIS's official export, over HTTP or from a clone: entries in the internal format, b-files as pointers."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import cached_property, partial
from pathlib import Path
from typing import TypeVar

from oeisgen.bfile.read import MAX_BYTES, Contents
from oeisgen.support.watcher import Watcher

from .entry import Digest, Entry, Fields, Source, Unavailable, as_no_such_entry, make_entry, read_published
from .estimate import estimate
from .settings import crawl_delay, export_url

_Parsed = TypeVar("_Parsed")


class _Export(Source):
    def _get(self, path: str, parse: Callable[[bytes], _Parsed]) -> _Parsed:
        raise NotImplementedError

    def entry(self, a_number: str, *, with_bfile: bool = True) -> Entry:
        with as_no_such_entry():
            entry = self._get(_entry_path(a_number), lambda body: parse_internal(a_number, body))
        # A copy cannot be older than the entry's latest edit, whatever the export says of itself.
        entry = replace(entry, as_of=max(filter(None, (self._date, entry.as_of)), default="an unknown date"))
        if not (entry.link and with_bfile):
            return entry
        try:
            return replace(entry, bfile=self._get(_bfile_path(entry), lambda body: _pointer_or_file(body, entry)))
        except Unavailable as error:
            return replace(entry, bfile=error)

    @cached_property
    def _date(self) -> str | None:
        with suppress(Unavailable, ValueError):
            return self._get("time.txt", lambda body: datetime.fromisoformat(body.decode().strip())).date().isoformat()
        return None


def _entry_path(a_number: str) -> str:
    return f"seq/{a_number[:4]}/{a_number}.seq"


def _bfile_path(entry: Entry) -> str:
    return f"files/{entry.id[:4]}/{entry.link.file if entry.link else ''}"


class ExportSite(_Export):
    name = "export"
    on_network = True

    def __init__(self, watcher: Watcher) -> None:
        from .http import Manners
        from .remote import Remote

        # Its host throttles after a few quick requests, and forgives within about a minute.
        delay = crawl_delay()
        brief = min(delay, 1)
        manners = Manners(delay / 10, (brief, 2 * brief), (delay, 2 * delay, 4 * delay), "; use a clone of the export")
        self._remote = Remote(export_url(), manners, watcher)
        self._pause = manners.pause

    def preamble(self, a_numbers: Sequence[str]) -> str:
        return estimate(a_numbers, self._pause, "A clone of the export needs no requests.")

    def entry(self, a_number: str, *, with_bfile: bool = True) -> Entry:
        return self._remote.unless_hopeless(partial(super().entry, a_number, with_bfile=with_bfile))

    def forget(self, entry: Entry, parts: set[str]) -> bool:
        paths = {"data": _entry_path(entry.id), "bfile": _bfile_path(entry)}
        return self._remote.forget(f"/{paths[part]}" for part in parts)

    def expect_missing(self) -> None:
        self._remote.expects_missing = True

    def _get(self, path: str, parse: Callable[[bytes], _Parsed]) -> _Parsed:
        if path.startswith("files/"):
            return self._remote.revalidated(f"/{path}", parse, MAX_BYTES)
        return self._remote.revalidated(f"/{path}", parse)


class ExportFolder(_Export):
    def __init__(self, folder: Path) -> None:
        # To --source, these bare names mean something else.
        self.name = f"./{folder}" if str(folder) in ("live", "export", "offline") else str(folder)
        self._folder = folder

    def _get(self, path: str, parse: Callable[[bytes], _Parsed]) -> _Parsed:
        file = self._folder / path
        try:
            if file.stat().st_size > MAX_BYTES:
                raise Unavailable(f"{file} is larger than the limit of {MAX_BYTES // 10**6} MB")
            content = file.read_bytes()
        except OSError as error:
            kind = "missing" if isinstance(error, FileNotFoundError) else "unreadable"
            raise Unavailable(f"cannot read {file}: {error.strerror}", kind) from error
        return parse(content)


def parse_internal(a_number: str, body: bytes) -> Entry:
    """An entry in the internal format. Its `as_of` is the date of its latest edit, if it gives one."""
    fields: defaultdict[str, list[str]] = defaultdict(list)
    for line in body.decode("utf-8-sig", errors="replace").split("\n"):  # not splitlines: U+2028 occurs in entries
        if match := re.match(r"%(\w) (A[0-9]{6}) ?", line):
            if match[2] != a_number:
                raise Unavailable(f"the file is another entry, {match[2]}")
            fields[match[1]].append(line[match.end() :].rstrip())
    if not fields["S"] or not fields["K"]:
        raise Unavailable("the file is not a whole entry in the internal format")
    data = ",".join(part.strip(", ") for letter in "STU" for part in fields[letter] if part)
    offset, keywords, author = ("".join(fields[letter][:1]) for letter in "OKA")
    entry = make_entry(a_number, Fields(data, offset, keywords, author, *(fields[letter] for letter in "HEoCt")))
    with suppress(ValueError):
        edited = datetime.strptime(" ".join("".join(fields["I"]).split()[-4:]), "%b %d %Y %H:%M:%S")
        return replace(entry, as_of=edited.date().isoformat())
    return entry


def _pointer_or_file(body: bytes, entry: Entry) -> Digest | Contents:
    if not body.startswith(b"version https://git-lfs"):
        return read_published(body, entry)
    pointer = re.search(rb"\noid sha256:([0-9a-f]{64})\r?\nsize ([0-9]{1,12})\r?(?:\n|$)", body)
    if not pointer:
        raise Unavailable("its Git LFS pointer is damaged")
    if not 0 < int(pointer[2]) <= MAX_BYTES:
        raise Unavailable(f"it is empty, or larger than the limit of {MAX_BYTES // 10**6} MB")
    return Digest(pointer[1].decode(), int(pointer[2]))
