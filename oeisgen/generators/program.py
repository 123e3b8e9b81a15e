"""A contributor's program as it stands, run in the shape that its table names."""

import re
from collections.abc import Generator as Iterating
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property

from oeisgen.discovery.look import Look, look_at
from oeisgen.discovery.watching import Spectator
from oeisgen.errors import InputError
from oeisgen.programs.assembly import Assembly
from oeisgen.programs.doubling import open_numbers
from oeisgen.programs.languages import source_of
from oeisgen.programs.numbers import Number
from oeisgen.programs.route import Route, route_for
from oeisgen.programs.shapes.bound import PastTheBound
from oeisgen.programs.text import Handling, ProgramText, read_program
from oeisgen.registry import Definition
from oeisgen.support.watcher import SILENT, Watcher

from .interface import Events, Generator, Request, Variant, Waiting

CREDIT = "Credit: "
"""What begins the comment at the top of a program that was taken from an entry."""

_HOW_TO_KEEP = "to have it run, add `skip = []` to the table, and to agree, run `oeisgen add --force`"


class Program(Generator):
    """The file is read only when it is first needed, so that one that is missing fails like any other generator."""

    def __init__(
        self,
        definition: Definition,
        watcher: Watcher,
        handling: Handling = Handling(),  # noqa: B008
        source: ProgramText | None = None,
    ) -> None:
        super().__init__(definition)
        self._watcher, self._handling = watcher, handling
        self._path, self._source = definition.file.parent / str(definition.program), source
        self.starts_midway = definition.shape in ("term", "table")
        self.look: Look | None = None
        self._generator: Generator | None = None

    def compute(self, request: Request) -> Events:
        generator = yield from self._ready()
        in_place = request.in_place and (yield from self._may_run_in_place())
        yield from generator.compute(request._replace(in_place=in_place))

    def goes_on_from(self, previous: str | None) -> bool:
        return self._assembly(self._route, is_an_experiment=True).as_written().goes_on_from(previous)

    def pick(self, previous: Mapping[int, str | None], max_digits: int) -> Events:
        if any(map(self.goes_on_from, previous.values())):
            yield from (yield from self._ready()).pick(previous, max_digits)

    def keeps_state(self, last: int) -> bool:
        for _ in self._ready():
            pass
        return bool(self._generator and self._generator.keeps_state(last))

    def cautions(self) -> list[str]:
        with suppress(InputError):  # computing says what is wrong
            source, route = self.source, self._route
            steps = source.steps
            if route.function:
                steps = source.steps_behind([route.function])
            elif not route.is_script:
                steps = [*source.steps_behind(steps[route.end].words), steps[route.end]]
            return source.cautions(self.definition, steps)
        return []

    def remarks(self) -> list[str]:
        return [*(f"{each}; {_HOW_TO_KEEP}" for each in self.look.left_out), *self.look.doubts] if self.look else []

    def variants(self) -> list[Variant]:
        return [self.with_doubled(group) for group in self.open_numbers()]

    def open_numbers(self) -> list[tuple[Number, ...]]:
        return open_numbers(self.source, self.definition, self.look.route) if self.look else []

    def with_doubled(self, numbers: tuple[Number, ...], times: int = 2) -> Variant:
        assert self.look
        values = {number: times * number.value for number in numbers}
        generator = self._assembly(self.look.route, is_an_experiment=True).whole(values)
        texts: list[str] = []
        for number in numbers:
            texts += [] if any(map(number.is_called, texts)) else [number.text]
        return Variant(tuple(texts), numbers[0].line, generator)

    def credit(self) -> str:
        try:
            credit = re.match(rf"\W+{CREDIT}(.*)", read_program(self._path))
        except InputError:
            return ""
        return credit[1].rstrip(".") if credit else ""

    @property
    def source(self) -> ProgramText:
        self._source = self._source or source_of(self._path)
        return self._source

    @cached_property
    def _route(self) -> Route:
        return route_for(self.source, self.definition)

    @cached_property
    def _spectator(self) -> Spectator:
        return Spectator(self.source, self.definition, self._route, self._handling.is_foreign, self._watcher)

    def _ready(self) -> Iterating[Waiting, None, Generator]:
        """The generator, once the program has been looked at."""
        look = self.look or (yield from look_at(self._spectator, self._route, self._handling.is_trial))
        if not self.look:  # another thread may have been quicker
            self.look = look
            for remark in self.remarks():
                self._watcher.notice(f"warning: {self.definition.id}: {remark}.")
        if not self._generator:
            generator = self._assembly(look.route, is_an_experiment=False).whole({})
            limits = open_numbers(
                self.source, self.definition, look.route, with_small_limits=bool(self.definition.bound)
            )
            if limits and self.definition.bound:
                variants = list(map(self.with_doubled, limits))
                as_written = self._assembly(look.route, is_an_experiment=True).as_written()
                generator = PastTheBound(generator, as_written, variants, self._watcher)
            self._generator = generator
        return self._generator

    def _may_run_in_place(self) -> Iterating[Waiting, None, bool]:
        """Only a program that is run once, and whose set-up writes nothing."""
        source, definition, look = self.source, self.definition, self.look
        assert look
        if definition.shape in ("list", "constant", "output") or definition.bound or source.names_a_bfile:
            return False
        return not (source.touches_files and look.may_write and (yield from self._spectator.set_up_writes(look.route)))

    def _assembly(self, route: Route, is_an_experiment: bool) -> Assembly:
        if is_an_experiment:
            return Assembly(self.source, self.definition, route, self._handling._replace(is_trial=True), SILENT)
        return Assembly(self.source, self.definition, route, self._handling, self._watcher)
