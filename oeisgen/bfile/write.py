"""The strict form: `n a(n)` and a line feed, and nothing else."""

from collections.abc import Sequence
from functools import cache


def format_lines(first: int, terms: Sequence[int | str]) -> bytes:
    r"""The lines for consecutive terms. An integer too long for `str` must come as text.

    >>> format_lines(999, [7, "-8"])
    b'999 7\n1000 -8\n'
    """
    # Turning numbers into text is most of a build. So the indices are not converted one by one: each thousand
    # is a copy of one template, and a single % then fills in all the terms.
    stop = first + len(terms)
    template = [f"{n} %s\n" for n in range(first, min(stop, 1000))]
    for thousand in range(max(first, 1000) // 1000, (stop + 999) // 1000):
        low, high = max(first - 1000 * thousand, 0), min(stop - 1000 * thousand, 1000)
        template.append(_thousand()[low * _WIDTH : high * _WIDTH].replace("@", str(thousand)))
    return ("".join(template) % tuple(terms)).encode("ascii")


_WIDTH = len("@000 %s\n")


@cache
def _thousand() -> str:
    return "".join([f"@{n:03} %s\n" for n in range(1000)])
