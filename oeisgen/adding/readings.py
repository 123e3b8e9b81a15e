"""The ways in which a program might be meant."""

import re
from collections.abc import Iterator
from enum import IntEnum
from itertools import pairwise, product
from typing import NamedTuple

from oeisgen.errors import InputError, RefusedError
from oeisgen.programs.route import key_of
from oeisgen.programs.text import ProgramText, Signature
from oeisgen.registry import Definition
from oeisgen.support.digits import from_text

# Where nothing else tells them apart, an earlier shape is the better one: it can be resumed and shared out.
_USUAL_NAMES = {
    "term": "a|{0}",
    "table": "T|A|t|a|{0}_?T?",
    "row": "(?:{0}|T)?_?row",
    "stream": r"(?:a|{0}|\w+_)?_?gen|{0}",
    "test": "is_?(?:ok|{0})?|ok|isOK|{0}_?(?:is)?ok",
    "list": "(?:a|{0})?_?(?:first|up_?ton?|list|lista|seq|vec|vector)",
    "output": "main",
}
_IN_WORDS = {
    "term": "the function {}, which gives a(n)",
    "table": "the table {}",
    "row": "the function {}, which gives a row",
    "stream": "the function {}, which yields the terms",
    "test": "the numbers that pass the test {}",
    "list": "the function {}, which lists the terms up to a bound",
    "variable": "the list {}",
    "constant": "the digits of {}",
    "output": "what the function {} prints",
}
PREFERENCE = ("term", "table", "row", "stream", "test", "list", "constant", "output")
_A_NUMBER = re.compile("[Aa][0-9]{6}")
_MOST_ALIKE = 6  # variables, bare expressions, printed lists or demos that are tried
_MOST_LISTS = 20  # where the program is run whole


class Standing(IntEnum):
    """How plainly the author points at a reading."""

    SHOWN_AND_NAMED = 0
    SHOWN = 1  # a demo prints what the function gives
    NAMED = 2  # it has a usual name
    PRINTED = 3  # it is what the program itself shows
    OTHER_CANDIDATES = 4  # a test that its demo asks only about some numbers, which no key can say
    CALLED = 5
    HELPER = 6


class Reading(NamedTuple):
    definition: Definition
    source: ProgramText | None = None  # a command has none
    standing: Standing = Standing.PRINTED
    is_usual: bool = True  # its name says that it has this shape
    is_likely: bool = True  # the others are tried only if no likely one fits

    @property
    def is_named(self) -> bool:
        return self.standing in (Standing.SHOWN_AND_NAMED, Standing.NAMED)

    @property
    def has_its_a_number(self) -> bool:
        return bool(
            re.search(rf"[Aa]_?0*{self.definition.id[1:].lstrip('0')}(?![0-9])", self.definition.function or "")
        )

    def overrules(self, other: "Reading") -> bool:
        """Whether its author points at it so much more plainly that the user need not be asked."""
        return self.standing < other.standing and (self.standing, other.standing) != (Standing.SHOWN, Standing.NAMED)

    @property
    def is_open_ended(self) -> bool:
        """Whether oeisgen asks for the terms, and does not just take those that the program offers."""
        is_called = bool(self.source and self.definition.function in self.source.functions)
        if self.definition.shape == "list" and self.source and is_called:
            return self.source.functions[str(self.definition.function)].accepted > 0
        return self.definition.shape not in ("list", "output")

    def __str__(self) -> str:
        definition = self.definition
        if not definition.program:
            return f"the command `{definition.label}`"
        what = self._what()
        if definition.defined_by:
            what += f", as `{definition.defined_by}` defines it"
        if definition.shape == "table":
            order = f"reversed {definition.table}" if definition.reverse else definition.table
            return "{}, read by {} from ({}, {})".format(what, order, *definition.start)
        return f"{what}, from {definition.start[0]} on" if definition.start else what

    def _what(self) -> str:
        name, program, shape, demo = (getattr(self.definition, key) for key in ("function", "program", "shape", "demo"))
        if name:
            words = _IN_WORDS[shape if shape != "list" or self.is_open_ended else "variable"]
            return words.format(f"{name} in {program}")
        if shape == "output":
            return f"what {program} prints" + (f" from `{demo}` on" if demo else "")
        kind = "list" if self.source and self.source.runs_whole else "value"
        value = f"the value of `{demo}` in {program}" if demo else f"the last {kind} in {program}"
        return f"the digits of {value}" if shape == "constant" else value


