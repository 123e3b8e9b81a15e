"""Telling whether the generator is the one that made the stored terms."""

import os
import shutil
from pathlib import Path

import pytest

from oeisgen.generators import generator_for
from oeisgen.our_terms.provenance import has_changed
from oeisgen.registry import Registry
from tests.clock import HANG
from tests.helpers import lines, own_sequence, write

BFILE = Path("bfiles/b000001.txt")
SQUARES = "def a(n): return n * n\ndef b(n): return n**2\ndef g(): return map(a, range(99))\n"
# The same terms, but a(3) cannot be rechecked, and a(25) fails while FAIL is set.
EDITED = HANG + "def a(n): return hang() if n == 3 else n * n // (n != 25 or 'FAIL' not in os.environ)"


def changed(path=BFILE):
    return has_changed(generator_for(Registry().get("A1")), path)


def age(path):
    os.utime(path, (0, 0))


@pytest.fixture
def built(cli):
    own_sequence(SQUARES)
    assert cli("build", "A1", "--n", 20).code == 0


def test_dates_do_not_count_where_the_build_is_known(built, cli):
    assert list(BFILE.parent.iterdir()) == [BFILE]
    age(BFILE)
    assert not changed()
    assert "changed" not in cli("build", "A1", "--n", 22, "--resume").err
    write("mine.py", SQUARES + "# mended")
    age("mine.py")
    assert changed()


def test_a_changed_table_counts(built):
    write("sequences.toml", '[A000001]\noffset = 0\nterm = "mine:b"')
    assert changed()


def test_the_record_outlasts_a_copy_a_comment_and_other_line_ends(built):
    write("mine.py", SQUARES + "# mended")
    age("mine.py")
    assert changed(write("copy.txt", "# mine\r\n" + BFILE.read_text().replace("\n", "\r\n")))


@pytest.mark.parametrize("damage", [None, "[1]", "{", "\xff"])
def test_dates_decide_where_there_is_no_record(built, damage):
    (record,) = Path(os.environ["OEISGEN_CACHE_DIR"]).glob("makers-*/*")
    record.unlink() if damage is None else write(record, damage)
    assert not changed()
    age(BFILE)
    assert changed()


def test_a_cache_that_cannot_be_written_costs_no_build(cli, monkeypatch):
    monkeypatch.setenv("OEISGEN_CACHE_DIR", str(write("a file", "")))
    own_sequence(SQUARES)
    assert (cli("build", "A1", "--n", 2).code, BFILE.read_text(), changed()) == (0, lines([0, 1, 4]), False)


def test_two_generators_may_have_made_the_same_terms(built, cli):
    shutil.rmtree("bfiles")
    own_sequence(SQUARES, 'term = "mine:b"')
    cli("build", "A1", "--n", 20)
    own_sequence(SQUARES)
    assert not changed()


@pytest.mark.parametrize("fails_once", [False, True])
def test_older_terms_that_a_resume_took_on_trust_are_not_forgotten(built, cli, fails_once):
    own_sequence(EDITED)
    if fails_once:
        os.environ["FAIL"] = "yes"
        assert cli("build", "A1", "--n", 30, "--resume").code == 3
        del os.environ["FAIL"]
    for last in (30, 31):
        assert (cli("build", "A1", "--n", last, "--resume").code, changed()) == (0, True)


@pytest.mark.parametrize("generator", ['term = "mine:b"', 'terms = "mine:g"'])
@pytest.mark.parametrize("options", [("--n", 30, "--resume"), ("--n", 20, "--resume"), ("--n", 20)])
def test_but_terms_that_were_all_recomputed_are_the_new_generators(built, cli, generator, options):
    own_sequence(SQUARES, generator)
    assert (changed(), cli("build", "A1", *options).code, changed()) == (True, 0, False)
