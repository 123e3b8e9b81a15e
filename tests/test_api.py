from itertools import islice

import pytest

import oeisgen
from tests import literal
from tests.helpers import lines, own_sequence, write


@pytest.fixture(autouse=True)
def silent(capfd):
    yield
    assert capfd.readouterr() == ("", "")


def test_every_public_name_exists():
    assert all(getattr(oeisgen, name).__doc__ for name in oeisgen.__all__)


def test_indexing_and_slicing_go_by_the_true_n():
    missing = oeisgen.get("a102371")
    assert (missing.id, missing.offset, missing[1], missing[3:6]) == ("A102371", 1, 1, [7, 12, 29])
    assert (missing[:3], missing[1:7:2], missing[5:5]) == ([1, 2], [1, 7, 29], [])
    assert list(islice(missing, 4)) == [1, 2, 7, 12]
    assert oeisgen.get(104235)[3:9:2] == [8, 20, 32]
    assert list(oeisgen.get("A105035")) == oeisgen.get("A105035")[:] == [0, 1, 5, 2037, 2**2059 - 2059]


@pytest.mark.parametrize(("a_number", "n"), [("A102371", 0), ("A102371", 10**12), ("A034797", 6), ("A104235", 10**12)])
def test_a_term_that_is_not_to_be_had(a_number, n):
    with pytest.raises(IndexError) as raised:
        oeisgen.get(a_number)[n]
    assert isinstance(raised.value, oeisgen.NoSuchTermError)


def test_a_users_sequence_with_negative_indices():
    own_sequence(generator='terms = "api_example:cubes"', offset=-2)
    write("api_example.py", "def cubes():\n    yield from (-8, -1, 0, 1)\n    yield 8.0\n")
    cubes = oeisgen.get("A1")
    assert (cubes[-1], cubes[-2:2]) == (-1, [-8, -1, 0, 1])
    with pytest.raises(oeisgen.IncompleteError, match="A000001 at n = 2"):
        cubes[2]


def test_terms_past_pythons_digit_limit_round_trip(tmp_path):
    term = oeisgen.get("A103581")[5000]
    assert term == sum(10**k for k in range(5000) if literal.bit(k, literal.t(5000)))
    oeisgen.write_bfile("b.txt", [term, -term], offset=-1)
    assert oeisgen.read_bfile("b.txt") == {-1: term, 0: -term}
    oeisgen.write_bfile("b.txt", {2: 7, 1: 5})
    assert (tmp_path / "b.txt").read_text() == lines([5, 7], 1)


@pytest.mark.parametrize(
    ("terms", "offset"), [([1, 2.0], 0), ([1], None), ({1: 1, 3: 1}, None), ([], 0), ({1: 1}, 0), ({9, 3}, 0)]
)
def test_a_bad_bfile_is_not_written(tmp_path, terms, offset):
    with pytest.raises(oeisgen.InputError):
        oeisgen.write_bfile("b.txt", terms, offset)
    assert not list(tmp_path.iterdir())


def test_verify_returns_a_verdict():
    result = oeisgen.verify("A105158", source="offline")
    assert (result.status, result.differences[0].n) == ("erratum", 13)
    assert oeisgen.verify("A105158").status == "unchecked"
    assert oeisgen.verify(write("b102370.txt", lines([0, 3, 7])), source="offline").status == "mismatch"
