"""Reading a file as far as `--n`, since a search's notes often end in a row like `12 ?`."""

import re
from pathlib import Path

from oeisgen.bfile.findings import Code
from oeisgen.bfile.read import Contents, read_file
from oeisgen.errors import InputError
from oeisgen.support.files import encoding_of

_NEAR = 100  # a number further on is more likely digits of a term than an index


def read_up_to(path: Path, last: int | None) -> Contents:
    reading = read_file(path)
    if not (refusal := reading.refusal):
        return reading
    sound = _sound_last(path, reading, refusal.line)
    if sound is not None and last is not None and last <= sound:
        return reading
    way = "" if sound is None else f" To submit the terms before that row, use --n {sound}."
    raise InputError(f"{path}:{refusal.line}: {refusal.message}{way}")


def _sound_last(path: Path, reading: Contents, refused: int) -> int | None:
    """The last index above the refused line, if that is a later row: not the rest of a term, or a second value."""
    above = [n for n, line in zip(reading.terms.indices, reading.lines, strict=True) if line < refused]
    if not above or above != list(reading.terms.indices[: len(above)]) or not path.is_file():
        return None
    if any(each.code is Code.CONFLICT for each in reading.findings):
        return None
    content = path.read_bytes()
    lines = re.split(r"\r\n?|\n", content.decode(encoding_of(content), errors="replace"))
    index = re.match(
        r"[^0-9]*?(?:A[0-9]{6}[^0-9]*?)?(-?[0-9]{1,18})(?![0-9])\s*[^\s#]", "".join(lines[refused - 1 : refused])
    )
    return above[-1] if index and 0 < int(index[1]) - above[-1] <= _NEAR else None
