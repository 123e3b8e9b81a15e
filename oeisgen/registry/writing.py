"""Putting a generator's table into a sequences.toml, and leaving the rest of the file as it is."""

import codecs
import re
from typing import Any

from oeisgen.errors import InputError
from oeisgen.support.files import encoding_of, write_atomically
from oeisgen.support.notation import find_a_number

from .definition import GENERATOR_KEYS, Definition
from .reading import read_definitions


def _keys_of(definition: Definition) -> dict[str, Any]:
    """Those that say how the terms are computed."""
    keys: dict[str, Any] = {}
    for key in GENERATOR_KEYS:
        value = getattr(definition, key)
        if isinstance(value, tuple) and (value or key == "skip"):
            keys[key] = value[0] if len(value) == 1 and key in ("start", "bound") else list(value)
        elif value or type(value) is int:
            keys[key] = value
    return keys


def _other_keys_of(definition: Definition) -> dict[str, Any]:
    """A shipped sequence that gets a second generator brings these along."""
    errata = [{key: value for key, value in each._asdict().items() if value is not None} for each in definition.errata]
    keys = {"name": definition.name or None, "last": definition.last, "errata": errata or None}
    return {key: value for key, value in keys.items() if value is not None}


def write_table(definition: Definition) -> None:
    """A table that is there already keeps its other keys, such as `name` and `errata`."""
    import tomlkit

    file = definition.file
    content = file.read_bytes() if file.exists() else b""
    encoding = "utf-16-be" if content.startswith(codecs.BOM_UTF16_BE) else encoding_of(content)
    text = content.decode(encoding)
    mark = "\ufeff" * text.startswith("\ufeff")
    document = tomlkit.parse(text.removeprefix(mark))
    wanted = {"offset": definition.offset, **_keys_of(definition)}
    wanted |= {} if definition.end is None else {"end": definition.end}
    old = read_definitions(file, content).get(definition.id)
    kept = [each for each in (old.second if old else ()) if each in definition.second]
    if title := next((title for title in document if find_a_number(title) == definition.id), None):
        table: Any = document[title]
        for key in set(GENERATOR_KEYS) - set(wanted):
            table.pop(key, None)
        for place, each in reversed(list(enumerate(old.second if old else ()))):
            if each not in kept:
                del table["second"][place]
        if not kept:
            table.pop("second", None)
        # tomlkit would put new keys below the comments that belong to the next table, so they go under the title.
        heading = re.compile(rf"""(?m)^[ \t]*\[\s*["']?{re.escape(title)}["']?\s*\].*\n""")
        new = {key: value for key, value in wanted.items() if key not in table and heading.search(text)}
        table.update(
            {key: value for key, value in wanted.items() if _differs(table.get(key), value) and key not in new}
        )
        text = mark + heading.sub(lambda line: line[0] + tomlkit.dumps(new), tomlkit.dumps(document), count=1)
    else:
        text = _followed_by(text, tomlkit.dumps({definition.id: wanted | _other_keys_of(definition)}))
    for each in (each for each in definition.second if each not in kept):
        text = _followed_by(text, f"[[{title or definition.id}.second]]\n{tomlkit.dumps(_keys_of(each))}")
    if b"\r" in content and "\r\n" in text:
        text = text.replace("\r\n", "\n").replace("\n", "\r\n")
    try:
        content = text.encode(encoding)
    except UnicodeError:
        raise InputError(f"the name {definition.label} cannot be written in {file.name}; rename the file.") from None
    read_definitions(file, content)  # it is not written unless it can be read
    write_atomically(file, [content])


def _differs(written: Any, value: Any) -> bool:
    return bool(written != value and [written] != value and written != [value])


def _followed_by(text: str, table: str) -> str:
    gap = "" if not text.strip() else "\n" if text.endswith("\n") else "\n\n"
    return text + gap + table
