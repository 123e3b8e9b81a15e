"""A user's functions and programs."""

import subprocess
import sys
from pathlib import Path

import pytest

from oeisgen.children.process_group import ProcessGroup
from oeisgen.support.deadline import Deadline
from tests.helpers import is_running, lines, needs_gp, own_sequence, started, wait_until, write

BFILE = Path("bfiles/b000001.txt")


def command(script):
    write("program.py", script)
    return f"command = [{sys.executable!r}, 'program.py']"


@pytest.mark.parametrize("kind", ["fractions.Fraction", "gmpy2.mpq", "sympy.Integer", "gmpy2.mpz", "numpy.int64"])
def test_exact_integers_of_any_library(cli, kind):
    own_sequence(f"import {kind.split('.')[0]}\ndef a(n): return {kind}(n**3)", offset=-2)
    assert cli("build", "A1", "--n", 2, "--out", "-")[:2] == (0, lines([-8, -1, 0, 1, 8], -2))


@pytest.mark.parametrize(
    ("value", "jobs"),
    [
        ("3.0", 2),
        ("3.0", 1),
        ("'3'", 1),
        ("None", 1),
        ("True", 1),
        ("__import__('fractions').Fraction(3, 2)", 1),
        ("[3]", 1),
    ],
)
def test_anything_else_is_an_error_at_its_index(cli, value, jobs):
    own_sequence(f"def a(n): return {value} if n >= 3 else n")
    code, _, err = cli("build", "A1", "--n", 9, "--jobs", jobs)
    assert (code, BFILE.exists()) == (3, False)
    assert "A000001 at n = 3" in err


def test_numpy_wrapping_around_is_an_error(cli):
    own_sequence("import numpy\ndef a(n): return numpy.int64(2**61) * numpy.int64(n)")
    code, _, err = cli("build", "A1", "--n", 9)
    assert code == 3
    assert "at n = 4" in err


@pytest.mark.parametrize(
    ("failure", "message"),
    [
        ("1 // 0", "mine.py:3: ZeroDivisionError"),
        ("json.loads('?')", "mine.py:3: JSONDecodeError"),
        ("next(iter([]))", "mine.py:3: StopIteration"),
        ("sys.exit(0)", "mine.py:3: SystemExit"),
        ("os._exit(0)", "exited with status 0"),
        ("os.kill(os.getpid(), 9)", "killed by signal 9"),
    ],
)
def test_a_failure_is_shown_with_the_users_line(cli, failure, message):
    own_sequence(f"import json, os, sys\ndef a(n):\n    return {failure} if n == 2 else n\n")
    code, _, err = cli("build", "A1", "--n", 9)
    assert (code, BFILE.exists(), err.count("\n")) == (3, False, 1)
    assert "at n = 2" in err
    assert message in err


@pytest.mark.parametrize("code", ["\nimport no_such_library", "\ndef a(n) return n"])
def test_a_failure_on_import(cli, code):
    own_sequence(code)
    outcome = cli("build", "A1")
    assert outcome.code == 3
    assert "mine.py:2:" in outcome.err


def test_what_a_function_prints_stays_out(cli):
    own_sequence("import os\nprint('7 7')\ndef a(n):\n    print(n, 9)\n    os.write(1, b'5 5\\n')\n    return n")
    code, out, err = cli("build", "A1", "--n", 1, "--out", "-")
    assert (code, out) == (0, lines([0, 1]))
    assert "5 5" in err


@pytest.mark.parametrize(("generator", "extra"), [('terms = "mine:all"', ""), ('term = "mine:a"', "end = 2")])
def test_a_finite_sequence_just_ends(cli, generator, extra):
    own_sequence("def all(): return [4, 5, 6]\ndef a(n): return all()[n]", generator, extra=extra)
    code, _, err = cli("build", "A1", "--n", 9)
    assert (code, BFILE.read_text()) == (0, lines([4, 5, 6]))
    assert "ends at n = 2" in err
    assert (cli("term", "A1", 2).out, cli("term", "A1", 3).code) == ("6\n", 2)


def test_a_stream_is_not_asked_for_a_term_too_many(cli):
    own_sequence("def all():\n    yield from (1, 2)\n    open('asked', 'w')", 'terms = "mine:all"')
    assert cli("build", "A1", "--n", 1) == (0, "bfiles/b000001.txt: n = 0..1\n", "")
    assert not Path("asked").exists()


def test_long_terms(cli):
    own_sequence("def a(n): return -(10 ** (3000 * n))")
    assert cli("build", "A1", "--n", 2, "--out", "-").out == "0 -1\n"
    assert cli("build", "A1", "--n", 2, "--out", "-", "--max-digits", 0).out.endswith(f"\n2 -1{'0' * 6000}\n")


