"""The strict form: `n a(n)` and a line feed, and nothing else."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache


def format_lines(first: int, terms: Sequence[int | str]) -> bytes:
    r"""The lines for consecutive terms. An integer too long for `str` must come as text.

    >>> format_lines(999, [7, "-8"])
    b'999 7\n1000 -8\n'
    """
    # Turning numbers into text is most of a build. So the indices are not converted one by one: each thousand
    # is a copy of one template, and a single % then fills in all the terms.
    stop = first + len(terms)
    pieces = [b"%d %%d\n" % n for n in range(first, min(stop, 1000))]
    for thousand in range(max(first, 1000) // 1000, (stop + 999) // 1000):
        endings = _line_endings()[max(first - 1000 * thousand, 0) : stop - 1000 * thousand]
        pieces.append((b"%d" % thousand).join([b"", *endings]))
    template = b"".join(pieces)
    try:
        return template % tuple(terms)
    except TypeError:  # some terms are text
        return (template.replace(b"d", b"s").decode() % tuple(terms)).encode("ascii")


def line_sizes(indices: Iterable[int], terms: Iterable[int | str]) -> Iterator[int]:
    """The bytes that each term's line takes."""
    return (len(f"{n} {term}\n") for n, term in zip(indices, terms, strict=False))


@cache
def _line_endings() -> list[bytes]:
    return [b"%03d %%d\n" % n for n in range(1000)]
