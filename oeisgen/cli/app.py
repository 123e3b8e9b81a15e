"""The commands put together, and every way of ending turned into an exit code."""

import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from oeisgen import __version__
from oeisgen.errors import IncompleteError, InputError, OeisgenError

from .terminal import terminal

_COMMANDS = {
    "list": "browse:list_sequences",
    "show": "browse:show",
    "term": "browse:term",
    "add": "add:add",
    "build": "build:build",
    "verify": "verify:verify",
    "audit": "audit:audit",
    "lint": "lint:lint",
    "submit": "submit:submit",
    "plot": "plot:plot",
}


def _version(wanted: bool) -> None:
    if wanted:
        terminal.result(f"oeisgen {__version__}")
        raise typer.Exit


def _overview(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Build, check and prepare OEIS b-files."""


def run(arguments: list[str]) -> int:
    sys.set_int_max_str_digits(0)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # the caller closed it
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115, PTH123
    chosen = arguments[0] if arguments and arguments[0] in _COMMANDS else None
    app = typer.Typer(
        callback=_overview,
        add_completion=not chosen,  # a command's start does not pay for it
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    # Typer inspects every command that it is given, so give it just the one that will run.
    for name in [chosen] if chosen else _COMMANDS:
        module, _, function = _COMMANDS[name].partition(":")
        command = getattr(import_module(f"oeisgen.cli.{module}"), function)
        # A negative index must not be taken for an option.
        app.command(name, context_settings={"ignore_unknown_options": name == "term"})(command)
    try:
        code = int(app(arguments or ["--help"], prog_name="oeisgen", standalone_mode=False))
    except OeisgenError as error:
        return terminal.error(error)
    except typer.TyperException as error:
        return terminal.error(InputError(f"{error.format_message().rstrip('.')}. See oeisgen --help."))
    except OSError as error:
        return terminal.error(IncompleteError(f"{error}."))
    except MemoryError:
        return terminal.error(IncompleteError("out of memory."))
    finally:
        terminal.done()
    if code == 130:
        terminal.notice("interrupted.")
    return code if arguments else 2
