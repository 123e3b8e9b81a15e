import shlex
from pathlib import Path

import pytest

from tests import literal
from tests.helpers import lines, own_sequence, write
from tests.standin import HTML, Reply, link
from tests.submit.sheets import AUTHOR, SQUARES, apply, bfile, fields, sheet


@pytest.mark.parametrize(
    ("a_number", "text", "extension"),
    [
        ("A105158", "Antidiagonals n = 0..140, flattened", "a(13) inserted by ~~~~"),
        ("A105159", "Table of n, a(n) for n = 0..10000", "a(31) inserted by ~~~~\na(54)-a(85) from ~~~~"),
        ("A104853", "Antidiagonals n = 0..140, flattened", "a(4)-a(5), a(9), a(11)-a(12), a(16) corrected by ~~~~"),
    ],
)
def test_the_three_corrections_round_trip(oeis, cli, submit, a_number, text, extension):
    assert submit(a_number)[::2] == (0, "")
    pasted = fields(a_number)
    data = pasted.pop("DATA")
    assert pasted == {"LINK": link(a_number, text, AUTHOR), "EXTENSIONS": extension}
    kept = {"A105158": 72 + 1, "A105159": 86, "A104853": 105}[a_number]
    assert data == ", ".join(map(str, literal.terms(a_number, kept)))
    assert cli("lint", bfile(a_number)) == (0, "", "")
    assert cli(*shlex.split(sheet(a_number).splitlines()[-1])[1:]).code == 0
    assert Path("bfiles", bfile(a_number).name).read_bytes() == bfile(a_number).read_bytes()
    apply(oeis[a_number])
    assert cli("verify", a_number, "--strict").out.startswith(f"{a_number} ok")
    assert "nothing to submit" in submit(a_number).out


@pytest.mark.parametrize(
    ("author", "tail", "expected", "understood"),
    [
        ("B", "", "(terms 0..10000 from B)", True),
        ("B", "(first 1001 terms from A. Z.)", "(terms 0..1000 from A. Z., terms 1001..10000 from B)", True),
        (
            "C and D",
            "(terms 0..9 from A, Jr., terms n = 10..99 from B; a(5) corrected by C)",
            "(terms 0..9 from A, Jr., terms 10..99 from B, terms 100..10000 from C and D; a(5) corrected by C)",
            True,
        ),
        (AUTHOR, "(terms 0..9 from A)", "(terms 0..9 from A)", True),
        ("B", "(derived from A000001)", "(terms 0..10000 from B) (derived from A000001)", False),
        ("B", "[early terms due to A]", "(earlier file from B) [early terms due to A]", False),
    ],
)
def test_an_extension_keeps_every_credit(oeis, cli, submit, author, tail, expected, understood):
    oeis["A102370"].links = [link("A102370", "Table of n, a(n) for n=0..10000", author, tail)]
    code, _, err = submit("A102370", "--n", 20000)
    assert fields("A102370") == {"LINK": link("A102370", "Table of n, a(n) for n = 0..20000", AUTHOR, expected)}
    assert (code, "not understood" in err, sheet("A102370").startswith("CHECK")) == (0, not understood, not understood)
    apply(oeis["A102370"])
    assert cli("verify", "A102370", "--strict").code == 0


@pytest.mark.parametrize("remark", [" (first 100 terms from B)", "; terms 1..100 from B"])
def test_a_credit_inside_the_links_text_is_kept(oeis, submit, remark):
    oeis["A102371"].links = [link("A102371", f"Table of n, a(n) for n = 1..1000{remark}", "C")]
    assert submit("A102371", "--n", 2000).code == 0
    assert fields("A102371")["LINK"].endswith("</a> (terms 1..100 from B, terms 101..1000 from C)")


def test_credits_move_with_renumbered_terms_and_stay_with_the_others(oeis, submit):
    page = oeis.add("A000290", SQUARES[:20])
    page.upload(SQUARES[:100], 1, author="C", tail="(terms 1..10 from B)")
    assert submit(write("b000290.txt", lines(SQUARES[:100]))).code == 0
    assert "(terms 0..9 from B, terms 10..99 from C; offset corrected" in fields("A000290")["LINK"]
    page.upload(SQUARES[1:101], 1, author="C")
    assert "--n 100 " in submit("b000290.txt").err
    assert submit(write("b000290.txt", lines(SQUARES))).code == 0
    assert "(terms 1..100 from C; offset corrected" in fields("A000290")["LINK"]


def test_data_keeps_a_late_correction_and_names_new_first_terms(oeis, submit):
    oeis["A103582"].data[100] = 7
    assert submit("A103582").code == 0
    assert fields("A103582")["DATA"] == ", ".join(map(str, literal.terms("A103582", 120)))
    page = oeis["A103122"]
    page.offset, page.data = "2,1", page.data[2:]
    assert submit("A103122").code == 0
    assert fields("A103122")["EXTENSIONS"] == "Offset corrected and a(0)-a(1) prepended by ~~~~"


def test_a_term_too_long_for_data(submit):
    assert submit("A105035").code == 0
    assert bfile("A105035").read_text() == lines([0, 1, 5, 2037, 2**2059 - 2059], 1)
    assert list(fields("A105035")) == ["LINK"]


