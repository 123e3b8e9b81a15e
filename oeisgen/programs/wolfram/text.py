"""A Mathematica program as a list of statements."""

import re
from pathlib import Path

from oeisgen.programs.scratch import Scratch
from oeisgen.programs.text import ProgramText, Step
from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

from .kernel import find_kernel
from .syntax import masked, statements_in, without_comments

_NAME = r"[A-Za-z$][A-Za-z0-9$]*"
_HEAD = re.compile(rf"({_NAME})\s*(?P<pattern>_[\s_]*)?(?P<sign>:=|=(?![=!])|/;.*:=)", re.S)
_ACTION = re.compile(r"(?:Do|For|While|Print|Write\w*|Export|Close|Clear\w*|Remove|Needs|Get|Set[A-Z]\w*)\s*\[|<<")
_REPLACED = re.compile(r"(?P<earlier>%++)(?![0-9])|(?<![\w$`])(?P<name>Print|Export|OpenWrite|OpenAppend)\b|\\\n")
_EXIT = re.compile(r"(?:Exit|Quit)(?:\[0?\])?")
_MACHINE_REAL = re.compile(
    r"(?<![\w`.])[0-9]+\.(?!\.)[0-9]{0,16}(?![`0-9])|// *N\b|\bN *@|\bN\[(?:[^][,]|\[[^][]*\])*\]"
)


class WolframText(ProgramText):
    runs_whole = True
    shows_values = True

    def __init__(self, text: str, path: Path, scratch: Scratch | None = None) -> None:
        super().__init__(text, path, scratch)
        self._masked, self._plain = masked(text), without_comments(text)
        self.functions = {}  # none is for oeisgen to call
        self.fills_a_vector = bool(re.search(r"\]\]\s*(?:[-+]?=(?![=!])|\+\+)", self._masked))
        self.steps, self.codes, self.shown = [], list[str](), list[int]()
        inputs: list[int] = []  # the last step of each line of input so far, which is what % stands for
        line, at, last_end = 1, 0, 0
        for start, end, is_shown in statements_in(self._masked):
            if _EXIT.fullmatch(self._masked, start, end):
                break
            inputs += [len(self.steps) - 1] if self.steps and "\n" in self._masked[last_end:start] else []
            line, at, last_end = line + text.count("\n", at, start), start, end
            self.shown += [len(self.steps)] if is_shown else []
            self.steps.append(self._step(line, start, end))
            self.codes.append(self._code(start, end, inputs))

    def masked(self) -> str:
        return self._masked

    def interpreter(self) -> str:
        return kernel.name if (kernel := find_kernel()) else ""

    def needs_a_witness(self) -> bool:
        return self.interpreter().startswith("Woxi")

    def cautions(self, definition: Definition, steps: list[Step]) -> list[str]:
        found = (real[0] for step in steps for real in _MACHINE_REAL.finditer(masked(step.text)))
        problem = "gives a real number of only 16 digits, which may be too few for later terms"
        return [f"{excerpt(real)} {problem}" for real in found][:1]

    def _step(self, line: int, start: int, end: int) -> Step:
        code = self._masked[start:end]
        words = frozenset(re.findall(_NAME, code))
        step = Step(line, " ".join(self._plain[start:end].split()), words)
        step = step._replace(
            prints=bool(words & {"Print", "Write", "WriteLine", "WriteString"}),
            loops=bool(words & {"Do", "For", "While", "Table", "Scan", "Map"}) or "/@" in code,
        )
        head = _HEAD.match(_outline(code))
        if head and (head["pattern"] or head["sign"] != "="):
            return step._replace(defines=head[1])
        return step._replace(assigns=(head[1],) if head else (), is_value=not _ACTION.match(code))

    def _code(self, start: int, end: int, inputs: list[int]) -> str:
        """As the driver is to run it. A script has no history, so % and %% name values that the driver keeps."""
        code = self._plain[start:end]
        for mark in reversed(list(_REPLACED.finditer(self._masked[start:end]))):
            meant = f"oeisgen`my{mark['name']}" if mark["name"] else ""
            if back := len(mark["earlier"] or ""):
                meant = f" oeisgen`value[{inputs[-back]}]" if back <= len(inputs) else mark[0]
            code = code[: mark.start()] + meant + code[mark.end() :]
        return code


def _outline(code: str) -> str:
    """With a blank for each pair of square brackets and all in it, or _ where that has a pattern.

    >>> _outline("f[g[n_]] := t[[n]]")
    'f_ := t '
    """
    while code != (shorter := re.sub(r"\[[^][]*\]", lambda inside: "_" if "_" in inside[0] else " ", code)):
        code = shorter
    return code
