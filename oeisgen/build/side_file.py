"""The side files of a build under way.

`bNNNNNN.txt.part` holds the lines so far, and becomes the b-file by one rename. `bNNNNNN.txt.run` is the
lock, and says what the run was started with:
`{"format": 1, "last": 500, "force": false, "generator": "..."}`.
"""

import fcntl
import json
import os
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from oeisgen import files
from oeisgen.errors import IncompleteError, InputError

_FORMAT = 1
_SYNC_SECONDS = 1.0


class SideFile:
    def __init__(self, target: Path, lock: BinaryIO) -> None:
        self.target = target
        self.path = _beside(target, ".part")
        self._lock = lock
        self._synced_at = time.monotonic()
        self._unsynced = False

    @property
    def has_terms(self) -> bool:
        return self.path.exists() and self.path.stat().st_size > 0

    def settings(self) -> dict[str, Any]:
        """What the unfinished run was started with; nothing if that cannot be told."""
        self._lock.seek(0)
        try:
            settings = json.loads(self._lock.read())
        except ValueError:
            return {}
        return settings if isinstance(settings, dict) and settings.get("format") == _FORMAT else {}

    def remember(self, **settings: object) -> None:
        self._lock.truncate(0)
        self._lock.write(json.dumps({"format": _FORMAT, **settings}).encode() + b"\n")

    def recover(self, offset: int) -> list[str]:
        """The saved terms. A torn last line is cut off the file."""
        terms: list[str] = []
        whole = 0
        strict = re.compile(rb"(\S+) (0|-?[1-9][0-9]*)\n")
        with self.path.open("r+b") as file:
            for n, line in enumerate(file, offset):
                if not line.endswith(b"\n"):
                    file.truncate(whole)
                    break
                match = strict.fullmatch(line)
                if not match or match[1] != b"%d" % n:
                    raise InputError(
                        f"{self.path}:{len(terms) + 1}: this is not the line of a({n}). Delete the lines from "
                        "here on and resume again, or start over with --force."
                    )
                terms.append(match[2].decode())
                whole += len(line)
        return terms

    def begin(self, lines: bytes) -> None:
        """Start the file anew with these lines."""
        if lines:
            files.write_atomically(self.path, [lines])
        else:
            self.path.write_bytes(b"")

    def append(self, lines: bytes) -> None:
        """Save lines at once. They survive this process from now, and the machine within a second."""
        if lines:
            with self.path.open("ab") as file:
                file.write(lines)
            self._unsynced = True
        if self._unsynced and time.monotonic() - self._synced_at > _SYNC_SECONDS:
            self._sync()

    def _sync(self) -> None:
        with self.path.open("ab") as file:
            os.fsync(file.fileno())
        self._synced_at, self._unsynced = time.monotonic(), False

    def publish(self) -> None:
        self._sync()
        files.replace(self.path, self.target)

    def discard(self) -> None:
        self.path.unlink(missing_ok=True)


def _beside(target: Path, suffix: str) -> Path:
    return target.with_name(target.name + suffix)


@contextmanager
def locked_side_file(target: Path) -> Iterator[SideFile]:
    """The side file of `target`, for this process alone. Nothing is left behind unless it holds terms."""
    if target.is_symlink():
        target = Path(os.path.realpath(target))
    path = _beside(target, ".run")
    with _lock(path, target) as lock:
        side = SideFile(target, lock)
        try:
            yield side
        finally:
            if not side.has_terms:
                side.discard()
                path.unlink(missing_ok=True)


@contextmanager
def _lock(path: Path, target: Path) -> Iterator[BinaryIO]:
    while True:
        with path.open("a+b", buffering=0) as file:
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise IncompleteError(f"another build is writing {target}; let it end first.") from None
            # The last holder may have removed the file between our opening and our locking it.
            if os.fstat(file.fileno()).st_nlink:
                yield file
                return
