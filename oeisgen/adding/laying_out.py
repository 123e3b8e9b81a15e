"""An entry's programs as files: in a folder of their own while they are tried, and under programs/ once chosen."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from oeisgen.errors import InputError
from oeisgen.oeis.entry import Entry, Source, Unavailable
from oeisgen.registry.definition import FILE_NAME, Definition
from oeisgen.support.files import write_atomically

from .borrowing import with_borrowed
from .entry_programs import EntryProgram, programs_in, unused_mathematica


@contextmanager
def laid_out(entry: Entry, source: Source, base: Definition) -> Iterator[dict[Definition, EntryProgram]]:
    @cache
    def lender(a_number: str) -> Entry | None:
        with suppress(Unavailable):
            return entry if a_number == entry.id else source.entry(a_number, with_bfile=False)
        return None

    if not (programs := programs_in(entry)):
        where = "the offline record" if entry.extensions is None else "the entry"
        note = unused_mathematica(entry)
        kinds = "PARI or Python program" + ("" if note else ", and none in Mathematica that could be run")
        raise InputError(f"{entry.id}: {where} has no {kinds}. Give a FILE of your own. {note}".strip())
    source.expect_missing()
    with TemporaryDirectory(prefix="oeisgen-", ignore_cleanup_errors=True) as folder:
        files = {}
        for place, program in enumerate((with_borrowed(each, lender) for each in programs), 1):
            name = f"program-{place}{program.suffix}"
            Path(folder, name).write_bytes(program.text.encode(errors="replace"))
            files[base._replace(file=Path(folder, FILE_NAME), program=name)] = program
        yield files


def saved(programs: dict[Definition, EntryProgram], chosen: Definition) -> str:
    """Under a name that no other file has, since the user may have edited an earlier one."""
    program = next(program for each, program in programs.items() if each.program == chosen.program)
    content = program.text.encode(errors="replace")
    names = (Path("programs", f"{chosen.id}{f'_{i}' if i > 1 else ''}{program.suffix}") for i in count(1))
    path = next(each for each in names if not each.exists() or each.read_bytes() == content)
    write_atomically(path, [content])
    return path.as_posix()
