"""The shapes that call one function again and again: `term`, `table`, `row` and `test`."""

from collections.abc import Generator as Iterating
from collections.abc import Iterator, Mapping
from contextlib import closing

from oeisgen.generators.children.pool import Answer, Line, answers
from oeisgen.generators.children.session import Language
from oeisgen.generators.interface import Ahead, Block, Events, Generator, Request, Stop, Waiting
from oeisgen.registry import Definition
from oeisgen.sloping.arrays import position as line_and_place
from oeisgen.support.digits import ADVISED_DIGITS, from_text
from oeisgen.support.watcher import Watcher

from .state import Answers, Results, probe

_ENDLESS = 1 << 1100  # past any index
MOST_PROBED = 10_000


class _Calling(Generator):
    """The calls are numbered by their position. They can be shared out, unless the function keeps state."""

    verb = "terms"

    def __init__(self, definition: Definition, language: Language, watcher: Watcher) -> None:
        super().__init__(definition)
        self._language = language
        self._watcher = watcher
        self._has_state = False
        self._probed = range(0)
        self._probe_results: Results = {}  # so that a slow function's first second is not done twice

    def compute(self, request: Request) -> Events:
        from_offset = request._replace(start=self.definition.offset, previous=None, finished={})
        if not self.goes_on_from(request.previous):
            request = from_offset
        if request.start > self.definition.offset or request.jobs > 1 or request.finished:
            yield from self._probe(request)
            if not self._has_state and (yield from self._in_order(request, may_retry=True)):
                return
            self._has_state, self._probe_results = True, {}
            self._watcher.notice(
                f"{self.definition.id}: the function keeps state between calls, or builds on its earlier terms, "
                "so it is run in order from the offset, in one process."
            )
        yield from self._in_order(from_offset._replace(jobs=1), may_retry=False)

    def keeps_state(self, last: int) -> bool:
        for _ in self._probe(Request(self.definition.offset, last)):
            pass
        return self._has_state

    def _probe(self, request: Request) -> Events:
        last = min(request.last, min(request.finished, default=request.last + 1) - 1)
        positions = self._positions(Request(self.definition.offset, last))[:MOST_PROBED]
        if self._has_state or len(positions) <= max(len(self._probed), 1):
            return
        alone = request._replace(jobs=1, max_digits=10 * ADVISED_DIGITS)

        def ask(spans: list[range]) -> Answers:
            return answers(self._language, self.verb, self._line_at, spans, alone, quiet=True)

        results = yield from probe(positions, ask, self._results)
        self._has_state, self._probe_results = results is None, results or {}
        self._probed = positions

    def _in_order(self, request: Request, may_retry: bool) -> Iterating[Block | Ahead | Waiting | Stop, None, bool]:
        """With `may_retry`, a recursion that goes too deep is no failure, and gives False."""
        positions = self._positions(request)
        early = {n: Answer(n, 1, [term]) for n, term in request.finished.items() if self.starts_midway}
        due, n = positions.start, request.start
        # Those of another precision would defeat the comparing of two.
        reusable = self._probe_results if may_retry and not request.precision else {}
        probed = [Answer(at, 1, list(terms)) for at, terms in reusable.items() if at in positions and at not in early]
        spans = _without(positions, sorted([*early, *(each.position for each in probed)]))
        with closing(answers(self._language, self.verb, self._line_at, spans, request)) as arrivals:
            arrived: list[Answer] | Waiting = probed
            while True:
                for answer in [] if isinstance(arrived, Waiting) else arrived:
                    early[answer.position] = answer
                while n <= request.last and due in early:
                    _, calls, terms, fault = early.pop(due)
                    while not fault and due + calls in early:  # those that are there go on together
                        _, more_calls, more_terms, fault = early.pop(due + calls)
                        calls += more_calls
                        terms += more_terms
                    yield Block(n, terms[: request.last - n + 1])
                    due, n = due + calls, n + len(terms)
                    if fault and n <= request.last:
                        yield from self._ahead(arrived, due)
                        if fault.kind == "recursion" and may_retry:
                            return False
                        if fault.kind != "long":
                            raise fault.at(self.definition, n, self._doing(due + fault.later))
                        yield Stop.DIGITS
                if n > request.last:
                    return True
                yield from self._ahead(arrived, due)
                yield arrived if isinstance(arrived, Waiting) else Waiting.WORKING
                arrived = next(arrivals)

    def _ahead(self, arrived: list[Answer] | Waiting, due: int) -> Iterator[Ahead]:
        if self.starts_midway and not isinstance(arrived, Waiting):
            yield from (Ahead(each.position, each.terms) for each in arrived if each.position > due and each.terms)

    def _positions(self, request: Request) -> range:
        raise NotImplementedError

    def _line_at(self, position: int) -> Line:
        return Line([position], [1])

    def _results(self, answer: Answer) -> Results:
        return {at: [term] for at, term in enumerate(answer.terms, answer.position)}

    def _doing(self, position: int) -> str:
        return ""


