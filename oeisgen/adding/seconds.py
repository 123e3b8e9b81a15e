"""A second generator is worth something only if it is another program."""

from contextlib import suppress
from pathlib import Path

from oeisgen.errors import InputError
from oeisgen.generators.dependence import DATA_SUFFIXES, borrowed_program
from oeisgen.programs.languages import source_of
from oeisgen.registry import Definition


def is_same(this: Definition, that: Definition) -> bool:
    """Whether the two run the same code, under whatever name, and whatever its comments."""
    return bool(this.command and this.command == that.command) or bool(_codes(this) & _codes(that))


def require_independent(second: Definition, first: Definition) -> None:
    if borrowed := borrowed_program(second, first):
        raise InputError(
            f"{first.id}: {second.label} imports or reads the first program, {borrowed.name}, so it would repeat that "
            "program's mistakes. A second has to compute the terms by itself."
        )


def _codes(definition: Definition) -> set[object]:
    modules = (each.partition(":")[0].replace(".", "/") + ".py" for each in (definition.term, definition.terms) if each)
    words = definition.command[1:] if len(definition.command) > 1 else definition.command
    names = [*filter(None, [definition.program]), *modules, *words]
    return set(filter(None, (_code_in(definition.file.parent / name) for name in names)))


def _code_in(path: Path) -> object:
    with suppress(InputError):
        return tuple("".join(step.text.split()) for step in source_of(path).steps)
    with suppress(OSError, ValueError):
        return path.resolve() if path.is_file() and path.suffix not in DATA_SUFFIXES else None
    return None
