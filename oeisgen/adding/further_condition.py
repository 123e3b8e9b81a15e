"""A demo may add a condition to its function, which shows only past its own bound. So it is carried on."""

import re

from oeisgen.discovery import numbers
from oeisgen.discovery.following import finished
from oeisgen.discovery.numbers import NumberTrial
from oeisgen.generators.interface import Stop
from oeisgen.support.deadline import Deadline

from .readings import Reading
from .trial import Outcome
from .trials import Trials

_WAITED_FOR, _AS_TIME_ALLOWS = 4, 64  # times the demo's bound

# A condition, a remainder, or a second argument. It only decides what is worth the time.
_DOES_MORE = re.compile(
    r"&&|\|\||\b(?:and|or|continue|next)\b|\bif\b.*\bif\b|!=|%|is_?\w*prime"
    r"|\b(?!range|print|vector|for|select)\w+\(\w+, ?[\w(]"
)
_STRING = "\"[^\"]*\"|'[^']*'"


def may_add_a_condition(reading: Reading) -> bool:
    steps, name = reading.source.steps if reading.source else [], reading.definition.function
    demos = (step.text for step in steps if name in step.words and not step.defines)
    return any(_DOES_MORE.search(re.sub(rf"{_STRING}|\b{name}\b", "", text)) for text in demos)


def carried_on(trials: Trials, function: Outcome, printed: Reading, deadline: Deadline) -> tuple[Outcome, Outcome]:
    """The function's outcome and that of what the program prints, each with more terms if it can have them."""
    shown = trials.of(printed, deadline.seconds_left, function.is_whole, waited_for=numbers.RANGE)
    source, wanted = printed.source, min(len(shown.terms), numbers.RANGE)
    is_cut = shown.run.ending is Stop.TIME and not shown.differs and wanted < numbers.RANGE
    if source and shown.found and shown.fits and shown.has_run_out:
        table = shown.found.of(shown.reading.definition)._replace(checked=shown.run.first + shown.confirmed - 1)
        bound = finished(NumberTrial(trials.assembly(source, table), shown.run, deadline.seconds_left).bound()) or ()
        for times in (_WAITED_FOR, _AS_TIME_ALLOWS) if bound else ():
            values = {number: times * number.value for number in bound}
            waited_for = times * len(shown.terms) if times == _WAITED_FOR else 0
            raised = trials.run(shown.reading, shown.found, deadline.seconds_left / 2, True, waited_for, values)
            if raised.is_whole and len(raised.terms) > len(shown.carried_on):
                shown = shown._replace(carried_on=raised.terms)
            if waited_for:
                wanted = min(max(len(raised.terms), wanted), waited_for)
                is_cut = raised.run.ending is Stop.TIME and len(raised.terms) < waited_for
            if not raised.has_run_out:
                break
    if function.is_whole and function.run.ending is Stop.TIME and len(function.terms) < wanted:
        again = trials.run(function.reading, function.found, deadline.seconds_left, True, wanted)
        function = function._replace(run=max(function.run, again.run, key=lambda run: len(run.terms)))
    if not shown.differs and (is_cut or (function.run.ending is Stop.TIME and len(function.terms) < wanted)):
        count = min(len(function.terms), wanted)
        warning = f"the demo may add a condition, and there was time to compare the two for only {count} terms"
        assert function.found
        function = function._replace(found=function.found._replace(doubts=(*function.found.doubts, warning)))
    return function, shown
