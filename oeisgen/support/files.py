"""Decoding files as people save them, and replacing files without a half-written moment."""

import codecs
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from oeisgen.errors import IncompleteError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def encoding_of(content: bytes) -> str:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, reveal; else UTF-8."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:200]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


@contextmanager
def writing(path: Path | str) -> Iterator[None]:
    """Turn a failure of the disk into an error that names the file."""
    try:
        yield
    except FileExistsError as error:  # what making a folder says when a file is in its way
        raise IncompleteError(f"cannot write {path}: {error.filename} is not a folder.") from error
    except OSError as error:
        raise IncompleteError(f"cannot write {path}: {error.strerror or error}.") from error


def replace(finished: Path, path: Path) -> None:
    """Put a finished file in the place of `path`, with the permissions of the file that was there."""
    if path.exists():
        shutil.copymode(path, finished)
    finished.replace(path)


def write_atomically(path: Path, pieces: Iterable[bytes]) -> None:
    """Write the file whole or not at all. A symbolic link is followed, not replaced."""
    with writing(path):
        target = Path(os.path.realpath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        temporary = target.with_name(f".oeisgen-{os.urandom(6).hex()}.tmp")
        try:
            with temporary.open("xb") as file:
                file.writelines(pieces)
                file.flush()
                os.fsync(file.fileno())
            replace(temporary, target)
        finally:
            temporary.unlink(missing_ok=True)


def cache_folder() -> Path:
    if folder := os.environ.get("OEISGEN_CACHE_DIR"):
        return Path(os.path.expanduser(folder))  # noqa: PTH111 (Path.expanduser raises where there is no home)
    from platformdirs import user_cache_path

    return user_cache_path("oeisgen")
