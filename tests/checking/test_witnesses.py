"""What something other than the generator says of the terms."""

import time
from pathlib import Path

import pytest

from oeisgen.oeis.signature import find_signature
from tests import literal
from tests.helpers import SHARED, lines, needs_shared, own_sequence, write
from tests.standin import recurrence
from tests.submit.fakes import dear, in_process
from tests.submit.sheets import SQUARES, evidence, sheet

BFILE = "bfiles/b000001.txt"
RIGHT = "def a(n): return n * n"
FIBONACCI = [0, 1]
while len(FIBONACCI) < 120:
    FIBONACCI.append(FIBONACCI[-1] + FIBONACCI[-2])


@pytest.fixture(autouse=True)
def entry(oeis):
    return oeis.add("A000001", SQUARES[:20])


@pytest.fixture
def verify(cli):
    return lambda *arguments: cli("verify", *arguments, "--format", "json", "--time", "1h")


@pytest.fixture
def submit(cli):
    return lambda *arguments: cli("submit", *arguments, "--author", "X", "--time", "1h")


def with_second(code, shape="term", first=RIGHT, offset=0, keys=""):
    write("other.py", code)
    table = f'[[A000001.second]]\nprogram = "other.py"\nshape = "{shape}"\nfunction = "a"\n{keys}'
    own_sequence(first, offset=offset, extra=table)


def ranges(result):
    return [(each["first"], each["last"]) for each in result["independent"]]


def test_a_second_starts_at_the_first_unpublished_term(entry, cli, verify, submit):
    entry.upload(SQUARES[:50], 0)
    with_second("def a(n): return sum(range(1, 2 * n, 2))")
    write(BFILE, lines(SQUARES))
    result = verify("A1").result
    assert (result["status"], result["independent"]) == ("ok", [{"first": 50, "last": 199, "by": "other.py"}])
    assert "n = 50..199 agree with other.py" in cli("verify", "A1", "--time", "1h").out
    assert submit("A1").code == 0
    assert evidence("A000001") == [
        "n = 0..19    agree with DATA",
        "n = 20..49   agree with the published b-file",
        "n = 50..199  agree with other.py",
    ]


@pytest.mark.parametrize("arguments", [[], ["--recompute"]])
@in_process
def test_a_slow_second_is_not_waited_for(submit, arguments):
    with_second(dear("n == 30"))
    write(BFILE, lines(SQUARES))
    assert submit("A1", "--n", 199, *arguments).code == 0
    assert evidence("A000001")[1:] == [
        "n = 20..29   agree with other.py",
        "n = 30..199  rest on mine:a alone; a(199) and 8 others agree with other.py",
    ]


def test_a_search_as_a_second_goes_on_after_the_published_terms(verify):
    with_second("def a(k): return 1 // (k != 300) and round(k**0.5) ** 2 == k", "test", keys="start = 0")
    write(BFILE, lines(SQUARES[:40]))
    assert ranges(verify("A1").result) == [(20, 39)]


@pytest.mark.parametrize("arguments", [["A1"], ["A1", "--recompute"], [BFILE]])
@in_process
def test_a_difference_names_both_programs_and_stops_a_submission(verify, submit, arguments):
    with_second("def a(n): return n * n + (50 <= n < 60)")
    write(BFILE, lines(SQUARES))
    outcome = verify(*arguments)
    assert (outcome.code, outcome.differences) == (1, [("second", "wrong-term", 50, "2501", "2500")])
    assert ranges(outcome.result) == [(20, 49)]
    code, _, err = submit(*arguments, "--n", 199)
    assert (code, Path("submissions").exists()) == (1, False)
    assert all(word in text for word in ("mine:a", "other.py", "n = 50") for text in (err, outcome.result["notes"][-1]))


@pytest.mark.parametrize(
    ("code", "shape", "agreed", "why"),
    [
        ("import no_such_library", "term", [], "no_such_library"),
        ("def a(): yield from (n * n for n in range(30))", "stream", [(20, 29)], "only 30 terms"),
    ],
)
@in_process
def test_a_second_that_cannot_run_confirms_nothing(verify, submit, code, shape, agreed, why):
    with_second(code, shape)
    write(BFILE, lines(SQUARES))
    result = verify("A1").result
    assert (result["status"], ranges(result), why in result["notes"][-1]) == ("ok", agreed, True)
    assert (submit("A1").code, why in sheet("A000001")) == (0, True)
    assert evidence("A000001")[-1].endswith("199  rest on mine:a alone")


@pytest.mark.parametrize(("fails_at", "warns"), [(999, False), (7, True)])
@in_process
def test_a_correction_is_a_warning_unless_a_second_agrees_on_it(entry, submit, fails_at, warns):
    entry.data = [*SQUARES[:7], 4, *SQUARES[8:20]]
    with_second(f"def a(n): return n * n // (n != {fails_at})")
    assert (submit("A1", "--n", 199).code, "WARNING" in sheet("A000001")) == (0, warns)
    assert evidence("A000001")[:3] == [
        "n = 0..6     agree with DATA",
        f"n = 7..7     {'rest on mine:a alone' if warns else 'agree with other.py'}",
        "n = 8..19    agree with DATA",
    ]


