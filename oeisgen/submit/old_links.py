"""What the entry's links to its b-file say, beyond the first link's credits: other makers, and removed terms."""

import re

from oeisgen.oeis.entry import Entry
from oeisgen.oeis.link import Link
from oeisgen.support.span import Span

from .old_credits import old_tail, without_underscores
from .plan import Plan

_REMOVAL = re.compile(r"(?i)\b(?:remov|delet|dropp|omitt|truncat|shorten|trimm|cut\b)")
_NOT_AT_THE_END = re.compile(r"(?i)\b(?:initial|leading|first term|duplicate|repeated|extra)")


def as_one(entry: Entry, published: Span | None) -> Link | None:
    """The link that describes the published file, with the makers and remarks of the others in its tail."""
    if not (link := entry.link):
        return None
    links = [link, *entry.other_links]
    main = next((each for each in links if each.range == published), link)
    tails = [main.tail]
    for other in (each for each in links if each is not main):
        said = without_underscores(" ".join([main.author, main.text or "", *tails]))
        if (tail := old_tail(other)) and without_underscores(tail) not in said:
            tails.append(tail)
        maker = without_underscores(other.author)
        if maker and not re.search(rf"(?<!\w){re.escape(maker)}(?!\w)", said):
            is_part = other.range and published and other.range[1] < published.last
            tails.append(
                f"(terms {Span(*other.range)} from {maker})" if other.range and is_part else f"(also from {maker})"
            )
    return main._replace(file=link.file, tail=" ".join(filter(None, tails)))


def removals_undone(plan: Plan) -> list[str]:
    """The remarks that say that terms were removed, where the new file may have those again."""
    entry, published = plan.entry, plan.published
    if not (entry and entry.link and published and plan.uploads):
        return []
    faults = plan.differences("bfile")
    inserts = any(each.kind in ("missing-term", "index-gap") for each in faults)
    prepends = plan.result.new_index("bfile", published.first) > plan.terms.first
    appends = plan.terms.last > plan.last_of("bfile")
    remarks = [part.strip() for each in (entry.link, *entry.other_links) for part in old_tail(each).split(";")]
    return [
        remark
        for remark in filter(_REMOVAL.search, remarks)
        if inserts or prepends or (appends and _may_mean_the_end(remark, published))
    ]


def _may_mean_the_end(remark: str, published: Span) -> bool:
    named = [int(n) for n in re.findall(r"a\((-?[0-9]{1,18})\)", remark)]
    return max(named) >= published.last if named else not _NOT_AT_THE_END.search(remark)
