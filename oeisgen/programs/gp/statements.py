"""Cutting one of gp's lines into the statements that its author meant."""

import re
from collections.abc import Iterator

from .rewriting import PRINTING
from .syntax import NAME, calls_in, head_of, split, whole_call


def statements_in(code: str) -> Iterator[str]:
    """A function's body, and the scope of my(), run to the end of the line; other statements end at a semicolon."""
    parts = [part for part in split(code, ";") if part]
    while parts:
        call = whole_call(parts[0])
        # (a(n)=...), and apply(a(n)=..., [1..20]) with its demo around it
        if call and call.name in ("", "apply", "select") and (inner := head_of(call.arguments[0])):
            yield from statements_in(call.arguments[0])
            parts[:1] = [str(call._replace(arguments=[inner.name, *call.arguments[1:]]))] if call.name else []
            continue
        head, length = head_of(parts[0]), 1
        if head:
            length = _body_length(parts, head.name)
        elif call and call.name in ("my", "local"):
            length = len(parts)
        statement, parts = ";".join(parts[:length]), parts[length:]
        yield f"a={statement}" if re.match(rf"(?:{NAME}|\([\w,]*\))->", statement) else statement


def _body_length(parts: list[str], function: str) -> int:
    """How many parts come before another definition or a demo of the function. Neither is meant to be in its body."""
    for length, part in enumerate(parts[1:], 1):
        if (head := head_of(part)) and part.startswith(f"{head.name}("):
            return length
        if next(calls_in(part, function), None):
            prints = re.match(r"for\w*\(", part) and next(calls_in(part, PRINTING), None)
            # In the body, a loop of fixed length with no way round it would recurse without end.
            is_fixed = re.match(r"for\(\w+=[0-9]+,[0-9]+,|vector\([0-9]+,", part)
            if prints or (is_fixed and not re.search(r"\b(?:return|if)\b|[&|]", ";".join(parts[: length + 1]))):
                return length - bool(length > 1 and re.fullmatch(rf"{NAME}=(?:\[\]|List\(\))", parts[length - 1]))
    return len(parts)
