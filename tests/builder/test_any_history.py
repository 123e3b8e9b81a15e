"""Any series of builds, kills, cuts, edits and resumes ends with the current terms, a refusal, or a named trust."""

import re
import shutil
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

from tests.helpers import lines, own_sequence, write

BFILE, PART = Path("bfiles/b000001.txt"), Path("bfiles/b000001.txt.part")
CODE = """
import itertools, os, helper
total = 0
def plain(n):
    if os.path.exists("kill") and n == int(open("kill").read()):
        os.kill(os.getpid(), 9)
    return 1000 + n * n + (n >= helper.WRONG_FROM)
def stateful(n):
    global total
    total += 1
    return plain(total - 1)
def stream():
    return map(plain, itertools.count())
"""
INDEX = st.integers(0, 30)


def test_any_history(cli):
    class History(RuleBasedStateMachine):
        @initialize(
            generator=st.sampled_from(['term = "mine:plain"', 'term = "mine:stateful"', 'terms = "mine:stream"'])
        )
        def begin(self, generator):
            shutil.rmtree("bfiles", ignore_errors=True)
            own_sequence(CODE, generator)
            self.edit(99)

        @rule(wrong_from=INDEX)
        def edit(self, wrong_from):
            self.terms = [1000 + n * n + (n >= wrong_from) for n in range(99)]
            write("helper.py", f"WRONG_FROM = {wrong_from}")

        @rule(path=st.sampled_from([BFILE, PART]), count=st.integers(1, 12))
        def cut(self, path, count):
            if path.exists():
                path.write_bytes(path.read_bytes()[:-count])

        @rule(
            last=INDEX, kill=st.none() | INDEX, flags=st.sampled_from(["", "--resume", "--resume --jobs 2", "--force"])
        )
        def build(self, last, kill, flags):
            before = BFILE.read_bytes() if BFILE.exists() else None
            if kill is not None:
                write("kill", str(kill))
            code, _, err = cli("build", "A1", "--n", last, *flags.split())
            Path("kill").unlink(missing_ok=True)
            if code:
                assert (code in (2, 3), BFILE.read_bytes() if BFILE.exists() else None) == (True, before)
                return
            named = "".join(re.findall(r"for n = (.*) (?:is|are) taken on trust", err))
            trusted = {n for low, high in re.findall(r"(\d+)\.\.(\d+)", named) for n in range(int(low), int(high) + 1)}
            whole_lines = [line for line in BFILE.read_text().splitlines(keepends=True) if line.endswith("\n")]
            expected = lines(self.terms).splitlines(keepends=True)
            assert len(whole_lines) > last
            assert all(line == expected[n] or n in trusted for n, line in enumerate(whole_lines))

    with TemporaryDirectory() as folder, chdir(folder):
        run_state_machine_as_test(History, settings=settings(max_examples=15, stateful_step_count=14))
