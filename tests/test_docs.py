"""The manual's examples are run, each page from top to end in an empty folder.

A block after the words "Save this as `name`:" is saved under that name. In a `console` block, each line that starts
with `$` is run, and must print the lines below it. They may be folded anywhere, and `...` stands for any text. A
command must exit 0, unless `echo $?` follows it. Other blocks are only shown.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from functools import cache
from itertools import combinations, count, product
from pathlib import Path

import pytest
from sympy import isprime, primerange

from tests.helpers import RECORD, ROOT, needs_gp, write
from tests.standin import recorded_page
from tests.wolfram.kernels import needs_woxi

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(r"(?s)(?:Save\sthis\sas\s`(\S+)`:\n\n```\w+|```console)\n(.*?)```")
NEEDS = {".gp": needs_gp, ".wl": needs_woxi, ".pl": pytest.mark.skipif(not shutil.which("perl"), reason="needs perl")}


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def pages_with_examples():
    for path in PAGES:
        if examples := EXAMPLE.findall(path.read_text(encoding="utf-8")):
            suffixes = {Path(name).suffix for name, _ in examples}
            yield pytest.param(examples, id=path.name, marks=[NEEDS[each] for each in NEEDS if each in suffixes])


@cache
def entries():
    """Each with its offset, the lengths of its DATA and its b-file, and its terms.

    The lengths are those in the OEIS's export of 2023 or 2024. A b-file is left out where no example asks for it.
    """
    return {
        "A000290": (0, 51, 10001, [n * n for n in range(10001)]),
        "A023201": (1, 58, 0, [p for p in primerange(700) if isprime(p + 6)]),
        "A024670": (1, 51, 0, sorted({i**3 + j**3 for i, j in combinations(range(1, 13), 2)})),
        "A034693": (1, 99, 10000, [next(k for k in count(1) if isprime(k * n + 1)) for n in range(1, 10001)]),
        "A043390": (1, 46, 0, [k for k, each in enumerate(product(range(6), repeat=4)) if each.count(5) == 2]),
    }


def is_shown(shown, printed):
    pieces = (re.escape(" ".join(piece.split())) for piece in shown.split("..."))
    return re.fullmatch(".*".join(pieces), " ".join(printed.split()))


@pytest.mark.parametrize("examples", list(pages_with_examples()))
def test_a_page_shows_what_is_printed(examples, cli, oeis, clock, monkeypatch):
    monkeypatch.setattr("oeisgen.discovery.watching.MOST_CALLS", 10_000)
    for a_number, (offset, in_data, in_bfile, terms) in entries().items():
        entry = oeis.add(a_number, terms[:in_data], offset)
        if in_bfile:
            entry.upload(terms[:in_bfile], offset)
    clock.run_at(1 / 20)  # so that a busy machine has time for every check
    monkeypatch.setattr(sys, "stderr", sys.stdout)  # in the order that a terminal has them
    for name, block in examples:
        if name:
            write(name, block)
            continue
        for command, shown, code in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)(?:\$ echo \$\?\n(\d+)\n)?", block):
            program, *words = shlex.split(command)
            assert program in ("oeisgen", "cat")
            exited, printed, _ = cli(*words) if program == "oeisgen" else (0, Path(*words).read_text(), "")
            assert is_shown(shown, printed) and exited == int(code or 0), f"$ {command}\n{printed}(exit {exited})"


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_each_link_leads_to_a_file_and_a_heading(path):
    for name, anchor in re.findall(r"\]\((?!https:)([\w./-]*)(?:#([\w-]+))?\)", path.read_text(encoding="utf-8")):
        target = path.parent / name if name else path
        assert target.is_file()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings], name


def test_the_findings(cli, oeis):
    text = page("findings.md")
    commands = "".join(re.findall(r"(?s)```sh\n(.*?)```", text)).splitlines()
    assert {cli(*shlex.split(command)[1:]).code for command in commands} == {0}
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