def test_jobs_share_out_the_indices_and_keep_the_order(cli):
    own_sequence("import os\ndef a(n):\n    open(f'pid{os.getpid()}', 'w')\n    return n * n")
    assert cli("build", "A1", "--n", 300, "--jobs", 3).code == 0
    assert BFILE.read_text() == lines([n * n for n in range(301)])
    assert len(list(Path().glob("pid*"))) > 1


def test_jobs_share_out_the_sequences(cli):
    own_sequence("def a(n): return 1 // (n - 3)")
    names = ["A102370", "A1", "A034797", "A105158"]
    alone, shared = (cli("build", *names, "--n", 50, "--jobs", jobs, "--out", f"out{jobs}") for jobs in (1, 2))
    assert shared == tuple(part if part == 3 else part.replace("out1", "out2") for part in alone)
    assert [path.read_bytes() for path in sorted(Path("out2").glob("*.txt"))] == [
        path.read_bytes() for path in sorted(Path("out1").glob("*.txt"))
    ]
    assert (shared.code, shared.out.count("\n")) == (3, 3)


def test_a_command_is_ended_once_there_are_enough(cli):
    own_sequence(generator='command = ["seq", "5", "999999999"]', offset=-1)
    assert cli("build", "A1", "--n", 1, "--out", "-") == (0, "-1 5\n0 6\n1 7\n", "")


@pytest.mark.parametrize("wrapper", ["", '"timeout", "1h", '])
def test_and_its_children_with_it_even_after_kill_9(cli, wrapper):
    own_sequence(generator=f'command = [{wrapper}"sh", "-c", "sleep 100 & echo $!; wait"]')
    child = cli("term", "A1", 0).out.strip()
    assert child.isdigit()
    wait_until(lambda: not is_running(child))
    part = Path(f"{BFILE}.part")
    with started("build", "A1"):
        wait_until(lambda: part.exists() and part.read_text())
    wait_until(lambda: not is_running(part.read_text().split()[1]))


def test_the_guard_takes_nothing_to_kill_from_the_environment(monkeypatch):
    own_sequence(generator='command = ["sh", "-c", "echo $$; exec sleep 100"]')
    part = Path(f"{BFILE}.part")
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as bystander:
        monkeypatch.setenv("all", str(bystander.pid))
        with started("build", "A1"):
            wait_until(lambda: part.exists() and part.read_text())
        wait_until(lambda: not is_running(part.read_text().split()[1]))
    assert bystander.returncode == 0


@pytest.mark.parametrize("collection", ["{0: 5, 1: 7}", "{100, 3}"])
def test_a_collection_that_is_no_list_of_terms(cli, collection):
    own_sequence(f"def all(): return {collection}", 'terms = "mine:all"')
    assert (cli("build", "A1").code, BFILE.exists()) == (3, False)


def test_a_module_that_is_hidden_by_another(cli):
    own_sequence(generator='term = "math:isqrt"')
    write("math.py", "def isqrt(n): return -1")
    code, _, err = cli("build", "A1")
    assert code == 2
    assert "rename the file" in err


def test_a_command_may_print_indices(cli):
    own_sequence(generator=command(r"print('# squares\n1 +1\r\n\n2\t04\n 3 -9')"), offset=1)
    code, out, err = cli("build", "A1", "--out", "-")
    assert (code, out) == (0, lines([1, 4, -9], 1))
    assert "the command stopped after n = 3; if a number in it says where, add it again with --force and --bound" in err


@pytest.mark.parametrize(
    ("script", "message"),
    [
        (r"print('5\n6'); exit(4)", "at n = 2: the command exited with status 4"),
        (r"print('5\n6.0')", "at n = 1: the command printed '6.0'"),
        (r"print('5\n\x1b[31mno')", r"at n = 1: the command printed '\x1b[31mno'"),
        (r"print('5\n6', end='')", "at n = 1: the command ended in the middle of a line"),
        (r"print('0 5\n2 6')", "at n = 1: the command printed index '2'"),
        (r"print('1 5')", "at n = 0: the command printed index '1'"),
        (r"print('0 5\n6')", "at n = 1: the command printed '6' after lines with an index"),
        ("", "without giving a term"),
    ],
)
def test_a_command_that_goes_wrong(cli, script, message):
    own_sequence(generator=command(script))
    code, _, err = cli("build", "A1", "--n", 9)
    assert (code, BFILE.exists()) == (3, False)
    assert message in err


@needs_gp
def test_a_gp_script(cli):
    write("primes.gp", "forprime(p = 2, , print(p))\n")
    own_sequence(generator='command = ["gp", "-q", "primes.gp"]', offset=1)
    assert cli("build", "A1", "--n", 5, "--out", "-")[:2] == (0, lines([2, 3, 5, 7, 11], 1))


