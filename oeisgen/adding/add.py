"""From a program, the user's or an entry's, to a table in sequences.toml."""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from oeisgen.bfile.doubts import doubts_about
from oeisgen.bfile.terms import Terms
from oeisgen.errors import IncompleteError, InputError, RefusedError
from oeisgen.generators import generator_for
from oeisgen.generators.program import source_of
from oeisgen.oeis.entry import Entry, Source, Unavailable
from oeisgen.registry.definition import FILE_NAME, Definition
from oeisgen.registry.writing import write_table
from oeisgen.support.files import write_atomically
from oeisgen.verdict.claims import published_last

from .borrowing import with_borrowed
from .choosing import Ask, Trials
from .entry_programs import EntryProgram, programs_in
from .readings import Reading, readings_of
from .trial import Outcome


class Wishes(NamedTuple):
    a_number: str
    file: Path | None
    offset: int | None
    function: str | None
    shape: str | None
    seconds: float


class Added(NamedTuple):
    outcome: Outcome
    entry: Entry | None
    warnings: list[str]


def add(wishes: Wishes, source: Source, consent: Callable[[list[EntryProgram]], None], ask: Ask) -> Added:
    """`consent` is shown an entry's programs before any of them runs, and raises to forbid that."""
    if wishes.file:
        source_of(wishes.file)  # one that cannot be read is not worth a request
    elif wishes.offset is not None:
        raise InputError("--offset is for a program of your own, and asks for no entry; give its FILE too.")
    entry = _entry(source, wishes.a_number) if wishes.offset is None else None
    offset = entry.data.first if entry else wishes.offset or 0
    table_file = Path(FILE_NAME).absolute()
    base = Definition(wishes.a_number, table_file, offset, shape=wishes.shape, function=wishes.function)
    if wishes.file:
        outcome = _choose([base._replace(program=_as_written(wishes.file))], entry, wishes, ask)
    else:
        assert entry
        programs = _programs(entry, source)
        consent(programs)
        outcome = _choose_from_entry(base, entry, programs, wishes, ask)
    definition = outcome.reading.definition
    warnings = generator_for(definition).cautions()
    warnings += doubts_about(Terms.starting_at(offset, outcome.terms))
    if entry and entry.is_full and (not entry.link or entry.link.range):
        definition = definition._replace(end=(end := published_last(entry)))
        if offset + len(outcome.terms) - 1 > end:
            warnings.append(f"the keywords fini,full set `end` to {end}, but the program goes on with a({end + 1})")
    write_table(definition)
    return Added(outcome._replace(reading=outcome.reading._replace(definition=definition)), entry, warnings)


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


def _choose(programs: list[Definition], entry: Entry | None, wishes: Wishes, ask: Ask) -> Outcome:
    data, keywords = (entry.data.values, entry.keywords) if entry else (None, ())
    readings: list[Reading] = []
    unreadable = ""
    for each in programs:
        try:
            source = source_of(each.file.parent / str(each.program))
        except InputError as error:
            unreadable = f" {error}"
            continue
        if not wishes.function or wishes.function in (*source.functions, *source.variables):
            readings += readings_of(source, each, data, keywords)
    if not readings and (wishes.function or wishes.shape):
        raise InputError("the program has nothing that answers to the --function or --shape given.")
    if not readings:
        raise RefusedError(
            f"the program has no function, list, constant or printing that could give terms.{unreadable}"
        )
    trials = Trials(data or [], wishes.seconds, is_foreign=not wishes.file)
    return trials.best_fit(readings, ask) if entry else trials.by_name(readings)


def _programs(entry: Entry, source: Source) -> list[EntryProgram]:
    @cache
    def lender(a_number: str) -> Entry | None:
        with suppress(Unavailable):
            return entry if a_number == entry.id else source.entry(a_number, with_bfile=False)
        return None

    if not (programs := programs_in(entry)):
        where = "the offline record" if entry.extensions is None else "the entry"
        raise InputError(f"{entry.id}: {where} has no PARI or Python program. Give a FILE of your own.")
    source.expect_missing()
    return [with_borrowed(program, lender) for program in programs]


def _choose_from_entry(
    base: Definition, entry: Entry, programs: list[EntryProgram], wishes: Wishes, ask: Ask
) -> Outcome:
    named = {f"program-{place}{each.suffix}": each for place, each in enumerate(programs, 1)}
    with TemporaryDirectory(prefix="oeisgen-", ignore_cleanup_errors=True) as scratch:
        for name, program in named.items():
            Path(scratch, name).write_bytes(program.text.encode(errors="replace"))
        in_scratch = base._replace(file=Path(scratch, FILE_NAME))
        outcome = _choose([in_scratch._replace(program=name) for name in named], entry, wishes, ask)
    definition = outcome.reading.definition
    saved = _save(named[str(definition.program)], entry.id)
    definition = definition._replace(file=base.file, program=saved.as_posix())
    return outcome._replace(reading=outcome.reading._replace(definition=definition))


def _save(program: EntryProgram, a_number: str) -> Path:
    """Under a name that no other file has, since the user may have edited an earlier one."""
    content = program.text.encode(errors="replace")
    names = (Path("programs", f"{a_number}{f'_{i}' * (i > 1)}{program.suffix}") for i in count(1))
    path = next(each for each in names if not each.exists() or each.read_bytes() == content)
    write_atomically(path, [content])
    return path
