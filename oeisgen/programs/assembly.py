"""A program's generator, put together: its shape, and around that each setting that is to be raised."""

from collections.abc import Callable, Mapping
from functools import partial

from oeisgen.children.session import Meter
from oeisgen.generators.interface import Generator, Request, Stop
from oeisgen.registry import Definition
from oeisgen.support.watcher import Watcher

from .doubling import numbers_named
from .languages import interpreter_for
from .numbers import Number
from .route import Route
from .shapes.bound import Bound
from .shapes.calls import Row, Table, Term, Test
from .shapes.lists import Argument, Digits, FixedList
from .shapes.one_run import Stream
from .shapes.output import Output
from .shapes.precision import Precision, UnlessPrecisionMatters
from .shapes.raising import Ladder, Raised
from .text import Handling, ProgramText

_CALLING = {"term": Term, "table": Table, "row": Row, "test": Test}

Values = Mapping[Number, int]
"""Other values for some of the program's numbers."""


class Assembly:
    def __init__(
        self, source: ProgramText, definition: Definition, route: Route, handling: Handling, watcher: Watcher
    ) -> None:
        self._source, self._definition, self._route, self._watcher = source, definition, route, watcher
        self._meter = Meter()
        self._handling = handling._replace(meter=self._meter)
        self._is_inexact = source.uses_real_numbers() and definition.shape != "constant"

    def as_written(self) -> Generator:
        return self._precise({})

    def whole(self, values: Values) -> Generator:
        if not (numbers := numbers_named(self._source, self._definition, "bound")):
            return self._precise(values)

        def ladder(edited: Callable[[Values], Generator], request: Request) -> Ladder:
            def at(bounds: Values) -> Generator:
                return edited({**values, **bounds})

            return Bound(self._definition, request, self._meter, self._watcher, numbers, at)

        careful = Raised(self._precise(values), partial(ladder, self._precise))
        return UnlessPrecisionMatters(careful, partial(ladder, self._shaped)) if self._is_inexact else careful

    def _precise(self, values: Values) -> Generator:
        generator = self._shaped(values)
        if not self._is_inexact:
            return generator
        careful = Raised(generator, partial(Precision, generator))
        return UnlessPrecisionMatters(careful, generator.ladder) if isinstance(generator, Raised) else careful

    def _shaped(self, values: Values) -> Generator:
        definition, source, meter, watcher = self._definition, self._source.edited(values), self._meter, self._watcher
        language, pads = interpreter_for(source, definition, self._route, self._handling), source.fills_a_vector
        if definition.shape in _CALLING:
            return _CALLING[definition.shape](definition, language, watcher)
        if definition.shape == "stream":
            return Stream(definition, language, Stop.RAN_OUT)
        if definition.shape == "output":
            return Output(definition, language, source, -1 if self._route.function else self._route.demo)
        once = FixedList(definition, language, pads)
        if definition.shape == "constant":
            return Raised(once, lambda request: Digits(definition, request, meter, watcher, language))
        if source.takes_a_bound(definition):
            return Raised(once, lambda request: Argument(definition, request, meter, watcher, language, pads))
        return once
