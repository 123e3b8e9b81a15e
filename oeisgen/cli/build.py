"""`build`."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Annotated

from typer import Option

from oeisgen.builder.options import Built, Options
from oeisgen.children import can_start_children
from oeisgen.errors import InputError, OeisgenError
from oeisgen.registry import Definition, Registry
from oeisgen.support.digits import ADVISED_DIGITS
from oeisgen.support.text import printable

from .options import All, Last, SourceName, Time, index, require_selection, seconds, sequence_argument
from .terminal import terminal


def build(
    names: Annotated[list[str] | None, sequence_argument("A-NUMBER...", "The sequences.")] = None,
    everything: All = False,
    last: Last = None,
    out: Annotated[str, Option(metavar="DIR|-", help="The folder for the b-files, or - for stdout.")] = "bfiles",
    max_digits: Annotated[
        str | None, Option(metavar="DIGITS", help=f"Stop before a longer term; 0 lifts the limit of {ADVISED_DIGITS}.")
    ] = None,
    time: Time = None,
    resume: Annotated[bool, Option("--resume", help="Go on from an unfinished build, or extend a b-file.")] = False,
    jobs: Annotated[int, Option(metavar="N", min=1, max=256, help="How many processes to use.")] = 1,
    force: Annotated[
        bool, Option("--force", help="Replace a longer or differing b-file of your own sequence.")
    ] = False,
    from_published: Annotated[
        bool, Option("--from-published", help="Go on after the entry's b-file, or else its DATA.")
    ] = False,
    source: SourceName = "live",
) -> int:
    """Write b-files."""
    registry = Registry()
    definitions = list(dict.fromkeys(map(registry.get, require_selection(names, everything)))) or registry.all()
    published_in = source if from_published else None
    options = Options(Path(out), index(last), index(max_digits), seconds(time), resume, force, jobs, published_in)
    if (options.max_digits or 0) < 0:
        raise InputError("--max-digits must be 0, for no limit, or more.")
    for definition in definitions:
        options.last_for(definition)  # a bad --n is refused before anything is written
    if out == "-":
        return _to_stdout(definitions, options)
    if out.lower().endswith(".txt") and not options.folder.is_dir():
        raise InputError(f"--out takes a folder. For a file of that name, use --out - > {out}")
    code = 0
    for outcome in _outcomes(definitions, options):
        if isinstance(outcome, OeisgenError):
            code = min(code or 3, terminal.error(outcome))
        else:
            terminal.result(f"{printable(str(outcome.path))}: n = {outcome.first}..{outcome.last}")
    return code


def _to_stdout(definitions: list[Definition], options: Options) -> int:
    from oeisgen.builder.lines import stream

    if len(definitions) > 1 or options.resume or options.published_in is not None:
        raise InputError(
            "--out - writes one sequence, from its start; use a folder for several, --resume or --from-published."
        )
    with closing(stream(definitions[0], options, terminal)) as pieces:
        all(map(terminal.write, pieces))
    return 0


def _outcomes(definitions: list[Definition], options: Options) -> Iterator[Built | OeisgenError]:
    """One sequence's failure does not cost the others their night."""
    from oeisgen.builder.to_file import attempt, prepare_folder

    prepare_folder(options.folder)
    if options.jobs > 1 and len(definitions) > 1 and can_start_children():
        from oeisgen.builder.in_parallel import build_in_parallel

        yield from build_in_parallel(definitions, options, terminal)
        return
    for definition in definitions:
        outcome = attempt(definition, options, terminal)
        terminal.done()
        yield outcome
