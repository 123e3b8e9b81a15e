"""The shapes that call one function again and again: `term`, `table`, `row` and `test`."""

from collections.abc import Callable, Iterator, Mapping
from collections.abc import Generator as Iterating
from contextlib import closing
from itertools import chain

from oeisgen.children.pool import Answer, Line, answers
from oeisgen.children.session import Language
from oeisgen.generators.interface import Ahead, Block, Event, Events, Generator, Place, Request, Stop, Stretch, Waiting
from oeisgen.registry import Definition
from oeisgen.support.digits import ADVISED_DIGITS, from_text
from oeisgen.support.triangles import position as line_and_place
from oeisgen.support.watcher import Watcher

from .state import Answers, Overlaps, Results, State, answers_in, probe, with_overlaps
from .turns import Turns

_ENDLESS = 1 << 1100  # past any index
MOST_PROBED = 10_000


class _Calling(Generator):
    """The calls are numbered by their position. They can be shared out, unless the function keeps state."""

    verb = "terms"

    def __init__(self, definition: Definition, language: Language, watcher: Watcher, state: State) -> None:
        super().__init__(definition)
        self._language, self._watcher, self._state = language, watcher, state
        self._probe_results: Results = {}  # so that a slow function's first second is not done twice

    def compute(self, request: Request) -> Events:
        from_offset = request._replace(start=self.definition.offset, previous=None, finished={})
        if not self.goes_on_from(request.previous):
            request = from_offset
        if self._skips_calls(request):
            yield from self.prepare(request)
            if not self._state.is_found and (yield from self._in_order(request, may_skip=True)):
                return
            self._state.is_found, self._probe_results = True, {}
            self._watcher.notice(
                f"{self.definition.id}: the function keeps state between calls, or builds on its earlier terms, "
                "so it is run in order from the offset, in one process. To get further takes one longer run."
            )
        yield from self._in_order(from_offset._replace(jobs=1, place=None), may_skip=False)

    def prepare(self, request: Request) -> Events:
        # Each short run of a long search would spend its first second on the same calls.
        if self._skips_calls(request) and not (request.place and request.place.is_stateless):
            yield from self._probe(request)

    def keeps_state(self, last: int) -> bool:
        for _ in self._probe(Request(self.definition.offset, last)):
            pass
        return self._state.is_found

    def _skips_calls(self, request: Request) -> bool:
        return bool(request.start > self.definition.offset or request.jobs > 1 or request.finished or request.place)

    def _probe(self, request: Request) -> Events:
        definition = self.definition
        last = min(request.last, min(request.finished, default=request.last + 1) - 1)
        positions = self._positions(Request(definition.offset, last))[:MOST_PROBED]
        if self._state.is_found or len(positions) <= max(self._state.probed, 1):
            return
        alone = request._replace(jobs=1, max_digits=10 * ADVISED_DIGITS)

        def ask(spans: list[range]) -> Answers:
            return answers(self._language, self.verb, self._line_at, spans, alone, quiet=True)

        checked = 0 if definition.checked is None else definition.checked - definition.offset + 1
        results = yield from probe(positions, checked, ask, self._results)
        self._state.note(results is None, len(positions))
        if results is not None and len(results) < len(positions) and request.resumes and self.verb == "passing":
            # A test is nearly always false, so calls that overlap would hardly show its state.
            self._watcher.notice(
                f"{definition.id}: in the {len(results)} calls that there was time for, the test has kept no state, so "
                "it is taken to keep none."
            )
        self._probe_results = {} if request.precision else results or {}  # two precisions are to be compared

    def _in_order(self, request: Request, may_skip: bool) -> Iterating[Event, None, bool]:
        """Where calls are skipped, it gives False at a sign of state: another answer, or a recursion that goes deep."""
        positions = self._positions(request)
        known, expected = with_overlaps(self._known(request) if may_skip else {}, positions)
        stored = self._last_stored(request) if may_skip and request.resumes else {}
        turns = Turns(positions.start, self._as_answers(known, request, positions))
        spans = [*(range(at, at + 1) for at in stored), *turns.gaps(positions.stop)]
        overlaps = Overlaps(expected | stored, self._results)
        with closing(answers(self._language, self.verb, self._line_at, spans, request)) as arrivals:
            # What is still wanted is a request too: it moves on with each term.
            for arrived in chain([Waiting.STARTING], arrivals):
                if not overlaps.agree(answers_in(arrived)):
                    return False
                new = [each for each in answers_in(arrived) if each.position >= positions.start]
                for each in answers_in(arrived) if stored else []:
                    if each.fault and each.position < positions.start:  # the next call would fare no better
                        new, stored = [Answer(turns.due, 0, [], each.fault)], {}
                turns.add(each for each in new if not each.is_repeated)
                if overlaps.are_awaited(stored):
                    yield _pause(arrived)
                    continue
                _, _, terms, fault, _ = turns.take_due()
                if terms := terms[: request.last - request.start + 1]:
                    yield Block(request.start, terms)
                    request = request._replace(start=request.start + len(terms), previous=terms[-1])
                if request.start > request.last:
                    return True
                yield from self._to_keep(new, turns, request)
                if fault and fault.kind == "recursion" and may_skip:
                    return False
                if fault and fault.kind != "long":
                    raise fault.at(self.definition, request.start, self._doing(turns.due + fault.later))
                yield Stop.DIGITS if fault else _pause(arrived)
        raise AssertionError("every position gets an answer, or comes after a fault")

    def _known(self, request: Request) -> Results:
        """The calls that need not be made again."""
        return self._probe_results

    def _as_answers(self, known: Results, request: Request, positions: range) -> list[Answer]:
        return [Answer(at, 1, terms) for at, terms in known.items()]

    def _last_stored(self, request: Request) -> Results:
        """The call that gave the term before the request's."""
        return {}

    def _to_keep(self, arrived: list[Answer], turns: Turns, wanted: Request) -> Iterator[Ahead | Place]:
        """The work that no block holds yet, and that a later run can take up."""
        return iter(())

    def _positions(self, request: Request) -> range:
        raise NotImplementedError

    def _line_at(self, position: int) -> Line:
        return Line([position], [1])

    def _results(self, answer: Answer) -> Callable[[int], list[str]]:
        return lambda at: answer.terms[at - answer.position : at - answer.position + 1]

    def _doing(self, position: int) -> str:
        return ""


