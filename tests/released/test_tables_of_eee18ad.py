"""The tables that commit eee18ad's `add` wrote give the terms that they gave then. Each program makes the squares."""

import shutil
from pathlib import Path

import pytest

from oeisgen.discovery import numbers, watching
from tests.helpers import lines, needs_gp


@needs_gp
@pytest.mark.parametrize("number", range(1, 13))
def test_a_table(cli, monkeypatch, number):
    monkeypatch.setattr(watching, "WAIT", 0.3 if number == 3 else 99)
    monkeypatch.setattr(numbers, "RANGE", 20)
    shutil.copytree(Path(__file__).with_name("eee18ad-tables"), ".", dirs_exist_ok=True)
    code, out, err = cli("build", number, "--n", 120, "--out", "-")
    assert (code, out) == (0, lines((n * n for n in range(1, 121)), 1))
    warning = {1: "a(2) at the demo in demo.gp:4", 3: "line 2 of endless.gp"}.get(number)
    assert warning in err if warning else err == ""
