import itertools
from pathlib import Path


def a(n):
    return n * n + (0 // (n - 12) if Path("crash").exists() else 0)


def stream():
    return map(a, itertools.count())
