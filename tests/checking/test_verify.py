"""Verdicts, against the stand-in and the offline record."""

import json
from collections import Counter

import pytest

from tests import literal
from tests.helpers import RECORD, lines, own_sequence, write
from tests.standin import link

ORBIT = list(literal.terms("A103192", 1000))
SQUARES = [n * n for n in range(200)]


@pytest.fixture
def verify(cli):
    return lambda *arguments: cli("verify", *arguments, "--format", "json")


def test_offline_verdicts(cli, verify):
    code, out, _ = verify("--all", "--source", "offline")
    statuses = {result["id"]: result["status"] for result in json.loads(out)["results"]}
    assert (code, Counter(statuses.values())["ok"]) == (0, 60)
    assert {a_number: status for a_number, status in statuses.items() if status != "ok"} == {
        "A103528": "partial",
        "A104853": "erratum",
        "A105158": "erratum",
        "A105159": "erratum",
    }
    for a_number in ("A103528", "A105158"):
        code, out, _ = cli("verify", a_number, "--source", "offline", "--strict")
        assert code == 1
        assert "not the live OEIS" in out


def test_every_published_term_is_compared(oeis, verify):
    code, out, err = verify("--all")
    assert (code, len(oeis.requests)) == (0, 86)
    assert "86 requests" in err
    assert "--source export" in err
    for result in json.loads(out)["results"]:
        kept = RECORD[result["id"]]
        expected = {"data": [kept["offset"][0], kept["offset"][0] + kept["data"].count(",")]}
        if "bfile" in kept:
            expected["bfile"] = expected["link"] = kept["bfile"]["range"]
        assert {each["against"]: [each["first"], each["last"]] for each in result["compared"]} == expected
        assert result["status"] in ("ok", "erratum")


def edit(**fields):
    return lambda page: [setattr(page, name, value) for name, value in fields.items()]


def bfile(text):
    return edit(bfile=text.encode())


@pytest.mark.parametrize(
    ("change", "differences", "words"),
    [
        (bfile(lines([*ORBIT[:-1], 1], 1)), [("bfile", "wrong-term", 1000, "1", str(ORBIT[-1]))], "a(1000) is 1"),
        (edit(data=ORBIT[:4] + ORBIT[5:60]), [("data", "missing-term", 5, None, "17")], "a(5) = 17 is missing"),
        (edit(data=[*ORBIT[:4], 16, *ORBIT[4:60]]), [("data", "extra-term", 5, "16", None)], "16 stands at n = 5"),
        (edit(data=[1, -3, *ORBIT[2:60]]), [("data", "wrong-term", 2, "-3", "3")], "a(2) is -3"),
        (edit(offset="0,2"), [("data", "offset", 1, "0", "1")], "offset is 0"),
        (edit(offset="0,3", data=[-1, *ORBIT[:60]]), [("data", "offset", 1, "0", "1")], "offset is 0"),
        (edit(offset="500,2"), [("data", "offset", 1, "500", "1")], "offset is 500"),
        (bfile(lines(ORBIT, 1).replace("\n5 17\n", "\n")), [("bfile", "index-gap", 5, "6", "5")], "index 5 is skipped"),
        (
            bfile(lines(ORBIT[:4], 1) + lines(ORBIT[4:999], 6)),
            [("bfile", "index-gap", 5, "6", "5")],
            "index 5 is skipped",
        ),
        (
            bfile(lines(ORBIT, 0)),
            [("bfile", "offset", 1, "0", "1"), ("link", "range", 0, "1..1000", "0..999")],
            "offset is 0",
        ),
        (bfile(lines(ORBIT[:900], 1)), [("link", "range", 900, "1..1000", "1..900")], "claims n = 1..1000"),
    ],
)
def test_a_difference_is_explained_and_placed(oeis, cli, verify, change, differences, words):
    change(oeis["A103192"])
    outcome = verify("A103192")
    assert (outcome.code, outcome.result["status"], outcome.differences) == (1, "mismatch", differences)
    assert words in cli("verify", "A103192").out


