"""The process that runs a user's Python function.

It reads a pickled task and then pickled ranges of indices. For each index it writes one line, `n a(n)`, or
`n !["why", "message"]` when it cannot go on.
"""

import json
import os
import pickle
import sys
import warnings
from collections.abc import Iterator
from typing import BinaryIO

from oeisgen.digits import is_longer, to_text
from oeisgen.errors import InputError, OeisgenError
from oeisgen.registry import Definition

from .functions import load, values


def main() -> None:
    requests, replies = _take_over_standard_streams()
    sys.set_int_max_str_digits(0)
    # NumPy only warns when its integers wrap around, which would make a wrong term.
    warnings.filterwarnings("error", "overflow encountered in scalar", RuntimeWarning)
    try:
        definition, key, max_digits = pickle.load(requests)
        for line in _answers(definition, key, max_digits, requests):
            replies.write(f"{line}\n".encode())
            replies.flush()  # the next term may never return
    except (EOFError, BrokenPipeError):
        pass  # the parent has gone


def _take_over_standard_streams() -> tuple[BinaryIO, BinaryIO]:
    """Keep the pipes for ourselves. Whatever the user's code prints, from Python or from C, goes to stderr."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return requests, replies


def _answers(definition: Definition, key: str, max_digits: int, requests: BinaryIO) -> Iterator[str]:
    function = None
    while True:
        n, last = pickle.load(requests)
        try:
            function = function or load(definition, key)
            for value in values(definition, key, function, n):
                if is_longer(value, max_digits):
                    yield _halt(n, "long")
                    return
                yield f"{n} {to_text(value)}"
                if n == last:
                    break
                n += 1
            else:
                yield _halt(n, "end")
                return
        except OeisgenError as error:
            yield _halt(n, "mistake" if isinstance(error, InputError) else "failure", str(error))
            return


def _halt(n: int, why: str, message: str = "") -> str:
    return f"{n} !{json.dumps([why, message])}"
