"""A file's text in blocks of whole lines, so that it is never held all at once."""

import io
import re
from collections.abc import Callable, Iterator
from typing import BinaryIO, TextIO

from oeisgen.support.digits import MAX_DIGITS

from .findings import Code, Refusal

BLOCK = 1 << 15  # characters
LONGEST_LINE = 2 * MAX_DIGITS  # room for the longest term, wrapped and indented

_WRAPPED = re.compile(r"\\\s*$")
_LONE_INDEX = re.compile(r"[\r\n][0-9]{1,9} \r?\n?$")  # its term may be on the next line


def text_blocks(open_file: Callable[[], BinaryIO], encoding: str) -> Iterator[str]:
    """Each block ends with a line that does not go on. Only an overlong line is cut, after a comma."""
    # Undecodable bytes are kept as they are: in comments they are some code page's letters.
    errors = "surrogateescape" if encoding.startswith("utf-8") else "strict"
    line, carried = 1, ""
    with io.TextIOWrapper(open_file(), encoding, errors, newline="") as text:
        try:
            while start := carried + text.read(BLOCK):
                block, carried = _to_end_of_line(start, text)
                if (zero := block.find("\0")) >= 0:
                    message = "this is a binary file, not text. Save the terms as plain text."
                    raise Refusal(Code.NOT_TEXT, message, line + block.count("\n", 0, zero))
                line += block.count("\n")
                yield block
        except UnicodeError:
            raise Refusal(Code.NOT_TEXT, f"this is binary data or damaged {encoding.upper()}.", line) from None


def _to_end_of_line(start: str, text: TextIO) -> tuple[str, str]:
    """The block that begins so, and what is left over for the next one."""
    pieces, room, tail = [start], LONGEST_LINE, start[-80:]
    while room and (piece := text.readline(room)):
        pieces.append(piece)
        room -= len(piece)
        tail = (tail + piece)[-80:]
        if not (_WRAPPED.search(tail) or (len(pieces) == 2 and _LONE_INDEX.search(tail))):
            break
    block = "".join(pieces)
    cut = (not room and block.rfind(",") + 1) or len(block)
    return block[:cut], block[cut:]


def lines_of(block: str) -> list[str]:
    """The lines with their ends. Unlike `splitlines`, this splits at CR and LF only."""
    return io.StringIO(block, newline="").readlines()
