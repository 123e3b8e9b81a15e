"""A sequences.toml, checked and read into definitions."""

import re
import tomllib
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from oeisgen.errors import InputError
from oeisgen.support.digits import to_text
from oeisgen.support.files import encoding_of
from oeisgen.support.notation import find_a_number
from oeisgen.support.text import excerpt

from .definition import (
    GENERATOR_KEYS,
    LONGEST_BOUND,
    PROGRAM_KEYS,
    SHAPES,
    TABLE_ORDERS,
    Definition,
    Erratum,
    mistake_in,
)


def read_definitions(file: Path, content: bytes | None = None) -> dict[str, Definition]:
    """The file's tables, or those that it would have with this content."""
    try:
        content = file.read_bytes() if content is None else content
        tables = _parse(content.decode(encoding_of(content)))
    except OSError as error:
        raise InputError(f"cannot read {file}: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        assert content
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{file}:{line}: this is not UTF-8 or UTF-16 text; save the file as UTF-8.") from error
    except (ValueError, RecursionError) as error:
        assert content
        place = _place_of(str(error), content.decode(encoding_of(content)))
        raise InputError(f"{file}: {place}not valid TOML: {error}.") from error

    definitions: dict[str, Definition] = {}
    for title, table in tables.items():
        a_number = find_a_number(title)
        if a_number is None or not isinstance(table, dict):
            raise InputError(f"{file}: {excerpt(title)} is not a table named by an A-number, like [A000045].")
        if a_number in definitions:
            raise InputError(f"{file}: [{title}] is a second table for {a_number}; remove one.")
        definitions[a_number] = _definition(file.absolute(), a_number, table)
    return definitions


# In the project's checkout the folder's file and the shipped one are the same text.
_parse = cache(tomllib.loads)


def _place_of(message: str, text: str) -> str:
    """The table and key of the line that a TOML error points at, as far as they can be told."""
    line = re.search(r"at line (\d+)", message)
    lines = text.rstrip().split("\n")[: int(line[1]) if line else None]
    tables = re.findall(r"(?m)^\s*(\[\w+\])", "\n".join(lines))
    key = re.match(r"\s*(\w+)\s*=", lines[-1])
    return f"{tables[-1]}{' ' + key[1] if key else ''}: " if tables else ""


def _is_integer(value: Any) -> bool:
    return type(value) is int and abs(value) < 1 << 62


def _is_function(value: Any) -> bool:
    return (
        isinstance(value, str)
        and value.count(":") == 1
        and all(name.isidentifier() for name in value.replace(":", ".").split("."))
    )


def _is_command(value: Any) -> bool:
    words = value if isinstance(value, list) else []
    return bool(words) and all(isinstance(word, str) and "\0" not in word for word in words)


def _is_program(value: Any) -> bool:
    return isinstance(value, str) and "\0" not in value and bool(value)


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and bool(value.strip())


def _are_texts(value: Any) -> bool:
    return _is_text(value) or (isinstance(value, list) and all(map(_is_text, value)))


def _are_short_texts(value: Any) -> bool:
    return _are_texts(value) and all(len(text) <= LONGEST_BOUND for text in ([value] if _is_text(value) else value))


def _is_start(value: Any) -> bool:
    return _is_integer(value) or (isinstance(value, list) and len(value) == 2 and all(map(_is_integer, value)))


def _is_erratum(value: Any) -> bool:
    if not isinstance(value, dict) or not value.keys() <= set(Erratum._fields):
        return False
    terms = [value[key] for key in ("published", "computed") if key in value]
    return (
        _is_integer(value.get("n"))
        and value.get("against", "data") in ("data", "bfile")
        and bool(terms)
        and all(type(term) is int or re.fullmatch("0|-?[1-9][0-9]*", str(term)) for term in terms)
    )


_KEYS: dict[str, tuple[Callable[[Any], bool], str]] = {
    "name": (lambda value: isinstance(value, str), "text in quotes"),
    "offset": (_is_integer, "an integer"),
    "last": (_is_integer, "an integer"),
    "end": (_is_integer, "an integer"),
    "term": (_is_function, 'a function written as "module:function"'),
    "terms": (_is_function, 'a function written as "module:function"'),
    "command": (_is_command, 'a list of words like ["gp", "-q", "primes.gp"]'),
    "program": (_is_program, 'the name of a .gp, .py or .wl file, like "mine.gp"'),
    "shape": (lambda value: value in SHAPES, f"one of {', '.join(SHAPES)}, in quotes"),
    "function": (lambda value: isinstance(value, str) and value.isidentifier(), 'a name in the program, like "a"'),
    "start": (_is_start, "an integer, or for a table a pair like [1, 0]"),
    "candidates": (lambda value: value == "primes", '"primes"; for numbers that go up by a fixed step, use step'),
    "step": (lambda value: _is_integer(value) and value > 0, "an integer above 0"),
    "reverse": (lambda value: isinstance(value, bool), "true or false"),
    "defined_by": (_is_text, "the start of one of the program's definitions, in quotes"),
    "demo": (_is_text, "the start of one of the program's statements, in quotes"),
    "skip": (_are_texts, 'a list of the starts of statements, like ["plt.show()"]'),
    "bound": (_are_short_texts, 'a short text of the program that ends in a number, like "N=30", or a list of such'),
    "fixed": (_are_short_texts, 'a list of short texts of the program that end in a number, like ["n < 1000"]'),
    "checked": (_is_integer, "an integer"),
    "table": (lambda value: value in TABLE_ORDERS, " or ".join(f'"{order}"' for order in TABLE_ORDERS)),
    "errata": (
        lambda value: isinstance(value, list) and all(map(_is_erratum, value)),
        "a list like [{ n = 4, published = 0, computed = 1 }]",
    ),
    "second": (
        lambda value: isinstance(value, list) and all(isinstance(each, dict) for each in value),
        "tables of their own, each headed like [[A000045.second]]",
    ),
}


def _definition(file: Path, a_number: str, table: dict[str, Any]) -> Definition:
    for key, value in table.items():
        if key not in _KEYS:
            from difflib import get_close_matches

            close = get_close_matches(key.lower(), _KEYS, 1)
            hint = f"did you mean {close[0]}" if close else f"the keys are {', '.join(_KEYS)}"
            raise mistake_in(file, a_number, key, f"no such key; {hint}")
        is_valid, expected = _KEYS[key]
        if not is_valid(value):
            raise mistake_in(file, a_number, key, f"must be {expected}")
    if "offset" not in table:
        raise mistake_in(file, a_number, "offset", "missing; give the index of the first term, as in the entry")
    if ("command" in table) + ("program" in table) + ("term" in table or "terms" in table) != 1:
        raise mistake_in(
            file, a_number, "term, terms, command", "give a function, a command or a program, and just one"
        )
    for key, problem in _program_mistakes(table):
        raise mistake_in(file, a_number, key, problem)
    for key in ("last", "end"):
        if table.get(key, table["offset"]) < table["offset"]:
            raise mistake_in(file, a_number, key, "is below the offset")
    errata = tuple(_erratum(fields) for fields in table.get("errata", ()))
    tuples = {
        key: tuple(value) if isinstance(value, list) else (value,)
        for key, value in table.items()
        if key in ("command", "start", "skip", "bound", "fixed")
    }
    second = tuple(_second(file, a_number, table, keys) for keys in table.get("second", ()))
    return Definition(a_number, file, **table | tuples | {"errata": errata, "second": second})


def _second(file: Path, a_number: str, first: dict[str, Any], keys: dict[str, Any]) -> Definition:
    """It says how the terms are computed. What the sequence is, it takes from the first."""
    title = f"[{a_number}.second]"
    for key in sorted(keys.keys() & _KEYS.keys() - set(GENERATOR_KEYS)):
        raise mistake_in(file, title, key, f"belongs under [{a_number}], above the second generators")
    shared = {key: first[key] for key in ("offset", "end", "table") if key in first}
    return _definition(file, title, shared | keys)._replace(id=a_number)


def _program_mistakes(table: dict[str, Any]) -> Iterator[tuple[str, str]]:
    shape = table.get("shape")
    if "program" not in table:
        yield from ((key, "goes only with the key program") for key in PROGRAM_KEYS if key in table and key != "bound")
        if "bound" in table and "command" not in table:
            yield "bound", "goes only with the key program or command"
    elif shape is None:
        yield "shape", "missing; `oeisgen add` finds it for you"
    elif "function" not in table and shape not in ("list", "constant", "output"):
        yield "function", f"missing; name the program's function for the shape {shape}"
    elif shape == "table" and "table" not in table:
        yield "table", "missing; say whether the cells are read by rows or by antidiagonals"
    elif "defined_by" in table and "function" not in table:
        yield "defined_by", "goes only with the key function"
    elif "reverse" in table and shape != "table":
        yield "reverse", "goes only with the shape table"
    elif (asked := [key for key in ("candidates", "step") if key in table]) and (shape != "test" or asked[1:]):
        yield asked[-1], "goes only with the shape test, which takes candidates or step, and not both"
    elif "start" in table and shape not in (("table",) if isinstance(table["start"], list) else ("test", "row")):
        yield "start", "must be an integer for the shape test or row, or a pair for table"


def _erratum(fields: dict[str, Any]) -> Erratum:
    published, computed = (
        to_text(term) if isinstance(term := fields.get(key), int) else term for key in ("published", "computed")
    )
    return Erratum(fields["n"], published, computed, fields.get("against", "data"))
