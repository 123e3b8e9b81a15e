"""`submit`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from oeisgen.registry import Registry
from oeisgen.text import printable

from .options import Last, Recompute, SourceName, index
from .terminal import terminal


def submit(
    name: Annotated[str, Argument(metavar="A-NUMBER|FILE", help="A sequence, or your own b-file.")],
    author: Annotated[str, Option(metavar="NAME", help="Your name, as the link line is to have it.")],
    last: Last = None,
    out: Annotated[str, Option(metavar="DIR", help="Where the folder for this sequence goes.")] = "submissions",
    source: SourceName = "live",
    recompute: Recompute = False,
) -> int:
    """Prepare a b-file and the fields to paste. Nothing is sent."""
    from oeisgen.oeis import open_source
    from oeisgen.subject import find_subject
    from oeisgen.submit.credits import plain_author
    from oeisgen.submit.plan import make_plan
    from oeisgen.submit.sheet import dated_caution, write_submission

    author = plain_author(author)
    subject = find_subject(name, Registry())
    plan = make_plan(subject, open_source(source, terminal), index(last), recompute, terminal)
    terminal.done()
    if not plan.changes_anything:
        terminal.result(f"{subject.id}: nothing to submit; the same terms are published, n = {plan.terms.span}.")
        if plan.entry.as_of:
            terminal.notice(dated_caution(plan))
        return 0
    paths, cautions = write_submission(plan, author, Path(out))
    for path in paths:
        terminal.result(printable(str(path)))
    for caution in cautions:
        terminal.notice(caution)
    return 0
