"""Stored terms are checked, or named as trusted."""

import os
import shutil
from contextlib import closing
from pathlib import Path

import pytest

from oeisgen.generators.function import Function
from oeisgen.generators.interface import Ahead, Block
from oeisgen.generators.program import Program
from tests.helpers import lines, own_program, own_sequence, write
from tests.submit.fakes import dear, in_process

BFILE, PART = Path("bfiles/b000001.txt"), Path("bfiles/b000001.txt.part")
SQUARES = [n * n for n in range(797)]
CHEAP = "def a(n): return n * n"
CUT = lines(SQUARES)[:-2]  # its last line is "796 63361"


def hanging(condition):
    return f"import time\ndef a(n):\n    time.sleep(999 * ({condition}))\n    return n * n\n"


def with_wrong(n, count=797):
    return lines([*SQUARES[:n], 1, *SQUARES[n + 1 : count]])


@pytest.fixture(autouse=True)
def entry(oeis):
    return oeis.add("A000001", SQUARES[:20])


@pytest.fixture
def verify(cli):
    return lambda *arguments: cli("verify", *arguments, "--format", "json", "--time", "1h")


@pytest.fixture
def submit(cli):
    return lambda *arguments: cli("submit", *arguments, "--author", "X", "--time", "1h")


@pytest.fixture
def time_up(clock, monkeypatch):
    """End the next recheck once it has come up to a term, and has a spot check of another."""
    picked = set()

    def watched(pick):
        def picking(*arguments):
            with closing(pick(*arguments)) as events:
                for event in events:
                    if isinstance(event, Block | Ahead):
                        picked.update(range(event.first, event.first + len(event.terms)))
                    yield event

        return picking

    def after(n, spot=None):
        picked.clear()
        clock.skip_after_term(n, when=lambda: spot is None or spot in picked)

    for kind in (Function, Program):
        monkeypatch.setattr(kind, "pick", watched(kind.pick))
    return after


def sheet():
    return Path("submissions/A000001/edit.txt").read_text()


@in_process
def test_what_is_too_dear_is_named_in_the_text_the_json_and_the_sheet(cli, verify, submit):
    own_sequence(dear("n > 40"))
    write(BFILE, lines(SQUARES[:46]))
    result = verify("A1").result
    assert (result["status"], result["trusted"]) == ("ok", [{"first": 41, "last": 45}])
    assert "n = 41..45 taken on trust" in cli("verify", "A1", "--time", "1h").out
    assert submit("A1").code == 0
    assert "NOTE: the terms for n = 41..45 were taken on trust" in sheet()


@in_process
@pytest.mark.parametrize(("condition", "n"), [("False", 700), ("n > 40", 33), ("n == 30", 796)])
def test_a_wrong_stored_term_is_a_mismatch_and_is_not_submitted(verify, submit, condition, n):
    own_sequence(dear(condition))
    write(BFILE, with_wrong(n))
    assert verify("A1").differences == [("local", "wrong-term", n, "1", str(n * n))]
    assert (submit("A1").code, Path("submissions").exists()) == (1, False)


