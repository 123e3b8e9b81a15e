"""From a table to a complete one, which says where oeisgen takes over and which lines are left out."""

import re
from collections.abc import Generator
from typing import NamedTuple

from oeisgen.generators.interface import Fault, Waiting
from oeisgen.programs.route import Route, key_of, route_for
from oeisgen.programs.text import ProgramText
from oeisgen.registry import Definition
from oeisgen.support.deadline import Deadline
from oeisgen.support.text import excerpt

from .candidates import Candidates, candidates_among
from .doubts import Doubts
from .hints import Hints
from .watching import MANY, MOST_CALLS, Caller, Runner, Watch


class Range(NamedTuple):
    """DATA, as the first arguments of the calls that give it."""

    waited_for: int  # calls up to this one have all the time they take
    checked: int


class Completion(NamedTuple):
    """What a plain run has shown."""

    demo: str | None
    skip: tuple[str, ...] | None
    left_out: tuple[str, ...] = ()  # in words, the lines that every build is to name
    failing: tuple[str, ...] = ()  # in words, the other lines that it has put under `skip`
    doubts: tuple[str, ...] = ()
    candidates: Candidates | None = None
    set_up_writes: bool | None = None  # None where that was not seen
    shown: int | None = None  # the last index that the demo gets to, where its calls tell

    def of(self, table: Definition) -> Definition:
        return table._replace(demo=self.demo, skip=self.skip)


def needs_watching(source: ProgramText, table: Definition, data: Range | None = None) -> bool:
    """It runs the set-up once more, so it takes a step that may call the function, or that may be left out."""
    route = route_for(source, table)
    hints = Hints(source, route)
    if source.runs_whole or not (set_up := hints.set_up()):
        return False
    if route.function and table.demo:
        return bool(data) or (table.shape == "test" and not (table.candidates or table.step))
    is_a_value = route.function in source.variables and table.shape in ("list", "constant")
    return bool(route.function and not is_a_value) or (table.skip is None and not all(map(hints.may_feed, set_up)))


def complete(runner: Runner, data: Range | None = None) -> Generator[Waiting, None, Completion]:
    source, table = runner.source, runner.table
    route = route_for(source, table)
    # A definition cannot have outlasted the wait. Of any other line that is left out, the table does not say why.
    named = (place for place in route.skipped if not source.steps[place].is_inert)
    found = Completion(table.demo, table.skip, tuple(_in_words(runner, place, "") for place in named))
    if not needs_watching(source, table, data):
        return found._replace(set_up_writes=None if Hints(source, route).set_up() else False)
    while True:
        watch, wrote = yield from runner.watch(route, data.waited_for if data else None)
        if watch.is_over and not watch.fault:
            break
        found = _without_its_step(found, runner, watch)
        route = route._replace(skipped=(*route.skipped, watch.step))
    if not watch.demo:
        return found._replace(set_up_writes=wrote if route.demo < 0 else None)
    doubts = Doubts(runner, route._replace(demo=watch.demo.step), _arity(source, table), watch, data and data.checked)
    found = found._replace(demo=table.demo or key_of(source, watch.demo.step), doubts=tuple((yield from doubts.find())))
    if table.shape == "test":
        found = found._replace(candidates=candidates_among([(*call.arguments, None)[0] for call in watch.demo.calls]))
    return found._replace(set_up_writes=doubts.set_up_writes, shown=_last_shown(table, watch.demo))


def set_up_writes(runner: Runner, route: Route) -> Generator[Waiting, None, bool]:
    return (yield from runner.values(route, [], Deadline())).set_up_writes


def _last_shown(table: Definition, demo: Caller) -> int | None:
    calls = demo.calls
    if demo.is_cut or not 0 < len(calls) < MOST_CALLS:
        return None
    if table.shape == "list":
        listed = str(calls[-1].value)
        count = len(re.findall("[0-9]+", listed if "," in listed else demo.printed.decode("latin-1")))
    elif table.shape == "test":
        count = len({call.arguments for call in calls if call.value in ("[1]", "[True]")})
    else:
        count = len({call.arguments for call in calls}) if table.shape in ("term", "table") else 0
    return table.offset + count - 1 if count >= MANY else None


def _without_its_step(found: Completion, runner: Runner, watch: Watch) -> Completion:
    """The step fails or outlasts the wait. It is left out, unless the terms may need it or it checks them."""
    table, step, fault = runner.table, watch.step, watch.fault
    if fault and (step < 0 or table.skip is not None or _must_pass(runner.source, watch)):
        raise fault.at(table, table.offset)
    found = found._replace(skip=(*(found.skip or ()), key_of(runner.source, step)))
    words = _in_words(
        runner, step, f", as it fails ({_without_its_place(fault)})" if fault else ", as it goes on and on"
    )
    if fault and not watch.hints.shares_a_variable(step):
        return found._replace(failing=(*found.failing, words))
    return found._replace(left_out=(*found.left_out, words))


def _without_its_place(fault: Fault) -> str:
    return re.sub(r"^.*?:[0-9]+: ", "", fault.message).rstrip(".")


def _must_pass(source: ProgramText, watch: Watch) -> bool:
    assert watch.fault
    step = source.steps[watch.step]
    brings_unseen_names = step.is_import and step.assigns in ((), ("*",))
    return watch.fault.kind == "assert" or step.is_check or brings_unseen_names or watch.hints.may_feed(watch.step)


def _arity(source: ProgramText, table: Definition) -> int:
    if table.shape == "table":
        return 2
    return 1 if table.shape in ("term", "test", "row") or source.takes_a_bound(table) else 0


def _in_words(runner: Runner, place: int, why: str) -> str:
    step = runner.source.steps[place]
    return f"line {step.line} of {runner.table.program}, {excerpt(step.text, 60)}, is left out{why}"
