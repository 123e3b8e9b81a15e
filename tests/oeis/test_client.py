"""The live source: politeness, the cache, and every way in which a reply can be bad."""

import gzip
import json
import os
from itertools import pairwise
from pathlib import Path

import pytest

from oeisgen.oeis import http
from oeisgen.oeis.http import Client
from tests import literal
from tests.helpers import lines, write
from tests.standin import HTML, THROTTLED, Reply, recorded_page

ENTRY, BFILE = "A103192?fmt=json", "b103192.txt"
PAGE = recorded_page("A103192")
HALF = PAGE.bfile[: PAGE.bfile.index(b"\n500 ") + 1]
ZIPPED, GZIP = gzip.compress(PAGE.bfile), (("Content-Encoding", "gzip"),)


def entry(**changes):
    return Reply(json.dumps(PAGE.fields() | changes).encode())


ANYWHERE = {
    "challenge": (Reply(HTML, 403, (("cf-mitigated", "challenge"),)), "challenge"),
    "403": (Reply(HTML, 403), "--source export"),
    "404": (Reply(HTML, 404), "404"),
    "500": (Reply(b"oops", 500), "500"),
    "redirect": (Reply(b"", 302, (("Location", "/search?q=x"),)), "redirect"),
    "unasked 304": (Reply(status=304), "304"),
    "silence": (Reply(then="silence"), "timed out"),
    "stall": (Reply(b"1 1\n", length=999, then="stall"), "timed out"),
    "trickle": (Reply(length=99999, then="trickle"), "timed out"),
    "throttled 200": (Reply(THROTTLED), "throttling"),
    "throttled 429": (Reply(THROTTLED, 429), "throttling"),
    "throttled 503": (Reply(THROTTLED, 503), "503"),
    "html": (Reply(HTML), "HTML"),
    "cut at a line end": (Reply(HALF, length=len(PAGE.bfile)), "cut short"),
    "cut chunk": (Reply(b"ff\r\n1 1\n", headers=(("Transfer-Encoding", "chunked"),), length="none"), "cut short"),
    "half a gzip stream": (Reply(ZIPPED[: len(ZIPPED) // 2], headers=GZIP), "cut short"),
    "damaged gzip": (Reply(ZIPPED[:-8] + bytes(8), headers=GZIP), "damaged"),
    "declared too large": (Reply(length=10**10), "larger than"),
    "endless": (Reply(length="none", then="flood"), "larger than"),
    "bomb": (Reply(gzip.compress(b"#" * 6_000_000), headers=GZIP), "larger than"),
}
FAULTS = {f"{name} for {path}": (path, *fault) for name, fault in ANYWHERE.items() for path in (ENTRY, BFILE)} | {
    "null": (ENTRY, Reply(b"null"), "null"),
    "no results": (ENTRY, Reply(b'{"results": null}'), "null"),
    "broken json": (ENTRY, Reply(b'{"number": 1031'), "not valid JSON"),
    "deep json": (ENTRY, Reply(b"[" * 100000), "not valid JSON"),
    "a string": (ENTRY, Reply(b'"hello"'), "not an entry"),
    "number as text": (ENTRY, entry(number="103192"), "'number'"),
    "data as list": (ENTRY, entry(data=[1, 3]), "'data'"),
    "offset as number": (ENTRY, entry(offset=1), "'offset'"),
    "link as text": (ENTRY, entry(link="b103192.txt"), "'link'"),
    "link of numbers": (ENTRY, entry(link=[1]), "'link'"),
    "bad term": (ENTRY, entry(data="1,3,x"), "not an integer"),
    "bad offset": (ENTRY, entry(offset="one"), "offset"),
    "another entry": (ENTRY, entry(number=45), "another entry"),
    "allocated": (ENTRY, Reply(b'{"number": 103192, "data": "", "keyword": "allocated"}'), "allocated"),
    "dead": (ENTRY, entry(keyword="dead", data="9,9"), "dead"),
    "empty": (BFILE, Reply(b""), "empty"),
    "a status for a body": (BFILE, Reply(b"404\n"), "no terms"),
    "prose": (BFILE, Reply(b"Back soon.\n"), "no terms"),
    "cut without a length": (BFILE, Reply(HALF, length="none"), "cut short"),
    "cut in a term without a length": (BFILE, Reply(PAGE.bfile[:-2], length="none"), "cut short"),
    "synthesized": (
        BFILE,
        Reply(f"# A103192 (b-file synthesized from sequence entry)\n{lines(PAGE.data, 1)}".encode()),
        "synthesized",
    ),
}


def impatient_for(path, patch):
    """Only the request that is never answered gets a short limit, so that no other can miss it."""
    attempt, usual = Client._attempt, http.TIMEOUT

    def impatient(client, url, *arguments):
        patch.setattr(http, "TIMEOUT", 0.05 if path in url else usual)
        return attempt(client, url, *arguments)

    return impatient


@pytest.fixture
def verify(cli):
    return lambda *names: cli("verify", *(names or ["A103192"]), "--format", "json")


@pytest.mark.parametrize("name", FAULTS)
def test_a_bad_reply_is_never_a_verdict_and_never_cached(oeis, verify, monkeypatch, name):
    path, reply, cause = FAULTS[name]
    oeis.faults[path] = reply
    with monkeypatch.context() as patch:
        if cause == "timed out":
            patch.setattr(Client, "_attempt", impatient_for(path, patch))
        patch.setattr("oeisgen.oeis.live.MAX_BYTES", 5_000_000)
        outcome = verify()
    assert (outcome.code, outcome.result["status"]) == (3, "unchecked")
    assert cause in outcome.result["unchecked"][0]
    assert all(request.path.startswith("/A103192") for request in oeis.requests)
    oeis.faults.clear()
    assert verify().result["status"] == "ok"


def test_a_whole_gzip_stream_is_read_in_all_its_members(oeis, verify):
    oeis.faults[BFILE] = Reply(gzip.compress(HALF) + gzip.compress(PAGE.bfile[len(HALF) :]), headers=GZIP)
    assert {"against": "bfile", "first": 1, "last": 1000} in verify().result["compared"]


@pytest.mark.parametrize("body", [PAGE.bfile.replace(b"\n5 17\n", b"\n5 18\n"), HALF], ids=["wrong", "short"])
@pytest.mark.parametrize("command", [["verify"], ["submit", "--n", "1000", "--author", "X"]])
def test_a_kept_bfile_that_disagrees_is_fetched_anew(oeis, cli, verify, body, command):
    oeis.faults[BFILE] = [Reply(body)]
    assert (verify().code, len(oeis.requests)) == (1, 2)
    assert (cli(*command, "A103192").code, Path("submissions").exists()) == (0, False)
    oeis.requests.clear()
    assert (verify().code, [request.status for request in oeis.requests]) == (0, [304])


def test_so_is_a_kept_entry(oeis, verify):
    same_date = oeis.answer(f"/{ENTRY}", {}).headers
    oeis.faults[ENTRY] = [entry(data="1,3,6")._replace(headers=same_date)]
    assert [verify().code, verify().code] == [1, 0]


def test_a_kept_bfile_that_cannot_be_fetched_anew_is_no_verdict(oeis, verify):
    oeis.faults[BFILE] = [Reply(HALF), Reply(HTML, 404)]
    assert [verify().code, verify().code, verify().code] == [1, 3, 0]


def test_a_refused_connection_is_unchecked_even_with_a_warm_cache(oeis, verify):
    assert verify().code == 0
    oeis.__exit__()
    outcome = verify()
    assert (outcome.code, outcome.result["compared"]) == (3, [])
    assert "refused" in outcome.result["unchecked"][0]


def test_a_disagreement_in_data_survives_a_failed_bfile(oeis, verify):
    oeis["A103192"].data = [1, 3, 6]
    oeis.faults[BFILE] = Reply(HTML, 500)
    assert verify().code == 1


@pytest.mark.parametrize("shape", [lambda x: [x], lambda x: {"results": [x]}, lambda x: [x | {"number": 1}, x]])
def test_the_other_json_shapes(oeis, verify, shape):
    oeis.faults[ENTRY] = Reply(json.dumps(shape(PAGE.fields())).encode())
    assert verify().result["status"] == "ok"


def test_a_loose_published_bfile_is_read(oeis, verify):
    header = b"# A103192 (b-file synthesized from sequence entry)\r\n# Del\xe9ham \xff\r\n"
    oeis["A103192"].bfile = header + PAGE.bfile.replace(b" ", b"\t").replace(b"\n", b"\r\n").rstrip()
    assert verify().result["status"] == "ok"


def test_cold_warm_and_after_an_edit(oeis, verify, monkeypatch):
    monkeypatch.setenv("OEISGEN_DELAY", "20")
    assert verify("A103192", "A105033").code == verify("A103192", "A105033").code == 0
    assert [(request.path, request.status) for request in oeis.requests] == [
        ("/A103192?fmt=json", 200),
        ("/A103192/b103192.txt", 200),
        ("/A105033?fmt=json", 200),
        ("/A103192?fmt=json", 304),
        ("/A105033?fmt=json", 304),
    ]
    assert all(later.time - earlier.time >= 20 for earlier, later in pairwise(oeis.requests))
    assert {request.headers["User-Agent"].split()[0] for request in oeis.requests} == {"oeisgen/0.1.0"}
    oeis["A103192"].upload([*literal.terms("A103192", 1000), 5], 1)
    assert [each[:3] for each in verify().differences] == [("bfile", "wrong-term", 1001)]


def test_an_edit_whose_bfile_could_not_be_fetched_does_not_revive_the_old_one(oeis, verify):
    assert verify().code == 0
    oeis["A103192"].bfile = PAGE.bfile.replace(b"\n5 17\n", b"\n5 18\n")
    oeis.faults[BFILE] = [Reply(HTML, 404)]
    assert [verify().code, verify().code] == [3, 1]


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-9], lambda data: data.replace(b"17", b"18")])
def test_a_damaged_cache_is_a_miss(oeis, verify, damage):
    verify()
    for path in Path(os.environ["OEISGEN_CACHE_DIR"]).glob("*/*"):
        path.write_bytes(damage(path.read_bytes()))
    assert verify().code == 0
    assert [request.status for request in oeis.requests] == [200] * 4


