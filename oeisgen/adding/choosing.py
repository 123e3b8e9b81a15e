"""Choosing among the readings of a program: what its author meant, and not just what gives DATA."""

from collections.abc import Callable
from itertools import combinations, groupby

from oeisgen.errors import IncompleteError, InputError, OeisgenError, RefusedError
from oeisgen.generators.interface import Stop
from oeisgen.programs.shapes.attempt import parting
from oeisgen.registry.definition import SHAPES
from oeisgen.support.text import brief

from .in_order import place_of, try_in_order
from .near_miss import Miss, nearest_miss
from .readings import Reading, Standing
from .trial import Outcome, enough_in_time
from .trials import Trials

_WIDER = 50  # places before the point, where a constant has more than the offset says
_FOR_A_FIRST_TERM = 3.0  # seconds, where there is no DATA to wait for

Ask = Callable[[str], str | None]


def best_fits(trials: Trials, readings: list[Reading], ask: Ask, despite_data: bool) -> list[Outcome]:
    """The reading of each program that gives DATA, the best first."""
    programs = [list(its_own) for _, its_own in groupby(readings, lambda each: each.source)]
    outcomes: list[Outcome] = []
    overruled: list[Outcome] = []
    for place, its_own in enumerate(programs):
        tried = try_in_order(trials, its_own, trials.deadline.seconds_left / (len(programs) - place))
        is_answered = any(_is_the_answer(each) for each in tried if each.reading.standing is not Standing.HELPER)
        for each in tried:
            (overruled if is_answered and each.reading.standing is Standing.HELPER else outcomes).append(each)
    if fits := [each for each in outcomes if each.fits]:
        return [_beside_the_others(each, outcomes) for each in _ranked(_settled(fits, ask))]
    miss = nearest_miss([*outcomes, *_widened_constants(trials, outcomes)])
    if despite_data and miss and miss.may_be_right:
        if miss.offset is None:
            return [miss.outcome]
        reading = miss.outcome.reading
        reading = reading._replace(definition=reading.definition._replace(offset=miss.offset))
        return [trials.run(reading, miss.outcome.found, _FOR_A_FIRST_TERM + 2 * miss.outcome.run.seconds)]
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
    outcomes = [trials.of(each, trials.deadline.seconds_left, is_meant=False) for each in tried]
    if outcomes[0].reading.standing is Standing.OTHER_CANDIDATES:
        outcomes[:0] = (trials.of(each, _FOR_A_FIRST_TERM) for each in readings if each.definition.shape == "output")
    working = (each for each in outcomes if each.terms and (not each.error or each.has_run_out))
    if outcome := next(working, None) or next((each for each in outcomes if each.run.ending is Stop.TIME), None):
        return outcome
    raise _no_fit(outcomes, nearest_miss(outcomes), [])


def _is_the_answer(outcome: Outcome) -> bool:
    """Whether the author points so plainly at a reading that no helper may stand in for it."""
    if outcome.run.failure_kind == "fed" or outcome.reading.standing is Standing.PRINTED:
        return False
    source, name = outcome.reading.source, outcome.reading.definition.function
    if source and name not in source.functions and not outcome.terms:
        return False  # a variable that only has a function's name
    miss = nearest_miss([outcome])
    return (outcome.reading.is_named and not outcome.is_pasted) or bool(miss and miss.agreeing > 3)


def _beside_the_others(chosen: Outcome, outcomes: list[Outcome]) -> Outcome:
    """With what the user should know of the same program's other readings."""
    warnings, notes = list(chosen.warnings), list(chosen.notes)
    for other in (each for each in outcomes if each.reading.source is chosen.reading.source):
        reading, function = other.reading, other.reading.definition.function
        if reading.definition == chosen.reading.definition:
            continue
        if other.is_undecided and reading.is_usual and reading.is_likely and not other.fits:
            warnings.append(f"there was too little time to compare it with {reading}; --time allows more")
        elif other.is_whole and other.fits and function and chosen.is_undecided:
            notes.append(f"In that time {function} gave all of DATA; `--function {function} --force` takes it.")
    if chosen.reading.standing is Standing.OTHER_CANDIDATES:
        notes.append("Its demo asks only about some numbers, and oeisgen asks about every integer.")
    return chosen._replace(warnings=tuple(warnings), notes=tuple(notes))


