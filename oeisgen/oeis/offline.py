"""The dated record of the paper's entries that ships in the package. scripts/make_record.py writes it."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from oeisgen.bfile.terms import Terms

from .entry import Digest, Entry, Source, Unavailable
from .link import Link

RECORD = Path(__file__).with_name("record.json")


@cache
def record() -> dict[str, dict[str, Any]]:
    entries: dict[str, dict[str, Any]] = json.loads(RECORD.read_bytes())["entries"]
    return entries


class Offline(Source):
    name = "offline"

    def entry(self, a_number: str) -> Entry:
        if (kept := record().get(a_number)) is None:
            raise Unavailable("the offline record has only the paper's sequences; use --source live or export")
        offset, position = kept["offset"]
        data = Terms.starting_at(offset, kept["data"].split(","))
        if (bfile := kept.get("bfile")) is None:
            return Entry(a_number, data, position, None, None, kept["date"])
        link = Link(bfile["range"] and tuple(bfile["range"]))
        return Entry(a_number, data, position, link, Digest(bfile["sha256"], bfile["size"]), kept["date"])