def _pause(arrived: list[Answer] | Waiting) -> Waiting:
    return arrived if isinstance(arrived, Waiting) else Waiting.WORKING


def _ahead(arrived: list[Answer], due: int) -> Iterator[Ahead]:
    return (Ahead(each.position, each.terms) for each in arrived if each.position >= due and each.terms)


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
                yield from _ahead(answers_in(arrived), self.definition.offset)
                yield _pause(arrived)

    def _known(self, request: Request) -> Results:
        return super()._known(request) | {n: [term] for n, term in request.finished.items()}

    def _last_stored(self, request: Request) -> Results:
        return {} if request.previous is None else {request.start - 1: [request.previous]}

    def _to_keep(self, arrived: list[Answer], turns: Turns, wanted: Request) -> Iterator[Ahead]:
        return _ahead(arrived, turns.due)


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

    def _results(self, answer: Answer) -> Callable[[int], list[str]]:
        return lambda at: answer.terms

    def _doing(self, position: int) -> str:
        return f", in row {position}"


class Test(_Calling):
    """The numbers from `start` on for which isok(k) is true."""

    verb = "passing"

    def goes_on_from(self, previous: str | None) -> bool:
        return previous is not None

    def _line_at(self, position: int) -> Line:
        """Every integer has a position, and the driver passes over those that are no candidates."""
        definition = self.definition
        if definition.candidates:
            return Line([position], [0, 0])
        return Line([position], [step := definition.step or 1, ((definition.start or (1,))[0] - position) % step])

    def _as_answers(self, known: Results, request: Request, positions: range) -> list[Answer]:
        saved = [
            _answer_from(max(stretch.first, positions.start), stretch)
            for stretch in (request.place.stretches if request.place else ())
            if stretch.last >= max(stretch.first, positions.start)
        ]
        probed = super()._as_answers(known, request, positions)
        return saved + [each for each in probed if not any(each.position in other.positions for other in saved)]

    def _last_stored(self, request: Request) -> Results:
        return {} if request.previous is None else {from_text(request.previous): [request.previous]}

    def _to_keep(self, arrived: list[Answer], turns: Turns, wanted: Request) -> Iterator[Place]:
        beyond = (
            Stretch(each.position, each.positions[-1], tuple(each.terms)) for each in turns.waiting() if each.calls
        )
        was_probed = bool(self._state.probed or (wanted.place and wanted.place.is_stateless))
        first = self._positions(wanted).start
        yield Place(wanted.start, first, turns.due - 1, tuple(beyond), was_probed and not self._state.is_found)

    def _positions(self, request: Request) -> range:
        first = (self.definition.start or (1,))[0] if request.previous is None else from_text(request.previous) + 1
        return range(first, max(first, 0) + _ENDLESS)

    def _results(self, answer: Answer) -> Callable[[int], list[str]]:
        passed = set(answer.terms)
        return lambda k: [str(k)] * (str(k) in passed)

    def _doing(self, position: int) -> str:
        is_first = position == (self.definition.start or (1,))[0]
        return f", testing {position}" + " (the key `start` sets the first number to test)" * is_first


def _answer_from(first: int, stretch: Stretch) -> Answer:
    hits = [hit for hit in stretch.hits if first <= from_text(hit) <= stretch.last]
    return Answer(first, stretch.last - first + 1, hits)