def test_a_cache_that_cannot_be_written_is_only_a_notice(oeis, verify, monkeypatch):
    monkeypatch.setenv("OEISGEN_CACHE_DIR", str(write("a-file", "")))
    monkeypatch.setenv("OEISGEN_DELAY", "0.01")
    code, _, err = verify()
    assert (code, err.count("without the cache")) == (0, 1)


def test_retries_wait_multiples_of_the_delay(oeis, verify, monkeypatch):
    monkeypatch.setenv("OEISGEN_DELAY", "10")
    oeis.faults[ENTRY] = [Reply(status=503), Reply(THROTTLED)]
    assert verify().code == 0
    first, second, third, _ = (request.time for request in oeis.requests)
    assert second - first >= 10
    assert third - second >= 20


def test_retry_after_is_honoured(oeis, verify):
    oeis.faults[ENTRY] = [Reply(status=429, headers=(("Retry-After", "30"),))]
    assert verify().code == 0
    assert oeis.requests[1].time - oeis.requests[0].time >= 30


@pytest.mark.parametrize(
    ("reply", "requests"),
    [
        (Reply(HTML, 403), 3),
        (Reply(status=503), 9),
        (Reply(HTML, 404), 5),
        (Reply(status=429, headers=(("Retry-After", "3600"),)), 1),
        (Reply(status=503, headers=(("Retry-After", "Fri, 01 Jan 2100 00:00:00 GMT"),)), 1),
    ],
)
def test_it_stops_asking(oeis, verify, reply, requests):
    oeis.faults["/"] = reply
    code, out, _ = verify("--all")
    assert (code, len(oeis.requests)) == (3, requests)
    assert [result["status"] for result in json.loads(out)["results"]] == ["unchecked"] * 64


@pytest.mark.parametrize(
    ("variable", "value"), [("OEISGEN_DELAY", "soon"), ("OEISGEN_DELAY", "nan"), ("OEISGEN_OEIS_URL", "127.0.0.1")]
)
def test_a_bad_variable(verify, monkeypatch, variable, value):
    monkeypatch.setenv(variable, value)
    code, _, err = verify()
    assert code == 2
    assert variable in err
