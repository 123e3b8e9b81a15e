"""The languages of a `program`, each told by the file's name, and loaded only when it is met."""

from pathlib import Path

from oeisgen.errors import InputError
from oeisgen.registry import Definition

from .interpreter import Interpreter
from .route import Route
from .text import Handling, ProgramText, read_program


def source_of(path: Path) -> ProgramText:
    return source_from(read_program(path), path)


def source_from(text: str, path: Path) -> ProgramText:
    return _language_of(path)[0](text, path)


def interpreter_for(source: ProgramText, definition: Definition, route: Route, handling: Handling) -> Interpreter:
    return _language_of(source.path)[1](source, definition, route, handling)


def _language_of(path: Path) -> tuple[type[ProgramText], type[Interpreter]]:
    suffix = path.suffix.lower()
    if suffix == ".py":
        from .python.language import Python
        from .python.text import PythonText

        return PythonText, Python
    if suffix == ".gp":
        from .gp.language import Gp
        from .gp.text import GpText

        return GpText, Gp
    raise InputError(f"{path.name} is not a .gp or .py file. For another language, use `command`, or add --command.")
