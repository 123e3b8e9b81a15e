"""Talking to an interpreter that runs a program.

Each language has a small driver that runs the program up to where its `Route` says, and then takes the same requests,
one a line. It knows nothing of shapes:

    terms COUNT ARGUMENTS STEPS     call the function COUNT times, adding STEPS to ARGUMENTS each time
    rows COUNT ARGUMENTS STEPS      likewise, where each call gives a list
    passing COUNT [K] [STEP, SKIP]  of so many numbers from K, give those for which the function is true; ask about
                                    K + SKIP and each STEP-th from there, or with a STEP of 0 about the primes
    stream COUNT                    take so many terms from what the function returns
    listed ARGUMENTS                give the list that it returns or holds
    digits COUNT OFFSET             give so many digits of its value
    script                          run it for what it prints
    report CALLS                    make these calls, and report them as a watched program's own are

A reply is MARK, a word and a line end, anywhere among what the program prints: `at STEP`, `ready`, `calls N [TERMS]`,
`calling ARGUMENTS`, `called ARGUMENTS VALUE`, `done KILOBYTES`, `spent`, or `fault KIND MESSAGE`. gp also says
`read PATH` and `write PATH`, and waits for an answer.
"""

import os
import re
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from oeisgen.generators.interface import Fault, Request
from oeisgen.support.text import excerpt

from .pipe import Pipe
from .process_group import Process, ProcessGroup, describe_exit
from .protocol import MARK, SENT_SINGLY

if TYPE_CHECKING:
    from oeisgen.programs.scratch import Copy

NOTHING = "[;]"
"""What oeisgen's own call of a gp search gives when it passes its bound."""

FOUND_NOTHING = Fault("search", "the search found nothing within its bound; raise the bound")


class Calls(NamedTuple):
    number: int
    terms: list[str]


class Printed(NamedTuple):
    text: bytes


class Done(NamedTuple):
    pass


class At(NamedTuple):
    """The program has come to this step."""

    step: int


class Called(NamedTuple):
    """A call of the function, told as it begins and again as it returns."""

    arguments: tuple[int | None, ...]  # None for one that is no integer
    value: str | None = None  # None until it returns; empty if it cannot be compared


Reply = Calls | Printed | Done | Fault | At | Called


class Meter:
    """The most memory that any of a program's finished runs has taken, where the system tells."""

    kilobytes = 0


class Session(Pipe):
    def __init__(self, process: Process) -> None:
        super().__init__(process, process.stdout)
        self.is_ready = False
        self.is_spent = False  # it cannot be brought back to where it took over
        self.step = -1
        self.copy: Copy | None = None
        self.meter: Meter | None = None
        self._received = 0  # calls
        self._unfinished = bytearray()  # a reply, from its mark on

    def ask(self, verb: str, *arguments: object) -> None:
        raise NotImplementedError

    def rewind(self) -> None:
        """Undo what the last request has left behind."""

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
            ending = describe_exit(status)
            if self._received > SENT_SINGLY:
                ending += ", here or a little further on"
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
        if word in ("calling", "called"):
            return [_called(rest) if word == "called" else _called(rest)._replace(value=None)]
        if word == "at":
            self.step = int(rest)
            return [At(self.step)]
        if word in ("ready", "spent"):
            self.is_ready, self.is_spent = True, word == "spent"
            return []
        if word == "fault":
            return [self._fault(*(rest.replace(str(self.copy.root), "") if self.copy else rest).split(" ", 1))]
        if word == "done":
            if self.meter:
                self.meter.kilobytes = max(self.meter.kilobytes, int(rest))
            return [Done()]
        return [Fault("error", f"the program printed the control code {MARK!r}")]


def _called(line: str) -> Called:
    listed, _, value = line[1:].partition("]")
    arguments = filter(None, listed.split(", "))
    return Called(tuple(int(each) if re.fullmatch("-?[0-9]{1,600}", each) else None for each in arguments), value[1:])


def _checked(number: int, listed: str) -> list[Reply]:
    """The calls, up to the first whose value is not an integer. Seeing to that here keeps gp's loop short."""
    terms = listed.split(", ") if listed else []
    if not listed.encode().translate(None, b"0123456789-, "):
        return [Calls(number, terms)]
    good = next(i for i, term in enumerate(terms) if not re.fullmatch("-?[0-9]+", term))
    inexact = Fault("error", f"the program gave {excerpt(terms[good])}, not an exact integer")
    return [Calls(min(good, number), terms[:good]), FOUND_NOTHING if terms[good] == NOTHING else inexact]


class Language:
    """A program, ready to be run."""

    is_quiet = False
    """Whether what the program prints beside its terms is dropped, and not passed on to stderr."""

    def start(self, group: ProcessGroup, request: Request, quiet: bool = False) -> Session:
        """A quiet run repeats another, so it is not heard, and leaves no trace."""
        raise NotImplementedError

    def pass_on(self, printed: Printed) -> None:
        if not self.is_quiet:
            with suppress(OSError):
                os.write(2, printed.text)
