"""A contributor's program as it stands, run in the shape that its table names."""

import re
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from oeisgen.errors import InputError
from oeisgen.registry import Definition
from oeisgen.support.files import encoding_of
from oeisgen.support.watcher import Watcher

from .interface import Events, Generator, Request, Stop
from .shapes.calls import Row, Table, Term, Test
from .shapes.lists import BoundedList, Constant, FixedList
from .shapes.one_run import Output, Stream
from .shapes.precision import AtTwoPrecisions
from .source import Handling, Source

CREDIT = "Credit: "
"""What begins the comment at the top of a program that was taken from an entry."""

_CALLING = {"term": Term, "table": Table, "row": Row, "test": Test}
_MAX_BYTES = 10_000_000


def read_program(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(_MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}.") from error
    text = content.decode(encoding_of(content), errors="replace")  # a legacy code page matters only in comments
    if len(content) > _MAX_BYTES or "\0" in text:
        raise InputError(f"{path} is not a program's text, or is larger than {_MAX_BYTES // 10**6} MB.")
    return re.sub(r"\r\n?", "\n", text).replace("\xa0", " ").rstrip("\x1a")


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
    raise InputError(
        f"{path.name} is not a .gp or .py file. For another language, use the key `command` in sequences.toml."
    )


class Program(Generator):
    """The file is read only when it is first needed, so that one that is missing fails like any other generator."""

    def __init__(self, definition: Definition, watcher: Watcher, handling: Handling = Handling()) -> None:  # noqa: B008
        super().__init__(definition)
        self._watcher, self._handling = watcher, handling
        self._path = definition.file.parent / str(definition.program)
        self.starts_midway = definition.shape in ("term", "table")

    def compute(self, request: Request) -> Events:
        yield from self._shaped.compute(request)

    def goes_on_from(self, previous: str | None) -> bool:
        return self._shaped.goes_on_from(previous)

    def pick(self, previous: Mapping[int, str | None], max_digits: int) -> Events:
        yield from self._shaped.pick(previous, max_digits)

    def keeps_state(self, last: int) -> bool:
        return self._shaped.keeps_state(last)

    def cautions(self) -> list[str]:
        try:
            return self._source.cautions(self.definition)
        except InputError:
            return []  # computing says what is wrong

    def credit(self) -> str:
        try:
            credit = re.match(rf"\W+{CREDIT}(.*)", read_program(self._path))
        except InputError:
            return ""
        return credit[1].rstrip(".") if credit else ""

    @cached_property
    def _source(self) -> Source:
        return source_of(self._path)

    @cached_property
    def _shaped(self) -> Generator:
        definition, source = self.definition, self._source
        shape, language = definition.shape, source.language(definition, self._handling)
        generator: Generator
        if shape == "constant":
            return Constant(definition, language)
        if shape in _CALLING:
            generator = _CALLING[shape](definition, language, self._watcher)
        elif shape == "stream":
            generator = Stream(definition, language, Stop.RAN_OUT)
        elif shape == "list":
            kind = BoundedList if source.takes_a_bound(definition) else FixedList
            generator = kind(definition, language, source.fills_a_vector)
        else:
            generator = Output(definition, language)
        return AtTwoPrecisions(generator) if source.uses_real_numbers(definition) else generator
