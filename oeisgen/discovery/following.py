"""Following a generator for a while, to see its terms."""

from collections.abc import Callable, Generator
from contextlib import closing
from typing import TypeVar

from oeisgen.generators import interface
from oeisgen.generators.interface import Request, Stop, Waiting
from oeisgen.programs.shapes.attempt import Attempt
from oeisgen.support.deadline import Deadline

_Result = TypeVar("_Result")


def follow(
    generator: interface.Generator, request: Request, is_enough: Callable[[Attempt, Waiting], bool]
) -> Generator[Waiting, None, Attempt]:
    """The run has no `ending` if it gave all that was asked for, and `Stop.TIME` if `is_enough` came first."""
    wanted = request.last + 1 - request.start
    with closing(Attempt(generator.compute(request), request.start)) as run:
        while not run.ending and len(run.terms) < wanted:
            known, waiting = len(run.terms), run.advance()
            if long := [i for i, term in enumerate(run.terms[known:wanted], known) if len(term) > request.max_digits]:
                run.terms, run.ending = run.terms[: long[0]], Stop.DIGITS
            elif is_enough(run, waiting):
                run.ending = run.ending or Stop.TIME
            yield Waiting.STARTING
    if len(run.terms) >= wanted:
        run.terms, run.ending = run.terms[:wanted], None
    return run


def finished(work: Generator[Waiting, None, _Result], deadline: Deadline | None = None) -> _Result | None:
    """The result of work that pauses as it goes; None if the deadline comes first."""
    with closing(work):
        try:
            while not (deadline and deadline.has_passed()):
                next(work)
        except StopIteration as end:
            result: _Result = end.value
            return result
    return None
