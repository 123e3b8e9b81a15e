"""Reading a user's Python code, however long its sums, and without a word from Python about it."""

import ast
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

_ALONE = RLock()  # both switches below are the whole process's, and Python 3.11 fails where two threads parse at once


@contextmanager
def on_a_tree(depth: int = 20_000) -> Iterator[None]:
    """A long sum is a deep tree. And a program is read many times, and each would repeat a SyntaxWarning."""
    with _ALONE, warnings.catch_warnings(action="ignore"):
        usual = sys.getrecursionlimit()
        sys.setrecursionlimit(depth)
        try:
            yield
        finally:
            sys.setrecursionlimit(usual)


def parsed(text: str | bytes) -> ast.Module:
    with on_a_tree(depth=1500):  # as deep as Python itself takes
        try:
            return ast.parse(text)
        except (RecursionError, MemoryError):
            raise SyntaxError("an expression is too long or too deeply nested", (None, 1, 1, "")) from None
