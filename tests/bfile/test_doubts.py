"""Files that are cut short, that count down, that are too faulty to read to the end, or that are large."""

import json
import random
import tracemalloc

import pytest

from oeisgen.bfile.lint import lint
from oeisgen.bfile.read import read_bytes
from tests.helpers import lines, write

PI = "1 3\n0 1\n-1 4\n-2 1\n-3 5\n"


@pytest.mark.parametrize(
    ("text", "n"),
    [
        *[(text, 10) for text in ("9 81\n10 10", "9,81\r\n10,10", "11 121\n10 10", "a(10) = 1", "10 1\\\n0")],
        *[(text, 10) for text in ("64\n81\n10", "64, 81, 10", "9\n81\n\n10\n10")],
        *[(f"9 81\n10 100{end}", None) for end in ("\n", "\r", " ", ",", " # 5", "\n# 5", "\n11 1x2", "\n11")],
        *[(text, None) for text in ('"10","100"', "{10, 100}", "[64, 81, 100]")],
    ],
)
def test_a_term_may_be_cut_if_its_digits_end_the_file(text, n):
    assert read_bytes(text.encode(), 8).maybe_cut == n


def test_lint_says_which_term_may_be_cut_also_when_it_adds_the_line_feed(cli):
    path = write("b000290.txt", "9 81\n10 10")
    assert "a(10) may be cut short" in cli("lint", path).out
    assert "a(10) may be cut short" in cli("lint", path, "--fix").err
    assert (cli("lint", path), path.read_text()) == ((0, "", ""), "9 81\n10 10\n")


@pytest.mark.parametrize(
    ("indices", "falling"),
    [([1, 0, -1], True), (range(30000, 0, -1), True), ([1], False), ([0, 1], False), ([3, 2, 0], False)],
)
def test_falling_is_down_by_one_throughout(indices, falling):
    reading = read_bytes("".join(f"{n} 7\n" for n in indices).encode())
    assert (reading.falling, list(reading.terms.indices)) == (falling, sorted(indices))


@pytest.mark.parametrize("offset", [(), ("--offset", 1)])
def test_fix_keeps_a_constants_digits_in_their_order(cli, offset):
    path = write("b000796.txt", f"# Pi\n{PI}".replace("-1 4\n", "-1\t4 # four\n"))
    code, out, _ = cli("lint", path, "--fix", *offset)
    assert (code, path.read_text()) == (0, f"# Pi\n{PI}".replace("-1 4\n", "# four\n-1 4\n"))
    assert out.startswith("b000796.txt:2: W407 the indices fall from 1 to -3")
    assert out.count("\n") == 1


def test_digits_that_end_at_the_offset_are_a_file_upside_down(cli):
    path = write("b000001.txt", PI)
    assert cli("lint", path, "--fix", "--offset", -3)[:2] == (0, "")
    assert path.read_text() == lines([5, 1, 4, 1, 3], -3)


@pytest.mark.parametrize(("count", "stopped_at"), [(100, None), (5000, 100)])
def test_lint_says_if_reading_stopped(cli, count, stopped_at):
    path = write("b000001.txt", "1 ?\n" * count)
    assert cli("lint", path).out.endswith("times, until reading stopped at line 100)\n" if stopped_at else "times)\n")
    assert json.loads(cli("lint", path, "--format", "json").out)["files"][0]["stopped_at"] == stopped_at


def test_shuffled_and_repeated_rows_are_sorted_across_batches():
    indices = [*range(20000), *range(0, 20000, 1000)]
    random.Random(1).shuffle(indices)
    reading = read_bytes("".join(f"{n} {n * n}\n" for n in indices).encode())
    assert reading.terms.values == [str(n * n) for n in range(20000)]
    assert [reading.line_of(n) for n in (0, 777, 19999)] == [indices.index(n) + 1 for n in (0, 777, 19999)]
    assert {each.code.value: each.count for each in reading.findings}["E112"] == 20


@pytest.mark.parametrize("row", ["{0} {0}\n", '"{0}","{0}"\r\n'])
def test_lint_holds_less_than_three_times_the_file(row):
    path = write("b000001.txt", "".join(map(row.format, range(80_000))))
    size = path.stat().st_size
    tracemalloc.start()
    try:
        assert lint(path, fix=True).passes
        assert tracemalloc.get_traced_memory()[1] < 3 * size
    finally:
        tracemalloc.stop()
