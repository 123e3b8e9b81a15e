"""Every ordinary way of saving a b-file, and everything that must be refused."""

import csv
import json
import re
from hashlib import sha256

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oeisgen
from oeisgen.bfile.findings import Code
from oeisgen.bfile.lint import lint
from oeisgen.bfile.read import read_bytes
from oeisgen.bfile.write import format_lines
from tests import literal
from tests.helpers import ROOT, SHARED, lines, needs_shared, write

TERMS = literal.terms("A103122", 1201)
CLEAN = lines(TERMS)
ROWS = CLEAN.splitlines(keepends=True)


def each(template):
    return "".join(template.format(n=n, a=term) + "\n" for n, term in enumerate(TERMS))


FORMS = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16-le": ("\ufeff" + CLEAN.replace("\n", "\r\n")).encode("utf-16-le"),
    "utf-16-be": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "code page": ("# Deléham\n" + CLEAN).encode("cp1252"),
    "code page's no-break space": each("{n}\xa0{a}").encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no final newline": CLEAN[:-1],
    "dos end of file": CLEAN + "\x1a",
    "empty rows": "\n" + CLEAN.replace("\n", "\n\n"),
    "empty cells": ";\n" + each("{n};{a}") + ";\n,\n",
    "title": "A103122, first 1201 terms\n" + CLEAN,
    "header": "n;a(n)\n" + each("{n};{a}"),
    "quoted header": '"n","a(n)"\n' + each('"{n}","{a}"'),
    "powershell table": "\n n Value\n - -----\n" + each("{n:5} {a:6}"),
    "link text": "Table of n, a(n) for n = 0..1200\n" + CLEAN,
    "minus": CLEAN.replace("-", "\u2212"),
    "minus zero": "0 -0\n" + "".join(ROWS[1:]),
    "reversed": "".join(reversed(ROWS)),
    "repeated": CLEAN + ROWS[7],
    "indented comment": "  # mine\n" + CLEAN,
} | {
    template: each(template)
    for template in [
        *["{n}\t{a}", "{n}   {a} ", "{n}\xa0{a}", "{n:6} {a:6}", "{n} {a:+}", "{n:05} {a:06}", "{n} {a} # ok"],
        *["{n},{a}", "{n}, {a}", "{n};{a};", '"{n}";"{a}"', '{n},"{a}"'],
        *["{n}: {a}", "{n}:{a}", "{n:4} : {a:+},", "{n}:{a:3}", "{n}:\t{a} # ok"],
        *["{{{n}, {a}}}", "{{{n}, {a}}},", "[{n}, {a}]", "({n}, {a})", "a({n}) = {a}"],
    ]
}


