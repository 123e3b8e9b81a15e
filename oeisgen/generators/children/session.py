"""Talking to an interpreter that has loaded a program.

Each language has a small driver that takes the same requests, one a line, and knows nothing of shapes:

    terms COUNT ARGUMENTS STEPS     call the function COUNT times, adding STEPS to ARGUMENTS each time
    rows COUNT ARGUMENTS STEPS      likewise, where each call gives a list
    passing COUNT ARGUMENTS STEPS   likewise, giving the first argument wherever the function is true
    stream COUNT                    take so many terms from what the function returns
    listed ARGUMENTS                set the program up afresh, and give the list that it returns or holds
    digits COUNT OFFSET             set it up afresh at this precision, and give so many digits of its value
    script                          run it for what it prints

A reply is MARK, a word and a line end, anywhere among what the program prints: `setting-up` and then `ready`,
`calls N [TERMS]`, `done`, or `fault KIND MESSAGE`.
"""

import os
import re
from contextlib import suppress
from typing import NamedTuple

from oeisgen.generators.interface import Fault
from oeisgen.support.text import excerpt

from .pipe import Pipe
from .process_group import Process, ProcessGroup, describe_exit
from .protocol import MARK, SENT_SINGLY

_NO_INTEGERS = str.maketrans("", "", "0123456789-, ")
NOTHING = "[;]"
"""What a gp search is made to return when it passes its bound."""

FOUND_NOTHING = Fault("bound", "the search found nothing within its bound; raise the bound")


class Calls(NamedTuple):
    number: int
    terms: list[str]


class Printed(NamedTuple):
    text: bytes


class Done(NamedTuple):
    pass


Reply = Calls | Printed | Done | Fault


class Session(Pipe):
    def __init__(self, process: Process) -> None:
        super().__init__(process, process.stdout)
        self.is_ready = False
        self._received = 0  # calls
        self._unfinished = bytearray()  # a reply, from its mark on

    def ask(self, verb: str, *arguments: int | list[int]) -> None:
        raise NotImplementedError

    def send(self, content: bytes) -> None:
        assert self.process.stdin
        with suppress(BrokenPipeError):  # its death is reported when its reply is due
            self.process.stdin.write(content)
            self.process.stdin.flush()

    def replies(self) -> list[Reply]:
        """Those that have come since the last call. What is printed before `ready` is left out."""
        replies: list[Reply] = []
        chunk = self.read()
        if self._unfinished and b"\n" not in chunk:
            self._unfinished += chunk
        else:
            printed, *marked = (bytes(self._unfinished) + chunk).split(MARK)
            self._unfinished.clear()
            self._add_printed(replies, printed)
            for piece in marked:
                line, newline, printed = piece.partition(b"\n")
                if newline:
                    replies += self._understood(line.decode(errors="replace"))
                    self._add_printed(replies, printed)
                else:
                    self._unfinished += MARK + piece
        if (status := self.status()) is not None:
            ending = describe_exit(status) + ", here or a little further on" * (self._received > SENT_SINGLY)
            replies.append(Fault("exit" if status == 0 else "error", f"the generator's process {ending}"))
        return replies

    def _fault(self, kind: str, message: str) -> Fault:
        return Fault(kind, message)

    def _add_printed(self, replies: list[Reply], text: bytes) -> None:
        if text and self.is_ready:
            replies.append(Printed(text))

    def _understood(self, line: str) -> list[Reply]:
        word, _, rest = line.partition(" ")
        if word == "calls":
            number, _, terms = rest.partition(" ")
            self._received += int(number)
            return _checked(int(number), terms[1:-1])
        if word in ("ready", "setting-up"):
            self.is_ready = word == "ready"
            return []
        if word == "fault":
            return [self._fault(*rest.split(" ", 1))]
        return [Done() if word == "done" else Fault("error", f"the program printed the control code {MARK!r}")]


def _checked(number: int, listed: str) -> list[Reply]:
    """The calls, up to the first whose value is not an integer. Seeing to that here keeps gp's loop short."""
    terms = listed.split(", ") if listed else []
    if not listed.translate(_NO_INTEGERS):
        return [Calls(number, terms)]
    good = next(i for i, term in enumerate(terms) if not re.fullmatch("-?[0-9]+", term))
    inexact = Fault("error", f"the program gave {excerpt(terms[good])}, not an exact integer")
    return [Calls(min(good, number), terms[:good]), FOUND_NOTHING if terms[good] == NOTHING else inexact]


class Language:
    """A program, ready to be run."""

    is_quiet = False
    """Whether what the program prints beside its terms is dropped, and not passed on to stderr."""

    def start(self, group: ProcessGroup, max_digits: int, precision: int, quiet: bool = False) -> Session:
        raise NotImplementedError

    def pass_on(self, printed: Printed) -> None:
        if not self.is_quiet:
            with suppress(OSError):
                os.write(2, printed.text)
