"""From what a table says to a whole plan."""

import time
from collections.abc import Generator
from typing import NamedTuple

from oeisgen.generators.interface import Waiting
from oeisgen.generators.plan import ANY_CALL, THE_END, Plan, key_of
from oeisgen.generators.source import Handling, Source
from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

from .demo import Chooser
from .leaving_out import watch_past_troubles
from .watching import Spectator, Trouble

_WORTH_RECORDING = 2.0  # seconds


class Look(NamedTuple):
    plan: Plan
    left_out: tuple[str, ...] = ()  # in words, each step that the table does not leave out itself
    doubts: tuple[str, ...] = ()
    may_write: bool = True  # False if the set-up is known to write no file
    is_slow: bool = False

    def recorded_in(self, definition: Definition, source: Source) -> Definition:
        """The table that needs no look."""
        plan = self.plan
        demo = THE_END if self.is_slow and plan.function and plan.demo == ANY_CALL else plan.demo
        skip = tuple(key_of(source, place) for place in plan.skipped)
        return definition._replace(
            demo=definition.demo if demo == ANY_CALL else key_of(source, demo),
            skip=skip if skip or (self.is_slow and not plan.function) else None,
        )


def look_at(source: Source, definition: Definition, plan: Plan, handling: Handling) -> Generator[Waiting, None, Look]:
    arity = (
        2
        if definition.shape == "table"
        else int(definition.shape in ("term", "test", "row") or source.takes_a_bound(definition))
    )
    if (key := (plan, arity, definition.skip)) in source.looks:
        found: Look = source.looks[key]
        return found
    spectator, began = Spectator(source, definition, handling.is_foreign), time.monotonic()
    set_up = range(max(plan.demo, 0) if plan.is_script else plan.end if plan.end >= 0 else len(source.steps))
    if not (open_steps := [place for place in set_up if not spectator.is_harmless(plan, place)]):
        return Look(plan, may_write=False)
    if plan.function and (arity or plan.function not in source.variables):
        is_settled = plan.demo != ANY_CALL and not handling.is_trial
    else:
        is_settled = definition.skip is not None or all(spectator.may_feed(plan, place) for place in open_steps)
    if is_settled:
        return Look(plan)

    watched, troubles = yield from watch_past_troubles(spectator, plan, arity)
    plan, doubts = plan._replace(skipped=(*plan.skipped, *(each.step for each in troubles))), list[str]()
    if watched.sites:
        demo, doubts = yield from Chooser(spectator, plan, arity).choose(watched)
        plan = plan._replace(demo=demo)
    left_out = tuple(_in_words(each, source, definition) for each in troubles)
    is_slow = time.monotonic() - began > _WORTH_RECORDING
    source.looks[key] = look = Look(plan, left_out, tuple(doubts), watched.wrote, is_slow)
    return look


def _in_words(trouble: Trouble, source: Source, definition: Definition) -> str:
    step = source.steps[trouble.step]
    why = f"it fails ({trouble.fault.message.rstrip('.')})" if trouble.fault else "it goes on and on"
    return f"line {step.line} of {definition.program}, {excerpt(step.text, 60)}, is left out, as {why}"
