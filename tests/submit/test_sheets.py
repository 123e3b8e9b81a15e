"""A sheet does no harm, and is what an editor would ask for."""

from pathlib import Path

import pytest

from tests import literal
from tests.helpers import lines, own_sequence, write
from tests.standin import link
from tests.submit.sheets import AUTHOR, SQUARES, apply, fields, sheet

FILE = "b000290.txt"
EDITOR = "Offset corrected by _E. Editor_, Mar 17 2023"


@pytest.mark.parametrize("source", ["live", "export"])
def test_an_editors_offset_is_not_undone_without_force(oeis, submit, source):
    oeis.add("A000290", SQUARES[:70], 1, extensions=["More terms from _M. More_", EDITOR])
    code, _, err = submit(write(FILE, lines(SQUARES)), "--source", source)
    assert (code, EDITOR in err, Path("submissions").exists()) == (1, True, False)
    assert submit(FILE, "--source", source, "--force").code == 0
    assert (EDITOR in sheet("A000290"), "M. More" in sheet("A000290")) == (True, False)


@pytest.mark.parametrize(
    ("line", "code"),
    [("Edited and re-indexed by _E_", 1), ("a(0) = 0 removed by _E_", 1), ("Duplicate a(9) removed by _E_", 0)],
)
def test_nor_one_that_was_changed_in_other_words(oeis, submit, line, code):
    oeis.add("A000290", SQUARES[1:70], 1, extensions=[line])
    outcome = submit(write(FILE, lines(SQUARES)))
    assert (outcome.code, line in outcome.err) == (code, True)


def test_nor_where_the_source_cannot_tell(submit):
    write("sequences.toml", '[A105035]\noffset = 0\nend = 4\nterm = "oeisgen.sloping:g_prime"\n')
    assert (submit("A105035", "--source", "offline").code, Path("submissions").exists()) == (1, False)


@pytest.mark.parametrize("last", [49, 50])
def test_earlier_corrections_are_quoted_when_terms_change(oeis, submit, last):
    oeis.add("A000290", [*SQUARES[:7], last], extensions=["a(7) corrected by _E. Editor_"])
    assert submit(write(FILE, lines(SQUARES))).code == 0
    assert ("a(7) corrected by _E. Editor_" in sheet("A000290")) == (last != 49)


def test_the_steps_keep_the_uploads_address(submit):
    assert submit("A102370", "--n", 20000).code == 0
    assert "keep the address that the upload wrote, such as b102370_1.txt" in sheet("A102370")
    assert "paste" not in sheet("A102370").lower()


@pytest.mark.parametrize("source", ["live", "export"])
def test_a_bfile_under_a_draft_name_is_compared_and_credited(oeis, cli, submit, source):
    page = oeis["A103192"]
    page.file, page.links = "b103192_1.txt", [page.links[0].replace("b103192", "b103192_1")]
    assert "b-file 1..1000" in cli("verify", "A103192", "--source", source).out
    assert submit("A103192", "--n", 2000, "--source", source).code == 0
    assert fields("A103192")["LINK"].endswith("(terms 1..1000 from A. Maker)")
    page.links = [page.links[0].replace("1..1000", "1..999")]
    assert submit("A103192", "--n", 1000, "--source", source).code == 0
    assert "b103192_1.txt" in fields("A103192")["LINK"]


@pytest.mark.parametrize(
    ("keyword", "terms", "words"),
    [("nonn,fini,full", SQUARES[:6], ("fini,full", "a(5)")), ("nonn", [*SQUARES[:9], -1], ("nonn", "a(9)"))],
)
def test_terms_that_go_against_a_keyword(oeis, cli, submit, keyword, terms, words):
    page = oeis.add("A000290", SQUARES[:5], keyword=keyword)
    assert submit(write(FILE, lines(terms))).code == 0
    result = cli("verify", FILE, "--format", "json").result
    assert (result["status"], sheet("A000290")[:7]) == ("ok", "WARNING")
    assert all(word in text for word in words for text in (sheet("A000290").splitlines()[0], result["notes"][-1]))
    page.keyword = "sign,fini"
    assert (submit(FILE).code, "WARNING" in sheet("A000290")) == (0, False)


def test_the_published_comments_are_shown(oeis, submit):
    page = oeis["A103192"]
    page.bfile = b"# these assume GRH\x1b[2J\n" + page.bfile
    assert submit("A103192", "--n", 2000).code == 0
    first, second, *_ = sheet("A103192").splitlines()
    assert (first[:5], second) == ("CHECK", r"  # these assume GRH\x1b[2J")


def test_the_sheet_has_all_of_them(oeis, submit):
    page = oeis["A103192"]
    page.bfile = b"# a program\n" * 200 + b"# these assume GRH\n" + page.bfile
    err = submit("A103192", "--n", 2000).err
    assert ("GRH" in sheet("A103192"), "more such lines" in err, err.count("\n") < 60) == (True, True, True)


