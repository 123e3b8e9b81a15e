"""Options that several commands share."""

from contextlib import suppress
from typing import Annotated, Any

from typer import Argument, Option

from oeisgen.errors import InputError
from oeisgen.registry import Registry
from oeisgen.support.notation import parse_duration, parse_index
from oeisgen.support.text import excerpt

All = Annotated[bool, Option("--all", help="All sequences: those of this folder's sequences.toml, if it has one.")]
Last = Annotated[str | None, Option("--n", metavar="LAST", help="The last index, like 10000, 1e4 or 2^14-1.")]
Time = Annotated[
    str | None, Option("--time", metavar="DURATION", help="Compute each sequence for at most this long, like 10m.")
]
TimeToCheck = Annotated[
    str | None,
    Option("--time", metavar="DURATION", help="Compute for at most this long; stored terms get 5s without it."),
]
ReportFormat = Annotated[str, Option("--format", metavar="text|json|markdown", help="The form of the output.")]
SourceName = Annotated[
    str, Option("--source", metavar="SOURCE", help="live, export, offline, or a folder with a clone of the export.")
]
Recompute = Annotated[bool, Option("--recompute", help="Compute your own sequence afresh, though a b-file is stored.")]
TextOrJson = Annotated[str, Option("--format", metavar="text|json", help="The form of the output.")]


def a_numbers_starting(incomplete: str) -> list[str]:
    """For the shell's completion."""
    with suppress(InputError):
        return [each for each in Registry().definitions if each.startswith(incomplete.upper())]
    return []


def sequence_argument(metavar: str, description: str) -> Any:
    return Argument(metavar=metavar, help=description, autocompletion=a_numbers_starting)


def index(text: str | None) -> int | None:
    return None if text is None else parse_index(text)


def seconds(text: str | None) -> float | None:
    return None if text is None else parse_duration(text)


def require_format(given: str, *known: str) -> None:
    if given not in known:
        raise InputError(f"--format {excerpt(given)} is not one of {', '.join(known)}.")


def require_selection(names: list[str] | None, everything: bool) -> list[str]:
    if bool(names) == everything:
        raise InputError("name the sequences, like A102370, or give --all, but not both.")
    return names or []
