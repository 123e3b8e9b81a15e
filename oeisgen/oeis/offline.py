"""The dated record of the paper's entries that ships in the package. scripts/make_record.py writes it."""

import json
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from oeisgen.bfile.terms import Terms
from oeisgen.support.notation import bfile_name

from .entry import Digest, Entry, Source, Unavailable
from .link import Link

RECORD = Path(__file__).with_name("record.json")


@cache
def record() -> dict[str, dict[str, Any]]:
    entries: dict[str, dict[str, Any]] = json.loads(RECORD.read_bytes())["entries"]
    return entries


class Offline(Source):
    name = "offline"

    def entry(self, a_number: str, *, with_bfile: bool = True) -> Entry:
        if (kept := record().get(a_number)) is None:
            raise Unavailable("the offline record has only the paper's sequences; use --source live or export")
        offset, position = kept["offset"]
        data = Terms.starting_at(offset, kept["data"].split(","))
        entry = Entry(a_number, data, position, tuple(kept["keywords"].split(",")), None, as_of=kept["date"])
        entry = replace(entry, signature=tuple(kept.get("signature", ())))
        if (bfile := kept.get("bfile")) is None:
            return entry
        link = Link(bfile_name(a_number), bfile["range"] and tuple(bfile["range"]))
        return replace(entry, link=link, bfile=Digest(bfile["sha256"], bfile["size"]))
