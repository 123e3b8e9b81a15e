"""What an earlier build left, and whether the same generator made it."""

from pathlib import Path
from zlib import crc32

from oeisgen.errors import InputError
from oeisgen.registry import Definition


def stored_terms(path: Path, offset: int) -> tuple[list[str], list[str]]:
    """The terms of a finished b-file, and its comments."""
    from oeisgen.bfile.read import read_file

    way = "To replace the file, use --force without --resume."
    reading = read_file(path)
    if refusal := reading.refusal:
        raise InputError(f"{path}:{refusal.line}: {refusal.message} {way}")
    if reading.terms.first != offset or not reading.terms.consecutive:
        raise InputError(f"{path} has a gap, or does not start at the offset {offset}. {way}")
    return reading.terms.values, [comment for _, comment in reading.comments]


def fingerprint(definition: Definition) -> str:
    """Something that changes when `term` does, or the module that holds it beside sequences.toml."""
    if definition.shipped or not definition.term:
        return ""
    module = definition.file.parent.joinpath(*definition.term.partition(":")[0].split(".")).with_suffix(".py")
    return f"{definition.term} {crc32(module.read_bytes() if module.is_file() else b''):08x}"