def test_a_longer_file_is_written_over_only_if_it_was_a_submission(submit):
    mine = write("A102370/b102370.txt", lines(range(30000)))
    assert (submit("A102370", "--n", 20000, "--out", ".").code, mine.read_text()) == (2, lines(range(30000)))
    assert [submit("A102370", "--n", last).code for last in (20000, 15000)] == [0, 0]


def test_a_correction_may_not_push_a_published_term_out(submit):
    code, _, err = submit("A105159", "--n", 52)
    assert (code, "--n 53 " in err) == (1, True)


@pytest.mark.parametrize("linked", [False, True])
def test_the_input_is_never_written_over(oeis, submit, linked):
    oeis.add("A000290", SQUARES[:20])
    path = write(FILE if linked else f"A000290/{FILE}", lines(SQUARES))
    if linked:
        Path("A000290").mkdir()
        Path("A000290", FILE).symlink_to(path.absolute())
    assert (submit(path, "--n", 99, "--out", ".").code, path.read_text()) == (2, lines(SQUARES))


@pytest.mark.parametrize(
    ("data", "offset", "line"),
    [
        (SQUARES[:3] + SQUARES[4:70], 1, "Offset corrected and a(3) inserted by ~~~~"),
        (SQUARES[:1] + SQUARES[2:70], 1, "Offset corrected and a(1) inserted by ~~~~"),
        (SQUARES[1:70], 1, "Offset corrected and a(0) prepended by ~~~~"),
        (SQUARES[1:70], 2, "Offset corrected and a(0) inserted by ~~~~"),
        (SQUARES[:70], 2, "Offset corrected by ~~~~"),
    ],
)
def test_the_extensions_line_is_true(oeis, submit, data, offset, line):
    oeis.add("A000290", data, offset)
    assert submit(write(FILE, lines(SQUARES))).code == 0
    assert fields("A000290")["EXTENSIONS"] == line


def test_a_hard_sequence_gets_longer_data_and_no_bfile(oeis, cli, submit):
    page = oeis.add("A000290", SQUARES[1:6], 1, keyword="nonn,hard,more")
    assert "nothing to submit" in submit(write(FILE, lines(SQUARES[1:6], 1))).out
    assert submit(write(FILE, lines(SQUARES[1:8], 1))).code == 0
    assert fields("A000290") == {"DATA": "1, 4, 9, 16, 25, 36, 49", "EXTENSIONS": "a(6)-a(7) from ~~~~"}
    assert ("No b-file is needed" in sheet("A000290"), "keyword more" in sheet("A000290")) == (True, False)
    apply(page)
    assert "nothing to submit" in submit(FILE).out


@pytest.mark.parametrize(("keyword", "count"), [("nonn,more", 51), ("nonn,more,tabl", 45), ("nonn,more,tabf", 6)])
def test_data_grows_to_260_characters_and_by_whole_rows(oeis, submit, keyword, count):
    assert len(", ".join(map(str, SQUARES[:51]))) <= 260 < len(", ".join(map(str, SQUARES[:52])))
    oeis.add("A000290", SQUARES[:6], keyword=keyword)
    assert submit(write(FILE, lines(SQUARES))).code == 0
    grown = {"DATA": ", ".join(map(str, SQUARES[:count])), "EXTENSIONS": f"a(6)-a({count - 1}) from ~~~~"}
    linked = {"LINK": link("A000290", "Table of n, a(n) for n = 0..199", AUTHOR)}
    assert fields("A000290") == linked | (grown if count > 6 else {})
    assert "Drop the keyword more" in sheet("A000290")


def test_terms_of_the_published_bfile_are_not_claimed(oeis, submit):
    page = oeis.add("A000290", SQUARES[:5])
    page.upload(SQUARES[:100], 0)
    assert (submit(write(FILE, lines(SQUARES))).code, list(fields("A000290"))) == (0, ["LINK"])
    page.upload(SQUARES[:7], 0)
    assert submit(FILE, "--n", 8).code == 0
    assert fields("A000290")["EXTENSIONS"] == "a(5)-a(6) added from the b-file by ~~~~\na(7)-a(8) from ~~~~"
    assert "upload b" in sheet("A000290")


def test_a_published_bfile_shorter_than_data_is_extended(oeis, submit):
    page = oeis["A103192"]
    page.upload(literal.terms("A103192", 9), 1)
    assert submit("A103192", "--n", 1000)[::2] == (0, "")
    assert fields("A103192")["LINK"].endswith("</a> (terms 1..9 from A. Maker)")


def test_an_allocated_number_gets_data_offset_and_link(oeis, submit):
    own_sequence("def a(n): return n * n")
    oeis.add("A000001", [], "", keyword="allocated")
    assert submit("A1", "--n", 199).code == 0
    assert fields("A000001") == {
        "LINK": link("A000001", "Table of n, a(n) for n = 0..199", AUTHOR),
        "DATA": ", ".join(map(str, SQUARES[:51])),
        "OFFSET": "0,3",
    }
    oeis["A000001"].keyword = "recycled"
    assert submit("A1").code == 3
