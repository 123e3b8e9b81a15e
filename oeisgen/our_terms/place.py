"""The file `bNNNNNN.txt.search`, in which a stopped search keeps its place.

It is a line with the CRC-32 of the rest, and a line of JSON. A wrong digit in it would skip a term with no sign, so
one that is damaged in any way counts for nothing. Numbers are hexadecimal text, which Python converts at any length.
"""

import json
import os
from pathlib import Path
from zlib import crc32

from oeisgen.generators.interface import Place, Stretch
from oeisgen.support.files import write_atomically

_FORMAT = 1


def place_file(bfile: Path) -> Path:
    target = Path(os.path.realpath(bfile)) if bfile.is_symlink() else bfile
    return target.with_name(f"{target.name}.search")


def write_place(bfile: Path, fingerprint: str, place: Place) -> None:
    tested = [list(map(hex, (each.first, each.last, *each.hits))) for each in place.stretches]
    fields = {"format": _FORMAT, "generator": fingerprint, "n": place.n, "stateless": place.is_stateless}
    body = json.dumps({**fields, "tested": tested}).encode()
    write_atomically(place_file(bfile), [b"%08x\n%b\n" % (crc32(body), body)])


def read_place(bfile: Path, fingerprint: str) -> Place | None:
    """The place that the generator with this fingerprint has left, if any."""
    try:
        checksum, body = place_file(bfile).read_bytes().splitlines()
        if int(checksum, 16) != crc32(body):
            return None
        fields = json.loads(body)
        if (fields["format"], fields["generator"]) != (_FORMAT, fingerprint):
            return None
        numbers = ([int(text, 16) for text in each] for each in fields["tested"])
        failed, *beyond = (Stretch(first, last, tuple(hits)) for first, last, *hits in numbers)
        return Place(fields["n"], failed.first, failed.last, tuple(beyond), fields["stateless"])
    except (OSError, ValueError, KeyError, TypeError):
        return None