@pytest.mark.parametrize("form", FORMS)
def test_a_loose_form_verifies_is_flagged_and_is_fixed(cli, form):
    path = write("b103122.txt", FORMS[form])
    verified = cli("verify", path, "--source", "offline", "--format", "json")
    assert (verified.code, verified.result["status"]) == (0, "ok")
    flagged = cli("lint", path)
    assert flagged.code == 1
    assert re.fullmatch(r"(b103122\.txt:\d+: E1\d\d .*\n){1,5}", flagged.out)
    assert cli("lint", path, "--fix")[:2] == (0, "")
    fixed = path.read_bytes()
    assert re.sub(rb"(?m)^#.*\n", b"", fixed) == CLEAN.encode()
    assert (cli("lint", path, "--fix"), path.read_bytes()) == ((0, "", ""), fixed)


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("0 1\n1 2.0\n", 2, "decimal fraction"),
        ("0 1\n1 1.2E+15\n", 2, "lost digits"),
        ("0;1\n1;1,2E+15\n", 2, "lost digits"),
        ("0 1\n1 1,024\n", 2, "groups"),
        ('0,1\n1,"1,024"\n', 2, "groups"),
        ("0 1\n1 1 024\n", 2, "groups"),
        ("512\n1,024\n", 1, "no index"),
        ("1,024\n", 1, "groups"),
        ("1 1\n2 048\n", 2, "groups"),
        *[(f"0 1\n1 {term}\n", 2, "neither") for term in ("?", "2x", "1__0", "--1", "1 2", "\u0663", "13#", "2^5")],
        ("0 1\n1 #NUM!\n", 2, "neither"),
        ("{0, 1}\n{1, 2\n", 2, "neither"),
        ("0 1\n1 2\n0 3\n", 3, "a(0) is 3 here and 1 on line 1"),
        ("0 1\nDone\n1 2\n", 2, "neither"),
        ("0 1\n1 2\nDone\n", 3, "neither"),
        ("0 1\n2\n", 2, "one number"),
        *[(f"{row}\n1 2\n", 1, "neither") for row in ("0 ?", "0 1x", "O 1", "a(0) = x", "?", "n=0 1")],
        *[(f"{row}\n1,2\n", 1, "neither") for row in ("Out[1]= {{0, 1},", "a(O) = 1", "NaN,NaN", "O;O")],
        ("about 0,1\n1,2\n", 1, "neither"),
        ("a(n),n\n5,0\n6,1\n", 1, "Swap the columns"),
        ("a(n):n\n5:0\n6:1\n", 1, "Swap the columns"),
        *[(f"0: 1\n{row}\n", 2, "neither") for row in ("1: 2 2", "1:2:3", "1:: 2", "1:", "1: 2 s", "1: 2:", ": 2")],
        ("0: 1\n1: 1,024\n", 2, "groups"),
        ("0: 1\n1: 2.5\n", 2, "decimal fraction"),
        *[(f"0 1\n1 2\n{time}\n", 3, "may be a time") for time in ("2:30", "2:05")],
        *[(f"9:59\n{row}\n", 1, "may be a time") for row in ("10 1", "10 +1")],
        ("", 1, "no terms"),
        ("# nothing\n\n", 1, "no terms"),
        ("n a(n)\n", 1, "no terms"),
        ("1\n1\n2\n", 1, "--offset"),
        (b"PK\x03\x04\x00\x00", 1, "binary"),
        ("0 1\n".encode("utf-16")[:-1], 1, "damaged UTF-16"),
        pytest.param("0 1\n1 " + "7" * 1_000_001 + "\n", 2, "1,000,000 digits", id="long"),
    ],
)
def test_a_refused_file_is_named_with_its_line_and_left_alone(cli, content, line, cause):
    path = write("b103122.txt", content)
    before = path.read_bytes()
    code, out, _ = cli("lint", "--fix", path)
    assert (code, path.read_bytes()) == (1, before)
    assert out.startswith(f"b103122.txt:{line}: E3")
    assert cause in out.splitlines()[0]
    code, _, err = cli("verify", path, "--source", "offline")
    assert code == 2
    assert f"b103122.txt:{line}:" in err


def test_a_file_past_the_size_limit_is_not_read(cli):
    with write("b000001.txt", "").open("wb") as file:
        file.truncate(257_000_000)
    assert "E308 the file is larger than 256 MB" in cli("lint", "b000001.txt").out


@pytest.mark.parametrize("content", ["5\n-6\n7\n", "a(n)\n5\n-6\n7\n", "5, -6, 7\n", "[5,-6,7]\n"])
def test_a_bare_list_takes_an_offset(cli, content):
    path = write("b000001.txt", content)
    assert cli("lint", path, "--fix", "--offset", -1).code == 0
    assert path.read_text().removeprefix("# a(n)\n") == "-1 5\n0 -6\n1 7\n"


@pytest.mark.parametrize(
    "content", ["999\n1,234\n", "1,234,567\n", "1,2,3\n2,4,6\n", "NaN\n1\n", "x12\n1\n", "512, 1,024\n"]
)
def test_an_offset_does_not_make_it_guess(content):
    assert read_bytes(content.encode(), 0).refusal


def test_a_repeated_fault_is_reported_once_with_a_count(cli):
    path = write("b103122.txt", each("{n}\t{a}"))
    assert re.fullmatch(r"b103122.txt:1: E105 .* \(1201 times\)\n", cli("lint", path).out)
    (report,) = json.loads(cli("lint", path, "--format", "json").out)["files"]
    assert [(each["line"], each["code"], each["count"]) for each in report["findings"]] == [(1, "E105", 1201)]


def test_a_gap_and_a_wrong_offset_stay(cli):
    path = write("b102371.txt", "0\t1\n1\t2\n3\t7\n")
    code, out, _ = cli("lint", path, "--fix")
    assert (code, path.read_text()) == (1, "0 1\n1 2\n3 7\n")
    assert ":1: E202 the first index is 0, but the offset is 1" in out
    assert ":3: E201 index 3 follows 1, so a(2) is missing" in out


def test_warnings_pass_and_empty_lines_at_the_end_are_nothing(cli):
    assert cli("lint", write("b000001.txt", "# fine\n-1 0\n0 -5\n\n\n")) == (0, "", "")
    content = "# A000001 (b-file synthesized from sequence entry)\n" + lines(["9" * 1001] * 10000)
    code, out, _ = cli("lint", write("mine.txt", content))
    assert (code, sorted(re.findall(r"W\d+", out))) == (0, ["W401", "W402", "W403", "W404"])


