"""A user's generator in this process, under a clock that moves only while a dear term is waited for."""

import runpy
import threading
from contextlib import suppress

import pytest

from oeisgen.generators import function, program
from oeisgen.generators.interface import Block, Failure, Generator, Stop, Waiting
from oeisgen.support import deadline
from tests.clock import HOUR

in_process = pytest.mark.usefixtures("fake_generators")


class _Time(threading.local):
    """Each thread has its own, so that a run upward and the spot checks beside it cannot cut each other short."""

    now = 0.0


_time = _Time()


class Fake(Generator):
    """The file's `a` gives the terms, and None for one that never comes. Its capitals answer the other questions."""

    def __init__(self, definition, watcher):
        super().__init__(definition)
        self.starts_midway = definition.term is not None or definition.shape == "term"

    def _get(self, name, default=None):
        try:
            return runpy.run_path(self.definition.program or "mine.py").get(name, default)
        except ImportError as error:
            raise Failure(str(error)) from error

    def compute(self, request):
        a = self._get("a")
        start = request.start if self.starts_midway else self.definition.offset
        try:
            for n, term in enumerate(map(a, range(start, request.last + 1)) if self.starts_midway else a(), start):
                yield from _never() if term is None else [Block(n, [term])]
        except ZeroDivisionError as error:
            raise Failure(str(error)) from error
        yield Stop.RAN_OUT if self.definition.program else Stop.END

    def pick(self, previous, max_digits):
        a = self._get("a")
        terms = {n: a(n) for n in previous} if self.starts_midway else {}
        yield from (Block(n, [term]) for n, term in terms.items() if term is not None)

    def assumptions(self, last, seconds=None):
        return self._get("ASSUMPTIONS", lambda last: [])(last)

    def limits(self, even_small=False):
        return self._get("LIMITS", [])

    def own_range(self):
        return self._get("OWN_RANGE")

    def interpreter(self):
        with suppress(Failure):
            return self._get("INTERPRETER", "")
        return ""

    def needs_a_witness(self):
        return self.interpreter().startswith("Woxi")


def _never():
    while True:
        _time.now += HOUR
        yield Waiting.WORKING


@pytest.fixture
def fake_generators(monkeypatch):
    monkeypatch.setattr(function, "Function", Fake)
    monkeypatch.setattr(program, "Program", Fake)
    monkeypatch.setattr(deadline, "clock", lambda: _time.now)


def dear(condition):
    """The squares, but for those that never come."""
    return f"import os\ndef a(n): return None if {condition} else n * n\n"
