"""sequences.toml, read into definitions. Nothing here runs or imports a generator."""

import re
import tomllib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from oeisgen.digits import to_text
from oeisgen.errors import InputError, NoSuchTermError
from oeisgen.files import encoding_of
from oeisgen.notation import find_a_number, parse_a_number
from oeisgen.text import excerpt

FILE_NAME = "sequences.toml"
USUAL_LAST = 10000
SHAPES = ("rows", "antidiagonals", "upward antidiagonals")


class Erratum(NamedTuple):
    """A known fault of the entry. A missing term has no `published`, an extra one no `computed`."""

    n: int
    published: str | None
    computed: str | None
    against: str = "data"


class Definition(NamedTuple):
    """One table of a sequences.toml."""

    id: str
    file: Path
    offset: int
    name: str = ""
    last: int | None = None
    end: int | None = None
    term: str | None = None
    terms: str | None = None
    command: tuple[str, ...] = ()
    table: str | None = None
    errata: tuple[Erratum, ...] = ()

    @property
    def shipped(self) -> bool:
        """Whether the generator is oeisgen's own, and so known to be cheap and well behaved."""
        functions = filter(None, (self.term, self.terms))
        return not self.command and all(function.startswith("oeisgen.") for function in functions)

    @property
    def default_last(self) -> int:
        if self.last is not None:
            return self.last
        return self.end if self.end is not None else max(self.offset, 0) + USUAL_LAST - (self.offset > 0)

    def require_index(self, n: int) -> None:
        if n < self.offset:
            raise NoSuchTermError(f"{self.id} starts at n = {self.offset}, so it has no a({to_text(n)}).")

    def last_index(self, asked: int | None) -> int:
        """The `--n` that was asked for, or the default."""
        last = self.default_last if asked is None else asked
        self.require_index(last)
        return last

    def mistake(self, key: str, problem: str) -> InputError:
        return _mistake(self.file, self.id, key, problem)


class Registry:
    """The shipped sequences, and over them those of a folder's own sequences.toml."""

    def __init__(self, folder: Path = Path()) -> None:
        # An installed package holds the file; a checkout has it one level up.
        package = Path(__file__).parent
        shipped = _read(package / FILE_NAME if (package / FILE_NAME).exists() else package.parent / FILE_NAME)
        self._own = _read(folder / FILE_NAME) if (folder / FILE_NAME).exists() else None
        self.definitions = dict(sorted((shipped | (self._own or {})).items()))

    def get(self, text: str) -> Definition:
        a_number = parse_a_number(text)
        if a_number not in self.definitions:
            raise InputError(
                f"{a_number} has no generator. `oeisgen list` shows those that have one; "
                f"add yours to a {FILE_NAME} in this folder."
            )
        return self.definitions[a_number]

    def all(self) -> list[Definition]:
        """What `--all` means: the folder's own sequences if it has a file, else the shipped ones."""
        if self._own == {}:
            raise InputError(f"the {FILE_NAME} in this folder has no sequences, so --all selects nothing.")
        return [self.definitions[a_number] for a_number in sorted(self._own or self.definitions)]


def _read(file: Path) -> dict[str, Definition]:
    try:
        content = file.read_bytes()
        tables = _parse(content.decode(encoding_of(content)))
    except OSError as error:
        raise InputError(f"cannot read {file}: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{file}:{line}: this is not UTF-8 or UTF-16 text; save the file as UTF-8.") from error
    except (ValueError, RecursionError) as error:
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


def _mistake(file: Path, a_number: str, key: str, problem: str) -> InputError:
    return InputError(f"{file.name}: [{a_number}] {key}: {problem}.")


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
    "table": (lambda value: value in SHAPES, " or ".join(f'"{shape}"' for shape in SHAPES)),
    "errata": (
        lambda value: isinstance(value, list) and all(map(_is_erratum, value)),
        "a list like [{ n = 4, published = 0, computed = 1 }]",
    ),
}


def _definition(file: Path, a_number: str, table: dict[str, Any]) -> Definition:
    for key, value in table.items():
        if key not in _KEYS:
            from difflib import get_close_matches

            close = get_close_matches(key.lower(), _KEYS, 1)
            hint = f"did you mean {close[0]}" if close else f"the keys are {', '.join(_KEYS)}"
            raise _mistake(file, a_number, key, f"no such key; {hint}")
        is_valid, expected = _KEYS[key]
        if not is_valid(value):
            raise _mistake(file, a_number, key, f"must be {expected}")
    if "offset" not in table:
        raise _mistake(file, a_number, "offset", "missing; give the index of the first term, as in the entry")
    if ("command" in table) == ("term" in table or "terms" in table):
        raise _mistake(file, a_number, "term, terms, command", "give either a function or a command")
    for key in ("last", "end"):
        if table.get(key, table["offset"]) < table["offset"]:
            raise _mistake(file, a_number, key, "is below the offset")
    errata = tuple(_erratum(fields) for fields in table.get("errata", ()))
    return Definition(a_number, file, **table | {"command": tuple(table.get("command", ())), "errata": errata})


def _erratum(fields: dict[str, Any]) -> Erratum:
    published, computed = (
        to_text(term) if isinstance(term := fields.get(key), int) else term for key in ("published", "computed")
    )
    return Erratum(fields["n"], published, computed, fields.get("against", "data"))
