"""The line by which an entry links its b-file."""

import html
import re
from collections.abc import Iterable
from typing import NamedTuple


class Link(NamedTuple):
    """`AUTHOR, <a href=...>TEXT</a> TAIL`. The offline record has only the range, and no `text`."""

    range: tuple[int, int] | None  # of the terms, if the text states one
    author: str = ""
    text: str | None = None
    tail: str = ""


def find_link(a_number: str, links: Iterable[str]) -> Link | None:
    """The link to the entry's own b-file, found by its address, since the wording varies."""
    address = rf"(?:(?:https?://(?:www\.)?oeis\.org)?/(?:{a_number}/)?)?b{a_number[1:]}\.txt"
    anchor = re.compile(rf"""<a\s[^<>]*?href\s*=\s*["']?{address}(?=["'\s>])[^<>]*>""", re.IGNORECASE)
    for line in links:
        if match := anchor.search(line):
            text, *tail = re.split("(?i)</a>", line[match.end() :], maxsplit=1)
            author = line[: match.start()].strip().removesuffix(",")
            return Link(claimed_range(text), author, text, "".join(tail).strip())
    return None


_INDEX = r"-?(?:[0-9]{1,3}(?:,[0-9]{3})+|[0-9]{1,18})"
_RANGE = re.compile(rf"\bn ?= ?({_INDEX}) ?(?:,? ?(?:\.\.\.?|\u2026) ?,?|to) ?({_INDEX})(?![0-9]|[,.e][0-9]| ?[-+*^])")


def claimed_range(text: str) -> tuple[int, int] | None:
    """The range of terms that a link's text claims. A count of rows or antidiagonals is none.

    >>> claimed_range("Table of n, a(n) for n=1,...,10000"), claimed_range("Rows n = 1..140, flattened")
    ((1, 10000), None)
    """
    plain = " ".join(html.unescape(text[:1000]).split())
    # A remark after the range, as in "n = 0..5150 (rows 0..100, flattened)", does not change what n counts.
    head = re.split(r" \(", plain)[0]
    counted = head if re.match(r"(?i)table of n, ?a\(n\) for n ?=", head) else plain
    if re.search(r"(?i)\brows?\b|diagonal|flatten|column|[a-z]\( ?n ?, ?[a-z] ?\)", counted):
        return None
    match = _RANGE.search(counted)
    return (int(match[1].replace(",", "")), int(match[2].replace(",", ""))) if match else None