def test_a_bfile_far_longer_than_ours_is_compared_to_its_end(oeis, verify):
    oeis["A105228"].upload([*(literal.s(n) + 1 for n in range(24999)), 0], 1)
    assert verify("A105228").differences == [("bfile", "wrong-term", 25000, "0", str(literal.s(24999) + 1))]


def test_a_term_dropped_from_a_long_bfile_is_one_difference(oeis, verify):
    oeis["A103192"].upload(ORBIT[:4] + ORBIT[5:], 1)
    assert verify("A103192").differences == [("bfile", "missing-term", 5, None, "17")]


def test_an_unreadable_line_in_a_whole_bfile_is_a_mismatch(oeis, verify):
    oeis["A103192"].bfile = lines(ORBIT, 1).replace("\n5 17\n", "\n5 1.7e1\n").encode()
    outcome = verify("A103192")
    assert (outcome.code, [each[:3] for each in outcome.differences]) == (1, [("bfile", "format", 5)])


def test_and_hides_no_later_difference(oeis, verify):
    oeis["A103192"].bfile = lines([*ORBIT[:4], "7x", *ORBIT[5:-1], 0], 1).encode()
    assert [each[:3] for each in verify("A103192").differences] == [
        ("bfile", "format", 5),
        ("bfile", "wrong-term", 1000),
    ]


def test_a_wild_index_does_not_set_off_a_long_computation(oeis, verify):
    oeis["A102371"].bfile = b"1 1\n2 2\n999999999999 7\n"
    assert verify("A102371").differences[0] == ("bfile", "index-gap", 3, "999999999999", "3")


def test_terms_past_the_end_are_never_attempted(oeis, verify):
    oeis["A105035"].data = [0, 1, 5, 2037, 2**2059 - 2059, 7]
    assert verify("A105035").differences == [("data", "extra-term", 6, "7", None)]


@pytest.mark.parametrize(
    ("content", "status"),
    [
        (lines(ORBIT[:5], 1), "ok"),
        (lines(literal.terms("A103192", 2200), 1), "ok"),
        (lines([1, 3, 6], 1), "mismatch"),
        (lines(ORBIT, 0), "mismatch"),
        ("1 1\n3 5\n", "mismatch"),
        ("1 1\n2 ?\n", "mismatch"),
        ("", "mismatch"),
    ],
    ids=range(7),
)
def test_the_local_file_is_compared_but_its_length_is_no_fault(verify, content, status):
    write("bfiles/b103192.txt", content)
    result = verify("A103192", "--source", "offline").result
    assert result["status"] == status
    assert {each["against"] for each in result["differences"]} <= {"local"}


def test_a_stale_local_file_wins_over_a_network_failure(cli):
    write("bfiles/b103192.txt", lines([1, 3, 6], 1))
    code, out, _ = cli("verify", "A103192", "A102370")
    assert code == 1
    assert "bfiles/b103192.txt: a(3) is 6, but we compute 5" in out


@pytest.mark.parametrize(
    ("a_number", "places"), [("A105158", [13]), ("A105159", [31]), ("A104853", [4, 5, 9, 11, 12, 16])]
)
def test_errata(oeis, verify, a_number, places):
    page, right = oeis[a_number], list(literal.terms(a_number, 105))
    outcome = verify(a_number)
    assert (outcome.code, outcome.result["status"]) == (0, "erratum")
    assert [(n, computed) for _, _, n, _, computed in outcome.differences] == [(n, str(right[n])) for n in places]

    page.data = [*page.data[:40], 77, *page.data[41:]]
    outcome = verify(a_number)
    n = 40 + (len(places) == 1)
    assert (outcome.code, outcome.differences[len(places) :]) == (1, [("data", "wrong-term", n, "77", str(right[n]))])

    page.data = right
    outcome = verify(a_number, "--strict")
    assert (outcome.code, outcome.result["status"]) == (0, "ok")
    assert "record can go" in outcome.result["notes"][0]

    page.data = [*right[:40], 77, *right[41:]]
    assert verify(a_number).differences == [("data", "wrong-term", 40, "77", str(right[40]))]


