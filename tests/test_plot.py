import sys
from pathlib import Path

import pytest

from oeisgen.plot import grows_fast
from tests import literal
from tests.helpers import TABLES, lines, write


@pytest.mark.parametrize("a_number", TABLES)
def test_every_sequence_is_drawn(cli, a_number):
    assert cli("plot", a_number, "--out", "p.svg").code == 0
    picture = Path("p.svg").read_text()
    assert a_number in picture
    assert ("<!-- column -->" in picture) == ("table" in TABLES[a_number])


def test_a_file_with_signed_terms_of_1000_digits(cli):
    file = write("$my^terms$.txt", lines([(-10) ** k for k in range(1000)]))
    assert cli("plot", file, "--out", "p.png").code == 0
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(("a_number", "expected"), [("A102370", False), ("A103185", False), ("A102371", True)])
def test_the_scale_is_logarithmic_when_terms_grow_fast(a_number, expected):
    assert grows_fast(list(map(str, literal.terms(a_number, 300)))) == expected


def test_bad_calls(cli, monkeypatch):
    assert cli("plot", "A102370", "--out", "p.pdf").code == 2
    assert cli("plot", "A102370", "--out", "p.png", "--n", "1e12").code == 2
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    code, _, err = cli("plot", "A102370", "--out", "p.png")
    assert code == 3
    assert "pip install matplotlib" in err
