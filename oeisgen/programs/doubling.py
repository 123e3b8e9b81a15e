"""Which of a program's numbers a table names, and which are worth an experiment."""

import re

from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

from .numbers import Number
from .route import Route
from .text import ProgramText

_SMALLEST = 10
_ALONE = re.compile(r"[,(<=][ ]*[0-9]$")
_LISTED = re.compile(r"(?:-? *[0-9]+\s*,\s*){5,}-? *[0-9]+")


def numbers_named(source: ProgramText, definition: Definition, key: str) -> list[Number]:
    """Those of the key `bound` or `fixed`."""
    named: list[Number] = []
    for text in getattr(definition, key):
        if not (found := [number for number in source.numbers if number.is_called(text) and number.value]):
            raise definition.mistake(key, f"{definition.program} has no {excerpt(text)} that ends in a number above 0")
        named += found
    return named


def open_numbers(
    source: ProgramText, definition: Definition, route: Route, with_small_limits: bool = False
) -> list[tuple[Number, ...]]:
    """Those that may be bounds, the largest first, in groups that one text names."""
    settled = {*numbers_named(source, definition, "bound"), *numbers_named(source, definition, "fixed")}
    code = source.masked()
    lists = [range(*match.span()) for match in _LISTED.finditer(code)]
    unreached = _first_unreached_line(source, route)

    def is_worth_trying(number: Number) -> bool:
        if any(number.start in each for each in lists):  # but for the last, as of a table of primes
            return with_small_limits and any(number.end == each.stop for each in lists)
        is_a_limit = (
            number.value > 2 and _ALONE.search(number.before) and code[number.end :].lstrip(" ")[:1] in ",);:]\n"
        )
        return number.value >= _SMALLEST or bool(with_small_limits and is_a_limit)

    candidates = [number for number in source.numbers if number.line < unreached and is_worth_trying(number)]
    groups = []
    for number in sorted(candidates, key=lambda each: (-each.value, len(each.text))):
        if number not in settled:
            alike = [each for each in source.numbers if each != number and each.is_called(number.text)]
            groups.append((number, *alike))
            settled.update(groups[-1])
    return groups


def _first_unreached_line(source: ProgramText, route: Route) -> float:
    last = route.end if route.end >= 0 or route.is_script else route.demo
    if last < 0 or source.steps[last].is_nested:
        return float("inf")
    later = (step.line for step in source.steps[last:] if step.line > source.steps[last].line)
    return next(later, float("inf"))
