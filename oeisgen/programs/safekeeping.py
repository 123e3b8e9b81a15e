"""A file that a run in the user's own folder deletes, or leaves shorter, is kept as it was.

Beforehand the files go into one archive: each is a line of JSON, and then its bytes. Afterwards those that were harmed
are taken out of it. If oeisgen is killed, a guard does that; if the guard is killed too, the next run there.
"""

import json
import os
import re
import stat
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import BinaryIO, NamedTuple
from zlib import crc32

from oeisgen.children import can_start_children
from oeisgen.registry.definition import FILE_NAME
from oeisgen.support.files import cache_folder, write_atomically, writing
from oeisgen.support.locks import lock
from oeisgen.support.text import printable
from oeisgen.support.watcher import Watcher

from .scratch import Allowance, listing, real

_KEPT = "kept-files"
_ARCHIVES = "before-1"
_PASSING = re.compile(r".*\.txt\.(?:part|ahead|run|search)|\.oeisgen-\w+\.tmp|oeisgen-before-.*")  # oeisgen's own
_OWN_PLACES = ("bfiles", "submissions", FILE_NAME)
_MOST_NAMED = 5

# It waits on a pipe that only we hold open, and has work only if we have left the archive behind.
_GUARD = ["/bin/sh", "-c", 'trap "" HUP INT TERM; read _; if [ -e "$0" ]; then exec "$@" "$0"; fi']
_AFTER_A_KILL = f"import sys; sys.path.append(sys.argv[1]); from {__name__} import after_a_kill; after_a_kill()"


class _Found(NamedTuple):
    """A file as the run found it."""

    name: str  # from the folder
    size: int
    mode: int
    inode: int
    is_ours: bool  # it lies where oeisgen itself replaces files

    def is_harmed(self, folder: Path) -> bool:
        try:
            now = os.stat(f"{folder}/{self.name}")  # noqa: PTH116 (a Path for each file would double the time)
        except OSError:
            return True
        is_replaced_by_us = self.is_ours and now.st_ino != self.inode
        return not stat.S_ISREG(now.st_mode) or (now.st_size < self.size and not is_replaced_by_us)


@contextmanager
def keeping_files(folder: Path, watcher: Watcher, text: str = "") -> Iterator[None]:
    """Hold it until the run's processes are dead. As in a scratch copy, a file that `text` names may be larger."""
    if not can_start_children():  # then nothing will run
        yield
        return
    folder = real(folder)
    prefix = f"oeisgen-before-{crc32(bytes(folder)):08x}-"
    for left in (cache_folder() / _ARCHIVES).glob(f"{prefix}*"):
        _settle_if_left(left, folder, watcher, wait=False)
    with writing(f"a spare copy of the files in {folder}"):
        descriptor, path = _new_archive(prefix)
    words = [*_GUARD, path, sys.executable, "-P", "-c", _AFTER_A_KILL, str(Path(__file__).parents[2]), str(folder)]
    with (
        subprocess.Popen(words, cwd="/", stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, process_group=0),
        os.fdopen(descriptor, "r+b", buffering=0) as archive,
    ):
        lock(archive, wait=True)
        try:
            with writing(f"a spare copy of the files in {folder}"):
                _fill(archive, folder, text)
            yield
        finally:
            _settle(Path(path), folder, watcher)


def _new_archive(prefix: str) -> tuple[int, str]:
    home = (cache_folder() / _ARCHIVES).absolute()
    with suppress(OSError):
        home.mkdir(parents=True, exist_ok=True)
        return tempfile.mkstemp(prefix=prefix, dir=home)
    return tempfile.mkstemp(prefix=prefix)


def _fill(archive: BinaryIO, folder: Path, text: str) -> None:
    allowance, folders, cache = Allowance([folder], text), deque([folder]), real(cache_folder())
    while folders:
        entries = listing(here := folders.popleft())
        is_built_into = here != folder and any(entry.name.endswith(".txt.run") for entry in entries)
        for entry in (each for each in entries if not _PASSING.fullmatch(each.name) and allowance.admits(each)):
            if entry.is_dir():
                folders += [Path(entry)] if real(Path(entry)) != cache else []
                continue
            try:
                with open(entry, "rb", buffering=0) as file:  # noqa: PTH123
                    content, status = file.read(), entry.stat()
            except OSError:
                continue
            name = entry.path.removeprefix(str(folder)).lstrip("/")
            is_ours = is_built_into or name.partition("/")[0] in _OWN_PLACES
            found = _Found(name, len(content), stat.S_IMODE(status.st_mode), status.st_ino, is_ours)
            for rest in memoryview(f"{json.dumps(found)}\n".encode()), memoryview(content):
                while rest:
                    rest = rest[archive.write(rest) :]


def _harmed(path: Path, folder: Path) -> Iterator[tuple[_Found, bytes]]:
    """An archive that is torn was never finished, so no run came after it."""
    with path.open("rb") as archive:
        while (line := archive.readline()).endswith(b"\n"):
            found = _Found(*json.loads(line))
            if not found.is_harmed(folder):
                archive.seek(found.size, os.SEEK_CUR)
            elif len(content := archive.read(found.size)) == found.size:
                yield found, content


def _settle(path: Path, folder: Path, watcher: Watcher) -> None:
    """If a file cannot be written, the archive stays for the next run."""
    home = next(each for number in count(1) if not (each := folder / _KEPT / str(number)).exists())
    names = []
    with suppress(FileNotFoundError):  # the user may have emptied the cache
        for found, content in _harmed(path, folder):
            write_atomically(home / found.name, [content])
            (home / found.name).chmod(found.mode)
            names.append(found.name)
        path.unlink()
    home = home.relative_to(Path.cwd()) if names and home.is_relative_to(Path.cwd()) else home
    for name in names[:_MOST_NAMED]:
        fate = "cut short" if (folder / name).is_file() else "deleted"
        watcher.notice(f"{name} was {fate} while your program ran. It is kept as it was, in {home / name}.")
    if len(names) > _MOST_NAMED:
        watcher.notice(f"{len(names) - _MOST_NAMED} more files were deleted or cut short, and are kept in {home} too.")


def _settle_if_left(path: Path, folder: Path, watcher: Watcher, wait: bool) -> None:
    """An archive is locked before it is filled, and for as long as its run lasts."""
    with suppress(FileNotFoundError), path.open("r+b") as archive:
        if (wait or path.stat().st_size) and lock(archive, wait):
            _settle(path, folder, watcher)


class _ToStderr(Watcher):
    def notice(self, text: str) -> None:
        with suppress(OSError):
            os.write(2, os.fsencode(f"{printable(text)}\n"))


def after_a_kill() -> None:
    folder, path = map(Path, sys.argv[2:])
    _settle_if_left(path, folder, _ToStderr(), wait=True)
