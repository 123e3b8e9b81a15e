"""A contributor's program as it stands, run in the shape that its table names."""

import re
from collections.abc import Generator as Iterating
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property, partial
from pathlib import Path

from oeisgen.errors import InputError
from oeisgen.registry import Definition
from oeisgen.support.watcher import SILENT, Watcher

from .children.session import Meter
from .doubling import numbers_named, open_numbers
from .interface import Events, Generator, Request, Stop, Variant, Waiting
from .look.look import Look, look_at
from .look.watching import Spectator
from .numbers import Number
from .plan import Plan, plan_for
from .shapes.bound import Bound, PastTheBound
from .shapes.calls import Row, Table, Term, Test
from .shapes.lists import Argument, Digits, FixedList
from .shapes.one_run import Stream
from .shapes.output import Output
from .shapes.precision import Precision
from .shapes.raising import Raised
from .source import Handling, Source, read_program

CREDIT = "Credit: "
"""What begins the comment at the top of a program that was taken from an entry."""

_CALLING = {"term": Term, "table": Table, "row": Row, "test": Test}
_HOW_TO_KEEP = "to have it run, add `skip = []` to the table, and to agree, run `oeisgen add --force`"


def source_of(path: Path) -> Source:
    return source_from(read_program(path), path)


def source_from(text: str, path: Path) -> Source:
    """The language is told by the file's name."""
    suffix = path.suffix.lower()
    if suffix == ".py":
        from .python.source import PythonSource

        return PythonSource(text, path)
    if suffix == ".gp":
        from .gp.source import GpSource

        return GpSource(text, path)
    raise InputError(f"{path.name} is not a .gp or .py file. For another language, use `command`, or add --command.")


class Program(Generator):
    """The file is read only when it is first needed, so that one that is missing fails like any other generator."""

    def __init__(
        self,
        definition: Definition,
        watcher: Watcher,
        handling: Handling = Handling(),  # noqa: B008
        source: Source | None = None,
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
        return self._shaped(self._plan, {}, self._handling, SILENT).goes_on_from(previous)

    def pick(self, previous: Mapping[int, str | None], max_digits: int) -> Events:
        if any(map(self.goes_on_from, previous.values())):
            yield from (yield from self._ready()).pick(previous, max_digits)

    def keeps_state(self, last: int) -> bool:
        for _ in self._ready():
            pass
        return bool(self._generator and self._generator.keeps_state(last))

    def cautions(self) -> list[str]:
        with suppress(InputError):  # computing says what is wrong
            source, plan = self.source, self._plan
            steps = source.steps
            if plan.function:
                steps = source.steps_behind([plan.function])
            elif not plan.is_script:
                steps = [*source.steps_behind(steps[plan.end].words), steps[plan.end]]
            return source.cautions(self.definition, steps)
        return []

    def remarks(self) -> list[str]:
        return [*(f"{each}; {_HOW_TO_KEEP}" for each in self.look.left_out), *self.look.doubts] if self.look else []

    def variants(self) -> list[Variant]:
        return [self.with_doubled(group) for group in self.open_numbers()]

    def open_numbers(self) -> list[tuple[Number, ...]]:
        return open_numbers(self.source, self.definition, self.look.plan) if self.look else []

    def with_doubled(self, numbers: tuple[Number, ...], times: int = 2) -> Variant:
        assert self.look
        values = {number: times * number.value for number in numbers}
        generator = self._raised(self.look.plan, values, self._handling._replace(is_trial=True), SILENT)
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
    def source(self) -> Source:
        self._source = self._source or source_of(self._path)
        return self._source

    @cached_property
    def _plan(self) -> Plan:
        return plan_for(self.source, self.definition)

    def _ready(self) -> Iterating[Waiting, None, Generator]:
        """The generator, once the program has been looked at."""
        look = self.look or (yield from look_at(self.source, self.definition, self._plan, self._handling))
        if not self.look:  # another thread may have been quicker
            self.look = look
            for remark in self.remarks():
                self._watcher.notice(f"warning: {self.definition.id}: {remark}.")
        if not self._generator:
            generator = self._raised(look.plan, {}, self._handling, self._watcher)
            if (variants := self.variants()) and self.definition.bound:
                as_written = self._shaped(look.plan, {}, self._handling._replace(is_trial=True), SILENT)
                generator = PastTheBound(generator, as_written, variants, self._watcher)
            self._generator = generator
        return self._generator

    def _may_run_in_place(self) -> Iterating[Waiting, None, bool]:
        """Only a program that is run once, and whose set-up writes nothing."""
        source, definition, look = self.source, self.definition, self.look
        assert look
        if definition.shape in ("list", "constant", "output") or definition.bound or source.names_a_bfile:
            return False
        spectator = Spectator(source, definition, self._handling.is_foreign)
        return not (source.touches_files and look.may_write and (yield from spectator.set_up_writes(look.plan)))

    def _raised(self, plan: Plan, values: Mapping[Number, int], handling: Handling, watcher: Watcher) -> Generator:
        meter = Meter()
        handling = handling._replace(meter=meter)

        def edited(bounds: Mapping[Number, int]) -> Generator:
            return self._shaped(plan, {**values, **bounds}, handling, watcher)

        if not (numbers := numbers_named(self.source, self.definition, "bound")):
            return edited({})
        return Raised(edited({}), lambda request: Bound(self.definition, request, meter, watcher, numbers, edited))

    def _shaped(self, plan: Plan, values: Mapping[Number, int], handling: Handling, watcher: Watcher) -> Generator:
        definition, source = self.definition, self.source.edited(values)
        shape, meter = definition.shape, handling.meter or Meter()
        language = source.language(definition, plan, handling)
        generator: Generator = FixedList(definition, language, source.fills_a_vector)
        if shape == "constant":
            return Raised(generator, lambda request: Digits(definition, request, meter, watcher, language))
        if shape in _CALLING:
            generator = _CALLING[shape](definition, language, watcher)
        elif shape == "stream":
            generator = Stream(definition, language, Stop.RAN_OUT)
        elif shape == "output":
            generator = Output(definition, language, source, -1 if plan.function else plan.demo)
        elif source.takes_a_bound(definition):
            pads = source.fills_a_vector
            generator = Raised(generator, lambda request: Argument(definition, request, meter, watcher, language, pads))
        return Raised(generator, partial(Precision, generator)) if source.uses_real_numbers() else generator
