"""The process that runs a user's Python code. children/session.py describes what it is asked, and how it replies."""

import itertools
import os
import pickle
import sys
import time
import warnings
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO

from oeisgen.generators.children.protocol import MARK, SENT_SINGLY
from oeisgen.support.digits import is_longer, to_text

from .calling import exact, fault_of, in_order, load
from .task import Task


def main() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    sys.set_int_max_str_digits(0)
    # NumPy only warns when its integers wrap around, which would make a wrong term.
    warnings.filterwarnings("error", "overflow encountered in scalar", RuntimeWarning)
    try:
        task, max_digits = pickle.load(requests)
        driver = _Driver(task, max_digits, replies)
        driver.do("set_up", ())
        while True:
            driver.do(*pickle.load(requests))
    except (EOFError, BrokenPipeError):
        pass  # the parent has gone


class _TooLongError(Exception):
    pass


class _Driver:
    def __init__(self, task: Task, max_digits: int, replies: BinaryIO) -> None:
        self._task, self._max_digits, self._replies = task, max_digits, replies
        self._process = os.getpid()
        self._function: Any = None
        self._unsent: list[int] = []
        self._calls = self._sent = 0  # the calls that gave the unsent terms; and all the terms sent
        if not task.reads_prints:
            os.dup2(2, 1)  # so whatever the user's code prints, from Python or from C, goes to stderr
        if task.key == "program":
            from .script import Script

            self._script = Script(task)

    def do(self, verb: str, arguments: tuple[Any, ...]) -> None:
        try:
            try:
                getattr(self, verb)(*arguments)
            finally:
                self._flush()
        except _TooLongError:
            self._send("fault long -")
        except (Exception, SystemExit) as error:
            kind, message, _ = fault_of(error, self._task.definition)
            self._send(f"fault {kind} {message}".replace("\n", " ").replace(MARK.decode(), " "))

    def set_up(self, precision: int = 0) -> None:
        if self._task.key == "program":
            self._send("setting-up")
            self._function = self._script.set_up(precision)
        else:
            self._function = load(self._task.definition, self._task.key)
        self._send("ready")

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
        due = 0.0
        for k in range(arguments[0], arguments[0] + count):
            if self._function(k):
                self._unsent.append(k)
            self._calls += 1
            if self._unsent and time.monotonic() > due:
                due = self._flush()

    def listed(self, arguments: list[int]) -> None:
        if arguments:
            self.set_up()
        value = self._function(*arguments) if callable(self._function) else self._function
        self._max_digits = 0  # the whole list is needed, to compare it with another
        if value is not None and not isinstance(value, Iterable):
            self._send(f"fault no-list the program gave a {type(value).__name__}, not a list")
            return
        self._unsent = list(_flattened(value)) if value is not None else []
        self._done()

    def digits(self, count: int, offset: int) -> None:
        from .real_numbers import GUARD_DIGITS, digits_of

        self.set_up(count + GUARD_DIGITS)
        self._unsent = digits_of(self._function() if self._script.is_call else self._function, count, offset)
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
        self._send("done")

    def _send(self, reply: str) -> None:
        if os.getpid() != self._process:
            os._exit(0)  # a copy that the user's code has forked must not answer too
        self._replies.write(MARK + reply.encode(errors="backslashreplace") + b"\n")
        self._replies.flush()


def _line(count: int, arguments: list[int], steps: list[int]) -> Iterator[tuple[int, ...]]:
    return itertools.islice(zip(*map(itertools.count, arguments, steps), strict=False), count)


def _flattened(values: Any) -> Iterator[int]:
    for value in in_order(values):
        yield from _flattened(value) if isinstance(value, list | tuple) else [exact(value)]
