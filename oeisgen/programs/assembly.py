"""The generator for a complete table: its shape, and around that what is to be raised."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from oeisgen.children.session import Meter
from oeisgen.generators.interface import Generator, Stop
from oeisgen.registry import Definition
from oeisgen.support.watcher import SILENT, Watcher

from .languages import interpreter_for
from .numbers import Number, in_words, numbers_named, scaled
from .route import route_for
from .shapes.attempt import Setting
from .shapes.bound import Bound, Raisable
from .shapes.calls import Row, Table, Term, Test
from .shapes.lists import Argument, Digits, FixedList
from .shapes.one_run import Stream
from .shapes.output import Output
from .shapes.raising import Raised, Scale
from .shapes.state import State
from .text import Handling, ProgramText

_CALLING = {"term": Term, "table": Table, "row": Row, "test": Test}


class Assembly(NamedTuple):
    source: ProgramText
    table: Definition
    handling: Handling
    state: State
    watcher: Watcher = SILENT

    def whole(self, on_own_range: Callable[[int, bool, bool], None] = lambda *_: None) -> Generator:
        """With its bound raised as far as it is asked to go."""
        if not (bound := numbers_named(self.source.numbers, self.table, "bound")):
            return self.with_values({})
        limits, meter = numbers_named(self.source.numbers, self.table, "limits"), Meter()

        def at(setting: Setting) -> Generator:
            doubled = {number: 2 * number.value for number in limits if setting.doubles_limits}
            return self._shaped(doubled | scaled(bound, setting.size), meter)

        def changes(n: int) -> str:
            way = "in sequences.toml, add it to `bound` to have it raised too, or to `fixed` if it is the definition's"
            return f"doubling {in_words(limits)} changes the terms from n = {n} on. To go further: {way}"

        plain = self._shaped({}, meter)
        raisable = Raisable(max(number.value for number in bound), at, on_own_range, changes if limits else None)
        is_inexact = self._is_inexact and not isinstance(plain, Raised)
        return Raised(plain, lambda request: Bound(plain, request, meter, self.watcher, raisable), is_inexact)

    def with_values(self, values: Mapping[Number, int]) -> Generator:
        """With these values for some of its numbers, and the others as they are written, the bound too."""
        plain = self._shaped(values, Meter())
        if self._is_inexact and not isinstance(plain, Raised):
            return Raised(plain, lambda _: Scale(plain), is_inexact=True)
        return plain

    @property
    def _is_inexact(self) -> bool:
        return self.source.uses_real_numbers() and self.table.shape != "constant"

    def _shaped(self, values: Mapping[Number, int], meter: Meter) -> Generator:
        """A list with an argument, and a constant, see to their precision themselves."""
        table, watcher = self.table, self.watcher
        source, route = self.source.edited(values), route_for(self.source, table)
        language = interpreter_for(source, table, route, self.handling._replace(meter=meter))
        if table.shape in _CALLING:
            return _CALLING[table.shape](table, language, watcher, self.state)
        if table.shape == "stream":
            return Stream(table, language, Stop.RAN_OUT)
        if table.shape == "output":
            return Output(table, language, source, -1 if route.function else route.demo)
        once = FixedList(table, language, source.fills_a_vector)
        if table.shape == "constant":
            return Raised(once, lambda request: Digits(once, request, meter, watcher))
        if source.takes_a_bound(table):
            return Raised(once, lambda request: Argument(once, request, meter, watcher), self._is_inexact)
        return once
