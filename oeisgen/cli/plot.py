"""`plot`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from oeisgen.errors import InputError
from oeisgen.registry import Registry
from oeisgen.registry.subject import Subject, find_subject
from oeisgen.support.digits import ADVISED_DIGITS
from oeisgen.support.text import printable

from .options import Last, index, sequence_argument
from .terminal import terminal

if TYPE_CHECKING:
    from oeisgen.bfile.terms import Terms

_MOST_POINTS = 2_000_000


def plot(
    name: Annotated[str, sequence_argument("A-NUMBER|FILE", "A sequence, or a b-file.")],
    out: Annotated[str, Option(metavar="FILE", help="The picture: a .png or an .svg.")],
    last: Last = None,
) -> int:
    """Draw a sequence as a scatter plot, or a table as a heat map."""
    from oeisgen.plot import check_can_plot, draw

    subject = find_subject(name, Registry(), anonymous=True)
    check_can_plot(Path(out))
    terms = _terms(subject, index(last))
    if not terms:
        raise InputError("there is no term to plot in that range.")
    terminal.done()
    definition = subject.definition
    title = ": ".join(filter(None, [subject.file.name if subject.file else subject.id, definition and definition.name]))
    is_whole_table = definition and terms.first == definition.offset and terms.consecutive
    draw(terms, title, definition.table if definition and is_whole_table else None, Path(out))
    terminal.result(f"{printable(out)}: n = {terms.span}")
    return 0


def _terms(subject: Subject, last: int | None) -> "Terms":
    from oeisgen.our_terms.supply import Supply

    supply = Supply.of(subject, watcher=terminal)
    if supply.path:
        if not subject.file:
            terminal.notice(f"{subject.id}: taking the stored b-file {supply.path}.")
        terms = supply.read(None).terms
        return terms if last is None else terms.between(terms.first, last)
    assert subject.definition
    last = subject.definition.last_index(last)
    if last - subject.definition.offset > _MOST_POINTS:
        raise InputError(f"a plot takes at most {_MOST_POINTS:,} terms; choose a smaller --n.")
    computed = supply.computed(last, 10 * ADVISED_DIGITS).listed
    if computed.why_no_more:
        terminal.notice(f"{subject.id}: {computed.why_no_more}.")
    return computed.terms
