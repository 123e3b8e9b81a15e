"""No trial, set-up, demo or repeated run changes a file of the user's."""

import os
import sys
import tempfile
from pathlib import Path

import pytest

from oeisgen.programs import scratch
from tests.helpers import lines, needs_gp, own_program, own_sequence, write

SQUARES = [n * n for n in range(50)]
SQUARE = "\ndef a(n): return n * n\n"


def users_files():
    mine = (path for path in Path().rglob("*") if path.is_file() and path.parts[0] not in ("bfiles", "submissions"))
    return {path: path.read_bytes() for path in mine if path.name != "sequences.toml"}


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("p.py", "import subprocess\nsubprocess.run('rm keep.txt; echo > data/keep.txt', shell=True)" + SQUARE),
        ("p.py", "import sqlite3\nsqlite3.connect('new.db').execute('create table t(x)')" + SQUARE),
        ("p.py", "from pathlib import Path\nPath(__file__).with_name('keep.txt').write_text('')" + SQUARE),
        ("p.py", SQUARE + "with open('keep.txt', 'w') as f: print([a(n) for n in range(9)], file=f)"),
        (
            "p.py",
            "import tempfile\nwith tempfile.TemporaryFile('w+') as f: f.write('2'); f.seek(0); e = int(f.read())\n"
            "def a(n): return n**e",
        ),
        (
            "p.py",
            "import multiprocessing\nopen('keep.txt', 'w')\ndef square(n): return n * n\n"
            "def a(n):\n    if n != 3: return n * n\n"
            "    with multiprocessing.get_context('spawn').Pool(1) as pool: return pool.apply(square, [n])",
        ),
        pytest.param(
            "p.gp", 'system("rm keep.txt"); write("e.txt", 2); e = read("e.txt");\na(n) = n^e', marks=needs_gp
        ),
    ],
)
def test_a_build_whose_set_up_or_demo_writes(cli, name, code):
    own_program(name, code, "term", "a")
    for path in ("keep.txt", "data/keep.txt"):
        write(path, code)
    before = users_files()
    assert (cli("build", "A1", "--n", 49, "--out", "-").out, users_files()) == (lines(SQUARES), before)


def test_from_add_to_submit(cli, oeis):
    write("p.py", "open('keep.txt', 'w')" + SQUARE + "print([a(n) for n in range(9)], file=open('data/keep.txt', 'w'))")
    for path in ("keep.txt", "data/keep.txt"):
        write(path, "mine")
    oeis.add("A000001", SQUARES[:20])
    before = users_files()
    assert cli("add", "A1", "p.py").code == 0
    assert cli("build", "A1", "--n", 40, "--jobs", 2).code == cli("build", "A1", "--n", 49, "--resume").code == 0
    assert cli("submit", "A1", "--author", "X").code == 0
    assert (Path("bfiles/b000001.txt").read_text(), users_files()) == (lines(SQUARES), before)


@pytest.mark.parametrize(
    ("name", "code", "logged"),
    [
        ("p.py", "e = 2\ndef a(n):\n    print(n, file=open('log', 'a'))\n    return n**e", True),
        ("p.py", "open('other', 'w')\ndef a(n):\n    print(n, file=open('log', 'a'))\n    return n * n", False),
        pytest.param("p.gp", 'a(n) = write("log", n); round(sqrt(n^4))', True, marks=needs_gp),
    ],
)
def test_only_a_build_whose_set_up_writes_nothing_has_the_real_folder(cli, oeis, name, code, logged):
    own_program(name, code, "term", "a")
    oeis.add("A000001", SQUARES[:5])
    assert cli("build", "A1", "--n", 9).code == cli("verify", "A1").code == 0
    assert (Path("log").read_text() if Path("log").exists() else "") == "".join(f"{n}\n" for n in range(10 * logged))
    assert not Path("other").exists()


def test_what_is_too_large_to_copy_can_be_read_and_is_still_safe(cli, monkeypatch):
    monkeypatch.setattr(scratch, "_LARGEST_NAMED", 1000)
    monkeypatch.setattr(scratch, "_MOST_ENTRIES", 0)
    code = (
        "open('big', 'a').write('5'); open('ma' + 'ny/new', 'w'); import os; os.remove('ma' + 'ny/old')\n"
        "e = len(open('big').read()) - 1999\ndef a(n): return n**e"
    )
    own_program("p.py", code, "term", "a")
    write("big", "x" * 2000)
    write("many/old", "")
    before = users_files()
    assert (cli("build", "A1", "--n", 49, "--out", "-").out, users_files()) == (lines(SQUARES), before)


