"""A search keeps its place, whatever stops it."""

import os
import re
import signal
import sys
from pathlib import Path

import pytest

from oeisgen.cli.terminal import Terminal
from oeisgen.generators import generator_for
from oeisgen.generators.interface import Request
from oeisgen.our_terms.provenance import searched_past
from oeisgen.our_terms.run import Run
from oeisgen.registry import Registry
from tests.clock import HANG, hanging
from tests.helpers import lines, needs_gp, own_program, started, wait_until, write

BFILE = Path("bfiles/b000001.txt")
PLACE = Path(f"{BFILE}.search")
HITS = [3, 5, 8, 300, 420, 12000, 12500]

# It logs each number, and hangs at HANG_AT. The hits are in a module, so as not to be tried as limits.
SEARCH = f"""{HANG}
import functools, hits
@functools.cache
def log():
    return open("tested", "a", buffering=1)
hang_at = os.environ.get("HANG_AT")
def ok(k):
    if str(k) == hang_at:
        hang()
    log().write(str(k) + "\\n")
    return k in hits.HITS
"""
WITH_STATE = SEARCH + "calls = 0\ndef counted(k):\n    global calls\n    calls += 1\n    return ok(calls)\n"


def search(hits=HITS, hang=None, has_state=False):
    write("hits.py", f"HITS = {hits}")
    own_program("p.py", WITH_STATE if has_state else SEARCH, "test", "counted" if has_state else "ok", offset=1)
    if hang:
        os.environ["HANG_AT"] = str(hang)


def take_log():
    numbers = set(map(int, Path("tested").read_text().split()))
    Path("tested").unlink()
    return numbers


def shown(err):
    return tuple(map(int, re.search(r"a\((\d+)\) > (\d+)", err).groups()))


def known():
    return searched_past(generator_for(Registry().get("A1")), BFILE)


def finish(cli):
    del os.environ["HANG_AT"]
    take_log()
    code, _, err = cli("build", "A1", "--resume")
    assert (code, list(BFILE.parent.iterdir()), " > " in err) == (0, [BFILE], False)
    return BFILE.read_text()


def stop_at_11999(cli):
    """Past the numbers that are tried to look for state. The deadline falls when the search is stuck."""
    search(hang=11999)
    code, _, err = cli("build", "A1", "--n", 7, "--time", "2s")
    assert known()[1] > 10000
    return code, err


def test_a_deadline_says_how_far_it_got_and_a_resume_goes_on_from_there(cli):
    code, err = stop_at_11999(cli)
    n, past = shown(err)
    assert (code, n, past < 11999, known()) == (0, 6, True, (n, past))
    assert set(range(1, past + 1)) <= set(map(int, Path("tested").read_text().split()))
    assert finish(cli) == lines(HITS, 1)
    assert not take_log() & set(range(10001, past + 1))


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGINT])
@pytest.mark.parametrize("hits", [HITS, HITS[5:]], ids=["with terms", "no term yet"])
def test_so_does_an_interruption(cli, number, hits):
    search(hits, hang=11999)
    with started("build", "A1", "--n", str(len(hits))) as process:
        wait_until(lambda: hanging() and PLACE.exists() and re.search(r'"1[01]\d\d\d"', PLACE.read_text()))
        process.send_signal(number)
        err = process.stderr.read()
    assert number == signal.SIGKILL or shown(err)[0] == len(hits) - 1
    past = int(re.search(r'"(1[01]\d\d\d)"', PLACE.read_text())[1])
    assert finish(cli) == lines(hits, 1)
    assert not take_log() & set(range(10001, past + 1))


def test_a_deadline_before_the_first_term(cli):
    search([300], hang=200)
    code, _, err = cli("build", "A1", "--n", 1, "--time", "2s")
    assert (code, BFILE.exists(), "--resume" in err, known()) == (3, False, True, shown(err))
    assert finish(cli) == "1 300\n"


def stick_at_the_first_of_three(cli):
    """One job is stuck at a hit, and the other has found two more."""
    search([11000, 14000, 14500], hang=11000)
    with started("build", "A1", "--n", "3", "--jobs", "2"):
        wait_until(lambda: PLACE.exists() and '"14500"' in PLACE.read_text())


def test_jobs_leave_nothing_untested_and_keep_the_hits_beyond(cli):
    stick_at_the_first_of_three(cli)
    assert known()[1] < 11000
    assert finish(cli) == lines([11000, 14000, 14500], 1)
    assert len(take_log() & set(range(14000, 14501))) < 50  # the ends of each stretch may be checked


def test_hits_that_were_saved_after_the_place_was_do_not_come_twice(cli):
    stick_at_the_first_of_three(cli)
    write(f"{BFILE}.part", lines([11000, 14000], 1))
    assert finish(cli) == lines([11000, 14000, 14500], 1)


def test_little_is_lost_where_quick_calls_turn_dear(cli):
    search([], hang=1000)
    with started("build", "A1"):
        wait_until(lambda: known() and known()[1] > 850)


def test_a_run_from_the_offset_makes_every_call_though_no_state_was_found():
    own_program(
        "p.py", "calls = 0\ndef ok(k):\n    global calls\n    calls += 1\n    return calls == 10500", "test", "ok"
    )
    generator = generator_for(Registry().get("A1"))
    assert not generator.keeps_state(9)
    assert Run(generator, Request(0, 0)).texts() == ["10500"]