def readings_of(
    source: ProgramText, base: Definition, data: list[str] | None, keywords: tuple[str, ...]
) -> list[Reading]:
    """`base` has the program and the offset, and the shape or the function where the user has named them."""
    is_table = data is None or bool({"tabl", "tabf"} & set(keywords))
    if source.runs_whole:
        return [each for each in _of_a_whole_run(source, base) if base.shape in (None, each.definition.shape)]
    found = [*_of_functions(source, base, keywords, is_table), *_of_values(source, base, "cons" in keywords)]
    if base.function and base.shape:  # the user knows better than the signature
        asked = Reading(base, source, Standing.NAMED)
        found += _tables(asked) if base.shape == "table" else [asked]
    if any(each.has_its_a_number for each in found) and not base.function:  # a library, with other entries' functions
        found = [
            each for each in found if each.has_its_a_number or not _A_NUMBER.search(each.definition.function or "")
        ]
    unique: dict[Definition, Reading] = {}
    for each in found:
        shape = str(each.definition.shape)
        is_possible = base.shape == shape if base.shape else data is None or _could_give(shape, data)
        if is_possible and base.function in (None, each.definition.function):
            unique.setdefault(each.definition, each)
    return sorted(unique.values(), key=lambda each: (not each.is_usual, PREFERENCE.index(str(each.definition.shape))))


def _of_functions(
    source: ProgramText, base: Definition, keywords: tuple[str, ...], is_table: bool
) -> Iterator[Reading]:
    run = [step for step in source.steps if not step.defines]
    reached = source.reach(word for step in run for word in step.words)
    readings = [
        reading
        for definition, signature in _functions(source, base)
        for reading in _of_function(Reading(definition, source), signature, keywords, {*reached, base.function})
    ]
    named = {
        str(each.definition.function)
        for each in readings
        if each.is_usual and (is_table or each.definition.shape != "table")
    }
    standings = _standings(source, named, reached)
    for reading in readings:
        name = str(reading.definition.function)
        yield (reading := reading._replace(standing=standings.get(name, Standing.HELPER)))
        demos = [place for place, step in enumerate(source.steps) if step in run and name in step.words and step.prints]
        if reading.is_usual and demos:  # the first may be of another sequence, or come before the set-up
            keys = [key_of(source, place) for place in demos[:_MOST_ALIKE]]
            others = [
                *(reading.definition._replace(demo=key) for key in keys if keys[1:]),
                reading.definition._replace(skip=tuple(keys)),
            ]
            yield from (reading._replace(definition=each, is_likely=False) for each in others)


def _functions(source: ProgramText, base: Definition) -> Iterator[tuple[Definition, Signature]]:
    """Each definition of each. A variable may hold one too, as after `a = cache(f)` or `import totient as a`."""
    texts = [step.text for step in source.steps]
    assigned = [name for step in source.steps if not step.is_nested for name in step.assigns]
    held = [name for name in source.variables if any(re.search(rf"\b{name}\(", text) for text in texts)]
    held += [name for name in assigned if _has_usual_name(base, name, ("term", "test"))]
    held += [base.function] if base.function and base.function not in source.variables else []
    for name, signature in (dict.fromkeys(held, Signature(1, 1)) | source.functions).items():
        yield base._replace(function=name), signature
        for place in [place for place, step in enumerate(source.steps) if step.defines == name][:-1]:
            earlier = base._replace(function=name, defined_by=key_of(source, place))
            yield earlier, source.steps[place].signature or signature


def _standings(source: ProgramText, named: set[str], reached: set[str]) -> dict[str, Standing]:
    """Of the functions that are no mere helpers."""
    run = [step for step in source.steps if not step.defines]
    demos = [step for step in run if step.prints or (step.is_value and source.shows_values)]
    demos += [step for step in source.steps if step.defines in reached - named and step.prints and step.loops]
    called, shown = ({word for step in steps for word in step.words - {step.defines}} for steps in (run, demos))
    serving = source.reach(named)  # what a function with a usual name calls is its helper, even where it is shown
    return (
        dict.fromkeys(called - serving, Standing.CALLED)
        | dict.fromkeys(shown - serving, Standing.SHOWN)
        | {name: Standing.SHOWN_AND_NAMED if name in shown else Standing.NAMED for name in named}
    )


def _of_function(
    plain: Reading, signature: Signature, keywords: tuple[str, ...], called: set[str | None]
) -> Iterator[Reading]:
    base, streams = plain.definition, bool(plain.source and plain.source.has_streams)

    def reading(shape: str, is_likely: bool = True) -> Reading:
        is_usual = _has_usual_name(base, str(base.function), (shape,))
        return plain._replace(definition=base._replace(shape=shape), is_usual=is_usual, is_likely=is_likely or is_usual)

    is_table = bool({"tabl", "tabf"} & set(keywords))
    # A function of no arguments is there for what it does, which may be to clear the user's results.
    may_call_bare = base.function in called or _has_usual_name(base, str(base.function), PREFERENCE)
    if signature.required == 0 and streams and may_call_bare:
        yield reading("stream")
    if signature.accepted == 0 and not signature.yields and may_call_bare:
        yield from (reading("list", not streams), reading("constant", "cons" in keywords))
        yield reading("output")._replace(is_usual=False)
    # gp takes a missing argument for 0, and people use further parameters as local variables.
    if signature.accepted and (signature.required <= 1 or not streams):
        is_plain = signature.required <= 1
        shapes = (
            ["list"] if signature.yields else ["term", "list"] if base.function == "a" else ["term", "test", "list"]
        )
        for each in (reading(shape, is_plain) for shape in shapes):
            yield each._replace(is_usual=each.is_usual and is_plain)
        if is_plain:
            row = reading("row", is_table)
            table = "rows" if "tabl" in keywords else None
            for start in dict.fromkeys((base.offset, 0, 1)):
                definition = row.definition._replace(table=table, start=() if start == base.offset else (start,))
                yield row._replace(definition=definition, is_likely=row.is_likely and start == base.offset)
    if signature.required <= 2 <= signature.accepted and not signature.yields:
        table_reading = reading("table", is_table)
        yield from _tables(table_reading._replace(is_usual=table_reading.is_usual and signature.required == 2))


