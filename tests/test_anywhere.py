"""What must work on any system. Here, all that only POSIX has is hidden from the program."""

import os
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

from tests.helpers import RECORD, Outcome, lines, own_sequence, write

WITHOUT_POSIX = """
import os, select, signal, sys
for module in ("fcntl", "termios", "resource", "pwd", "grp", "pty", "tty"):
    sys.modules[module] = None
for module, names in (
    (os, "fork killpg setsid setpgid getpgid sysconf fchmod wait4"),
    (select, "poll epoll"),
    (signal, "SIGKILL SIGPIPE SIGHUP SIGALRM alarm setitimer"),
):
    for name in names.split():
        vars(module).pop(name, None)
from oeisgen.__main__ import main
main()
"""


def run(line):
    words = [sys.executable, "-c", WITHOUT_POSIX, *line.split()]
    done = subprocess.run(words, capture_output=True, env=os.environ | {"OEISGEN_DELAY": "0.01"}, timeout=120)
    return Outcome(done.returncode, done.stdout, done.stderr.decode())


def test_the_shipped_sequences_and_every_command_that_needs_no_generator(oeis):
    write("b105033.txt", "0\t0\r\n1\t1\r\n")
    for line in (
        "build A102370 A102371 --jobs 2",
        "build A102370 --n 10000 --resume",
        "term A102370 2^70",
        "lint --fix b105033.txt",
        "verify A102370 b105033.txt",
        "audit A102370 --format json",
        "submit A105158 --author X",
        "plot A102371 --n 9 --out p.png",
    ):
        code, out, err = run(line)
        assert (code, b"\r" in out) == (0, False), err
    assert sha256(run("build A102370 --out -").out).hexdigest() == RECORD["A102370"]["bfile"]["sha256"]
    written = [path.read_bytes() for path in Path().rglob("*.txt")]
    assert (len(written), any(b"\r" in content for content in written)) == (5, False)
    assert sorted(path.name for path in Path("bfiles").iterdir()) == ["b102370.txt", "b102371.txt"]


def test_a_users_generator_says_what_it_needs_and_stored_terms_still_serve(oeis):
    own_sequence("def a(n): return n")
    for line in ("build A1", "add A2 mine.py --offset 0"):
        code, _, err = run(line)
        assert (code, err.count("\n"), "WSL" in err) == (3, 1, True)
    oeis.add("A000001", range(5))
    write("bfiles/b000001.txt", lines(range(9)))
    code, out, _ = run("verify A1")
    assert (code, b"taken on trust" in out) == (0, True)
