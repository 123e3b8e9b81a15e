"""No finished term is lost, and no setting that shapes the file."""

import os
from pathlib import Path

import pytest

from tests import literal
from tests.clock import HANG
from tests.helpers import lines, own_program, own_sequence, started, wait_until, write

BFILE = Path("bfiles/b000001.txt")
PART, AHEAD, RUN = (Path(f"{BFILE}.{end}") for end in ("part", "ahead", "run"))
SQUARES = [n * n for n in range(101)]

# The first call for n = 11000, which is past the test for state, lasts until the other job has reached the end.
ONE_SLOW = f"""{HANG}
import subprocess, time
def a(n):
    if "LOG" in os.environ:
        with open("calls", "a") as log:
            print(n, file=log)
    elif n == 11000 and subprocess.call(["mkdir", "slow"]) == 0:
        while subprocess.call(["grep", "-qs", "^13000 ", "{AHEAD}"]):
            time.sleep(0.05)
        ENDING
    return n * n
"""


@pytest.mark.parametrize(("ending", "options"), [("os._exit(1)", ()), ("hang()", ("--time", "5s"))])
def test_terms_that_finish_out_of_order_are_not_computed_again(cli, ending, options):
    own_sequence(ONE_SLOW.replace("ENDING", ending))
    assert cli("build", "A1", "--n", 13000, "--jobs", 2, *options).code == (0 if options else 3)
    ahead = set(map(int, AHEAD.read_text().split()[::2]))
    inside_a_block = {n for n in ahead if n > 11000 and {n - 1, n + 1} <= ahead}
    os.environ["LOG"], calls = "yes", write("calls", "")
    assert (cli("build", "A1", "--resume").code, BFILE.read_text()) == (0, lines(n * n for n in range(13001)))
    assert (len(inside_a_block) > 1000, inside_a_block & set(map(int, calls.read_text().split()))) == (True, set())
    assert list(BFILE.parent.iterdir()) == [BFILE]


def test_but_they_are_checked_if_the_generator_has_changed(cli):
    own_sequence(ONE_SLOW.replace("ENDING", "os._exit(1)"))
    cli("build", "A1", "--n", 13000, "--jobs", 2)
    own_sequence("def a(n): return n * n + (n == 12500)")
    code, _, err = cli("build", "A1", "--resume")
    assert (code, "differ at n = 12500" in err, BFILE.exists()) == (2, True, False)
    assert (cli("build", "A1", "--n", 3, "--force").code, list(BFILE.parent.iterdir())) == (0, [BFILE])


def test_a_torn_line_among_them_is_no_term(cli):
    own_sequence("def a(n): return n * n")
    write(PART, lines(SQUARES[:5]))
    write(AHEAD, "7 49\n9 8")
    assert (cli("build", "A1", "--n", 10, "--resume").code, BFILE.read_text()) == (0, lines(SQUARES[:11]))


@pytest.mark.parametrize("generator", ['term = "mine:a"', 'terms = "mine:stream"'])
@pytest.mark.parametrize("options", [(), ("--resume",)])
def test_a_shipped_build_leaves_another_generators_run_alone(cli, monkeypatch, generator, options):
    write("mine.py", "def a(n): return n + 0 // (n - 9)\ndef stream(): return map(a, range(99))")
    write("sequences.toml", f"[A105159]\noffset = 0\n{generator}")
    assert cli("build", "A105159").code == 3
    monkeypatch.chdir("bfiles")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert cli("build", "A105159", "--out", ".", *options).code == 2
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_but_starts_its_own_over(cli):
    with started("build", "A102370", "--n", "1e9"):
        wait_until(lambda: Path("bfiles/b102370.txt.part").exists() and Path("bfiles/b102370.txt.part").stat().st_size)
    assert cli("build", "A102370", "--n", 9).code == 0
    assert [path.read_text() for path in Path("bfiles").iterdir()] == [lines(literal.terms("A102370", 10))]


@pytest.mark.parametrize(("ending", "options"), [("1 // 0", ()), ("hang()", ("--time", "2s"))])
@pytest.mark.parametrize(("limit", "count"), [(0, 21), (1500, 15), (750, 8)])
def test_resume_keeps_the_limit_on_digits(cli, ending, options, limit, count):
    own_sequence(f"{HANG}def a(n): return {ending} if n == 5 and 'GO' not in os.environ else 10 ** (100 * n)")
    cli("build", "A1", "--n", 20, "--max-digits", limit, *options)
    os.environ["GO"] = "yes"
    assert (cli("build", "A1", "--resume").code, BFILE.read_text()) == (0, lines(10 ** (100 * n) for n in range(count)))
    assert not RUN.exists()


@pytest.mark.parametrize("first_hang", [0, 5])
def test_a_replay_that_uses_up_the_time_says_so(cli, first_hang):
    own_sequence(f"{HANG}def g():\n    yield from range({first_hang})\n    hang()", 'terms = "mine:g"')
    write(BFILE, lines(range(9)))
    code, _, err = cli("build", "A1", "--resume", "--time", "2s")
    assert (code, BFILE.read_text(), "replaying" in err, "--resume goes on" in err) == (0, lines(range(9)), True, False)


def test_a_test_goes_on_from_its_last_term(cli):
    own_program("p.py", HANG + "def ok(k): return hang() if k == 200 else k % 9 == 0", "test", "ok")
    write(BFILE, lines(range(9, 271, 9)))
    assert (cli("build", "A1", "--n", 39, "--resume").code, BFILE.read_text()) == (0, lines(range(9, 361, 9)))


def test_a_resume_for_less_does_not_shorten_the_bfile(cli):
    own_sequence("def a(n): return n * n")
    write(BFILE, lines(SQUARES[:20]))
    write(PART, lines(SQUARES[:30]))
    assert (cli("build", "A1", "--n", 10, "--resume").code, BFILE.read_text()) == (2, lines(SQUARES[:20]))


def test_saved_terms_do_not_replace_a_bfile_that_differs(cli):
    own_sequence(HANG + "def a(n): return hang() if n < 29 else n * n")
    stored = write(BFILE, lines([*SQUARES[:10], 1])).read_text()
    write(PART, lines(SQUARES[:30]))
    assert (cli("build", "A1", "--n", 40, "--resume").code, BFILE.read_text()) == (2, stored)


@pytest.mark.parametrize("last", [29, 40])
def test_a_stream_that_has_become_shorter_or_other_is_refused(cli, last):
    write(PART, lines(SQUARES[:30]))
    for terms in (SQUARES[:20], [*SQUARES[:29], 1, *SQUARES[30:]]):
        own_sequence(f"def g(): return {terms}", 'terms = "mine:g"')
        assert (cli("build", "A1", "--n", last, "--resume").code, BFILE.exists()) == (2, False)


def test_a_large_file_is_remarked_on_once(cli):
    assert cli("build", "A102370", "--n", "1.5e6").err.count("the OEIS may not take it") == 1
    assert cli("build", "A102370", "--n", "1e5").err == ""


def test_saved_terms_past_a_new_end_are_refused(cli):
    own_sequence("def a(n): return n * n", extra="end = 9")
    write(PART, lines(SQUARES[:30]))
    assert (cli("build", "A1", "--n", 40, "--resume").code, BFILE.exists()) == (2, False)
