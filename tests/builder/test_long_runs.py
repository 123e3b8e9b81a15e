"""Interruptions, deadlines, and the terms that may have cost days."""

import os
import signal
from pathlib import Path

import pytest

from tests import literal
from tests.clock import HANG, hanging
from tests.helpers import lines, own_sequence, run_process, started, wait_until, with_room_for, write

BFILE, PART = Path("bfiles/b000001.txt"), Path("bfiles/b000001.txt.part")

# Squares that log each call, and hang inside one C call at the index HANG_AT.
SQUARES = f"""{HANG}
import itertools
def a(n):
    with open("calls", "a") as log:
        print(n, file=log)
    if str(n) == os.environ.get("HANG_AT"):
        hang(lambda: sum(itertools.repeat(0)))
    return n * n + ("CHANGED" in os.environ)
def stream():
    return map(a, itertools.count())
"""
STREAM = 'terms = "mine:stream"'


def squares(last, plus=0):
    return lines([n * n + plus for n in range(last + 1)])


def calls():
    made = list(map(int, Path("calls").read_text().split()))
    Path("calls").unlink()
    return made


def interrupt(number, *arguments):
    """Start a build that hangs at n = 30, and signal it there."""
    os.environ["HANG_AT"] = "30"
    with started("build", "A1", "--n", "50", *arguments) as process:
        wait_until(lambda: hanging() and PART.exists() and PART.read_text().count("\n") == 30)
        process.send_signal(number)
        err = process.stderr.read()
        process.wait()
    wait_until(lambda: not hanging())
    del os.environ["HANG_AT"]
    calls()
    return process.returncode, err


@pytest.mark.parametrize("arguments", [(), ("--jobs", "2"), ("A102370", "--jobs", "2")])
@pytest.mark.parametrize(("number", "code"), [(signal.SIGKILL, -9), (signal.SIGINT, 130)])
def test_an_interrupted_build_leaves_no_process_and_resumes(cli, number, code, arguments):
    own_sequence(SQUARES)
    status, err = interrupt(number, *arguments)
    assert (status, BFILE.exists(), "Traceback" in err) == (code, False, False)
    assert cli("build", "A1", "--resume").code == 0
    assert BFILE.read_text() == squares(50)
    assert list(Path("bfiles").glob("b000001*")) == [BFILE]


def test_a_plain_build_does_not_throw_an_unfinished_one_away(cli):
    own_sequence(SQUARES)
    interrupt(signal.SIGKILL)
    code, _, err = cli("build", "A1", "--n", 50)
    assert (code, PART.read_text()) == (2, squares(29))
    assert "--resume" in err
    assert cli("build", "A1", "--n", 5, "--force").code == 0
    assert (BFILE.read_text(), PART.exists()) == (squares(5), False)


def test_a_stream_is_replayed_and_compared(cli):
    own_sequence(SQUARES, STREAM)
    interrupt(signal.SIGKILL)
    os.environ["CHANGED"] = "yes"
    assert (cli("build", "A1", "--resume").code, PART.read_text(), BFILE.exists()) == (2, squares(29), False)
    del os.environ["CHANGED"]
    assert (cli("build", "A1", "--resume").code, BFILE.read_text()) == (0, squares(50))


def test_saved_terms_are_checked_if_the_module_was_edited(cli):
    own_sequence(SQUARES)
    interrupt(signal.SIGKILL)
    write("mine.py", SQUARES.replace("n * n", "n * n * n"))
    code, _, err = cli("build", "A1", "--resume")
    assert (code, PART.read_text()) == (2, squares(29))
    assert "differ at n = 2" in err


def test_a_forced_build_resumes_as_one_and_takes_nothing_from_the_old_file(cli):
    own_sequence(SQUARES)
    write(BFILE, squares(60).replace("40 1600", "40 1"))
    interrupt(signal.SIGKILL, "--force")
    assert (cli("build", "A1", "--resume").code, BFILE.read_text()) == (0, squares(50))


