"""The line by which an entry links its b-file, and what its words claim of the file."""

import html
import re
from collections.abc import Iterable
from typing import NamedTuple


class Rows(NamedTuple):
    """So many rows or antidiagonals of a table. `first` is the number of the first, if the words give it."""

    unit: str
    number: int
    first: int | None = None


class Link(NamedTuple):
    """`AUTHOR, <a href=".../FILE">TEXT</a> TAIL`. The offline record has only the range, and no `text`."""

    file: str
    range: tuple[int, int] | None  # of the terms, if the text states one
    rows: Rows | None = None
    author: str = ""
    text: str | None = None
    tail: str = ""

    @property
    def unit(self) -> str:
        """What its text counts."""
        return self.rows.unit if self.rows and not self.range else "terms"


# An upload is stored under a name like b102370_1.txt.
_ANCHOR = re.compile(
    r"""<a\s(?=[^<>]*>)[^<>]*?href\s*=\s*["']?(?:(?:https?://(?:www\.)?oeis\.org)?/(?:A(?P<folder>[0-9]{6})/)?)?"""
    r"""(?P<file>b(?P<number>[0-9]{6})(?:_[0-9]{1,4})?\.txt)(?=["'\s>])[^<>]*>""",
    re.IGNORECASE,
)


def find_link(a_number: str, links: Iterable[str], offset: int) -> Link | None:
    """The link to the entry's own b-file, found by its address, since the wording varies."""
    for line in links:
        for match in _ANCHOR.finditer(line):
            if {match["folder"], match["number"]} - {None} != {a_number[1:]}:
                continue
            text, *tail = re.split("(?i)</a>", line[match.end() :], maxsplit=1)
            author = line[: match.start()].strip().removesuffix(",")
            claims = claimed_range(text, offset), claimed_rows(text)
            return Link(match["file"].lower(), *claims, author, text, "".join(tail).strip())
    return None


_NUMBER = r"(-?(?:[0-9]{1,2}\^[0-9]{1,2}|[0-9]{1,3}(?:,[0-9]{3})+|[0-9]{1,18}))(?![0-9]|[,.e][0-9]| ?[+*^])"
_LAST = rf"{_NUMBER}(?! ?-)"
_DOTS = r" ?(?:,? ?(?:\.\.\.?|\u2026) ?,?|to|through|-) ?"
_SPAN = rf"(?:{_NUMBER}{_DOTS}|{_NUMBER} ?<= ?n ?<= ?){_LAST}"
_TABLE_OF = r"(?:(?:table|list) of )?(?:n, ?a\(n\),? (?:for )?)?(?:the )?"
_UNIT = r"(row|(?:anti-?)?diagonal)s"


def claimed_range(text: str, offset: int) -> tuple[int, int] | None:
    """The range of terms that a link's text claims. A count of rows or antidiagonals is none.

    >>> [claimed_range(text, 1) for text in ("Table of n, a(n) for n=1,...,99", "First 50 terms", "Rows n = 1..9")]
    [(1, 99), (1, 50), None]
    """
    plain = _plain(text)
    # A remark after the range, as in "n = 0..5150 (rows 0..100, flattened)", does not change what n counts.
    head = re.split(r" \(|;", plain)[0].rstrip(".")
    counted = head if re.match(r"table of n, ?a\(n\) for n ?=", head) else plain
    if re.search(r"\brows?\b|diagonal|flatten|column|[a-z]\( ?n ?, ?[a-z] ?\)", counted):
        return None
    named = re.search(rf"\bn ?(?:=|from) ?{_SPAN}(?! (?:from|by)\b)", counted)
    if span := named or re.fullmatch(rf"{_TABLE_OF}(?:terms )?{_SPAN}", head):
        return _integer(span[1] or span[2]), _integer(span[3])
    if bound := re.fullmatch(rf"{_TABLE_OF}(?:terms for )?n ?(?:<=|up to) ?{_LAST}", head):
        return offset, _integer(bound[1])
    count = re.fullmatch(rf"{_TABLE_OF}(?:first |initial |all )?{_NUMBER} terms(?: of (?:the|this) sequence)?", head)
    return (offset, offset + _integer(count[1]) - 1) if count else None


def claimed_rows(text: str) -> Rows | None:
    """The rows or antidiagonals that a link's text claims. Those that it credits to someone are no claim.

    >>> claimed_rows("Rows n = 1..140 of triangle, flattened"), claimed_rows("Table (rows 0..9 from B)")
    (Rows(unit='rows', number=140, first=1), None)
    """
    for part in re.split(r" \(|;", _plain(text)):
        if re.search(r"\b(?:from|by|due to) (?![-0-9]|n\b|rows?\b|\w*diagonals?\b)|\bcolumn", part):
            continue
        if span := re.search(rf"\b{_UNIT},? (?:for )?(?:n ?= ?|(?:n )?from )?{_SPAN}", part):
            first, last = _integer(span[2] or span[3]), _integer(span[4])
            return Rows(_unit(span[1]), last - first + 1, first)
        if count := re.search(rf"(?:^|\b(?:first|of|for) ){_NUMBER} {_UNIT}\b", part):
            return Rows(_unit(count[2]), _integer(count[1]))
    return None


def _plain(text: str) -> str:
    return " ".join(html.unescape(text[:1000]).lower().replace("\u2264", "<=").split())


def _unit(word: str) -> str:
    return "rows" if word == "row" else "antidiagonals"


def _integer(text: str) -> int:
    base, _, exponent = text.replace(",", "").partition("^")
    return int(int(base) ** int(exponent or 1))
