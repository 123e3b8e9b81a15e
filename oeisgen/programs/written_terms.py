"""The b-file that a command has written in its scratch copy, in place of printing its terms."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from oeisgen.bfile.read import Contents, read_file
from oeisgen.generators.interface import Fault
from oeisgen.registry import Definition

from .scratch import Copy, real


class Written(NamedTuple):
    path: Path  # as it would be outside the copy
    contents: Contents
    may_hold_old_terms: bool  # it begins with all that the user's file holds, so the run may only have added to it


def written_bfile(copy: Copy, definition: Definition) -> Written | None:
    """The one that is named for the sequence; else one that is named like a b-file; else one that reads like it."""
    paths = copy.written()
    named = [path for path in paths if path.name == f"b{definition.id[1:]}.txt"]
    named = named or [path for path in paths if re.fullmatch(r"b[0-9]+\.txt", path.name)]
    read = {path: read_file(copy.of(path), definition.offset if named else None) for path in named or paths}
    found = [path for path, contents in read.items() if named or not contents.refusal]
    if len(found) > 1:
        names = " and ".join(_name(path, definition) for path in found[:3])
        problem = f"the command printed no term, and wrote {names}; have it call its b-file b{definition.id[1:]}.txt"
        raise Fault("error", problem).at(definition, definition.offset)
    if not found:
        return None
    old = found[0].read_bytes() if found[0].is_file() else b""
    return Written(found[0], read[found[0]], bool(old) and copy.of(found[0]).read_bytes().startswith(old))


def terms_in(written: Written, definition: Definition) -> list[str]:
    contents, offset = written.contents, definition.offset
    if refusal := contents.refusal:
        problem = f"in whose line {refusal.line} {refusal.message}"
    elif contents.bounds != (offset, offset + len(contents.lines) - 1):
        problem = f"whose indices do not count up from the offset, {offset}"
    else:
        return [term for batch in contents.batches for term in batch.values]
    raise Fault("error", f"the command wrote {_name(written.path, definition)}, {problem}").at(definition, offset)


def _name(path: Path, definition: Definition) -> str:
    return os.path.relpath(path, real(definition.file.parent))
