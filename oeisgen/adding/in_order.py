"""Trying one program's readings in a fixed order, and only those that could be chosen or contradict the choice."""

from oeisgen.support.deadline import Deadline

from .further_condition import carried_on, may_add_a_condition
from .readings import PREFERENCE, Reading, Standing
from .trial import Outcome
from .trials import Trials

_KEPT_BACK = 0.85  # of the time left, so that a reading that never gives a term leaves some to the others


def place_of(reading: Reading) -> tuple[object, ...]:
    """How plainly the author points at it; and then, which shape can best be resumed and shared out."""
    table = reading.definition
    plainness = not (reading.has_its_a_number and reading.is_usual), reading.standing, not reading.is_usual
    has_keys = bool(table.skip), bool(table.demo or table.defined_by)
    is_printed = table.shape == "output" and not table.function  # as against the value of its last statement
    return *plainness, not is_printed, PREFERENCE.index(table.shape or "output"), *has_keys


def try_in_order(trials: Trials, readings: list[Reading], seconds: float) -> list[Outcome]:
    deadline, outcomes = Deadline(seconds), list[Outcome]()

    def attempt(reading: Reading, is_meant: bool) -> Outcome:
        return trials.of(reading, deadline.seconds_left * (_KEPT_BACK if readings[1:] else 1), is_meant)

    for reading in sorted(
        readings, key=lambda each: (each.standing is Standing.HELPER, not each.is_likely, place_of(each))
    ):
        best = _endless(outcomes)
        if not (_is_a_rival(reading, best, outcomes) if best else _could_be_chosen(reading, outcomes)):
            continue
        if best and _is_shown(reading) and may_add_a_condition(best.reading):
            outcomes[outcomes.index(best)], shown = carried_on(trials, best, reading, deadline)
            outcomes.append(shown)
        else:
            outcomes.append(attempt(reading, reading.is_usual and reading.is_likely and not best))
    for place, outcome in enumerate(outcomes):
        has_had_its_turn = outcome.reading.is_usual and outcome.reading.is_likely
        if outcome.is_undecided and not (has_had_its_turn or any(each.fits for each in outcomes)):
            outcomes[place] = max(outcome, attempt(outcome.reading, True), key=lambda each: each.confirmed)
    return outcomes


def _endless(outcomes: list[Outcome]) -> Outcome | None:
    """The first that gives DATA and goes on."""
    usable = (each for each in outcomes if each.reading.standing is not Standing.OTHER_CANDIDATES)
    return next((each for each in usable if each.fits and each.goes_on), None)


def _is_shown(reading: Reading) -> bool:
    return reading.standing is Standing.PRINTED and not reading.definition.function


def _has_another_shape(reading: Reading, outcomes: list[Outcome]) -> bool:
    """Whether the same function has given DATA already."""
    name = reading.definition.function, reading.definition.defined_by
    tables = (each.reading.definition for each in outcomes if each.fits and each.reading.is_open_ended)
    return any(name == (table.function, table.defined_by) for table in tables if table.function)


def _could_be_chosen(reading: Reading, outcomes: list[Outcome]) -> bool:
    function, fits = reading.definition.function, [each for each in outcomes if each.fits]
    is_a_mere_helper = reading.standing is Standing.HELPER and any(
        each.reading.standing < reading.standing for each in fits
    )
    if is_a_mere_helper or _has_another_shape(reading, outcomes):
        return False
    if reading.is_likely:
        return True
    its_own = [each for each in outcomes if function and each.reading.definition.function == function]
    if any(each.run.failure_kind == "fed" or (each.is_undecided and each.reading.is_usual) for each in its_own):
        return False
    # Where only a printed list gives DATA, a function may still do so at another demo.
    return not any(each.is_whole for each in fits) or bool(function and reading.definition.demo)


def _is_a_rival(reading: Reading, best: Outcome, outcomes: list[Outcome]) -> bool:
    """Whether the author points at it as plainly, so that the user should know if the two part ways."""
    if not reading.is_likely or _has_another_shape(reading, outcomes):
        return False
    if _is_shown(reading):
        has_been_seen = any(_is_shown(each.reading) and (each.fits or each.is_undecided) for each in outcomes)
        return not (has_been_seen or reading.definition.demo)
    return reading.is_named if best.reading.has_its_a_number else not best.reading.overrules(reading)
