"""Where in a program oeisgen takes over. A table names a step by its text, and a driver by its place."""

import re
from typing import NamedTuple

from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

from .text import ProgramText, Step

_KEY_LENGTH = 60


class Route(NamedTuple):
    function: str = ""  # or variable; with none, the step `end` gives the value, or else the whole is run
    defined_at: int = -1  # calls count once this step is done
    demo: int = -1  # the step whose first call is taken over, if any; for a whole program, where its output begins
    end: int = -1  # the step at which the program counts as ended, if that is before its real end
    skipped: tuple[int, ...] = ()
    is_script: bool = False  # it runs only when asked, and is not taken over: calls are just reported


def route_for(source: ProgramText, definition: Definition) -> Route:
    """What the table says."""
    route = Route(skipped=tuple(_place(source, definition, "skip", key) for key in definition.skip or ()))
    if definition.demo:
        route = route._replace(demo=_place(source, definition, "demo", definition.demo))
    if definition.function:
        return _for_a_name(source, definition, route._replace(function=definition.function))
    if definition.shape == "output":
        return route._replace(is_script=True)
    values = [place for place, step in enumerate(source.steps) if step.is_value and route.demo in (-1, place)]
    if not values:
        raise definition.mistake("function", f"missing, and {definition.program} has no such bare expression")
    return route._replace(end=values[-1], demo=-1)


def _for_a_name(source: ProgramText, definition: Definition, route: Route) -> Route:
    steps, name = source.steps, route.function
    end = len(steps)
    if definition.defined_by:
        chosen = _place(source, definition, "defined_by", definition.defined_by)
        if steps[chosen].defines != name:
            raise definition.mistake("defined_by", f"line {steps[chosen].line} is no definition of {name}")
        end = next((place for place in range(chosen + 1, end) if steps[place].defines == name), end)
    else:
        # Printing a list may use it up. Last lines that only print are a demo, though they call nothing.
        while end and _only_prints(source, source.steps[end - 1]):
            end -= 1
    # As `a = cache(a)` does, an assignment may complete a definition. Any other is for something else.
    named = [
        place
        for place, step in enumerate(steps[:end])
        if step.defines == name
        or (name in step.assigns and not step.is_nested and len(re.findall(rf"\b{name}\b", step.text)) > 1)
    ]
    return route._replace(defined_at=max(named, default=-1), end=end if end < len(steps) else -1)


def _only_prints(source: ProgramText, step: Step) -> bool:
    callable_names = {*source.functions, *(name for each in source.steps if each.is_import for name in each.assigns)}
    uses_only_variables = step.words & {*source.variables} and not step.words & callable_names
    return step.text.startswith("print") and bool(uses_only_variables) and not (step.is_nested or "=" in step.text)


def key_of(source: ProgramText, place: int) -> str:
    """The start of a step's text, as much as tells it from the others; and among equal ones, which it is."""
    text = source.steps[place].text
    lengths = range(_KEY_LENGTH, len(text) + _KEY_LENGTH, _KEY_LENGTH)
    key = next((text[:length] for length in lengths if len(_matching(source, text[:length])) == 1), text).strip()
    same = _matching(source, key)
    return key if len(same) == 1 else f"{key} @{same.index(place) + 1}/{len(same)}"


def _matching(source: ProgramText, key: str) -> list[int]:
    start, texts = "".join(key.split()), ["".join(step.text.split()) for step in source.steps]
    whole = [place for place, text in enumerate(texts) if text == start]
    return whole or [place for place, text in enumerate(texts) if text.startswith(start)]


def _place(source: ProgramText, definition: Definition, name: str, key: str) -> int:
    text, _, which = key.rpartition(" @")
    ordinal, _, among = which.partition("/")
    if not (text and ordinal.isdecimal() and among.isdecimal()):
        text, ordinal, among = key, "1", "1"
    places = _matching(source, text)
    if not 0 < int(ordinal) <= int(among) == len(places):
        found = f"{len(places) or 'no'} statement{'s' * (len(places) > 1)}"
        problem = f"{definition.program} now has {found} like {excerpt(text, _KEY_LENGTH)}"
        raise definition.mistake(name, f"{problem}; mend the key, or have `oeisgen add --force` look again")
    return places[int(ordinal) - 1]
