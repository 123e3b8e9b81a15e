"""Telling which of a link's makers a name in its tail means, however it is shortened."""

import re

_BETWEEN_NAMES = r"(,? and | & |, (?![JS]r\b|I+\b))"
_SUFFIXES = {"jr", "sr", "ii", "iii", "iv", "v"}


def names_in(text: str) -> list[str]:
    return re.split(_BETWEEN_NAMES, text)[::2]


def makers_called(name: str, makers: list[str]) -> list[str]:
    """Those with this surname, whose given names and initials fit as far as both go.

    >>> makers_called("A.B. Smith", ["Ann B. Smith Jr.", "A. C. Smith", "A. B. Jones"])
    ['Ann B. Smith Jr.']
    """
    return [name] if name in makers else [maker for maker in makers if _may_be_one(_words(name), _words(maker))]


def in_full(text: str, makers: list[str]) -> str:
    """The names, each as the makers have it where it can mean only one of them."""
    parts = re.split(_BETWEEN_NAMES, text)
    parts[::2] = [found[0] if len(found := makers_called(name, makers)) == 1 else name for name in parts[::2]]
    return "".join(parts)


def _words(name: str) -> list[str]:
    words = re.findall(r"[^\s.,]+", name.casefold())
    return words[:-1] if len(words) > 1 and words[-1] in _SUFFIXES else words


def _may_be_one(these: list[str], those: list[str]) -> bool:
    if not these or not those or these[-1] != those[-1]:
        return False
    given = zip(these[:-1], those[:-1], strict=False)
    return these == those[-len(these) :] or all(
        this == that or this == that[0] or that == this[0] for this, that in given
    )
