"""The number of terms in the sums for s and t, and where each count first occurs: section 3.3."""

from .bits import power_of_two, require
from .diagonals import hits


def f(n: int) -> int:
    """The number of k in 1..n with k = n (mod 2^k), for n >= 1: section 3.3.

    >>> [f(n) for n in range(1, 12)]
    [1, 1, 2, 1, 2, 2, 2, 1, 2, 2, 3]
    """
    require(n, 1)
    return len(list(hits(-n)))


def f_prime(n: int) -> int:
    """The number of k >= 1 with n + k = 0 (mod 2^k), for n >= 0: Theorem 7.

    >>> [f_prime(n) for n in range(7)]
    [0, 1, 1, 1, 0, 2, 1]
    """
    require(n, 0)
    return len(list(hits(n)))


def f_columns(n: int) -> int:
    """Row n >= 1 of the central part of Table 3, with column k as the 2^k's bit.

    >>> bin(f_columns(11))
    '0b1011'
    """
    require(n, 1)
    return 1 + sum(1 << k for k in range(1, n.bit_length()) if 1 <= n % (2 << k) - (1 << k) <= k)


def g(m: int) -> int:
    """The least n with f(n) = m, and g(0) = 0: the Corollary to Theorem 6. It overflows from m = 6.

    >>> [g(m) for m in range(5)]
    [0, 1, 3, 11, 2059]
    """
    require(m, 0)
    n = 0
    for _ in range(m):
        n += power_of_two(n)
    return n


def g_prime(m: int) -> int:
    """The least n with f'(n) = m. It overflows from m = 5.

    Section 3.3 conjectures 2^g(m) - g(m), and Max Alekseyev states in A105035 that this can be proved.

    Proof, for m >= 1. If k < k' both solve n + k = 0 (mod 2^k), then k' = -n = k (mod 2^k), so
    k' >= k + 2^k. The least solution is at least 1 = g(1), so the m-th is some K >= g(m). Now n + K is a
    positive multiple of 2^K, and 2^K - K increases with K, so n >= 2^g(m) - g(m). That bound is attained:
    f'(2^g(m) - g(m)) = f(g(m)) = m by Theorem 7 and the Corollary.

    >>> [g_prime(m) for m in range(4)]
    [0, 1, 5, 2037]
    """
    return power_of_two(g(m)) - g(m) if m else 0
