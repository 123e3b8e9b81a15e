"""Copies of the user's folder, in which a program may write what it likes.

A copy has the folder at its own path below a temporary root. What would take long to copy is linked, and so is all that
lies beside the way down, so that `../data.txt` can be read.
"""

import os
import shutil
import stat
import tempfile
import time
import weakref
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from oeisgen.support.files import writing
from oeisgen.support.locks import lock

from .links import make_its_own

_PREFIX = "oeisgen-scratch-"
_MOST_ENTRIES = 2000
_MOST_BYTES = 64_000_000
_LARGEST = 20_000_000  # twice what a b-file may have
_LARGEST_NAMED = 256_000_000
_TOOLS_OWN = (".git", ".hg", "node_modules", "__pycache__", "site-packages", ".venv", "venv")


class Allowance:
    """What is quick enough to copy: the first files up to a total, and what the program's text names."""

    def __init__(self, folders: list[Path], text: str) -> None:
        self.ways_down = {way for folder in folders for way in (folder, *folder.parents)}
        self._text = text
        self._entries_left, self._bytes_left = _MOST_ENTRIES, _MOST_BYTES

    def admits(self, entry: os.DirEntry[str]) -> bool:
        self._entries_left -= 1
        with suppress(OSError):
            if entry.is_dir():
                if entry.name in _TOOLS_OWN or real(Path(entry)) in self.ways_down:
                    return False
                return (self._entries_left >= 0 and len(os.listdir(entry)) <= _MOST_ENTRIES) or self._is_named(entry)  # noqa: PTH208
            size = entry.stat().st_size
            if entry.is_file() and self._entries_left >= 0 and size <= min(self._bytes_left, _LARGEST):
                self._bytes_left -= size
                return True
            return entry.is_file() and size <= _LARGEST_NAMED and self._is_named(entry)
        return False

    def _is_named(self, entry: os.DirEntry[str]) -> bool:
        return entry.name in self._text and any(f"{mark}{entry.name}" in self._text for mark in "\"'/ >")


class Copy:
    def __init__(self, root: Path, folders: list[Path], text: str) -> None:
        self.root, self._allowance = root, Allowance(folders, text)
        self._stamps: dict[str, object] = {}
        self._ways_down = self._allowance.ways_down
        for folder in folders:
            self.of(folder).mkdir(parents=True, exist_ok=True)
        self._fill(deque(dict.fromkeys(folders)))
        for way in self._ways_down - set(folders):
            for entry in listing(way)[:_MOST_ENTRIES]:
                with suppress(FileExistsError):
                    self.of(Path(entry)).symlink_to(entry)
        self._stamps = {path: _stamp(path) for path in (*self._stamps, *map(str, map(self.of, self._ways_down)))}

    def of(self, path: Path) -> Path:
        return self.root / path.relative_to(path.anchor)

    def put(self, path: Path, content: str | bytes | None) -> None:
        """Give the copy a file of its own at this path, with the mode of the user's; or with None, no file."""
        place = self.of(path)
        make_its_own(self.root, place.parent)
        place.parent.mkdir(parents=True, exist_ok=True)
        place.unlink(missing_ok=True)
        if content is not None:
            place.write_bytes(content.encode() if isinstance(content, str) else content)
            with suppress(OSError):
                shutil.copymode(path, place)
        self._stamps |= {str(each): _stamp(str(each)) for each in (place, place.parent)}

    def written(self) -> list[Path]:
        """The files that are new or changed, by the paths that they would have outside the copy."""
        files = (f"{folder}/{name}" for folder, _, names in os.walk(self.root) for name in names)
        changed = (Path(file) for file in files if _stamp(file) != self._stamps.get(file))
        return sorted("/" / file.relative_to(self.root) for file in changed if file.is_file() and not file.is_symlink())

    @property
    def has_changed(self) -> bool:
        return any(_stamp(path) != stamp for path, stamp in self._stamps.items())

    def _fill(self, folders: deque[Path]) -> None:
        """The nearest first."""
        ways_down = self._ways_down - set(folders)
        while folders:
            for entry in listing(folders.popleft()):
                path, place = Path(entry), self.of(Path(entry))
                if path in ways_down:
                    folders.append(path)
                elif path not in self._ways_down:
                    self._stamps[str(place)] = None
                    if self._copied(entry, place):
                        folders += [path] if place.is_dir() else []
                    else:
                        place.unlink(missing_ok=True)
                        place.symlink_to(path)

    def _copied(self, entry: os.DirEntry[str], place: Path) -> bool:
        with suppress(OSError):
            if self._allowance.admits(entry):
                place.mkdir() if entry.is_dir() else shutil.copy2(entry, place)
                return True
        return False


def listing(folder: Path) -> list[os.DirEntry[str]]:
    """The small files first."""
    with suppress(OSError), os.scandir(folder) as entries:
        listed = [entry for entry in entries if not entry.name.startswith(_PREFIX)]
        return sorted(listed, key=_size) if len(listed) < 5 * _MOST_ENTRIES else listed
    return []


def _size(entry: os.DirEntry[str]) -> int:
    with suppress(OSError):
        return entry.stat().st_size
    return 0


def _stamp(path: str) -> object:
    """Something that changes when the file does, or a folder's list of names."""
    with suppress(OSError):
        status = os.lstat(path)
        if stat.S_ISDIR(status.st_mode):
            with os.scandir(path) as entries:
                return frozenset((entry.name, entry.is_symlink()) for entry in entries)
        return status.st_ino, status.st_size, status.st_mtime_ns, status.st_mode
    return None


class Scratch:
    """Lends each run a copy to itself. One that comes back as it was is lent again."""

    def __init__(self, program: Path, text: str) -> None:
        self._program, self._text = program, text
        self._idle: list[Copy] = []
        self._home: Path | None = None

    @contextmanager
    def copy(self, folder: Path) -> Iterator[Copy]:
        try:
            copy = self._idle.pop()
        except IndexError:
            with writing(f"a scratch copy of {folder}"):
                root = Path(tempfile.mkdtemp(dir=self._made_home()))
                copy = Copy(root.resolve(), [real(folder), real(self._program.parent)], self._text)
        try:
            yield copy
        finally:
            if copy.has_changed:
                shutil.rmtree(copy.root, ignore_errors=True)
            else:
                self._idle.append(copy)

    def _made_home(self) -> Path:
        if not self._home:
            _sweep()
            self._home = home = Path(tempfile.mkdtemp(prefix=_PREFIX))
            in_use = (home / "lock").open("wb")
            lock(in_use, wait=False)
            weakref.finalize(self, in_use.close)
            weakref.finalize(self, shutil.rmtree, home, ignore_errors=True)
        return self._home


def real(folder: Path) -> Path:
    return Path(os.path.realpath(folder))


def _sweep() -> None:
    """Remove the copies of runs that were killed."""
    for mark in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*/lock"):
        with suppress(OSError), mark.open("r+b") as file:
            if time.time() - mark.stat().st_mtime > 60 and lock(file, wait=False):
                shutil.rmtree(mark.parent)
