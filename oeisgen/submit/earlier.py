"""An earlier submission in the same folder. What could not be made again is set aside, not written over."""

import re
from hashlib import sha256
from itertools import count
from pathlib import Path

from oeisgen.bfile.read import read_file
from oeisgen.errors import InputError
from oeisgen.support.files import writing

from .plan import Plan

SEAL = "Checksum, by which submit tells that you have edited these files: "


def sealed(sheet: bytes, bfile: bytes) -> bytes:
    """The sheet, with a checksum of both files after `SEAL`."""
    line = re.compile(rb"(?m)^%b\w*$" % SEAL.encode())
    blank = line.sub(SEAL.encode(), sheet)
    return line.sub(SEAL.encode() + sha256(blank + bfile).hexdigest()[:12].encode(), sheet)


def make_room(plan: Plan, bfile: Path, sheet: Path) -> str | None:
    """A line that says what was set aside, if anything was."""
    if not sheet.is_file():
        if bfile.is_file() and len(read_file(bfile).terms) > len(plan.terms):
            raise InputError(f"{bfile} has more terms, and is no earlier submission. It is kept; choose another --out.")
        return None
    with writing(sheet.parent):
        if not (why := _worth_keeping(plan, bfile, sheet)):
            return None
        aside = next(path for number in count(1) if not (path := sheet.with_name(f"earlier-{number}")).exists())
        aside.mkdir()
        for path in filter(Path.is_file, (bfile, sheet)):
            path.rename(aside / path.name)
    return f"NOTE: {why}, so the earlier submission is kept in {aside}."


def _worth_keeping(plan: Plan, bfile: Path, sheet: Path) -> str | None:
    text, lines = sheet.read_bytes(), bfile.read_bytes() if bfile.is_file() else b""
    if SEAL.encode() not in text:
        return f"{sheet} may have been edited"
    if sealed(text, lines) != text:
        return f"{sheet} or its b-file has been edited"
    if {text for _, text in read_file(bfile).comments} - {each.text for each in plan.comments}:
        return f"{bfile} had comments that this one lacks"
    source = plan.stored_in
    if not source or (had := len(read_file(bfile).terms)) <= len(plan.terms):
        return None
    is_copy = (terms := read_file(source).terms) and terms.last >= plan.terms.first + had - 1
    return None if is_copy else f"{bfile} had more terms"
