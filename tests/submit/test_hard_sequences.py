"""One new term is a whole contribution, and neither it nor what was written about it is lost."""

import re
import shutil
import signal
from pathlib import Path

import pytest

from tests.helpers import (
    SHARED,
    lines,
    needs_gp,
    needs_shared,
    own_program,
    own_sequence,
    started,
    wait_until,
    write,
)
from tests.standin import link
from tests.submit.fakes import dear, in_process
from tests.submit.sheets import AUTHOR, SQUARES, bfile, evidence, fields, sheet

FILE, STORED = "b000001.txt", Path("bfiles/b000001.txt")
RIGHT = "def a(n): return n * n"
WAIT = "def wait(): __import__('time').sleep(999)"
SHEET = Path("submissions/A000001/edit.txt")


@pytest.fixture(autouse=True)
def entry(oeis):
    return oeis.add("A000001", SQUARES[:11])


@pytest.mark.parametrize("first", [3, 50, 100])
def test_later_terms_are_joined_to_the_published_ones(entry, submit, first):
    entry.upload(SQUARES[:100], 0)
    code, _, err = submit(write(FILE, lines(SQUARES[first:], first)))
    assert (code, bfile("A000001").read_text(), "joined" in err) == (0, lines(SQUARES), True)
    assert fields("A000001")["LINK"].endswith("(terms 0..99 from A. Maker)")
    assert evidence("A000001")[0].split(maxsplit=3)[2:] == [f"0..{min(first - 1, 10)}", "are taken from DATA"]
    assert evidence("A000001")[-1] == f"n = 100..199  rest on {FILE} alone"


def test_the_generator_is_asked_only_for_the_later_terms(submit):
    own_program("p.py", "def ok(k): return 1 // (k != 90) and round(k**0.5) ** 2 == k", "test", "ok", extra="start = 0")
    assert submit(write(FILE, "11 121\n")).code == 0
    assert "n = 11..11 were stored, and recomputed now" in sheet("A000001")
    assert submit(write(FILE, "11 144\n")).code == 1


@pytest.mark.parametrize(
    ("content", "source", "code", "words"),
    [
        ("101 10201\n", "live", 1, "start at a(100)"),
        ("101 10201\n", "export", 1, "start at a(100)"),
        ("99 1\n100 10000\n", "live", 1, "a(99) is 1"),
        ("100 10000\n", "export", 3, "--source live"),
    ],
)
def test_what_cannot_be_joined(entry, submit, content, source, code, words):
    entry.upload(SQUARES[:100], 0)
    outcome = submit(write(FILE, content), "--source", source)
    assert (outcome.code, words in outcome.err, Path("submissions").exists()) == (code, True, False)


def test_nothing_is_joined_to_a_bfile_that_contradicts_data(entry, submit):
    entry.upload([0, 2, *SQUARES[2:100]], 0)
    code, _, err = submit(write(FILE, "100 10000\n"))
    assert (code, "audit" in err) == (1, True)


@pytest.mark.parametrize("row", ["12 ?\n", "# open\n13 ?\n", "12 >130", "a(12) > 130\n13 ?\n", "12 ?\n13 169\n"])
def test_a_later_row_that_is_no_term(cli, submit, row):
    write(FILE, f"11 121\n{row}")
    code, _, err = submit(FILE)
    assert (code, "--n 11" in err, cli("lint", FILE).code > 0, submit(FILE, "--n", 12).code) == (2, True, True, 2)
    assert (submit(FILE, "--n", 11).code, bfile("A000001").read_text()) == (0, lines(SQUARES[:12]))
    assert "cut short" not in sheet("A000001")


@pytest.mark.parametrize("rest", ["21\n", "11 ?\n", "12 ?\n11 122\n"])
def test_but_not_one_that_may_speak_of_the_last_term(submit, rest):
    assert submit(write(FILE, f"{lines(SQUARES[:11])}11 1\n{rest}"), "--n", 11).code == 2


def test_comments_stay_where_they_were_and_are_quoted(cli, submit):
    write(FILE, f"# by Zoë\n{lines(SQUARES[11:99], 11)}99 9801 # probable\n# a guess\n100 10000\n# the end\n")
    assert submit(FILE, "--n", 99).code == 0
    rows = f"{lines(SQUARES[:11])}# by Zoe\n{lines(SQUARES[11:99], 11)}# probable\n99 9801\n# the end\n"
    assert (bfile("A000001").read_text(), cli("lint", bfile("A000001"))) == (rows, (0, "", ""))
    head = sheet("A000001").splitlines()
    assert (head[0][:5], head[2:4]) == (
        "CHECK",
        ["  # probable  [at n = 99]", "  # a guess  [at n = 100, which is left out]"],
    )


