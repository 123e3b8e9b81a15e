"""The reader of what programs print, however the output is cut into pieces."""

import io
from itertools import cycle, takewhile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oeisgen.errors import IncompleteError
from oeisgen.programs.printed_terms import PrintedTerms
from oeisgen.registry import Definition


@pytest.fixture(params=[None, pytest.fail], ids=["strict", "open to progress"])
def show(request):
    return request.param


def read(text, size, show, terms=None):
    reader, terms = PrintedTerms(Definition("A000001", Path(), 5), "it", show), [] if terms is None else terms
    printed = text if isinstance(text, bytes) else text.encode()
    for start in range(0, len(printed), size):
        for block in reader.read(printed[start : start + size]):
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
        "8\r-13\r21\r34\r55\r89\r",
        "8, -13, 21\r34, 55, 89\r",
        "5 8\r6 -13\r7 21\r8 34\r9 55\r10 89\r",
        "5, 8, \n6, -13, \n7, 21, \n8, 34, \n9, 55, \n10, 89, \n",
        "8\r\r\n-13\r\n21\n\r34\n55\n89\n",
        *(
            "8\r\n-13\r\n21, 34, 55, 89\r\n".encode(encoding)
            for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")
        ),
    ],
)
def test_forms(text, size, show):
    assert read(text, size, show) == [8, -13, 21, 34, 55, 89]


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
        ("1, 2, 1/2, 4\n", [1, 2], "1/2"),
        ("1 2 1/2 4\n", [], "1/2"),
        ("1, 8, 100\n2, 13, 200\n3, 21, 300\n", [1, 8, 100], "columns"),
        ("5, 8, 100\n6, 13, 200\n7, 21, 300\n", [], "columns"),
        ("1\n2, 3, 70000\r5, \n", [1, 2, 3], "counter"),
        ("2, 3, 70000\r5, ", [2, 3], "counter"),
        ("5 8\n6 \n7 \n", [8], "'6' after lines with an index"),
        (f"5 8\n7 \n{10**30}\n", [8], "'7' after lines with an index"),
        ("1, 2, 3, 4, 5, 6, [;], 8, ", [1, 2, 3, 4, 5, 6], "found nothing"),
        ("1\n1,000\n", [1], "1,000"),
        ("A000001(5) = 1, A000001(6) = 2\n", [], "neither"),
        ("2,,5\n", [], "2,,5"),
        ("1\n[;]\n", [1], "found nothing"),
    ],
)
def test_what_is_no_term_is_a_failure(text, size, certain, words, show):
    terms = []
    with pytest.raises(IncompleteError, match=words):
        read(text, size, show, terms)
    assert terms == certain


@given(st.lists(st.integers(), min_size=5), st.sampled_from([", ", ",", " ", "\n", ",\n", "; "]), st.integers(1, 9))
def test_any_terms_with_any_separator(terms, separator, size):
    text = "".join(f"{term}{separator}" for term in terms)
    assert read(text, size, None) == read(text, size, pytest.fail) == terms


PROGRESS = [
    "Looking for a({n})",
    "a({n}) > 1843",
    "a({n}) = ?",
    "is a({n}) = 77",
    "50%",
    "-----",
    "12:30:01 on",
    "\u00e9" * 300,
]
LIKE_TERMS = ["1000", "{n} 1000", "{n}, 1000", "steps({n}) = 1000", "1, 2, 3", "3/4"]


@given(
    st.sampled_from(["a({}) = {}", "f[{}]={};", "A000001({}) := {}", "{}: {}", "{} -> {}"]),
    st.lists(st.tuples(st.integers(), st.lists(st.sampled_from(PROGRESS + LIKE_TERMS), max_size=3)), min_size=1),
    st.lists(st.sampled_from(PROGRESS), max_size=2),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from([1, 7, 10**6]),
)
def test_beside_rows_that_name_themselves_all_else_is_progress(row, steps, heading, end, size):
    text, shown = "".join(line.format(n=5) + end for line in heading), []
    for n, (term, progress) in enumerate(steps, 5):
        text += row.format(n, term) + "\n" + "".join(line.format(n=n + 1) + end for line in progress)
    assert read(text, size, shown.append) == [term for term, _ in steps]
    assert len(shown) >= len(heading) + sum(len(progress) for _, progress in steps)


@pytest.mark.parametrize("size", [1, 1000])
@pytest.mark.parametrize(
    "text",
    [
        "Start\n1000\n2000\na(5) = 8\na(6) = 13\nDone",
        "go\na(5) = 8\n6: 0\n7: 1\na(6) = 1\\\n3\n",
        "go\na(5) = 8\rtrying 12\ra(6) = 13\r",
    ],
)
def test_more_forms_of_progress(text, size):
    assert read(text, size, [].append) == [8, 13]


