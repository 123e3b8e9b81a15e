"""The files that a program reads as data, as far as its text tells."""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from oeisgen.support.python_trees import parsed

_GP_READING = re.compile(rb"\b(?:readvec|readstr|fileread\w*)\s*\(|(?:\bread\s*\(|\\r\b)(?![^)\n]{0,300}\.gp\b)")
_READING = r".*\.(?:read_\w+|load|input|connect)|(?:.*\.)?(?:loadtxt|genfromtxt|fromfile|memmap|getline)"
_WRITING = r".*\.(?:write_\w+|save\w*|to_\w+|basicConfig|FileHandler)"


def gp_reads_data(code: bytes) -> bool:
    return bool(_GP_READING.search(code))


class PythonFiles:
    """What the modules of one program say of files. Any string may name one, unless it is only written to."""

    def __init__(self, modules: list[bytes]) -> None:
        self._nodes: list[ast.AST] = []
        for code in modules:
            with suppress(SyntaxError, ValueError, RecursionError):
                self._nodes += ast.walk(parsed(code))
        calls = [node for node in self._nodes if isinstance(node, ast.Call)]
        self._reading, self._writing = ([call for call in calls if _use(call) == use] for use in ("read", "write"))

    @property
    def reads_data(self) -> bool:
        return bool(self._reading)

    def data_files(self, folders: list[Path]) -> list[Path]:
        written = self._names_in(self._writing) - self._names_in(self._reading)
        names = sorted(set(filter(None, map(_name, self._nodes))) - written)
        below = [path for name in names for folder in folders for path in _matching(folder, name) if path.is_dir()]
        found = (path for name in names for folder in (*folders, *below) for path in _matching(folder, name))
        return [path for path in dict.fromkeys(found) if path.is_file() and path.suffix != ".py"]

    def _names_in(self, calls: list[ast.Call]) -> set[str]:
        """The strings in these calls, and in what is assigned to their variables."""
        parts = [node for call in calls for node in ast.walk(call)]
        variables = {node.id for node in parts if isinstance(node, ast.Name)}
        for node in self._nodes:
            if isinstance(node, ast.Assign) and any(getattr(each, "id", "") in variables for each in node.targets):
                parts += ast.walk(node.value)
        return set(filter(None, map(_name, parts)))


def _use(call: ast.Call) -> str | None:
    function = f".{call.func.attr}" if isinstance(call.func, ast.Attribute) else getattr(call.func, "id", "")
    if function in ("open", ".open"):
        given = [*call.args[:2], *(each.value for each in call.keywords if each.arg == "mode")]
        return "write" if any(re.fullmatch("[wax][bt]?", _name(each)) for each in given) else "read"
    return "read" if re.fullmatch(_READING, function) else "write" if re.fullmatch(_WRITING, function) else None


def _name(node: ast.AST) -> str:
    """A string, with * for what an f-string fills in, if it has an extension to tell its files by."""
    if isinstance(node, ast.JoinedStr):
        pattern = re.sub(r"\*+", "*", "".join(_name(part) or "*" for part in node.values))
        return pattern if re.search(r"\.\w+$", pattern) else ""
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def _matching(folder: Path, name: str) -> Iterator[Path]:
    with suppress(OSError, ValueError, NotImplementedError):
        if "*" in name and "**" not in name and re.search(r"\.\w+$", name):
            yield from sorted(folder.glob(name.removeprefix("*/")))
        elif name.strip("./") and (path := folder / name).exists():
            yield path
