"""A gp program as it stands in an entry."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from oeisgen.errors import InputError
from oeisgen.programs.route import Route
from oeisgen.programs.scratch import Scratch
from oeisgen.programs.text import ProgramText, Signature, Step, is_main, read_program
from oeisgen.registry import Definition

from .real_numbers import typed_decimals, uses_real_numbers
from .rewriting import PRINTING, WRITING
from .searches import searchers_among
from .statements import statements_in
from .syntax import NAME, calls_in, head_of, lines_of, masked, split, whole_call, with_strings

_LOOPING = re.compile(r"\b(?:(?:par)?for\w*|while|until|vector|select|apply|Vec)\((?!\w+=[0-5],[0-5],)|<-")
_ASSIGNMENT = re.compile(rf"(?:{NAME}(?:\.{NAME}|\[[^=]*\])*|\[[\w,]+\])(?:(?:[-+*/\\%]|\\/|<<|>>)?=(?!=)|\+\+|--)")
_ACTION = re.compile(
    r"(?:(?:par)?for\w*|while|until|allocatemem|addhelp|list(?:put|insert|pop|sort|kill)|map(?:put|delete)|default|setrand"
    rf"|install|read|alias|addprimes|export\w*|(?:un)?inline|{WRITING})\(|quit\b"
)
_FILES = re.compile(
    rf"\b(?:{WRITING}|fileopen|system|extern\w*|fileextern|read|install|plotexport|psdraw|psploth\w*)\b"
)
_LARGEST_LIBRARY = 1_000_000  # bytes; a larger file is data


class GpText(ProgramText):
    shows_values = True

    def __init__(self, text: str, path: Path, scratch: Scratch | None = None) -> None:
        super().__init__(text, path, scratch)
        lines, self.strings = lines_of(text)
        outer = [(line.number, code) for line in lines for code in statements_in(line.code)]
        top = [self._step(*each) for each in outer]
        self.steps, self.codes = [], list[str]()
        self._inner: dict[int, tuple[str, list[int]]] = {}  # for a step with steps in it: its head, and their places
        for step, (_, code) in zip(top, outer, strict=True):
            self._add(step, code, top)
        self._code = ";".join(code for _, code in outer)
        self.names_a_bfile = any(re.search(r"b[0-9]+\.txt", each) for each in self.strings)
        self.writes_files = any(calls_in(self._code, WRITING))
        self.touches_files = bool(_FILES.search(with_strings(self._code, self.strings)))
        self.fills_a_vector = any(re.search(r"\w\[[^=]*\](?:[-+]?=(?!=)|\+\+)", line.code) for line in lines)

    def uses_real_numbers(self) -> bool:
        return self._is_inexact

    def cautions(self, definition: Definition, steps: list[Step]) -> list[str]:
        return typed_decimals(";".join(step.text for step in steps))

    def masked(self) -> str:
        return masked(self.text)

    def marked(self, place: int, route: Route) -> str:
        """A step's code as the route has it, with a word to the driver before each step inside it."""
        code = self.codes[place]
        if place in self._inner:
            head, inner = self._inner[place]
            code = head + ";".join(f"oeisgen_at({each});{self.marked(each, route)}" for each in inner)
        return "0" if place in route.skipped else code

    def library(self, name: str, folders: list[Path]) -> "GpText | None":
        """The file that read(name) would find, if it may hold code."""
        for path in (folder / f"{name}{ending}" for folder in folders for ending in ("", ".gp")):
            with suppress(OSError, ValueError):
                if path.is_file():
                    return GpText(read_program(path), path) if path.stat().st_size < _LARGEST_LIBRARY else None
        return None

    @cached_property
    def imported(self) -> dict[str, Signature]:
        return {step.defines: step.signature for each in self._libraries for step in each.steps if step.signature}

    @cached_property
    def searchers(self) -> set[str]:
        codes = (code for source in (self, *self._libraries) for code in source.codes)
        return searchers_among([(head.name, code[head.body :]) for code in codes if (head := head_of(code))])

    @cached_property
    def _is_inexact(self) -> bool:
        return uses_real_numbers(self._code, set(self.functions))

    @cached_property
    def _libraries(self) -> list["GpText"]:
        sources = [self]
        for source in sources:  # it grows as they read others
            for name in source._names_read():
                with suppress(InputError):
                    library = self.library(name, [Path(), self.path.parent])
                    if library and all(library.text != each.text for each in sources):
                        sources.append(library)
        return sources[1:]

    def _names_read(self) -> Iterator[str]:
        return (self.strings[int(number)][1:-1] for number in re.findall(r'\bread\("([0-9]+)"\)', self._code))

    def _add(self, step: Step, code: str, top: list[Step]) -> None:
        place, head = len(self.steps), head_of(code)
        self.steps.append(step)
        self.codes.append(code)
        is_block = re.match(r"my\(|local\(", code) and any(each.defines in step.words for each in top)
        if is_block or (head and is_main(step, top)):
            body = head.body if head else 0
            parts = [part for part in split(code[body:], ";") if part]
            if not any(map(head_of, parts)):  # a function's body would run on over the marks
                self._inner[place] = code[:body], list(range(place + 1, place + 1 + len(parts)))
                self.codes += parts
                self.steps += [self._step(step.line, part)._replace(is_value=False, is_nested=True) for part in parts]

    def _step(self, line: int, code: str) -> Step:
        words = frozenset(re.findall(rf"(?<![\w.]){NAME}", code))
        step = Step(line, with_strings(code, self.strings), words)
        step = step._replace(prints=any(calls_in(code, PRINTING)), loops=bool(_LOOPING.search(code)))
        if head := head_of(code):
            required = next((i for i, each in enumerate(head.parameters) if "=" in each), len(head.parameters))
            own = {each.partition("=")[0] for each in head.parameters}
            signature = Signature(required, len(head.parameters))
            return step._replace(words=words - own, defines=head.name, signature=signature, is_inert=True)
        parts = split(code, ";")
        if code.startswith(("my(", "local(")) and (place := next((i for i, p in enumerate(parts) if head_of(p)), 0)):
            inner = self._step(line, ";".join(parts[place:]))  # a function that has these variables to itself
            return inner._replace(text=step.text, words=inner.words | words, is_inert=False)
        last = split(code, ";")[-1]
        call = whole_call(last)
        is_value = not _ASSIGNMENT.match(last) and not (_ACTION.match(last) and (call or "(" not in last))
        step = step._replace(is_check="error" in words, is_import="read" in words and not _ASSIGNMENT.match(code))
        return step._replace(
            assigns=tuple(re.findall(rf"(?:^|(?<==))({NAME})=(?!=)", code.partition("(")[0])), is_value=is_value
        )
