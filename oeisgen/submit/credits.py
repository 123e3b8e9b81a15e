"""Who made which terms, as the tail of a link line says it."""

import re

from oeisgen.errors import InputError
from oeisgen.oeis.link import Link
from oeisgen.text import excerpt

_NAME = r"([^0-9()<>]+)"
_RANGE = re.compile(rf"(?i)terms (?:for )?(?:n ?= ?)?(-?[0-9]{{1,18}}) ?\.\. ?(-?[0-9]{{1,18}}) (?:from|by) {_NAME}")
_FIRST = re.compile(rf"(?i)first ([0-9]{{1,18}}) terms (?:from|by) {_NAME}")
_CORRECTION = re.compile(rf"(?:a\(|[0-9]+ terms|offset|indices|format).* by {_NAME}")


def plain_author(name: str) -> str:
    """The name, if it can stand in a link line as plain text."""
    name = name.strip(" ")
    markup = re.search(r"[<>]|&#?\w+;|~~~|^_|_$", name)
    if not name or markup or not name.replace("\xa0", " ").isprintable():
        raise InputError(f"--author {excerpt(name)} must be a plain name on one line, without markup.")
    return name


def old_tail(link: Link) -> str:
    """The link's tail, with any credit that stands inside its text, since that text is rewritten.

    >>> old_tail(Link(None, "A", "Table of n, a(n) for n = 1..9; first 5 terms from B", ""))
    '(first 5 terms from B)'
    """
    text = link.text or ""
    credit = r"(?i)\b(?:from|by|due to|thanks|courtesy)\b(?! +(?:n\b|-?[0-9]|rows?\b|\w*diagonals?\b))"
    if not re.search(credit, text):
        return link.tail
    remark = re.search(r"(?: \(|; |(?<=[0-9]), (?=[a-zA-Z]))(.*)", text)
    words = remark[1] if remark and not re.search(credit, text[: remark.start()]) else text
    if words.count(")") > words.count("("):
        words = words.removesuffix(")")
    return f"({words}) {link.tail}".strip()


def credit_tail(link: Link, span: tuple[int, int], shift: int, author: str, correction: str) -> tuple[str, bool]:
    """The tail for a file that replaces the linked one, and whether all of the old wording was understood.

    The old file has the indices `span`, and `shift` is added to each.

    >>> credit_tail(Link((0, 99), "B", "", "(first 10 terms from A)"), (0, 99), 0, "C", "")
    ('(terms 0..9 from A, terms 10..99 from B)', True)
    """
    before = old_tail(link)
    parsed = _parse_tail(before, span[0])
    makers, corrections = parsed or ([], [])
    makers = [(low + shift, high + shift, name) for low, high, name in makers]
    first, last = span[0] + shift, span[1] + shift
    if parsed is None:
        # Whose terms are whose cannot be told, so no range is made up where the old tail names one.
        shares = re.search(r"(?i)\b(?:terms?|rows?|first)\b|\.\.", before)
        credits = [f"earlier file from {link.author}" if shares else f"terms {first}..{last} from {link.author}"]
    else:
        start = max((high + 1 for _, high, _ in makers), default=first)
        credits = [f"terms {low}..{high} from {name}" for low, high, name in makers]
        credits.append(
            f"terms {start}..{last} from {link.author}" if start <= last else f"earlier file from {link.author}"
        )
    if link.author in ("", author):  # nobody, or the one who stands in front already
        credits.pop()
    parts = filter(None, [", ".join(credits), *corrections, correction])
    tail = "; ".join(parts)
    kept = before if parsed is None else ""
    return " ".join(filter(None, [tail and f"({tail})", kept])), parsed is not None and bool(link.author)


def _parse_tail(tail: str, first: int) -> tuple[list[tuple[int, int, str]], list[str]] | None:
    tail = tail.removesuffix(".").strip()
    if not tail:
        return [], []
    if not (tail.startswith("(") and tail.endswith(")")):
        return None
    makers, corrections = [], []
    for part in re.split(r"(?i); *|(?:,? and |, *)(?=terms )", tail[1:-1]):
        if match := _RANGE.fullmatch(part):
            makers.append((int(match[1]), int(match[2]), match[3]))
        elif match := _FIRST.fullmatch(part):
            makers.append((first, first + int(match[1]) - 1, match[2]))
        elif _CORRECTION.fullmatch(part):
            corrections.append(part)
        else:
            return None
    return makers, corrections
