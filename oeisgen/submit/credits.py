"""The tail of a new link line: every earlier maker with their terms, in the one standard form."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from oeisgen.errors import InputError
from oeisgen.oeis.link import Link
from oeisgen.support.span import Span
from oeisgen.support.text import excerpt
from oeisgen.support.triangles import terms_in, whole_rows

from .names import in_full, makers_called, names_in
from .old_credits import Share, Tail, old_tail, read_tail, without_underscores


class OldFile(NamedTuple):
    link: Link
    span: Span
    new_index: Callable[[int], int]  # where each of its terms stands in the new file
    is_triangle: bool  # its rows hold 1, 2, 3, ... terms


class _Credit(NamedTuple):
    span: Span
    maker: str


def plain_author(name: str) -> str:
    """The name, if it can stand in a link line as plain text."""
    name = name.strip(" ")
    markup = re.search(r"[<>]|&#?\w+;|~~~|^_|_$", name)
    if not name or markup or not name.replace("\xa0", " ").isprintable():
        raise InputError(f"--author {excerpt(name)} must be a plain name on one line, without markup.")
    return name


def credit_tail(old: OldFile, author: str, correction: str) -> tuple[str, list[str]]:
    """The tail for a file that replaces the old one, and what a person should check in it.

    >>> link = Link("b.txt", (0, 99), author="B", tail="(first 10 terms from A)")
    >>> credit_tail(OldFile(link, Span(0, 99), int, False), "C", "")
    ('(terms 0..9 from A, terms 10..99 from B)', [])
    """
    counted = old.link.rows
    tail = read_tail(old_tail(old.link), old.link.unit)
    front = _not_yet_credited(without_underscores(old.link.author), [share.maker for share in tail.shares])
    doubts = [f"the old link's remark {remark} was not understood, and is kept as it stands" for remark in tail.remarks]
    doubts += _doubts(old.link.author, tail)
    unit, whole, shares = _in_one_unit(old, tail.shares)
    credits = _without_overlaps(shares, whole) if whole else None
    if whole is None or credits is None:
        doubts.append("the old link's ranges were not understood, and are kept as they stand")
        return _joined([_unranged(front, author)], [correction], [old_tail(old.link).lstrip(",; ")]), doubts

    if unit != "terms" and counted and counted.first is None and whole.first != old.span.first:
        doubts.append(f"the old link's credits count {unit} from {whole.first}, and the entry from {old.span.first}")
    dated = ", ".join(filter(None, [front, tail.date]))
    # A remark that names terms may give some away, so no range is made up for the maker in front.
    vague = re.search("[0-9]", front) or any(
        re.search(r"(?i)\b(?:terms?|rows?|\w*diagonals?|first)\b|\.\.|a\(-?\d", each) for each in tail.remarks
    )
    rest = [] if vague else whole.without([each.span for each in credits])
    if front not in ("", author):
        credits += [_Credit(span, dated) for span in rest]
    place = old.new_index if unit == "terms" else int
    words = [f"{unit} {place(low)}..{place(high)} from {maker}" for (low, high), maker in sorted(credits)]
    is_credited = any(maker == front for _, maker in credits)
    if not (rest or is_credited) or (tail.date and front in ("", author)):
        words.append(_unranged(dated, author))
    return _joined(words, [*tail.corrections, correction], tail.remarks), doubts


def _doubts(front: str, tail: Tail) -> Iterator[str]:
    if not front or re.search(r"[0-9(\[<]", front):
        yield "the makers in front of the old link were not understood"
    for share in tail.shares:
        if any(len(makers_called(name, names_in(front))) > 1 for name in names_in(share.maker)):
            yield f"the old link's {share.maker} could be either of its makers"
    if tail.shares and any(re.search("inserted|prepended|removed|deleted|offset", each) for each in tail.corrections):
        yield "the old link's ranges may be from before its correction moved the terms"


def _joined(credits: list[str], notes: list[str], remarks: list[str]) -> str:
    inside = "; ".join(filter(None, [", ".join(filter(None, credits)), *notes]))
    return " ".join(filter(None, [inside and f"({inside})", *remarks]))


def _unranged(maker: str, author: str) -> str:
    return "" if maker in ("", author) else f"earlier file from {maker}"


def _not_yet_credited(front: str, credited: list[str]) -> str:
    """Of several makers in front, those to whom the tail gives no terms made the rest."""
    makers = names_in(front)
    named = {name for each in credited for name in names_in(in_full(each, makers))}
    rest = [maker for maker in makers if maker not in named]
    return " and ".join(rest) if 0 < len(rest) < len(makers) else front


def _in_one_unit(old: OldFile, shares: list[Share]) -> tuple[str, Span | None, list[_Credit]]:
    """The unit to credit in, the old file's extent in that unit if it is known, and the shares in it."""
    units = {share.unit for share in shares} or {old.link.unit}
    counted = old.link.rows
    starts = [share.low for share in shares if share.unit != "terms" and share.low in (0, 1)]
    first_row = counted.first if counted and counted.first is not None else min(starts, default=old.span.first)
    rows = whole_rows(old.span.size) if old.is_triangle else counted.number if counted else None
    ends_on_a_row = not old.is_triangle or terms_in(rows or 0) == old.span.size
    unit = units.pop() if len(units) == 1 and ends_on_a_row else "terms"
    if not shares and not old.is_triangle:
        unit = "terms"  # these are exact, whatever the old link said of its rows

    credits = []
    for share in shares:
        first = old.span.first if share.unit == "terms" else first_row
        low = first if share.low is None else share.low
        high = first + (share.size or 0) - 1 if share.high is None else share.high
        if share.unit != unit:
            if not old.is_triangle:
                return unit, None, []
            low, high = old.span.first + terms_in(low - first), old.span.first + terms_in(high - first + 1) - 1
        credits.append(_Credit(Span(low, high), in_full(share.maker, names_in(without_underscores(old.link.author)))))
    if unit == "terms":
        return unit, old.span, credits
    return unit, Span(first_row, first_row + rows - 1) if rows else None, credits


def _without_overlaps(credits: list[_Credit], whole: Span) -> list[_Credit] | None:
    """In "first 200 from B, first 351 from C", C made 201..351. None if the ranges make no sense."""
    kept: list[_Credit] = []
    for (low, high), maker in sorted(credits, key=lambda each: each.span.last):
        if kept and kept[0].span.first < low < kept[-1].span.last:
            return None
        low = max(low, kept[-1].span.last + 1) if kept else low
        if not whole.first <= low <= high <= whole.last:
            return None
        kept.append(_Credit(Span(low, high), maker))
    return kept
