"""Contributors' folders that are slow, or assume something, or are in another language."""

import re
import shutil
from pathlib import Path

import pytest

from tests.helpers import SHARED, needs_gp, needs_shared

FOLDERS = SHARED / "folders"
SOURCE = ["--source", FOLDERS / "export"]
pytestmark = [needs_gp, needs_shared]
COMMANDS = {
    388: ["perl mine.pl"],
    416: ["perl mine.pl", "--bound", "$top = 30"],
    417: ["perl mine.pl 30", "--bound", "30"],
    418: ["cat mine.txt"],
}


def added(cli, number):
    (folder,) = FOLDERS.glob(f"A999{number}-*")
    for file in folder.iterdir():
        shutil.copyfile(file, file.name)
    given = ["--command", *COMMANDS[number]] if number in COMMANDS else [*Path().glob("mine.*")]
    code, _, err = (0, "", "") if Path("sequences.toml").exists() else cli("add", f"A999{number}", *given, *SOURCE)
    assert code == 0
    return err


def built(cli, number, *options):
    expected = (FOLDERS / f"expected/b999{number}.txt").read_text()
    code, _, err = cli("build", f"A999{number}", "--n", expected.split()[-2], *options)
    assert code == 0
    return Path(f"bfiles/b999{number}.txt").read_text() == expected, err


def sheet(cli, number):
    assert cli("submit", f"A999{number}", "--author", "X", *SOURCE).code == 0
    return Path(f"submissions/A999{number}/edit.txt").read_text()


@pytest.mark.parametrize("number", [*range(371, 378), 384, 385, 389, 390, 416, 417, 418])
def test_the_right_terms(cli, monkeypatch, number):
    monkeypatch.setenv("SLOW", "0.01")
    monkeypatch.setattr("oeisgen.discovery.numbers.FURTHER", 0.1)
    monkeypatch.setattr("oeisgen.discovery.numbers.MOST_TRIED", int(number != 376))
    added(cli, number)
    assert built(cli, number, "--jobs", 1 + (number == 372))[0]
    if number == 389:
        assert [len(path.read_text().splitlines()) for path in Path("kept-files").rglob("terms.txt")] == [2000]
    if number in (416, 417):
        assert re.search("n = 31..500 +rest on perl mine.pl.* raised; as written it ends at n = 30", sheet(cli, number))


@pytest.mark.parametrize(("number", "limit"), [(381, "m=0, 100"), (382, "10**4")])
def test_all_three_name_the_second_limit(cli, number, limit):
    for text in (added(cli, number), built(cli, number)[1], sheet(cli, number)):
        assert any("warning" in line.lower() and limit in line for line in text.splitlines())


def test_terms_that_hold_only_within_the_bound_have_their_line(cli):
    added(cli, 383)
    built(cli, 383)
    assert "n = 31..100  rest on mine.py with `range(2, 121` raised; as written it ends at n = 30" in sheet(cli, 383)


def test_a_search_that_has_outrun_its_table_claims_no_bound(cli, clock):
    added(cli, 386)
    clock.skip_after_term(670, when=lambda: any(run.has_searched for run in clock.runs))
    err = cli("build", "A999386", "--n", 700, "--time", "1h").err
    assert ("accepted no further k" in err, "a(671) >" in err + sheet(cli, 386)) == (True, False)


def test_a_second_that_imports_the_first_is_refused(cli):
    added(cli, 393)
    code, _, err = cli("add", "A999393", "other.py", "--second", *SOURCE)
    assert (code, "imports or reads the first program" in err) == (2, True)
