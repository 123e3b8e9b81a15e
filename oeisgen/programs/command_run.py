"""One run of a command, for what it prints."""

import os
import re
from collections.abc import Callable, Sequence
from collections.abc import Generator as Iterating
from contextlib import suppress
from pathlib import Path

from oeisgen.children.pipe import Pipe, wait_for
from oeisgen.children.process_group import describe_exit, process_group
from oeisgen.generators.interface import Block, Failure, Fault, Waiting
from oeisgen.registry import Definition
from oeisgen.support.deadline import Deadline
from oeisgen.support.text import excerpt, printable
from oeisgen.support.watcher import Watcher

from .printed_numbers import OTHER_OFFSET, TO_STDERR
from .printed_terms import PrintedTerms

# Inside a shell script gp cannot be told, and only its stderr shows an error. Its warnings have the same stars.
_GP_ERROR = re.compile(rb"(?m)^(?:\x1b\[[0-9;]*m)*  \*\*\* +(?!.*Warning|.*[Ww]arning:)(?=.*\w)(.*)\n")
_SECONDS_TO_EXPLAIN = 1.0
_LONGEST_LOG = 10_000_000  # bytes that are no terms, after which a b-file is no longer waited for
_MOST_UNSAID = 4000  # bytes


class CommandRun:
    def __init__(self, definition: Definition, watcher: Watcher, may_be_dropped: bool = False) -> None:
        """If it may be dropped for another run, its first messages wait for `speak`, so that none comes twice."""
        self._definition, self._watcher = definition, watcher
        self._reader = PrintedTerms(definition, "the command", self._show)
        self._unsaid = bytearray() if may_be_dropped else None
        self._unreadable: Failure | None = None
        self._size = 0  # of its output

    @property
    def has_given_terms(self) -> bool:
        return self._reader.n > self._definition.offset

    def why_no_term(self) -> str | None:
        if not self._size:
            return (
                "the command has printed nothing, most likely because it is buffering its output; have it flush each "
                "term, as with fflush(stdout) in C, $| = 1 in Perl or STDOUT.sync = true in Ruby. A b-file that it "
                "writes instead is read only once it has ended"
            )
        if self._unreadable:
            return str(self._unreadable).partition(": ")[2].rstrip(".")
        if stray := self._reader.stray:
            return f"the command has printed {excerpt(stray)} but no row like `a(5) = 8`; {TO_STDERR}"
        return None

    def go(self, command: Sequence[str], folder: Path) -> Iterating[Block | Waiting, None, None]:
        """Until it has ended well."""
        definition = self._definition
        # After an error gp goes on, to print what may be wrong terms, unless it is told not to.
        words = _stopping_at_errors(tuple(command))
        stops_at_errors = len(words) > len(command)
        with process_group() as group:
            try:
                process = group.start(words, folder, errors="pipe")
            except OSError as error:
                problem = f"cannot run {excerpt(definition.command[0])}: {error.strerror}"
                raise definition.mistake("command", problem) from error
            output, errors = Pipe(process, process.stdout), _Errors(Pipe(process, process.stderr), self._say)
            while (status := output.status()) is None:
                wait_for([output, *errors.open_pipes])
                printed = output.read()
                if errors.gp_failed() and not stops_at_errors:
                    break  # what was just read may have come after the error
                yield from self._read(printed)
                yield Waiting.WORKING
            if failed := errors.gp_failed() and not stops_at_errors:
                errors.hear_out()
        if status or failed:
            problem = describe_exit(status) if status else "ran into an error in gp, here or further on"
            raise Fault("error", f"the command {problem}").at(definition, self._reader.n)

    def finish(self) -> Iterating[Block, None, None]:
        """The terms that only its end could tell."""
        if self._unreadable:
            raise self._unreadable
        yield from self._reader.finish()
        if self._reader.is_cut:
            problem = "the command ended in the middle of a line, so its last term may be cut short"
            raise Fault("error", problem).at(self._definition, self._reader.n)

    def speak(self) -> None:
        """A run that has given a term is the one that is dropped."""
        if self._unsaid is not None and not self.has_given_terms:
            unsaid, self._unsaid = self._unsaid, None
            self._say(bytes(unsaid))

    def _read(self, printed: bytes) -> Iterating[Block, None, None]:
        """Output that has no term in it may be the log of a command that is going to write a b-file."""
        self._size += len(printed)
        if self._unreadable:
            if self._size > _LONGEST_LOG:
                raise self._unreadable
            return
        try:
            yield from self._reader.read(printed)
        except Failure as failure:
            if self.has_given_terms or failure.kind == OTHER_OFFSET:
                raise
            self._unreadable = failure
            plan = "so oeisgen waits for it to end, and then looks for a b-file that it has written"
            self._watcher.notice(f"{self._definition.id}: what the command prints cannot be read as terms, {plan}.")

    def _show(self, progress: str) -> None:
        self._say(f"{printable(progress.expandtabs())}\n".encode())

    def _say(self, said: bytes) -> None:
        if self._unsaid is None:
            with suppress(OSError):
                os.write(2, said)
        else:
            self._unsaid += said
            if len(self._unsaid) > _MOST_UNSAID:
                self.speak()


def _stopping_at_errors(words: tuple[str, ...]) -> tuple[str, ...]:
    """The command with gp's option for that, where gp is run directly or by a wrapper such as timeout."""
    is_wrapped = Path(words[0]).name in ("timeout", "nice", "env", "time", "nohup", "stdbuf")
    for place, word in enumerate(words if is_wrapped else words[:1], 1):
        if re.fullmatch(r"gp(?:-[0-9.]+)?", Path(word).name):
            return (*words[:place], "-D", "recover=0", *words[place:])
    return words


class _Errors:
    """A command's stderr, passed on and watched."""

    def __init__(self, pipe: Pipe, say: Callable[[bytes], None]) -> None:
        self._pipe, self._say = pipe, say
        self._line = b""
        self._failed = False

    @property
    def open_pipes(self) -> list[Pipe]:
        return [self._pipe] * self._pipe.is_open

    def hear_out(self) -> None:
        """gp writes the place of an error before its cause, and must not be ended between the two."""
        deadline = Deadline(_SECONDS_TO_EXPLAIN)
        while self._pipe.is_open and not deadline.has_passed():
            wait_for([self._pipe])
            self.gp_failed()

    def gp_failed(self) -> bool:
        # A pipe holds one read's worth, so this sees all that was said before the output that was just read.
        self._say(said := self._pipe.read())
        self._failed |= bool(_GP_ERROR.search(self._line + said))
        self._line = (self._line + said).rpartition(b"\n")[2][:1000]
        return self._failed
