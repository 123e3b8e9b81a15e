"""The values of s on the nonnegative integers, summed and sorted."""

from functools import lru_cache

from .bits import require
from .diagonals import s, t


def s_sum(n: int) -> int:
    """s(0) + ... + s(n), the sum behind the average order in section 3.4.

    By Theorem 1(iii) each 2^k is added once for every multiple of 2^k in k..n+k.

    >>> [s_sum(n) for n in range(6)]
    [0, 3, 9, 14, 18, 33]
    """
    require(n, 0)
    return n * (n + 1) // 2 + sum((n + k) >> k << k for k in range(1, n.bit_length() + 2))


def s_sorted(i: int) -> int:
    """The value of s that has i smaller ones: the nonnegative integers without the t(k) of Theorem 3.

    >>> [s_sorted(i) for i in range(7)]
    [0, 3, 4, 5, 6, 8, 9]
    """
    require(i, 0)
    # The answer is i plus the number of t(k) below it. Those shorter than i are; step over the others.
    skipped = max(i.bit_length() - 1, 0)
    while _missing(skipped + 1) <= i + skipped:
        skipped += 1
    return i + skipped


def s_rank(n: int) -> int:
    """How many values of s are smaller than s(n), for n >= 0: Theorem 3 names the numbers left out.

    >>> [s_rank(n) for n in range(7)]
    [0, 1, 4, 3, 2, 11, 7]
    """
    require(n, 0)
    return rank_of_value(s(n))


def rank_of_value(value: int) -> int:
    """How many values of s are smaller than this one."""
    k = value.bit_length()
    return value - (k - 1) - (_missing(k) < value) if value else 0


# t(k) has exactly k bits (Theorem 3(iv), as d(k-1) < 2^(k-1)), so neighbouring terms ask for the same few.
_missing = lru_cache(maxsize=8)(t)
