"""Choosing among the readings of a program: what its author meant, and not just what gives DATA."""

import math
import re
from collections.abc import Callable
from itertools import combinations

from oeisgen.errors import IncompleteError, InputError, OeisgenError, RefusedError
from oeisgen.generators.interface import Stop
from oeisgen.programs.shapes.raising import parting
from oeisgen.registry.definition import SHAPES
from oeisgen.support.text import brief

from .bounds import carried_on
from .near_miss import Miss, nearest_miss
from .readings import PREFERENCE, Reading, Standing
from .trial import Outcome, enough_in_time
from .trials import FIRST_TRY, LOOK_FURTHER, Trials

_SHOWN = 10  # terms, where there is no DATA
_WIDER = 50  # places before the point, where a constant has more than the offset says

# A condition, a remainder, a choice of arguments, or a second argument. It only decides what is worth the time.
_DOES_MORE = re.compile(
    r"&&|\|\||\b(?:and|or)\b|%|prime|forstep|range\(.*,.*,|\b(?!range|print|vector)\w+\(\w+, ?[\w(]"
)

Ask = Callable[[str], str | None]


def best_fits(trials: Trials, readings: list[Reading], ask: Ask, despite_data: bool) -> list[Outcome]:
    """The reading of each program that gives DATA, the best first."""
    pointed = {each.source for each in readings if each.standing not in (Standing.PRINTED, Standing.HELPER)}
    helpers = [each for each in readings if each.standing is Standing.HELPER and each.source in pointed]
    meant = [each for each in readings if each not in helpers]
    outcomes = trials.decide(meant, 0.5 if helpers and not any(each.is_named for each in meant) else 1)
    overruled: list[Outcome] = []
    if not any(each.fits for each in outcomes):
        answered = {each.reading.source for each in outcomes if _is_the_answer(each)}
        for outcome in trials.decide(helpers, 0.1 if answered else 1):
            (overruled if outcome.reading.source in answered else outcomes).append(outcome)
    if fits := [each for each in outcomes if each.fits]:
        fits = [carried_on(each, trials) if _is_a_rival(each, fits) else each for each in fits]
        whole = _settled([each for each in fits if each.is_whole], ask)
        return _ranked([*whole, *(each for each in fits if not each.is_whole)])
    miss = nearest_miss([*outcomes, *_widened_constants(trials, outcomes)])
    if despite_data and miss and miss.may_be_right:
        reading = miss.outcome.reading
        if miss.offset is not None:
            reading = reading._replace(definition=reading.definition._replace(offset=miss.offset))
        return trials.run([reading], len(trials.data), LOOK_FURTHER + miss.outcome.all_seconds)
    raise _no_fit(outcomes, miss, [each for each in overruled if each.fits])


def by_name(trials: Trials, readings: list[Reading]) -> Outcome:
    """With no DATA to go by: the reading that the names, or the user, point to."""
    readings = [
        each for each in readings if not (each.definition.demo or each.definition.defined_by or each.definition.skip)
    ]
    named = [each for each in readings if each.is_usual] or readings
    if any(each.standing is Standing.SHOWN_AND_NAMED for each in named):
        named = [each for each in named if each.standing is Standing.SHOWN_AND_NAMED]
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
    outcomes = trials.run(tried, _SHOWN, 3 * FIRST_TRY)
    working = (each for each in outcomes if each.terms and (not each.error or each.has_run_out))
    if outcome := next(working, None) or next((each for each in outcomes if each.stop is Stop.TIME), None):
        return outcome
    raise _no_fit(outcomes, nearest_miss(outcomes), [])


def _is_the_answer(outcome: Outcome) -> bool:
    """Whether the author points so plainly at a reading that no helper may stand in for it."""
    if outcome.failure_kind == "fed" or outcome.reading.standing is Standing.PRINTED:
        return False
    source, name = outcome.reading.source, outcome.reading.definition.function
    if source and name not in source.functions and not outcome.terms:
        return False  # a variable that only has a function's name
    miss = nearest_miss([outcome])
    return (outcome.reading.is_named and not outcome.is_pasted) or bool(miss and miss.agreeing > 3)


def _is_a_rival(outcome: Outcome, fits: list[Outcome]) -> bool:
    """Whether it is the output of a demo that may do more than show a function, and so may part ways with it."""
    source = outcome.reading.source
    if not source or outcome.reading.definition.shape != "output":
        return False
    names = {each.reading.definition.function for each in fits if each.reading.source is source and each.goes_on}
    demos = [step.text for step in source.steps if step.words & names and not step.defines]
    return bool(demos) and any(_DOES_MORE.search(re.sub(r'"[^"]*"|\'[^\']*\'', "", text)) for text in demos)