def test_another_wrong_value_at_a_recorded_place_is_a_mismatch(oeis, verify):
    oeis["A104853"].data[4] = 2
    outcome = verify("A104853")
    assert (outcome.code, outcome.differences[0]) == (1, ("data", "wrong-term", 4, "2", "1"))


def test_a_term_dropped_at_a_recorded_place_is_one_difference(oeis, verify):
    del oeis["A104853"].data[9]
    places = [n for _, _, n, _, _ in verify("A104853").differences]
    assert len(places) == len(set(places))


def test_a_wrong_mend_is_not_called_mended(oeis, verify):
    oeis["A105158"].data.insert(13, 11)
    outcome = verify("A105158")
    assert (outcome.differences, outcome.result["notes"]) == ([("data", "wrong-term", 13, "11", "10")], [])


def test_a_users_recorded_missing_term(oeis, verify):
    own_sequence("def a(n): return n * n", extra="errata = [{ n = 13, computed = 169 }]")
    oeis.add("A000001", SQUARES[:13] + SQUARES[14:50])
    assert verify("A1").result["status"] == "erratum"


def test_a_stored_file_must_start_at_the_registered_offset(oeis, verify):
    own_sequence("def a(n): return n * n", offset=1)
    oeis.add("A000001", SQUARES[:10])
    write("bfiles/b000001.txt", lines(SQUARES))
    assert verify("A1").differences == [("local", "offset", 1, "0", "1")]


def test_a_record_does_not_hide_a_generator_that_changed(oeis, verify):
    own_sequence("def a(n): return n * n", extra="errata = [{ n = 3, published = 8, computed = 10 }]")
    oeis.add("A000001", [0, 1, 4, 8, 16])
    assert verify("A1").result["status"] == "mismatch"


def test_a_users_errata_may_be_extra_terms_and_in_the_bfile(oeis, verify):
    errata = 'errata = [{ n = 2, published = 3 }, { against = "bfile", n = 9, published = "80", computed = 81 }]'
    own_sequence("def a(n): return n * n", extra=errata)
    oeis.add("A000001", [0, 1, 3, 4, 9, 16]).upload([*SQUARES[:9], 80, 100], 0)
    outcome = verify("A1")
    assert (outcome.result["status"], len(outcome.differences)) == ("erratum", 2)


@pytest.mark.parametrize("name", ["b000290.txt", "B000290.TXT", "b000290_new.txt", "A000290.csv"])
@pytest.mark.parametrize(("count", "shared"), [(50, 49), (200, 99)])
def test_a_file_for_any_sequence_is_compared_over_what_is_shared(oeis, verify, name, count, shared):
    oeis.add("A000290", SQUARES[:20]).upload(SQUARES[:100], 0)
    result = verify(write(name, lines(SQUARES[:count]))).result
    assert result["status"] == "ok"
    assert {"against": "bfile", "first": 0, "last": shared} in result["compared"]
    assert result["notes"] == [f"the file has n = 0..{count - 1}; the published b-file has n = 0..99"]


@pytest.mark.parametrize(
    ("content", "code", "kinds"),
    [
        (lines([*SQUARES[:70], 1]), 1, {"wrong-term"}),
        (lines(SQUARES, 1), 1, {"offset"}),
        (lines(SQUARES[1:], 1), 1, {"offset"}),
        (lines(SQUARES[:5]) + lines(SQUARES[6:], 6), 1, {"index-gap"}),
        (lines(SQUARES[150:], 150), 3, set()),
    ],
    ids=range(5),
)
def test_a_file_that_differs(oeis, verify, content, code, kinds):
    oeis.add("A000290", SQUARES[:20]).upload(SQUARES[:100], 0)
    outcome = verify(write("b000290.txt", content))
    assert (outcome.code, {each[1] for each in outcome.differences}) == (code, kinds)


