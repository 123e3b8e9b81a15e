"""The numbers that are written in a program, each with a bit of text to call it by."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

_NUMBER = re.compile(
    r"(?<![\w])(?<![^.]\.)(?P<base>0[xX][0-9a-fA-F_]{1,29}|[0-9][0-9_]{0,29})"
    r"(?:[eE](?P<tens>[0-9]{1,2})|\ *(?P<operator>\^|\*\*|<<)\ *(?P<power>[0-9]{1,2}))?(?!\w|\.[0-9])"
)
_SET_OR_COMPARED = re.compile(r"[\w.\[\]#']+ *(?:[-+*<>=!]?=|<|>|%|//|\\) *(?:[0-9]+ *\* *)?$")
_LONGEST_CONTEXT = 30


class Number(NamedTuple):
    start: int
    end: int
    value: int
    is_real: bool  # written like 1e6
    line: int
    before: str  # the code on its line, up to its end

    @property
    def text(self) -> str:
        """Like `N=30`, or `sum(k=0,40`."""
        lead = self.before[: self.start - self.end]
        if named := _SET_OR_COMPARED.search(lead[-_LONGEST_CONTEXT:]):
            return self.before[len(lead) - len(named[0]) :]
        depth = 0
        for place in reversed(range(max(len(lead) - _LONGEST_CONTEXT, 0), len(lead))):
            depth += (lead[place] in ")]}") - (lead[place] in "([{")
            if depth < 0:
                return self.before[len(re.sub(r"\w*$", "", lead[:place])) :]
        return self.before[len(re.sub(r"\w*\W*$", "", lead)) :].strip()

    @property
    def is_a_divisor(self) -> bool:
        return self.before[: self.start - self.end].rstrip().endswith(("%", "/", "\\"))

    def is_called(self, text: str) -> bool:
        """Whether the text, give or take blanks, ends in this number here."""
        characters, own = "".join(text.split()), "".join(self.before[self.start - self.end :].split())
        pattern = " *".join(map(re.escape, characters))
        return characters.endswith(own) and bool(re.search(rf"(?:(?<!\w)|(?!\w)){pattern}$", self.before))


def numbers_in(code: str) -> list[Number]:
    """The whole numbers in code that has no comments or strings.

    >>> [(each.text, each.value) for each in numbers_in("my(N=30); sum(k=0, 10^3, 0.25 + f2(n % 12)); [1..1e2]")]
    [('N=30', 30), ('k=0', 0), ('sum(k=0, 10^3', 1000), ('n % 12', 12), ('[1', 1), ('[1..1e2', 100)]
    >>> [each.text for each in numbers_in("nn = 50; Table[f[{n}, Range[600]], {n, 1, 40}]")]
    ['nn = 50', 'Range[600', '{n, 1', '{n, 1, 40']
    """
    numbers, line, counted = [], 1, 0
    for match in _NUMBER.finditer(code):
        value = int(match["base"].replace("_", ""), 16 if "x" in match["base"].lower() else 10) * 10 ** int(
            match["tens"] or 0
        )
        if match["power"]:
            value = value << int(match["power"]) if match["operator"] == "<<" else value ** int(match["power"])
        line, counted = line + code.count("\n", counted, match.start()), match.start()
        before = code[max(match.start() - 200, 0) : match.end()].rpartition("\n")[2]
        numbers.append(Number(*match.span(), value, bool(match["tens"]), line, before))
    return numbers


def with_values(text: str, values: Mapping[Number, int]) -> str:
    for number in sorted(values, reverse=True):
        text = f"{text[: number.start]}{values[number]}{'e0' if number.is_real else ''}{text[number.end :]}"
    return text


def numbers_named(numbers: Sequence[Number], definition: Definition, key: str) -> list[Number]:
    """Those that a table names, under `bound`, `fixed` or `limits`."""
    named: list[Number] = []
    for text in getattr(definition, key):
        if not (found := [number for number in numbers if number.value and number.is_called(text)]):
            raise definition.mistake(key, f"{definition.label} has no {excerpt(text)} that ends in a number above 0")
        named += found
    return named


def scaled(bound: Sequence[Number], size: int) -> dict[Number, int]:
    """The largest becomes `size`, and the others keep their proportion to it."""
    own = max(number.value for number in bound)
    return {number: number.value * size // own for number in bound}


def texts_of(numbers: Iterable[Number]) -> tuple[str, ...]:
    """As few as name them all."""
    texts: list[str] = []
    for number in numbers:
        texts += [] if any(map(number.is_called, texts)) else [number.text]
    return tuple(texts)


def in_words(numbers: Sequence[Number]) -> str:
    """
    >>> in_words(numbers_in("N=30\\nv=vector(30); w=vector(30)"))
    '`N=30` in line 1 and `vector(30` in line 2'
    """
    lines = {number.text: number.line for number in reversed(numbers)}
    return " and ".join(f"`{text}` in line {lines[text]}" for text in texts_of(numbers))
