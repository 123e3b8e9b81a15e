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
    if suffix in (".gp", ".pari"):
        from .gp.language import Gp
        from .gp.text import GpText

        return GpText, Gp
    if suffix in (".wl", ".wls", ".m"):
        from .wolfram.language import Wolfram
        from .wolfram.text import WolframText

        return WolframText, Wolfram
    raise InputError(_what_to_type(path))


def _what_to_type(path: Path) -> str:
    from shlex import quote

    name, stem = quote(str(path)), quote(str(path.with_suffix("")) if path.name else "")
    return {
        ".sage": f"{path.name} is for Sage. Have it print its terms, and give --command {quote(f'sage {name}')}.",
        ".nb": f"{path.name} is a notebook. Copy its input cells as plain text into {stem}.wl, and give that file.",
        ".ipynb": f"{path.name} is a notebook. Run `jupyter nbconvert --to script {name}`, and give {stem}.py.",
    }.get(
        path.suffix.lower(),
        f"{path.name} is not a .gp, .py or .wl file. For another language, give `add` the command that runs it, like "
        '--command "ruby mine.rb". In sequences.toml that is the key `command`.',
    )
