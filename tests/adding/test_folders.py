"""Contributors' folders, from `add` to the b-file."""

import shutil
from pathlib import Path

import pytest

from oeisgen.discovery import numbers
from tests.helpers import SHARED, needs_gp, needs_shared

FOLDERS = SHARED / "folders"
pytestmark = [needs_gp, needs_shared]
OPTIONS = {324: ["--bound", "M=20"], 325: ["--bound", "M=200"], 345: ["--despite-data"], 346: ["--despite-data"]}


@pytest.mark.parametrize("number", [*range(301, 316), *range(321, 331), 345, 346, 364])
def test_the_right_terms_and_no_file_changed(cli, monkeypatch, number):
    monkeypatch.setattr(numbers, "FURTHER", 0)
    monkeypatch.setattr(numbers, "RANGE", 100)
    a_number, (folder,) = f"A999{number}", FOLDERS.glob(f"A999{number}-*")
    for file in folder.iterdir():
        shutil.copyfile(file, file.name)
    (program,) = Path().glob("mine.*")
    given = ["--command", f"perl {program}"] if number == 364 else [program]
    added = cli("add", a_number, *given, "--source", FOLDERS / "export", *OPTIONS.get(number, []))
    if number == 311:
        assert (added.code, "a(11)" in added.err) == (1, True)
        return
    expected = (FOLDERS / f"expected/b{a_number[1:]}.txt").read_text()
    code, out, _ = cli("build", a_number, "--n", expected.split()[-2], "--out", "-")
    assert (added.code, code, out) == (0, 0, expected)
    assert all(Path(file.name).read_bytes() == file.read_bytes() for file in folder.iterdir())
