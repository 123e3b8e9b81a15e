"""Any program that prints its terms or writes a b-file, run as the key `command` says.

It runs in a scratch copy. Only a build has the real folder, and only for a command that is known to print its terms.
That is found out by running it in a copy up to its first term, and is remembered in the cache.
"""

import copy
import os
from collections.abc import Generator as Iterating
from contextlib import ExitStack, closing, suppress
from functools import cached_property
from hashlib import sha256
from pathlib import Path

from oeisgen.children.session import Meter
from oeisgen.discovery.memory import Memory
from oeisgen.errors import IncompleteError
from oeisgen.programs.command_run import CommandRun
from oeisgen.programs.command_text import CommandText
from oeisgen.programs.safekeeping import keeping_files
from oeisgen.programs.scratch import Scratch
from oeisgen.programs.shapes.bound import Bound, Raisable
from oeisgen.programs.shapes.raising import Raised
from oeisgen.registry import Definition
from oeisgen.support.files import cache_folder, write_atomically, writing
from oeisgen.support.watcher import SILENT, Watcher

from .interface import Block, Event, Events, Generator, OwnRange, Request, Stop

_PRINTS = "-"


class Command(Generator):
    def __init__(self, definition: Definition, watcher: Watcher = SILENT) -> None:
        super().__init__(definition)
        self._watcher, self._source = watcher, CommandText(definition)
        self._size: int | None = None
        self._run: CommandRun | None = None  # the latest

    def at(self, size: int) -> Generator:
        """One run with `size` for the largest number that `bound` names, and the others in proportion."""
        raised = copy.copy(self)
        raised._size, raised._run, raised._scratch, raised._outlet = size, None, self._scratch, self._outlet
        return raised

    def why_no_term(self) -> str | None:
        return self._run.why_no_term() if self._run else None

    def own_range(self) -> OwnRange | None:
        return self._memory.own_range(self.definition.offset - 1, False) if self.definition.bound else None

    def compute(self, request: Request) -> Events:
        if self.definition.bound and self._size is None:
            own = max(number.value for numbers in self._source.bound.values() for number in numbers)
            raisable = Raisable(own, lambda setting: self.at(setting.size), self._memory.note_own_range)
            yield from Raised(self, lambda asked: Bound(self, asked, Meter(), self._watcher, raisable)).compute(request)
            return
        may_run_in_place, is_done = request.in_place and not self.definition.bound, False
        for _ in range(2):
            if not (is_done or (may_run_in_place and self._outlet.name == _PRINTS)):
                is_done = yield from self._in_a_copy(until_it_prints=may_run_in_place)
        if not is_done and self._outlet.name == _PRINTS:
            yield from self._in_place()
        yield Stop.END if self._size is None else Stop.RAN_OUT

    def _in_place(self) -> Events:
        self._run = run = CommandRun(self.definition, self._watcher)
        with keeping_files(self._source.folder, self._watcher, self._source.text):
            yield from run.go(self.definition.command, self.definition.file.parent)
        if not run.has_given_terms:
            self._outlet.remember("")
        yield from run.finish()

    def _in_a_copy(self, until_it_prints: bool) -> Iterating[Event, None, bool]:
        """False if it has to run again: in the real folder, or without the b-file that it had found there."""
        source, outlet = self._source, self._outlet
        self._run = run = CommandRun(self.definition, self._watcher, until_it_prints and not outlet.name)
        with ExitStack() as held:
            held.callback(run.speak)
            if any(str(source.folder) in text for text in source.files.values()):  # no copy shields an absolute path
                held.enter_context(keeping_files(source.folder, self._watcher, source.text))
            place = held.enter_context(self._scratch.copy(source.folder))
            with writing(f"a scratch copy of {source.folder}"):
                words = source.set_up(place, self._size)
                if left_out := outlet.name not in ("", _PRINTS) and Path(outlet.name):
                    place.put(left_out, None)
            for event in held.enter_context(closing(run.go(words, place.of(source.folder)))):
                if isinstance(event, Block):
                    outlet.remember(_PRINTS)
                    if until_it_prints:
                        return False
                yield event
            if not run.has_given_terms:
                from oeisgen.programs.written_terms import terms_in, written_bfile

                if written := written_bfile(place, self.definition):
                    outlet.remember(str(written.path))
                    if written.may_hold_old_terms and written.path != left_out:
                        return False
                    if until_it_prints:
                        whence = f"the terms come from the {written.path.name} that the command wrote in a scratch copy"
                        self._watcher.notice(f"{self.definition.id}: {whence} of your folder.")
                    yield Block(self.definition.offset, terms_in(written, self.definition))
                    return True
            for block in run.finish():
                outlet.remember(_PRINTS)
                if until_it_prints:
                    return False
                yield block
        return True

    @cached_property
    def _memory(self) -> Memory:
        return Memory(self.definition)

    @cached_property
    def _scratch(self) -> Scratch:
        return Scratch(self.definition.file, self._source.text)

    @cached_property
    def _outlet(self) -> "_Outlet":
        return _Outlet(self.definition, self._source)


class _Outlet:
    """Where a command was last seen to put its terms: `_PRINTS`, or the path of a b-file. Nothing if it is unknown."""

    def __init__(self, definition: Definition, source: CommandText) -> None:
        key = f"{source.folder} {definition.offset} {source.text}".encode(errors="surrogateescape")
        self._path, self.name = cache_folder() / "commands-1" / sha256(key).hexdigest(), ""
        with suppress(OSError):
            self.name = os.fsdecode(self._path.read_bytes())

    def remember(self, name: str) -> None:
        if name != self.name:
            self.name = name
            with suppress(IncompleteError):
                write_atomically(self._path, [os.fsencode(name)])
