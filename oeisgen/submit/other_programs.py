"""Whether the entry has a program that could give a second opinion."""

from collections.abc import Iterator
from contextlib import suppress

from oeisgen.adding.entry_programs import programs_in
from oeisgen.errors import InputError
from oeisgen.programs.text import read_program
from oeisgen.registry import Definition

from .plan import Plan


def way_to_a_second(plan: Plan) -> str:
    """The command; nothing unless the entry has a program that is not one of our generators already."""
    if not plan.entry or not (programs := programs_in(plan.entry)):
        return ""
    if not (definition := plan.subject.definition):
        return f"oeisgen add {plan.subject.id}"
    in_use = list(map(_squeezed, _texts(definition)))
    is_new = any(all(_squeezed(each.code) not in text for text in in_use) for each in programs)
    return f"oeisgen add {plan.subject.id} --second" if is_new else ""


def _texts(definition: Definition) -> Iterator[str]:
    for program in filter(None, (each.program for each in (definition, *definition.second))):
        with suppress(InputError):
            yield read_program(definition.file.parent / program)


def _squeezed(code: str) -> str:
    return "".join(code.split())
