"""A program's text as a list of steps. They are places to point at: what a step does is learnt by running it."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, Self

from oeisgen.children.session import Meter
from oeisgen.errors import InputError
from oeisgen.registry import Definition
from oeisgen.support.files import encoding_of

from .numbers import Number, numbers_in, with_values
from .scratch import Scratch

BFILE_NAME = re.compile(r"""["'/]b(?:[0-9]+|\{.*\}|%\w+)\.txt""")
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


class Signature(NamedTuple):
    required: int
    accepted: int
    yields: bool = False


class Step(NamedTuple):
    """A statement at the top level, or directly in `main()`."""

    line: int
    text: str  # without comments
    words: frozenset[str]  # the names in it; for a function, but for its parameters
    defines: str = ""  # a function's name
    signature: Signature | None = None
    assigns: tuple[str, ...] = ()  # the variables or modules that it gives a value
    is_value: bool = False  # a bare expression
    is_import: bool = False  # it brings in code from another file
    is_inert: bool = False  # it only defines or imports, so it can neither hang nor write a file
    is_nested: bool = False
    is_check: bool = False  # an assert, or the like
    prints: bool = False
    loops: bool = False  # over more than a handful, which may be just the initial terms


class Handling(NamedTuple):
    """How a program is run, beyond what its table says."""

    is_trial: bool = False  # what it prints beside its terms is dropped
    is_foreign: bool = False  # it is someone else's, and gets what restraint the language offers
    is_watched: bool = False  # all that it prints or writes is heard
    meter: Meter | None = None


class ProgramText:
    """What each language's reader of programs offers."""

    runs_whole = False  # it is never taken over, so no step of it is watched or left out
    has_streams = False
    is_parsed = False  # so a function's definition cannot fail
    shows_values = False  # a bare expression is printed
    fills_a_vector = False  # it assigns to v[i], so a list of its may end in zeros that were never filled in
    touches_files = True
    writes_files = False
    steps: list[Step]

    def __init__(self, text: str, path: Path, scratch: Scratch | None = None) -> None:
        self.text, self.path = text, path
        self.scratch = scratch or Scratch(path, text)
        self.names_a_bfile = bool(BFILE_NAME.search(text))

    def cautions(self, definition: Definition, steps: list[Step]) -> list[str]:
        """What these steps show of real numbers that no higher precision mends."""
        raise NotImplementedError

    def interpreter(self) -> str:
        """As a `Generator` tells it."""
        return ""

    def needs_a_witness(self) -> bool:
        return False

    def uses_real_numbers(self) -> bool:
        """Whether the terms may depend on a precision that can be raised."""
        return False

    @cached_property
    def imported(self) -> dict[str, Signature]:
        """The functions that it takes from other files."""
        return {}

    def masked(self) -> str:
        """The text with blanks for its comments and strings."""
        raise NotImplementedError

    @cached_property
    def numbers(self) -> list[Number]:
        return numbers_in(self.masked())

    def edited(self, values: Mapping[Number, int]) -> Self:
        """The same steps, with other values for some of the numbers."""
        return type(self)(with_values(self.text, values), self.path, self.scratch) if values else self

    @cached_property
    def functions(self) -> dict[str, Signature]:
        functions = self.imported | {step.defines: step.signature for step in self.steps if step.signature}
        copies = filter(None, (re.fullmatch(r"(\w+) ?= ?(\w+)", step.text) for step in self.steps))
        return functions | {copy[1]: functions[copy[2]] for copy in copies if copy[2] in functions}

    @cached_property
    def variables(self) -> list[str]:
        names = dict.fromkeys(
            name for step in self.steps if not (step.is_import or step.is_nested) for name in step.assigns
        )
        return [name for name in names if name not in self.functions]

    @property
    def writes_terms(self) -> bool:
        """Whether its output is what it writes to files, and not what it prints."""
        return self.writes_files and (self.names_a_bfile or not any(step.prints for step in self.steps))

    def takes_a_bound(self, definition: Definition) -> bool:
        """Whether it is a list whose function has an argument that can be raised."""
        signature = self.functions.get(definition.function or "")
        return definition.shape == "list" and bool(signature and signature.accepted)

    def reach(self, words: Iterable[str]) -> set[str]:
        """These names, and all that the functions among them mention in turn."""
        reached = set(words)
        while more := {word for step in self.steps if step.defines in reached for word in step.words} - reached:
            reached |= more
        return reached

    def steps_behind(self, words: Iterable[str]) -> list[Step]:
        """Roughly those that these names rest on. It serves to quote and to warn, never to choose what is run."""
        wanted = self.reach(words)
        while True:
            variables = wanted & set(self.variables)
            silent = (step for step in self.steps if not (step.defines or self.prints(step)))
            behind = {step for step in silent if variables & self.reach(step.words) or step.text.startswith("default(")}
            behind |= {step for step in self.steps if wanted & {step.defines, *step.assigns}}
            if (more := self.reach(wanted.union(*(step.words for step in behind)))) == wanted:
                return [step for step in self.steps if step in behind]
            wanted = more

    def with_called(self, step: Step) -> list[Step]:
        reached = set() if step.defines else self.reach(step.words)
        return [step, *(each for each in self.steps if each.defines in reached)]

    def prints(self, step: Step) -> bool:
        return not step.defines and any(each.prints for each in self.with_called(step))


def is_main(step: Step, steps: list[Step]) -> bool:
    """Whether it defines a function like main(), whose body is really part of the top level."""
    callers = [each for each in steps if step.defines in each.words and each is not step]
    is_called_once = len(callers) == 1 and not callers[0].loops and callers[0].defines in ("", "main")
    if not (is_called_once and step.signature) or step.signature.yields:
        return False
    is_a_demo = step.prints and any(each.defines in step.words for each in steps if each is not step)
    return step.defines == "main" or not step.signature.accepted or is_a_demo


def blanked(match: re.Match[str]) -> str:
    return re.sub(r"[^\n]", " ", match[0])
