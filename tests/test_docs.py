"""The examples in the docs are run."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest
import sympy

from tests.helpers import RECORD, ROOT, lines


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def run_commands(cli, text):
    commands = "".join(re.findall(r"(?s)```sh\n(.*?)```", text)).splitlines()
    assert commands
    for command in commands:
        assert cli(*shlex.split(command)[1:]).code == 0, command


@pytest.mark.skipif(not shutil.which("gp"), reason="needs PARI/GP")
def test_from_a_function_and_a_script_to_a_submission(cli, oeis):
    text = page("your-sequence.md")
    for name, content in re.findall(r"(?s)(?:Save this as|Add this to) `(\S+)`:\n\n```\w+\n(.*?)```", text):
        with Path(name).open("a") as file:
            file.write(content)
    primes = list(sympy.primerange(224738))
    oeis.add("A000290", [0, 1, 4, 9, 16])
    oeis.add("A000040", primes[:20], 1).upload(primes[:1000], 1)
    run_commands(cli, text)
    assert Path("submissions/A000290/b000290.txt").read_text() == lines(n * n for n in range(20001))
    assert Path("submissions/A000040/b000040.txt").read_text() == lines(primes, 1)


def test_the_findings(cli, oeis):
    text = page("findings.md")
    run_commands(cli, text)
    listed = re.findall(r"A\d{6}", text.rpartition("entries with no b-file")[2])
    assert listed == [a_number for a_number, kept in RECORD.items() if "bfile" not in kept]


def test_the_python_page():
    failed, attempted = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False)
    assert (failed, attempted > 0) == (0, True)


def test_the_ci_lines_are_the_workflows():
    shown = re.search(r"(?s)```yaml\n(.*?)```", page("verify.md"))[1].splitlines()
    assert set(shown) <= set((ROOT / ".github/workflows/verify.yml").read_text().splitlines())
