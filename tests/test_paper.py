"""Contracts over the whole shipped registry."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import oeisgen
from oeisgen import paper
from oeisgen.sloping.blockwise import Blockwise
from tests import literal
from tests.helpers import RECORD, ROOT, SHARED, TABLES, needs_shared

FAST = {name: value for name, value in vars(paper).items() if isinstance(value, Blockwise)}


def test_the_registry_the_record_and_the_literal_definitions_name_the_same_64():
    assert list(TABLES) == sorted(RECORD) == list(literal.SEQUENCES)
    assert len(TABLES) == 64


@needs_shared
def test_they_are_the_papers():
    listed = (SHARED / "sloping-binary-numbers.tex").read_text().partition("[Related sequences:")[2]
    assert listed.partition(".]")[0].replace(",", " ").split() == list(TABLES)


@pytest.mark.parametrize("a_number", TABLES)
def test_terms_are_those_of_the_literal_definition(a_number):
    table = TABLES[a_number]
    is_slow = table["last"] <= 1000 or a_number in ("A103530", "A103584", "A103318", "A103528")
    expected = literal.terms(a_number, 300 if is_slow else 2200)
    sequence, offset = oeisgen.get(a_number), table["offset"]
    assert tuple(sequence[offset : offset + len(expected)]) == expected
    if "term" in table:
        assert all(sequence[offset + i] == expected[i] for i in range(0, len(expected), 97))


@pytest.mark.parametrize("a_number", TABLES)
def test_last_is_a_whole_row_and_covers_what_is_published(a_number):
    table, kept = TABLES[a_number], RECORD[a_number]
    count = table["last"] - table["offset"] + 1
    assert table["offset"] == kept["offset"][0]
    assert count >= len(kept["data"].split(","))
    assert table["last"] >= kept.get("bfile", {"range": [0, 0]})["range"][1]
    assert "table" not in table or count in {rows * (rows + 1) // 2 for rows in range(200)}


@pytest.mark.parametrize("name", FAST)
def test_fast_path_equals_the_plain_one_around_the_powers(name):
    function = FAST[name]
    for k in [*range(1, 19), 37, 70]:
        for power in {2**k, 3**k, 10**k} if name in ("decimal", "ternary") else {2**k}:
            start, stop = max(power - 2 * k - 3, 1), power + k + 3
            if name.startswith("trajectory"):
                start, stop = max(power - 3, 1), power + 3
            assert function.block(start, stop) == [function(n) for n in range(start, stop)]


@pytest.mark.parametrize("name", FAST)
@settings(max_examples=15)
@given(
    k=st.integers(1, 200),
    sign=st.sampled_from([-1, 1]),
    lap=st.integers(1, 9),
    before=st.integers(0, 9),
    size=st.integers(1, 9),
)
def test_fast_path_equals_the_plain_one_across_a_block_border(name, k, sign, lap, before, size):
    function = FAST[name]
    start = max(lap * 2**k + sign * k - before, 1)
    border, stop = start + size, start + size + 5
    assert function.block(start, border) + function.block(border, stop) == [function(n) for n in range(start, stop)]


def test_filters_across_the_borders_of_their_blocks():
    moved = [m for m in range(40000) if literal.s(4 * m) != 4 * m]
    assert oeisgen.get("A103543")[1 : len(moved) + 1] == moved
    rare = [m for m in moved if m % 4 != 3]
    assert oeisgen.get("A103584")[1 : len(rare) + 1] == rare
    assert tuple(oeisgen.get("A103585")[1:5001]) == literal.terms("A103585", 5000)
    assert oeisgen.get("A105153")[49140:49160] == [literal.cycle(literal.delta, n) for n in range(49140, 49160)]


def test_tables_at_a_huge_index():
    row = 2**90 + 12345
    start = row * (row + 1) // 2
    assert oeisgen.get("A103588")[start : start + 95] == [literal.bit(k, row - k) for k in range(95)]
    assert oeisgen.get("A104853")[start : start + 95] == [int((row - k) % 2**k >= 2**k - k) for k in range(95)]
    assert oeisgen.get("A105158")[start + 5] == 32 + literal.s(row - 10)
    assert oeisgen.get("A103842")[start - 99 : start + 1] == [literal.bit(k, -row) for k in reversed(range(100))]


def test_the_committed_bfiles_are_not_stale(cli, tmp_path):
    assert cli("build", "--all").code == 0
    built, committed = (
        {path.name: path.read_bytes() for path in (folder / "bfiles").iterdir()} for folder in (tmp_path, ROOT)
    )
    assert [name for name in built | committed if built.get(name) != committed.get(name)] == []
    assert sum(map(len, committed.values())) < 15_000_000
