"""Reading lines from a child without ever blocking on it."""

import os
import select
from collections.abc import Sequence
from contextlib import suppress
from subprocess import TimeoutExpired

from .family import Process

_PATIENCE = 0.1  # seconds; how late a deadline can be noticed


class Output:
    """The standard output of one child."""

    def __init__(self, process: Process) -> None:
        assert process.stdout
        self.process = process
        self.descriptor = process.stdout.fileno()
        self.unfinished = bytearray()
        self.closed = False
        os.set_blocking(self.descriptor, False)

    def lines(self) -> list[str]:
        """The whole lines that have come since the last call."""
        # A failed child is over even if one of its own children still holds the pipe.
        failed = bool(self.process.poll())
        try:
            chunk = os.read(self.descriptor, 1 << 16)
        except BlockingIOError:
            self.closed = failed
            return []
        self.closed = not chunk
        whole, newline, rest = chunk.rpartition(b"\n")
        if not newline:
            self.unfinished += rest
            return []
        text = (self.unfinished + whole).decode(errors="surrogateescape")
        self.unfinished = bytearray(rest)
        return text.split("\n")

    def status(self) -> int | None:
        """The child's exit status, once it has ended and all that it wrote has been read."""
        if self.closed:
            with suppress(TimeoutExpired):
                return self.process.wait(_PATIENCE)
        return None


def wait_for(outputs: Sequence[Output]) -> None:
    """Return when one of the children has written something, or after a moment."""
    poll = select.poll()
    for output in outputs:
        poll.register(output.descriptor, select.POLLIN)
    poll.poll(_PATIENCE * 1000)
