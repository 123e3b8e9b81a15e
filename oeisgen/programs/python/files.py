"""What a scratch copy leaves to do inside a Python program's process."""

import builtins
import io
import os
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from .task import Task

_CHANGING = ("os.remove", "os.rename", "os.mkdir", "os.rmdir")
_REWRITING = ("os.truncate", "os.chmod", "os.utime", "sqlite3.connect")


def watch_files(task: Task) -> None:
    if task.links_below:
        from oeisgen.programs.links import make_its_own

        sys.addaudithook(partial(_before_a_change, partial(make_its_own, task.links_below)))
    if task.reads_files or task.spared_outside:
        builtins.open = io.open = partial(_open, io.open, os.dup(1) if task.reads_files else None, task.spared_outside)
    if task.mutes_prints:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def _before_a_change(make_its_own: Callable[..., None], event: str, arguments: tuple[Any, ...]) -> None:
    is_write = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
    if not (is_write or event in _CHANGING or event in _REWRITING):
        return
    for name in arguments[: 2 if event == "os.rename" else 1]:
        if isinstance(name, str | os.PathLike):
            path = Path(name).parent if event in _CHANGING else Path(name)
            make_its_own(path, is_emptied=bool(is_write and arguments[2] & os.O_TRUNC))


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