@pytest.mark.parametrize("size", [1, 1000])
@pytest.mark.parametrize(
    ("text", "certain", "words"),
    [
        ("go\na(5) = 8\na(6) = 1.3e1\n", [8], "1.3e1"),
        ("go\na(5) = 8\na(6) = nan\n", [8], "nan"),
        ("go\n5: 8\n6: 13.0\n", [8], "13.0"),
        ("go\na(5) = 8\na(7) = 21\n", [8], "index '7' where 6 was due"),
        ("k(5) = 100\na(5) = 8\n", [100], "index '5' where 6 was due"),
        ("The terms\n8\n13\n", [], "'The terms'.*stderr"),
        ("The terms: 8, 13", [], "stderr"),
        ("8\ntrying 9\n13\n", [8], "'trying 9'.*stderr"),
        ("5 8\ntrying 9\n6 13\n", [8], "'trying 9'.*stderr"),
    ],
)
def test_what_is_no_progress(text, size, certain, words):
    terms = []
    with pytest.raises(IncompleteError, match=words):
        read(text, size, [].append, terms)
    assert terms == certain


@pytest.mark.parametrize("more", [b"7\n", b"7, "])
def test_terms_under_a_heading_are_refused_though_they_never_end(more):
    reader = PrintedTerms(Definition("A000001", Path(), 5), "it", [].append)
    with pytest.raises(IncompleteError, match="stderr"):
        [list(reader.read(piece)) for piece in (b"The terms\n", *[more] * 999)]


@pytest.mark.parametrize("size", [1, 1000])
@pytest.mark.parametrize("show", [None, [].append])
@pytest.mark.parametrize(
    "text",
    [
        "a(5) = 8\na(6) = 13\nA000001(7)=21\n8: 34\n9: 55\n",
        "70000\r140000\r8\n13\n210000\r21\n34\nat 9 of 10\r55\n280000\r",
        "5 100\r5 8\n6 13\n7 1\r7 2\r7 21\n8 34\n9 55\n",
        "100\r200\r8, 13, 21, 34, 55, ",
        "a(5) = 1\ra(5) = 8\na(6) = 13\na(7) = 1\ra(7) = 21\na(8) = 34\na(9) = 55\na(10) = 1\r",
        "n=5: 8\nn=6: 13\nn = 7: 21\nn=8, a(n)=34\nn=9 -> 55\n",
        "n=5: 1\nn=6: 1\na(5) = 8\na(6) = 13\nn=7: 1\nn=8: 1\nn=9: 1\na(7) = 21\na(8) = 34\na(9) = 55\nn=10: 1\n",
    ],
)
def test_rows_that_may_be_progress(text, size, show):
    assert read(text, size, show) == [8, 13, 21, 34, 55]


@pytest.mark.parametrize("size", [1, 1000])
@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("5 8\n6 \n{0}\n7 \n  {1}\\\n{1} \n", [8, 10**30, 10**30 + 10**61]),
        ("5 \n{0}\n6 \n{0}\n7 8\n", [10**30, 10**30, 8]),
        ("a(5) = \n{0}\na(6) = 8\n", [10**30, 8]),
        ("5 \n{0} \n{0} \n", [5, 10**30, 10**30]),
        ("5\n{0}\n6\n{0}\n", [5, 10**30, 6, 10**30]),
    ],
)
def test_a_long_term_on_the_line_after_its_index(text, terms, size, show):
    assert read(text.format(10**30, 10**30), size, show) == terms


@pytest.mark.parametrize(
    ("text", "terms"),
    [("2, 3, ", "2 3"), ("2,3,", "2 3"), ("5, 8, 13, ", "5 8 13"), ("2\n", "2"), ("5, 8, ", ""), ("2\r3\r", "")],
)
def test_a_slow_program_need_not_end_its_line_once_that_can_be_no_row(text, terms, show):
    reader = PrintedTerms(Definition("A000001", Path(), 5), "it", show)
    assert [term for block in reader.read(text.encode()) for term in block.terms] == terms.split()


PIECES = [
    *("5", "6", "7", "0", "-", "1" * 20, " ", " ", ",", ", ", ", ", "\n", "\n", "\r", "\r\n", "\\\n", "\\"),
    *("[", "]", ";", "[;]", "~", "List(", "#", "x", "x" * 201, "\u00e9", ".", ": ", "a(5) = ", "a(6) = ", "n=5: "),
    *("5 8\n", "6, 1", "a(5) = 8\n", "2, 3, "),
]


@settings(max_examples=500)
@given(
    st.lists(st.sampled_from(PIECES), max_size=14).map("".join),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from([None, [].append]),
    st.lists(st.integers(0, 5), min_size=1).filter(any),
    st.sampled_from(["finish", "hear_the_rest"]),
)
def test_neither_the_pieces_nor_the_pauses_between_them_matter(text, encoding, show, sizes, ending):
    def outcome(sizes):
        reader, terms = PrintedTerms(Definition("A000001", Path(), 5), "it", show), []
        printed = io.BytesIO(text.encode(encoding))
        try:
            for size in takewhile(lambda _: printed.tell() < len(printed.getvalue()), cycle(sizes)):
                for block in reader.read(printed.read(size)):
                    terms += block.terms
            for block in getattr(reader, ending)():
                terms += block.terms
        except IncompleteError as error:
            return terms, str(error)
        return terms, reader.is_cut

    assert outcome(sizes) == outcome([1]) == outcome([10**6])
