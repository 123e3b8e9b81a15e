"""`plot`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from oeisgen.compute.run import Run
from oeisgen.digits import ADVISED_DIGITS
from oeisgen.errors import InputError
from oeisgen.registry import Registry
from oeisgen.subject import Subject, find_subject, stored_path, uses_stored
from oeisgen.text import printable

from .options import Last, index
from .terminal import terminal

if TYPE_CHECKING:
    from oeisgen.bfile.terms import Terms

_MOST_POINTS = 2_000_000


def plot(
    name: Annotated[str, Argument(metavar="A-NUMBER|FILE", help="A sequence, or a b-file.")],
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
    from oeisgen.bfile.read import read_terms
    from oeisgen.bfile.terms import Terms

    definition, path = subject.definition, subject.file
    if definition and not path and uses_stored(definition, recompute=False):
        path = stored_path(definition.id)
        terminal.notice(f"{subject.id}: taking the stored b-file {path}.")
    if path:
        terms = read_terms(path)
        return terms if last is None else terms.between(terms.first, last)
    assert definition
    last = definition.last_index(last)
    if last - definition.offset > _MOST_POINTS:
        raise InputError(f"a plot takes at most {_MOST_POINTS:,} terms; choose a smaller --n.")
    run = Run(definition, last, max_digits=10 * ADVISED_DIGITS, watcher=terminal)
    terms = Terms.starting_at(definition.offset, run.texts())
    if run.stop:
        terminal.notice(f"{subject.id}: {run.why_stopped()}.")
    return terms
