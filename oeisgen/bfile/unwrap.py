"""Joining the lines that bc, GAP, Magma, Maple and Mathematica wrap with a backslash."""

import re

JOINED = "\0"
"""Stands for each line end that was taken out, so that lines can still be counted. No text file holds it."""

_LINE_END = r"(?:\r\n|[\r\n])"
# Maple indents what follows. Mathematica's terminal also leaves an empty line, and writes ">".
_BREAK = rf"\\[ \t]*+{_LINE_END}(?:[ \t]*+{_LINE_END})?(?:> )?[ \t]*+"
# Words may stand only in front, as in "a(5) =". A comment or a title that ends with a backslash takes in no row.
_WRAPPED_LINE = re.compile(
    rf"(?<![^\r\n])(?:[^#\\\r\n]{{0,80}}[=(\[])?(?:[^#\\A-Za-z\r\n]*+{_BREAK}(?=[^\s#]))+[0-9]*+"
)
_REST_OF_NUMBER = re.compile(rf"(?<=[-0-9])(?:{_BREAK}[0-9]*+)+|{_BREAK}")
_ONLY_DIGITS = str.maketrans("", "", "\\ \t\r\n>")


def unwrap(block: str) -> str:
    r"""The text with every wrapped number in one piece.

    >>> unwrap("[12\\\n  34, 5]\n").replace(JOINED, "|")
    '[1234|, 5]\n'
    """
    if "\\" not in block:
        return block
    return _WRAPPED_LINE.sub(lambda line: _REST_OF_NUMBER.sub(_in_one_piece, line[0]), block)


def _in_one_piece(rest: re.Match[str]) -> str:
    line_ends = rest[0].count("\n") or rest[0].count("\r")
    return rest[0].translate(_ONLY_DIGITS) + JOINED * line_ends
