"""From what a table says to a whole plan."""

from collections.abc import Generator
from typing import NamedTuple

from oeisgen.generators.interface import Waiting
from oeisgen.generators.plan import ANY_CALL, Plan, key_of
from oeisgen.generators.source import Handling, Source
from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

from .demo import Chooser
from .leaving_out import watch_past_troubles
from .watching import Spectator, Trouble


class Look(NamedTuple):
    plan: Plan
    left_out: tuple[str, ...] = ()  # in words, each step that the table does not leave out itself
    doubts: tuple[str, ...] = ()
    may_write: bool = True  # False if the set-up is known to write no file

    def recorded_in(self, definition: Definition, source: Source) -> Definition:
        """The table with what was found. The end is not recorded, since a demo may yet be added before it."""
        plan = self.plan
        return definition._replace(
            demo=key_of(source, plan.demo) if plan.demo >= 0 else definition.demo,
            skip=tuple(key_of(source, place) for place in plan.skipped) or None,
        )


def look_at(source: Source, definition: Definition, plan: Plan, handling: Handling) -> Generator[Waiting, None, Look]:
    spectator, arity = Spectator(source, definition, handling.is_foreign), _arity(source, definition)
    end = max(plan.demo, 0) if plan.is_script else plan.end
    set_up = [place for place in range(len(source.steps) if end < 0 else end) if not spectator.is_harmless(plan, place)]
    if not set_up:
        return Look(plan, may_write=False)
    if not _is_worth_a_look(spectator, plan, set_up, handling.is_trial):
        return Look(plan)
    key = plan, arity, definition.skip
    look: Look = source.looks.get(key) or (yield from _look(spectator, plan, arity))
    source.looks[key] = look
    return look


def _arity(source: Source, definition: Definition) -> int:
    if definition.shape == "table":
        return 2
    return 1 if definition.shape in ("term", "test", "row") or source.takes_a_bound(definition) else 0


def _is_worth_a_look(spectator: Spectator, plan: Plan, set_up: list[int], is_trial: bool) -> bool:
    """A look runs the set-up once more, so it takes a step that may call the function, or that may be in the way."""
    source = spectator.source
    if plan.function and plan.demo != ANY_CALL:
        return is_trial
    is_its_own = any(step.defines == plan.function for step in source.steps)
    is_named = plan.function in source.reach(word for place in set_up for word in source.steps[place].words)
    if plan.function and (is_named or not is_its_own) and not _is_a_value(source, spectator.definition):
        return True
    return spectator.definition.skip is None and not all(spectator.may_feed(plan, place) for place in set_up)


def _is_a_value(source: Source, definition: Definition) -> bool:
    return definition.function in source.variables and definition.shape in ("list", "constant")


def _look(spectator: Spectator, plan: Plan, arity: int) -> Generator[Waiting, None, Look]:
    watched, troubles = yield from watch_past_troubles(spectator, plan, arity)
    plan, doubts = plan._replace(skipped=(*plan.skipped, *(each.step for each in troubles))), list[str]()
    if watched.sites:
        demo, doubts = yield from Chooser(spectator, plan, arity).choose(watched)
        plan = plan._replace(demo=demo)
    left_out = tuple(_in_words(each, spectator.source, spectator.definition) for each in troubles)
    return Look(plan, left_out, tuple(doubts), watched.wrote)


def _in_words(trouble: Trouble, source: Source, definition: Definition) -> str:
    step = source.steps[trouble.step]
    why = f"it fails ({trouble.fault.message.rstrip('.')})" if trouble.fault else "it goes on and on"
    return f"line {step.line} of {definition.program}, {excerpt(step.text, 60)}, is left out, as {why}"
