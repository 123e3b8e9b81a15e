"""`add`."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from oeisgen.errors import InputError
from oeisgen.registry import Registry
from oeisgen.registry.definition import FILE_NAME, SHAPES
from oeisgen.support.notation import parse_a_number, parse_duration
from oeisgen.support.text import brief, excerpt, printable

from .options import SourceName, index
from .terminal import terminal

if TYPE_CHECKING:
    from oeisgen.adding.add import Added
    from oeisgen.adding.entry_programs import EntryProgram


def add(
    name: Annotated[str, Argument(metavar="A-NUMBER", help="The sequence, like A052218.")],
    file: Annotated[str | None, Argument(metavar="[FILE]", help="A .gp or .py file; else the entry's own.")] = None,
    offset: Annotated[str | None, Option(metavar="K", help="The first index. No entry is asked for.")] = None,
    function: Annotated[str | None, Option(metavar="NAME", help="The function or variable to use.")] = None,
    shape: Annotated[str | None, Option("--shape", metavar="SHAPE", help=f"One of {', '.join(SHAPES)}.")] = None,
    yes: Annotated[bool, Option("--yes", help="Run the entry's programs without asking.")] = False,
    force: Annotated[bool, Option("--force", help="Replace the generator that the sequence has.")] = False,
    source: SourceName = "live",
    time: Annotated[str, Option(metavar="DURATION", help="How long to try for.")] = "30s",
) -> int:
    """Find how a PARI/GP or Python program gives a sequence, and write its table."""
    from oeisgen.adding.add import Wishes
    from oeisgen.adding.add import add as add_one
    from oeisgen.oeis import open_source

    a_number = parse_a_number(name)
    if shape not in (None, *SHAPES):
        raise InputError(f"--shape {excerpt(str(shape))} is not one of {', '.join(SHAPES)}.")
    if Registry().is_own(a_number) and not force:
        raise InputError(f"{FILE_NAME} has a table for {a_number} already; --force replaces its generator.")

    def consent(programs: list["EntryProgram"]) -> None:
        for place, program in enumerate(programs, 1):
            terminal.notice(f"{a_number} has this as program-{place}{program.suffix}:")
            terminal.quote(program.all_code)
        warning = "That is other people's code, and it would run with your rights."
        if not yes and (terminal.ask(f"{warning} Run it? [y/N]") or "").lower() not in ("y", "yes"):
            raise InputError(f"nothing was run. {warning} Read it, and then give --yes.")

    wishes = Wishes(a_number, Path(file) if file else None, index(offset), function, shape, parse_duration(time))
    added = add_one(wishes, open_source(source, terminal), consent, terminal.ask)
    for warning in added.warnings:
        terminal.notice(f"warning: {a_number}: {warning.rstrip('.')}.")
    for line in _account(added):
        terminal.result(printable(line))
    return 0


def _account(added: "Added") -> Iterator[str]:
    outcome, definition = added.outcome, added.outcome.reading.definition
    yield f"{definition.id}: added to {FILE_NAME}: {outcome.reading}."
    if not added.entry:
        terms = f"It begins {', '.join(map(brief, outcome.terms))}" if outcome.terms else "It has given no term yet"
        yield f"{terms}. Nothing was compared: check that this is your sequence."
    elif outcome.is_whole:
        yield f"It gives all {outcome.confirmed} terms of DATA."
    else:
        why = "the program stops there" if outcome.has_run_out else "then the time ran out"
        yield f"It confirmed {outcome.confirmed} of the {len(added.entry.data)} terms of DATA; {why}."
    if outcome.passed_over:
        yield f"The test is also true for {', '.join(outcome.passed_over)}, below its start and below DATA."
    if outcome.error:
        yield f"It fails further on: {outcome.error}"
    elif outcome.has_run_out and definition.end is None:
        yield f"The program gives only {len(outcome.terms)} terms; raise its bound for more."
    is_slow = added.entry and not outcome.is_whole and not outcome.has_run_out
    yield f"Next: oeisgen build {definition.id}{' --time 10m' * bool(is_slow)}"
