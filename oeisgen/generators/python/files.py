"""What a scratch copy leaves to do inside a Python program's process."""

import builtins
import io
import os
import shutil
import sys
from functools import partial
from pathlib import Path
from typing import Any

from .task import Task

_CHANGING = ("os.remove", "os.rename", "os.mkdir", "os.rmdir")
_REWRITING = ("os.truncate", "os.chmod", "os.utime", "sqlite3.connect")


def watch_files(task: Task) -> None:
    if task.links_below:
        sys.addaudithook(partial(_before_a_change, task.links_below))
    if task.reads_files or task.spared_outside:
        builtins.open = io.open = partial(_open, io.open, os.dup(1) if task.reads_files else None, task.spared_outside)
    if task.mutes_prints:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def _before_a_change(root: Path, event: str, arguments: tuple[Any, ...]) -> None:
    """What was too large to copy beforehand is copied now."""
    is_write = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
    if not (is_write or event in _CHANGING or event in _REWRITING):
        return
    for name in (each for each in arguments[: 1 + (event == "os.rename")] if isinstance(each, str | os.PathLike)):
        path = Path(os.path.abspath(name))  # noqa: PTH100 (resolve would follow the links)
        for link in (each for each in (*reversed(path.parents), path) if root in each.parents and each.is_symlink()):
            if link != path or event not in _CHANGING:
                _replace_link(link, is_emptied=bool(is_write and arguments[2] & os.O_TRUNC))


def _replace_link(link: Path, is_emptied: bool) -> None:
    target = link.readlink()
    if target.is_dir():
        link.unlink()
        link.mkdir()
        for each in target.iterdir():
            (link / each.name).symlink_to(each)
    elif target.is_file():
        link.unlink()
        if not is_emptied:
            shutil.copy2(target, link)


class _Echoed(io.FileIO):
    echo = -1

    def write(self, content: Any) -> int:
        rest = memoryview(content).cast("B")
        while rest:
            rest = rest[os.write(self.echo, rest) :]
        return super().write(content)


def _open(
    real_open: Any, echo: int | None, root: Path | None, file: Any, mode: str = "r", *more: Any, **named: Any
) -> Any:
    """The file is written as ever. Where it holds the terms, they also come to us, at once."""
    if isinstance(file, int) or named.get("opener") or not set(mode) & set("wax"):
        return real_open(file, mode, *more, **named)
    name = os.fsdecode(file)
    if root and name.endswith(".txt") and root not in Path(name).absolute().parents:
        file, mode = os.devnull, mode.replace("x", "w")
    if echo is None:
        return real_open(file, mode, *more, **named)
    raw = _Echoed(file, mode.replace("t", ""))
    raw.echo = echo
    return raw if "b" in mode else io.TextIOWrapper(raw, "utf-8", write_through=True)