@pytest.mark.parametrize("first", [0, 500, 10**30])
def test_a_file_is_compared_with_the_generator_past_what_is_published(verify, first):
    terms = [literal.d(n) for n in range(first, first + 200)]
    assert verify(write("b105033.txt", lines(terms, first)), "--source", "offline").code == (3 if first else 0)
    outcome = verify(write("b105033.txt", lines([*terms[:-1], -1], first)), "--source", "offline")
    assert outcome.differences == [("local", "wrong-term", first + 199, "-1", str(terms[-1]))]


def test_a_short_file_is_checked_against_a_digest_by_way_of_the_generator(verify):
    result = verify(write("b103192.txt", lines(ORBIT[:99], 1)), "--source", "offline").result
    assert result["status"] == "ok"
    assert {"against": "bfile", "first": 1, "last": 99} in result["compared"]


def test_a_file_must_be_named_for_its_sequence(cli):
    code, _, err = cli("verify", write("terms.txt", "0 1\n"))
    assert code == 2
    assert "b102370.txt" in err


@pytest.mark.usefixtures("unhurried")
def test_a_users_stored_file_is_taken_unless_recompute_is_given(oeis, verify):
    own_sequence("def a(n): return n * n")
    oeis.add("A000001", SQUARES[:10])
    write("bfiles/b000001.txt", lines(SQUARES[:20]))
    result = verify("A1").result
    assert (result["status"], result["trusted"]) == ("ok", [])
    assert "stored b-file" in result["notes"][0]
    oeis["A000001"].data = SQUARES[:30]
    assert verify("A1").result["status"] == "unchecked"
    assert verify("A1", "--recompute").result["status"] == "ok"


def test_a_full_entry_is_asked_for_one_more_term(oeis, verify, clock):
    oeis.add("A000001", SQUARES[:10], keyword="nonn,fini,full")
    for beyond, notes in (("n * n", 1), ("7 ** 7 ** 12", 0), ("1 // 0", 0)):
        own_sequence(f"def a(n): return n * n if n < 10 else {beyond}")
        clock.run_at(1 if "**" in beyond else 0)
        result = verify("A1").result
        assert (result["status"], len(result["notes"])) == ("ok", notes)


@pytest.mark.parametrize("is_published", [False, True])
def test_a_constants_falling_indices(oeis, cli, verify, is_published):
    page = oeis.add("A000796", "31415", 1, keyword="nonn,cons")
    falling = "".join(f"{1 - i} {digit}\n" for i, digit in enumerate("314159265"))
    name = write("b000796.txt", lines("314159265", 1) if is_published else falling)
    if is_published:
        page.bfile, page.links = falling.encode(), [link("A000796", "Table of n, a(n) for n = 1..-7")]
    code, out, _ = cli("verify", name)
    assert (code, "falling indices" in out, "offset" in out) == (0, True, False)
    write(name, name.read_text().replace(" 4\n", " 0\n"))
    assert {each[1:3] for each in verify(name).differences} == {("wrong-term", 3)}


@pytest.mark.parametrize(("data", "code"), [(SQUARES[:10], 3), ([0, 2, *SQUARES[2:10]], 1)])
@pytest.mark.parametrize("trouble", ["7 ** 7 ** 12", "1 // 0"])
def test_terms_left_uncompared_are_never_ok(oeis, verify, clock, trouble, data, code):
    own_sequence(f"def a(n): return {trouble} if n == 5 else n * n")
    oeis.add("A000001", data)
    if "**" in trouble:
        clock.skip_after_term(4)
    outcome = verify("A1", "--time", "1h")
    assert (outcome.code, outcome.result["compared"]) == (code, [{"against": "data", "first": 0, "last": 4}])


@pytest.mark.parametrize("form", ["text", "markdown", "json"])
def test_text_from_the_server_stays_text(oeis, cli, form):
    oeis["A103192"].bfile = b"1 1\n2 \x1b[2J<img src=x>|[a](b)\n"
    code, out, _ = cli("verify", "A103192", "--format", form)
    assert code == 1
    assert "img src" in out
    assert "\x1b" not in out
    if form == "markdown":
        assert r"&lt;img src=x&gt;\|\[a\](b)" in out
