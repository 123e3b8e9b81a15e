"""The ways in which a program might be meant."""

import re
from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

from oeisgen.generators.source import Signature, Source
from oeisgen.registry import Definition
from oeisgen.support.digits import from_text

# Where nothing else tells them apart, an earlier shape is the better one: it can be resumed and shared out.
_USUAL_NAMES = {
    "term": "a|{0}",
    "table": "T|A|t|a|{0}_?T?",
    "row": "(?:{0}|T)?_?row",
    "stream": "(?:a|{0})?_?gen",
    "test": "is_?(?:ok|{0})?|ok|isOK|{0}_?(?:is)?ok",
    "list": "(?:a|{0})?_?(?:first|up_?ton?|list|lista|seq|vec|vector)",
}
PREFERENCE = (*_USUAL_NAMES, "constant", "output")


class Reading(NamedTuple):
    definition: Definition
    is_usual: bool  # its name says that it has this shape
    is_likely: bool = True  # the others are tried only if no likely one fits
    has_a_bound: bool = False  # its text shows that it will stop

    def __str__(self) -> str:
        definition = self.definition
        what = definition.function or ("what it prints" if definition.shape == "output" else "its last expression")
        how = ""
        if definition.shape == "table":
            order = f"{'reversed ' * definition.reverse}{definition.table}"
            how = ", by {} from ({}, {})".format(order, *definition.start)
        elif definition.start:
            how = f", from {definition.start[0]} on"
        return f"{what} in {definition.program}, as the shape {definition.shape}{how}"


def readings_of(source: Source, base: Definition, data: list[str] | None, keywords: tuple[str, ...]) -> list[Reading]:
    """`base` has the program and the offset, and the shape or the function where the user has named them."""
    found = [
        reading
        for name, signature in source.functions.items()
        for reading in _of_function(base._replace(function=name), signature, keywords, source.has_streams)
    ]
    values = [*source.variables[-8:], *[None] * bool(source.last_value)]
    if base.function and base.function not in source.functions:
        values = [base.function]
    for name, shape in product(values, ("list", "constant")):
        definition = base._replace(function=name, shape=shape)
        is_usual = _is_usual(definition) if name else not source.functions and not source.has_output
        found.append(Reading(definition, is_usual, shape == "list" or "cons" in keywords, has_a_bound=shape == "list"))
    if source.has_output:
        script = base._replace(function=None, shape="output")
        found.append(Reading(script, is_usual=not source.functions, has_a_bound=not source.has_endless_loop))
    if base.function and base.shape:  # the user knows better than the signature
        found += _tables(Reading(base, True)) if base.shape == "table" else [Reading(base, True)]
    possible = (
        each
        for each in found
        if base.shape in (None, each.definition.shape)
        and base.function in (None, each.definition.function)
        and (base.shape or data is None or _could_give(str(each.definition.shape), data))
    )
    unique: dict[Definition, Reading] = {}
    for each in possible:
        unique.setdefault(each.definition, each)
    return sorted(unique.values(), key=lambda each: (not each.is_usual, PREFERENCE.index(str(each.definition.shape))))


def _of_function(base: Definition, signature: Signature, keywords: tuple[str, ...], streams: bool) -> Iterator[Reading]:
    def reading(shape: str, is_likely: bool = True) -> Reading:
        definition = base._replace(shape=shape)
        return Reading(definition, _is_usual(definition), is_likely or _is_usual(definition))

    is_table = bool({"tabl", "tabf"} & set(keywords))
    if signature.required == 0 and streams:
        yield reading("stream")
    if signature.accepted == 0 and not signature.yields:
        yield from (reading("list", not streams), reading("output"), reading("constant", "cons" in keywords))
    # gp takes a missing argument for 0, and people use further parameters as local variables.
    if signature.accepted and (signature.required <= 1 or not streams):
        is_plain = signature.required <= 1
        shapes = ("list",) if signature.yields else ("term", "test", "list")
        for each in (reading(shape, is_plain) for shape in shapes):
            yield each._replace(is_usual=each.is_usual and is_plain)
        if is_plain:
            row = reading("row", is_table)
            table = "rows" if "tabl" in keywords else None
            for start in dict.fromkeys((base.offset, 0, 1)):
                definition = row.definition._replace(table=table, start=(start,) * (start != base.offset))
                yield row._replace(definition=definition, is_likely=row.is_likely and start == base.offset)
    if signature.required <= 2 <= signature.accepted and not signature.yields:
        table_reading = reading("table", is_table)
        yield from _tables(table_reading._replace(is_usual=table_reading.is_usual and signature.required == 2))


def _tables(reading: Reading) -> Iterator[Reading]:
    base = reading.definition
    orders = ["rows", "antidiagonals", "upward antidiagonals"]
    orders = [*orders[1:], "rows"] if base.function == "A" else orders
    firsts = list(dict.fromkeys((base.offset, 0, 1, 2)))
    for reverse, order, row, column in product((False, True), orders, firsts, firsts):
        if order == "rows" or not reverse:
            is_common = not reverse and (row == base.offset if order == "rows" else row < 2) and column < 2
            definition = base._replace(table=order, start=(row, column), reverse=reverse)
            yield Reading(definition, reading.is_usual, reading.is_likely and is_common)


def _is_usual(definition: Definition) -> bool:
    own = f"[Aa]_?0*{definition.id[1:].lstrip('0')}"
    pattern = _USUAL_NAMES.get(str(definition.shape), "").format(own)
    return bool(pattern and re.fullmatch(pattern, definition.function or ""))


def _could_give(shape: str, data: list[str]) -> bool:
    if shape == "test":
        return all(this < following for this, following in pairwise(map(from_text, data)))
    return shape != "constant" or all(len(term) == 1 for term in data)
