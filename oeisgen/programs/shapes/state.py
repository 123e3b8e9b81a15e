"""Finding out whether a function's answers depend on the calls made before: by a probe, and then by overlaps."""

import math
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from itertools import count, zip_longest

from oeisgen.children.pool import Answer
from oeisgen.generators.interface import Waiting
from oeisgen.support.deadline import Deadline

_SECONDS = 0.9

Answers = Generator[list[Answer] | Waiting, None, None]
Results = dict[int, list[str]]
"""The terms that the call at each position gave."""

Splitting = Callable[[Answer], Callable[[int], list[str]]]
"""From an answer to the terms of each of its calls."""

_FAILED = ["a fault"]


class State:
    """What is known of one function, at whatever setting it is run."""

    def __init__(
        self, is_found: bool = False, probed: int = 0, remember: Callable[[bool, int], None] | None = None
    ) -> None:
        self.is_found, self.probed, self._remember = is_found, probed, remember

    def note(self, is_found: bool, probed: int) -> None:
        self.is_found, self.probed = is_found, probed
        if self._remember:
            self._remember(is_found, probed)


def probe(
    positions: range, checked: int, ask: Callable[[list[range]], Answers], split: Splitting
) -> Generator[Waiting, None, Results | None]:
    """Compare the calls made in order with some of them from fresh processes. Give the former; None if they differ.

    The first `checked` terms are waited for.
    """
    in_order: Results = {}
    others: Results = {}

    def differ(first: Answers | None, second: Answers, seconds: float) -> Generator[Waiting, None, bool]:
        deadline, terms = Deadline(seconds, math.inf), 0 if first else checked
        for ordered, other in zip_longest(first or (), second):
            given = _results([each._replace(fault=None) for each in answers_in(ordered)], split)
            in_order.update(given)
            terms += sum(map(len, given.values()))
            others.update(heard := _results(answers_in(other), split))
            if any(in_order.get(at, others[at]) != others[at] for at in (*given, *heard) if at in others):
                return True
            is_waited_for = ordered is not None and terms < checked
            if deadline.has_passed(starting=is_waited_for or Waiting.STARTING in (ordered, other)):
                break
            yield Waiting.STARTING
        return False

    with closing(ask([positions])) as first, closing(ask(list(_scattered(positions)))) as second:
        if (yield from differ(first, second, _SECONDS)):
            return None
    # State that changes rarely may have changed in both. A process that has made no other call shows that.
    if len(in_order) > 100:
        with closing(ask([range(last := max(in_order), last + 1)])) as alone:
            if (yield from differ(None, alone, _SECONDS)):
                return None
    return in_order


def with_overlaps(known: Results, positions: range) -> tuple[Results, Results]:
    """Of the calls that another process has made: those to take as they are, and those beside a gap, to make again.

    >>> with_overlaps({1: ["a"], 2: ["b"], 5: ["e"], 6: ["f"]}, range(1, 7))
    ({1: ['a'], 6: ['f']}, {2: ['b'], 5: ['e']})
    """
    known = {at: terms for at, terms in known.items() if at in positions}
    edges = {at for at in known for beside in (at - 1, at + 1) if beside not in known and beside in positions}
    return {at: known[at] for at in known if at not in edges}, {at: known[at] for at in known if at in edges}


class Overlaps:
    """The calls that are made twice, each with its first answer until the second has come."""

    def __init__(self, expected: Results, split: Splitting) -> None:
        self._expected, self._split = expected, split

    def agree(self, answers: list[Answer]) -> bool:
        for answer in answers:
            if answer.is_repeated:
                self._expected |= _results([answer], self._split)
                continue
            for at in [at for at in self._expected if at in answer.positions]:
                if self._expected.pop(at) != self._split(answer)(at):
                    return False
        return True

    def are_awaited(self, positions: Iterable[int]) -> bool:
        return any(at in self._expected for at in positions)


def _results(answers: list[Answer], split: Splitting) -> Results:
    results: Results = {}
    for answer in answers:
        results |= zip(answer.positions, map(split(answer), answer.positions), strict=True)
        results |= {answer.positions.stop: _FAILED} if answer.fault else {}
    return results


def answers_in(arrived: list[Answer] | Waiting | None) -> list[Answer]:
    return arrived if isinstance(arrived, list) else []


def _scattered(positions: range) -> Iterator[range]:
    """The third, then the second, then ever longer runs with as long gaps between them."""
    yield from (positions[2:3], positions[1:2])
    for length in count(2):
        start = length * (length - 1) + 2
        if not positions[start:]:
            return
        yield positions[start : start + length]
