"""All that is found out about one table's program: each fact when it is first needed, and then from the cache."""

from collections.abc import Generator
from typing import Any

from oeisgen.generators.interface import OwnRange, Waiting
from oeisgen.programs.assembly import Assembly
from oeisgen.programs.numbers import numbers_named
from oeisgen.programs.route import route_for
from oeisgen.programs.shapes.state import State
from oeisgen.programs.text import Handling, ProgramText
from oeisgen.registry import Definition
from oeisgen.support.watcher import Watcher

from .assumptions import past_its_demo
from .candidates import Candidates
from .completing import Completion, complete, needs_watching, set_up_writes
from .memory import Memory
from .numbers import Named, NumberTrial, Tried, as_written, has_numbers_to_try
from .watching import Runner


class Knowledge:
    def __init__(self, source: ProgramText, table: Definition, watcher: Watcher) -> None:
        self._source, self._table, self._watcher = source, table, watcher
        self.memory = Memory(table)
        self._completion: Completion | None = None
        self._tried: Tried | None = None

    def complete_table(self) -> Generator[Waiting, None, Definition]:
        numbers_named(self._source.numbers, self._table, "fixed")  # a mistake in it is not to wait for the build
        table = (yield from self.completion()).of(self._table)
        if not table.bound:
            return table
        limits = (limit for limit in (yield from self.numbers()).limits if limit.can_be_doubled)
        return table._replace(limits=tuple(text for limit in limits for text in limit.texts))

    def completion(self) -> Generator[Waiting, None, Completion]:
        self._completion = self._completion or self.memory.recall("run", _completion)
        if not self._completion:
            self._completion = yield from complete(self._runner())
            if needs_watching(self._source, self._table):
                self._keep(self._completion)
        return self._completion

    def set_up_writes(self) -> Generator[Waiting, None, bool]:
        found = yield from self.completion()
        if found.set_up_writes is None:
            writes = yield from set_up_writes(self._runner(), route_for(self._source, found.of(self._table)))
            self._completion = found = found._replace(set_up_writes=writes)
            self._keep(found)
        return bool(found.set_up_writes)

    def numbers(self) -> Generator[Waiting, None, Tried]:
        table = (yield from self.completion()).of(self._table)
        if not has_numbers_to_try(self._source, table):
            return Tried(table.offset - 1)
        self._tried = self._tried or self.memory.recall("numbers", _tried)
        if not self._tried:
            assembly = Assembly(self._source, table, Handling(is_trial=True), State())
            self._tried = yield from NumberTrial(assembly, (yield from as_written(assembly))).run(self._watcher)
            if self._tried.last >= table.offset:
                self.memory.keep("numbers", self._tried)
        return self._tried

    def own_range(self) -> OwnRange | None:
        table = self._table
        if not table.bound:
            return past_its_demo(self._source, table, self._completion or self.memory.recall("run", _completion))
        tried = self._tried or self.memory.recall("numbers", _tried)
        has_ended = bool(tried and tried.has_ended)
        return self.memory.own_range(tried.last if tried and has_ended else table.offset - 1, has_ended)

    def state(self) -> State:
        known = self.memory.recall("state", State) or State()
        return State(known.is_found, known.probed, lambda *fields: self.memory.keep("state", fields))

    def _keep(self, found: Completion) -> None:
        # A line may fail for a reason outside the program, such as a module that is not installed yet.
        if not found.failing:
            self.memory.keep("run", found)

    def _runner(self) -> Runner:
        return Runner(self._source, self._table, False, self._watcher)


def _completion(*fields: Any) -> Completion:
    found = Completion(*fields)
    return found._replace(candidates=found.candidates and Candidates(*found.candidates))


def _tried(*fields: Any) -> Tried:
    tried = Tried(*fields)
    limits = tuple(Named(*each) for each in tried.limits)
    return tried._replace(bound=tried.bound and Named(*tried.bound), limits=limits)
