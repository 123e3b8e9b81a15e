"""The forms that one printed line can have."""

import re
from typing import NamedTuple

from oeisgen.children.session import NOTHING

SEPARATORS = " \t,;[](){}~"
SEPARATOR = f"[{re.escape(SEPARATORS)}]"
NUMBER = "[+-]?[0-9]++"
WIDEST_ROW = 4  # more numbers in a row are terms, not columns

LOOSE = "n="
"""The form of `n=5: 25`, which is as often progress as a term."""

HEAD = re.compile(
    r"\s*+(?:(?P<name>[A-Za-z]\w*+)[(\[](-?[0-9]++)[)\]]\s*+:?="
    r"|n\s*+=\s*+(-?[0-9]++)(?:[\s,:]*+a\((?:n|\3)\)\s*+=|\s*+(?::|->))"
    r"|(-?[0-9]++)\s*+(?P<sign>:|->))\s*+"
)
"""What stands before the term, in a row that names itself."""

BARE = re.compile(r"(?:[+-]?\.?[0-9][0-9./eE+-]*+|[\s,;()\[\]{}~\\]|List|Vecsmall)++-?")
"""Nothing but numbers, well made or not."""

LIST = re.compile(
    rf"(?:List|Vecsmall)?(?:(?:{SEPARATOR}*+{NUMBER}){{2}}[\])}} ]*+[,;]"
    rf"|(?:{SEPARATOR}*+{NUMBER}){{{WIDEST_ROW + 1}}}{SEPARATOR}|(?:{SEPARATOR}*+{NUMBER})?[ ,]*+{re.escape(NOTHING)})"
)
"""The start of a line that is read as it comes, for it may never end."""

LONG_TERM = re.compile(r"\s*+-?[0-9]{20,}+[\s,;]*+")
"""One that GAP or Maxima may have put on the line after its index."""

_TERM = re.compile(rf"({NUMBER})[\s,;]*+")
_PAIR = re.compile(rf"(-?[0-9]++)(?:\s*+,\s*+|\s++)({_TERM.pattern})")


class Row(NamedTuple):
    form: str  # its name, or its sign; nothing for a bare pair
    n: str
    value: str
    term: str | None  # None if the value is no integer


def row_in(text: str, a_number: str) -> Row | None:
    """One program may print several sequences side by side, each under its A-number.

    >>> row_in("A000001(5) = 8, A000002(5) = 1", "A000001"), row_in("5: 8.0", "A000001")
    (Row(form='A000001', n='5', value='8', term='8'), Row(form=':', n='5', value='8.0', term=None))
    """
    if a_number in text and all(map(HEAD.match, parts := text.split(","))):
        own = [part for part in parts if part.lstrip().startswith(a_number)]
        text = own[0] if len(own) == 1 else text
    if head := HEAD.match(text):
        term = _TERM.fullmatch(value := text[head.end() :])
        return Row(head["name"] or head["sign"] or LOOSE, head[2] or head[3] or head[4], value, term and term[1])
    pair = _PAIR.fullmatch(text)
    return pair and Row("", pair[1], pair[2], pair[3])
