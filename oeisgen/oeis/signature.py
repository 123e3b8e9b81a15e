"""The linear recurrence that an entry claims, in its link to the index of recurrences."""

import html
import re
from collections.abc import Iterable

from oeisgen.support.digits import from_text

_CLAIM = re.compile(r"(?i)(?:/index/Rec|linear recurrences?)\b.{0,200}?\bsignature\W{0,3}?\(([^()]*)\)")


def find_signature(links: Iterable[str]) -> tuple[int, ...]:
    """(c, d, ...) for a(n) = c a(n-1) + d a(n-2) + ...; empty unless every coefficient is written out.

    >>> [find_signature([f'<a href="/index/Rec">Index</a>, signature {each}.']) for each in ("(5, -8)", "(1,...,1)")]
    [(5, -8), ()]
    """
    for claim in filter(None, map(_CLAIM.search, links)):
        plain = " ".join(html.unescape(claim[1]).replace("\u2212", "-").split())
        written = re.sub(" ?([-+,]) ?", r"\1", plain).split(",")
        if all(re.fullmatch("[-+]?[0-9]+", each) for each in written):
            return tuple(from_text(each.lstrip("+")) for each in written)
    return ()