def _without(positions: range, taken: list[int]) -> Iterator[range]:
    start = positions.start
    for gap in filter(positions.__contains__, taken):
        yield range(start, gap)
        start = gap + 1
    yield range(start, positions.stop)


class Term(_Calling):
    """a(n)."""

    starts_midway = True

    def _positions(self, request: Request) -> range:
        return range(request.start, request.last + 1)

    def pick(self, previous: Mapping[int, str | None], max_digits: int) -> Events:
        # Two processes, so that one slow term does not hold up all the others.
        request, spans = Request(0, 0, max_digits, jobs=2), [range(n, n + 1) for n in previous]
        with closing(answers(self._language, self.verb, self._line_at, spans, request, quiet=True)) as arrivals:
            for arrived in arrivals:
                yield from self._ahead(arrived, self.definition.offset - 1)
                yield arrived if isinstance(arrived, Waiting) else Waiting.WORKING


class Table(Term):
    """T(n, k), read by rows or by antidiagonals from the cell `start`."""

    def _line_at(self, n: int) -> Line:
        definition = self.definition
        line, place = line_and_place(n - definition.offset)
        length = line - place + 1
        row, column = definition.start or (definition.offset, definition.offset)
        step = 1
        if definition.reverse:
            place, step = line - place, -1
        if definition.table == "antidiagonals":
            return Line([row + place, column + line - place], [step, -step], length)
        if definition.table == "upward antidiagonals":
            return Line([row + line - place, column + place], [-step, step], length)
        return Line([row + line, column + place], [0, step], length)

    def _doing(self, n: int) -> str:
        return ", the cell ({}, {})".format(*self._line_at(n).arguments)


class Row(_Calling):
    """row(n), a list of any length, from the row `start`."""

    verb = "rows"

    def _positions(self, request: Request) -> range:
        return range((self.definition.start or (self.definition.offset,))[0], _ENDLESS)

    def _results(self, answer: Answer) -> Results:
        return {answer.position: answer.terms} if answer.calls else {}

    def _doing(self, position: int) -> str:
        return f", in row {position}"


class Test(_Calling):
    """The numbers from `start` on for which isok(k) is true."""

    verb = "passing"

    def goes_on_from(self, previous: str | None) -> bool:
        return previous is not None

    def _positions(self, request: Request) -> range:
        first = (self.definition.start or (1,))[0] if request.previous is None else from_text(request.previous) + 1
        return range(first, max(first, 0) + _ENDLESS)

    def _results(self, answer: Answer) -> Results:
        passed = set(answer.terms)
        return {k: [str(k)] * (str(k) in passed) for k in range(answer.position, answer.position + answer.calls)}

    def _doing(self, position: int) -> str:
        is_first = position == (self.definition.start or (1,))[0]
        return f", testing {position}" + " (the key `start` sets the first number to test)" * is_first
