"""From what a table says to a whole route."""

from collections.abc import Generator
from itertools import dropwhile
from typing import NamedTuple

from oeisgen.generators.interface import Waiting
from oeisgen.programs.route import ANY_CALL, Route, key_of
from oeisgen.programs.text import ProgramText
from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

from .demo import Chooser, SeveralSequencesError, agreeing
from .doubts import Doubter
from .leaving_out import watch_past_troubles
from .watching import Spectator


class Look(NamedTuple):
    route: Route
    left_out: tuple[str, ...] = ()  # in words, each step that the table does not leave out itself
    doubts: tuple[str, ...] = ()
    may_write: bool = True  # False if the set-up is known to write no file

    def recorded_in(self, definition: Definition, source: ProgramText) -> Definition:
        """Not the end, before which a demo may yet be added, nor a doubted demo, of which each build should warn."""
        route = self.route
        return definition._replace(
            demo=key_of(source, route.demo) if route.demo >= 0 and not self.doubts else definition.demo,
            skip=tuple(key_of(source, place) for place in route.skipped) or None,
        )


def look_at(spectator: Spectator, route: Route, is_trial: bool) -> Generator[Waiting, None, Look]:
    source, definition = spectator.source, spectator.definition
    end = max(route.demo, 0) if route.is_script else route.end
    set_up = [place for place in range(len(source.steps) if end < 0 else end) if not spectator.hints.is_harmless(place)]
    if not set_up:
        return Look(route, may_write=False)
    if not _is_worth_a_look(spectator, route, set_up, is_trial):
        return Look(route)
    arity = _arity(source, definition)
    key = route, arity, definition.skip, definition.shape == "test", is_trial
    look: Look = source.looks.get(key) or (yield from _look(spectator, route, arity, is_trial))
    source.looks[key] = look
    return look


def _arity(source: ProgramText, definition: Definition) -> int:
    if definition.shape == "table":
        return 2
    return 1 if definition.shape in ("term", "test", "row") or source.takes_a_bound(definition) else 0


def _is_worth_a_look(spectator: Spectator, route: Route, set_up: list[int], is_trial: bool) -> bool:
    """A look runs the set-up once more, so it takes a step that may call the function, or that may be in the way."""
    source = spectator.source
    if route.function and route.demo != ANY_CALL:
        return is_trial
    is_its_own = any(step.defines == route.function for step in source.steps)
    is_named = route.function in source.reach(word for place in set_up for word in source.steps[place].words)
    if route.function and (is_named or not is_its_own) and not _is_a_value(source, spectator.definition):
        return True
    return spectator.definition.skip is None and not all(spectator.hints.may_feed(place) for place in set_up)


def _is_a_value(source: ProgramText, definition: Definition) -> bool:
    return definition.function in source.variables and definition.shape in ("list", "constant")


def _look(spectator: Spectator, route: Route, arity: int, is_trial: bool) -> Generator[Waiting, None, Look]:
    watched, troubles = yield from watch_past_troubles(spectator, route, arity)
    left_out = [_in_words(spectator, each.step, each.why) for each in troubles]
    route = route._replace(skipped=(*route.skipped, *(each.step for each in troubles)))
    if not watched.sites:
        return Look(route, tuple(left_out), (), watched.wrote)
    try:
        demo = yield from Chooser(spectator, route, arity).choose(watched)
    except SeveralSequencesError as error:
        (step,) = error.args
        look = yield from _look(spectator, route._replace(skipped=(*route.skipped, step)), arity, is_trial)
        left_out.append(_in_words(spectator, step, "it shows several sequences"))
        return look._replace(left_out=(*left_out, *look.left_out))
    route, doubts = route._replace(demo=demo.step), list[str]()
    if demo.step >= 0:
        doubter = Doubter(spectator, route, arity)
        doubts += yield from doubter.of_the_demo(demo)
        # Where DATA has a say, a later demo that contradicts this one is of another sequence.
        sites = agreeing(watched.sites) if is_trial else watched.sites
        later = [site for site in dropwhile(lambda site: site is not demo, sites) if site.shows and site is not demo]
        if later or not is_trial:
            doubts += yield from doubter.of_later_steps(later)
    return Look(route, tuple(left_out), tuple(doubts), watched.wrote)


def _in_words(spectator: Spectator, place: int, why: str) -> str:
    step = spectator.source.steps[place]
    return f"line {step.line} of {spectator.definition.program}, {excerpt(step.text, 60)}, is left out, as {why}"
