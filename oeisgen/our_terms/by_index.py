"""Terms asked for by their index: by formula where the sequence has one, else by stepping up to them."""

from collections.abc import Iterator

from oeisgen.errors import IncompleteError, NoSuchTermError
from oeisgen.generators.interface import Generator, Request, Stop
from oeisgen.support.digits import from_text, to_text
from oeisgen.support.watcher import SILENT, Watcher

from .run import Run

STEP_LIMIT = 10_000_000


def is_reachable(generator: Generator, n: int) -> bool:
    return generator.starts_midway or n <= STEP_LIMIT


def require_reachable(generator: Generator, n: int) -> None:
    """Refuse at once an index that has no term, or that would take too many steps."""
    definition = generator.definition
    definition.require_index(n)
    if definition.end is not None and n > definition.end:
        why = "; the later terms are too large for any computer" if generator.is_cheap else ""
        raise NoSuchTermError(f"{definition.id} ends at n = {definition.end}{why}.")
    if not is_reachable(generator, n):
        raise NoSuchTermError(
            f"{definition.id} has no formula for a single term, only stepping from its start, "
            f"and the limit for that is n = {STEP_LIMIT:,}; n = {to_text(n)} is past it."
        )


def one_term(generator: Generator, n: int, watcher: Watcher = SILENT) -> str:
    require_reachable(generator, n)
    run = Run(generator, Request(n, n), watcher=watcher)
    for term in run.texts():
        return term
    error = IncompleteError if run.stop is Stop.RAN_OUT else NoSuchTermError
    raise error(f"{run.definition.id} has no a({n}): {run.why_stopped()}.")


def integers(generator: Generator, start: int, last: int) -> Iterator[int]:
    """The terms from `start` to `last`, or to the end of the sequence, computed as they are taken."""
    end = generator.definition.end
    last = last if end is None else min(last, end)
    if (values := generator.in_this_process(start)) is not None:
        yield from (term for _, term in zip(range(start, last + 1), values, strict=False))
        return
    run = Run(generator, Request(start, last))
    for batch in run:
        yield from (from_text(term) if isinstance(term, str) else term for term in batch)
    if run.stop is Stop.RAN_OUT:
        raise IncompleteError(f"{run.definition.id} has no a({run.next}): {run.why_stopped()}.")
