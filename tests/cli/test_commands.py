import json
import os
import signal
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

import pytest

from oeisgen.cli.terminal import Terminal
from tests import literal
from tests.helpers import OEISGEN, RECORD, TABLES, lines, run_process, started, wait_until, with_room_for, write


def test_list_and_show(cli):
    assert [line.split()[0] for line in cli("list").out.splitlines()] == list(TABLES)
    assert json.loads(cli("list", "--format", "json").out)[2].keys() == {"id", "name", "offset"}
    shown = cli("show", "102371").out
    assert all(part in shown for part in ("offset: 1", "1, 2, 7, 12", "random access", "https://oeis.org/A102371"))
    assert "by stepping" in cli("show", "A104235").out


def test_help_and_version(cli):
    assert "verify" in cli("-h").out
    assert "--max-digits" in cli("build", "-h").out
    assert run_process("--version") == (0, "oeisgen 0.1.0\n", "")


@pytest.mark.parametrize(
    ("a_number", "index", "value"),
    [
        ("A103747", "2^67", 2**71 - 2),
        ("A103747", "2^67-1", 2**70 - 70),
        ("A103621", "2^34", 274877906941),
        ("A102370", "2^200-200", literal.s(2**200 - 200)),
        ("A105271", "4233", 17179869186),
        ("A034797", "5", 2**2059 + 2059),
    ],
)
def test_term(cli, a_number, index, value):
    assert cli("term", a_number, index) == (0, f"{value}\n", "")


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("term A102371 10^12", "too large to hold"),
        ("term A105158 2^200", "too large to hold"),
        ("term A034797 6", "too large for any computer"),
        ("term A102370 9^9^9", "too large for an index"),
        ("term A104235 10^7+1", "limit"),
        ("term A102370 -1", "starts at n = 0"),
        ("build A000045", "has no generator"),
        ("build banana", "not an A-number"),
        ("build", "--all"),
        ("build A102370 --all", "not both"),
        ("build A102370 A102371 --n 0", "A102371 starts at n = 1"),
        ("build A102370 --n many", "not an index"),
        ("build A102370 --time soon", "not a duration"),
        ("build A102370 --max-digits -1", "--max-digits"),
        ("build A102370 --jobs 0", "--jobs"),
        ("build A102370 A102371 --out -", "one sequence"),
        ("build A102370 --out b102370.txt", "takes a folder"),
        ("build A102370 --fast", "--fast"),
        ("verify b102370.txt", "nor a file"),
        ("verify A102370 --source nowhere", "--source"),
        ("verify A102370 --format xml", "--format"),
        ("lint absent.txt", "cannot read absent.txt"),
        ("submit A102370", "--author"),
        ("dance", "dance"),
    ],
)
def test_bad_input_gets_one_line_and_exit_2(cli, tmp_path, arguments, reason):
    code, out, err = cli(*arguments.split())
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert reason in err
    assert not list(tmp_path.iterdir())


def test_build_writes_the_published_file(cli):
    assert cli("build", "A102370", "--n", "10000") == (0, "bfiles/b102370.txt: n = 0..10000\n", "")
    assert sha256(Path("bfiles/b102370.txt").read_bytes()).hexdigest() == RECORD["A102370"]["bfile"]["sha256"]


def test_build_stops_at_the_digit_limit_and_at_the_end(cli):
    code, out, err = cli("build", "A102371", "A034797", "--n", "10000")
    assert (code, out) == (0, "bfiles/b102371.txt: n = 1..3321\nbfiles/b034797.txt: n = 0..5\n")
    assert "a(3322) has more than 1000 digits" in err
    assert "ends at n = 5" in err


def test_build_past_pythons_digit_limit():
    code, out, _ = run_process("build", "A104403", "--n", 3700, "--max-digits", 0, "--out", "-")
    index, term = out.splitlines()[-1].split()
    expected = literal.t(4 * 3700) // 4
    assert (code, index) == (0, "3700")
    assert divmod(expected, 10**4000) == (int(term[:-4000]), int(term[-4000:]))


def test_build_for_a_time(cli, clock):
    clock.skip_after_term(100)
    code, out, err = cli("build", "A102370", "--n", "10^15", "--time", "1h", "--out", "-")
    assert code == 0
    assert "time is up" in err
    n, term = map(int, out.splitlines()[-1].split())
    assert (n, term) == (out.count("\n") - 1, literal.s(n))


def test_a_folder_that_cannot_be_made(cli):
    write("taken", "a file")
    code, _, err = cli("build", "--all", "--out", "taken")
    assert (code, err) == (3, "oeisgen: error: cannot write taken: taken is not a folder.\n")


def test_a_full_disk_leaves_the_earlier_file():
    earlier = write("bfiles/b102370.txt", lines([0, 3]))
    code, _, err = run_process("build", "A102370", preexec_fn=with_room_for(5000))
    assert (code, err.count("\n")) == (3, 1)
    assert (earlier.read_text(), list(earlier.parent.iterdir())) == (lines([0, 3]), [earlier])


def test_ctrl_c_leaves_the_earlier_file():
    earlier = write("bfiles/b102370.txt", lines([0, 3]))
    with started("build", "A102370", "--n", "1e8") as process:
        wait_until(Path("bfiles/b102370.txt.part").exists)
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == ("oeisgen: interrupted.\n", 130)
    assert (earlier.read_text(), list(earlier.parent.iterdir())) == (lines([0, 3]), [earlier])


@pytest.mark.parametrize(
    ("arguments", "code"),
    [("build A102370 --n 2^99 --out -", 0), ("list", 0), ("verify A105158 --strict --source offline", 1)],
)
def test_a_closed_pipe_ends_quietly_and_keeps_the_verdict(arguments, code):
    with subprocess.Popen([*OEISGEN, *arguments.split()], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", code)


def test_a_plain_build_imports_nothing_heavy():
    script = "import sys; from oeisgen.cli.app import run; run(['build', 'A102370']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "oeisgen.paper" in loaded
    assert not {"requests", "tqdm", "matplotlib", "multiprocessing", "concurrent", "rich", "pydantic", "tomlkit"} & set(
        loaded
    )


def test_the_bar_shows_index_rate_and_time_left(monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr("oeisgen.cli.terminal._BAR_AFTER", -1)
    terminal = Terminal()
    terminal.progress("A000001", 5, 100)
    terminal.done()
    drawn = capsys.readouterr().err
    assert all(part in drawn for part in ("A000001 n = 5 of 100", "left", "terms/s"))


@pytest.mark.parametrize(("n", "last"), [(9_999_998, 9_999_999), (1_234_567, 10**10), (123_456_789, 2**1024)])
def test_and_fits_80_columns_whatever_the_index(monkeypatch, capsys, n, last):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr("oeisgen.cli.terminal._BAR_AFTER", -1)
    terminal = Terminal()
    terminal.progress("A000001", n, last)
    terminal.done()
    assert max(map(len, capsys.readouterr().err.split("\r"))) <= 80


def test_the_shell_completes_commands_and_a_numbers():
    def completions(words):
        shell = {"_OEISGEN_COMPLETE": "complete_bash", "COMP_WORDS": words, "COMP_CWORD": str(words.count(" "))}
        return run_process(env=os.environ | shell).out.split()

    assert completions("oeisgen a") == ["add", "audit"]
    assert completions("oeisgen build A10237") == ["A102370", "A102371"]
    assert "--install-completion" in run_process("--help").out