def test_asking_for_less_does_not_lose_them(cli):
    stick_at_the_first_of_three(cli)
    del os.environ["HANG_AT"]
    assert cli("build", "A1", "--n", 1, "--resume").code == 0
    take_log()
    assert (cli("build", "A1", "--n", 3, "--resume").out, PLACE.exists()) == (f"{BFILE}: n = 1..3\n", False)
    assert len(take_log() & set(range(14000, 14501))) < 50


@pytest.mark.parametrize("options", [("--n", 5, "--resume"), ("--n", 5), ("--n", 7, "--time", "2s", "--resume")])
def test_nor_does_another_build_lose_the_place(cli, options):
    stop_at_11999(cli)
    before = known()
    assert cli("build", "A1", *options).code == 0
    assert known() >= before


def test_nor_a_generator_that_is_refused(cli, monkeypatch):
    stop_at_11999(cli)
    monkeypatch.setattr("oeisgen.builder.bookmark._SECONDS", 0)
    before = known()
    search([3, 5, 9])
    assert cli("build", "A1", "--n", 7).code == 2
    search()
    assert known() == before


def test_a_changed_generator_voids_the_place(cli):
    stop_at_11999(cli)
    hits = [*HITS[:5], 9000, 12000]
    search(hits)
    assert known() is None
    assert finish(cli) == lines(hits, 1)


def test_and_so_does_damage(cli):
    stop_at_11999(cli)
    write(PLACE, re.sub(r'"1[01]\d\d\d"', '"12100"', PLACE.read_text()))
    assert known() is None
    assert finish(cli) == lines(HITS, 1)


def test_and_force(cli):
    stop_at_11999(cli)
    del os.environ["HANG_AT"]
    take_log()
    assert (cli("build", "A1", "--n", 6, "--force").code, take_log() >= set(range(1, 12001))) == (0, True)


def test_terms_that_were_cut_off_the_file_are_found_again(cli):
    stop_at_11999(cli)
    write(BFILE, lines(HITS[:3], 1))
    assert known() is None
    assert finish(cli) == lines(HITS, 1)


def test_a_search_looks_for_state_only_once(cli):
    stop_at_11999(cli)
    cli("build", "A1", "--resume", "--time", "2s")
    finish(cli)
    assert not take_log() & set(range(1000, 10001))


def test_a_test_with_state_does_not_skip_to_its_place(cli):
    search([300, 420], hang=200, has_state=True)
    assert shown(cli("build", "A1", "--n", 2, "--time", "2s").err)[0] == 1
    assert finish(cli) == lines([300, 420], 1)


def test_the_runs_of_a_test_with_state_do_not_undo_each_other(cli):
    search([3, 5, 420], hang=400, has_state=True)
    before = shown(cli("build", "A1", "--n", 3, "--time", "2s").err)
    os.environ["HANG_AT"] = "50"
    assert shown(cli("build", "A1", "--resume", "--time", "10s").err) == before == known()


@needs_gp
def test_in_gp_and_after_a_failure(cli):
    own_program(
        "p.gp",
        'ok(k) = if (k == 500 && getenv("FAIL") == "yes", 1/0, k % 400 == 0)',
        "test",
        "ok",
        extra="fixed = '500'",
    )
    os.environ["FAIL"] = "yes"
    code, _, err = cli("build", "A1", "--n", 2)
    assert (code, shown(err)) == (3, (1, 499))
    del os.environ["FAIL"]
    assert (cli("build", "A1", "--resume").code, BFILE.read_text()) == (0, lines([400, 800, 1200]))


@pytest.mark.parametrize(
    ("past", "words"), [(1843, "tested to 1843, "), (10**5000, "tested to 1e5000, ")], ids=["", "far"]
)
def test_the_bar_shows_the_candidate_and_its_rate(monkeypatch, capsys, past, words):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr("oeisgen.cli.terminal._BAR_AFTER", -1)
    terminal = Terminal()
    terminal.progress("A000001", 5, 100)
    terminal.searching("A000001", past, 480)
    assert re.search(rf"A000001 n = 5 of 100 .*{words}480/s", str(terminal._bars["A000001"]))
    terminal.done()


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("p.py", "import time\ndef ok(k): return k < 3 or (k > 50001 and time.sleep(0.01))"),
        pytest.param("p.gp", "ok(k)=my(t=getwalltime());while(k>50001&&getwalltime()<t+10,);k<3", marks=needs_gp),
    ],
)
def test_calls_that_turn_dear_within_a_share_still_move_the_place(cli, clock, name, code):
    own_program(
        name,
        code,
        "test",
        "ok",
        offset=1,
        extra="fixed = ['50001', 't+10', 'k<3']" if name == "p.gp" else "fixed = '50001'",
    )
    clock.skip_after_term(2, when=lambda: any(run.place and run.place.past > 50001 for run in clock.runs))
    past = int(re.search(r"a\(3\) > (\d+)", cli("build", "A1", "--time", "1h").err)[1])
    assert 50001 < past < 50100
