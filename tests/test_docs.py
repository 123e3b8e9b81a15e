"""The examples in the docs are run."""

import doctest
import os
import re
import shlex
import subprocess
import sys
from itertools import combinations_with_replacement
from pathlib import Path

from tests.helpers import RECORD, ROOT, lines, needs_gp, write
from tests.standin import recorded_page


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def run_commands(cli, text):
    commands = "".join(re.findall(r"(?s)```sh\n(.*?)```", text)).splitlines()
    assert commands
    for command in commands:
        assert cli(*shlex.split(command)[1:]).code == 0, command


@needs_gp
def test_from_a_program_a_function_and_a_command_to_their_bfiles(cli, oeis):
    text = page("your-sequence.md")
    fours = sorted(sum(10**e for e in places) for places in combinations_with_replacement(range(26), 4))[:20000]
    oeis.add("A052218", fours[:40], 1)
    oeis.add("A000290", [0, 1, 4, 9, 16])
    oeis.add("A000027", range(1, 70), 1)
    for section in text.split("## Keys")[0].split("## Other ways in"):
        for name, content in re.findall(r"(?s)(?:Save this as|Add this to) `(\S+)`:\n\n```\w+\n(.*?)```", section):
            with Path(name).open("a") as file:
                file.write(content)
        run_commands(cli, section)
    assert Path("sequences.toml").read_text().startswith(re.search(r"(?s)```toml\n(.*?)```", text)[1])
    assert Path("submissions/A052218/b052218.txt").read_text() == lines(fours, 1)
    assert Path("bfiles/b000290.txt").read_text() == lines(n * n for n in range(20001))


def test_the_findings(cli, oeis):
    text = page("findings.md")
    run_commands(cli, text)
    listed = re.findall(r"A\d{6}", text.rpartition("entries with no b-file")[2])
    assert listed == [a_number for a_number, kept in RECORD.items() if "bfile" not in kept]


def test_the_python_page():
    failed, attempted = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False)
    assert (failed, attempted > 0) == (0, True)


def test_the_sparse_clone_of_the_docs_and_the_workflow(monkeypatch):
    script = re.search(r"(?s)```sh\n(export GIT_LFS.*?)```", page("verify.md"))[1]
    workflow = (ROOT / ".github/workflows/verify.yml").read_text()
    assert all(f" {line}\n" in workflow for line in script.splitlines()[:-1])
    write("remote/time.txt", "2024-01-02T03:00:00-05:00\n")
    write("remote/seq/A000/A000045.seq", "not needed")
    for entry in map(recorded_page, RECORD):
        write(f"remote/seq/{entry.id[:4]}/{entry.id}.seq", entry.internal())
        if entry.bfile:
            write(f"remote/files/{entry.id[:4]}/b{entry.id[1:]}.txt", entry.pointer())
    make = "git init -q; git add .; git -c user.name=x -c user.email=x commit -qm x"
    subprocess.run(["sh", "-ec", make], cwd="remote", check=True)
    local = re.sub(r"https://\S+", Path("remote").absolute().as_uri(), script)
    monkeypatch.setenv("GIT_ALLOW_PROTOCOL", "file")
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    done = subprocess.run(["sh", "-ec", local], capture_output=True, text=True, check=True)
    assert "60 ok, 3 erratum, 1 partial" in done.stdout
    assert not Path("oeisdata/seq/A000").exists()
