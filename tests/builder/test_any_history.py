"""Any series of builds, kills, cuts, edits and resumes ends with the current terms, a refusal, or a named trust."""

import os
import re
import shutil
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

from tests.clock import HANG, hanging
from tests.helpers import lines, own_program, own_sequence, write

BFILE, PART = Path("bfiles/b000001.txt"), Path("bfiles/b000001.txt.part")
PLACE = Path("bfiles/b000001.txt.search")
CODE = """
import itertools, os, helper
total = 0
def plain(n):
    if str(n) == os.environ["KILL_AT"]:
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
            os.environ["KILL_AT"] = str(kill)
            code, _, err = cli("build", "A1", "--n", last, *flags.split())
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


SEARCH = f"""{HANG}
import helper
how, _, where = os.environ.get("STOP", "").partition(" ")
def ok(k):
    if str(k) == where:
        os._exit(1) if how == "crash" else hang()
    return k in helper.HITS or k > helper.ALL_PAST
calls = 0
def stateful(k):
    global calls
    calls += 1
    return ok(calls)
"""
NUMBER = st.integers(1, 300)
FIRST_HITS = {2, 3}  # so that state shows


def test_any_history_of_a_search(cli, clock, monkeypatch):
    monkeypatch.setattr("oeisgen.builder.bookmark._SECONDS", 0)
    left_by_a_kill = {}

    def look_at_the_files():
        if hanging():
            left_by_a_kill.clear()
            left_by_a_kill.update({path: path.read_bytes() for path in Path("bfiles").iterdir()})

    clock.skip(when=look_at_the_files)

    class History(RuleBasedStateMachine):
        @initialize(function=st.sampled_from(["ok", "ok", "stateful"]), hits=st.sets(NUMBER, max_size=4))
        def begin(self, function, hits):
            shutil.rmtree("bfiles", ignore_errors=True)
            own_program("p.py", SEARCH, "test", function)
            self.hits = FIRST_HITS | hits
            self.edit(set())

        @rule(others=st.sets(NUMBER.filter(lambda k: k > 3), min_size=1, max_size=1))
        def edit(self, others):
            self.hits ^= others
            self.terms = [*sorted(self.hits), *range(301, 330)]
            write("helper.py", f"HITS, ALL_PAST = {sorted(self.hits)}, 300")

        @rule(path=st.sampled_from([BFILE, PART, PLACE]), count=st.integers(1, 12))
        def cut(self, path, count):
            if path.exists():
                path.write_bytes(path.read_bytes()[:-count])

        @rule(
            how=st.sampled_from(["crash", "deadline", "kill"]),
            at=NUMBER,
            jobs=st.integers(1, 2),
            then=st.sets(NUMBER, max_size=1),
        )
        def stop_and_go_on(self, how, at, jobs, then):
            os.environ["STOP"] = f"{how} {at}"
            left_by_a_kill.clear()
            err = cli("build", "A1", "--n", 9, "--resume", "--jobs", jobs, "--time", "3s").err
            for n, past in re.findall(r"a\((\d+)\) > (\d+)", err):
                assert self.terms[int(n)] > int(past) or "on trust" in err or "replaying" in err
            if how == "kill" and left_by_a_kill:
                shutil.rmtree("bfiles")
                for path, content in left_by_a_kill.items():
                    write(path, content)
            del os.environ["STOP"]
            self.edit(then - {1, 2, 3})

        @rule(last=st.integers(0, 9), flags=st.sampled_from(["", "--resume", "--resume --jobs 2", "--force"]))
        def build(self, last, flags):
            before = BFILE.read_bytes() if BFILE.exists() else None
            code, _, err = cli("build", "A1", "--n", last, *flags.split())
            if code:
                assert (code, BFILE.read_bytes() if BFILE.exists() else None) == (2, before)
                assert re.search("differ at|is longer|unfinished build|--force", err)
            elif "on trust" not in err:
                whole = BFILE.read_text()[: BFILE.read_text().rfind("\n") + 1]
                assert (whole.count("\n") > last, lines(self.terms).startswith(whole)) == (True, True)

        def teardown(self):
            if hasattr(self, "terms"):
                self.build(9, "--resume")

    with TemporaryDirectory() as folder, chdir(folder):
        run_state_machine_as_test(History, settings=settings(max_examples=12, stateful_step_count=7))
