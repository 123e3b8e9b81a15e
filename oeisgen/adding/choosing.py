"""Trying the readings of a program, and choosing among those that fit."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

from oeisgen.errors import IncompleteError, InputError, OeisgenError, RefusedError
from oeisgen.generators.interface import Stop
from oeisgen.registry.definition import SHAPES, USUAL_LAST
from oeisgen.support.deadline import Deadline
from oeisgen.support.text import brief

from .near_miss import nearest_miss
from .readings import Reading
from .trial import ENOUGH, Outcome, try_reading

_FIRST_TRY = 1.0  # seconds; most wrong readings fail at once, and the others must not use up the time
_LOOK_FURTHER = 1.5
_SHOWN = 10  # terms, where there is no DATA

Ask = Callable[[str], str | None]


class Trials:
    """All the trials of one `add`, within its time."""

    def __init__(self, data: list[str], seconds: float, is_foreign: bool) -> None:
        self._data, self._is_foreign = data, is_foreign
        self._deadline = Deadline(seconds)
        self._lanes = max(min(os.cpu_count() or 1, 4), 2)

    def best_fit(self, readings: list[Reading], ask: Ask) -> Outcome:
        """The reading that gives DATA, with as many terms as it gave."""
        count = len(self._data)
        outcomes = self._try([each for each in readings if each.is_likely], count, _FIRST_TRY)
        if not any(each.is_whole for each in outcomes):
            outcomes += self._try([each for each in readings if not each.is_likely], count, _FIRST_TRY / 2)
        whole = self._further([each for each in outcomes if each.is_whole])
        slow = [each for each in outcomes if each.is_undecided]
        if any(each.reading.is_usual or each.fits for each in outcomes):
            slow = [each for each in slow if each.confirmed or each.reading.is_usual]
        if slow and not any(map(_goes_on, whole)):
            slow = sorted(slow, key=lambda each: -each.confirmed)[: self._lanes]
            seconds = self._deadline.seconds_left / (3 if whole else 1)
            again = self._try([each.reading for each in slow], count, seconds)
            slow = [
                max(pair, key=lambda each: (not each.is_undecided, each.confirmed))
                for pair in zip(slow, again, strict=True)
            ]
            outcomes = [*slow, *outcomes]
            whole += self._further([each for each in slow if each.is_whole])
        refuted = {each.reading for each in outcomes if not (each.fits or each.is_undecided)}
        fits = whole or [each for each in outcomes if each.fits and each.reading not in refuted]
        if not fits:
            raise self._no_fit(outcomes, [each for each in slow if each.is_undecided])
        best = _best(fits) if whole else max(fits, key=lambda each: each.confirmed)
        return _settled(best, whole, ask)

    def by_name(self, readings: list[Reading]) -> Outcome:
        """With no DATA to go by: the reading that the names, or the user, point to."""
        named = [each for each in readings if each.is_usual] or readings
        first = named[0].definition
        kinds = {(each.definition.function, each.definition.shape) for each in named}
        rivals = {kind for kind in kinds if kind[1] == first.shape or not named[0].is_usual}
        if len(rivals) > 1 and {function for function, _ in rivals} != {None}:
            names = ", ".join(sorted({str(function) for function, _ in rivals if function}))
            raise InputError(
                f"with no DATA to compare, the names in {first.program} do not tell how it is meant. Give --function "
                f"({names}) and --shape ({', '.join(SHAPES)})."
            )
        # A bare expression may be a list or a constant, and only one of those will run.
        tried = [each for each in named if each.definition.function is None] if first.function is None else named[:1]
        outcomes = self._try(tried, _SHOWN, min(3 * _FIRST_TRY, self._deadline.seconds_left))
        working = (each for each in outcomes if each.terms and (not each.error or each.has_run_out))
        if outcome := next(working, None) or next((each for each in outcomes if each.stop is Stop.TIME), None):
            return outcome
        raise self._no_fit(outcomes, [])

    def _try(self, readings: Sequence[Reading], count: int, seconds: float) -> list[Outcome]:
        running: list[Deadline] = []

        def attempt(reading: Reading) -> Outcome:
            left = self._deadline.seconds_left
            running.append(deadline := Deadline(min(seconds, left), max(left - seconds, 0)))
            return try_reading(reading, self._data, count, deadline, self._is_foreign)

        threads = ThreadPoolExecutor(self._lanes)
        try:
            return list(threads.map(attempt, readings))
        finally:  # after Ctrl-C, some are still running
            for deadline in running:
                deadline.end_now()
            threads.shutdown(cancel_futures=True)

    def _further(self, whole: list[Outcome]) -> list[Outcome]:
        """The same readings, run on past DATA: to see which go on, how fast, and whether they stay together."""
        further = self._try([each.reading for each in whole], USUAL_LAST, _LOOK_FURTHER)
        return [
            again._replace(passed_over=first.passed_over) if again.is_whole else first._replace(stop=Stop.TIME)
            for first, again in zip(whole, further, strict=True)
        ]

    def _no_fit(self, outcomes: list[Outcome], undecided: list[Outcome]) -> OeisgenError:
        for outcome in outcomes:
            if outcome.error and outcome.failure_kind == "missing":
                return outcome.error
        for outcome in undecided:
            return IncompleteError(
                f"the time ran out with {outcome.confirmed} of DATA's terms confirmed for {outcome.reading}, and it "
                f"takes {min(ENOUGH, len(self._data))}. Allow more with --time."
            )
        verdict = "no reading of the program gives DATA" if self._data else "the program gives no terms"
        return RefusedError(f"{verdict}, so nothing is written. {nearest_miss(outcomes, self._data)}")


def _goes_on(outcome: Outcome) -> bool:
    return not (outcome.has_run_out or outcome.error or outcome.reading.has_a_bound)


def _best(fits: list[Outcome]) -> Outcome:
    """One that goes on without limit, and then the faster; but a small gain in speed is only noise."""
    endless = list(filter(_goes_on, fits))
    if not endless:
        return max(fits, key=lambda each: len(each.terms))

    def pace(outcome: Outcome) -> float:
        if outcome.stop is Stop.TIME:
            return len(outcome.terms) / _LOOK_FURTHER
        return USUAL_LAST / max(outcome.seconds, _LOOK_FURTHER / 10)

    fastest = max(map(pace, endless))
    return next(each for each in endless if 1.5 * pace(each) >= fastest)


def _settled(best: Outcome, whole: list[Outcome], ask: Ask) -> Outcome:
    """Two readings that give DATA and then differ are a finding, and the choice is the user's."""
    for this, that in combinations(whole, 2):
        for n, (one, other) in enumerate(zip(this.terms, that.terms, strict=False), this.reading.definition.offset):
            if one != other:
                finding = (
                    f"two readings give all of DATA, and part ways at n = {n}: (1) {this.reading} gives {brief(one)}; "
                    f"(2) {that.reading} gives {brief(other)}. One of them is wrong."
                )
                answer = ask(f"{finding} Which is to be added? [1/2]")
                if answer not in ("1", "2"):
                    raise InputError(
                        f"{finding} Nothing is written. Choose with --function or --shape, or give one program as FILE."
                    )
                return this if answer == "1" else that
    return best
