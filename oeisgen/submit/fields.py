"""The fields of the entry, as they are to be pasted."""

from itertools import groupby
from typing import NamedTuple

from oeisgen.notation import bfile_name
from oeisgen.tables import whole_rows
from oeisgen.verdict.result import Difference

from .credits import credit_tail, old_tail
from .plan import Plan

_DATA_LENGTH = 260
_VERBS = {"wrong-term": "corrected", "missing-term": "inserted"}
_MOST_NAMED = 12  # ranges of indices in one line


class Fields(NamedTuple):
    """Each is None if it stays as it is."""

    link: str | None
    data: str | None
    offset: str | None
    extension: str | None
    credit_understood: bool


def changed_fields(plan: Plan, author: str) -> Fields:
    link, understood = _link(plan, author)
    faults = plan.differences("data")
    if not faults:
        return Fields(link, None, None, None, understood)
    terms, entry = plan.terms, plan.entry
    data = _data(terms.values, max(each.n for each in faults if each.n is not None) - terms.first + 1)
    data_stands = all(each.kind == "offset" for each in faults) and terms.values[: len(entry.data)] == entry.data.values
    position = next((i for i, term in enumerate(terms.values, 1) if term not in ("-1", "0", "1")), 1)
    offset_stands = terms.first == entry.data.first and entry.offset_position in (position, None)
    changes = _changes(faults)
    if terms.first < entry.data.first + plan.renumbering("data"):
        changes += f" and {_places(list(range(terms.first, entry.data.first)))} prepended"
    return Fields(
        link,
        None if data_stands else data,
        None if offset_stands else f"{terms.first},{position}",
        f"{changes if changes.startswith('a(') else changes[0].upper() + changes[1:]} by ~~~~",
        understood,
    )


def _data(values: list[str], least: int) -> str:
    """As many terms as the customary length allows, but at least so many, to keep each correction in sight."""
    text = ", ".join(values[:least])
    for value in values[least:]:
        if len(text) + len(", ") + len(value) > _DATA_LENGTH:
            break
        text += f", {value}"
    return text


def _link(plan: Plan, author: str) -> tuple[str | None, bool]:
    old = plan.entry.link
    if not plan.uploads and not plan.differences("link"):
        return None, True
    tail, understood = "", True
    if old and not plan.uploads:  # only its range is wrong, so the file keeps its maker
        author, tail = old.author, old_tail(old)
    elif old and plan.published:
        faults = plan.differences("bfile")
        correction = f"{_changes(faults)} by {author}" if faults else ""
        tail, understood = credit_tail(old, plan.published, plan.renumbering("bfile"), author, correction)
    a_number = plan.subject.id
    anchor = f'<a href="/{a_number}/{bfile_name(a_number)}">{_link_text(plan)}</a>'
    return " ".join(filter(None, [author and f"{author},", anchor, tail])), understood


def _link_text(plan: Plan) -> str:
    terms, definition = plan.terms, plan.subject.definition
    if not definition or not definition.table:
        return f"Table of n, a(n) for n = {terms.span}"
    unit = "Rows" if definition.table == "rows" else "Antidiagonals"
    return f"{unit} n = {terms.first}..{terms.first + whole_rows(len(terms)) - 1}, flattened"


def _changes(faults: list[Difference]) -> str:
    """What was done, in the words of an extension line: `a(4)-a(5), a(9) corrected and a(13) inserted`."""
    kinds = {each.kind for each in faults}
    parts = [
        f"{name} corrected"
        for kind, name in (("offset", "offset"), ("index-gap", "indices"), ("format", "format"))
        if kind in kinds
    ]
    for kind, verb in _VERBS.items():
        if places := [each.n for each in faults if each.kind == kind and each.n is not None]:
            parts.append(f"{_places(places)} {verb}")
    if places := [each.n for each in faults if each.kind == "extra-term" and each.n is not None]:
        parts.append(f"extra term{'s' * (len(places) > 1)} at {_places(places)} removed")
    return " and ".join(parts)


def _places(indices: list[int]) -> str:
    runs = [[n for _, n in run] for _, run in groupby(enumerate(indices), lambda pair: pair[1] - pair[0])]
    if len(runs) > _MOST_NAMED:
        return f"{len(indices)} terms from a({indices[0]}) to a({indices[-1]})"
    return ", ".join(f"a({run[0]})" + (f"-a({run[-1]})" if len(run) > 1 else "") for run in runs)
