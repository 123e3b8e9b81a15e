import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from oeisgen.errors import InputError
from oeisgen.support.digits import from_text, is_longer, to_text
from oeisgen.support.notation import a_number_in_name, parse_a_number, parse_duration, parse_index


@pytest.mark.parametrize("text", ["A000045", "a45", "45", " A45 ", "https://oeis.org/A000045", "oeis.org/A000045/list"])
def test_a_numbers(text):
    assert parse_a_number(text) == "A000045"


@pytest.mark.parametrize("text", ["", "A", "A0", "A1234567", "B000045", "A45x", "-45", "A\u0664\u0665", "A45/x"])
def test_not_a_numbers(text):
    with pytest.raises(InputError, match="not an A-number"):
        parse_a_number(text)


@pytest.mark.parametrize(
    ("name", "expected"),
    [("b103122_new.txt", "A103122"), ("A103122.csv", "A103122"), ("b1031220.txt", None), ("A000001-b000002", None)],
)
def test_a_number_in_a_file_name(name, expected):
    assert a_number_in_name(Path(name)) == expected


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[(text, 10000) for text in ("10000", "10_000", "10,000", "1e4", "1E4", "10^4", "10**4", "+10000")],
        ("2^70 - 70", 2**70 - 70),
        ("2^3^2", 512),
        ("-3", -3),
        ("2*3^2+1", 19),
        ("1e30", 10**30),
    ],
)
def test_indices(text, value):
    assert parse_index(text) == value


@pytest.mark.parametrize(
    "text", ["", "ten", "1.5", "1e-2", "1.25e1", "1,00", "1__0", "2^", "2^-1", "--1", "1 0", "len('a')", "0x10"]
)
def test_not_indices(text):
    with pytest.raises(InputError, match="not an index"):
        parse_index(text)


@pytest.mark.parametrize("text", ["9^9^9", "1e999999999", "9" * 5000, "2^1000*2^1000"])
def test_monstrous_indices_are_not_evaluated(text):
    with pytest.raises(InputError, match="too large"):
        parse_index(text)


@pytest.mark.parametrize("text", ["", "0", "-1s", "soon", "10x", "1.2.3", "nan"])
def test_not_durations(text):
    with pytest.raises(InputError, match="not a duration"):
        parse_duration(text)


@given(st.integers(-(10**40), 10**40), st.integers(0, 3000), st.integers(-9, 9))
def test_long_numbers_convert_under_pythons_limit(head, exponent, tail):
    value = head * 97**exponent + tail
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    expected = str(value)
    sys.set_int_max_str_digits(640)
    try:
        assert (to_text(value), from_text(expected)) == (expected, value)
    finally:
        sys.set_int_max_str_digits(limit)
    digits = len(expected.lstrip("-"))
    assert not is_longer(value, digits)
    assert is_longer(value, digits - 1) == (digits > 1)
