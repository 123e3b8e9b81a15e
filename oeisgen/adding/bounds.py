"""Finding a program's bound by experiment: each of its numbers is doubled, and the terms show what it is."""

from itertools import groupby
from typing import NamedTuple

from oeisgen.bfile.terms import Terms
from oeisgen.generators.numbers import Number
from oeisgen.generators.program import Program
from oeisgen.our_terms.experiment import MOMENT, Effect, effects

from .trial import Outcome

Group = list[Number]

_FOR_STARTING = 0.8  # seconds


class Bounds(NamedTuple):
    bound: Effect | None
    cut_offs: list[Effect]


class Experiment:
    def __init__(self, program: Program, outcome: Outcome, checked: int, seconds_left: float) -> None:
        self._program, self._checked = program, checked
        self._terms = Terms.starting_at(program.definition.offset, outcome.terms)
        self._has_stopped = outcome.has_run_out or bool(outcome.error)
        # A program that has stopped is of little use until its bound is found, and a doubled one takes longer.
        self._seconds = max(min(16 * outcome.all_seconds, seconds_left / 2), MOMENT) if self._has_stopped else MOMENT

    def run(self) -> Bounds:
        singles = self._program.open_numbers()
        # A limit may be written twice, and raising one of them would append zeros.
        equals = [[*equal] for _, equal in groupby(singles, lambda group: group[0].value)]
        together = [
            _joined(equal)
            for equal in equals
            if len(equal) > 1 and not any(each.is_a_divisor for each in _joined(equal))
        ]
        tried = self._tried([*together, *singles] if self._has_stopped else singles)
        whole = [group for group, effect in tried if group in together and self._adds(effect)]
        tried = [
            (group, effect)
            for group, effect in tried
            if group in whole or (group in singles and not set(group) & set(_joined(whole)))
        ]
        idle = [group for group, effect in tried if effect.changed_at is None and not effect.added]
        adding = [(group, effect) for group, effect in tried if self._adds(effect)]
        bound = [group for group, effect in adding if effect.changed_at is None or len(adding) == 1]
        cut_offs = [effect for group, effect in tried if group not in bound and effect.is_a_cut_off(self._checked)]
        if not self._has_stopped or not (bound or len(idle) > 1):
            return Bounds(None, cut_offs)
        if not bound:
            ((_, effect),) = self._tried([_joined(idle)])
            return Bounds(effect if self._adds(effect) else None, cut_offs)
        found = Effect(self._program.with_doubled(_joined(bound)), None)
        return Bounds(self._with_its_room(_joined(bound), idle) or found, cut_offs)

    def _with_its_room(self, bound: Group, idle: list[Group]) -> Effect | None:
        """A bound that soon runs into another number, such as the length of a vector, is raised with that."""
        if not idle:
            return None
        (_, alone), *pairs = self._tried([bound, *([*bound, *each] for each in idle)], times=4)
        roomier = [effect for _, effect in pairs if self._adds(effect) and effect.changed_at is None]
        best = max(roomier, key=lambda effect: effect.added, default=None)
        return best if best and alone.has_ended and best.added > alone.added else None

    def _adds(self, effect: Effect) -> bool:
        return effect.added > 0 and (effect.changed_at is None or effect.changed_at > self._checked)

    def _tried(self, groups: list[Group], times: int = 2) -> list[tuple[Group, Effect]]:
        variants = [self._program.with_doubled(group, times) for group in groups]
        more = (times - 1) * len(self._terms) + 20 if self._has_stopped else 0
        return list(
            zip(groups, effects(variants, self._terms, self._checked, more, self._seconds, _FOR_STARTING), strict=True)
        )


def _joined(groups: list[Group]) -> Group:
    return [number for group in groups for number in group]
