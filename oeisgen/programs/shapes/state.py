"""Finding out whether a function's answers depend on the calls made before."""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from itertools import count, zip_longest

from oeisgen.children.pool import Answer
from oeisgen.generators.interface import Fault, Waiting
from oeisgen.support.deadline import Deadline

_SECONDS = 0.9
_SECONDS_FOR_THE_LAST = 0.2
_LOADING_SECONDS = 20.0

Answers = Generator[list[Answer] | Waiting, None, None]
Results = dict[int, list[str]]
"""The terms that the call at each position gave."""


def probe(
    positions: range, ask: Callable[[list[range]], Answers], results: Callable[[Answer], Results]
) -> Generator[Waiting, None, Results | None]:
    """Compare the calls made in order with some of them from fresh processes. Give them all; None if they differ."""
    in_order: Results = {}
    others: dict[int, list[str] | Fault] = {}

    def differ(first: Answers | None, second: Answers, seconds: float) -> Generator[Waiting, None, bool]:
        deadline = Deadline(seconds, _LOADING_SECONDS)
        for ordered, other in zip_longest(first or (), second, fillvalue=Waiting.WORKING):
            new = {at: terms for answer in answers_in(ordered) for at, terms in results(answer).items()}
            in_order.update(new)
            for answer in answers_in(other):
                fault = {answer.position + answer.calls: answer.fault} if answer.fault else {}
                others.update({**results(answer), **fault})
                new |= {at: in_order[at] for at in (*results(answer), *fault) if at in in_order}
            if any(others.get(at, terms) != terms for at, terms in new.items()):
                return True
            if deadline.has_passed(starting=Waiting.STARTING in (ordered, other)):
                break
            yield Waiting.STARTING
        return False

    with closing(ask([positions])) as first, closing(ask(list(_scattered(positions)))) as second:
        if (yield from differ(first, second, _SECONDS)):
            return None
    # State that changes rarely may have changed in both. A process that has made no other call shows that.
    if len(in_order) > 100:
        with closing(ask([range(last := max(in_order), last + 1)])) as alone:
            if (yield from differ(None, alone, _SECONDS_FOR_THE_LAST)):
                return None
    return {at: terms for at, terms in others.items() if isinstance(terms, list)} | in_order


def answers_in(arrived: list[Answer] | Waiting) -> list[Answer]:
    return [] if isinstance(arrived, Waiting) else arrived


def _scattered(positions: range) -> Iterator[range]:
    """The third, then the second, then ever longer runs with as long gaps between them."""
    yield from (positions[2:3], positions[1:2])
    for length in count(2):
        start = length * (length - 1) + 2
        if not positions[start:]:
            return
        yield positions[start : start + length]
