"""Repeated application of s: section 3.1."""

from collections.abc import Iterator

from .bits import bit, require
from .diagonals import s


def trajectory(start: int) -> Iterator[int]:
    """start, s(start), s(s(start)), ...: the trajectory T_start of section 3.1.

    >>> from itertools import islice
    >>> list(islice(trajectory(1), 6))
    [1, 3, 5, 15, 17, 19]
    """
    x = start
    while True:
        yield x
        x = s(x)


def iterate(start: int, n: int) -> int:
    """s applied n times to start, T_start(n) of section 3.1, in time polynomial in the length of n.

    >>> iterate(1, 511), iterate(2, 2**67 - 1) == 2**71 - 2
    (4095, True)
    """
    require(n, 0)
    if n == 0:
        return start
    if start < 0:
        return iterate(s(start), n - 1)
    width = max(start, n).bit_length() + 32
    while (value := _lift(start, n, width)) is None:
        width *= 2
    return value


def _lift(start: int, n: int, width: int) -> int | None:
    """T_start(n) for start >= 0, found from its lowest bit up; None if `width` bits were not enough.

    Bit k of s(x) is bit k of x + k, so a step flips bit k just when x = -j (mod 2^k) for a j in 1..k.
    s permutes the residues mod 2^k (Remark 1 after Theorem 1), so there the orbit is a cycle, which meets
    each -j at most once. Those meetings give every flip of bit k. An odd number of them doubles the period
    mod 2^(k+1); an even number keeps it.
    """
    value, period = 0, 1
    meets = dict.fromkeys(range(1, width + 1), 0)  # j -> the first step at which x = -j (mod 2^k)
    for k in range(width):
        flips = [step for j, step in meets.items() if j <= k]
        # To reach 2^k, the orbit must first come to one of 2^k - k, ..., 2^k - 1.
        if start >> k == 0 and all(step >= n for step in flips):
            return value
        value |= _bit_after(n, bit(start, k), flips, period) << k
        doubles = len(flips) % 2 == 1
        lifted = {}
        for j, step in meets.items():
            if _bit_after(step, bit(start, k), flips, period) == bit(-j, k):
                lifted[j] = step
            elif doubles:
                lifted[j] = step + period
        meets, period = lifted, period * 2 if doubles else period
    return None


def _bit_after(steps: int, initial: int, flips: list[int], period: int) -> int:
    laps, rest = divmod(steps, period)
    return (initial + laps * len(flips) + sum(flip < rest for flip in flips)) % 2
