"""The fields of the entry, as they are to be pasted."""

from functools import partial
from itertools import groupby
from typing import NamedTuple

from oeisgen.support.notation import bfile_name
from oeisgen.support.triangles import terms_in, whole_rows
from oeisgen.verdict.result import Difference

from .credits import OldFile, credit_tail
from .old_credits import old_tail
from .old_links import as_one
from .plan import Plan

_VERBS = {"wrong-term": "corrected", "missing-term": "inserted"}
_COMPLETE = "(complete sequence)"
_MOST_NAMED = 12  # ranges of indices in one line


class Fields(NamedTuple):
    """Each is empty if it stays as it is."""

    link: str
    data: str
    offset: str
    extensions: list[str]
    credit_doubts: list[str]


def changed_fields(plan: Plan, author: str) -> Fields:
    link, doubts = _link(plan, author)
    terms, entry = plan.terms, plan.entry
    values = terms.values[: plan.data_length]
    position = next((i for i, term in enumerate(terms.values, 1) if term not in ("-1", "0", "1")), 1)
    data = "" if entry and values == entry.data.values else ", ".join(values)
    offset = f"{terms.first},{position}"
    if not entry:
        return Fields(link, data, offset, [], doubts)
    offset_stands = terms.first == entry.data.first and (not data or entry.offset_position in (position, None))
    return Fields(link, data, "" if offset_stands else offset, _extensions(plan), doubts)


def _extensions(plan: Plan) -> list[str]:
    assert plan.entry
    lines = []
    if changes := _changes(plan.differences("data")):
        first = plan.entry.data.first + plan.result.shifts["data"]
        if prepended := list(range(plan.terms.first, first)):
            changes += f" and {_places(prepended)} prepended"
        lines.append(f"{changes if changes.startswith('a(') else changes[0].upper() + changes[1:]} by ~~~~")
    added = range(plan.last_of("data") + 1, plan.terms.first + plan.data_length)
    if taken := [n for n in added if n <= plan.last_of("bfile")]:
        lines.append(f"{_places(taken)} added from the b-file by ~~~~")
    if new := list(added[len(taken) :]):
        lines.append(f"{_places(new)} from ~~~~")
    return lines


def _link(plan: Plan, author: str) -> tuple[str, list[str]]:
    if not plan.uploads and not plan.differences("link"):
        return "", []
    a_number, old = plan.subject.id, as_one(plan.entry, plan.published) if plan.entry else None
    if old and plan.is_complete:  # it is said once, at the end
        old = old._replace(text=old.text and _without_complete(old.text), tail=_without_complete(old.tail))
    file, tail, doubts = bfile_name(a_number), "", list[str]()
    if old and not plan.uploads:  # only its words are wrong, so the file keeps its name and its maker
        author, file, tail = old.author, old.file, old_tail(old)
    elif old and plan.published:
        changes = _changes(plan.differences("bfile"))
        replaced = OldFile(old, plan.published, partial(plan.result.new_index, "bfile"), plan.is_triangle)
        tail, doubts = credit_tail(replaced, author, changes and f"{changes} by {author}")
    anchor = f'<a href="/{a_number}/{file}">{_link_text(plan)}</a>'
    parts = [author and f"{author},", anchor, tail, _COMPLETE if plan.is_complete else ""]
    return " ".join(filter(None, parts)).replace("</a> ,", "</a>,"), doubts


def _without_complete(words: str) -> str:
    return words.replace(_COMPLETE, "").strip()


def _link_text(plan: Plan) -> str:
    terms, definition = plan.terms, plan.subject.definition
    old = plan.entry.link.rows if plan.entry and plan.entry.link else None
    rows, unit = whole_rows(len(terms)), old.unit if old else None
    if definition and definition.table:
        unit = "rows" if definition.table == "rows" else "antidiagonals"
    if not (unit and plan.is_triangle and terms_in(rows) == len(terms)):
        return f"Table of n, a(n) for n = {terms.span}"
    first = old.first if old and old.first is not None else terms.first
    return f"{unit.capitalize()} n = {first}..{first + rows - 1}, flattened"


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