def test_fix_keeps_the_text_the_link_and_the_permissions(cli):
    real = write("real.txt", "Squares\n# Deléham \u4e2d\n2 4 # two\n# one\n1 1\n# end")
    real.chmod(0o640)
    real.with_name("b000001.txt").symlink_to(real)
    assert cli("lint", "b000001.txt", "--fix").code == 0
    assert real.read_text() == "# Squares\n# Deleham \\u4e2d\n# one\n1 1\n# two\n2 4\n# end\n"
    assert real.stat().st_mode & 0o777 == 0o640


def test_no_control_code_reaches_the_terminal(cli):
    out = cli("lint", write("b\x1b[2J.txt", "0 1\n1 \x1b]0;x\x07\x9b\u202e\n")).out
    assert out.removesuffix("\n").isprintable()


def test_every_code_is_in_the_docs():
    documented = re.findall(r"(?m)^\| `([EW]\d+)`", (ROOT / "docs/lint.md").read_text())
    assert documented == [code.value for code in Code]


@needs_shared
def test_the_real_files_read_as_expected():
    with (SHARED / "real-bfiles/MANIFEST.tsv").open() as manifest:
        cases = list(csv.DictReader(manifest, delimiter="\t"))
    assert len(cases) == 25
    for case in cases:
        reading = read_bytes((SHARED / "real-bfiles" / case["file"]).read_bytes())
        if case["expected"].startswith("REFUSE"):
            assert case["expected"].startswith(f"REFUSE line {reading.refusal.line}:"), case["file"]
        else:
            text = "".join(f"{n} {term}\n" for n, term in zip(reading.terms.indices, reading.terms.values, strict=True))
            assert (reading.refusal, sha256(text.encode()).hexdigest()) == (None, case["expected"]), case["file"]


@given(st.integers(-1500, 3000) | st.integers(0, 2**70), st.integers(0, 2500))
def test_the_fast_formatter_is_the_plain_one(first, count):
    assert format_lines(first, range(-5, count - 5)) == lines(range(-5, count - 5), first).encode()


@given(st.integers(-2000, 2000), st.lists(st.integers(), min_size=1))
def test_writing_and_reading_round_trip(offset, terms):
    oeisgen.write_bfile("b000001.txt", terms, offset)
    assert oeisgen.read_bfile("b000001.txt") == dict(enumerate(terms, offset))


TEMPLATES = [
    "{} {}",
    "{}: {}",
    " {}\t{:+} ",
    "{},{}",
    '"{}";"{}"',
    "[{}, {}]",
    "a({}) = {}",
    "{} {:06} # \u00e9",
    "\n{} {}",
]


@given(
    st.dictionaries(st.integers(-30, 30), st.tuples(st.integers(), st.sampled_from(TEMPLATES)), min_size=1),
    st.text(st.characters(exclude_characters="\0\r\n", exclude_categories=["Cs"])),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_fix_keeps_every_term_and_is_idempotent(rows, comment, newline, encoding):
    text = newline.join([f"# {comment}", *(template.format(n, term) for n, (term, template) in rows.items())])
    path = write("b000001.txt", text.encode(encoding))
    lint(path, fix=True)
    fixed = path.read_text(encoding="ascii")
    assert re.sub(r"(?m)^#.*\n", "", fixed) == "".join(f"{n} {rows[n][0]}\n" for n in sorted(rows))
    assert (lint(path, fix=True).fixed, path.read_text()) == ([], fixed)


PIECES = [
    b"0",
    b"1",
    b"23",
    b" ",
    b"\n",
    b"\r",
    b"-",
    b",",
    b";",
    b"#",
    b'"',
    b"a",
    b"(",
    b")",
    b"\xff\xfe",
    b"\xa0",
    b"\x1a",
]


@given(st.binary() | st.lists(st.sampled_from(PIECES)).map(b"".join), st.none() | st.just(0))
def test_arbitrary_bytes_give_terms_or_a_clear_refusal(content, offset):
    path = write("b000001.txt", content)
    report = lint(path, offset=offset, fix=True)
    if report.terms is None:
        assert report.findings[0].message.isprintable()
        assert path.read_bytes() == content
    else:
        assert not any(finding.code.fixable for finding in report.findings)
        assert report.terms.values == read_bytes(content, offset).terms.values
