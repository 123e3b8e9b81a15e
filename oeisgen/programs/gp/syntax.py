"""Just enough of gp's syntax to cut a file into statements, and a call into its arguments."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from oeisgen.programs.text import blanked

NAME = r"[A-Za-z]\w*"

_COMMENT_OR_STRING = r'"(?:[^"\\\n]|\\.)*"|\\\\[^\n]*|/\*.*?\*/'
_TOKEN = re.compile(rf"{_COMMENT_OR_STRING}|\\[ \t]*\n|\w+|.", re.DOTALL)
_METACOMMAND = re.compile(r"[ \t]*(?:\\(?!\\)(\w*)[ \t]*([^\n;\\]*);?|[#?][^\n]*)")
_SIGNATURE = re.compile(
    r"(?m)(?<=[;)}])[ \t]*[-(\[]?[ \t]*(?:[Ff]rom )?_[A-Z][^_\n]*_,? [A-Z][a-z]{2} \d\d \d{4}[.)\]]*[ \t]*$"
)
_DEFINITION = re.compile(rf"{NAME}\([\w, ]*\) *=(?!=)")
_END = re.compile(r"[ \t]*(?:\\\\[^\n]*)?\s*\Z")
_METACOMMANDS = {
    "p": "default(realprecision,{})",
    "pb": "default(realbitprecision,{})",
    "ps": "default(seriesprecision,{})",
}


class Line(NamedTuple):
    """What gp reads as one input: no comments or blanks, and each string replaced by its number in quotes."""

    number: int
    code: str


def lines_of(text: str) -> tuple[list[Line], list[str]]:
    """The lines, and the strings that were taken out of them."""
    text = _without_prose(text) + "\n"
    lines: list[Line] = []
    strings: list[str] = []
    code: list[str] = []
    position = start = depth = 0
    in_braces = False

    def end_line() -> None:
        if code:
            lines.append(Line(text.count("\n", 0, start) + 1, "".join(code)))
            code.clear()

    while position < len(text):
        if not code:
            start, depth = position, 0
            if not in_braces and (meta := _METACOMMAND.match(text, position)):
                command, argument = re.match(r"([a-z]*)(.*)", (meta[1] or "") + (meta[2] or "").strip()).groups()  # type: ignore[union-attr]
                if meta[1] == "r":
                    strings.append('"{}"'.format(meta[2].strip().strip('"')))
                    code.append(f'read("{len(strings) - 1}")')
                elif command == "q":
                    code.append("quit")
                elif command in _METACOMMANDS and argument:
                    code.append(_METACOMMANDS[command].format(argument))
                end_line()
                position = meta.end()
                continue
        token = _TOKEN.match(text, position)[0]  # type: ignore[index]
        position += len(token)
        if token in "{}":
            in_braces = token == "{"
            # gp would let a function's body run on past its brace, which no one who writes this means.
            if not in_braces and depth <= 0 and re.match(r"[ \t]*[;{A-Za-z]", text[position : position + 80]):
                end_line()
        elif token == "\n":
            if not in_braces and depth <= 0 and code[-1:] != ["="]:
                end_line()
        elif token == " " and depth <= 0 and re.fullmatch(r"\w+|\)", "".join(code[-1:])):
            # gp would run two words together here, so an entry has lost a line end or a semicolon.
            if _DEFINITION.match(text, position):
                end_line()
            elif code[-1] == ")" and text[position].isalpha():
                code.append(";")
        elif token == "." and code[-1:] and _END.match(text, position):
            pass  # the full stop of the entry's sentence
        elif token[0] == '"' and len(token) > 1:
            strings.append(token)
            code.append(f'"{len(strings) - 1}"')
        elif not (token.isspace() or token.startswith(("\\\\", "/*")) or token[-1] == "\n"):
            depth += (token in "([") - (token in ")]")
            code.append(token)
    end_line()
    return lines, strings


def _without_prose(text: str) -> str:
    """What an entry has around its code becomes blanks."""
    return re.sub(r"(?m)^\(PARI[^)\n]*\)|^.*: \(Start\)$| \(End\) *$", blanked, _SIGNATURE.sub(blanked, text))


def masked(text: str) -> str:
    return re.sub(_COMMENT_OR_STRING, blanked, _without_prose(text), flags=re.DOTALL)


def with_strings(code: str, strings: list[str]) -> str:
    return re.sub(r'"([0-9]+)"', lambda match: strings[int(match[1])], code)


def split(code: str, separator: str) -> list[str]:
    """The parts between those separators that are outside all brackets.

    >>> split("a,f(b,c),[d,e]", ",")
    ['a', 'f(b,c)', '[d,e]']
    """
    parts, depth, start = [], 0, 0
    for mark in re.finditer(rf"[()\[\]{separator}]", code):
        depth += (mark[0] in "([") - (mark[0] in ")]")
        if mark[0] == separator and not depth:
            parts.append(code[start : mark.start()])
            start = mark.end()
    return [*parts, code[start:]]


class Call(NamedTuple):
    name: str
    arguments: list[str]
    start: int
    end: int

    def __str__(self) -> str:
        return f"{self.name}({','.join(self.arguments)})"


def calls_in(code: str, name: str = NAME) -> Iterator[Call]:
    """The calls of functions whose name matches, outer ones first."""
    for match in re.finditer(rf"(?<![\w.])({name})\(", code):
        depth = 1
        for bracket in re.compile(r"[()]").finditer(code, match.end()):
            depth += 1 if bracket[0] == "(" else -1
            if not depth:
                yield Call(match[1], split(code[match.end() : bracket.start()], ","), match.start(), bracket.end())
                break


def whole_call(code: str) -> Call | None:
    """The call that makes up all of the code. Brackets round an expression are a call with no name."""
    call = next(calls_in(code, f"{NAME}|"), None)
    return call if call and (call.start, call.end) == (0, len(code)) else None


def replace_calls(code: str, name: str, replacement: Callable[[Call], str]) -> str:
    """Calls inside a replaced one are left as they are."""
    pieces, position = [], 0
    for call in calls_in(code, name):
        if call.start >= position:
            pieces += [code[position : call.start], replacement(call)]
            position = call.end
    return "".join([*pieces, code[position:]])


class Head(NamedTuple):
    name: str
    parameters: list[str]
    body: int  # where it starts


def head_of(code: str) -> Head | None:
    """That of the function that the code defines."""
    if closure := re.match(rf"({NAME})=(?:({NAME})|\(([^()]*)\))->", code):
        return Head(closure[1], [each for each in split(closure[2] or closure[3], ",") if each], closure.end())
    call = next(calls_in(code), None)
    if call and call.start == 0 and re.match("=(?!=)", code[call.end :]):
        return Head(call.name, [each for each in call.arguments if each], call.end + 1)
    return None
