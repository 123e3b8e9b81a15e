"""Entries call each other's functions, like A000005(n), without defining them. Those are fetched along."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from oeisgen.errors import InputError
from oeisgen.oeis.entry import Entry
from oeisgen.programs.languages import source_from
from oeisgen.programs.text import ProgramText

from .entry_programs import EntryProgram, programs_in

_MOST_BORROWED = 6

Lender = Callable[[str], Entry | None]


def with_borrowed(program: EntryProgram, lender: Lender) -> EntryProgram:
    """The program, with the functions that it lacks in front of it as far as they can be found. Nothing is run."""
    tried: set[tuple[str, str]] = set()
    while program.suffix != ".wl" and len(tried) < _MOST_BORROWED and (source := _source(program)):
        if not (lack := next((each for each in _lacks(program, source) if each not in tried), None)):
            break
        tried.add(lack)
        name, a_number = lack
        entry = lender(a_number)
        parts = (
            _part_for(name, each, source)
            for each in (programs_in(entry) if entry else [])
            if each.suffix == program.suffix
        )
        if part := next(filter(None, parts), None):
            program = program._replace(borrowed=(part, *program.borrowed))
    return program


def _source(program: EntryProgram) -> ProgramText | None:
    try:
        return source_from(program.all_code, Path(f"program{program.suffix}"))
    except InputError:
        return None


def _names(source: ProgramText) -> set[str]:
    return {name for step in source.steps for name in (step.defines, *step.assigns) if name}


def _lacks(program: EntryProgram, source: ProgramText) -> Iterator[tuple[str, str]]:
    """Each undefined name with an entry that may have it: the one in the name, or beside it in a comment."""
    comments = re.findall(r"(?:\\\\|#|/\*)(.*)", program.all_code)
    for name in sorted({name for each in source.steps for name in each.words} - _names(source)):
        is_called = re.search(rf"\b{name} ?\(", program.all_code) and len(name) > 1
        mentions = [comment for comment in comments if is_called and re.search(rf"\b{name}\b", comment)]
        for number in dict.fromkeys(re.findall(r"[Aa]([0-9]{6})(?![0-9])", " ".join([name, *mentions]))):
            yield name, f"A{number}"


def _part_for(name: str, lent: EntryProgram, borrower: ProgramText) -> EntryProgram | None:
    """Those lines of another entry's program that define the name, unless they would redefine one of the borrower's."""
    if name == lent.entry.id and not re.search(rf"\b{name}\b", lent.code):
        lent = lent._replace(code=re.sub(r"\ba(?= ?\()", name, lent.code))  # an entry's own name for it is a(n)
    source = _source(lent)
    if not source or name not in source.functions:
        return None
    needed = [step for step in source.steps_behind([name]) if all(step.text != each.text for each in borrower.steps)]
    if _names(borrower) & {each.defines for each in needed if each.defines}:
        return None
    lines, starts = lent.code.split("\n"), sorted({each.line for each in source.steps if not each.is_nested})
    ends = dict(zip(starts, [*starts[1:], len(lines) + 1], strict=True))
    kept = (line for start in sorted({each.line for each in needed}) for line in lines[start - 1 : ends[start] - 1])
    return lent._replace(code="\n".join(kept))