def _widened_constants(trials: Trials, outcomes: list[Outcome]) -> list[Outcome]:
    """The constants that have more digits before the point than the entry's offset allows, given room for them."""
    too_large = [each.reading for each in outcomes if "digits before the point" in str(each.error)]
    wider = [
        each._replace(definition=each.definition._replace(offset=each.definition.offset + _WIDER)) for each in too_large
    ]
    return trials.run(wider, len(trials.data) + _WIDER, 3 * FIRST_TRY)


def _no_fit(outcomes: list[Outcome], miss: Miss | None, overruled: list[Outcome]) -> OeisgenError:
    for outcome in outcomes:
        cannot_start = isinstance(outcome.error, InputError) and not outcome.reading.source
        if outcome.error and (cannot_start or outcome.failure_kind == "missing"):
            return outcome.error
    slow = [each for each in outcomes if each.is_undecided and (each.confirmed or each.reading.is_usual)]
    slow += [miss.outcome] if miss and miss.outcome.is_undecided else []
    for outcome in sorted(slow, key=lambda each: -each.confirmed) if not (miss and miss.may_be_right) else []:
        why = outcome.generator.why_no_term()
        return IncompleteError(
            f"the time ran out with {outcome.confirmed} of DATA's terms confirmed for {outcome.reading}, and it "
            f"takes {enough_in_time(outcome.data)}{f'; {why}' if why else ''}. Allow more with --time."
        )
    if not miss:
        return RefusedError("the program has nothing that computes terms, so nothing is written.")
    verdict = "no reading of the program gives DATA" if miss.outcome.data else "the program gives no terms"
    words = f"{verdict}, so nothing is written. The nearest is {miss.outcome.reading}: {miss.words}"
    if miss.may_be_right:
        words += " Either the program or the entry may be wrong; --despite-data adds it anyway."
    for outcome in overruled[:1]:
        words += (
            f" If you mean its helper {outcome.reading.definition.function}, which gives DATA, say so with --function."
        )
    return RefusedError(words)


def _ranked(fits: list[Outcome]) -> list[Outcome]:
    """Within a program its author's word decides. Only between programs does speed, where the gain is no mere noise."""

    bests: dict[object, Outcome] = {}
    for outcome in sorted(fits, key=_worth):
        bests.setdefault(outcome.reading.source, outcome)
    ranked = list(bests.values())
    if endless := [each for each in ranked if each.is_whole and each.goes_on]:
        fastest = max(map(_pace, endless))
        first = next(each for each in endless if 1.5 * _pace(each) >= fastest)
        ranked.sort(key=lambda each: each is not first)
    return ranked


def _worth(outcome: Outcome) -> tuple[object, ...]:
    """The best comes first: by how much of DATA it gives, how far it goes, and how plainly it is meant."""
    reading, definition = outcome.reading, outcome.reading.definition
    reach = -math.inf if outcome.goes_on else -len(outcome.terms)
    shape, has_keys = PREFERENCE.index(definition.shape or "output"), bool(definition.demo or definition.defined_by)
    return -outcome.confirmed, reach, reading.standing, not reading.is_usual, shape, bool(definition.skip), has_keys


def _pace(outcome: Outcome) -> float:
    if outcome.stop is Stop.TIME:
        return len(outcome.terms) / LOOK_FURTHER
    return len(outcome.terms) / max(outcome.seconds, LOOK_FURTHER / 10)


def _settled(whole: list[Outcome], ask: Ask) -> list[Outcome]:
    """Two readings that give DATA and then differ are a finding. Unless the author points at one, the user chooses."""
    for this, that in combinations(whole, 2):
        same = parting(this.terms, that.terms)
        if same < min(len(this.terms), len(that.terms)):
            loser = _overruled(this, that) or _overruled(that, this) or _asked(this, that, same, ask)
            return _settled([each for each in whole if each is not loser], ask)
    return whole


def _overruled(outcome: Outcome, other: Outcome) -> Outcome | None:
    this, that = outcome.reading, other.reading
    if this.source is not that.source:
        return None
    if this.standing is Standing.PRINTED:
        # A list that was printed at one bound may have holes, which raising the bound has filled.
        return outcome if that.definition.shape == "list" and that.is_open_ended else None
    is_less_plain = this.standing > that.standing and (this.standing, that.standing) != (Standing.NAMED, Standing.SHOWN)
    return outcome if is_less_plain else None


def _asked(this: Outcome, that: Outcome, same: int, ask: Ask) -> Outcome:
    """The one that the user does not want."""
    finding = (
        f"two readings give all of DATA, and part ways at n = {this.reading.definition.offset + same}: (1) "
        f"{this.reading} gives {brief(this.terms[same])}; (2) {that.reading} gives {brief(that.terms[same])}. "
        "One of them is wrong."
    )
    answer = ask(f"{finding} Which is to be added? [1/2]")
    if answer not in ("1", "2"):
        raise InputError(
            f"{finding} Nothing is written. Choose with --function or --shape, or give one program as FILE."
        )
    return that if answer == "1" else this