@in_process
def test_a_larger_n_extends_the_stored_file_and_keeps_its_comments(submit):
    own_sequence(RIGHT)
    write(STORED, f"# assumes GRH\n{lines(SQUARES[:50])}")
    assert (submit("A1", "--n", 199).code, bfile("A000001").read_text()) == (0, f"# assumes GRH\n{lines(SQUARES)}")


@in_process
def test_ctrl_c_loses_no_term(submit):
    """It is interrupted in a real process at n = 60, and goes on in this one, where a(30) is too dear to redo."""
    own_sequence(dear("n == 30 and os.path.exists('go') or n == 60 and not os.path.exists('go') and wait()") + WAIT)
    part = Path(f"{STORED}.part")
    with started("submit", "A1", "--n", "199", "--author", "X") as process:
        wait_until(lambda: part.exists() and part.read_text().endswith("59 3481\n"))
        process.send_signal(signal.SIGINT)
        process.wait()
    write("go", "")
    assert (submit("A1", "--n", 199).code, bfile("A000001").read_text()) == (0, lines(SQUARES))
    assert "n = 30..43, 45..65" in sheet("A000001").splitlines()[0]


def test_a_failure_keeps_the_terms_and_says_whose_options_go_on(submit):
    own_sequence(RIGHT + " // (n != 60)")
    code, _, err = submit("A1")
    assert (code, Path(f"{STORED}.part").read_text()) == (3, lines(SQUARES[:60]))
    assert "options of `oeisgen build A000001`" in err


@in_process
def test_a_shorter_run_replaces_no_only_copy(submit):
    own_sequence(RIGHT)
    assert (submit("A1", "--n", 149).code, "n = 0..149 were computed now" in sheet("A000001")) == (0, True)
    assert (submit("A1", "--n", 99).code, list(SHEET.parent.glob("earlier*"))) == (0, [])
    assert [submit("A1", "--recompute", "--n", last).code for last in (199, 91)] == [0, 0]
    assert (STORED.read_text(), bfile("A000001").read_text()) == (lines(SQUARES[:150]), lines(SQUARES[:92]))
    assert (SHEET.parent / "earlier-1" / FILE).read_text() == lines(SQUARES)


@pytest.mark.parametrize("name", ["edit.txt", FILE])
def test_an_edited_submission_is_set_aside(submit, name):
    write(FILE, lines(SQUARES))
    assert ["earlier" in submit(FILE).err for _ in range(2)] == [False, False]
    for number in (1, 2):
        edited = write(SHEET.with_name(name), SHEET.with_name(name).read_text() + "# mine\n").read_text()
        assert f"earlier-{number}" in submit(FILE).err
        assert (SHEET.parent / f"earlier-{number}" / name).read_text() == edited


@pytest.mark.parametrize(
    ("keyword", "end", "last", "complete"),
    [
        ("fini", "end = 99", 99, True),
        ("fini", "end = 99", 98, False),
        ("nonn", "end = 99", 99, False),
        ("fini", "", 150, False),
    ],
)
@in_process
def test_a_complete_sequence(entry, submit, keyword, end, last, complete):
    entry.keyword = keyword
    entry.upload(SQUARES[:20], 0)
    own_sequence("def a(): yield from (n * n for n in range(100))", 'terms = "mine:a"', extra=end)
    assert submit("A1", "--n", last).code == 0
    assert fields("A000001")["LINK"].endswith("from A. Maker) (complete sequence)") == complete
    assert ("keyword full" in sheet("A000001")) == complete


@in_process
def test_stored_terms_of_a_generator_that_has_changed(cli, submit):
    own_sequence(RIGHT + " + (n == 170)")
    assert cli("build", "A1", "--n", 199).code == 0
    own_sequence(dear("n == 100"))
    assert "has changed" in cli("verify", "A1", "--time", "1s").out
    assert submit("A1", "--time", "1s").code == 0
    assert sheet("A000001").startswith("WARNING: the generator has changed")
    assert "has changed" not in submit("A1", "--n", 99).err


@in_process
def test_trust_alone_is_no_sign_of_a_change(cli):
    own_sequence(dear("n == 100 and os.path.exists('slow')"))
    assert cli("build", "A1", "--n", 199).code == 0
    write("slow", "")
    out = cli("verify", "A1", "--time", "1s").out
    assert ("on trust" in out, "has changed" in out) == (True, False)


@in_process
def test_a_new_sequence_needs_its_first_terms(oeis, submit):
    own_sequence(RIGHT)
    oeis.add("A000001", [], "", keyword="allocated")
    code, _, err = submit(write(FILE, "2000 4000000\n"))
    assert (code, "lacks the first terms" in err) == (1, True)


