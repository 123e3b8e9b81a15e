"""Calls of a program's function at numbered positions, shared among one or more processes."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from itertools import chain
from typing import NamedTuple

from oeisgen.generators.interface import Fault, Request, Waiting

from .pipe import wait_for
from .process_group import process_group
from .session import Calls, Language, Printed, Session

_MOST_CALLS = 10**9  # in one request
_MAX_LEAD = 200_000  # how many terms the others may run ahead of a worker that is stuck

# A worker sleeps between two shares, and the system tends to wake it on our core, where another may be at work.
# So a share is long; but not so long that a search loses much with it.
_SHARE_SECONDS = 0.25
_SHARE_TERMS = _MAX_LEAD // 8
_GROWTH = 8  # a share is at most this part of the worker's calls so far, since calls may turn dear at any point
_SHORTEST, _LONG_ENOUGH = 4, 32  # calls in shares that overlap, where one call of each is made twice

_LONGEST_NAP = 0.04  # seconds
_TRICKLE = 200_000  # bytes a second, at which a nap cannot fill a pipe


class Line(NamedTuple):
    """The arguments at one position, and what is added to them for each of the next `length` - 1."""

    arguments: list[int]
    steps: list[int]
    length: int = _MOST_CALLS


class Answer(NamedTuple):
    """The terms from so many calls, and the fault of the next call if it had one."""

    position: int
    calls: int
    terms: list[str]
    fault: Fault | None = None
    is_repeated: bool = False  # another process is yet to make this call, and its answer counts

    @property
    def positions(self) -> range:
        return range(self.position, self.position + self.calls)


class _Share:
    """What has come so far of the calls that a worker was asked for."""

    def __init__(self) -> None:
        self.began = time.monotonic()
        self.calls = self.terms = 0
        self.size = 0  # in bytes, roughly

    def add(self, reply: Calls) -> None:
        self.calls += reply.number
        if reply.terms:
            self.terms += len(reply.terms)
            self.size += len(reply.terms) * (len(reply.terms[-1]) + len("calls 1 []"))


class _Worker:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.owed = range(0)
        self.rest = range(0)  # of its share, after the first call
        self.seams: list[int] = []  # the first positions of others' shares that follow one of its own
        self.most_calls = 1  # how many calls it may be given next
        self._all_calls = 0
        self._pace = 0.0  # seconds a call, in its last share; 0 if that one gave more than a trickle
        self._share = _Share()

    @property
    def is_free(self) -> bool:
        """One that is still loading is not: the program could read a request as its own input."""
        return self.session.is_ready and not self.owed

    def assign(self, verb: str, positions: range, line: Line) -> None:
        self.owed, self._share = positions, _Share()
        self.session.ask(verb, len(positions), line.arguments, line.steps)

    def collect(self, pass_on: Callable[[Printed], None], singly: bool) -> list[Answer]:
        replies: list[Calls] = []
        fault = None
        for reply in self.session.replies():
            if isinstance(reply, Calls):
                replies.append(reply)
            elif isinstance(reply, Printed):
                pass_on(reply)
                self._share.size += len(reply.text)
            elif isinstance(reply, Fault):
                fault = reply
                break
        if len(replies) > 1 and not singly:
            numbers, terms = zip(*replies, strict=True)
            replies = [Calls(sum(numbers), list(chain.from_iterable(terms)))]
        answers = list(map(self._answer, replies))
        return [*answers, Answer(self.owed.start, 0, [], fault)] if fault else answers

    def _answer(self, reply: Calls) -> Answer:
        position, self.owed = self.owed.start, self.owed[reply.number :]
        self._share.add(reply)
        if reply.number and not self.owed and (self._share.calls > 1 or self.most_calls == 1):
            self._learn_from(self._share)
        return Answer(position, reply.number, reply.terms)

    @property
    def long_enough(self) -> int:
        return min(max(self._all_calls, 2 * _SHORTEST), _LONG_ENOUGH)

    def can_wait(self) -> float:
        """For how many seconds it should do without us."""
        expected_end = self._share.began + (self._share.calls + len(self.owed) - 1) * self._pace
        return max(expected_end - time.monotonic(), 0) / 2

    def _learn_from(self, share: _Share) -> None:
        took = time.monotonic() - share.began
        self._all_calls += share.calls
        self._pace = took / share.calls if share.size < _TRICKLE * took else 0
        load = max(took / _SHARE_SECONDS, share.terms / _SHARE_TERMS, 1e-9)
        self.most_calls = max(min(int(share.calls / load), 2 * self.most_calls, self._all_calls // _GROWTH), 1)


class _Shares:
    """Which worker makes which calls.

    A function may keep state, so that a process which has skipped some calls gives another answer. With `overlaps`, a
    worker goes on past its share by one call, and that shows whether the worker of the next share is in step.
    """

    def __init__(self, spans: Iterable[range], line_at: Callable[[int], Line], jobs: int, overlaps: bool) -> None:
        self.unassigned = deque(span for span in spans if span)
        calls = sum(span.stop - span.start for span in self.unassigned)
        self.jobs = min(jobs, calls)
        self._line_at, self._overlaps = line_at, overlaps and self.jobs > 1
        self._shortest = min(_SHORTEST, -(-calls // jobs))
        self._latest: tuple[_Worker, int] | None = None  # who has the last share so far, and where that stops
        self._first_calls: set[int] = set()  # those that are to be repeated, until they have their first answer
        self._first_answers: dict[int, Answer] = {}

    def marked(self, answer: Answer) -> Answer:
        """A fault stands as it is."""
        if answer.position not in self._first_calls or not answer.calls:
            return answer
        self._first_calls.remove(answer.position)
        self._first_answers[answer.position] = answer
        return answer._replace(is_repeated=True)

    def never_repeated(self, failed: _Worker) -> list[Answer]:
        """The first answers that have to do without it."""
        self._first_calls -= set(failed.seams)
        return [self._first_answers.pop(seam) for seam in failed.seams if seam in self._first_answers]

    def next_for(self, worker: _Worker, in_parts: bool) -> range:
        if worker.rest:
            span = worker.rest
        elif seams := [seam for seam in worker.seams if seam not in self._first_calls]:
            worker.seams.remove(seams[0])  # not sooner, or one term that never ends would hold up both
            del self._first_answers[seams[0]]
            return range(seams[0], seams[0] + 1)
        elif self.unassigned:
            span = self._new_share(worker, in_parts)
        else:
            return range(0)
        calls = span[: 1 if span.start in self._first_calls else self._line_at(span.start).length]
        worker.rest = span[len(calls) :]
        return calls

    def _new_share(self, worker: _Worker, in_parts: bool) -> range:
        # Near the end the shares shrink, so that the workers finish together.
        left = self.unassigned[-1].stop - self.unassigned[0].start
        length = max(min(worker.most_calls, left // (2 * self.jobs)), 1) if in_parts else _MOST_CALLS
        if self._overlaps:
            length = max(length, min(worker.long_enough, -(-left // self.jobs)), self._shortest)
        span = self.unassigned.popleft()
        share = span[:length]
        if rest := span[length:]:
            self.unassigned.appendleft(rest)
        if self._overlaps and self._latest and self._latest[0] is not worker and self._latest[1] == share.start:
            self._latest[0].seams.append(share.start)
            self._first_calls.add(share.start)
        self._latest = worker, share.stop
        return share


def answers(
    language: Language,
    verb: str,
    line_at: Callable[[int], Line],
    spans: Iterable[range],
    request: Request,
    quiet: bool = False,
) -> Generator[list[Answer] | Waiting, None, None]:
    """The answers for these positions, as they come. A worker that has a fault takes no further work."""
    shares = _Shares(spans, line_at, request.jobs, overlaps=not quiet)
    # A driver need not tell of numbers that fail a test until its share is done, so a search always has shares.
    in_parts = shares.jobs > 1 or verb == "passing"

    def collect(worker: _Worker) -> list[Answer]:
        new = worker.collect((lambda _: None) if quiet else language.pass_on, singly=verb == "rows")
        if not (new and new[-1].fault):
            return list(map(shares.marked, new))
        workers.remove(worker)
        if worker.owed:
            return [*map(shares.marked, new), *shares.never_repeated(worker)]
        # It failed while loading, or idle: that is the fault of the next position.
        due = [*worker.rest[:1], *worker.seams, *(span.start for span in shares.unassigned)]
        shares.unassigned.clear()
        return [*map(shares.marked, new[:-1]), *(new[-1]._replace(position=position) for position in sorted(due)[:1])]

    with process_group() as group:
        workers = [_Worker(language.start(group, request, quiet)) for _ in range(shares.jobs)]
        oldest, lead = None, 0
        while workers and (shares.unassigned or any(each.owed or each.rest or each.seams for each in workers)):
            if shares.jobs > 1:  # waking for each term would take a tenth of a core from them
                time.sleep(min(_LONGEST_NAP, *(worker.can_wait() for worker in workers)))
            wait_for(worker.session for worker in workers)
            arrived = [answer for worker in list(workers) for answer in collect(worker)]
            behind = min((worker.owed.start for worker in workers if worker.owed), default=None)
            lead = lead + sum(len(each.terms) for each in arrived) if behind is not None and behind == oldest else 0
            oldest = behind
            for worker in workers if lead < _MAX_LEAD else []:  # first, so that they work while the answers are saved
                if worker.is_free and (calls := shares.next_for(worker, in_parts)):
                    worker.assign(verb, calls, line_at(calls.start))
            is_starting = not arrived and not any(worker.session.is_ready for worker in workers)
            yield Waiting.STARTING if is_starting else arrived
