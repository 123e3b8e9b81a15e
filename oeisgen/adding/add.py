"""From a program, the user's or an entry's, or from a command, to a table in sequences.toml."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from oeisgen.errors import IncompleteError, InputError, RefusedError
from oeisgen.oeis.entry import Entry, Source, Unavailable
from oeisgen.programs.languages import source_of
from oeisgen.registry.definition import FILE_NAME, LONGEST_BOUND, Definition
from oeisgen.registry.reading import read_definitions
from oeisgen.registry.writing import write_table
from oeisgen.support.watcher import Watcher

from .choosing import Ask, best_fits, by_name
from .entry_programs import EntryProgram, unused_mathematica
from .finishing import Found, finished
from .laying_out import laid_out, saved
from .mathematica_last import Fit, mathematica_last
from .readings import Reading, readings_of
from .seconds import is_same, require_independent
from .trials import Trials


class Wishes(NamedTuple):
    a_number: str
    file: Path | None = None
    command: tuple[str, ...] = ()
    offset: int | None = None
    function: str | None = None
    shape: str | None = None
    bound: tuple[str, ...] = ()
    second: bool = False
    despite_data: bool = False
    force: bool = False
    seconds: float = 30


class Added(NamedTuple):
    found: list[Found]  # what was asked for, and then any second generator that came with it
    entry: Entry | None


Consent = Callable[[dict[str, EntryProgram]], None]


def add(wishes: Wishes, old: Definition | None, source: Source, consent: Consent, ask: Ask, watcher: Watcher) -> Added:
    """`old` is the table so far. `consent` is shown an entry's programs before any runs, and raises to forbid that."""
    _require_sense(wishes, old)
    entry = _entry(source, wishes.a_number) if wishes.offset is None else None
    offset = entry.data.first if entry else wishes.offset or 0
    base = Definition(
        wishes.a_number, Path(FILE_NAME).absolute(), offset, end=old.end if old and wishes.second else None
    )
    base = base._replace(shape=wishes.shape, function=wishes.function, bound=wishes.bound, command=wishes.command)
    taken = [old, *(() if wishes.force else old.second)] if old and wishes.second else []
    if wishes.file or wishes.command:
        own = base._replace(program=_as_written(wishes.file) if wishes.file else None)
        offered = _other_than(taken, [_with_what_is_settled(own, old) if old and not wishes.second else own])
        if old and wishes.second:
            require_independent(own, old)
        found = _found(offered, entry, old, wishes, ask, watcher)
    else:
        assert entry
        with laid_out(entry, source, base) as programs:
            if note := unused_mathematica(entry):
                watcher.notice(f"{entry.id}: {note}")
            offered = _other_than(taken, list(programs))
            consent({each.label: programs[each] for each in offered})
            found = _found(offered, entry, old, wishes, ask, watcher)
        found = [each.moved_to(base.file, saved(programs, each.definition)) for each in found]
    write_table(_table(old, [each.definition for each in found], wishes.second))
    if (
        dropped := [text for text in old.bound if text not in found[0].definition.bound]
        if old and not wishes.second
        else []
    ):
        watcher.notice(f"{base.id}: the table no longer raises {' and '.join(f'`{text}`' for text in dropped)}.")
    written = read_definitions(base.file)[base.id]
    for each in found:
        each.remember(
            next(table for table in (*reversed(written.second), written) if table.label == each.definition.label)
        )
    return Added(found, entry)


def _require_sense(wishes: Wishes, old: Definition | None) -> None:
    if wishes.second and not old:
        raise InputError(f"--second takes a first generator, and {FILE_NAME} has no table for {wishes.a_number}.")
    if old and not (wishes.second or wishes.force):
        raise InputError(
            f"{FILE_NAME} has a table for {wishes.a_number} already; --force replaces its generator, and --second "
            "adds another."
        )
    if wishes.command and (wishes.file or wishes.function or wishes.shape):
        raise InputError("--command runs as it is, and goes with no FILE, --function or --shape.")
    if any(len(text) > LONGEST_BOUND for text in wishes.bound):
        raise InputError("--bound takes a short text of the program that ends in a number, like N=30.")
    if wishes.file:
        source_of(wishes.file)  # one that cannot be read is not worth a request
    elif wishes.offset is not None and not wishes.command:
        raise InputError("--offset is for a program of your own, and asks for no entry; give its FILE too.")
    if old and wishes.second and wishes.offset not in (None, old.offset):
        raise InputError(f"a second generator has the table's offset, which is {old.offset}.")


