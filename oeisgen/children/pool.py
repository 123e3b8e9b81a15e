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
        if reply.number and not self.owed:
            self._learn_from(self._share)
        return Answer(position, reply.number, reply.terms)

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


def answers(
    language: Language,
    verb: str,
    line_at: Callable[[int], Line],
    spans: Iterable[range],
    request: Request,
    quiet: bool = False,
) -> Generator[list[Answer] | Waiting, None, None]:
    """The answers for these positions, as they come. A worker that has a fault takes no further work."""
    unassigned = deque(span for span in spans if span)
    jobs = min(request.jobs, sum(span.stop - span.start for span in unassigned))
    # A driver need not tell of numbers that fail a test until its share is done, so a search always has shares.
    has_shares = jobs > 1 or verb == "passing"

    def hand_out(workers: list[_Worker]) -> None:
        for worker in workers:
            if unassigned and worker.is_free:
                # Near the end the shares shrink, so that the workers finish together.
                fair = (unassigned[-1].stop - unassigned[0].start) // (2 * jobs)
                span = unassigned.popleft()
                line = line_at(span.start)
                share = span[: min(line.length, max(min(worker.most_calls, fair), 1) if has_shares else _MOST_CALLS)]
                worker.assign(verb, share, line)
                if rest := span[len(share) :]:
                    unassigned.appendleft(rest)

    def collect(worker: _Worker) -> list[Answer]:
        new = worker.collect((lambda _: None) if quiet else language.pass_on, singly=verb == "rows")
        if new and new[-1].fault:
            workers.remove(worker)
            if not worker.owed:  # it failed while loading, or idle: that is the fault of the next position
                new = [*new[:-1], *(new[-1]._replace(position=span.start) for span in list(unassigned)[:1])]
                unassigned.clear()
        return new

    with process_group() as group:
        workers = [_Worker(language.start(group, request, quiet)) for _ in range(jobs)]
        oldest, lead = None, 0
        while workers and (unassigned or any(worker.owed for worker in workers)):
            if jobs > 1:  # waking for each term would take a tenth of a core from them
                time.sleep(min(_LONGEST_NAP, *(worker.can_wait() for worker in workers)))
            wait_for(worker.session for worker in workers)
            arrived = [answer for worker in list(workers) for answer in collect(worker)]
            behind = min((worker.owed.start for worker in workers if worker.owed), default=None)
            lead = lead + sum(len(each.terms) for each in arrived) if behind is not None and behind == oldest else 0
            oldest = behind
            if lead < _MAX_LEAD:
                hand_out(workers)  # first, so that they work while the answers are saved
            is_starting = not arrived and not any(worker.session.is_ready for worker in workers)
            yield Waiting.STARTING if is_starting else arrived
