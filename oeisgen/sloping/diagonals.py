"""The array of numbers read along its diagonals: sections 2 and 4.2."""

from collections.abc import Iterator

from .bits import bit, length, power_of_two, require


def hits(n: int) -> Iterator[int]:
    """The k >= 1 with n + k = 0 (mod 2^k), for any integer n: the terms of the sum in Theorem 1(iii).

    >>> list(hits(5)), list(hits(-11))
    ([1, 3], [1, 3, 11])
    """
    # Past this bound |n + k| < 2^k, so the only hit left is n + k = 0.
    bound = n.bit_length() + 1
    yield from [k for k in range(1, bound + 1) if (n + k) % (1 << k) == 0]
    if -n > bound:
        yield -n


def s(n: int) -> int:
    """The sloping binary numbers, on all integers: Theorems 1(iii) and 3(v).

    >>> [s(n) for n in range(-3, 7)]
    [7, 2, 1, 0, 3, 6, 5, 4, 15, 10]
    """
    return n + sum(map(power_of_two, hits(n)))


def t(n: int) -> int:
    """The n-th number that s misses on the nonnegative integers, n >= 1: Theorem 3(v).

    >>> [t(n) for n in range(1, 7)]
    [1, 2, 7, 12, 29, 62]
    """
    require(n, 1)
    return s(-n)


def d(n: int) -> int:
    """The downward diagonal that ends in row n >= 0: Theorem 2(iii).

    >>> [d(n) for n in range(8)]
    [0, 1, 0, 3, 2, 1, 4, 7]
    """
    require(n, 0)
    return n - sum(1 << k for k in range(1, n.bit_length()) if n % (1 << k) == k - 1)


def s_inverse(m: int) -> int:
    """The integer n with s(n) = m, for m >= 0: Remark 1 after Theorem 3.

    >>> [s_inverse(m) for m in range(8)]
    [0, -1, -2, 1, 4, 3, 2, -3]
    """
    require(m, 0)
    # Bit k of s(n) is bit k of n + k, so the lower bits of n leave one choice for its bit k.
    width = m.bit_length() + 1
    n = 0
    for k in range(width):
        n |= ((n + k) ^ m) & (1 << k)
    # That is n mod 2^width. As |n| <= s(n), the top bit is the sign.
    return n if n <= m else n - (1 << width)


def R(k: int) -> int:
    """The first value of s to reach 2^k, for k >= 1: Remark 3 and cross formula (iii) of section 2.

    >>> [R(k) for k in range(1, 7)]
    [3, 6, 15, 28, 61, 126]
    """
    return t(k) + power_of_two(k)


def upward(n: int, base: int = 2, slope: int = 1) -> int:
    """The diagonal whose digit k is digit k of n + slope * k: section 1, in any base and at any slope.

    >>> upward(5), upward(9, base=10), upward(0, slope=2)
    (15, 19, 6)
    """
    require(n, 0)
    require(base, 2)
    require(slope, 0)
    total, k, power = 0, 0, 1
    # Once base^k passes both the row and the slope, it stays ahead of the row for good.
    while power <= n + slope * (k + 1):
        total += (n + slope * k) // power % base * power
        k, power = k + 1, power * base
    return total


def left_adjusted(n: int) -> int:
    """The downward diagonal from row n >= 0 of the left-adjusted array: section 4.2.

    >>> [left_adjusted(n) for n in range(7)]
    [0, 2, 6, 5, 4, 14, 13]
    """
    require(n, 0)
    total = column = 0
    while column < (width := length(n + column)):
        total = 2 * total + bit(n + column, width - 1 - column)
        column += 1
    return total