def _widened_constants(trials: Trials, outcomes: list[Outcome]) -> list[Outcome]:
    """The constants that have more digits before the point than the entry's offset allows, given room for them."""
    too_large = [each.reading for each in outcomes if "digits before the point" in str(each.error)]
    wider = [
        each._replace(definition=each.definition._replace(offset=each.definition.offset + _WIDER)) for each in too_large
    ]
    return [trials.of(each, _FOR_A_FIRST_TERM) for each in wider]


def _no_fit(outcomes: list[Outcome], miss: Miss | None, overruled: list[Outcome]) -> OeisgenError:
    for outcome in outcomes:
        cannot_start = isinstance(outcome.error, InputError) and not outcome.reading.source
        if outcome.error and (cannot_start or outcome.run.failure_kind == "missing"):
            return outcome.error
    slow = [each for each in outcomes if each.is_undecided and (each.confirmed or each.reading.is_usual)]
    slow += [miss.outcome] if miss and miss.outcome.is_undecided else []
    for outcome in sorted(slow, key=lambda each: -each.confirmed) if not (miss and miss.may_be_right) else []:
        why = outcome.generator and outcome.generator.why_no_term()
        return IncompleteError(
            f"the time ran out with {outcome.confirmed} of DATA's terms confirmed for {outcome.reading}, and it "
            f"takes {enough_in_time(outcome.data)}{f'; {why}' if why else ''}. Allow more with --time."
        )
    if not miss:
        return RefusedError("the program has nothing that computes terms, so nothing is written.")
    verdict = "the program does not give DATA" if miss.outcome.data else "the program gives no terms"
    words = f"{verdict}, so nothing is written. It came nearest with {miss.outcome.reading}: {miss.words}"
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
    ranked = sorted(bests.values(), key=lambda each: not each.is_whole)
    if endless := [each for each in ranked if each.is_whole and each.goes_on]:
        fastest = max(map(_pace, endless))
        first = next(each for each in endless if 1.5 * _pace(each) >= fastest)
        ranked.sort(key=lambda each: each is not first)
    return ranked


def _worth(outcome: Outcome) -> tuple[object, ...]:
    """The best comes first: by how far it goes, and how plainly it is meant. How far it has got does not count."""
    is_a_last_resort = outcome.reading.standing is Standing.OTHER_CANDIDATES
    return is_a_last_resort, not outcome.goes_on, -outcome.reach, place_of(outcome.reading)


def _pace(outcome: Outcome) -> float:
    return len(outcome.terms) / max(outcome.run.seconds, 0.3)


def _settled(fits: list[Outcome], ask: Ask) -> list[Outcome]:
    """Two readings that give DATA and then differ are a finding. Unless the author points at one, the user chooses."""
    for this, that in combinations([each for each in fits if each.is_whole], 2):
        these, those = (list(each.carried_on) or each.terms for each in (this, that))
        if (same := parting(these, those)) < min(len(these), len(those)):
            loser = _overruled(this, that) or _overruled(that, this)
            loser = loser or _asked(this, that, same, (these[same], those[same]), ask)
            return _settled([each for each in fits if each is not loser], ask)
    return fits


def _overruled(outcome: Outcome, other: Outcome) -> Outcome | None:
    this, that = outcome.reading, other.reading
    if this.source is not that.source:
        return None
    if this.standing is Standing.PRINTED:
        # A list that was printed at one bound may have holes, which raising the bound has filled.
        return outcome if that.definition.shape == "list" and that.is_open_ended else None
    return outcome if that.overrules(this) else None


def _asked(this: Outcome, that: Outcome, same: int, terms: tuple[str, str], ask: Ask) -> Outcome:
    """The one that the user does not want."""
    finding = (
        f"there are two ways to get all of DATA, and they part ways at n = {this.reading.definition.offset + same}: "
        f"(1) {this.reading} gives {brief(terms[0])}; (2) {that.reading} gives {brief(terms[1])}. "
        "One of them is wrong."
    )
    answer = ask(f"{finding} Which is to be added? [1/2]")
    if answer not in ("1", "2"):
        raise InputError(
            f"{finding} Nothing is written. Choose with --function or --shape, or give one program as FILE."
        )
    return that if answer == "1" else this