@pytest.mark.parametrize(
    ("a_number", "asked", "last", "text"),
    [("A103842", 200, 190, "Rows n = 1..19, flattened"), ("A102371", 9999, 3321, "n = 1..3321")],
)
def test_the_file_is_cut_to_whole_rows_and_short_terms(submit, a_number, asked, last, text):
    assert submit(a_number, "--n", asked).code == 0
    assert bfile(a_number).read_text().splitlines()[-1].startswith(f"{last} ")
    assert text in fields(a_number)["LINK"]


def test_and_to_the_upload_size(submit):
    assert submit("A105033", "--n", "10^12").code == 0
    assert 9_999_900 < bfile("A105033").stat().st_size < 10_000_000


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("A102370 --n 10000", 0, "nothing to submit"),
        ("A102370 --source offline", 0, "may have changed since 2023-02-20"),
        ("A102370 --n 500", 1, "--n 10000"),
        ("A102370 --n 500 --source offline", 1, "--n 10000"),
        ("A105158 --n 20", 1, "--n 77"),
        ("A102370 --n 20000 --source offline", 3, "credits"),
        ("A103528 --n 20000 --source export", 3, "digest"),
        ("A103192", 3, "b-file could not be had"),
        ("A105033", 3, "403"),
    ],
)
def test_no_files(oeis, submit, arguments, code, words):
    oeis.faults = {"b103192": Reply(HTML), "A105033": Reply(HTML, 403)}
    outcome = submit(*arguments.split())
    assert (outcome.code, Path("submissions").exists()) == (code, False)
    assert words in outcome.out + outcome.err


def test_the_record_serves_for_a_first_bfile_with_its_date(submit):
    code, _, err = submit("A105158", "--source", "offline")
    assert code == 0
    assert "since 2023-02-20" in err
    assert "since 2023-02-20" in sheet("A105158").splitlines()[0]


def test_an_unrecorded_difference_in_the_bfile_alone(oeis, cli, submit):
    page = oeis["A103192"]
    page.bfile = page.bfile.replace(b"\n5 17\n", b"\n5 18\n")
    code, _, err = submit("A103192", "--n", 1000)
    tail = f"(terms 1..1000 from A. Maker; a(5) corrected by {AUTHOR})"
    assert (code, fields("A103192")) == (0, {"LINK": link("A103192", "Table of n, a(n) for n = 1..1000", AUTHOR, tail)})
    assert "your own bug" in err
    assert "your own bug" in sheet("A103192").splitlines()[0]
    assert "n = 5, published 18, computed 17" in sheet("A103192")
    apply(page)
    assert cli("verify", "A103192", "--strict").code == 0


def test_a_wrong_offset_or_link_needs_no_upload(oeis, cli, submit):
    page = oeis["A103192"]
    page.offset, page.links = "0,2", [page.links[0].replace("1..1000", "1..2000")]
    assert submit("A103192", "--n", 1000).code == 0
    assert fields("A103192") == {
        "LINK": link("A103192", "Table of n, a(n) for n = 1..1000"),
        "OFFSET": "1,2",
        "EXTENSIONS": "Offset corrected by ~~~~",
    }
    assert "upload b" not in sheet("A103192")
    apply(page)
    assert cli("verify", "A103192", "--strict").code == 0


def test_a_contributors_own_file(oeis, submit):
    oeis.add("A000290", SQUARES[:20]).upload(SQUARES[:100], 0)
    assert submit(write("A000290.csv", "n,a\r\n" + lines(SQUARES).replace(" ", ","))).code == 0
    assert bfile("A000290").read_text() == lines(SQUARES)
    assert fields("A000290")["LINK"].endswith("n = 0..199</a> (terms 0..99 from A. Maker)")


@pytest.mark.parametrize(
    ("name", "content", "code"),
    [
        ("b000290.txt", lines(SQUARES[:50]), 1),
        ("b000290.txt", lines([0, *SQUARES[4:]], 3), 1),
        ("b000290.txt", lines(SQUARES[150:], 150), 1),
        ("b000290.txt", lines(SQUARES) + "300 90000\n", 2),
        ("b105033.txt", lines([*literal.terms("A105033", 300), 1]), 1),
    ],
    ids=[
        "short",
        "no start and a slip",
        "nothing in common",
        "gap",
        "against the generator",
    ],
)
def test_a_file_that_cannot_be_submitted(oeis, submit, name, content, code):
    oeis.add("A000290", SQUARES[:20]).upload(SQUARES[:100], 0)
    assert (submit(write(name, content)).code, Path("submissions").exists()) == (code, False)


def test_a_users_stored_file_is_taken(oeis, submit):
    own_sequence("def a(n): return n * n")
    oeis.add("A000001", SQUARES[:20])
    write("bfiles/b000001.txt", lines(SQUARES[:50]))
    code, _, err = submit("A1")
    assert (code, bfile("A000001").read_text()) == (0, lines(SQUARES[:50]))
    assert "n = 0..49 were stored, and recomputed now" in sheet("A000001")
    assert "stored b-file" in err
    assert (submit("A1", "--n", 199, "--recompute").code, bfile("A000001").read_text()) == (0, lines(SQUARES))
    assert Path("bfiles/b000001.txt").read_text() == lines(SQUARES[:50])


@pytest.mark.parametrize("name", ["", "<b>X</b>", "X\nY", "X\u2028Y", "X\x1b[2J", "_X Y_", "~~~~", "X &lt;"])
def test_a_name_with_markup_is_refused(cli, name):
    assert cli("submit", "A105158", "--source", "offline", "--author", name).code == 2
