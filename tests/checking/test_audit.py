"""An entry against itself."""

import json

import pytest

from tests.helpers import lines, write
from tests.standin import HTML, Reply, link

SQUARES = [n * n for n in range(100)]


@pytest.fixture
def page(oeis):
    entry = oeis.add("A000290", SQUARES[:20])
    entry.upload(SQUARES, 0)
    return entry


@pytest.fixture
def audit(cli):
    return lambda *arguments: cli("audit", *arguments, "--format", "json")


def test_a_sound_entry(cli, audit, page):
    code, out, _ = cli("audit", "A290")
    assert (code, "agrees with itself; nothing was computed" in out) == (0, True)
    assert audit("A290").result["compared"] == [
        {"against": "bfile", "first": 0, "last": 19},
        {"against": "link", "first": 0, "last": 99},
    ]


@pytest.mark.parametrize(
    ("content", "claimed", "difference"),
    [
        (lines([*SQUARES[:7], 1, *SQUARES[8:]]), "0..99", ("bfile", "wrong-term", 7, "1", "49")),
        (lines(SQUARES, 1), "1..100", ("bfile", "offset", 0, "1", "0")),
        (lines(SQUARES[50:], 50), "50..99", ("bfile", "offset", 0, "50", "0")),
        (lines(SQUARES).replace("\n70 4900", ""), "0..99", ("bfile", "index-gap", 70, "71", "70")),
        (lines(SQUARES[:9]), "0..8", ("bfile", "range", 8, "0..8", "0..19")),
        (lines(SQUARES), "0..1000", ("link", "range", 99, "0..1000", "0..99")),
    ],
)
def test_each_fault_is_found_at_its_place(audit, page, content, claimed, difference):
    page.bfile, page.links = content.encode(), [link(page.id, f"Table of n, a(n) for n = {claimed}")]
    outcome = audit("A290")
    assert (outcome.code, outcome.differences) == (1, [difference])


@pytest.mark.parametrize(
    ("content", "line", "verified"),
    [
        (lines(SQUARES).replace("70 4900\n71 5041", "71 5041\n70 4900"), 72, 0),
        (lines(SQUARES).replace("70 4900\n", "70 4900\n" * 2), 72, 0),
        ("The squares\n" + lines(SQUARES), 1, 0),
        (f"{list(enumerate(SQUARES))}\n", 1, 0),
        ("".join(f"{term}\n" for term in SQUARES), 1, 1),
    ],
    ids=["swapped", "repeated", "title", "pairs", "no indices"],
)
def test_a_file_that_only_our_reader_can_read(cli, audit, page, content, line, verified):
    page.bfile = content.encode()
    ((against, kind, _, fault, _),) = audit("A290").differences
    assert (against, kind, fault.startswith(f"line {line}: ")) == ("bfile", "format", True)
    code, out, _ = cli("verify", write("b000290.txt", lines(SQUARES)))
    assert (code, f"line {line}: " in out) == (verified, True)
    page.bfile = lines(SQUARES).replace(" ", "\t").replace("\n", "\r\n").encode()
    assert audit("A290").code == 0


@pytest.mark.parametrize(("text", "code"), [("n = 1..-7", 0), ("n = 1..9", 0), ("n = 1..99", 1), ("First 99 terms", 1)])
def test_the_link_of_falling_indices_counts_the_terms(oeis, audit, text, code):
    page = oeis.add("A000796", "31415", 1, keyword="nonn,cons")
    page.bfile = "".join(f"{1 - i} {digit}\n" for i, digit in enumerate("314159265")).encode()
    page.links = [link(page.id, text)]
    assert audit("A796").code == code


def test_an_unreadable_line_and_a_missing_file(oeis, audit, page):
    page.bfile = page.bfile.replace(b" 4900", b" 4.9e3")
    assert [each[:3] for each in audit("A290").differences] == [("bfile", "format", 70)]
    oeis.faults["b000290"] = Reply(HTML, 404)
    assert audit("A290").code == 3


@pytest.mark.parametrize("source", ["live", "export", "clone"])
def test_what_has_nothing_to_audit_is_passed_over(oeis, cli, audit, page, source):
    oeis.add("A000287", [1, 2])
    oeis.add("A000288", [1, 2], keyword="dead")
    oeis.add("A000289", [], "", keyword="allocated")
    for each in oeis.pages.values():
        write(f"clone/seq/A000/{each.id}.seq", each.internal())
    write("clone/files/A000/b000290.txt", page.pointer())
    code, out, _ = audit("A000275..A000290", "A290", "--source", source)
    report = json.loads(out)
    assert [each["why"] for each in report["skipped"]] == ["no such entry"] * 12 + ["no b-file", "dead", "allocated"]
    assert (code, [each["status"] for each in report["results"]]) == (0, ["ok" if source == "live" else "partial"])
    assert "15 skipped" in cli("audit", "A275..A290", "--source", source, "--format", "markdown").out


def test_a_long_range_needs_a_clone(oeis, cli, audit):
    code, _, err = cli("audit", "A1..A600", "A700..A1100")
    assert (code, "clone the export" in err, oeis.requests) == (2, True, [])
    write("clone/seq/none", "")
    code, out, _ = audit("A1..A2000", "--source", "clone")
    assert (code, len(json.loads(out)["skipped"])) == (0, 2000)
    assert cli("audit", "A9..A1").code == 2


def test_the_time_is_told_at_the_start(oeis, cli, monkeypatch):
    monkeypatch.setenv("OEISGEN_DELAY", "0.01")
    assert "up to 6 requests, 0.01 s apart" in cli("audit", "A1..A3").err


def test_verify_names_the_ways_on(cli):
    code, _, err = cli("verify", "A290")
    assert (code, "oeisgen add" in err, "oeisgen audit" in err) == (2, True, True)
