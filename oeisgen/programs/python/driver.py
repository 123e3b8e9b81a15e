"""The process that runs a user's Python code. children/session.py describes what it is asked, and how it replies."""

from __future__ import annotations

import itertools
import marshal
import os
import sys
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from types import SimpleNamespace

from oeisgen.children.protocol import MARK, MOST_REPORTS, SENT_SINGLY
from oeisgen.support.digits import is_longer, to_text
from oeisgen.support.primes import primes_between

from .calling import exact, fault_of, in_order, load, report_of

TYPE_CHECKING = False  # typing would double the time that this process takes to start
if TYPE_CHECKING:
    from typing import Any, BinaryIO, NoReturn

    from .task import Task


def main() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    sys.set_int_max_str_digits(0)
    # NumPy only warns when its integers wrap around, which would make a wrong term.
    warnings.filterwarnings("error", "overflow encountered in scalar", RuntimeWarning)
    with suppress(EOFError, BrokenPipeError):  # the parent has gone
        task: Any = SimpleNamespace(**marshal.load(requests))
        _Driver(task, requests, replies).do("set_up", ())


class _TooLongError(Exception):
    pass


class _Driver:
    def __init__(self, task: Task, requests: BinaryIO, replies: BinaryIO) -> None:
        self._task, self._max_digits, self._requests, self._replies = task, task.max_digits, requests, replies
        self._process = os.getpid()
        self._function: Any = None
        self._unsent: list[int] = []
        self._calls = self._sent = 0  # the calls that gave the unsent terms; and all the terms sent

    def do(self, verb: str, arguments: tuple[Any, ...]) -> None:
        try:
            try:
                getattr(self, verb)(*arguments)
            finally:
                self._flush()
        except _TooLongError:
            self._send("fault long -")
        except (Exception, SystemExit) as error:
            kind, message = fault_of(error, self._task.folder)
            self._send(f"fault {kind} {message}".replace("\n", " ").replace(MARK.decode(), " "))

    def set_up(self) -> None:
        if self._task.code:
            from .script import Script

            Script(self._task, self._send, self._serve).start()
        os.dup2(2, 1)
        self._serve(load(self._task.reference, self._task.folder))

    def _serve(self, function: Any) -> NoReturn:
        """It may be deep inside the program's demo, to which it never goes back."""
        self._function = function
        if not self._task.reads_prints:
            os.dup2(2, 1)  # so whatever the user's code prints, from Python or from C, goes to stderr
        try:
            self._send("ready" if _can_fork() else "spent")
            while True:
                self.do(*marshal.load(self._requests))
        finally:
            os._exit(0)

    def terms(self, count: int, arguments: list[int], steps: list[int]) -> None:
        function = self._function
        if steps == [1]:  # the usual case, spared the unpacking
            self._send_each(function(n) for n in range(arguments[0], arguments[0] + count))
        else:
            self._send_each(function(*each) for each in _line(count, arguments, steps))

    def stream(self, count: int) -> None:
        values = in_order(self._function() if callable(self._function) else self._function)
        self._send_each(itertools.islice(values, min(count, sys.maxsize)))
        self._done()

    def rows(self, count: int, arguments: list[int], steps: list[int]) -> None:
        for each in _line(count, arguments, steps):
            self._unsent += list(map(exact, in_order(self._function(*each))))
            self._calls += 1
            self._flush()

    def passing(self, count: int, arguments: list[int], steps: list[int]) -> None:
        """Twice a second it tells how far it has got, even with no hit."""
        function, clock = self._function, time.monotonic
        due, latest = 0.0, clock() + 0.5
        told, stop = arguments[0], arguments[0] + count
        for k in range(told + steps[1], stop, steps[0]) if steps[0] else primes_between(told, stop):
            self._calls = k - told
            if function(k):
                self._unsent.append(k)
                latest = due
            if clock() > latest:
                self._calls, told = k + 1 - told, k + 1
                due, latest = self._flush(), clock() + 0.5
        self._calls = stop - told

    def listed(self, arguments: list[int]) -> None:
        """In a copy of this process, so that the next list finds the program as this one did."""
        if not _can_fork():
            self.list_here(arguments)
        elif child := os.fork():
            if status := os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]):
                os.kill(self._process, -status) if status < 0 else os._exit(status)
        else:
            self._process = os.getpid()
            self.do("list_here", (arguments,))
            os._exit(0)

    def list_here(self, arguments: list[int]) -> None:
        value = self._function(*arguments) if callable(self._function) else self._function
        if value is not None and not isinstance(value, Iterable):
            self._send(f"fault no-list the program gave a {type(value).__name__}, not a list")
            return
        self._unsent = list(_flattened(value)) if value is not None else []
        self._done()

    def digits(self, count: int, offset: int) -> None:
        from .real_numbers import digits_of

        self._unsent = digits_of(self._function() if _is_function(self._function) else self._function, count, offset)
        self._done()

    def report(self, calls: list[list[int]]) -> None:
        for arguments in calls:
            try:
                value = self._function(*arguments) if _is_function(self._function) or arguments else self._function
                for each in itertools.islice(value, MOST_REPORTS) if isinstance(value, Iterator) else [value]:
                    self._send(report_of(arguments, each))
            except Exception as error:
                self._send(report_of(arguments, error))
        self._done()

    def script(self) -> None:
        try:
            self._function()
        except SystemExit as ending:
            if ending.code not in (0, None):
                raise
        self._done()

    def _send_each(self, values: Iterable[Any]) -> None:
        keep, clock, due = self._unsent.append, time.monotonic, 0.0
        try:
            for value in values:
                keep(value if type(value) is int else exact(value))
                if clock() > due:
                    self._calls = len(self._unsent)
                    due = self._flush()
        finally:
            self._calls = len(self._unsent)

    def _flush(self) -> float:
        """Send what is finished, since the next call may never return. Give the time for doing so again."""
        terms, calls = self._unsent[:], self._calls
        self._unsent.clear()
        self._calls = 0
        if terms and max(max(terms), -min(terms)) >> 2000:
            short = list(itertools.takewhile(lambda term: not is_longer(term, self._max_digits), terms))
            is_cut = len(short) < len(terms)
            self._send(f"calls {min(calls, len(short)) if is_cut else calls} [{', '.join(map(to_text, short))}]")
            if is_cut:
                raise _TooLongError
        elif terms or calls:
            self._send(f"calls {calls} {terms}")
        self._sent += len(terms)
        return time.monotonic() + 0.001 if self._sent > SENT_SINGLY else 0.0

    def _done(self) -> None:
        self._flush()
        self._send(f"done {_peak_kilobytes()}")

    def _send(self, reply: str) -> None:
        if os.getpid() != self._process:
            os._exit(0)  # a copy that the user's code has forked must not answer too
        self._replies.write(MARK + reply.encode(errors="backslashreplace") + b"\n")
        self._replies.flush()


def _is_function(value: Any) -> bool:
    """As against a number that can be called, like mpmath's pi."""
    return hasattr(value, "__code__") or hasattr(value, "__wrapped__")


def _can_fork() -> bool:
    """A copy would lack the other threads, such as those of a pool."""
    return "threading" not in sys.modules or sys.modules["threading"].active_count() == 1


def _peak_kilobytes() -> int:
    with suppress(OSError), open("/proc/self/status", "rb") as status:  # noqa: PTH123
        return sum(int(line.split()[1]) for line in status if line.startswith(b"VmHWM"))
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (1024 if sys.platform == "darwin" else 1)


def _line(count: int, arguments: list[int], steps: list[int]) -> Iterator[tuple[int, ...]]:
    return itertools.islice(zip(*map(itertools.count, arguments, steps), strict=False), count)


def _flattened(values: Any) -> Iterator[int]:
    for value in in_order(values):
        yield from _flattened(value) if isinstance(value, list | tuple) else [exact(value)]