def test_a_long_run_of_differences_is_summed_up(entry, submit):
    entry.upload([n * n + (n > 99 and n % 2) for n in range(5000)], 0)
    assert submit(write(FILE, lines(n * n for n in range(5000)))).code == 0
    assert (len(sheet("A000001")) < 4000, "2440 more from n = 121 to n = 4999" in sheet("A000001")) == (True, True)


@pytest.mark.parametrize(
    ("remark", "first", "warns"),
    [
        ("(a(0) removed by E. Editor)", 0, True),
        ("(a(0) removed by E. Editor)", 1, False),
        ("[Unproved terms deleted by E. Editor]", 1, True),
        ("(terms after a(99) removed by E. Editor)", 1, True),
        ("(duplicate line removed by E. Editor)", 1, False),
    ],
)
def test_putting_back_what_an_editor_removed(entry, submit, remark, first, warns):
    entry.offset, entry.data = "1", SQUARES[1:11]
    entry.upload(SQUARES[1:100], 1, tail=remark)
    assert submit(write(FILE, lines(SQUARES[first:], first))).code == 0
    assert (f'editor removed. The old link says: "{remark}"' in sheet("A000001")) == warns


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    ("text", "own_tail", "tail"),
    [
        ("Terms 0..49", "", "(terms 0..9 from A, terms 10..49 from B, terms 50..99 from C)"),
        ("Terms 0..49", "(terms 0..49 from B)", "(terms 0..9 from A, terms 10..49 from B, terms 50..99 from C)"),
        ("A table", "", "(terms 0..9 from A, terms 10..99 from C) (also from B)"),
    ],
)
def test_two_links_lose_no_maker(entry, submit, step, text, own_tail, tail):
    entry.upload(SQUARES[:100], 0, author="C", tail=own_tail)
    entry.links = [*entry.links, link("A000001", text, "B", "(first 10 terms from A)")][::step]
    assert submit(write(FILE, lines(SQUARES))).code == 0
    assert fields("A000001")["LINK"] == link("A000001", "Table of n, a(n) for n = 0..199", AUTHOR, tail)


@needs_shared
@pytest.mark.parametrize(
    ("number", "table", "words"),
    [
        (999342, "", "WARNING: a(217) breaks"),
        (999363, "", "  # a probable value"),
        pytest.param(999345, 'shape = "test"\nfunction = "isok"', "a(39) corrected by", marks=needs_gp),
        pytest.param(999346, 'shape = "constant"', "OFFSET\n1,1\n", marks=needs_gp),
    ],
)
def test_contributors_folders(submit, number, table, words):
    (folder,) = SHARED.glob(f"folders/A{number}-*")
    shutil.copytree(folder, ".", dirs_exist_ok=True, copy_function=shutil.copyfile)
    write("sequences.toml", f'[A{number}]\noffset = 1\nlast = 100\nprogram = "mine.gp"\n{table}\n' if table else "")
    assert submit(f"A{number}" if table else f"b{number}.txt", "--source", SHARED / "folders/export").code == 0
    assert (words in sheet(f"A{number}"), "WARNING" in sheet(f"A{number}")) == (True, number != 999363)


@in_process
def test_terms_that_were_copied_from_the_entry_are_no_evidence(cli, entry, submit, monkeypatch):
    entry.upload(SQUARES[:100], 0)
    own_sequence(dear("20 < n < 100"))
    assert cli("build", "A1", "--from-published", "--n", 102, "--time", "1s").code == 0
    monkeypatch.setenv("OEISGEN_CACHE_DIR", "another cache")
    write(STORED, f"{STORED.read_text()}103 10609\n")
    assert (submit("A1").code, evidence("A000001")[1]) == (0, "n = 11..20    agree with the published b-file")
    assert re.search(r"21\.\.99 +are taken from the published b-file", SHEET.read_text())
    assert "copied from the entry" in cli("verify", "A1", "--time", "1s").out


@in_process
def test_a_submission_with_the_only_copy_of_a_comment_is_set_aside(submit):
    own_sequence(RIGHT)
    write(STORED, "# probable from here\n" + lines(SQUARES[:90]))
    assert submit("A1", "--n", 99).code == submit("A1").code == 0
    assert "# probable" in SHEET.with_name("earlier-1").joinpath(FILE).read_text()


@in_process
def test_a_typed_second_that_is_the_first_confirms_nothing(cli):
    own_sequence(RIGHT, extra='[[A000001.second]]\nterm = "mine:a"')
    result = cli("verify", "A1", "--format", "json").result
    assert (result["independent"], "first generator itself" in str(result["notes"])) == ([], True)
    assert "after `build`" in str(result["notes"])
