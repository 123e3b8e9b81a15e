"""Joining rows whose index and term are on separate lines."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise

from . import rows
from .decode import lines_of
from .unwrap import JOINED

Gap = tuple[bool, ...]
"""The empty lines between two numbers: for each, whether it has blanks."""

SAMPLE_LINES = 400
_BEFORE_LONG_TERM = re.compile(r"(?<![^\r\n])([0-9]{1,9} )(?:\r\n|[\r\n])(?=-?[0-9]{60,}+\0*+[\r\n])")


def share_counting_up(numbers: Sequence[str]) -> float:
    """How many of the steps from one number to the next are +1.

    >>> share_counting_up(["1", "2", "4"])
    0.5
    """
    short = rows.MAX_INDEX_DIGITS
    steps = [len(a) <= short >= len(b) and int(b) == int(a) + 1 for a, b in pairwise(numbers)]
    return sum(steps) / len(steps) if steps else 1


def gap_within_rows(blocks: Iterable[str]) -> Gap | None:
    """What parts an index from its term, if empty lines group the numbers in pairs whose first members count up."""
    numbers: list[str] = []
    gaps: list[list[str]] = [[]]  # one above each number
    lines = (line for line in chain.from_iterable(map(lines_of, blocks)) if not line.lstrip().startswith("#"))
    for line in islice(lines, SAMPLE_LINES):
        if line.isspace():
            gaps[-1].append(line)
        elif number := _number_on(line):
            numbers.append(number[: rows.MAX_INDEX_DIGITS + 1])
            gaps.append([])
        elif numbers or not rows.is_title(line.rstrip("\r\n"), under_title=True):
            break
    shapes = [_shape(gap) for gap in gaps[1:-1]]
    return next((gap for gap in dict.fromkeys(shapes) if _pairs_up(numbers, shapes, gap)), None)


def _pairs_up(numbers: list[str], gaps: list[Gap], within: Gap) -> bool:
    """Whether most numbers are in pairs that this gap holds together and another sets apart, and that count up."""
    around = [None, *gaps, None]
    firsts = [numbers[i] for i, gap in enumerate(gaps) if gap == within and within not in (around[i], around[i + 2])]
    return len(firsts) >= max(2, len(numbers) / 4) and share_counting_up(firsts) >= 0.5


def join_long_rows(block: str) -> str:
    """GAP ends the line after the index and its blank, if the term will not fit behind them."""
    return _BEFORE_LONG_TERM.sub(rf"\1{JOINED}", block) if " \n" in block or " \r" in block else block


def join_rows(blocks: Iterable[str], gap: Gap) -> Iterator[str]:
    """The text with each pair on one line. A number with no partner stays alone, and will be refused."""
    held: list[str] = []  # an index, and the empty lines under it
    for block in blocks:
        done: list[str] = []
        for line in lines_of(block):
            if held and line.isspace() and len(held) <= len(gap):
                held.append(line)
            elif held and _number_on(line) and _shape(held[1:]) == gap:
                done.append(f"{held[0].rstrip()} {JOINED * len(held)}{line}")
                held = []
            elif _number_on(line):
                done += held
                held = [line]
            else:
                done += [*held, line]
                held = []
        if done:
            yield "".join(done)
    if held:
        yield "".join(held)


def _number_on(line: str) -> str | None:
    return rows.bare_term(line.replace(JOINED, "").partition("#")[0].rstrip("\r\n"))


def _shape(empty_lines: list[str]) -> Gap:
    return tuple(bool(line.strip("\r\n")) for line in empty_lines)
