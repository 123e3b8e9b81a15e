"""Trying one program's readings in a fixed order, and only those that could be chosen or contradict the choice."""

import re

from oeisgen.discovery.following import finished
from oeisgen.discovery.numbers import NumberTrial
from oeisgen.support.deadline import Deadline

from .readings import PREFERENCE, Reading, Standing
from .trial import Outcome
from .trials import Trials

_CARRIED_ON = 4, 64  # times its bound: the first is waited for, the second followed as time allows
_KEPT_BACK = 0.85  # of the time left, so that a reading that never gives a term leaves some to the others

# A condition, a remainder, a choice of arguments, or a second argument. It only decides what is worth the time.
_DOES_MORE = re.compile(
    r"&&|\|\||\b(?:and|or)\b|%|prime|forstep|range\(.*,.*,|\b(?!range|print|vector)\w+\(\w+, ?[\w(]"
)


def place_of(reading: Reading) -> tuple[object, ...]:
    """How plainly the author points at it; and then, which shape can best be resumed and shared out."""
    table = reading.definition
    plainness = not (reading.has_its_a_number and reading.is_usual), reading.standing, not reading.is_usual
    has_keys = bool(table.skip), bool(table.demo or table.defined_by)
    return *plainness, PREFERENCE.index(table.shape or "output"), *has_keys


def try_in_order(trials: Trials, readings: list[Reading], seconds: float) -> list[Outcome]:
    deadline, outcomes = Deadline(seconds), list[Outcome]()

    def attempt(reading: Reading, is_meant: bool) -> Outcome:
        return trials.of(reading, deadline.seconds_left * (_KEPT_BACK if readings[1:] else 1), is_meant)

    for reading in sorted(readings, key=_turn):
        if _is_worth_trying(reading, outcomes):
            outcomes.append(attempt(reading, reading.is_usual and reading.is_likely and not _endless(outcomes)))
    for place, outcome in enumerate(outcomes):
        has_had_its_turn = outcome.reading.is_usual and outcome.reading.is_likely
        if outcome.is_undecided and not (has_had_its_turn or any(each.fits for each in outcomes)):
            outcomes[place] = max(outcome, attempt(outcome.reading, True), key=lambda each: each.confirmed)
    return _with_the_demo_carried_on(trials, outcomes, deadline)


def _turn(reading: Reading) -> tuple[object, ...]:
    # Of what the program shows, what it prints comes first, since that takes no watching.
    is_a_value = reading.standing is Standing.PRINTED and reading.definition.shape != "output"
    return (
        reading.standing is Standing.HELPER,
        not reading.is_likely,
        place_of(reading)[:3],
        is_a_value,
        place_of(reading),
    )


def _endless(outcomes: list[Outcome]) -> Outcome | None:
    """The first that gives DATA and goes on."""
    usable = (each for each in outcomes if each.reading.standing is not Standing.OTHER_CANDIDATES)
    return next((each for each in usable if each.fits and each.goes_on), None)


def _is_worth_trying(reading: Reading, outcomes: list[Outcome]) -> bool:
    function, fits = reading.definition.function, [each for each in outcomes if each.fits]
    if best := _endless(outcomes):
        return reading.is_likely and _is_a_rival(reading, best.reading, fits)
    if reading.standing is Standing.HELPER and any(each.reading.standing < Standing.HELPER for each in fits):
        return False
    if reading.is_likely:
        return True
    its_own = [each for each in outcomes if function and each.reading.definition.function == function]
    if any(each.run.failure_kind == "fed" or (each.is_undecided and each.reading.is_usual) for each in its_own):
        return False
    # Where only a printed list gives DATA, a function may still do so at another demo.
    return not any(each.is_whole for each in fits) or bool(function and reading.definition.demo)


def _is_a_rival(reading: Reading, best: Reading, fits: list[Outcome]) -> bool:
    """Whether the author points at it as plainly, so that the user should know if the two part ways."""
    function, tables = reading.definition.function, (each.reading.definition for each in fits)
    if reading.standing is Standing.PRINTED and not function:
        return not any(each.reading.standing is Standing.PRINTED for each in fits) and not reading.definition.demo
    if any((function, reading.definition.defined_by) == (each.function, each.defined_by) for each in tables):
        return False
    return reading.is_named if best.has_its_a_number else not best.overrules(reading)


def _with_the_demo_carried_on(trials: Trials, outcomes: list[Outcome], deadline: Deadline) -> list[Outcome]:
    """A demo that does more than show its function may part ways with it only past its own bound."""
    best = _endless(outcomes)
    shown = next((each for each in outcomes if each.fits and each.reading.standing is Standing.PRINTED), None)
    if not (best and shown and (source := shown.reading.source) and shown.found and shown.has_run_out):
        return outcomes
    demos = [step.text for step in source.steps if best.reading.definition.function in step.words and not step.defines]
    if not any(_DOES_MORE.search(re.sub(r'"[^"]*"|\'[^\']*\'', "", text)) for text in demos):
        return outcomes
    table = shown.found.of(shown.reading.definition)._replace(checked=shown.run.first + shown.confirmed - 1)
    if not (bound := finished(NumberTrial(trials.assembly(source, table), shown.run).bound())):
        return outcomes

    def raised(times: int, waited_for: int) -> Outcome:
        values = {number: times * number.value for number in bound}
        return trials.run(shown.reading, shown.found, deadline.seconds_left / 2, True, waited_for, values)

    near = raised(_CARRIED_ON[0], waited_for=_CARRIED_ON[0] * len(shown.terms))
    far = raised(_CARRIED_ON[1], waited_for=0) if near.has_run_out else near
    longer = best
    if len(best.terms) < len(near.terms) and best.run.ending:
        again = trials.run(best.reading, best.found, deadline.seconds_left, True, len(near.terms))
        longer = best._replace(run=max(best.run, again.run, key=lambda run: len(run.terms)))
    if (compared := min(len(longer.terms), len(near.terms))) < _CARRIED_ON[0] * len(shown.terms) and (
        not near.has_run_out or compared < len(near.terms)
    ):
        warning = f"its demo may add a condition, and there was time to compare the two for only {compared} terms"
        longer = longer._replace(warnings=(*longer.warnings, warning))
    carried = shown._replace(carried_on=max(near.terms, far.terms, key=len) if near.is_whole else [])
    return [longer if each is best else carried if each is shown else each for each in outcomes]
