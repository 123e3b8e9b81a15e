"""The terms of a user's Python function, from one or more worker processes, in order."""

import json
import pickle
import time
from collections.abc import Generator
from contextlib import suppress

from oeisgen.errors import IncompleteError, InputError
from oeisgen.registry import Definition

from .family import Process, describe_exit, family
from .functions import key_for
from .pipes import Output, wait_for
from .stop import Stop

_MAX_SHARE = 64  # indices handed out at once: enough to hide the round trip, too few to idle a worker
_MAX_LEAD = 1024  # how far the others may run ahead of a worker that is stuck


class _Worker(Output):
    def __init__(self, process: Process) -> None:
        super().__init__(process)
        self.next, self.last = 1, 0  # what it still owes us
        self._share = 1
        self._assigned_at = 0.0

    @property
    def busy(self) -> bool:
        return self.next <= self.last

    def send(self, message: object) -> None:
        assert self.process.stdin
        with suppress(BrokenPipeError):  # its death is reported when its answer is due
            pickle.dump(message, self.process.stdin)
            self.process.stdin.flush()

    def assign(self, first: int, last: int, shared: bool) -> None:
        now = time.monotonic()
        self._share = min(2 * self._share, _MAX_SHARE) if now - self._assigned_at < 0.005 else 1
        self._assigned_at = now
        self.next, self.last = first, min(last, first + self._share - 1) if shared else last
        self.send((self.next, self.last))


def worker_batches(
    definition: Definition, start: int, last: int, max_digits: int, jobs: int
) -> Generator[list[str] | Stop, None, None]:
    """The terms as they come, with an empty batch at least every moment. A failure waits for its turn."""
    key = key_for(definition, start, jobs)
    jobs = min(jobs, last - start + 1) if key == "term" else 1
    with family() as children:
        folder = definition.file.parent
        workers = [_Worker(children.start_module("oeisgen.compute.worker", folder)) for _ in range(jobs)]
        for worker in workers:
            worker.send((definition, key, max_digits))
        answers: dict[int, str] = {}
        n = unassigned = start
        while n <= last:
            for worker in workers:
                if not worker.busy and unassigned <= min(last, n + _MAX_LEAD * jobs):
                    worker.assign(unassigned, last, shared=jobs > 1)
                    unassigned = worker.last + 1
            wait_for([worker for worker in workers if worker.busy])
            workers = [worker for worker in workers if _collect(worker, answers, definition)]
            batch = []
            while n in answers and answers[n][0] != "!":
                batch.append(answers.pop(n))
                n += 1
            yield batch
            if n in answers:
                yield _stop_or_raise(*json.loads(answers[n][1:]))


def _collect(worker: _Worker, answers: dict[int, str], definition: Definition) -> bool:
    """Take the worker's new answers, and say whether it can give more."""
    if not worker.busy:
        return True
    for line in worker.lines():
        index, _, answer = line.partition(" ")
        if index != str(worker.next):
            return _lost(worker, answers, f"{definition.id} at n = {worker.next}: a forked copy answered too.")
        answers[worker.next] = answer
        worker.next += 1
        if answer[0] == "!":
            return False
    if (status := worker.status()) is not None:
        died = f"{definition.id} at n = {worker.next}: the generator's process {describe_exit(status)}."
        return _lost(worker, answers, died)
    return True


def _lost(worker: _Worker, answers: dict[int, str], message: str) -> bool:
    answers[worker.next] = "!" + json.dumps(["failure", message])
    return False


def _stop_or_raise(why: str, message: str) -> Stop:
    if why == "mistake":
        raise InputError(message)
    if why == "failure":
        raise IncompleteError(message)
    return Stop.DIGITS if why == "long" else Stop.END
