"""What a command was pointed at: a registered sequence, or a file."""

from pathlib import Path
from typing import NamedTuple

from oeisgen.errors import InputError
from oeisgen.registry import Definition, Registry
from oeisgen.support.notation import a_number_in_name, bfile_name, find_a_number
from oeisgen.support.text import excerpt


class Subject(NamedTuple):
    id: str
    definition: Definition | None  # a file's sequence need not be registered
    file: Path | None = None


def find_subject(text: str, registry: Registry, *, anonymous: bool = False) -> Subject:
    """With `anonymous`, a file's name need not hold an A-number, and the `id` is then empty."""
    if find_a_number(text):
        definition = registry.get(text)
        return Subject(definition.id, definition)
    path = Path(text)
    try:
        path.stat()
    except (OSError, ValueError):
        raise InputError(
            f"{excerpt(text, 200)} is neither an A-number, like A102370, nor a file that exists."
        ) from None
    a_number = a_number_in_name(path) or ""
    if not a_number and not anonymous:
        raise InputError(f"{path}: the name must say which sequence this is; name it like b102370.txt.")
    return Subject(a_number, registry.definitions.get(a_number), path)


def stored_path(a_number: str) -> Path:
    return Path("bfiles") / bfile_name(a_number)
