"""What a scratch copy leaves to do inside a Python program's process. It imports only what Python starts with."""

# ruff: noqa: PTH109, PTH112, PTH114, PTH115, PTH118, PTH120

import builtins
import io
import os
import sys

from oeisgen.programs.links import make_its_own

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .task import Task

# For each of Python's audit events, the paths that it changes: the place of each among the arguments, that of the
# descriptor of the folder that it starts from, and whether only its name changes, and not what it holds.
_CHANGES: dict[str, list[tuple[int, int | None, bool]]] = {
    "os.remove": [(0, 1, True)],
    "os.mkdir": [(0, 2, True)],
    "os.symlink": [(1, 2, True)],
    "os.rename": [(0, 2, True), (1, 3, True)],
    "os.link": [(0, 2, False), (1, 3, True)],
    "os.rmdir": [(0, 1, False)],
    "shutil.rmtree": [(0, 1, False)],
    "os.chmod": [(0, 2, False)],
    "os.chown": [(0, 3, False)],
    "os.utime": [(0, 3, False)],
    "os.chdir": [(0, None, False)],  # through a link, it would leave the copy for good
    "os.truncate": [(0, None, False)],
    "os.setxattr": [(0, None, False)],
    "os.removexattr": [(0, None, False)],
    "sqlite3.connect": [(0, None, False)],
}
_WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC


def watch_files(task: "Task") -> None:
    """What stands in for a built-in function is static, so that it is no method of a class that holds it."""
    if task.links_below:
        _keep_within(str(task.links_below))
    if task.reads_files or task.spared_outside:
        real_open, echo, root = io.open, os.dup(1) if task.reads_files else None, str(task.spared_outside or "")
        builtins.open = io.open = staticmethod(lambda *given, **named: _open(real_open, echo, root, *given, **named))
    if task.mutes_prints:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def _keep_within(root: str) -> None:
    def before(event: str, arguments: "tuple[Any, ...]") -> None:
        if event == "open" and arguments[2] & _WRITING and (path := _path(arguments[0])):
            # Without a mode it is os.open, whose path may start from another folder.
            make_its_own(root, path, is_emptied=bool(arguments[1] and arguments[2] & os.O_TRUNC))
        for name, folder, is_name_only in _CHANGES.get(event, ()):
            if path := _path(arguments[name], arguments[folder] if folder else None):
                make_its_own(root, os.path.dirname(path.rstrip("/")) if is_name_only else path)

    def os_open(path: "Any", flags: int, mode: int = 0o777, *, dir_fd: int | None = None) -> int:
        """Its event does not tell `dir_fd`. A folder is opened to work in it, so it must be the copy's own."""
        if (whole := _path(path, dir_fd)) and (flags & _WRITING or os.path.isdir(whole)):
            make_its_own(root, whole)
        return real_open(path, flags, mode, dir_fd=dir_fd)

    real_open, os.open = os.open, staticmethod(os_open)
    os.supports_dir_fd.add(os.open)
    sys.addaudithook(before)


def _path(name: "Any", folder: int | None = None) -> str:
    """Empty for an open file."""
    if not isinstance(name, str | bytes | os.PathLike):
        return ""
    if folder is None or folder < 0:
        return os.fsdecode(name)
    if os.path.islink(link := f"/proc/self/fd/{folder}"):
        return os.path.join(os.readlink(link), os.fsdecode(name))
    here = os.getcwd()
    os.fchdir(folder)  # other systems tell its path in no other way
    try:
        return os.path.join(os.getcwd(), os.fsdecode(name))
    finally:
        os.chdir(here)


class _Echoed(io.FileIO):
    echo = -1

    def write(self, content: "Any") -> int:
        rest = memoryview(content).cast("B")
        while rest:
            rest = rest[os.write(self.echo, rest) :]
        return super().write(content)


def _open(
    real_open: "Any", echo: int | None, root: str, file: "Any", mode: str = "r", *more: "Any", **named: "Any"
) -> "Any":
    """The file is written as ever. Where it holds the terms, they also come to us, at once."""
    if isinstance(file, int) or named.get("opener") or not set(mode) & set("wax"):
        return real_open(file, mode, *more, **named)
    name = os.fsdecode(file)
    if root and name.endswith(".txt") and not os.path.join(os.getcwd(), name).startswith(f"{root}/"):
        file, mode = os.devnull, mode.replace("x", "w")
    if echo is None:
        return real_open(file, mode, *more, **named)
    raw = _Echoed(file, mode.replace("t", ""))
    raw.echo = echo
    return raw if "b" in mode else io.TextIOWrapper(raw, "utf-8", write_through=True)