@pytest.mark.parametrize(("condition", "n"), [("n == 30", 796), ("n in (30, 796)", 797 * 4 // 9)])
def test_the_last_term_and_the_spread_wait_for_no_other(verify, time_up, condition, n):
    own_sequence(hanging(condition))
    write(BFILE, with_wrong(n))
    time_up(29, spot=n)
    assert verify("A1").differences == [("local", "wrong-term", n, "1", str(n * n))]


def test_a_tests_last_term_can_be_refuted_but_not_confirmed(verify, time_up):
    own_program(
        "p.py",
        "import time\ndef ok(k): return time.sleep(999 * (k == 500)) or round(k**0.5)**2 == k",
        "test",
        "ok",
        extra="start = 0",
    )
    write(BFILE, lines(SQUARES[:99]))
    time_up(22, spot=98)
    assert verify("A1").result["trusted"] == [{"first": 23, "last": 98}]
    write(BFILE, with_wrong(98, 99))
    time_up(22, spot=98)
    assert verify("A1").differences == [("local", "wrong-term", 98, "1", "9604")]


def test_picked_terms_of_a_function_with_state_prove_nothing(verify, time_up):
    """Asked for a far term first, it gives another value, though the stored one is right."""
    own_sequence(
        "import time\ncalls = []\ndef a(n):\n    calls.append(n)\n"
        "    time.sleep(999 * (len(calls) == 700))\n    return (len(calls) - 1) ** 2\n"
    )
    write(BFILE, lines(SQUARES))
    time_up(698, spot=796)
    result = verify("A1").result
    assert (result["status"], result["trusted"]) == ("ok", [{"first": 699, "last": 796}])


@pytest.mark.parametrize("generator", ['term = "mine:a"', 'term = "nowhere:a"', 'command = ["no-such-program"]'])
def test_a_generator_that_cannot_run_confirms_nothing_and_changes_no_status(verify, submit, generator):
    own_sequence("import no_such_library", generator)
    write(BFILE, lines(SQUARES))
    result = verify("A1").result
    assert (result["status"], result["trusted"]) == ("ok", [{"first": 0, "last": 796}])
    assert "nothing was recomputed" in result["notes"][-1]
    assert (submit("A1").code, verify("A1", "--recompute").code) == (0, 3 if "mine" in generator else 2)


@in_process
def test_stored_terms_past_the_end_of_the_sequence(verify):
    own_sequence(CHEAP, extra="end = 99")
    write(BFILE, lines(SQUARES))
    assert verify("A1").differences == [("local", "extra-term", 100, "10000", None)]


def test_a_gap_in_the_stored_file(verify):
    own_sequence("import no_such_library")
    write(BFILE, lines(SQUARES[:30]) + lines(SQUARES[31:40], 31))
    assert verify("A1").differences == [("local", "index-gap", 30, "31", "30")]


@in_process
def test_a_file_that_differs_is_not_vouched_for_by_the_generators_digest(entry, verify):
    own_sequence(CHEAP)
    entry.upload(SQUARES[:100], 0)
    result = verify(write("b000001.txt", with_wrong(50, 60)), "--source", "export").result
    assert "bfile" not in {each["against"] for each in result["compared"]}


@in_process
def test_a_file_beside_a_shorter_stored_one(verify, submit):
    own_sequence(CHEAP)
    write(BFILE, lines(SQUARES[:61]))
    assert (submit(write("b000001.txt", with_wrong(700))).code, Path("submissions").exists()) == (1, False)
    own_sequence("import no_such_library")
    result = verify("b000001.txt").result
    assert ([each["against"] for each in result["compared"]], result["trusted"]) == (
        ["data"],
        [{"first": 0, "last": 796}],
    )
    assert verify(write("b000001.txt", with_wrong(50))).differences == [("local", "wrong-term", 50, "1", "2500")]


@pytest.mark.parametrize("code", [CHEAP, "import no_such_library"])
@in_process
def test_a_stored_file_from_before_the_offset_was_mended(entry, submit, code):
    own_sequence(code, offset=1)
    entry.offset, entry.data = "1", SQUARES[1:20]
    write(BFILE, lines(SQUARES[1:]))
    assert (submit("A1").code, submit("A1", "--force").code, Path("submissions").exists()) == (1, 1, False)


@in_process
def test_a_cut_last_term_is_recomputed(cli, verify, submit):
    own_sequence(CHEAP)
    write(BFILE, CUT)
    assert verify("A1").differences == [("local", "wrong-term", 796, "63361", "633616")]
    assert submit("A1").code == 1
    assert (cli("build", "A1", "--n", 796, "--resume").code, BFILE.read_text()) == (0, lines(SQUARES))


@in_process
def test_or_is_left_out_if_that_takes_too_long(verify, submit):
    own_sequence(dear("n == 796"))
    write(BFILE, CUT)
    assert verify("A1").result["status"] == "unchecked"
    code, _, err = submit("A1")
    assert (code, Path("submissions/A000001/b000001.txt").read_text()) == (0, lines(SQUARES[:796]))
    assert "a(796) may be cut short" in err


def test_with_no_generator_it_is_a_warning(submit):
    assert submit(write("b000001.txt", CUT)).code == 0
    assert sheet().startswith("WARNING: a(796) may be cut short")


def test_submit_asks_for_the_entry_before_it_computes(oeis, submit):
    own_sequence(f"open('ran', 'w')\n{CHEAP}")
    oeis.__exit__()
    assert (submit("A1").code, Path("ran").exists()) == (3, False)


@pytest.mark.parametrize("mended", ["helpers/squaring.py", "mine.py"])
@pytest.mark.usefixtures("unhurried")
def test_a_mended_generator_is_not_joined_to_its_old_terms(cli, mended):
    files = {
        "mine.py": "def a(n):\n    from helpers import squaring\n    return squaring.f(n) # BUG",
        "helpers/squaring.py": "def f(n): return n * n # BUG",
    }
    own_sequence()
    for name, code in files.items():
        write(name, code.replace("# BUG", "+ (n >= 100) + 0 // (200 - n)") if name == mended else code)
    assert cli("build", "A1", "--n", 300).code == 3
    write(mended, files[mended])
    code, _, err = cli("build", "A1", "--resume")
    assert (code, BFILE.exists(), PART.read_text().count("\n")) == (2, False, 200)
    assert "the generator has changed" in err
    assert "differ at n = 100" in err


def test_a_finished_file_is_told_from_its_generator_by_their_dates(cli):
    own_sequence("from helper import a")
    helper = write("helper.py", CHEAP)
    assert cli("build", "A1", "--n", 30).code == 0
    assert "has changed" not in cli("build", "A1", "--n", 40, "--resume").err
    shutil.rmtree(os.environ["OEISGEN_CACHE_DIR"])  # with the record of who made it
    os.utime(helper, (later := BFILE.stat().st_mtime + 9, later))
    assert "has changed" in cli("build", "A1", "--n", 50, "--resume").err


def test_stored_terms_past_the_programs_bound_are_unchecked(cli, submit):
    own_program("p.py", "L = [n * n for n in range(100)]", "list", "L")
    write(BFILE, with_wrong(700))
    code, out, _ = cli("verify", "A1", "--time", "1h")
    assert (code, "n = 100..796 was not compared: the program gives only 100 terms" in out) == (3, True)
    assert [submit("A1", "--n", last).code for last in (796, 99)] == [3, 0]


@in_process
def test_a_resume_names_what_it_takes_on_trust_and_does_not_redo_it(cli):
    own_sequence(dear("10 <= n < 100"))
    write(PART, lines(SQUARES[:100]))
    code, _, err = cli("build", "A1", "--resume", "--n", 120)
    assert (code, BFILE.read_text()) == (0, lines(SQUARES[:121]))
    assert "n = 10..99 are taken on trust" in err
