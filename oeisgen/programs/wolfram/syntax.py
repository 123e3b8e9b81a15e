"""Where a Mathematica text has its comments and strings, and where its statements end. Nothing is parsed."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from oeisgen.programs.text import blanked

_STRING = r'"(?:[^"\\]|\\[\s\S])*+"'
_OPENING = re.compile(rf"{_STRING}|\(\*")
_COMMENT_MARK = re.compile(r"\(\*|\*\)")
_BREAK = re.compile(r"(?P<open>[\[({]|<\|)|(?P<close>[\])}]|\|>)|/;|;;|(?P<end>[;\n]|\Z)")
_GOES_ON = re.compile(r"(?:(?<!\+)\+|(?<!-)-|(?<!\|)>|[*/^=<,:@~|?\\]|&&|/;|[^\d=._ ] *\.)\Z")


class Statement(NamedTuple):
    start: int
    end: int
    is_shown: bool  # no semicolon hides its value


def comments_in(text: str) -> Iterator[tuple[int, int]]:
    """Comments nest. One that is never closed is none, so that it is refused as code."""
    at = 0
    while opening := _OPENING.search(text, at):
        at, depth = opening.end(), 0
        for mark in _COMMENT_MARK.finditer(text, opening.start()) if opening[0] == "(*" else ():
            depth += 1 if mark[0] == "(*" else -1
            if not depth:
                yield opening.start(), (at := mark.end())
                break
        if depth:
            return


def without_comments(text: str) -> str:
    """Every other character keeps its place."""
    text, pieces, at = re.sub(r"\A#!.*", blanked, text), [], 0
    for start, end in comments_in(text):
        pieces += [text[at:start], re.sub(".+", blanked, text[start:end])]
        at = end
    return "".join(pieces) + text[at:]


def masked(text: str) -> str:
    """Strings keep only their quotes, and slots like #2 lose their number."""
    code = re.sub(_STRING, lambda string: f'"{blanked(string)[1:-1]}"', without_comments(text))
    return re.sub("(?<=#)[0-9]+", lambda slot: "#" * len(slot[0]), code)


def statements_in(code: str) -> Iterator[Statement]:
    r"""Outside brackets, one ends at a semicolon, or with a line that leaves no operator waiting.

    >>> code = "n = 5; f[k_] :=\n  k /; k > 0\nTable[f[k];\nk, {k, n}][[2;;]]"
    >>> [(code[start:end], is_shown) for start, end, is_shown in statements_in(code)]
    [('n = 5', False), ('f[k_] :=\n  k /; k > 0', True), ('Table[f[k];\nk, {k, n}][[2;;]]', True)]
    """
    start = depth = 0
    for mark in _BREAK.finditer(code):
        depth += bool(mark["open"]) - bool(mark["close"])
        if mark["end"] is not None and (depth <= 0 or not mark[0]):
            piece = code[start : mark.start()].rstrip()
            if mark[0] != "\n" or not _GOES_ON.search(piece[-20:]):
                if piece:
                    yield Statement(start + len(piece) - len(piece.lstrip()), start + len(piece), mark[0] != ";")
                start, depth = mark.end(), 0
