"""Digits and powers, with the guards that the other modules share."""

from oeisgen.support.digits import MAX_DIGITS, from_text

_MAX_BITS = MAX_DIGITS * 3321928 // 1000000  # log2(10) = 3.321928...
_TOO_LARGE = f"it has more than {MAX_DIGITS:,} digits"


def require(n: int, least: int) -> None:
    """Refuse an argument below the domain, where a formula would give a number that means nothing."""
    if n < least:
        raise ValueError(f"the argument must be at least {least}")


def power_of_two(k: int) -> int:
    """2^k, for an exponent that may be as large as an index."""
    if k > _MAX_BITS:
        raise OverflowError(_TOO_LARGE)
    return 1 << k


def bit(n: int, k: int) -> int:
    """The 2^k's bit of n, in 2's complement for negative n (section 2).

    >>> [bit(-6, k) for k in range(5)]
    [0, 1, 0, 1, 1]
    """
    return (n >> k) & 1


def length(n: int, base: int = 2) -> int:
    """The number of digits of n >= 0. Zero has one.

    >>> length(0), length(8), length(8, base=3)
    (1, 4, 2)
    """
    require(base, 2)
    if base == 2:
        return n.bit_length() or 1
    digits, power = 1, base
    while power <= n:
        digits, power = digits + 1, power * base
    return digits


def binary(n: int) -> int:
    """The binary digits of n >= 0, read as a decimal number.

    >>> binary(6)
    110
    """
    if n.bit_length() > MAX_DIGITS:
        raise OverflowError(_TOO_LARGE)
    return from_text(f"{n:b}")
