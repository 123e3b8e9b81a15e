"""All the trials of one `add`, within its time."""

import os
from collections.abc import Sequence

from oeisgen.generators.interface import Stop
from oeisgen.our_terms.experiment import side_by_side
from oeisgen.registry.definition import USUAL_LAST
from oeisgen.support.deadline import Deadline

from .readings import Reading
from .trial import Outcome, try_reading

FIRST_TRY = 1.0  # seconds; most wrong readings fail at once, and the others must not use up the time
LOOK_FURTHER = 1.5


class Trials:
    def __init__(self, data: list[str], seconds: float, is_foreign: bool) -> None:
        self.data, self._is_foreign = data, is_foreign
        self.deadline = Deadline(seconds)
        self._lanes = max(min(os.cpu_count() or 1, 4), 2)

    def decide(self, readings: list[Reading], share: float) -> list[Outcome]:
        """An outcome for each reading that it took to find the best. Slow ones get that share of the time left."""
        outcomes = self.run([each for each in readings if each.is_likely], len(self.data), FIRST_TRY)
        outcomes += self.run(_worth_a_try(readings, outcomes), len(self.data), FIRST_TRY / 2)
        outcomes = self.further(outcomes)
        slow = sorted(_worth_waiting_for(outcomes), key=lambda each: -each.confirmed)[: self._lanes]
        if any(each.fits and each.is_whole for each in outcomes):
            share /= 3
        again = self.run([each.reading for each in slow], len(self.data), self.deadline.seconds_left * share)
        better = [max(pair, key=_progress) for pair in zip(slow, again, strict=True)]
        return [*self.further(better), *(each for each in outcomes if each not in slow)]

    def further(self, outcomes: list[Outcome]) -> list[Outcome]:
        """Those that give DATA are run on past it: to see which go on, how fast, and whether they stay together."""
        whole = [each for each in outcomes if each.is_whole and each.fits]
        others = [each for each in outcomes if each not in whole]
        return [*self.past_data(whole), *others]

    def past_data(self, outcomes: list[Outcome]) -> list[Outcome]:
        # One that only offers its terms has an end, which is worth finding.
        count = USUAL_LAST if all(each.reading.is_open_ended for each in outcomes) else 10 * USUAL_LAST
        seconds = LOOK_FURTHER + max((each.all_seconds for each in outcomes), default=0)
        further = self.run([each.reading for each in outcomes], count, seconds)
        return [
            again._replace(passed_over=first.passed_over)
            if len(again.terms) >= len(first.terms)
            else first._replace(stop=Stop.TIME)
            for first, again in zip(outcomes, further, strict=True)
        ]

    def run(self, readings: Sequence[Reading], count: int, seconds: float) -> list[Outcome]:
        def deadline() -> Deadline:
            left = self.deadline.seconds_left
            # A set-up may take long, but one that never ends must leave time for the other readings.
            return Deadline(min(seconds, left), max(left - seconds, 0) * (1 if len(readings) == 1 else 0.5))

        def attempt(reading: Reading, limit: Deadline) -> Outcome:
            return try_reading(reading, self.data, count, limit, self._is_foreign)

        return side_by_side(attempt, readings, self._lanes, deadline)


def _worth_a_try(readings: list[Reading], outcomes: list[Outcome]) -> list[Reading]:
    """Of the unlikely ones: all, where nothing gives DATA; a function's later demos, where only a printed list does."""
    fed = {each.reading.definition.function for each in outcomes if each.failure_kind == "fed"}
    unlikely = [each for each in readings if not each.is_likely and each.definition.function not in fed]
    whole = [each for each in outcomes if each.fits and each.is_whole]
    if any(each.reading.is_open_ended for each in whole):
        return []
    return [each for each in unlikely if not whole or (each.definition.function and each.definition.demo)]


def _worth_waiting_for(outcomes: list[Outcome]) -> list[Outcome]:
    slow = [each for each in outcomes if each.is_undecided]
    if any(each.reading.is_usual or each.fits for each in outcomes):
        slow = [each for each in slow if each.confirmed or each.reading.is_usual]
    endless = [each.reading for each in outcomes if each.is_whole and each.goes_on]
    return [
        each
        for each in slow
        if all(other.source is each.reading.source and other.standing > each.reading.standing for other in endless)
    ]


def _progress(outcome: Outcome) -> tuple[bool, int]:
    return not outcome.is_undecided, outcome.confirmed
