"""Putting a program's table into a sequences.toml, and leaving the rest of the file as it is."""

import codecs
import re
from typing import Any

from oeisgen.errors import InputError
from oeisgen.support.files import encoding_of, write_atomically
from oeisgen.support.notation import find_a_number

from .definition import PROGRAM_KEYS, Definition
from .reading import read_definitions

_GENERATOR_KEYS = ("term", "terms", "command", "program", *PROGRAM_KEYS)


def table_of(definition: Definition) -> dict[str, Any]:
    keys = {key: getattr(definition, key) for key in ("program", "shape", "function", "table", "reverse")}
    start = list(definition.start) if len(definition.start) > 1 else next(iter(definition.start), None)
    numbers = {"start": start, "end": definition.end}
    return {
        "offset": definition.offset,
        **{key: value for key, value in keys.items() if value},
        **{key: value for key, value in numbers.items() if value is not None},
    }


def write_table(definition: Definition) -> None:
    """A table that is there already keeps its other keys, such as `name` and `errata`."""
    import tomlkit

    file = definition.file
    content = file.read_bytes() if file.exists() else b""
    encoding = "utf-16-be" if content.startswith(codecs.BOM_UTF16_BE) else encoding_of(content)
    text = content.decode(encoding)
    mark = "\ufeff" * text.startswith("\ufeff")
    document = tomlkit.parse(text.removeprefix(mark))
    wanted = table_of(definition)
    if title := next((title for title in document if find_a_number(title) == definition.id), None):
        table: Any = document[title]
        for key in set(_GENERATOR_KEYS) - set(wanted):
            table.pop(key, None)
        # tomlkit would put new keys below the comments that belong to the next table, so they go under the title.
        heading = re.compile(rf"""(?m)^[ \t]*\[\s*["']?{re.escape(title)}["']?\s*\].*\n""")
        new = {key: value for key, value in wanted.items() if key not in table and heading.search(text)}
        table.update({key: value for key, value in wanted.items() if table.get(key) != value and key not in new})
        text = mark + heading.sub(lambda line: line[0] + tomlkit.dumps(new), tomlkit.dumps(document), count=1)
    else:
        gap = "" if not text.strip() else "\n" if text.endswith("\n") else "\n\n"
        text += gap + tomlkit.dumps({definition.id: wanted})
    if b"\r" in content and "\r\n" in text:
        text = text.replace("\r\n", "\n").replace("\n", "\r\n")
    try:
        content = text.encode(encoding)
    except UnicodeError:
        raise InputError(f"the name {definition.program} cannot be written in {file.name}; rename the file.") from None
    read_definitions(file, content)  # it is not written unless it can be read
    write_atomically(file, [content])
