"""An entry's Mathematica comes after its PARI or Python: as a further second, or alone where those do not fit."""

from collections.abc import Callable
from typing import NamedTuple

from oeisgen.errors import IncompleteError, OeisgenError, RefusedError
from oeisgen.registry import Definition
from oeisgen.support.deadline import Deadline
from oeisgen.support.watcher import Watcher

from .finishing import Found
from .trial import Outcome

_QUICK = 0.5  # seconds; below this, speed is mere noise


class Fit(NamedTuple):
    outcome: Outcome
    finish: Callable[[], Found]  # this tries its numbers, which takes many runs


Fitting = Callable[[list[Definition], float], list[Fit]]
"""Those of the programs that are seen to give DATA within so many seconds. It raises where there is none."""


def mathematica_last(
    offered: list[Definition], fitting: Fitting, old: Definition | None, seconds: float, watcher: Watcher
) -> list[Found]:
    """Each is tried by itself, so that one on which Woxi errs spoils no other. The quickest with a bound is taken."""
    mathematica, deadline = list(filter(_is_mathematica, offered)), Deadline(seconds)
    found, errors = list[Found](), list[OeisgenError]()
    if others := [each for each in offered if each not in mathematica]:
        try:
            found = [each.finish() for each in fitting(others, seconds)]
        except (RefusedError, IncompleteError) as error:
            errors.append(error)
    if found and old and any(map(_is_mathematica, old.second)):
        return found
    fits, share = list[Fit](), max(deadline.seconds_left, seconds / 3) / max(len(mathematica), 1)
    for program in mathematica:
        try:
            fits += fitting([program], share)
        except OeisgenError as error:
            errors.append(error)
    if not (found or fits):
        raise errors[0]
    if errors and not (found and fits):
        unused = "the entry's Mathematica" if found else "one of the entry's programs"
        watcher.notice(f"{offered[0].id}: {unused} was not seen to give DATA, and is not used.")
    more: list[Found] = []
    for fit in sorted(fits, key=lambda each: max(each.outcome.run.seconds, _QUICK)):
        more += [] if any(map(_goes_on, more)) else [fit.finish()]
    return found + sorted(more, key=lambda each: (each.outcome.differs, not _goes_on(each)))[:1]


def _is_mathematica(definition: Definition) -> bool:
    return definition.label.endswith(".wl")


def _goes_on(found: Found) -> bool:
    return bool(found.definition.bound) and not found.outcome.differs
