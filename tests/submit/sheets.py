"""Reading a sheet, and doing what it says."""

import re
from pathlib import Path

AUTHOR = "Zoë Example"
SQUARES = [n * n for n in range(200)]


def sheet(a_number):
    return Path(f"submissions/{a_number}/edit.txt").read_text(encoding="utf-8")


def bfile(a_number):
    return Path(f"submissions/{a_number}/b{a_number[1:]}.txt")


def fields(a_number):
    return dict(re.findall(r"(?ms)^(LINK|DATA|OFFSET|EXTENSIONS)\n(.*?)\n\n", sheet(a_number)))


def evidence(a_number):
    return re.search(r"(?ms)^EVIDENCE\n(.*?)\n\n", sheet(a_number))[1].splitlines()


def apply(page):
    """Do on the stand-in what the sheet tells a person to do."""
    changed = fields(page.id)
    if "upload b" in sheet(page.id):
        page.bfile = bfile(page.id).read_bytes()
    page.links = [changed["LINK"]] if "LINK" in changed else page.links
    page.data = changed["DATA"].split(", ") if "DATA" in changed else page.data
    page.offset = changed.get("OFFSET", page.offset)
