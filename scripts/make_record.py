"""Write the offline record from a clone of the OEIS export: python scripts/make_record.py FOLDER [FILE]."""

import json
import sys
from hashlib import sha256
from pathlib import Path

from oeisgen.errors import OeisgenError
from oeisgen.oeis.entry import Digest, Unavailable
from oeisgen.oeis.export import ExportFolder
from oeisgen.oeis.offline import RECORD
from oeisgen.registry import Registry
from oeisgen.support.files import write_atomically

CREDIT = "Numbers and keywords from The On-Line Encyclopedia of Integer Sequences, https://oeis.org/, CC BY-SA 4.0"


def numbers(folder: Path, a_number: str) -> dict[str, object]:
    entry = ExportFolder(folder).entry(a_number)
    kept: dict[str, object] = {
        "date": entry.as_of,
        "offset": [entry.data.first, entry.offset_position],
        "keywords": ",".join(word for word in entry.keywords if word not in ("changed", "new")),
        "data": ",".join(entry.data.values),
    }
    if entry.signature:
        kept["signature"] = entry.signature
    if isinstance(entry.bfile, Unavailable):
        raise entry.bfile
    if entry.link:
        digest = entry.bfile
        if not isinstance(digest, Digest):
            content = (folder / "files" / a_number[:4] / entry.link.file).read_bytes()
            digest = Digest(sha256(content).hexdigest(), len(content))
        kept["bfile"] = {"range": entry.link.range, "size": digest.size, "sha256": digest.sha256}
    return kept


def main(folder: Path, target: Path = RECORD) -> None:
    # One entry a line, so that a diff shows which entries changed.
    lines = [
        f'"{definition.id}": {json.dumps(numbers(folder, definition.id))}'
        for definition in Registry(Path(__file__).parents[1]).all()
    ]
    text = f'{{"credit": "{CREDIT}",\n"entries": {{\n' + ",\n".join(lines) + "\n}}\n"
    write_atomically(target, [text.encode()])


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    try:
        main(*map(Path, sys.argv[1:]))
    except OeisgenError as error:
        sys.exit(str(error))
