"""The fixed points of s (section 3.2) and of delta (section 4.1)."""

from collections.abc import Callable, Iterator
from itertools import count

_BLOCK = 1 << 14


def s_fixed_points() -> Iterator[int]:
    """The n with s(n) = n, ascending: the multiples of 4 outside every progression Q_r of Theorem 5.

    >>> from itertools import islice
    >>> list(islice(s_fixed_points(), 6))
    [0, 4, 8, 16, 20, 24]
    """
    candidate = 0
    for moved in moved_quarters():
        yield from range(candidate, 4 * moved, 4)
        candidate = 4 * moved + 4


def moved_quarters(chosen: Callable[[int], bool] = lambda r: True) -> Iterator[int]:
    """The m with 4m in some Q_r of Theorem 5, ascending; with `chosen`, only in those Q_r.

    Q_r / 4 is {2^(4r-2) j - r : j >= 1}, whose members are all -r (mod 4).
    """
    for start in count(0, _BLOCK):
        stop = start + _BLOCK
        members: set[int] = set()
        for r in filter(chosen, range(1, stop.bit_length() // 4 + 2)):
            step = 1 << (4 * r - 2)
            members.update(range(start + (-r - start) % step, stop, step))
        yield from sorted(members)


def delta_fixed_points() -> Iterator[int]:
    """The n with delta(n) = n, ascending (section 4.1). Whole lengths have none, so a scan would stall.

    With 2^m the leading bit, bit k of delta(n) is bit k of n + m - k. It equals bit k of n when adding m - k
    carries an even amount out of the k low bits. That is searched bit by bit up to the first K with
    2^K > m. There it says that nothing is carried out of K bits; the later sums add less, so carry nothing
    either, and all higher bits are free.

    >>> from itertools import islice
    >>> list(islice(delta_fixed_points(), 9))
    [0, 1, 4, 6, 17, 21, 25, 29, 1024]
    """
    yield 0
    for m in count():
        low_bits = m.bit_length()
        residues = [0] if m % 2 == 0 else []  # the condition at k = 0
        for k in range(1, low_bits + 1):
            extended = residues + [r + (1 << (k - 1)) for r in residues]
            residues = [r for r in extended if ((r + m - k) >> k) % 2 == 0]
        if residues:
            for high in range(1 << m, 2 << m, 1 << low_bits):
                yield from (high + r for r in residues)
