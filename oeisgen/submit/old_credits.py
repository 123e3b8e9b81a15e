"""Reading what the tail of a link line says about who made which terms, however it is worded."""

import re
from typing import NamedTuple

from oeisgen.oeis.link import Link


class Share(NamedTuple):
    """The terms, rows or antidiagonals up to `high` are by `maker`. A `size` is that many from the start."""

    unit: str
    low: int | None
    high: int | None
    size: int | None
    maker: str


class Tail(NamedTuple):
    shares: list[Share]
    date: str  # of the file, so it goes with the maker who stands in front
    corrections: list[str]
    remarks: list[str]  # whatever else, in its brackets


_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?"
_DATE = rf"(?:{_MONTH} [0-9]{{1,2}},? |[0-9]{{1,2}} {_MONTH} |{_MONTH} )[0-9]{{4}}"
_NUMBER = r"-?(?:[0-9]{1,3}(?:,[0-9]{3})+|[0-9]{1,18})"
_UNIT = r"(?P<unit>terms|rows|(?:anti-?)?diagonals)"
_BY = r"(?:(?:were |are )?(?:computed |calculated |found |contributed |supplied |added )?(?:from|by)|due to)"
_MAKER = rf" {_BY} (?P<maker>[^0-9()\[\]<>]+?(?:,? {_DATE})?)"
_SHARES = [
    rf"(?:{_UNIT} )?(?:for )?(?:n ?= ?)?(?:a\()?(?P<low>{_NUMBER})\)? ?(?:,? ?(?:\.\.\.?|\u2026) ?,?|-|to|through) ?"
    rf"(?:a\()?(?P<high>{_NUMBER})\)?{_MAKER}",
    rf"(?:the )?(?:first|initial) (?P<size>{_NUMBER})(?: {_UNIT})?{_MAKER}",
    rf"{_UNIT} (?:for )?(?:up to|through|to|n ?<=) ?(?:n ?= ?|a\()?(?P<high>{_NUMBER})\)?{_MAKER}",
]
_CORRECTION = (
    r"(?=.*\b(?:corrected|inserted|prepended|removed|deleted|changed|adapted|adjusted|fixed)\b)"
    r"(?!.*\b(?:first|from|extended)\b(?! a\()).* by [^0-9].*"
)
# What begins a clause of its own after a comma or an "and", which may otherwise be part of a name or a date.
_NEXT_CLAUSE = re.compile(
    r"(?i); *|(?:,? and |, *|\. +)(?=(?:the )?(?:terms|first|rows|\w*diagonals|n ?=|[0-9]+ ?\.\.)(?![a-z]))"
)
_NAME_PARTICLES = {"and", "al", "da", "de", "del", "den", "der", "di", "du", "et", "la", "le", "v", "van", "von", "y"}


def old_tail(link: Link) -> str:
    """The link's tail, with any credit that stands inside its text, since that text is rewritten.

    >>> old_tail(Link("b.txt", None, text="Table of n, a(n) for n = 1..9; first 5 terms from B"))
    '(first 5 terms from B)'
    """
    text = link.text or ""
    credit = r"(?i)\b(?:from|by|due to|thanks|courtesy)\b(?! +(?:n\b|-?[0-9]|rows?\b|\w*diagonals?\b))"
    remark = re.search(r"(?: \(|; |(?<=[0-9]), (?=[a-zA-Z]))(.*)", text)
    # A remark on the old file's extent goes with that file. Any other may say how it was made.
    only_extent = not remark or re.search(r"(?i)\brows?\b|diagonal|flatten", remark[1])
    if only_extent and not re.search(credit, text):
        return link.tail
    words = remark[1] if remark and not re.search(credit, text[: remark.start()]) else text
    if words.count(")") > words.count("("):
        words = words.removesuffix(")")
    return f"({words}) {link.tail}".strip()


def read_tail(text: str, unit: str = "terms") -> Tail:
    """`unit` is what the link itself counts, and so what a bare range does.

    >>> read_tail("[First 9 terms from _B. Earlier_].").shares
    [Share(unit='terms', low=None, high=None, size=9, maker='B. Earlier')]
    """
    shares: list[Share] = []
    date, corrections, remarks = "", [], []
    for opening, inner, closing in _groups(without_underscores(text)):
        unknown = []
        for clause in _clauses(inner):
            if share := _share(clause, shares[-1].unit if shares else unit):
                shares.append(share)
            elif re.fullmatch(_DATE, clause, re.IGNORECASE) and not date:
                date = clause
            elif re.fullmatch(_CORRECTION, clause, re.IGNORECASE):
                corrections.append(clause)
            else:
                unknown.append(clause)
        if unknown:
            remarks.append(f"{opening or '('}{'; '.join(unknown)}{closing or ')'}")
    return Tail(shares, date, corrections, remarks)


def without_underscores(text: str) -> str:
    """A link line has plain names, where other fields write _A. Name_."""
    return re.sub(r"(?<![\w/])_([^_<>]+)_(?!\w)", r"\1", text)


def _groups(text: str) -> list[tuple[str, str, str]]:
    """The outermost bracketed parts with their brackets, and the text between them. a(5) is no such part."""
    groups, depth, start = [], 0, 0
    for bracket in re.finditer(r"\w\([^()]*\)|[(\[{]|[)\]}]", text):
        if bracket[0] in "([{":
            if not depth:
                groups.append(("", text[start : bracket.start()], ""))
                start = bracket.start()
            depth += 1
        elif bracket[0] in ")]}" and depth:
            depth -= 1
            if not depth:
                groups.append((text[start], text[start + 1 : bracket.start()], bracket[0]))
                start = bracket.end()
    return [*groups, ("", text[start + bool(depth) :], "")]


def _clauses(text: str) -> list[str]:
    clauses = list(filter(None, map(_trimmed, _NEXT_CLAUSE.split(text))))
    # In "terms 0..9 and 20..29 from B" a range shares the maker of the next, and means nothing apart from it.
    shares_a_maker = any(_share(f"{clause} from B", "terms") for clause in clauses[:-1])
    return [_trimmed(text)] if shares_a_maker else clauses


def _trimmed(clause: str) -> str:
    clause = re.sub(" +", " ", clause).lstrip(" ,.:-").rstrip(" ,")
    ends_in_abbreviation = re.search(r"\b(?:[A-Z]|Jr|Sr|al)\.$", clause)
    return clause if ends_in_abbreviation else clause.rstrip(". ")


def _share(clause: str, unit_so_far: str) -> Share | None:
    for pattern in _SHARES:
        if (match := re.fullmatch(pattern, clause, re.IGNORECASE)) and _is_name(match["maker"]):
            found = match.groupdict()
            low, high, size = (
                int(found[key].replace(",", "")) if found.get(key) else None for key in ("low", "high", "size")
            )
            unit = (found["unit"] or unit_so_far).lower()
            return Share("antidiagonals" if "diagonal" in unit else unit, low, high, size, match["maker"])
    return None


def _is_name(text: str) -> bool:
    """Whether the words are names and nothing else, unlike "B using his program"."""
    if re.search(r"\b(?:Mathematica|Maple|Magma|Python|Haskell|Wikipedia|(?!II)[A-Z]{3,})\b", text):
        return False
    return all(not word.islower() or word.strip(".,") in _NAME_PARTICLES for word in text.split())
