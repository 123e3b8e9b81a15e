"""A gp program as it stands in an entry."""

import re
from collections.abc import Iterator
from pathlib import Path

from oeisgen.generators.children.session import NOTHING, Language
from oeisgen.generators.source import SORTED_LIST, Handling, Signature, Source, Statement, fixed_bound, is_a_cutoff
from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

from .language import Gp
from .real_numbers import uses_real_numbers
from .rewriting import PRINTING, WRITING, failing_search, rewritten, with_exact_rounding
from .syntax import NAME, calls_in, lines_of, split, whole_call, with_strings

_ASSIGNED = re.compile(
    rf"(?<![\w.'])({NAME})(?:\[[^=;]*?\])*(?:(?:[-+*/\\%]|\\/|<<|>>)?=(?!=)|\+\+|--)"
    rf"|(?:(?:list(?:put|insert|pop|sort)|map(?:put|delete))\(~?|[(,][~&])({NAME})"
)
_COUNTER = re.compile(rf"\b(?:(?:par)?(?:for|sum|prod)\w*|solve|intnum)\(({NAME})=")
_LOOPING = re.compile(r"\b(?:(?:par)?for\w*|while|until|vector|select|apply|Vec)\((?!\w+=[0-5],[0-5],)|<-")
_BINDERS = {
    "vector": [1],
    "vectorv": [1],
    "vectorsmall": [1],
    "matrix": [2, 3],
    "fordiv": [1],
    "sumdiv": [1],
    "foreach": [1],
}
_SETTINGS = ("default", "setrand", "install", "read", "alias", "addprimes", "export", "exportall")


class GpSource(Source):
    def __init__(self, text: str, path: Path) -> None:
        self._path = path
        lines, self._strings = lines_of(text)
        statements = [_statement(code, line.number) for line in lines for code in _statements_in(line.code)]
        writes = any(next(calls_in(line.code, WRITING), None) for line in lines)
        super().__init__(statements, writes, any(re.search(r"b[0-9]+\.txt", each) for each in self._strings))

        self.fills_a_vector = any(re.search(r"\w\[[^=]*\](?:[-+]?=(?!=)|\+\+)", line.code) for line in lines)
        self.has_endless_loop = any(re.search(r"\boo\b|forprime\([^,]*,,|while\(1,", line.code) for line in lines)

    def language(self, definition: Definition, handling: Handling) -> Language:
        if definition.shape == "stream":
            raise definition.mistake("shape", "gp has no streams; a loop that prints has the shape output")
        reads_prints = definition.shape in ("list", "output")
        is_inexact = self.uses_real_numbers(definition)

        def prepared(statement: Statement) -> tuple[int, str]:
            spares_files = self._spares_files(definition, handling) or not statement.defines
            code = rewritten(statement.code, self._strings, reads_prints and self._writes_terms, spares_files)
            code = with_exact_rounding(code) if is_inexact else code
            if definition.shape == "constant" and statement.is_value and (call := whole_call(code)):
                code = call.arguments[0] if call.name in ("print", "print1") else code
            return statement.line, with_strings(code, self._strings)

        return Gp(definition, self._path, list(map(prepared, self.used_by(definition))), handling)

    def uses_real_numbers(self, definition: Definition) -> bool:
        return uses_real_numbers(self._code(definition), set(self.functions))

    def cautions(self, definition: Definition) -> list[str]:
        code, is_constant = self._code(definition), definition.shape == "constant"
        cautions = []
        takes_digits = "/" in code and re.search(r"\b10\^", code)  # of an exact sum that stands for a constant
        if is_constant or takes_digits or self.uses_real_numbers(definition):
            functions = [each for each in self.statements if each.defines]
            varying = _counters(code).union(*(_local_names(each.code) | each.changes for each in functions))
            bounded = (with_strings(each, self._strings) for each in _fixed_bounds(code, is_constant, varying))
            cautions += [fixed_bound(excerpt(each, 60)) for each in bounded][:1]
            cautions += [
                f"the decimal {excerpt(literal)} has only so many digits at any precision, so later terms may be wrong"
                for literal in re.findall(r"(?<![\w.])[0-9]*\.[0-9]{6,}", code)[:1]
            ]
        cautions = cautions or self._cut_off_loops(definition, _silent_bounds)
        cautions += self._passed_over(definition)
        is_fixed = definition.shape in ("list", "output") and not self.takes_a_bound(definition)
        outermost = [each.code for each in self.used_by(definition) if each.defines in ("", definition.function)]
        if is_fixed and re.search(r"\b(?:Set|vecsort|listsort)\((?!digits|Vec|binary)", ";".join(outermost)):
            cautions.append(SORTED_LIST)
        return cautions

    def _code(self, definition: Definition) -> str:
        return ";".join(each.code for each in self.used_by(definition))


def _fixed_bounds(code: str, is_constant: bool, varying: set[str]) -> Iterator[str]:
    """The sums and products that stand for a real constant, and end at a bound that the precision does not move."""
    loops = r"sum|prod|prodeuler" + r"|for\w*|vector|while|until" * is_constant
    for call in calls_in(code, loops):
        counts = call.name not in ("vector", "while", "until")
        bound = call.arguments[1] if counts and len(call.arguments) > 1 else call.arguments[0]
        outside = set(re.findall(NAME, str(call))) - _local_names(str(call))
        if not re.search(r"prec", bound) and (is_constant or not outside & varying):
            yield f"{call.name}({','.join(call.arguments[: 1 + counts])},...)"
    for call in calls_in(code, "intnum"):
        if any(map(is_a_cutoff, call.arguments[1:2])):
            yield f"intnum({','.join(call.arguments[:2])},...)"


