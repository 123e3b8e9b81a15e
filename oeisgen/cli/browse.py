"""`list`, `show` and `term`."""

from typing import Annotated

from typer import Argument

from oeisgen.generators import generator_for
from oeisgen.generators.interface import Request, Stop
from oeisgen.our_terms.by_index import STEP_LIMIT, one_term
from oeisgen.our_terms.run import Run
from oeisgen.registry import Registry
from oeisgen.support.deadline import Deadline
from oeisgen.support.notation import parse_index
from oeisgen.support.text import printable

from .options import TextOrJson, require_format, sequence_argument
from .terminal import terminal

ANumber = Annotated[str, sequence_argument("A-NUMBER", "The sequence, like A102370.")]


def list_sequences(form: TextOrJson = "text") -> int:
    """List the sequences that have a generator."""
    require_format(form, "text", "json")
    definitions = Registry().definitions.values()
    if form == "json":
        import json

        objects = [{"id": each.id, "name": each.name, "offset": each.offset} for each in definitions]
        terminal.result(json.dumps(objects, indent=1))
    else:
        terminal.result("\n".join(f"{each.id}  {printable(each.name)}".rstrip() for each in definitions))
    return 0


def show(a_number: ANumber) -> int:
    """Show what a sequence is, and its first terms."""
    definition = Registry().get(a_number)
    generator = generator_for(definition)
    run = Run(generator, Request(definition.offset, definition.offset + 19, max_digits=60), Deadline(3))
    terms = run.texts()
    goes_on = run.stop is not Stop.END
    facts = {
        "offset": definition.offset,
        "terms": ", ".join(terms + ["..."] * goes_on),
        "b-file": f"n = {definition.offset}..{definition.default_last}, unless --n says otherwise",
        "ends": None if definition.end is None else f"at n = {definition.end}",
        "table": definition.table and f"read by {definition.table}",
        "access": "random access" if generator.starts_midway else f"by stepping, up to n = {STEP_LIMIT:,}",
        "errata": ", ".join(f"a({erratum.n})" for erratum in definition.errata) or None,
        "link": f"https://oeis.org/{definition.id}",
    }
    lines = [f"{key + ':':8}{value}" for key, value in facts.items() if value is not None]
    terminal.result("\n".join([f"{definition.id}  {printable(definition.name)}".rstrip(), *lines]))
    return 0


def term(a_number: ANumber, index: Annotated[str, Argument(metavar="INDEX", help="The index, like 2^70-70.")]) -> int:
    """Print one term."""
    terminal.result(one_term(generator_for(Registry().get(a_number), terminal), parse_index(index), terminal))
    return 0
