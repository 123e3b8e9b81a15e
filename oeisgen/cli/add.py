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
    from oeisgen.adding.entry_programs import EntryProgram
    from oeisgen.adding.finishing import Found
    from oeisgen.oeis.entry import Entry


def add(
    name: Annotated[str, Argument(metavar="A-NUMBER", help="The sequence, like A052218.")],
    file: Annotated[
        str | None, Argument(metavar="[FILE]", help="A .gp, .py or .wl file; else the entry's own.")
    ] = None,
    offset: Annotated[str | None, Option(metavar="K", help="The first index. No entry is asked for.")] = None,
    function: Annotated[str | None, Option(metavar="NAME", help="The function or variable to use.")] = None,
    shape: Annotated[str | None, Option("--shape", metavar="SHAPE", help=f"One of {', '.join(SHAPES)}.")] = None,
    bound: Annotated[
        list[str] | None, Option(metavar="TEXT", help="Text that ends in a number to raise, like N=30.")
    ] = None,
    command: Annotated[
        str | None, Option(metavar="WORDS", help="A command that prints the terms, in any language.")
    ] = None,
    second: Annotated[
        bool, Option("--second", help="Keep the first generator, and add this one as a witness.")
    ] = False,
    despite_data: Annotated[bool, Option("--despite-data", help="Add it though some of DATA differs.")] = False,
    yes: Annotated[bool, Option("--yes", help="Run the entry's programs without asking.")] = False,
    force: Annotated[bool, Option("--force", help="Replace the generator that the sequence has.")] = False,
    source: SourceName = "live",
    time: Annotated[str, Option(metavar="DURATION", help="How long to try for.")] = "30s",
) -> int:
    """Find how a program gives a sequence, and write its table."""
    from oeisgen.adding.add import Wishes
    from oeisgen.adding.add import add as add_one
    from oeisgen.oeis import open_source

    a_number = parse_a_number(name)
    if shape not in (None, *SHAPES):
        raise InputError(f"--shape {excerpt(str(shape))} is not one of {', '.join(SHAPES)}.")
    registry = Registry()
    old = registry.get(a_number) if registry.is_own(a_number) or (second and a_number in registry.definitions) else None

    def consent(programs: dict[str, "EntryProgram"]) -> None:
        for label, program in programs.items():
            terminal.notice(f"{a_number} has this as {label}:")
            terminal.quote(program.all_code)
        warning = "That is other people's code, and it would run with your rights."
        if not yes and (terminal.ask(f"{warning} Run it? [y/N]") or "").lower() not in ("y", "yes"):
            raise InputError(f"nothing was run. {warning} Read it, and then give --yes.")

    wishes = Wishes(a_number, Path(file) if file else None, _words(command), index(offset), function, shape)
    wishes = wishes._replace(bound=tuple(bound or ()), second=second, despite_data=despite_data, force=force)
    wishes = wishes._replace(seconds=parse_duration(time))
    found, entry = add_one(wishes, old, open_source(source, terminal), consent, terminal.ask, terminal)
    for place, each in enumerate(found):
        for warning in each.warnings:
            terminal.notice(f"warning: {a_number}: {warning.rstrip('.')}.")
        role = " as a second generator" if second or place else ""
        for line in (f"{a_number}: added to {FILE_NAME}{role}: {each.outcome.reading}.", *_account(each, entry)):
            terminal.result(printable(line))
    if second:
        terminal.result(f"Next: oeisgen build {a_number}, if you have not, and oeisgen verify {a_number}")
    else:
        is_slow = entry and found[0].outcome.is_undecided
        terminal.result(f"Next: oeisgen build {a_number}{' --time 10m' if is_slow else ''}")
    return 0


def _words(command: str | None) -> tuple[str, ...]:
    import shlex

    try:
        words = shlex.split(command or "")
    except ValueError as error:
        raise InputError(f"--command {excerpt(str(command))} cannot be split into words: {error}.") from None
    if command is not None and not words:
        raise InputError("--command is empty.")
    if operator := next((word for word in words if word in ("|", "<", ">", ">>", "&&", ";")), None):
        raise InputError(f"--command runs with no shell, so {operator} means nothing in it. Use sh -c, or a script.")
    return tuple(words)


def _account(found: "Found", entry: "Entry | None") -> Iterator[str]:
    outcome, definition = found.outcome, found.definition
    if not entry:
        shown = ", ".join(map(brief, outcome.terms[:10]))
        terms = f"It begins {shown}" if outcome.terms else "It has given no term yet"
        yield f"{terms}. Nothing was compared: check that this is your sequence."
    elif outcome.differs:
        yield f"It differs from DATA at a({definition.offset + outcome.confirmed}); `submit` prepares the correction."
    elif definition.offset != entry.data.first:
        yield f"Its offset is {definition.offset}, not {entry.data.first}; `submit` prepares the correction."
    elif outcome.is_whole:
        yield f"It gives all {outcome.confirmed} terms of DATA."
    else:
        why = "the program stops there" if outcome.has_run_out else "then the time ran out"
        yield f"It confirmed {outcome.confirmed} of the {len(entry.data)} terms of DATA; {why}."
    if outcome.passed_over:
        yield f"The test is also true for {', '.join(outcome.passed_over)}, below its start and below DATA."
    if outcome.error and not definition.bound:
        yield f"It fails further on: {outcome.error}"
    elif outcome.has_run_out and definition.end is None and not definition.bound:
        yield f"It stops after {len(outcome.terms)} terms. If a number in it says where, --bound names that number."
    yield from found.notes
