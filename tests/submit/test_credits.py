"""Earlier makers, in the wordings that real link lines have."""

import pytest

from tests.helpers import lines, write
from tests.standin import link
from tests.submit.sheets import AUTHOR, apply, fields, sheet

TERMS = [n * n for n in range(6000)]
PLAIN = "Table of n, a(n) for n = 0..2999"
B, A = "from B. Earlier", "from A. Author"


def new_tail(oeis, submit, tail, front="A. Author", text=PLAIN, count=3000, keyword="nonn"):
    page = oeis.add("A000290", TERMS[:70], keyword=keyword)
    page.bfile, page.links = lines(TERMS[:count]).encode(), [link("A000290", text, front, tail).replace("> ,", ">,")]
    assert submit(write("b000290.txt", lines(TERMS[:5050]))).code == 0
    return fields("A000290")["LINK"].partition("</a> ")[2], "CHECK" in sheet("A000290")


@pytest.mark.parametrize(
    ("tail", "expected"),
    [
        (", First 2000 terms from B. Earlier", f"(terms 0..1999 {B}, terms 2000..2999 {A})"),
        ("[First 1000 terms from _B. Earlier_]", f"(terms 0..999 {B}, terms 1000..2999 {A})"),
        ("(Terms 0...1000 from B. Earlier)", f"(terms 0..1000 {B}, terms 1001..2999 {A})"),
        ("(terms a(0)-a(9) computed by B. Earlier).", f"(terms 0..9 {B}, terms 10..2999 {A})"),
        ("(the first 1,000 terms are from B. Earlier.)", f"(terms 0..999 {B}, terms 1000..2999 {A})"),
        ("(n = 1..700 from B. Earlier)", f"(terms 0..0 {A}, terms 1..700 {B}, terms 701..2999 {A})"),
        (
            "(first 200 terms from B. Earlier, first 351 from C. Other)",
            f"(terms 0..199 {B}, terms 200..350 from C. Other, terms 351..2999 {A})",
        ),
        (
            "(terms 0..350 from C. Other and D. van Other, terms 0..199 from B. Earlier)",
            f"(terms 0..199 {B}, terms 200..350 from C. Other and D. van Other, terms 351..2999 {A})",
        ),
        (
            "[a(0) = 1 inserted by _C. Fixer_, Apr 03 2020]",
            f"(terms 0..2999 {A}; a(0) = 1 inserted by C. Fixer, Apr 03 2020)",
        ),
        ("[terms 0 to 9 by B. Earlier; 10 to 2999 by A. Author]", f"(terms 0..9 {B}, terms 10..2999 {A})"),
        ("(terms 10..2999 added by B. Earlier)", f"(terms 0..9 {A}, terms 10..2999 {B})"),
        (", Sep 08 2022.", f"(terms 0..2999 {A}, Sep 08 2022)"),
        ("(first 3000 terms from B. Earlier)", f"(terms 0..2999 {B}, earlier file {A})"),
    ],
)
def test_a_credit_gets_the_standard_form_which_is_understood_in_turn(oeis, submit, tail, expected):
    assert new_tail(oeis, submit, tail) == (expected, False)
    apply(oeis["A000290"])
    assert submit(write("b000290.txt", lines(TERMS))).code == 0
    assert expected[1:-1].partition(";")[0].removesuffix(f", earlier file {A}") in fields("A000290")["LINK"]
    assert "A. Author" in fields("A000290")["LINK"]