@pytest.mark.parametrize(
    ("code", "shape", "warns"),
    [(RIGHT, "term", False), ("def a(): yield from (n * n for n in range(1, 999))", "stream", True)],
)
@in_process
def test_an_offset_is_settled_only_by_a_second_that_numbers_its_terms(entry, submit, code, shape, warns):
    entry.data = SQUARES[1:20]
    with_second(code, shape, offset=1)
    assert (submit("A1", "--n", 199).code, "WARNING" in sheet("A000001")) == (0, warns)


@in_process
def test_the_sheet_names_the_command_only_for_another_program(entry, submit):
    entry.programs = ["(Python)", RIGHT]
    write("sequences.toml", '[A000001]\noffset = 0\nprogram = "p.py"\nshape = "term"\nfunction = "a"\n')
    write("p.py", f"# Credit: someone\n{RIGHT}\n")
    assert (submit("A1", "--n", 199).code, "--second" in sheet("A000001")) == (0, False)
    entry.programs = [*entry.programs, "(PARI) a(n) = sqr(n)"]
    assert (submit("A1").code, "oeisgen add A000001 --second" in sheet("A000001")) == (0, True)


@pytest.mark.parametrize("written", ["signature (5,-8).", "signature(5, - 8)", "Signature: ( 5 , \u22128 ) ."])
def test_a_signature_in_any_spacing(written):
    assert find_signature(["A paper on prime signature (2,1).", f'<a href="/index/Rec">I</a>, {written}']) == (5, -8)


def test_a_signature_full_of_blanks_is_refused_at_once():
    began = time.process_time()
    assert find_signature([recurrence([f"1{' ' * 10**5}2"])] * 20) == ()
    assert time.process_time() - began < 20  # trying every blank as a start takes minutes


@pytest.mark.parametrize(
    "source", ["live", "export", "offline", pytest.param(SHARED / "oeis-export", marks=needs_shared)]
)
def test_a_recurrence_is_a_witness_from_every_source(verify, source):
    write("bfiles/b103127.txt", lines(literal.terms("A103127", 300), 1))
    expected = [{"first": 6, "last": 300, "by": "the entry's recurrence"}]
    assert verify("A103127", "--source", source).result["independent"] == expected


@pytest.mark.parametrize("head", [[], [7, 7, 7]])
def test_a_break_of_the_recurrence(entry, cli, verify, submit, head):
    terms = [*head, *FIBONACCI]
    entry.data, entry.links = terms[:20], [recurrence([1, 1])]
    terms[90] += 1
    result = verify(write("b000001.txt", lines(terms))).result
    assert (result["status"], ranges(result)) == ("ok", [(len(head) + 2, 89)])
    assert "a(90) breaks" in result["notes"][-1]
    assert (submit("b000001.txt").code, sheet("A000001")[:21]) == (0, "WARNING: a(90) breaks")
    entry.upload(terms, 0)
    entry.links = [*entry.links, recurrence([1, 1])]
    outcome = cli("audit", "A1", "--format", "json")
    assert (outcome.code, outcome.differences) == (1, [("bfile", "recurrence", 90, str(terms[90]), str(terms[90] - 1))])


@pytest.mark.parametrize(("count", "signature"), [(4, [1, 1]), (20, [1] * 30), (20, [2, 1])])
def test_one_that_data_does_not_bear_out_is_no_witness(entry, cli, count, signature):
    entry.data = FIBONACCI[:count]
    entry.upload([*FIBONACCI[:30], 10**7], 0)
    entry.links = [*entry.links, recurrence(signature)]
    result = cli("audit", "A1", "--format", "json").result
    assert (result["status"], result["independent"]) == ("ok", [])


@pytest.mark.parametrize(("gaps", "is_a_witness"), [([9], True), ([9, 16], False), ([14], False), ([13], True)])
def test_nor_is_one_that_holds_only_for_the_last_few_terms(entry, cli, gaps, is_a_witness):
    """Of 29 or 30 terms, (2,-1) can reach all but two. It fails at the two after a gap."""
    terms = [k for k in range(100) if k not in (*gaps, 50)]
    entry.data = [k for k in terms if k <= 30]
    entry.upload(terms, 0)
    entry.links = [*entry.links, recurrence([2, -1])]
    assert cli("audit", "A1").code == is_a_witness


def test_the_recurrence_follows_a_term_that_data_has_dropped(entry, verify):
    entry.data, entry.links = FIBONACCI[:4] + FIBONACCI[5:20], [recurrence([1, 1])]
    assert ranges(verify(write("b000001.txt", lines(FIBONACCI))).result) == [(7, 119)]


@pytest.mark.parametrize(("first", "agreed"), [(100, [(100, 119)]), (10**15, [])])
def test_and_steps_to_later_terms_within_reason(entry, verify, first, agreed):
    entry.data, entry.links = FIBONACCI[:20], [recurrence([1, 1])]
    assert ranges(verify(write("b000001.txt", lines(FIBONACCI[100:], first))).result) == agreed


def test_an_audit_notes_doubts_about_the_terms(entry, cli):
    rounded = [int(float((3**n - 1) // 2)) for n in range(60)]
    entry.data = rounded[:20]
    entry.upload(rounded, 0)
    result = cli("audit", "A1", "--format", "json").result
    assert (result["status"], "floating" in result["notes"][0]) == ("ok", True)
