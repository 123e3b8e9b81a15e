"""Which generator made the terms of a stored b-file, and how far it has searched past them.

A b-file holds nothing but terms, and dates mislead: a `touch` or a fresh clone changes them, and an edited table does
not. So a build leaves a record in the cache, under a checksum of the terms. Dates decide only where there is none.
"""

import json
import re
from contextlib import suppress
from enum import Enum
from pathlib import Path
from zlib import crc32

from oeisgen.errors import IncompleteError, InputError
from oeisgen.generators.fingerprint import spellings
from oeisgen.generators.interface import Generator
from oeisgen.support.files import cache_folder, write_atomically

from .place import predates_its_data, read_place


class Share(Enum):
    """How many of a file's terms a generator answers for."""

    ALL = "all"
    SOME = "some"  # it went on from the terms of another, and took some of those on trust
    NONE = "none"


def has_changed(generator: Generator, path: Path) -> bool:
    """Whether some of the terms stored at `path` were made by another generator, or by this one before an edit."""
    if generator.is_cheap or not path.is_file():
        return False
    share = recorded_share(generator.definition.id, generator.fingerprint(), path)
    return generator.is_newer_than(path) if share is None else share is not Share.ALL


def searched_past(generator: Generator, path: Path) -> tuple[int, int] | None:
    """(n, k), where a(n) is the first term that `path` lacks, and this generator has searched for it up to k."""
    from oeisgen.bfile.read import read_file

    fingerprint = generator.fingerprint()
    if not (place := read_place(path, fingerprint)) or predates_its_data(path, generator, fingerprint):
        return None
    if not path.exists():
        return (place.n, place.past) if place.n == generator.definition.offset else None
    with suppress(InputError):
        terms = read_file(path).terms
        if terms and place.follows(terms.last, terms.values[-1]):
            return place.n, place.past
    return None


def recorded_share(a_number: str, fingerprint: str, path: Path) -> Share | None:
    """None where no build is known to have written these terms."""
    with suppress(OSError, ValueError):
        if shares := _shares(_record_of(a_number, path)):
            return Share(next((shares[each] for each in spellings(fingerprint) if each in shares), Share.NONE))
    return None


def record_share(a_number: str, fingerprint: str, path: Path, share: Share) -> None:
    """Several generators may have made the same terms. A cache that cannot be written costs no build."""
    with suppress(OSError, IncompleteError):
        record = _record_of(a_number, path)
        shares = _shares(record)
        if shares.get(fingerprint) not in (share.value, Share.ALL.value):
            write_atomically(record, [json.dumps({**shares, fingerprint: share.value}).encode()])


def _record_of(a_number: str, path: Path) -> Path:
    """Comments and line ends do not count, since an editor or git may change those."""
    size = checksum = 0
    with path.open("rb") as file:
        while block := file.read(1 << 18) + file.readline():
            if b"#" in block or b"\r" in block or not block[-2:-1].isdigit() or block[-1:] != b"\n":
                block = re.sub(rb"(?m)^[ \t]*(?:#.*)?\n", b"", block.replace(b"\r", b"") + b"\n")
            # SHA-256 would add a tenth to a build of cheap terms.
            size, checksum = size + len(block), crc32(block, checksum)
    return cache_folder() / "makers-1" / f"{a_number}-{size}-{checksum:08x}"


def _shares(record: Path) -> dict[str, str]:
    try:
        shares = json.loads(record.read_bytes())
    except (OSError, ValueError):
        return {}
    return shares if isinstance(shares, dict) else {}