@pytest.mark.parametrize(
    ("tail", "expected"),
    [
        ("(calculated from the b-file at A102371)", f"(terms 0..2999 {A}) (calculated from the b-file at A102371)"),
        (
            "(using data from C. Other, terms 0..9 from B. Earlier)",
            f"(terms 0..9 {B}, terms 10..2999 {A}) (using data from C. Other)",
        ),
        ("(first 9 terms from B using his program)", f"(earlier file {A}) (first 9 terms from B using his program)"),
        ("(first 9 terms from Mathematica)", f"(earlier file {A}) (first 9 terms from Mathematica)"),
        (
            "(first 9 terms from B. Earlier) [a(0) prepended by C]",
            f"(terms 0..8 {B}, terms 9..2999 {A}; a(0) prepended by C)",
        ),
        ("(more terms added by B. Earlier)", f"(earlier file {A}) (more terms added by B. Earlier)"),
        (f"(terms 0..9 and 20..29 {B})", f"(earlier file {A}) (terms 0..9 and 20..29 {B})"),
        ("(terms 0..9999 from B. Earlier)", f"(earlier file {A}) (terms 0..9999 {B})"),
        ("(rows 0..9 from B. Earlier)", f"(earlier file {A}) (rows 0..9 {B})"),
    ],
)
def test_what_is_unsure_is_kept_and_marked(oeis, submit, tail, expected):
    assert new_tail(oeis, submit, tail) == (expected, True)


@pytest.mark.parametrize("front", ["A. Smith and B. Smith", "A. Smith (terms 0..99) and B. Jones", ""])
def test_so_are_makers_who_cannot_be_told_apart(oeis, submit, front):
    tail, is_marked = new_tail(oeis, submit, "(first 9 terms from Smith)", front)
    assert is_marked
    assert all(name in tail for name in front.split(" and "))


@pytest.mark.parametrize(
    ("short", "full"),
    [
        ("Earlier", "B. Earlier"),
        ("B.C. Earlier", "B. C. Earlier"),
        ("B. Earlier", "Bea C. Earlier"),
        ("Earlier", "B. Earlier v"),
        ("van Earlier", "B. van Earlier"),
        ("Earlier and Other", "B. Earlier and C. Other"),
    ],
)
def test_a_maker_in_front_who_has_a_share_does_not_get_the_rest(oeis, submit, short, full):
    tail = new_tail(oeis, submit, f"(first 450 terms from {short})", f"{full} and A. Author")
    assert tail == (f"(terms 0..449 from {full}, terms 450..2999 {A})", False)


@pytest.mark.parametrize("namesake", ["C. Author", "Anna Author"])
def test_a_namesake_is_another_maker(oeis, submit, namesake):
    tail = new_tail(oeis, submit, f"(first 9 terms from {namesake})", "Ann Author")
    assert tail == (f"(terms 0..8 from {namesake}, terms 9..2999 from Ann Author)", False)


def test_rows_that_are_numbered_otherwise_than_the_entrys_are_marked(oeis, submit):
    assert new_tail(oeis, submit, f"(rows 1..9 {B})", text="First 50 rows", count=1275, keyword="nonn,tabl")[1]


@pytest.mark.parametrize(
    ("text", "tail", "expected"),
    [
        (
            "Antidiagonals n = 0..49, flattened",
            "(antidiagonals 0..36 from B. Earlier)",
            f"(antidiagonals 0..36 {B}, antidiagonals 37..49 {A})",
        ),
        ("Rows n = 1..50, flattened", "(first 10 rows from B. Earlier)", f"(rows 1..10 {B}, rows 11..50 {A})"),
        ("Rows n = 0..49, flattened", f"(n = 0..20 {B})", f"(rows 0..20 {B}, rows 21..49 {A})"),
        ("Rows n = 0..49, flattened", "", f"(rows 0..49 {A})"),
        (
            "Rows n = 0..49, flattened",
            "(terms 0..2 from C, rows 0..3 from B. Earlier)",
            f"(terms 0..2 from C, terms 3..9 {B}, terms 10..1274 {A})",
        ),
    ],
)
def test_a_tables_credits_count_rows(oeis, submit, text, tail, expected):
    assert new_tail(oeis, submit, tail, text=text, count=1275, keyword="nonn,tabl") == (expected, False)


def test_credits_move_past_an_inserted_term(oeis, submit):
    oeis.add("A000290", TERMS[:4]).upload(TERMS[:5] + TERMS[6:101], 0, author="C", tail="(terms 0..9 from B)")
    assert submit(write("b000290.txt", lines(TERMS[:200]))).code == 0
    assert fields("A000290")["LINK"].endswith(f"(terms 0..10 from B, terms 11..100 from C; a(5) inserted by {AUTHOR})")
