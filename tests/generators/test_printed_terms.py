"""The reader of what programs print, however the output is cut into pieces."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from oeisgen.errors import IncompleteError
from oeisgen.generators.printed_terms import PrintedTerms
from oeisgen.registry import Definition


def read(text, size, terms=None):
    reader, terms = PrintedTerms(Definition("A000001", Path(), 5), "it"), [] if terms is None else terms
    for start in range(0, len(text), size):
        for block in reader.read(text[start : start + size].encode()):
            terms += map(int, block.terms)
    for block in reader.finish():
        terms += map(int, block.terms)
    return terms


@pytest.mark.parametrize("size", [1, 3, 1000])
@pytest.mark.parametrize(
    "text",
    [
        "8\n-13\n21\n34\n55\n89\n",
        "8, -13, 21, 34, 55, 89, ",
        "8,-13,21,34,55,89,14",
        "8 -13 21 34 55 89 ",
        "[8, -13, 21,\n 34, 55, 89]",
        "{8, -13,\n21, 34,\n55, 89}\n",
        "[8]\n[-13, 21]\n[34, 55, 89]~\n",
        "List([8, -13, 21, 34, 55, 89])\n",
        "8, -1\\\n3, 21, 34, 5\\\r\n  5, 89\n",
        "5, 8\n6, -13\n7, 21\n8, 34\n9, 55\n10, 89\n",
        "5 8, 6 -13, 7 21, 8 34, 9 55, 10 89, ",
        "# n a(n)\n5 8\n6 -13\n7 21\n8 34\n9 55\n10 89\n",
        "[(5, 8), (6, -13), (7, 21), (8, 34), (9, 55), (10, 89)]\n",
        "".join(f"A000002({n})= 0, A000001({n})= {term}\n" for n, term in enumerate([8, -13, 21, 34, 55, 89], 5)),
        "a(5) = 8\na(6) = -13\na(7) = 21\nA000001(8)=34\n9: 55\n10: 89\n",
    ],
)
def test_forms(text, size):
    assert read(text, size) == [8, -13, 21, 34, 55, 89]


@pytest.mark.parametrize("size", [1, 1000])
@pytest.mark.parametrize(
    ("text", "certain", "words"),
    [
        ("0, 8\n1, 13\n2, 21\n", [], "index '0' where 5 was due"),
        ("0, 8\n1, 13\n", [], "index '0' where 5 was due"),
        ("7\n5, 8\n6, 13\n7, 21\n", [7], "after lines without an index"),
        ("5 8 100\n6 13 200\n7 21 300\n", [], "columns"),
        ("1, 2, 3, 4, 5, 6, 7.5, 8, ", [1, 2, 3, 4, 5, 6], "7.5"),
        ("1\n2\n3 apples\n", [1, 2], "3 apples"),
        ("1, 2, 1/2, 4\n", [], "1/2"),
        ("1, 2, 3, 4, 5, 6, [;], 8, ", [1, 2, 3, 4, 5, 6], "found nothing"),
        ("1\n1,000\n", [1], "1,000"),
        ("A000001(5) = 1, A000001(6) = 2\n", [], "neither"),
        ("2,,5\n", [], "2,,5"),
        ("1\n[;]\n", [1], "found nothing"),
    ],
)
def test_what_is_no_term_is_a_failure(text, size, certain, words):
    terms = []
    with pytest.raises(IncompleteError, match=words):
        read(text, size, terms)
    assert terms == certain


@given(st.lists(st.integers(), min_size=5), st.sampled_from([", ", ",", " ", "\n", ",\n", "; "]), st.integers(1, 9))
def test_any_terms_with_any_separator(terms, separator, size):
    assert read("".join(f"{term}{separator}" for term in terms), size) == terms
