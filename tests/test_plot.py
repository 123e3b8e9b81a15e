import sys
from pathlib import Path

import pytest
from matplotlib.figure import Figure

from oeisgen.plot import grows_fast
from tests import literal
from tests.helpers import TABLES, lines, write


@pytest.mark.parametrize("a_number", TABLES)
def test_every_sequence_is_laid_out(cli, monkeypatch, a_number):
    """Rendering is most of the work, and the same for all of a kind, so it is left to the next test."""
    figures = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: figures.append(figure))
    assert cli("plot", a_number, "--out", "p.svg").code == 0
    axes = figures[0].axes[0]
    assert (a_number in axes.get_title(), axes.get_xlabel()) == (True, "column" if "table" in TABLES[a_number] else "n")
    scale = figures[0].axes[-1].yaxis
    assert all(scale.get_major_formatter().format_ticks(scale.get_majorticklocs()))


@pytest.mark.parametrize(
    ("a_number", "is_table", "is_logarithmic"),
    [("A102370", False, False), ("A102371", False, True), ("A103842", True, False), ("A105158", True, True)],
)
def test_each_kind_is_rendered(cli, a_number, is_table, is_logarithmic):
    assert cli("plot", a_number, "--out", "p.svg").code == 0
    picture = Path("p.svg").read_text()
    assert a_number in picture
    assert ("<!-- column -->" in picture, "logarithmic" in picture) == (is_table, is_logarithmic)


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