def test_a_torn_line_is_dropped_and_a_damaged_one_refused(cli):
    own_sequence(SQUARES)
    write(PART, squares(20) + "21 44")
    assert (cli("build", "A1", "--n", 30, "--resume").code, BFILE.read_text()) == (0, squares(30))
    write(PART, squares(5) + "7 49\n")
    code, _, err = cli("build", "A1", "--n", 40, "--resume")
    assert code == 2
    assert f"{PART}:7:" in err


def test_resuming_for_less_than_is_saved_loses_nothing(cli):
    own_sequence(SQUARES)
    write(PART, squares(20))
    assert cli("build", "A1", "--n", 10, "--resume").code == 0
    assert (BFILE.read_text(), PART.read_text()) == (squares(10), squares(20))


def test_a_full_disk_can_be_resumed(cli):
    own_sequence("def a(n): return n * n")
    code, _, err = run_process("build", "A1", "--n", 999, preexec_fn=with_room_for(999))
    assert (code, BFILE.exists(), PART.stat().st_size) == (3, False, 999)
    assert "--resume" in err
    assert (cli("build", "A1", "--resume").code, BFILE.read_text()) == (0, squares(999))


def test_resume_extends_a_finished_file_after_a_check(cli):
    own_sequence(SQUARES)
    write(BFILE, squares(40))
    os.environ["CHANGED"] = "yes"
    assert (cli("build", "A1", "--n", 45, "--resume").code, BFILE.read_text()) == (2, squares(40))
    del os.environ["CHANGED"]
    calls()
    assert (cli("build", "A1", "--n", 45, "--resume").code, BFILE.read_text()) == (0, squares(45))
    assert set(calls()) == set(range(46))


def test_resume_extends_a_shipped_sequence(cli):
    stored = write("bfiles/b102370.txt", lines(literal.terms("A102370", 1234)))
    assert cli("build", "A102370", "--n", 2199, "--resume").code == 0
    assert stored.read_text() == lines(literal.terms("A102370", 2200))


@pytest.mark.parametrize("stored", [squares(20), squares(5, plus=1), "not a b-file\n", lines([0, 1], 1)])
def test_a_longer_or_differing_file_takes_force(cli, stored):
    own_sequence(SQUARES)
    write(BFILE, stored)
    code, _, err = cli("build", "A1", "--n", 10)
    assert (code, BFILE.read_text(), list(BFILE.parent.iterdir())) == (2, stored, [BFILE])
    assert "--force" in err
    assert (cli("build", "A1", "--n", 10, "--force").code, BFILE.read_text()) == (0, squares(10))


def test_a_shorter_file_that_agrees_is_replaced(cli):
    own_sequence(SQUARES)
    write(BFILE, "# three days\n" + squares(5))
    code, _, err = cli("build", "A1", "--n", 10)
    assert (code, BFILE.read_text()) == (0, squares(10))
    assert "# three days" in err


def test_the_deadline_ends_a_function_stuck_in_c(cli):
    own_sequence(SQUARES)
    os.environ["HANG_AT"] = "5"
    assert (cli("build", "A1", "--time", "2s").code, BFILE.read_text()) == (0, squares(4))
    assert not hanging()


def test_a_deadline_does_not_shorten_a_stored_file(cli):
    own_sequence(SQUARES)
    os.environ["HANG_AT"] = "5"
    write(BFILE, squares(20))
    assert (cli("build", "A1", "--time", "2s").code, BFILE.read_text()) == (2, squares(20))


def test_a_deadline_before_the_first_term(cli):
    own_sequence(SQUARES)
    os.environ["HANG_AT"] = "0"
    assert (cli("build", "A1", "--time", "2s").code, BFILE.exists()) == (3, False)


def test_a_second_build_of_the_same_file_is_turned_away(cli):
    own_sequence(SQUARES)
    os.environ["HANG_AT"] = "3"
    with started("build", "A1"):
        wait_until(lambda: PART.exists() and PART.read_text() == squares(2))
        code, _, err = cli("build", "A1", "--force")
    assert (code, PART.read_text()) == (3, squares(2))
    assert "another build" in err
