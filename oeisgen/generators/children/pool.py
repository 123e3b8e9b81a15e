"""Calls of a program's function at numbered positions, shared among one or more processes."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from typing import NamedTuple

from oeisgen.generators.interface import Fault, Request, Waiting

from .pipe import wait_for
from .process_group import process_group
from .session import Calls, Language, Printed, Session

_MOST_CALLS = 10**9  # in one request
_SHARE_SECONDS = 0.01  # a share of this much work hides the round trip, and is too little to idle a worker
_MAX_LEAD = 200_000  # how many terms the others may run ahead of a worker that is stuck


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


class _Worker:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.owed = range(0)
        self._share = 1
        self._assigned_at = 0.0

    def next_share(self) -> int:
        now = time.monotonic()
        took, self._assigned_at = now - self._assigned_at, now
        self._share = 2 * self._share if took < _SHARE_SECONDS else max(int(self._share * _SHARE_SECONDS / took), 1)
        self._share = min(self._share, _MOST_CALLS)
        return self._share

    def collect(self, pass_on: Callable[[Printed], None], singly: bool) -> list[Answer]:
        answers: list[Answer] = []
        for reply in self.session.replies():
            if isinstance(reply, Fault):
                return [*answers, Answer(self.owed.start, 0, [], reply)]
            if isinstance(reply, Printed):
                pass_on(reply)
            elif isinstance(reply, Calls):
                if answers and not singly:
                    answers[0].terms.extend(reply.terms)
                    answers[0] = answers[0]._replace(calls=answers[0].calls + reply.number)
                else:
                    answers.append(Answer(self.owed.start, reply.number, reply.terms))
                self.owed = range(self.owed.start + reply.number, self.owed.stop)
        return answers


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
    with process_group() as group:
        workers = [_Worker(language.start(group, request.max_digits, request.precision, quiet)) for _ in range(jobs)]
        oldest, lead = None, 0
        while True:
            for worker in workers:
                # Nothing is sent to one that is still loading, where the program could read it as its own input.
                if unassigned and worker.session.is_ready and not worker.owed and lead < _MAX_LEAD:
                    span = unassigned.popleft()
                    line = line_at(span.start)
                    worker.owed = span[: min(line.length, worker.next_share() if jobs > 1 else _MOST_CALLS)]
                    worker.session.ask(verb, len(worker.owed), line.arguments, line.steps)
                    if rest := span[len(worker.owed) :]:
                        unassigned.appendleft(rest)
            if not workers or not (unassigned or any(worker.owed for worker in workers)):
                return
            wait_for(worker.session for worker in workers)
            arrived = []
            for worker in list(workers):
                new = worker.collect((lambda _: None) if quiet else language.pass_on, singly=verb == "rows")
                if new and new[-1].fault:
                    workers.remove(worker)
                    if not worker.owed:  # it failed while loading, or idle: that is the fault of the next position
                        new = [*new[:-1], *(new[-1]._replace(position=span.start) for span in list(unassigned)[:1])]
                        unassigned.clear()
                arrived += new
            behind = min((worker.owed.start for worker in workers if worker.owed), default=None)
            lead = lead + sum(len(each.terms) for each in arrived) if behind is not None and behind == oldest else 0
            oldest = behind
            is_starting = not arrived and not any(worker.session.is_ready for worker in workers)
            yield Waiting.STARTING if is_starting else arrived
