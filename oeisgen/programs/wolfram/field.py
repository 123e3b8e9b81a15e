"""An entry's Mathematica field. It often holds several programs, with no mark between them."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

from .syntax import comments_in, masked
from .text import WolframText

_SIGNATURE = re.compile(r"_[^\W\d_][^_]* [^_]+_|\b[A-Z][a-z]{2} [0-9]{1,2},? [0-9]{4}")
_OPENER = re.compile(r"(?i)\(\*\W*(?:or|also|alternat\w+|another|second|third|program|from)\b")


def separate_programs(lines: Iterable[str]) -> list[str]:
    """One that uses a name from the program before it takes that along.

    >>> separate_programs(["f[n_] := 2n (* _A. Name_ *)", "Array[f, 9]", "(* or *)", "2 Range[9]"])
    ['f[n_] := 2n (* _A. Name_ *)\\nArray[f, 9]', '(* or *)\\n2 Range[9]']
    """
    programs: list[WolframText] = []
    for piece in (part for signed in _pieces("\n".join(lines)) for part in _unsigned_apart(signed)):
        if programs and _draws_on(piece, earlier := programs[-1]):
            piece = f"{earlier.text}\n{piece}"
            if not any(earlier.steps[place].is_value or earlier.steps[place].prints for place in earlier.shown):
                programs.pop()
        programs.append(WolframText(piece, Path()))
    return [each.text for each in programs]


def _pieces(text: str) -> Iterator[str]:
    """A program ends with a signature, or before a comment like (* or *)."""
    code, start, comments = masked(text), 0, list(comments_in(text))
    signatures = [(first, last) for first, last in comments if _SIGNATURE.search(text, first, last)]
    for first, last in comments:
        so_far = code[start:first]
        if not so_far.strip() or sum(map(so_far.count, "[({")) > sum(map(so_far.count, "])}")):
            continue
        is_signed, begins_a_line = (first, last) in signatures, not so_far.rpartition("\n")[2].strip()
        if _OPENER.match(text, first) and (begins_a_line or not is_signed):
            # One signature covers all the programs on its line.
            signed = (
                text[a:b] for a, b in signatures if a >= last and "\n" not in text[len(so_far.rstrip()) + start : a]
            )
            yield f"{text[start:first].strip()} {next(signed, '')}".strip()
            start = first
        elif is_signed:
            yield text[start:last].strip()
            start = last
    if code[start:].strip():
        yield text[start:].strip()


def _unsigned_apart(piece: str) -> Iterator[str]:
    """An unsigned program ends with the line that shows its terms, if the rest needs nothing of it."""
    source, lines, start = WolframText(piece, Path()), piece.split("\n"), 0
    for place, (step, following) in enumerate(pairwise(source.steps)):
        if place in source.shown and (step.is_value or step.prints) and not (step.assigns or step.defines):
            head, rest = "\n".join(lines[start : following.line - 1]), "\n".join(lines[following.line - 1 :])
            if not _draws_on(rest, WolframText(head, Path())):
                yield head
                start = following.line - 1
    yield "\n".join(lines[start:])


def _draws_on(piece: str, earlier: WolframText) -> bool:
    code, own = masked(piece), WolframText(piece, Path())
    used = {word for step in own.steps for word in step.words} - _names(own)
    local = re.findall(r"(\w+?)(?:_|\s*(?:\[[^][]*\]\s*)?:?=(?!=))|\{\s*(\w+)\s*,", code)
    is_its_sequel = any("%" in masked(step.text) for step in own.steps[:1])
    return is_its_sequel or bool(used & _names(earlier) - {name for pair in local for name in pair})


def _names(source: WolframText) -> set[str]:
    return {name for step in source.steps for name in (step.defines, *step.assigns)}
