"""What commit f94cd5f's `build` left in a folder and in the cache. The variable HANG_AT held it up where it stopped."""

import os
import shutil
from pathlib import Path

import pytest

from oeisgen.generators import generator_for
from oeisgen.our_terms.provenance import has_changed
from oeisgen.registry import Registry
from tests.helpers import lines, needs_gp, write

SQUARES = [n * n for n in range(1, 31)]
STEP = 2 * 9**4


@pytest.fixture(autouse=True)
def released(unhurried, monkeypatch):
    shutil.copytree(Path(__file__).with_name("f94cd5f-runs"), ".", dirs_exist_ok=True)
    monkeypatch.setenv("OEISGEN_CACHE_DIR", str(Path("cache").resolve()))


def bfile(number):
    return Path(f"bfiles/b{number:06}.txt")


def resumed(cli, number, *options):
    assert cli("build", number, "--resume", *options).code == 0
    assert not Path(f"{bfile(number)}.part").exists()
    return bfile(number).read_text()


def is_by_another_generator(number):
    return has_changed(generator_for(Registry().get(f"A{number}")), bfile(number))


@pytest.mark.parametrize("number", [21, 22, 23], ids=["terms ahead", "older terms", "published terms"])
def test_a_killed_build_is_kept_and_goes_on_to_its_last(cli, number):
    assert cli("build", number).code == 2
    assert resumed(cli, number) == lines(SQUARES[:20], 1)


def test_the_terms_ahead_are_taken_as_they_are(cli):
    ahead = Path(f"{bfile(21)}.ahead")
    write(ahead, ahead.read_text().replace("15 225", "15 7"))
    assert resumed(cli, 21) == lines([*SQUARES[:14], 7, *SQUARES[15:20]], 1)


@pytest.mark.parametrize(("number", "has_older_terms"), [(22, True), (23, False)])
def test_older_terms_are_not_forgotten(cli, clock, monkeypatch, number, has_older_terms):
    monkeypatch.setenv("HANG_AT", "3")
    clock.run_at(10)  # the recheck can never finish
    assert resumed(cli, number) == lines(SQUARES[:20], 1)
    assert is_by_another_generator(number) == has_older_terms


@pytest.mark.parametrize(
    ("number", "tested", "terms"),
    [
        pytest.param(24, 12000, [3, 5, 9**3, STEP, STEP + 9**3, 2 * STEP], id="killed"),
        pytest.param(24, 20000, [3, 5, 9**3, STEP, STEP + 9**3, 2 * STEP], id="with hits beyond"),
        pytest.param(25, 12000, [1, 2, STEP, 2 * STEP], id="gp at a deadline", marks=needs_gp),
    ],
)
def test_a_search_does_not_test_again(cli, monkeypatch, number, tested, terms):
    monkeypatch.setenv("FAIL_AT", str(tested))
    assert resumed(cli, number) == lines(terms, 1)


@pytest.mark.parametrize("number", [pytest.param(26, marks=needs_gp, id="bound"), pytest.param(27, id="published")])
def test_the_cache_knows_the_maker_of_a_file_that_seems_older(cli, number):
    os.utime(bfile(number), (0, 0))
    assert not is_by_another_generator(number)
    assert resumed(cli, number, "--n", 30) == lines(SQUARES, 1)


def test_and_the_older_terms_in_a_file_that_seems_newer():
    os.utime("edited.py", (0, 0))
    assert is_by_another_generator(28)
