"""Where no reading gives DATA: the one that agrees on most terms, and how it misses."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from oeisgen.support.text import brief

from .trial import Outcome

_MAX_SHIFT = 10
_TELLING = 5  # terms that must agree before a shift is believed


class Miss(NamedTuple):
    agreeing: int
    outcome: Outcome
    words: str
    lacks_zeros: bool = False  # as gp's Vec() of a series does, which is no fault of the entry's
    offset: int | None = None  # the one at which it would give DATA

    @property
    def may_be_right(self) -> bool:
        """Whether it gives most of DATA, so that the fault may be the entry's."""
        return self.outcome.differs and not self.lacks_zeros and 2 * self.agreeing > len(self.outcome.data)


def nearest_miss(outcomes: list[Outcome]) -> Miss | None:
    misses = [miss for outcome in outcomes if not outcome.is_pasted for miss in _accounts(outcome)]

    def nearness(miss: Miss) -> tuple[int, bool, int, bool, int]:
        reading = miss.outcome.reading
        telling = miss.agreeing if miss.agreeing > 2 else 0  # a term or two agree by chance
        return telling, reading.is_usual, -reading.standing, bool(miss.outcome.terms), miss.agreeing

    return max(misses, key=nearness, default=None)


def _accounts(outcome: Outcome) -> Iterator[Miss]:
    """Ways to describe the miss, the plainest first."""
    terms, data, count = outcome.terms, outcome.data, outcome.confirmed
    offset, shape = outcome.reading.definition.offset, outcome.reading.definition.shape
    if not outcome.differs:
        ending = str(outcome.error or f"it gives only {len(terms)} terms.")
        ending += "".join(f" Before that, {words}." for words in outcome.found.failing) if outcome.found else ""
        yield Miss(
            count, outcome, f"it agrees for {count} terms, and then: {ending}" if count and outcome.error else ending
        )
        return
    if shape == "constant":
        ours, theirs = _leading_zeros(terms), _leading_zeros(data)
        if agreeing := _overlap(terms[ours:], data[theirs:]):
            right = offset - ours + theirs
            yield Miss(
                agreeing + theirs, outcome, f"it gives DATA's digits, but with the offset {right}.", offset=right
            )
    for shift in range(1, max(_MAX_SHIFT, _leading_zeros(data)) + 1):
        if agreeing := _overlap(terms, data[shift:]):
            if shape != "term" and shift <= _leading_zeros(data):
                yield Miss(
                    agreeing, outcome, f"it lacks DATA's {shift} leading zero{'s' * (shift > 1)}.", lacks_zeros=True
                )
            else:
                words = f"it gives DATA only with n shifted by {shift}: its a(n) is the entry's a(n+{shift})."
                yield Miss(agreeing, outcome, words, offset=offset - shift if shape == "term" else None)
        if agreeing := _overlap(terms[shift:], data):
            words = f"it gives DATA only with n shifted by {shift}: its a(n+{shift}) is the entry's a(n)."
            yield Miss(agreeing, outcome, words, offset=offset + shift if shape == "term" else None)
    in_place = sum(this == that for this, that in zip(terms, data, strict=False))
    # After a term that DATA lacks or has too many, the others agree at a distance.
    runs = SequenceMatcher(None, terms[: len(data)], data, autojunk=False).get_matching_blocks()
    aligned = sum(run.size for run in runs if run.size >= _TELLING and abs(run.a - run.b) <= 2) if count else 0
    words = f"the first difference is a({offset + count}) = {brief(terms[count])}; DATA has {brief(data[count])}."
    yield Miss(max(in_place, aligned), outcome, words)


def _overlap(these: list[str], those: list[str]) -> int:
    length = min(len(these), len(those))
    return length if length >= _TELLING and these[:length] == those[:length] else 0


def _leading_zeros(data: list[str]) -> int:
    return next((i for i, term in enumerate(data) if term != "0"), len(data))
