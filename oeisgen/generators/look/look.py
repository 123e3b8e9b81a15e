"""From what a table says to a whole plan."""

from collections.abc import Generator
from itertools import dropwhile
from typing import NamedTuple

from oeisgen.generators.interface import Waiting
from oeisgen.generators.plan import ANY_CALL, Plan, key_of
from oeisgen.generators.source import Source
from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

from .demo import Chooser, SeveralSequencesError, agreeing
from .doubts import Doubter
from .leaving_out import watch_past_troubles
from .watching import Spectator


class Look(NamedTuple):
    plan: Plan
    left_out: tuple[str, ...] = ()  # in words, each step that the table does not leave out itself
    doubts: tuple[str, ...] = ()
    may_write: bool = True  # False if the set-up is known to write no file

    def recorded_in(self, definition: Definition, source: Source) -> Definition:
        """Not the end, before which a demo may yet be added, nor a doubted demo, of which each build should warn."""
        plan = self.plan
        return definition._replace(
            demo=key_of(source, plan.demo) if plan.demo >= 0 and not self.doubts else definition.demo,
            skip=tuple(key_of(source, place) for place in plan.skipped) or None,
        )


def look_at(spectator: Spectator, plan: Plan, is_trial: bool) -> Generator[Waiting, None, Look]:
    source, definition = spectator.source, spectator.definition
    end = max(plan.demo, 0) if plan.is_script else plan.end
    set_up = [place for place in range(len(source.steps) if end < 0 else end) if not spectator.hints.is_harmless(place)]
    if not set_up:
        return Look(plan, may_write=False)
    if not _is_worth_a_look(spectator, plan, set_up, is_trial):
        return Look(plan)
    arity = _arity(source, definition)
    key = plan, arity, definition.skip, definition.shape == "test", is_trial
    look: Look = source.looks.get(key) or (yield from _look(spectator, plan, arity, is_trial))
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
    return spectator.definition.skip is None and not all(spectator.hints.may_feed(place) for place in set_up)


def _is_a_value(source: Source, definition: Definition) -> bool:
    return definition.function in source.variables and definition.shape in ("list", "constant")


def _look(spectator: Spectator, plan: Plan, arity: int, is_trial: bool) -> Generator[Waiting, None, Look]:
    watched, troubles = yield from watch_past_troubles(spectator, plan, arity)
    left_out = [_in_words(spectator, each.step, each.why) for each in troubles]
    plan = plan._replace(skipped=(*plan.skipped, *(each.step for each in troubles)))
    if not watched.sites:
        return Look(plan, tuple(left_out), (), watched.wrote)
    try:
        demo = yield from Chooser(spectator, plan, arity).choose(watched)
    except SeveralSequencesError as error:
        (step,) = error.args
        look = yield from _look(spectator, plan._replace(skipped=(*plan.skipped, step)), arity, is_trial)
        left_out.append(_in_words(spectator, step, "it shows several sequences"))
        return look._replace(left_out=(*left_out, *look.left_out))
    plan, doubts = plan._replace(demo=demo.step), list[str]()
    if demo.step >= 0:
        doubter = Doubter(spectator, plan, arity)
        doubts += yield from doubter.of_the_demo(demo)
        # Where DATA has a say, a later demo that contradicts this one is of another sequence.
        sites = agreeing(watched.sites) if is_trial else watched.sites
        later = [site for site in dropwhile(lambda site: site is not demo, sites) if site.shows and site is not demo]
        if later or not is_trial:
            doubts += yield from doubter.of_later_steps(later)
    return Look(plan, tuple(left_out), tuple(doubts), watched.wrote)


def _in_words(spectator: Spectator, place: int, why: str) -> str:
    step = spectator.source.steps[place]
    return f"line {step.line} of {spectator.definition.program}, {excerpt(step.text, 60)}, is left out, as {why}"
