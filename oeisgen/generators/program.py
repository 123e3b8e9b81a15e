"""A contributor's program as it stands. First its table is completed, and then that table is carried out."""

import re
import time
from collections.abc import Generator as Iterating
from collections.abc import Mapping
from contextlib import nullcontext, suppress
from functools import cached_property

from oeisgen.discovery import assumptions
from oeisgen.discovery.following import finished
from oeisgen.discovery.knowledge import Knowledge
from oeisgen.discovery.numbers import Named, Tried
from oeisgen.errors import InputError, OeisgenError
from oeisgen.programs.assembly import Assembly
from oeisgen.programs.languages import source_of
from oeisgen.programs.safekeeping import keeping_files
from oeisgen.programs.text import Handling, ProgramText, read_program
from oeisgen.registry import Definition
from oeisgen.support.deadline import FOR_CHECKING, Deadline
from oeisgen.support.watcher import Watcher

from .interface import Caution, Events, Generator, OwnRange, Request, Waiting

CREDIT = "Credit: "
"""What begins the comment at the top of a program that was taken from an entry."""

_MORE_TIME = "a build without --time does that, once"


class Program(Generator):
    """The file is read only when it is first needed, so that one that is missing fails like any other generator."""

    def __init__(self, definition: Definition, watcher: Watcher) -> None:
        super().__init__(definition)
        self._watcher, self._path = watcher, definition.file.parent / str(definition.program)
        self.starts_midway = definition.shape in ("term", "table")
        self._generator: Generator | None = None

    def compute(self, request: Request) -> Events:
        generator = yield from self._ready()
        in_place = request.in_place and (yield from self._may_run_in_place())
        may_harm = in_place and self._source.touches_files
        with (
            keeping_files(self.definition.file.parent, self._watcher, self._source.text) if may_harm else nullcontext()
        ):
            yield from generator.compute(request._replace(in_place=in_place))

    def goes_on_from(self, previous: str | None) -> bool:
        return self.starts_midway or (self.definition.shape == "test" and previous is not None)

    def pick(self, previous: Mapping[int, str | None], max_digits: int) -> Events:
        """It goes with a run upward, which is the one to complete the table."""
        if any(map(self.goes_on_from, previous.values())):
            while not self._generator:
                time.sleep(0.02)
                yield Waiting.STARTING
            yield from self._generator.pick(previous, max_digits)

    def keeps_state(self, last: int) -> bool:
        generator = finished(self._ready())
        return bool(generator and generator.keeps_state(last))

    def cautions(self) -> list[str]:
        with suppress(InputError):  # computing says what is wrong
            return assumptions.of_the_text(self._source, self.definition)
        return []

    def assumptions(self, last: int, seconds: float | None = None) -> list[Caution]:
        table = self.definition
        try:
            found = finished(self._knowledge.completion(), deadline := Deadline(seconds))
            tried = finished(self._knowledge.numbers(), deadline)
        except OeisgenError as error:
            return [Caution("CHECK", f"{table.program} could not be tried for limits: {str(error).rstrip('.')}")]
        cautions = [Caution("WARNING", text, True) for text in assumptions.of_the_run(found, table)] if found else []
        if not tried:
            return [
                *cautions,
                Caution("WARNING", f"there was no time to try whether {table.program} has a limit; {_MORE_TIME}"),
            ]
        cautions += assumptions.of_the_numbers(tried, table, last, self.own_range())
        cautions += assumptions.of_other_files(self._source, table)
        return sorted(cautions, key=lambda each: each.level != "WARNING")

    def limits(self, even_small: bool = False) -> list[str]:
        limits = [each.words for each in self._numbers().limits if even_small or each.changed_at or not each.is_small]
        return limits + [f"`{text}`" for text in self.definition.bound if even_small]

    def advice(self) -> str:
        if not self.definition.bound and (bound := self._numbers().bound):
            return f"`oeisgen add --force {assumptions.as_options(bound)}` would go further"
        return ""

    def own_range(self) -> OwnRange | None:
        with suppress(InputError):
            return self._knowledge.own_range()
        return None

    def interpreter(self) -> str:
        with suppress(OeisgenError):
            return self._source.interpreter()
        return ""

    def needs_a_witness(self) -> bool:
        with suppress(OeisgenError):
            return self._source.needs_a_witness()
        return False

    def credit(self) -> str:
        try:
            credit = re.match(rf"\W+{CREDIT}(.*)", read_program(self._path))
        except InputError:
            return ""
        return credit[1].rstrip(".") if credit else ""

    @cached_property
    def _source(self) -> ProgramText:
        return source_of(self._path)

    @cached_property
    def _knowledge(self) -> Knowledge:
        return Knowledge(self._source, self.definition, self._watcher)

    def _numbers(self) -> Tried:
        """Where there is no time to try them, any of them may be a limit."""
        with suppress(OeisgenError):
            untried = Tried(0, limits=(Named((), f"a number in {self.definition.program}"),))
            return finished(self._knowledge.numbers(), Deadline(FOR_CHECKING)) or untried
        return Tried(0)

    def _ready(self) -> Iterating[Waiting, None, Generator]:
        if not self._generator:
            knowledge = self._knowledge
            table = yield from knowledge.complete_table()
            for text in assumptions.of_the_run((yield from knowledge.completion()), self.definition):
                self._watcher.notice(f"warning: {table.id}: {text}.")
            assembly = Assembly(self._source, table, Handling(), knowledge.state(), self._watcher)
            self._generator = assembly.whole(knowledge.memory.note_own_range)
        return self._generator

    def _may_run_in_place(self) -> Iterating[Waiting, None, bool]:
        """Only a program that is run once, and whose set-up writes nothing."""
        source, table = self._source, self.definition
        if table.shape in ("list", "constant", "output") or table.bound or source.names_a_bfile:
            return False
        return not (source.touches_files and (yield from self._knowledge.set_up_writes()))
