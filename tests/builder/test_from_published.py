"""Going on from the terms that the OEIS has."""

import os
import re
from pathlib import Path

import pytest

from tests import literal
from tests.clock import HANG
from tests.helpers import lines, own_program, own_sequence, write
from tests.standin import Reply, link

BFILE = Path("bfiles/b000001.txt")
PART = Path(f"{BFILE}.part")
SQUARES = [n * n for n in range(60)]
PLAIN = "def a(n): return n * n\ndef g(): return map(a, range(60))"
# The published a(21) to a(38) cannot be computed, and a(42) fails while FAIL is set.
DEAR = f"""{HANG}
def a(n): return hang() if 20 < n < 39 else n * n // (n != 42 or "FAIL" not in os.environ)
"""


@pytest.fixture
def entry(oeis):
    page = oeis.add("A000001", SQUARES[:10])
    page.upload(SQUARES[:40], 0)
    own_sequence(PLAIN)
    return page


def build(cli, *options):
    return cli("build", "A1", "--from-published", *options)


def test_it_goes_on_after_the_bfile_and_says_what_it_trusts(cli, entry):
    own_sequence(DEAR)
    code, _, err = build(cli, "--n", 44)
    assert (code, BFILE.read_text()) == (0, lines(SQUARES[:45]))
    assert re.search(r"\.\.3[89] are taken on trust", err)
    assert list(BFILE.parent.iterdir()) == [BFILE]


def test_a_test_starts_after_the_last_term_of_data(cli, oeis, entry):
    oeis.add("A000001", [9, 18, 27])
    own_program("p.py", HANG + "def ok(k): return hang() if k == 25 else k % 9 == 0", "test", "ok")
    assert (build(cli, "--n", 4).code, BFILE.read_text()) == (0, lines(range(9, 46, 9)))


@pytest.mark.parametrize("options", [(), ("--from-published",)])
def test_a_resume_needs_no_network(cli, oeis, entry, options):
    own_sequence(DEAR)
    os.environ["FAIL"] = "yes"
    assert build(cli, "--n", 44).code == 3
    del os.environ["FAIL"]
    oeis.requests.clear()
    assert (cli("build", "A1", "--resume", *options).code, BFILE.read_text()) == (0, lines(SQUARES[:45]))
    assert not oeis.requests


@pytest.mark.parametrize("generator", ['term = "mine:a"', 'terms = "mine:g"'])
def test_a_difference_is_refused(cli, entry, generator):
    own_sequence(PLAIN.replace("n * n", "n * n + (n == 33)"), generator)
    code, _, err = build(cli, "--n", 44)
    assert (code, "n = 33: the published b-file has 1089" in err, list(BFILE.parent.iterdir())) == (2, True, [])


def test_a_generator_that_starts_from_the_offset_says_so(cli, entry):
    own_sequence(PLAIN, 'terms = "mine:g"')
    code, _, err = build(cli, "--n", 44)
    assert (code, BFILE.read_text(), "start from the offset" in err) == (0, lines(SQUARES[:45]), True)


@pytest.mark.parametrize(
    ("stored", "last", "code", "count"),
    [(50, 44, 2, 50), (50, 54, 0, 55), (5, 44, 0, 45), (5, 19, 0, 20), (30, 19, 2, 30)],
)
def test_a_longer_stored_file_is_never_replaced(cli, entry, stored, last, code, count):
    write(BFILE, lines(SQUARES[:stored]))
    assert (build(cli, "--n", last).code, BFILE.read_text()) == (code, lines(SQUARES[:count]))


def test_not_even_a_shipped_sequences(cli):
    stored = write("bfiles/b102370.txt", lines(literal.terms("A102370", 500)))
    assert cli("build", "A102370", "--from-published", "--source", "offline", "--n", 200).code == 0
    assert stored.read_text() == lines(literal.terms("A102370", 500))


def test_more_is_published_than_the_usual_last(cli, entry):
    own_sequence(PLAIN, extra="last = 15")
    assert (build(cli).code, BFILE.read_text()) == (0, lines(SQUARES[:40]))


@pytest.mark.parametrize("path", [BFILE, PART, Path(f"{BFILE}.ahead")])
def test_stored_terms_that_differ_from_the_published_take_force(cli, entry, path):
    own_sequence(DEAR)
    stored = write(path, lines([*SQUARES[:30], 1])).read_text()
    code, _, err = build(cli, "--n", 41, "--resume")
    assert (code, "differ at n = 30" in err, path.read_text()) == (2, True, stored)
    assert (build(cli, "--n", 41, "--force").code, BFILE.read_text()) == (0, lines(SQUARES[:42]))


def test_an_unfinished_run_is_not_lost_to_a_refusal(cli, entry):
    own_sequence(PLAIN.replace("n * n", "n * n + (n == 33)"), 'terms = "mine:g"')
    write(PART, lines(SQUARES[:20]))
    assert (build(cli, "--n", 44, "--resume").code, PART.read_text().startswith(lines(SQUARES[:20]))) == (2, True)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lines(SQUARES[:40]).replace("25 625\n", ""), "gap"),
        (lines(SQUARES[:40], 1), "offset"),
        (lines(SQUARES[:40]) + "40 ?\n", "line 41"),
        (lines(SQUARES[:40]).replace("\n5 25\n", "\n5 26\n"), "DATA has 25"),
    ],
)
def test_a_faulty_bfile_is_refused(cli, entry, content, words):
    entry.bfile = content.encode()
    code, _, err = build(cli, "--n", 44)
    assert (code, words in err, BFILE.exists()) == (2, True, False)


def test_so_is_another_offset(cli, entry):
    own_sequence("def a(n): return (n - 1) ** 2", offset=1)
    code, _, err = build(cli, "--n", 44)
    assert (code, "the entry's is 0" in err) == (2, True)


@pytest.mark.parametrize(("cut", "claimed"), [(2, 99), (1, 39)])
def test_a_last_term_with_no_line_end_counts_if_the_link_says_so(cli, entry, cut, claimed):
    entry.bfile, entry.links = entry.bfile[:-cut], [link("A000001", f"Table of n, a(n) for n = 0..{claimed}")]
    code, _, err = build(cli, "--n", 44)
    assert (code, BFILE.read_text(), "left out" in err) == (0, lines(SQUARES[:45]), claimed == 99)


def test_its_comments_are_shown(cli, entry):
    entry.bfile = b"# probable primes\n" + entry.bfile
    assert "# probable primes" in build(cli, "--n", 44).err


def test_a_source_with_only_a_digest_gives_data_and_says_so(cli, entry):
    code, _, err = build(cli, "--n", 44, "--source", "export")
    assert (code, "only a digest" in err, "after n = 9" in err) == (0, True, True)


@pytest.mark.parametrize("path", ["fmt=json", "b000001"])
def test_terms_that_cannot_be_had_cost_nothing(cli, oeis, entry, path):
    oeis.faults = {path: Reply(status=404)}
    write(PART, lines(SQUARES[:5]))
    assert (build(cli, "--force").code, PART.read_text()) == (3, lines(SQUARES[:5]))


def test_it_needs_a_folder(cli, entry):
    assert build(cli, "--out", "-")[:2] == (2, "")
