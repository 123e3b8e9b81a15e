"""Reading from a child without ever blocking on it."""

import os
import select
from collections.abc import Iterable
from contextlib import suppress
from subprocess import TimeoutExpired
from typing import IO

from .process_group import Process

_PATIENCE = 0.05  # seconds; how late a deadline can be noticed


class Pipe:
    """What one child writes on one of its streams."""

    def __init__(self, process: Process, stream: IO[bytes] | None) -> None:
        assert stream
        self.process = process
        self.descriptor = stream.fileno()
        self._closed = False
        os.set_blocking(self.descriptor, False)

    def read(self) -> bytes:
        """Some of what has come since the last call."""
        # A failed child is over even if one of its own children still holds the pipe.
        failed = bool(self.process.poll())
        try:
            chunk = os.read(self.descriptor, 1 << 16)
        except BlockingIOError:
            self._closed = failed
            return b""
        self._closed = not chunk
        return chunk

    def status(self) -> int | None:
        """The child's exit status, once it has ended and all that it wrote has been read."""
        if self._closed:
            with suppress(TimeoutExpired):
                return self.process.wait(_PATIENCE)
        return None

    @property
    def is_open(self) -> bool:
        return not self._closed


def wait_for(pipes: Iterable[Pipe]) -> None:
    """Return when one of the children has written something, or after a moment."""
    poll = select.poll()
    for pipe in pipes:
        poll.register(pipe.descriptor, select.POLLIN)
    poll.poll(_PATIENCE * 1000)