def _silent_bounds(code: str, nothing_fails: bool) -> Iterator[str]:
    """The upper bounds of the loops, but for searches that fail when they pass theirs."""
    for call in calls_in(code, r"(?:par)?(?:for(?:prime|step|composite)?|sum|prod)|while"):
        if not (nothing_fails and code.startswith(f";{NOTHING}", call.end)):
            is_counted = call.name != "while"
            yield from call.arguments[1:2] if is_counted else re.findall(r"(?<!<)<=?([^&|<]+)", call.arguments[0])


def _statements_in(code: str) -> Iterator[str]:
    """A function's body, and the scope of my(), run to the end of the line; other statements end at a semicolon."""
    parts = [part for part in split(code, ";") if part]
    while parts:
        call = whole_call(parts[0])
        # (a(n)=...), and apply(a(n)=..., [1..20]) with its demo around it
        if call and call.name in ("", "apply", "select") and (inner := _head(call.arguments[0])):
            yield from _statements_in(call.arguments[0])
            parts[:1] = [str(call._replace(arguments=[inner[0], *call.arguments[1:]]))] if call.name else []
            continue
        head, length = _head(parts[0]), 1
        if head:
            length = _body_length(parts, head[0])
        elif call and call.name in ("my", "local"):
            length = len(parts)
        statement, parts = ";".join(parts[:length]), parts[length:]
        yield f"a={statement}" if re.match(rf"(?:{NAME}|\([\w,]*\))->", statement) else statement


def _body_length(parts: list[str], function: str) -> int:
    """How many parts come before another definition or a demo of the function. Neither is meant to be in its body."""
    for length, part in enumerate(parts[1:], 1):
        if (head := _head(part)) and part.startswith(f"{head[0]}("):
            return length
        if next(calls_in(part, function), None):
            prints = re.match(r"for\w*\(", part) and next(calls_in(part, PRINTING), None)
            # In the body, a loop of fixed length with no way round it would recurse without end.
            is_fixed = re.match(r"for\(\w+=[0-9]+,[0-9]+,|vector\([0-9]+,", part)
            if prints or (is_fixed and not re.search(r"\b(?:return|if)\b|[&|]", ";".join(parts[: length + 1]))):
                return length - bool(length > 1 and re.fullmatch(rf"{NAME}=(?:\[\]|List\(\))", parts[length - 1]))
    return len(parts)


def _head(code: str) -> tuple[str, list[str], int] | None:
    """The name and parameters of the function that the code defines, and where its body starts."""
    if closure := re.match(rf"({NAME})=(?:({NAME})|\(([^()]*)\))->", code):
        return closure[1], [each for each in split(closure[2] or closure[3], ",") if each], closure.end()
    call = next(calls_in(code), None)
    if call and call.start == 0 and re.match("=(?!=)", code[call.end :]):
        return call.name, [each for each in call.arguments if each], call.end + 1
    return None


def _statement(code: str, line: int) -> Statement:
    head = _head(code)
    names = set(re.findall(rf"(?<![\w.]){NAME}", code))
    local = _local_names(code)
    changes = {plain or passed for plain, passed in _ASSIGNED.findall(code)}
    changes |= {name for each in re.findall(r"(?<![\w\]])\[([\w,]+)\]=(?!=)", code) for name in each.split(",")}
    # A counter's name may stand for a global variable elsewhere in the statement, so it still counts as read.
    reads = frozenset(names - (local - _counters(code)) if head else names - local)
    prints = next(calls_in(code, PRINTING), None) is not None
    statement = Statement(code, line, reads=reads, prints=prints, loops=bool(_LOOPING.search(code)))
    if head:
        name, parameters, body = head
        required = next((i for i, each in enumerate(parameters) if "=" in each), len(parameters))
        code = code[:body] + failing_search(code[body:])
        signature = Signature(required, len(parameters))
        return statement._replace(
            code=code, defines=name, signature=signature, changes=frozenset(changes - local - {name})
        )
    last = split(code, ";")[-1]
    call = whole_call(last)
    is_setting = bool(call and call.name in _SETTINGS and last == code) or bool(re.match(rf"{NAME}\.{NAME}=", code))
    is_action = re.match(rf"(?:(?:par)?for\w*|while|until|allocatemem|addhelp|list\w+|map\w+|{WRITING})\(|quit\b", last)
    is_value = not (is_setting or is_action or _ASSIGNED.match(last))
    copy = re.fullmatch(f"{NAME}=({NAME})", code)
    changes = set() if call and re.fullmatch(PRINTING, call.name) and last == code else changes - local
    return statement._replace(
        is_setting=is_setting, is_value=is_value, changes=frozenset(changes), copies=copy[1] if copy else ""
    )


def _counters(code: str) -> set[str]:
    bound = (
        call.arguments[place]
        for call in calls_in(code, "|".join(_BINDERS))
        for place in _BINDERS[call.name]
        if place < len(call.arguments) - 1
    )
    return {*_COUNTER.findall(code), *bound, *re.findall(rf"({NAME})(?:->|<-)", code)}


def _local_names(code: str) -> set[str]:
    """Parameters, counters, and what my() and local() declare."""
    declared = [each for part in split(code, ";") if (head := _head(part)) for each in head[1]]
    declared += [each for call in calls_in(code, "my|local") for each in call.arguments]
    return _counters(code) | {name for each in declared for name in re.findall(NAME, each.partition("=")[0])}
