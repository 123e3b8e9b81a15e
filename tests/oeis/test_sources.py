"""The export, the offline record, and the reading of links and captured replies."""

import json
import subprocess
import sys
from itertools import pairwise

import pytest

from oeisgen.oeis.entry import Unavailable
from oeisgen.oeis.export import parse_internal
from oeisgen.oeis.link import claimed_range, find_link
from oeisgen.oeis.live import parse_json
from tests.helpers import ROOT, SHARED, needs_shared, write
from tests.standin import HTML, Reply, recorded_page


def verdicts(cli, source):
    results = json.loads(cli("verify", "--all", "--source", source, "--format", "json").out)["results"]
    return [(each["id"], each["status"], each["compared"], each["differences"]) for each in results]


def test_the_export_gives_the_verdicts_of_the_record(oeis, cli):
    assert verdicts(cli, "export") == verdicts(cli, "offline")
    assert all(request.path.startswith("/export/") for request in oeis.requests)


@needs_shared
def test_so_does_the_real_export(cli):
    assert verdicts(cli, SHARED / "oeis-export") == verdicts(cli, "offline")


@needs_shared
def test_the_record_is_what_the_script_makes(tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts/make_record.py", SHARED / "oeis-export", "made.json"], check=True)
    assert (tmp_path / "made.json").read_bytes() == (ROOT / "oeisgen/oeis/record.json").read_bytes()


PAGE = recorded_page("A103192")


@pytest.mark.parametrize(
    ("content", "status"),
    [
        (PAGE.pointer(), "ok"),
        (PAGE.bfile, "ok"),
        (PAGE.bfile.replace(b"\n5 17\n", b"\n5 18\n"), "mismatch"),
        (PAGE.pointer().replace(b"sha256:4", b"sha256:5"), "partial"),
        (PAGE.pointer()[:70], "unchecked"),
        (None, "unchecked"),
    ],
    ids=range(6),
)
def test_a_clone_holds_pointers_or_real_files(cli, content, status):
    write("clone/seq/A103/A103192.seq", PAGE.internal())
    if content:
        write("clone/files/A103/b103192.txt", content)
    assert cli("verify", "A103192", "--source", "clone", "--format", "json").result["status"] == status


def test_a_digest_exposes_a_link_with_the_wrong_range(oeis, cli):
    oeis["A103192"].links = [PAGE.links[0].replace("1..1000", "1..120000")]
    outcome = cli("verify", "A103192", "--source", "export", "--format", "json")
    assert outcome.differences == [("link", "range", 1000, "1..120000", "1..1000")]


@pytest.mark.parametrize(
    ("path", "reply"),
    [
        (".seq", Reply(HTML, 404)),
        (".seq", Reply(PAGE.internal()[:90])),
        (".seq", Reply(recorded_page("A102370").internal())),
        ("/files/", Reply(HTML, 404)),
        ("/files/", Reply(HTML)),
    ],
)
def test_a_bad_reply_from_the_export_falls_back_on_nothing(oeis, cli, path, reply):
    oeis.faults[path] = reply
    assert cli("verify", "A103192", "--source", "export").code == 3
    assert all(request.path.startswith("/export/") for request in oeis.requests)
    oeis.faults.clear()
    assert cli("verify", "A103192", "--source", "export").code == 0


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Table of n, a(n) for n = -3..10000", (-3, 10000)),
        ("Table of n, a(n) for n=1..2499", (1, 2499)),
        ("Table of n,a(n) for n=1,...,10000", (1, 10000)),
        ("Table of n, a(n) for n = 1..10,000", (1, 10000)),
        ("Table of n, a(n) for n = 0..5150 (rows 0..100, flattened)", (0, 5150)),
        ("Table of n, a(n) for n = 1..10^4", (1, 10000)),
        ("Table of n, a(n) for n = 1..2^10-1", None),
        ("The first 500 terms", (1, 500)),
        ("Table of n, a(n) for n <= 70", (1, 70)),
        ("Table of n, a(n) for n from 0 to 70", (0, 70)),
        ("Table of n, a(n) (first 100 terms from B)", None),
        ("Table of n, a(n) (n = 1..100 from B)", None),
        ("First 100 terms of each column", None),
        ("Table of n, a(n) for rows n = 1..100", None),
        ("Table of T(n,k) for n = 0..100", None),
        ("Antidiagonals n = 0..140, flattened", None),
        ("First 30 rows", None),
    ],
)
def test_the_range_of_a_link(text, expected):
    assert claimed_range(text, 1) == expected


def test_a_link_is_found_by_its_address():
    others = ['<a href="/A000002/b000002.txt">Table</a>', '<a href="/A000001/a000001.txt">See b000001.txt</a>']
    assert find_link("A000001", others, 1) is None
    found = find_link(
        "A000001", [*others, 'X and Y, <a href="https://oeis.org/A000001/b000001.txt">Terms</a> (more)'], 1
    )
    assert found == ("b000001.txt", None, None, "X and Y", "Terms", "(more)")


@needs_shared
def test_the_captured_replies():
    def reply(pattern):
        return next((SHARED / "oeis-replies").glob(pattern)).read_bytes()

    assert parse_json("A288942", reply("entry-json-*")).data.values[:3] == ["1", "1", "0"]
    assert parse_json("A153080", reply("search-json-*")).link.range == (0, 1000)
    allocated, recycled = reply("internal-*").split(b"\n\n")
    for a_number, body, state in (
        ("A000017", reply("*-dead-*"), "dead"),
        ("A397217", allocated, "allocated"),
        ("A395050", recycled, "recycled"),
    ):
        with pytest.raises(Unavailable, match=state):
            parse_internal(a_number, body)


def test_the_export_is_paced_at_a_tenth_and_a_429_is_waited_out(oeis, cli, monkeypatch):
    monkeypatch.setenv("OEISGEN_DELAY", "20")
    oeis.faults[".seq"] = [Reply(status=429)] * 3
    assert cli("verify", "A103192", "--source", "export").code == 0
    pauses = [later.time - earlier.time for earlier, later in pairwise(oeis.requests)]
    assert all(pause >= least for pause, least in zip(pauses, [20, 40, 80, 2, 2], strict=True))
    assert cli("verify", "A103192", "--source", "export").code == 0


def test_a_kept_file_of_the_export_that_disagrees_is_fetched_anew(oeis, cli):
    same_date = oeis.answer("/export/files/A103/b103192.txt", {}).headers
    oeis.faults["/files/"] = [Reply(PAGE.bfile.replace(b"\n5 17\n", b"\n5 18\n"), headers=same_date)]
    assert [cli("verify", "A103192", "--source", "export").code for _ in range(2)] == [1, 0]
