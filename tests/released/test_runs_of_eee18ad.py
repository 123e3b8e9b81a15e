"""Builds that the commit eee18ad left unfinished: three were killed, and a deadline ended the fourth."""

import shutil
from pathlib import Path

import pytest

from tests.helpers import lines, write

TENS = lines(range(10, 91, 10), 1)


@pytest.fixture(autouse=True)
def released(unhurried):
    shutil.copytree(Path(__file__).with_name("eee18ad-runs"), ".", dirs_exist_ok=True)


@pytest.mark.parametrize(
    ("number", "saved", "expected"),
    [
        (1, 4, lines(n * n for n in range(21))),
        (2, 11, lines(10 ** (100 * n) for n in range(15))),
        (3, 4, TENS),
        (4, 4, TENS),
    ],
    ids=["terms ahead", "--max-digits 1500", "test", "test at a deadline"],
)
def test_it_goes_on_with_its_settings(cli, number, saved, expected):
    code, _, err = cli("build", number, "--resume")
    bfile = Path(f"bfiles/b00000{number}.txt")
    assert (code, bfile.read_text(), list(Path("bfiles").glob(f"{bfile.name}*"))) == (0, expected, [bfile])
    assert (f"resuming after n = {saved}," in err, "changed" in err) == (True, False)


def test_the_terms_ahead_are_taken_as_they_are(cli):
    ahead = Path("bfiles/b000001.txt.ahead")
    write(ahead, ahead.read_text().replace("15 225", "15 7"))
    cli("build", "A1", "--resume")
    assert "\n14 196\n15 7\n16 256\n" in Path("bfiles/b000001.txt").read_text()


@pytest.mark.parametrize("number", [1, 3, 4])
def test_an_edit_since_then_is_noticed(cli, number):
    write("mine.py", Path("mine.py").read_text() + "# edited\n")
    assert "has changed" in cli("build", number, "--n", 2, "--resume").err
