"""Finding a program's bound by experiment: each of its numbers is doubled, and the terms show what it is."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from oeisgen.bfile.terms import Terms
from oeisgen.generators.interface import Variant
from oeisgen.generators.program import Program
from oeisgen.our_terms.experiment import MOMENT, Effect, effects
from oeisgen.programs.numbers import Number
from oeisgen.registry.definition import USUAL_LAST

from .trial import Outcome
from .trials import Trials

Group = tuple[Number, ...]

_FOR_STARTING = 0.8  # seconds


class Bounds(NamedTuple):
    bound: Variant | None
    cut_offs: list[Effect]


class Experiment:
    def __init__(self, program: Program, outcome: Outcome, checked: int, seconds_left: float) -> None:
        self._program, self._checked = program, checked
        self._terms = Terms.starting_at(program.definition.offset, outcome.terms)
        self._has_stopped = outcome.has_run_out or bool(outcome.error)
        self._for_starting = max(min(4 * (outcome.all_seconds - outcome.seconds), seconds_left / 4), _FOR_STARTING)
        # A program that has stopped is of little use until its bound is found, and a doubled one takes longer.
        self._seconds = max(min(16 * outcome.all_seconds, seconds_left / 2), MOMENT) if self._has_stopped else MOMENT

    def run(self) -> Bounds:
        tried = self._each_number()
        adding = [group for group, effect in tried.items() if self._adds(effect)]
        # One that also changes terms is the bound only where no other adds any.
        bound = [group for group in adding if tried[group].changed_at is None or len(adding) == 1]
        idle = [group for group, effect in tried.items() if effect.changed_at is None and not effect.added]
        others = (effect for group, effect in tried.items() if group not in bound)
        numbers = self._with_its_room(_joined(bound), idle) if bound else self._only_together(idle)
        variant = self._program.with_doubled(numbers) if numbers else None
        return Bounds(variant, [effect for effect in others if effect.is_a_cut_off(self._checked)])

    def _each_number(self) -> dict[Group, Effect]:
        """A limit may be written twice, so equal numbers count as one if they add terms together."""
        singles = self._program.open_numbers()
        equals = (_joined(equal) for _, equal in groupby(singles, lambda group: group[0].value))
        together = [each for each in equals if each not in singles and not any(number.is_a_divisor for number in each)]
        tried = self._tried([*together, *singles] if self._has_stopped else singles)
        limits = [group for group in together if group in tried and self._adds(tried[group])]
        apart = [group for group in singles if group[0] not in _joined(limits)]
        return {group: tried[group] for group in (*limits, *apart)}

    def _with_its_room(self, bound: Group, idle: list[Group]) -> Group:
        """A bound that soon runs into another number, such as the length of a vector, is raised with that."""
        if not idle:
            return bound
        tried = self._tried([bound, *((*bound, *each) for each in idle)], times=4)
        sound = (group for group, effect in tried.items() if effect.changed_at is None)
        best = max(sound, key=lambda group: tried[group].added, default=bound)
        return best if tried[bound].has_ended and tried[best].added > tried[bound].added else bound

    def _only_together(self, idle: list[Group]) -> Group:
        """As in vector(51) with a loop to 50."""
        if not self._has_stopped or len(idle) < 2:
            return ()
        numbers = _joined(idle)
        return numbers if self._adds(self._tried([numbers])[numbers]) else ()

    def _adds(self, effect: Effect) -> bool:
        return effect.added > 0 and (effect.changed_at is None or effect.is_a_cut_off(self._checked))

    def _tried(self, groups: list[Group], times: int = 2) -> dict[Group, Effect]:
        variants = [self._program.with_doubled(group, times) for group in groups]
        more = (times - 1) * len(self._terms) + 20 if self._has_stopped else 0
        found = effects(variants, self._terms, self._checked, more, self._seconds, self._for_starting)
        return dict(zip(groups, found, strict=True))


def carried_on(outcome: Outcome, trials: Trials) -> Outcome:
    """The outcome with its bound raised for a moment, if one is found."""
    program, definition = outcome.generator, outcome.reading.definition
    if not (isinstance(program, Program) and outcome.has_run_out) or definition.bound:
        return outcome
    bound, _ = Experiment(program, outcome, definition.offset + outcome.confirmed - 1, 0).run()
    if not bound:
        return outcome
    reading = outcome.reading._replace(definition=definition._replace(bound=bound.texts))
    (further,) = trials.run([reading], USUAL_LAST, MOMENT)
    return (
        outcome._replace(terms=further.terms, confirmed=further.confirmed, is_carried_on=True)
        if further.is_whole
        else outcome
    )


def _joined(groups: Iterable[Group]) -> Group:
    return tuple(number for group in groups for number in group)
