"""Checking a b-file against the OEIS's rules, and repairing its form."""

import re
from dataclasses import dataclass
from itertools import chain, pairwise
from pathlib import Path

from oeisgen.support.digits import ADVISED_DIGITS, is_longer
from oeisgen.support.files import write_atomically
from oeisgen.support.notation import a_number_in_name, bfile_name

from . import SYNTHESIZED, UPLOAD_BYTES
from .doubts import Watch
from .findings import Code, Finding, Findings
from .read import Contents, read_file
from .repair import strict_text
from .terms import Terms


@dataclass
class Report:
    path: Path
    reading: Contents
    findings: list[Finding]  # those that remain
    fixed: list[Finding]
    maybe_cut: int | None = None  # as the file was before any repair

    @property
    def terms(self) -> Terms | None:
        """None if the file was refused."""
        return None if self.reading.refusal else self.reading.terms

    @property
    def passes(self) -> bool:
        return all(finding.code.severity == "warning" for finding in self.findings)


def lint(path: Path, *, offset: int | None = None, known_offset: int | None = None, fix: bool = False) -> Report:
    """Check a file. Either offset is the index it must start at, but only `offset` numbers a bare list."""
    reading = read_file(path, offset)
    if reading.refusal:
        return _refused(path, reading, [])
    first = known_offset if offset is None else offset
    is_constant, maybe_cut = _is_falling_constant(reading, first), reading.maybe_cut
    faults = [each for each in reading.findings if each.code.fixable and not (is_constant and each.code is Code.ORDER)]
    # A repair takes away what these warnings were drawn from, but not the doubt.
    warnings = [each for each in reading.findings if not each.code.fixable]
    fixed: list[Finding] = []
    if fix and faults:
        write_atomically(path, (piece.encode("ascii") for piece in strict_text(reading, falling=is_constant)))
        del reading  # or two would be held at once
        reading, faults, fixed = read_file(path), [], faults
        if reading.refusal:  # indices can take a bare list past the size limit
            return _refused(path, reading, fixed)
    content = Findings()
    _check_indices(reading, first, is_constant, content)
    _check_terms(reading, content)
    _check_file(path, reading, content)
    findings = sorted(faults + warnings + content.sorted(), key=lambda each: each.line)
    return Report(path, reading, findings, fixed, maybe_cut)


def _refused(path: Path, reading: Contents, fixed: list[Finding]) -> Report:
    return Report(path, reading, [each for each in reading.findings if each.code.severity == "refusal"], fixed)


def _is_falling_constant(reading: Contents, offset: int | None) -> bool:
    """Whether falling rows are a constant's digits, which sorting would turn backwards, and not a file upside down."""
    if not reading.falling or any(batch.longest > 1 for batch in reading.batches):
        return False
    lowest, highest = reading.bounds
    return offset == highest or (offset != lowest and lowest < 0)


def _check_indices(reading: Contents, offset: int | None, is_constant: bool, findings: Findings) -> None:
    lowest, highest = reading.bounds
    first = highest if is_constant else lowest
    if is_constant:
        message = (
            f"the indices fall from {highest} to {lowest}, as they may for a constant's digits; the order is kept. "
            "Most b-files count up from the offset."
        )
        findings.add(reading.line_of(first), Code.FALLING, message)
    if offset is not None and first != offset:
        message = f"the first index is {first}, but the offset is {offset}. Renumber, or add the first terms."
        findings.add(reading.line_of(first), Code.OFFSET, message)
    if highest - lowest + 1 > sum(len(batch.indices) for batch in reading.batches):
        neighbours = pairwise(chain.from_iterable(batch.indices for batch in reading.batches))
        gaps = ((before, after) for before, after in neighbours if after > before + 1)
        before, after = next(gaps)
        missing = f"a({before + 1}) is" if after == before + 2 else f"a({before + 1}) to a({after - 1}) are"
        advice = f"A gap cannot be repaired; recompute from a({before + 1})."
        message = f"index {after} follows {before}, so {missing} missing. {advice}"
        findings.add(reading.line_of(after), Code.GAP, message, 1 + sum(1 for _ in gaps))


def _check_terms(reading: Contents, findings: Findings) -> None:
    watch = Watch()
    for batch in reading.batches:
        values = batch.values
        watch.feed_rows(batch.indices, values)
        if batch.longest > ADVISED_DIGITS:
            for line, value in zip(batch.lines, values, strict=True):
                if is_longer(value, ADVISED_DIGITS):
                    findings.add(line, Code.LONG_TERM, f"the OEIS advises terms of at most {ADVISED_DIGITS} digits.")
    for doubt in watch.doubts:
        findings.add(reading.line_of(doubt.n), doubt.code, doubt.warning)


def _check_file(path: Path, reading: Contents, findings: Findings) -> None:
    if reading.size > UPLOAD_BYTES:
        findings.add(1, Code.LARGE_FILE, f"the OEIS may cut an upload of more than {UPLOAD_BYTES // 10**6} MB.")
    if not re.fullmatch(r"b[0-9]{6}\.txt", path.name):
        a_number = a_number_in_name(path)
        findings.add(1, Code.NAME, f"for upload, name the file {bfile_name(a_number or 'ANNNNNN')}.")
    for line in reading.packed_comments.lines_with(SYNTHESIZED):
        findings.add(line, Code.SYNTHESIZED, "the OEIS writes this header on a file made from DATA; remove it.")
