"""Whether a second generator draws on the first one's program, so that their agreement would show nothing."""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from oeisgen.registry import Definition
from oeisgen.registry.subject import stored_path
from oeisgen.support.python_trees import parsed

from .fingerprint import is_small_file, module_files, reads_data

DATA_SUFFIXES = (".txt", ".csv", ".dat")
"""Two programs may read one file of data."""

_COMMENTS = {
    (".gp", ".pari"): r"\\\\.*|/\*(?s:.*?)(?:\*/|\Z)",
    (".wl", ".wls", ".m"): r"\(\*(?s:.*?)(?:\*\)|\Z)",
    (".sh", ".pl", ".rb", ".jl", ".sage"): r"(?<!\S)#.*",
}
_RUNNER = r"(?:\S*/)?(?:python[0-9.]*|gp|perl|ruby|sh|bash|cat) |\./"
# Only after one of these is a bare word the name of a file, and not, say, the A-number in a heading.
_LOADED = r"""(?:\\r|<<|\b(?:read|require\w*|use|load|Get|Needs|import_module|__import__|run_module)\b)[ (\["']*"""


def borrowed_program(second: Definition, first: Definition) -> Path | None:
    """The first one's file, if the second imports or reads it, even by way of others. One file may hold both."""
    files = _programs(second)
    theirs = [each for each in _programs(first) if each not in files]
    folders = [second.file.parent, *(each.parent for each in theirs)]
    inline = re.findall(r"\b(?:from|import) +(\w+)", " ".join(second.command))  # as after python -c
    if imported := [each for each in theirs if each.suffix == ".py" and each.stem in inline]:
        return imported[0]
    for file in files:  # it grows as they name others
        with suppress(OSError):
            if bytes(stored_path(first.id)) in file.read_bytes() and reads_data(second):
                return stored_path(first.id)  # which the first has written
        for named in _named_in(file, [file.parent, *folders]):
            if named in theirs:
                return named
            if named not in files:
                files.append(named)
    return None


def _programs(definition: Definition) -> list[Path]:
    folder = definition.file.parent
    modules = (each.partition(":")[0] for each in (definition.term, definition.terms) if each)
    words = [*definition.command, *" ".join(definition.command).split(), *filter(None, [definition.program])]
    own = [file for module in modules for file in list(module_files(module, folder))[-2:]]
    return _code_among([*own, *(folder / word for word in words)])


def _code_among(paths: list[Path]) -> list[Path]:
    return [path.resolve() for path in dict.fromkeys(paths) if path.suffix not in DATA_SUFFIXES and is_small_file(path)]


def _named_in(file: Path, folders: list[Path]) -> list[Path]:
    names: list[str] = []
    modules: list[str] = []
    with suppress(OSError, SyntaxError, ValueError, RecursionError):
        code = file.read_bytes()
        if file.suffix == ".py":
            tree = parsed(code)
            names, modules = list(_file_names(tree)), list(_imports(tree))
            text = "\n".join(re.findall(r"(?m)^[^#\n]*", code.decode(errors="replace")))
        else:
            comments = next((each for suffixes, each in _COMMENTS.items() if file.suffix in suffixes), "(?!)")
            text = "" if b"\0" in code else re.sub(comments, "", code.decode(errors="replace"))
            words = re.findall(r"[\w./-]+", text) + re.findall(r'"([^"\n]*)"', text)
            names = [word for word in words if "." in word]
        names += [name + end for name in re.findall(rf"{_LOADED}([\w./-]+)", text) for end in (file.suffix, ".pm")]
    paths = [folder / name for folder in folders for name in dict.fromkeys(names)]
    return _code_among(
        [*paths, *(each for folder in folders for name in modules for each in module_files(name, folder))]
    )


def _imports(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            yield from (f"{getattr(node, 'module', None) or ''}.{alias.name}" for alias in node.names)


def _file_names(tree: ast.AST) -> Iterator[str]:
    """Each string, and the words of one that is a command."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield from node.value.split() if re.match(_RUNNER, node.value) else [node.value]
