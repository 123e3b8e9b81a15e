"""Telling that a generator has changed, from its table and the user's files that it draws on."""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from zlib import crc32

from oeisgen.registry import Definition
from oeisgen.support.python_trees import parsed

from .data_files import PythonFiles, gp_reads_data

_MAX_BYTES = 50_000_000
_DATA = ", with data "
_GP_WRITING = re.compile(rb'\bwrite1?\(\s*"[^"]*"')
_GP_READING = re.compile(rb"\b(?:read\w*|file(?:read|extern)\w*|extern\w*|install)\b|\\r\b")


def fingerprint(definition: Definition) -> str:
    checksum, files = 0, dict(_files(definition))
    for content in files.values():
        checksum = crc32(content, checksum)
    reading = [definition.program, definition.shape, definition.function, definition.start, definition.table]
    # Later keys count only where they are set, so that an unfinished run of an earlier release stays the same.
    keys = "defined_by", "demo", "skip", "bound", "candidates", "step"
    later = filter(None, (getattr(definition, key) for key in keys))
    function = definition.term or definition.terms
    how: list[object] = [*filter(None, [function]), *definition.command, *definition.bound]
    if definition.program:
        how = [*reading, definition.reverse, *later]
    data = _python_data(definition, files)
    return f"{' '.join(map(str, how))} {checksum:08x}" + ("" if data is None else f"{_DATA}{_checksum(data):08x}")


def spellings(fingerprint: str) -> tuple[str, ...]:
    """The fingerprint; and then, if that differs, as the releases wrote it that left out a Python program's data."""
    code, has_data, _ = fingerprint.rpartition(_DATA)
    return (fingerprint, code) if has_data else (fingerprint,)


def reads_data(definition: Definition) -> bool:
    files = dict(_files(definition))
    in_gp = (content for file, content in files.items() if file.suffix in (".gp", ".pari"))
    return any(map(gp_reads_data, in_gp)) or _python_data(definition, files) is not None


def has_newer_data(definition: Definition, than: Path) -> bool:
    data = _python_data(definition, dict(_files(definition))) or []
    return any(file.stat().st_mtime > than.stat().st_mtime for file in data)


def is_newer(definition: Definition, than: Path) -> bool:
    return any(file.stat().st_mtime > than.stat().st_mtime for file, _ in _files(definition))


def _python_data(definition: Definition, files: dict[Path, bytes]) -> list[Path] | None:
    """None if it reads no file. Those of other languages are among `_files`."""
    modules = [file for file in files if file.suffix == ".py"]
    named = PythonFiles([files[file] for file in modules])
    folders = dict.fromkeys([definition.file.parent, *(file.parent for file in modules)])
    return named.data_files(list(folders)) if named.reads_data else None


def _checksum(files: list[Path]) -> int:
    """A large file counts by its size and date."""
    checksum = 0
    for file in files:
        with suppress(OSError):
            status = file.stat()
            content = file.read_bytes() if is_small_file(file) else b"%d" % status.st_mtime_ns
            checksum = crc32(b"%d %b" % (status.st_size, content), checksum)
    return checksum


def _files(definition: Definition) -> Iterator[tuple[Path, bytes]]:
    folder = definition.file.parent
    functions = filter(None, (definition.term, definition.terms))
    named = [file for function in functions for file in module_files(function.partition(":")[0], folder)]
    named += [folder / word for word in (*definition.command, definition.program) if word]
    files = list(filter(is_small_file, dict.fromkeys(named)))
    for file in files:  # it grows as they name others
        with suppress(OSError):
            content = file.read_bytes()
            yield file, content
            drawn_on = dict.fromkeys(_drawn_on(file, content, folder))
            files += [each for each in drawn_on if each not in files and is_small_file(each)]


def _drawn_on(file: Path, content: bytes, folder: Path) -> Iterator[Path]:
    """The files that this one may import or read as code. It errs towards too many."""
    if file.suffix in (".gp", ".pari"):  # a log that it writes would make it another program at each run
        content = _GP_WRITING.sub(b"", content) if _GP_READING.search(content) else b""
    strings = re.findall(r"""["']([\w./-]{1,200})["']|\\r +(\S+)""", content.decode("latin-1"))
    names = [quoted or bare for quoted, bare in strings]
    if file.suffix != ".py":
        yield from (base / f"{name}{end}" for name in names for base in (file.parent, folder) for end in ("", ".gp"))
        return
    yield from (file.parent / name for name in names if name.endswith(".py"))
    bases = [file.parent, folder]
    with suppress(SyntaxError, ValueError):
        for node in ast.walk(parsed(content)):
            if isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                names += [f"{node.module or ''}.{alias.name}" for alias in node.names]
                bases += file.parents[: node.level]
    yield from (each for name in dict.fromkeys(names) for base in bases for each in module_files(name, base))


def module_files(name: str, folder: Path) -> Iterator[Path]:
    for part in filter(str.isidentifier, name.split(".")):
        yield from (folder / f"{part}.py", folder / part / "__init__.py")
        folder /= part


def is_small_file(path: Path) -> bool:
    try:
        return path.is_file() and path.stat().st_size < _MAX_BYTES
    except (OSError, ValueError):
        return False
