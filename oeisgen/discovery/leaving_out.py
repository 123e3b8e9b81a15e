"""Steps that fail, or never end, before oeisgen can take over. One is left out if the terms seem not to need it."""

from collections.abc import Generator
from itertools import product

from oeisgen.generators.interface import Fault, Waiting
from oeisgen.programs.route import THE_END, Route

from .watching import Spectator, Trouble, Watched

_FOR_A_CUT_RUN = 10.0  # seconds

Calls = list[tuple[int | None, ...]]


def first_calls(arity: int) -> Calls:
    return list(product(range(10_000 if arity == 1 else 40), repeat=arity))


def watch_past_troubles(
    spectator: Spectator, route: Route, arity: int
) -> Generator[Waiting, None, tuple[Watched, list[Trouble]]]:
    """A run that gets to the demo or the end, and what it took to leave out."""
    definition, steps = spectator.definition, spectator.source.steps
    waited_for = set() if definition.skip is None else set(range(len(steps)))
    troubles: list[Trouble] = []
    while True:
        without = route._replace(skipped=(*route.skipped, *(each.step for each in troubles)))
        watched = yield from spectator.watch(without, waited_for)
        trouble = watched.trouble
        if (
            trouble
            and trouble.step >= 0
            and trouble.step not in waited_for
            and not spectator.hints.may_feed(trouble.step)
        ):
            troubles.append(trouble)
            continue
        if trouble and not watched.sites:
            needed: Trouble | None = [*troubles, trouble][0]
        else:
            if route.function:  # so that no call in a step on trial is taken for the demo
                without = without._replace(demo=watched.sites[-1].step if watched.sites else THE_END)
            needed = yield from _needed_among(troubles, spectator, without, arity)
        if not needed:
            return watched, troubles
        if needed.fault:
            raise needed.fault.at(definition, definition.offset)
        waited_for.add(needed.step)
        troubles = troubles[: troubles.index(needed)]


def _needed_among(
    troubles: list[Trouble], spectator: Spectator, without: Route, arity: int
) -> Generator[Waiting, None, Trouble | None]:
    """One whose first second already changes what the function gives, or without which it gives nothing."""
    if not troubles:
        return None
    bare = yield from spectator.values(without, first_calls(arity))
    if isinstance(bare, Fault) or (bare and all(value.startswith("error") for value in bare)):
        steps = spectator.source.steps
        return min(troubles, key=lambda each: spectator.source.prints(steps[each.step]))
    for trouble in troubles:
        begun = without._replace(skipped=tuple(set(without.skipped) - {trouble.step}), cut=trouble.step)
        values = yield from spectator.values(begun, first_calls(arity), _FOR_A_CUT_RUN)
        if not isinstance(values, Fault) and any(this != that for this, that in zip(bare, values, strict=False)):
            return trouble
    return None