def _of_values(source: ProgramText, base: Definition, is_constant: bool) -> Iterator[Reading]:
    """Variables, bare expressions, and what the program prints."""

    def places(indices: list[int]) -> list[str]:
        return [key_of(source, place) for place in indices[:_MOST_ALIKE]]

    steps = list(enumerate(source.steps))
    printing = [place for place, step in steps if source.prints(step)]
    values = [place for place, step in steps if step.is_value]
    has_output = bool(printing) or source.writes_terms
    for shape in ("list", "constant"):
        plain = Reading(base._replace(shape=shape, function=None), source, is_likely=shape == "list" or is_constant)
        for name in [base.function] if base.function in source.variables else source.variables[-_MOST_ALIKE:]:
            is_usual = _has_usual_name(base, name, (shape,))
            standing = Standing.NAMED if is_usual or _has_usual_name(base, name, ("term",)) else Standing.HELPER
            yield plain._replace(
                definition=plain.definition._replace(function=name), standing=standing, is_usual=is_usual
            )
        if values:
            yield plain._replace(is_usual=not source.functions and not has_output)
        for demo in places([place for place in values[:-1] if place not in printing or is_constant]):
            yield plain._replace(definition=plain.definition._replace(demo=demo), is_usual=False)
    if has_output or any(step.is_import and not step.is_inert for step in source.steps):
        script = Reading(base._replace(function=None, shape="output"), source, is_usual=not source.functions)
        yield script
        for demo in places(printing[1:]):
            yield script._replace(definition=script.definition._replace(demo=demo), is_usual=False)


def _of_a_whole_run(source: ProgramText, base: Definition) -> Iterator[Reading]:
    """What it prints, and its last list. Then its other values: the last first, and a named one after the rest."""
    if base.function:
        raise InputError(f"{base.program} is run whole, so --function has no use; end the program with its list.")
    printing = [place for place, step in enumerate(source.steps) if source.prints(step)]
    values = [place for place, step in enumerate(source.steps) if step.is_value and not _is_a_setting(step.text)]
    if not (printing or values):
        raise RefusedError(f"{base.program} lists no terms. End it with a line like Table[a[n], {{n, 1, 40}}].")
    values.sort(key=lambda place: (bool(source.steps[place].assigns), -place))
    for shape, others in (("output", printing[1:]), ("list", values)):
        if printing if shape == "output" else values:
            yield Reading(base._replace(shape=shape), source)
        for place in others[:_MOST_LISTS]:
            yield Reading(base._replace(shape=shape, demo=key_of(source, place)), source, is_likely=False)


def _is_a_setting(text: str) -> bool:
    return bool(re.fullmatch(r"\w+ ?= ?[0-9^]+", text))


def _tables(reading: Reading) -> Iterator[Reading]:
    base = reading.definition
    orders = ["rows", "antidiagonals", "upward antidiagonals"]
    orders = [*orders[1:], "rows"] if base.function == "A" else orders
    firsts = list(dict.fromkeys((base.offset, 0, 1, 2)))
    for reverse, order, row, column in product((False, True), orders, firsts, firsts):
        if order == "rows" or not reverse:
            is_common = not reverse and (row == base.offset if order == "rows" else row < 2) and column < 2
            definition = base._replace(table=order, start=(row, column), reverse=reverse)
            yield reading._replace(definition=definition, is_likely=reading.is_likely and is_common)


def _has_usual_name(base: Definition, name: str, shapes: tuple[str, ...]) -> bool:
    own = f"[Aa]_?0*{base.id[1:].lstrip('0')}"
    return any(re.fullmatch(_USUAL_NAMES[shape].format(own), name) for shape in shapes if shape in _USUAL_NAMES)


def _could_give(shape: str, data: list[str]) -> bool:
    if shape == "test":
        # One fault in DATA should not hide the reading that would show it.
        return sum(this >= following for this, following in pairwise(map(from_text, data))) <= len(data) // 10
    return shape != "constant" or all(len(term) == 1 for term in data)
