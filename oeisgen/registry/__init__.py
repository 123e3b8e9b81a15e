"""sequences.toml to definitions, and back. Nothing here runs or imports a generator."""

from pathlib import Path

from oeisgen.errors import InputError
from oeisgen.support.notation import parse_a_number

from .definition import FILE_NAME, Definition, Erratum
from .reading import read_definitions

__all__ = ["Definition", "Erratum", "Registry"]


class Registry:
    """The shipped sequences, and over them those of a folder's own sequences.toml."""

    def __init__(self, folder: Path = Path()) -> None:
        # An installed package holds the file; a checkout has it one level up.
        package = Path(__file__).parents[1]
        shipped = read_definitions((package if (package / FILE_NAME).exists() else package.parent) / FILE_NAME)
        self._own = read_definitions(folder / FILE_NAME) if (folder / FILE_NAME).exists() else None
        self.definitions = dict(sorted((shipped | (self._own or {})).items()))

    def get(self, text: str) -> Definition:
        a_number = parse_a_number(text)
        if a_number not in self.definitions:
            raise InputError(
                f"{a_number} has no generator. `oeisgen add {a_number}` takes your program or the entry's, "
                f"and `oeisgen audit {a_number}` checks the entry against itself without one."
            )
        return self.definitions[a_number]

    def is_own(self, a_number: str) -> bool:
        return a_number in (self._own or {})

    def all(self) -> list[Definition]:
        """What `--all` means: the folder's own sequences if it has a file, else the shipped ones."""
        if self._own == {}:
            raise InputError(f"the {FILE_NAME} in this folder has no sequences, so --all selects nothing.")
        return [self.definitions[a_number] for a_number in sorted(self._own or self.definitions)]
