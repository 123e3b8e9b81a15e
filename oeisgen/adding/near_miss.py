"""Where no reading gives DATA: the one that comes nearest, and how it misses."""

from collections.abc import Iterator

from oeisgen.support.text import brief

from .trial import Outcome

_MAX_SHIFT = 10
_TELLING = 5  # terms that must agree before a shift is believed


def nearest_miss(outcomes: list[Outcome], data: list[str]) -> str:
    misses = [(agreeing, outcome, words) for outcome in outcomes for agreeing, words in _accounts(outcome, data)]
    if not misses:
        return "It has no function, list, constant or printing that could give terms."
    # A reading under its usual name counts for more than a term or two that agree by chance.
    _, outcome, words = max(
        misses, key=lambda each: each[0] + 2.5 * each[1].reading.is_usual + 0.5 * bool(each[1].terms)
    )
    return f"The nearest is {outcome.reading}: {words}"


def _accounts(outcome: Outcome, data: list[str]) -> Iterator[tuple[int, str]]:
    """Ways to describe the miss, each with the number of terms that it accounts for."""
    terms, offset, count = outcome.terms, outcome.reading.definition.offset, outcome.confirmed
    if not outcome.differs:
        ending = str(outcome.error or f"it gives only {len(terms)} terms.")
        yield count, f"it agrees for {count} terms, and then: {ending}" if count and outcome.error else ending
        return
    yield count, f"the first difference is a({offset + count}) = {brief(terms[count])}; DATA has {brief(data[count])}."
    is_indexed = outcome.reading.definition.shape == "term"
    for shift in range(1, max(_MAX_SHIFT, _leading_zeros(data)) + 1):
        if agreeing := _overlap(terms, data[shift:]):
            if not is_indexed and shift <= _leading_zeros(data):
                yield agreeing, f"it lacks DATA's {shift} leading zero{'s' * (shift > 1)}."
            else:
                yield agreeing, f"it gives DATA only with n shifted by {shift}: its a(n) is the entry's a(n+{shift})."
        if agreeing := _overlap(terms[shift:], data):
            yield agreeing, f"it gives DATA only with n shifted by {shift}: its a(n+{shift}) is the entry's a(n)."


def _overlap(these: list[str], those: list[str]) -> int:
    length = min(len(these), len(those))
    return length if length >= _TELLING and these[:length] == those[:length] else 0


def _leading_zeros(data: list[str]) -> int:
    return next((i for i, term in enumerate(data) if term != "0"), len(data))
