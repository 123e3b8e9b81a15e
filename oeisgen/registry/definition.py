"""One table of a sequences.toml: what a sequence is, and what computes it."""

import shlex
from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from oeisgen.errors import InputError, NoSuchTermError
from oeisgen.support.digits import to_text

FILE_NAME = "sequences.toml"
USUAL_LAST = 10000
LONGEST_BOUND = 1000  # characters, of a text that names a number
_STAND_IN = 20  # terms
DATA_LENGTH = 260  # characters, with a space after each comma
PROGRAM_KEYS = (
    "shape",
    "function",
    "start",
    "candidates",
    "step",
    "reverse",
    "defined_by",
    "demo",
    "skip",
    "bound",
    "fixed",
    "checked",
)
GENERATOR_KEYS = ("term", "terms", "command", "program", *PROGRAM_KEYS, "table")
SHAPES = ("term", "test", "stream", "list", "table", "row", "constant", "output")
TABLE_ORDERS = ("rows", "antidiagonals", "upward antidiagonals")


class Erratum(NamedTuple):
    """A known fault of the entry. A missing term has no `published`, an extra one no `computed`."""

    n: int
    published: str | None
    computed: str | None
    against: str = "data"


class Definition(NamedTuple):
    """One table of a sequences.toml."""

    id: str
    file: Path
    offset: int
    name: str = ""
    last: int | None = None
    end: int | None = None
    term: str | None = None
    terms: str | None = None
    command: tuple[str, ...] = ()
    program: str | None = None
    shape: str | None = None
    function: str | None = None
    start: tuple[int, ...] = ()
    candidates: str | None = None
    step: int | None = None
    reverse: bool = False
    defined_by: str | None = None
    demo: str | None = None
    skip: tuple[str, ...] | None = None
    bound: tuple[str, ...] = ()
    fixed: tuple[str, ...] = ()
    limits: tuple[str, ...] = ()  # no key: a complete table has them, to be doubled past its own bound
    checked: int | None = None
    table: str | None = None
    errata: tuple[Erratum, ...] = ()
    second: tuple["Definition", ...] = ()  # other generators of the same sequence, as witnesses

    @property
    def label(self) -> str:
        """What to call the generator in a message."""
        return self.program or self.term or self.terms or shlex.join(self.command)

    @property
    def default_last(self) -> int:
        if self.last is not None:
            return self.last
        return self.end if self.end is not None else max(self.offset, 0) + USUAL_LAST - (self.offset > 0)

    def last_checked(self, terms: Sequence[str]) -> int:
        """The last index that was compared with DATA. Where none was, the first of these terms stand in for it."""
        if self.checked is not None:
            return self.checked
        fitting = sum(length <= DATA_LENGTH for length in accumulate(len(term) + 2 for term in terms[:_STAND_IN]))
        return self.offset + max(fitting, 1) - 1

    def require_index(self, n: int) -> None:
        if n < self.offset:
            raise NoSuchTermError(f"{self.id} starts at n = {self.offset}, so it has no a({to_text(n)}).")

    def last_index(self, asked: int | None) -> int:
        """The `--n` that was asked for, or the default."""
        last = self.default_last if asked is None else asked
        self.require_index(last)
        return last

    def mistake(self, key: str, problem: str) -> InputError:
        return mistake_in(self.file, self.id, key, problem)


def mistake_in(file: Path, a_number: str, key: str, problem: str) -> InputError:
    return InputError(f"{file.name}: [{a_number}] {key}: {problem}.")
