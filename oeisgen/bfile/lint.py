"""Checking a b-file against the OEIS's rules, and repairing its form."""

import re
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from oeisgen.digits import ADVISED_DIGITS, is_longer
from oeisgen.files import write_atomically
from oeisgen.notation import a_number_in_name, bfile_name
from oeisgen.text import escape

from . import SYNTHESIZED, UPLOAD_BYTES
from .findings import Code, Finding, Findings
from .read import Reading, read_file
from .terms import Terms


@dataclass
class Report:
    path: Path
    terms: Terms | None  # None if the file was refused
    findings: list[Finding]  # those that remain
    fixed: list[Finding]

    @property
    def passes(self) -> bool:
        return all(finding.code.severity == "warning" for finding in self.findings)


def lint(path: Path, *, offset: int | None = None, known_offset: int | None = None, fix: bool = False) -> Report:
    """Check a file. Either offset is the index it must start at, but only `offset` numbers a bare list."""
    reading = read_file(path, offset)
    if reading.refusal:
        return Report(path, None, [each for each in reading.findings if each.code.severity == "refusal"], [])
    fixed = reading.findings if fix else []
    if fixed:
        write_atomically(path, (line.encode("ascii") for line in _strict_lines(reading)))
        reading = read_file(path)
    content = _content_findings(path, reading, known_offset if offset is None else offset)
    return Report(path, reading.terms, sorted(reading.findings + content, key=lambda each: each.line), fixed)


def _content_findings(path: Path, reading: Reading, offset: int | None) -> list[Finding]:
    findings, terms = Findings(), reading.terms
    if offset is not None and terms.first != offset:
        message = f"the first index is {terms.first}, but the offset is {offset}. Renumber, or add the first terms."
        findings.add(reading.lines[0], Code.OFFSET, message)
    for before, after in terms.gaps():
        missing = f"a({before + 1}) is" if after == before + 2 else f"a({before + 1}) to a({after - 1}) are"
        advice = f"A gap cannot be repaired; recompute from a({before + 1})."
        findings.add(
            reading.line_of(after), Code.GAP, f"index {after} follows {before}, so {missing} missing. {advice}"
        )
    if max(map(len, terms.values)) > ADVISED_DIGITS:
        for line, value in zip(reading.lines, terms.values, strict=True):
            if is_longer(value, ADVISED_DIGITS):
                findings.add(line, Code.LONG_TERM, f"the OEIS advises terms of at most {ADVISED_DIGITS} digits.")
    if reading.size > UPLOAD_BYTES:
        findings.add(1, Code.LARGE_FILE, f"the OEIS may cut an upload of more than {UPLOAD_BYTES // 10**6} MB.")
    if not re.fullmatch(r"b[0-9]{6}\.txt", path.name):
        a_number = a_number_in_name(path)
        findings.add(1, Code.NAME, f"for upload, name the file {bfile_name(a_number or 'ANNNNNN')}.")
    for line, comment in reading.comments:
        if SYNTHESIZED in comment:
            findings.add(line, Code.SYNTHESIZED, "the OEIS writes this header on a file made from DATA; remove it.")
    return findings.sorted()


def _strict_lines(reading: Reading) -> Iterator[str]:
    """The file in strict form. A comment goes above the row that it stood above, or beside."""
    terms = reading.terms
    comments: defaultdict[int | None, list[str]] = defaultdict(list)
    rows = sorted(zip(reading.lines, terms.indices, strict=True)) if reading.comments else []
    for line, comment in reading.comments:
        place = bisect_left(rows, (line,))
        is_header = line < rows[0][0]
        owner = terms.first if is_header else rows[place][1] if place < len(rows) else None
        comments[owner].append(f"{_in_ascii(comment)}\n")
    for n, value in zip(terms.indices, terms.values, strict=True):
        yield from comments.get(n, ())
        yield f"{n} {value}\n"
    yield from comments[None]


_PUNCTUATION = str.maketrans("\t\u2212\u2013\u2014\u2018\u2019\u201c\u201d\xa0", " ---''\"\" ")


def _in_ascii(comment: str) -> str:
    r"""Accents are dropped; any other character becomes an escape, from which it can be told again.

    >>> print(_in_ascii("# Deléham: x² ≠ 1"))
    # Deleham: x\xb2 \u2260 1
    """
    return re.sub("[^ -~]", _spell, unicodedata.normalize("NFC", comment).translate(_PUNCTUATION))


def _spell(match: re.Match[str]) -> str:
    letter = unicodedata.normalize("NFD", match[0])[0]
    return letter if letter.isascii() and letter.isalpha() else escape(match[0])
