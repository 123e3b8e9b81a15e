"""Confirming a b-file of which only the size and SHA-256 are known."""

from hashlib import sha256

from oeisgen.bfile.terms import Terms
from oeisgen.oeis.entry import Digest

_MAX_EMPTY_LINES = 100


def confirmed_last(digest: Digest, ours: Terms) -> int | None:
    """The index up to which our lines give the digest, if there is one.

    The size decides how the file ends: with empty lines, which are legal, or without its last line feed.
    """
    running, size = sha256(), 0
    for n, term in zip(ours.indices, ours.values, strict=True):
        line = f"{n} {term}".encode()
        running.update(line)
        size += len(line)
        if size > digest.size:
            break
        if digest.size - size <= _MAX_EMPTY_LINES + 1:
            ended = running.copy()
            ended.update(b"\n" * (digest.size - size))
            if ended.hexdigest() == digest.sha256:
                return n
        running.update(b"\n")
        size += 1
    return None
