"""Other people's text, made safe to show."""

import re


def escape(character: str) -> str:
    r"""One character as an ASCII escape. A byte that could not be decoded is shown as that byte.

    >>> print(escape("\x1b"), escape("\u4e2d"), escape("\udce9"))
    \x1b \u4e2d \xe9
    """
    if "\udc80" <= character <= "\udcff":
        return f"\\x{ord(character) - 0xDC00:02x}"
    return character.encode("unicode_escape").decode("ascii")


def printable(text: str) -> str:
    """The text on one line, with nothing in it that a terminal would act on."""
    return text if text.isprintable() else "".join(c if c.isprintable() else escape(c) for c in text)


def excerpt(text: str, width: int = 40) -> str:
    """The start of the text, in quotes, for a message."""
    return f"'{printable(text[:width])}{'...' if len(text) > width else ''}'"


def brief(term: str) -> str:
    """A term for a message: whole if it is short, else its two ends and its length.

    >>> brief("1" + "0" * 99)
    '100000000000...000000000000 (100 digits)'
    """
    return term if len(term) <= 60 else f"{term[:12]}...{term[-12:]} ({len(term.lstrip('-'))} digits)"


def markdown(text: str) -> str:
    r"""The text as it must be written in Markdown to stay text, also in a table's cell.

    >>> print(markdown("<b>|[x](y)"))
    &lt;b&gt;\|\[x\](y)
    """
    text = printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return re.sub(r"[\\`*_\[\]|~$@]|:(?=//)|(?<=www)\.", r"\\\g<0>", text)
