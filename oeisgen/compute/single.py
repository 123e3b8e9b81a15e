"""One term: by formula where the sequence has one, else by stepping up to it."""

from oeisgen.digits import to_text
from oeisgen.errors import NoSuchTermError
from oeisgen.registry import Definition
from oeisgen.watcher import SILENT, Watcher

from .run import Run

STEP_LIMIT = 10_000_000


def require_reachable(definition: Definition, n: int) -> None:
    """Refuse at once an index that has no term, or that would take too many steps."""
    definition.require_index(n)
    if definition.end is not None and n > definition.end:
        why = "; the later terms are too large for any computer" if definition.shipped else ""
        raise NoSuchTermError(f"{definition.id} ends at n = {definition.end}{why}.")
    if not definition.term and n > STEP_LIMIT:
        raise NoSuchTermError(
            f"{definition.id} has no formula for a single term, only stepping from its start, "
            f"and the limit for that is n = {STEP_LIMIT:,}; n = {to_text(n)} is past it."
        )


def single_term(definition: Definition, n: int, watcher: Watcher = SILENT) -> str:
    require_reachable(definition, n)
    run = Run(definition, n, start=n if definition.term else None, watcher=watcher)
    latest: int | str = ""
    for batch in run:
        latest = batch[-1] if batch else latest
    if run.stop:
        raise NoSuchTermError(f"{definition.id} has no a({n}): {run.why_stopped()}.")
    return str(latest)
