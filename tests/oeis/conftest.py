import time
from types import SimpleNamespace

import pytest


@pytest.fixture(autouse=True)
def pauses_without_waiting(monkeypatch):
    """A pause between requests takes no time, but the stand-in's log has it at its full length."""
    pauses = []
    ours = SimpleNamespace(sleep=pauses.append, monotonic=lambda: time.monotonic() + sum(pauses), time=time.time)
    monkeypatch.setattr("oeisgen.oeis.pace.time", ours)
    monkeypatch.setattr("tests.standin.time", ours)
