"""`list`, `show` and `term`."""

from typing import Annotated

from typer import Argument

from oeisgen.compute.run import Run, deadline_after
from oeisgen.compute.single import STEP_LIMIT, single_term
from oeisgen.compute.stop import Stop
from oeisgen.notation import parse_index
from oeisgen.registry import Registry
from oeisgen.text import printable

from .options import TextOrJson, require_format
from .terminal import terminal

ANumber = Annotated[str, Argument(metavar="A-NUMBER", help="The sequence, like A102370.")]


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
    run = Run(definition, definition.offset + 19, max_digits=60, deadline=deadline_after(3))
    terms = run.texts()
    goes_on = run.stop is not Stop.END
    facts = {
        "offset": definition.offset,
        "terms": ", ".join(terms + ["..."] * goes_on),
        "b-file": f"n = {definition.offset}..{definition.default_last}, unless --n says otherwise",
        "ends": None if definition.end is None else f"at n = {definition.end}",
        "table": definition.table and f"read by {definition.table}",
        "access": "random access" if definition.term else f"by stepping, up to n = {STEP_LIMIT:,}",
        "errata": ", ".join(f"a({erratum.n})" for erratum in definition.errata) or None,
        "link": f"https://oeis.org/{definition.id}",
    }
    lines = [f"{key + ':':8}{value}" for key, value in facts.items() if value is not None]
    terminal.result("\n".join([f"{definition.id}  {printable(definition.name)}".rstrip(), *lines]))
    return 0


def term(a_number: ANumber, index: Annotated[str, Argument(metavar="INDEX", help="The index, like 2^70-70.")]) -> int:
    """Print one term."""
    terminal.result(single_term(Registry().get(a_number), parse_index(index), terminal))
    return 0
