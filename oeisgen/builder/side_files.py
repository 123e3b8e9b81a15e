"""The side files of a build under way.

`bNNNNNN.txt.part` holds the lines so far, and becomes the b-file by one rename. `bNNNNNN.txt.ahead` holds the lines of
terms that finished before their turn, in any order. `bNNNNNN.txt.run` is the lock, and says what the run was started
with: `{"format": 1, "last": 500, "force": false, "generator": "...", "max_digits": 1000}`. A search has a fourth file,
which bookmark.py keeps.
"""

import json
import os
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

from oeisgen.bfile.write import format_lines
from oeisgen.errors import IncompleteError, InputError
from oeisgen.our_terms.run import NO_LAST
from oeisgen.support import files
from oeisgen.support.locks import lock

_FORMAT = 1
_SYNC_SECONDS = 1.0
_LINE = re.compile(rb"(-?[0-9]+) (0|-?[1-9][0-9]*)\n")


class SideFiles:
    def __init__(self, target: Path, settings: BinaryIO) -> None:
        self.target = target
        self.part, self.ahead = _beside(target, ".part"), _beside(target, ".ahead")
        self._settings = settings
        self.keeps_settings = bool(self.settings()) and not self.holds_terms
        """Whether `.run` stays for a `--resume`, though the b-file is written."""
        self._last_ahead: int | None = None
        self._synced_at = time.monotonic()
        self._unsynced: set[Path] = set()

    @property
    def is_unfinished(self) -> bool:
        return self.part.exists() and self.part.stat().st_size > 0

    @property
    def holds_terms(self) -> bool:
        return self.is_unfinished or self.ahead.exists()

    def settings(self) -> dict[str, Any]:
        """What the unfinished run was started with; nothing if that cannot be told."""
        self._settings.seek(0)
        try:
            settings = json.loads(self._settings.read())
        except ValueError:
            return {}
        return settings if isinstance(settings, dict) and settings.get("format") == _FORMAT else {}

    def remember(self, **settings: object) -> None:
        self._settings.truncate(0)
        self._settings.write(json.dumps({"format": _FORMAT, **settings}).encode() + b"\n")

    def recover(self, offset: int) -> list[str]:
        """The saved terms. A torn last line is cut off the file."""
        terms: list[str] = []
        whole = 0
        with self.part.open("r+b") as file:
            for n, line in enumerate(file, offset):
                if not line.endswith(b"\n"):
                    file.truncate(whole)
                    break
                match = _LINE.fullmatch(line)
                if not match or match[1] != b"%d" % n:
                    raise InputError(
                        f"{self.part}:{len(terms) + 1}: this is not the line of a({n}). Delete the lines from "
                        "here on and resume again, or start over with --force."
                    )
                terms.append(match[2].decode())
                whole += len(line)
        return terms

    def recover_ahead(self) -> dict[int, str]:
        """The terms that finished before their turn. A torn line is cut off the file."""
        if not self.ahead.exists():
            return {}
        content = self.ahead.read_bytes()
        os.truncate(self.ahead, content.rfind(b"\n") + 1)
        matches = filter(None, map(_LINE.fullmatch, content.splitlines(keepends=True)))
        terms = {int(match[1]): match[2].decode() for match in matches}
        self._last_ahead = max(terms, default=-NO_LAST)
        return terms

    def begin(self, lines: bytes) -> None:
        """Start `.part` anew with these lines."""
        if lines:
            files.write_atomically(self.part, [lines])
        else:
            self.part.write_bytes(b"")

    def append(self, lines: bytes, following: int) -> None:
        """Save the lines that lead up to the index `following`."""
        self._save(self.part, lines)
        if self._last_ahead is not None and self._last_ahead < following:
            self._drop_ahead()

    def cut_before(self, n: int, offset: int) -> None:
        """Drop the saved terms from a(n) on."""
        self.begin(format_lines(offset, self.recover(offset)[: n - offset]))

    def add_ahead(self, first: int, terms: list[str]) -> None:
        self._save(self.ahead, format_lines(first, terms))
        self._last_ahead = max(first + len(terms) - 1, -NO_LAST if self._last_ahead is None else self._last_ahead)

    def _drop_ahead(self) -> None:
        self.ahead.unlink(missing_ok=True)
        self._unsynced.discard(self.ahead)
        self._last_ahead = None

    def _save(self, path: Path, lines: bytes) -> None:
        """The lines survive this process from now, and the machine within a second."""
        if lines:
            with path.open("ab") as file:
                file.write(lines)
            self._unsynced.add(path)
        if self._unsynced and time.monotonic() - self._synced_at > _SYNC_SECONDS:
            self._sync()

    def _sync(self) -> None:
        while self._unsynced:
            with self._unsynced.pop().open("ab") as file:
                os.fsync(file.fileno())
        self._synced_at = time.monotonic()

    def publish(self) -> None:
        self._sync()
        files.replace(self.part, self.target)

    def discard(self) -> None:
        self.part.unlink(missing_ok=True)
        self._drop_ahead()
        self._settings.truncate(0)
        self.keeps_settings = False


def _beside(target: Path, suffix: str) -> Path:
    return target.with_name(target.name + suffix)


@contextmanager
def locked_side_files(target: Path) -> Iterator[SideFiles]:
    """The side files of `target`, for this process alone. Nothing is left behind that `--resume` has no use for."""
    if target.is_symlink():
        target = Path(os.path.realpath(target))
    path = _beside(target, ".run")
    with _locked(path, target) as file:
        side = SideFiles(target, file)
        try:
            yield side
        finally:
            if not side.is_unfinished:
                side.part.unlink(missing_ok=True)
            if not (side.holds_terms or side.keeps_settings):
                if sys.platform == "win32":
                    file.close()  # an open file cannot be removed there, so another build's is safe too
                with suppress(PermissionError):
                    path.unlink(missing_ok=True)


@contextmanager
def _locked(path: Path, target: Path) -> Iterator[BinaryIO]:
    while True:
        with path.open("a+b", buffering=0) as file:
            if not lock(file, wait=False):
                raise IncompleteError(f"another build is writing {target}; let it end first.")
            # The last holder may have removed the file between our opening and our locking it.
            if os.fstat(file.fileno()).st_nlink:
                yield file
                return