@needs_gp
@pytest.mark.parametrize("words", ['"gp", "-q", "-f", "bad.gp"', '"sh", "-c", "gp -q -f < bad.gp"'])
def test_an_error_in_gp_is_a_failure_though_gp_exits_0(cli, words):
    write("bad.gp", "print(5)\nprint(1/0)\nprint(7)\n")
    own_sequence(generator=f"command = [{words}]")
    code, out, err = cli("build", "A1", "--n", 1, "--out", "-")
    assert (code, "7" in out, "impossible inverse" in err) == (3, False, True)


def test_the_cause_of_an_error_in_gp_is_shown_though_it_comes_after_the_place(cli, monkeypatch):
    monkeypatch.setattr("oeisgen.programs.command_run._SECONDS_TO_EXPLAIN", 999)
    write("slow.sh", "echo '  ***   at top-level: f(3)' >&2; sleep 0.1; echo '  *** f: the cause' >&2; echo 7")
    own_sequence(generator='command = ["sh", "slow.sh"]')
    code, out, err = cli("build", "A1", "--out", "-")
    assert (code, out, "the cause" in err) == (3, "", True)


@needs_gp
def test_a_warning_in_gp_is_none(cli):
    write("loud.gp", 'warning("careful")\ndefault(parisizemax, 10^8)\n')
    own_sequence(generator='command = ["sh", "-c", "gp -q -f < loud.gp; echo 5"]')
    assert cli("build", "A1", "--out", "-")[:2] == (0, "0 5\n")


def test_python_is_run_unbuffered_and_needs_no_line_end(cli):
    own_sequence(generator=command("import time\nfor n in (5, 7, 9): print(n, end=', ')\ntime.sleep(999)"))
    assert cli("build", "A1", "--n", 2, "--out", "-")[:2] == (0, lines([5, 7, 9]))


def test_a_helper_that_dies_fails_its_own_sequence_only(cli):
    own_sequence("import os\ndef a(n): os.kill(os.getppid(), 9)", extra='[A000002]\noffset = 0\nterm = "mine:a"')
    code, out, err = cli("build", "A1", "A2", "A102370", "A102371", "A103122", "--n", 9, "--jobs", 2)
    assert (code, out.count("\n"), err.count("has died")) == (3, 3, 2)


def test_a_forked_copy_does_not_answer_too(cli):
    own_sequence(
        "import os\nP = os.getpid()\ndef a(n): return (n == 1 and os.fork() and os.wait(), n + os.getpid() - P)[1]"
    )
    assert cli("build", "A1", "--n", 3, "--out", "-").out == lines(range(4))


def test_progress_beside_named_rows_is_shown_as_text(cli):
    script = r"for n in range(3): print(f'\x1b[2JLooking for a({n})\na({n}) = {n * n}')" + "\nprint('Done', end='')"
    own_sequence(generator=command(script))
    code, out, err = cli("build", "A1", "--out", "-")
    assert (code, out, "\\x1b[2JLooking for a(0)\n" in err, "Done" in err) == (0, lines([0, 1, 4]), True, True)


def test_but_a_named_row_needs_its_line_end(cli):
    own_sequence(generator=command(r"print('go\na(0) = 5\na(1) = 6', end='')"))
    code, out, err = cli("build", "A1", "--out", "-")
    assert (code, out, "middle of a line" in err) == (3, "0 5\n", True)


@pytest.mark.parametrize(
    ("script", "stored", "cause"),
    [
        (":", [], "buffering"),
        (":", [1, 2], "buffering"),
        ("echo Start", [], "stderr"),
        ("echo 1.5", [], "1.5"),
        ("echo 1", [1, 2], "replaying"),
    ],
)
def test_a_command_that_has_given_nothing_when_time_runs_out(cli, monkeypatch, tmp_path_factory, script, stored, cause):
    """The time is up once the command has said its piece, and that has had a turn to be read."""
    said = tmp_path_factory.mktemp("outside") / "said"
    turns = {}

    def has_passed(deadline, **_):
        turns[deadline] = turns.get(deadline, 0) + said.exists()
        return turns[deadline] > 1

    own_sequence(generator=f'command = ["sh", "-c", "{script}; echo $$ > {said}; sleep 999"]')
    start = ProcessGroup.start
    monkeypatch.setattr(ProcessGroup, "start", lambda *given, **named: said.unlink(True) or start(*given, **named))
    monkeypatch.setattr(Deadline, "has_passed", has_passed)
    if stored:
        write(BFILE, lines(stored))
    err = cli("build", "A1", "--time", "1h", "--resume").err
    assert cause in err
    assert ("buffering" in err, "replaying" in err) == (cause == "buffering", cause == "replaying")
