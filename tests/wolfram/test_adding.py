"""`add`, with a Mathematica file or an entry's Mathematica."""

import shutil
import tomllib
from pathlib import Path

import pytest

from tests.helpers import SHARED, lines, needs_gp, needs_shared, write
from tests.wolfram.kernels import needs_woxi

FOLDERS = SHARED / "folders"
SOURCE = ["--source", FOLDERS / "export"]
SQUARES = [n * n for n in range(30)]
PYTHON, TABLE = ["(Python)", "print([n * n for n in range(30)])"], "Table[n^2, {n, 0, 29}]"


@pytest.fixture
def page(oeis):
    return oeis.add("A000290", SQUARES)


def generators(a_number="A000290"):
    first = tomllib.loads(Path("sequences.toml").read_text())[a_number]
    return [first, *first.get("second", [])]


def suffixes(a_number="A000290"):
    return [Path(each["program"]).suffix for each in generators(a_number)]


@needs_woxi
@pytest.mark.parametrize(
    ("code", "keys"),
    [
        ("nn = 29;\nDo[Print[n^2], {n, 0, nn}]", ("output", None, "nn = 29")),
        ("t = Range[0, 29];\nu = t^2\nt^3\nLength[t]", ("list", "u = t^2", "Range[0, 29")),
    ],
)
def test_add_finds_the_shape_the_list_and_the_bound(cli, page, code, keys):
    assert cli("add", "A290", write("mine.wl", code)).code == 0
    assert tuple(map(generators()[0].get, ("shape", "demo", "bound"))) == keys
    assert cli("build", "A290", "--n", 70, "--out", "-").out == lines([n * n for n in range(71)])


def test_no_function_is_taken_over(cli, page):
    status, _, err = cli("add", "A290", write("mine.wl", "a[n_] := n^2"), "--function", "a")
    assert (status, "run whole" in err) == (2, True)
    status, _, err = cli("add", "A290", "mine.wl")
    assert (status, "End it with a line like Table" in err) == (1, True)


@needs_woxi
def test_it_is_shown_and_not_run_unasked(cli, page):
    page.mathematica = [TABLE]
    status, _, err = cli("add", "A290")
    assert (status, TABLE in err, Path("sequences.toml").exists()) == (2, True, False)


@needs_woxi
def test_of_several_the_one_whose_bound_can_be_raised_is_the_second(cli, page):
    page.programs, pasted = PYTHON, str(SQUARES).replace("[", "{").replace("]", "}")
    page.mathematica = ["Range[30]", "(* or *)", pasted, "(* or *)", f"{TABLE} (* _A. Name_, Jan 01 2020 *)"]
    assert cli("add", "A290", "--yes").code == 0
    assert (suffixes(), generators()[1]["bound"]) == ([".py", ".wl"], "{n, 0, 29")
    assert "Credit: the program by A. Name" in Path("programs/A000290.wl").read_text()


@needs_woxi
@pytest.mark.parametrize(
    ("python", "mathematica", "taken"), [(["(Python)", "print(7)"], TABLE, ".wl"), (PYTHON, "Range[30]", ".py")]
)
def test_the_one_that_fits_is_taken_and_the_other_is_mentioned(cli, page, python, mathematica, taken):
    page.programs, page.mathematica = python, [mathematica]
    status, _, err = cli("add", "A290", "--yes")
    assert (status, suffixes(), "is not used" in err) == (0, [taken], True)


@needs_woxi
def test_second_takes_it_beside_the_entrys_python(cli, page):
    page.programs, page.mathematica = PYTHON, [TABLE]
    write("sequences.toml", '[A000290]\noffset = 0\nterm = "mine:a"\n')
    assert cli("add", "A290", "--second", "--yes").code == 0
    assert [each["program"] for each in generators()[1:]] == ["programs/A000290.py", "programs/A000290.wl"]


def test_without_an_interpreter_the_rest_is_added(cli, page, no_kernel):
    page.programs, page.mathematica = PYTHON, [TABLE]
    status, _, err = cli("add", "A290", "--yes")
    assert (status, suffixes(), "oeisgen[mathematica]" in err, TABLE in err) == (0, [".py"], True, False)


def expected_build(cli, a_number, *added):
    """Whether the b-file is the true one."""
    shutil.copytree(next(FOLDERS.glob(f"{a_number}-*")), ".", dirs_exist_ok=True, copy_function=shutil.copyfile)
    Path().chmod(0o700)
    for words in added:
        assert cli("add", a_number, *words, *SOURCE).code == 0
    name = f"b{a_number[1:]}.txt"
    expected = (FOLDERS / "expected" / name).read_text()
    assert cli("build", a_number, "--n", expected.split()[-2]).code == 0
    return Path("bfiles", name).read_text() == expected


@needs_woxi
@needs_shared
@pytest.mark.parametrize("a_number", ["A999411", "A999412"])
def test_woxi_alone_builds_and_is_not_submitted(cli, a_number):
    assert expected_build(cli, a_number, ["mine.wl"])
    status, _, err = cli("submit", a_number, "--author", "A. Name", *SOURCE)
    assert (status, "wolframscript" in err) == (1, True)


@needs_woxi
@needs_gp
@needs_shared
@pytest.mark.parametrize(
    ("a_number", "is_right", "said"),
    [("A999413", True, "41..500  agree"), ("A999414", False, "n = 50"), ("A999415", True, "n = 14")],
)
def test_woxi_as_a_witness(cli, a_number, is_right, said):
    added = [["--yes"]] if a_number == "A999413" else [["mine.gp"], ["--second", "--yes"]]
    assert (expected_build(cli, a_number, *added), suffixes(a_number)) == (is_right, [".gp", ".wl"])
    status = cli("submit", a_number, "--author", "A. Name", *SOURCE).code
    sheet = Path("submissions", a_number, "edit.txt").read_text()
    warnings = [line for line in sheet.splitlines() if line.startswith("WARNING") and "Woxi" in line]
    if a_number == "A999413":
        assert (status, warnings, said in sheet, "run by Woxi" in sheet) == (0, [], True, True)
    else:
        assert (status, said in warnings[0]) == (0, True)
