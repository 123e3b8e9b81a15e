"""Answers come in any order, and go on in the order of their positions."""

from collections.abc import Iterable, Iterator

from oeisgen.children.pool import Answer


class Turns:
    """
    >>> turns = Turns(1, [Answer(4, 1, ["d"]), Answer(2, 1, ["b"])])
    >>> turns.add([Answer(1, 1, ["a"])])
    >>> turns.take_due().terms, turns.due, list(turns.gaps(9))
    (['a', 'b'], 3, [range(3, 4), range(5, 9)])
    """

    def __init__(self, due: int, known: Iterable[Answer]) -> None:
        self.due = due  # the first position that has not gone on
        self._waiting: dict[int, Answer] = {}
        self.add(known)

    def add(self, answers: Iterable[Answer]) -> None:
        self._waiting.update((answer.position, answer) for answer in answers)

    def take_due(self) -> Answer:
        """All whose turn has come, as one. It has no calls if there are none."""
        answer = self._joined(self.due)
        self.due += answer.calls
        return answer

    def waiting(self) -> list[Answer]:
        """The others in order, with neighbours as one."""
        joined = [self._joined(position) for position in sorted(self._waiting) if position in self._waiting]
        self.add(joined)
        return joined

    def gaps(self, stop: int) -> Iterator[range]:
        """The positions below `stop` that have no answer."""
        start = self.due
        for answer in self.waiting():
            yield range(start, min(answer.position, stop))
            start = answer.positions.stop
        yield range(start, stop)

    def _joined(self, position: int) -> Answer:
        calls, terms, fault = 0, list[str](), None
        while not fault and position + calls in self._waiting:
            _, more_calls, more_terms, fault, _ = self._waiting.pop(position + calls)
            calls += more_calls
            terms += more_terms
        return Answer(position, calls, terms, fault)
