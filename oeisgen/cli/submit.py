"""`submit`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from oeisgen.registry import Registry
from oeisgen.support.text import printable

from .options import Last, Recompute, SourceName, TimeToCheck, index, seconds, sequence_argument
from .terminal import terminal

_MOST_SHOWN = 50  # a published b-file may have a comment on every line


def submit(
    name: Annotated[str, sequence_argument("A-NUMBER|FILE", "A sequence, or your own b-file.")],
    author: Annotated[str, Option(metavar="NAME", help="Your name, as the link line is to have it.")],
    last: Last = None,
    out: Annotated[str, Option(metavar="DIR", help="Where the folder for this sequence goes.")] = "submissions",
    source: SourceName = "live",
    recompute: Recompute = False,
    time: TimeToCheck = None,
    force: Annotated[bool, Option("--force", help="Change an offset though an editor has corrected it.")] = False,
) -> int:
    """Prepare a b-file and the fields to paste. Nothing is sent."""
    from oeisgen.oeis import open_source
    from oeisgen.our_terms.supply import Supply
    from oeisgen.registry.subject import find_subject
    from oeisgen.submit.cautions import dated_caution
    from oeisgen.submit.credits import plain_author
    from oeisgen.submit.prepare import make_plan, refuse_overwriting
    from oeisgen.submit.sheet import paths_in, write_submission

    author = plain_author(author)
    subject = find_subject(name, Registry())
    refuse_overwriting(subject, Path(out))
    supply = Supply.of(subject, recompute, seconds(time), terminal)
    plan = make_plan(supply, open_source(source, terminal), index(last), force)
    terminal.done()
    if not plan.changes_anything:
        terminal.result(f"{subject.id}: nothing to submit; the same terms are published, n = {plan.terms.span}.")
        if plan.entry and plan.entry.as_of:
            terminal.notice(dated_caution(plan.entry))
        return 0
    cautions = write_submission(plan, author, Path(out))
    for path in paths_in(Path(out), subject.id):
        terminal.result(printable(str(path)))
    for caution in cautions[:_MOST_SHOWN]:
        terminal.notice(caution)
    if len(cautions) > _MOST_SHOWN:
        terminal.notice(f"and {len(cautions) - _MOST_SHOWN} more such lines, at the top of the sheet.")
    return 0
