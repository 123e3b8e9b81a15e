"""A user's Python functions, as the keys `term` and `terms` name them."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice

from oeisgen.errors import OeisgenError
from oeisgen.programs.python.calling import calls, streamed
from oeisgen.programs.python.language import Module
from oeisgen.programs.shapes.calls import MOST_PROBED, Term
from oeisgen.programs.shapes.one_run import Stream
from oeisgen.programs.shapes.state import State
from oeisgen.registry import Definition
from oeisgen.support.watcher import Watcher

from .built_in import failure_at, loaded
from .interface import Events, Generator, Request, Stop


class Function(Generator):
    def __init__(self, definition: Definition, watcher: Watcher) -> None:
        super().__init__(definition)
        self.starts_midway = definition.term is not None
        self._stream = Stream(definition, Module(definition, "terms"), Stop.END)
        self._single: Generator = self._stream
        if definition.term:
            self._single = Term(definition, Module(definition, "term"), watcher, State())

    def compute(self, request: Request) -> Events:
        whole_run = request.start == self.definition.offset and request.jobs == 1
        return (self._stream if self.definition.terms and whole_run else self._single).compute(request)

    def pick(self, previous: Mapping[int, str | None], max_digits: int) -> Events:
        return self._single.pick(previous, max_digits)

    def keeps_state(self, last: int) -> bool:
        with suppress(OeisgenError):  # where no child can run it, there is no telling
            return self._single.keeps_state(last)
        return False

    def in_this_process(self, start: int) -> Iterator[int] | None:
        streams = self.definition.terms and (start == self.definition.offset or not self.definition.term)
        # State would last from one use to the next here. A child starts afresh each time.
        # The range tested does not follow the request, or each later index would start a new test.
        end = self.definition.end
        if not streams and self.keeps_state(self.definition.offset + MOST_PROBED if end is None else end):
            return None
        return self._here("terms" if streams else "term", start)

    def _here(self, key: str, start: int) -> Iterator[int]:
        n = self.definition.offset if key == "terms" else start
        try:
            function = loaded(self.definition, key)
            values = streamed(function) if key == "terms" else calls(function, start)
            for _ in islice(values, start - n):
                n += 1
            for value in values:
                yield value
                n += 1
        except (Exception, SystemExit) as error:
            raise failure_at(self.definition, n, error) from error
