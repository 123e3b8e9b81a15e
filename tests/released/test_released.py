"""What an earlier release stored opens and goes on. Each folder here was written by the commit that names it."""

import shutil
from pathlib import Path

import pytest

from tests import literal
from tests.helpers import lines, write
from tests.standin import HTML, Reply


@pytest.fixture(autouse=True)
def released(unhurried):
    shutil.copytree(Path(__file__).with_name("75e705f"), ".", dirs_exist_ok=True)


@pytest.mark.parametrize("number", [1, 2, 3], ids=["term", "terms", "command"])
def test_an_unfinished_run(cli, number):
    assert cli("build", number).code == 2
    code, _, err = cli("build", number, "--resume")
    assert (code, Path(f"bfiles/b00000{number}.txt").read_text()) == (0, lines(n * n for n in range(31)))
    assert ("resuming after n = 11" in err, "changed" in err) == (True, False)


def test_a_table_that_names_the_papers_generator_and_its_killed_run(cli):
    write("bfiles/b102370.txt.part", lines(literal.terms("A102370", 20)))
    write("bfiles/b102370.txt.run", Path("bfiles/b000002.txt.run").read_bytes())
    assert cli("build", "A102370", "--n", 29, "--resume").code == 0
    assert Path("bfiles/b102370.txt").read_text() == lines(literal.terms("A102370", 30))
    write("bfiles/b102370.txt.part", lines(range(20)))
    assert cli("build", "A102370").code == 2


def test_the_cache(cli, oeis, monkeypatch):
    # Replies are kept under their address, so the stand-in answers as a proxy for the one that they were kept under.
    monkeypatch.setenv("OEISGEN_OEIS_URL", "http://127.0.0.1:1")
    monkeypatch.setenv("http_proxy", oeis.url)
    monkeypatch.setenv("OEISGEN_CACHE_DIR", "cache")
    oeis.faults = {"fmt=json": Reply(status=304), "b000001": Reply(HTML, 404)}
    code, out, _ = cli("verify", "A1")
    assert (code, "b-file 0..8" in out, len(oeis.requests)) == (0, True, 1)
