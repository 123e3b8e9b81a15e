"""The file `bNNNNNN.txt.search`, in which a stopped search keeps its place.

It is a line with the CRC-32 of the rest, and a line of JSON. A wrong digit in it would skip a term with no sign, so
one that is damaged in any way counts for nothing.
"""

import json
import os
from pathlib import Path
from zlib import crc32

from oeisgen.generators.fingerprint import has_newer_data, spellings
from oeisgen.generators.interface import Generator, Place, Stretch
from oeisgen.support.digits import from_text, to_text
from oeisgen.support.files import write_atomically

_FORMAT = 1


def _file(bfile: Path) -> Path:
    target = Path(os.path.realpath(bfile)) if bfile.is_symlink() else bfile
    return target.with_name(f"{target.name}.search")


def write_place(bfile: Path, fingerprint: str, place: Place) -> None:
    tested = [[to_text(each.first), to_text(each.last), *each.hits] for each in place.stretches]
    fields = {"format": _FORMAT, "generator": fingerprint, "n": place.n, "stateless": place.is_stateless}
    body = json.dumps({**fields, "tested": tested}).encode()
    write_atomically(_file(bfile), [b"%08x\n%b\n" % (crc32(body), body)])


def has_place(bfile: Path) -> bool:
    """Whether any generator has left one."""
    return _file(bfile).exists()


def drop_place(bfile: Path) -> None:
    _file(bfile).unlink(missing_ok=True)


def predates_its_data(bfile: Path, generator: Generator, fingerprint: str) -> bool:
    """An earlier release's place does not say what the data files held, so their dates have to tell."""
    is_silent = any(read_place(bfile, each) for each in spellings(fingerprint)[1:])
    return is_silent and has_newer_data(generator.definition, _file(bfile))


def read_place(bfile: Path, fingerprint: str) -> Place | None:
    """The place that the generator with this fingerprint has left, if any."""
    try:
        checksum, body = _file(bfile).read_bytes().splitlines()
        if int(checksum, 16) != crc32(body):
            return None
        fields = json.loads(body)
        if fields["format"] != _FORMAT or fields["generator"] not in spellings(fingerprint):
            return None
        failed, *beyond = (
            Stretch(from_text(first), from_text(last), tuple(hits)) for first, last, *hits in fields["tested"]
        )
        return Place(fields["n"], failed.first, failed.last, tuple(beyond), fields["stateless"])
    except (OSError, ValueError, KeyError, TypeError):
        return None
