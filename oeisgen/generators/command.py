"""Any program that prints its terms, run as the key `command` says."""

import os
import re
from contextlib import suppress
from pathlib import Path

from oeisgen.children.pipe import Pipe, wait_for
from oeisgen.children.process_group import describe_exit, process_group
from oeisgen.programs.printed_terms import TO_STDERR, PrintedTerms
from oeisgen.support.deadline import Deadline
from oeisgen.support.text import excerpt, printable

from .interface import Events, Fault, Generator, Request, Stop, Waiting

# Inside a shell script gp cannot be told, and only its stderr shows an error. Its warnings have the same stars.
_GP_ERROR = re.compile(rb"(?m)^(?:\x1b\[[0-9;]*m)*  \*\*\* +(?!.*Warning|.*[Ww]arning:)(?=.*\w)(.*)\n")
_SECONDS_TO_EXPLAIN = 1.0


class Command(Generator):
    _reader: PrintedTerms | None = None  # the latest run's
    _has_printed = False

    def why_no_term(self) -> str | None:
        if self._reader and not self._has_printed:
            return (
                "the command has printed nothing, most likely because it is buffering its output; have it flush each "
                "term, as with fflush(stdout) in C, $| = 1 in Perl or STDOUT.sync = true in Ruby"
            )
        if self._reader and self._reader.stray is not None:
            return f"the command has printed {excerpt(self._reader.stray)} but no row like `a(5) = 8`; {TO_STDERR}"
        return None

    def compute(self, request: Request) -> Events:
        definition = self.definition
        reader = PrintedTerms(definition, "the command", _show)
        self._reader, self._has_printed = reader, False
        # After an error gp goes on, to print what may be wrong terms, unless it is told not to.
        words = _stopping_at_errors(definition.command)
        stops_at_errors = len(words) > len(definition.command)
        with process_group() as group:
            try:
                process = group.start(words, definition.file.parent, errors="pipe")
            except OSError as error:
                problem = f"cannot run {excerpt(definition.command[0])}: {error.strerror}"
                raise definition.mistake("command", problem) from error
            output, errors = Pipe(process, process.stdout), _Errors(Pipe(process, process.stderr))
            while (status := output.status()) is None:
                wait_for([output, *errors.open_pipes])
                printed = output.read()
                self._has_printed |= bool(printed)
                if errors.gp_failed() and not stops_at_errors:
                    break  # what was just read may have come after the error
                yield from reader.read(printed)
                yield Waiting.WORKING
            if failed := errors.gp_failed() and not stops_at_errors:
                errors.hear_out()
        if status or failed:
            yield from reader.cut_off()
            problem = describe_exit(status) if status else "ran into an error in gp, here or further on"
            raise Fault("error", f"the command {problem}").at(definition, reader.n)
        yield from reader.hear_the_rest()
        was_cut = reader.is_cut
        yield from reader.finish()
        if was_cut:
            problem = "the command ended in the middle of a line, so its last term may be cut short"
            raise Fault("error", problem).at(definition, reader.n)
        yield Stop.END


def _show(progress: str) -> None:
    with suppress(OSError):
        os.write(2, f"{printable(progress.expandtabs())}\n".encode())


def _stopping_at_errors(words: tuple[str, ...]) -> tuple[str, ...]:
    """The command with gp's option for that, where gp is run directly or by a wrapper such as timeout."""
    is_wrapped = Path(words[0]).name in ("timeout", "nice", "env", "time", "nohup", "stdbuf")
    for place, word in enumerate(words if is_wrapped else words[:1], 1):
        if re.fullmatch(r"gp(?:-[0-9.]+)?", Path(word).name):
            return (*words[:place], "-D", "recover=0", *words[place:])
    return words


class _Errors:
    """A command's stderr, passed on and watched."""

    def __init__(self, pipe: Pipe) -> None:
        self._pipe = pipe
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
        said = self._pipe.read()
        with suppress(OSError):
            os.write(2, said)
        self._failed |= bool(_GP_ERROR.search(self._line + said))
        self._line = (self._line + said).rpartition(b"\n")[2][:1000]
        return self._failed