def _entry(source: Source, a_number: str) -> Entry:
    try:
        return source.entry(a_number, with_bfile=False)
    except Unavailable as error:
        if error.kind == "allocated":
            raise InputError(f"{a_number} has no terms yet. For a new sequence, give its FILE and --offset.") from error
        raise IncompleteError(f"{a_number} could not be had: {error}. With --offset, no entry is needed.") from error


def _as_written(file: Path) -> str:
    """The path as the table is to have it: relative where the file lies below this folder, so that both can move."""
    path = Path(os.path.abspath(file))  # noqa: PTH100 (resolve would follow links)
    return (path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else file).as_posix()


def _with_what_is_settled(table: Definition, old: Definition) -> Definition:
    """What the user has listed under `fixed` still holds for the same file, as far as that has those numbers."""
    if not table.program or table.program != old.program:
        return table
    numbers = source_of(table.file.parent / table.program).numbers
    return table._replace(fixed=tuple(text for text in old.fixed if any(each.is_called(text) for each in numbers)))


def _other_than(taken: list[Definition], offered: list[Definition]) -> list[Definition]:
    if others := [each for each in offered if not any(is_same(each, other) for other in taken)]:
        return others
    if all(is_same(each, taken[0]) for each in offered):
        raise InputError(f"that is the first generator's own program, {taken[0].label}; a second has to be another.")
    raise InputError("the table has that second generator already; --force replaces it.")


def _found(
    offered: list[Definition], entry: Entry | None, old: Definition | None, wishes: Wishes, ask: Ask, watcher: Watcher
) -> list[Found]:
    if old and wishes.second:
        offered = [each._replace(offset=old.offset) for each in offered]
    room = 2 if not wishes.second and not (old and old.second) else 1
    is_foreign, has_end = not (wishes.file or wishes.command), bool(old and old.end is not None)

    def fitting(programs: list[Definition], seconds: float) -> list[Fit]:
        trials = Trials(entry.data.values if entry else [], seconds, is_foreign, watcher)
        readings = _readings(programs, entry, wishes)
        outcomes = best_fits(trials, readings, ask, wishes.despite_data) if entry else [by_name(trials, readings)]
        if old and wishes.second and (offset := outcomes[0].reading.definition.offset) != old.offset:
            raise RefusedError(f"it gives the terms with the offset {offset}, and the table has {old.offset}.")
        return [Fit(each, partial(finished, each, trials, entry, has_end)) for each in outcomes[:room]]

    if not is_foreign:
        return [each.finish() for each in fitting(offered, wishes.seconds)]
    return mathematica_last(offered, fitting, old, wishes.seconds, watcher)


def _readings(offered: list[Definition], entry: Entry | None, wishes: Wishes) -> list[Reading]:
    if wishes.command:
        return [Reading(offered[0])]
    data, keywords = (entry.data.values, entry.keywords) if entry else (None, ())
    readings: list[Reading] = []
    unusable: InputError | None = None
    for each in offered:
        try:
            source = source_of(each.file.parent / str(each.program))
        except InputError as error:
            unusable = error
            continue
        has_bound = all(
            any(number.is_called(text) and number.value for number in source.numbers) for text in wishes.bound
        )
        names = {*source.functions, *(name for step in source.steps for name in (*step.assigns, *step.words))}
        if has_bound and wishes.function in (None, *names):
            readings += readings_of(source, each, data, keywords)
    if not readings and (wishes.function or wishes.shape or wishes.bound):
        raise InputError("the program has nothing that answers to the --function, --shape or --bound given.")
    if not readings:
        problem = "the program has no function, list, constant or printing that could give terms."
        raise RefusedError(f"{problem} {unusable}" if unusable else problem)
    return readings


def _table(old: Definition | None, new: list[Definition], is_second: bool) -> Definition:
    first, *others = [old, *new] if old and is_second else new
    kept = [each for each in (old.second if old else ()) if not any(is_same(each, other) for other in new)]
    return first._replace(file=new[0].file, second=(*kept, *others))