def test_a_huge_file_is_linked_and_a_file_beside_the_folder_can_be_read(cli, monkeypatch):
    write("e.txt", "2")
    os.truncate(write("inner/huge", ""), 10**10)
    monkeypatch.chdir("inner")
    code = "import os\nassert os.path.islink('huge')\ne = int(open('../e.txt').read())\ndef a(n): return n**e"
    own_program("p.py", code, "term", "a", extra="skip = []")
    assert cli("term", "A1", 7).out == "49\n"


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("p.py", "f = open('{}', 'w')\nfor n in range(50): print(n, n * n, file=f)"),
        pytest.param("p.gp", 'for(n=0,49,write("{}",n," ",n^2))', marks=needs_gp),
    ],
)
def test_a_bfile_at_an_absolute_path_is_spared(cli, name, code):
    own_program(name, code.format(write("b000001.txt", "mine").absolute()), "output")
    assert (cli("build", "A1", "--out", "-").out, Path("b000001.txt").read_text()) == (lines(SQUARES), "mine")


def test_the_copies_of_a_killed_run_are_removed_by_the_next(cli, monkeypatch, tmp_path_factory):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path_factory.mktemp("temporary")))
    left = write(Path(tempfile.tempdir, "oeisgen-scratch-left/lock"), "")
    os.utime(left, (0, 0))
    own_program("p.py", SQUARE, "term", "a")
    assert (cli("term", "A1", 0).code, left.parent.exists()) == (0, False)


@pytest.mark.parametrize("keys", ['term = "mine:a"', 'program = "mine.py"\nshape = "term"\nfunction = "a"'])
def test_files_that_are_named_like_pythons_own_modules_are_not_run(cli, keys):
    own_sequence("def a(n): return n // (n - 3)", keys)
    for name in sys.stdlib_module_names:
        write(f"{name}.py", "raise SystemExit(9)")
    assert "mine.py:1: ZeroDivisionError" in cli("build", "A1", "--n", 9).err


@pytest.mark.parametrize("path", ["../keep.txt", "keep.txt"])
@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("p.py", "print(2, file=open('{}' + '.txt', 'a'))" + SQUARE),
        pytest.param("p.gp", 'write(Str("{}", ".txt"), 2)\na(n)=n^2', marks=needs_gp),
    ],
)
def test_a_file_that_is_only_linked_is_copied_before_it_is_written(cli, monkeypatch, name, code, path):
    monkeypatch.setattr(scratch, "_MOST_ENTRIES", 0 if path == "keep.txt" else 99)
    kept = [write(each, "mine").absolute() for each in ("keep.txt", "inner/keep.txt")]
    monkeypatch.chdir("inner")
    own_program(name, code.format(path.removesuffix(".txt")), "term", "a")
    assert (cli("build", "A1", "--n", 9).code, [each.read_text() for each in kept]) == (0, ["mine", "mine"])


REACHING_UP = """
import os, shutil
shutil.rmtree("../results/run")
assert not os.path.exists("../results/run")
shutil.rmtree(b"../whole")
folder = os.open("../by_descriptor", os.O_RDONLY)
os.unlink("keep.txt", dir_fd=folder)
os.write(os.open("run/keep.txt", os.O_WRONLY, dir_fd=folder), b"spoilt")
os.rename("run/keep.txt", "run/moved", src_dir_fd=folder, dst_dir_fd=folder)
os.unlink("by_path/run/keep.txt", dir_fd=os.open("..", os.O_RDONLY))
os.replace("../renamed/keep.txt", "../renamed/run/keep.txt")
os.link("../linked/keep.txt", "../linked/run/hard"); os.truncate("../linked/run/hard", 0)
os.symlink("../keep.txt", "../pointed/run/soft"); os.truncate("../pointed/run/soft", 0)
os.truncate("../dotted/run/../keep.txt", 0)
os.chdir("../entered"); os.truncate("keep.txt", 0)
"""
WRITING_UP = """
writebin("../results/x", 1); writetex("../results/keep.txt", 1/2);
writebin("../whole/run/x", 2); e = read("../whole/run/x");
"""


@pytest.mark.parametrize(
    ("name", "code"), [("p.py", REACHING_UP + SQUARE), pytest.param("p.gp", WRITING_UP + "a(n) = n^e", marks=needs_gp)]
)
def test_no_way_of_writing_reaches_the_folders_beside_the_copy(cli, monkeypatch, tmp_path, name, code):
    for folder in ("results", "whole", "by_descriptor", "by_path", "renamed", "linked", "pointed", "dotted", "entered"):
        write(f"{folder}/keep.txt", "mine")
        write(f"{folder}/run/keep.txt", "mine too")
    monkeypatch.chdir(write("inner/keep.txt", "").parent)
    own_program(name, code, "term", "a", extra="skip = []")
    monkeypatch.chdir(tmp_path)
    before = users_files()
    monkeypatch.chdir("inner")
    outcome = cli("term", "A1", 7)
    monkeypatch.chdir(tmp_path)
    assert (outcome.out, users_files()) == ("49\n", before)
