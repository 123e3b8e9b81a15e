"""The permutations sigma and delta of section 4.1, and their cycles."""

from array import array
from collections.abc import Callable, Iterator

from .bits import length, require


def sigma(n: int, base: int = 2) -> int:
    """The diagonal that starts at the leading digit of n >= 0 and goes up to the right: section 4.1.

    >>> [sigma(n) for n in range(8)], sigma(9, base=3)
    ([0, 1, 3, 2, 6, 5, 4, 7], 16)
    """
    require(n, 0)
    total = 0
    m = length(n, base) - 1
    for k in range(m, -1, -1):
        total = total * base + (n - m + k) // base**k % base
    return total


def delta(n: int) -> int:
    """The diagonal that starts at the leading bit of n >= 0 and goes down to the right: section 4.1.

    >>> [delta(n) for n in range(8)]
    [0, 1, 3, 2, 4, 7, 6, 5]
    """
    require(n, 0)
    m = length(n) - 1
    return sum((n + m - k) & (1 << k) for k in range(m + 1))


def cycle_length(permutation: Callable[[int], int], n: int) -> int:
    """The length of the cycle through n, under one of the permutations of section 4.1.

    >>> cycle_length(delta, 8)
    4
    """
    steps, x = 1, permutation(n)
    while x != n:
        steps, x = steps + 1, permutation(x)
    return steps


def cycle_lengths(block: Callable[[int, int], list[int]], base: int = 2) -> Iterator[int]:
    """`cycle_length` at 0, 1, 2, ... for a permutation that keeps the number of digits.

    `block(start, stop)` lists its values. Each cycle is walked once for all its members, since a walk for
    each member would be quadratic.
    """
    start, stop = 0, base
    while True:
        image = array("q")
        for low in range(start, stop, 1 << 14):
            image.extend(block(low, min(low + (1 << 14), stop)))
        lengths = array("q", [0]) * len(image)
        for n in range(start, stop):
            if not lengths[n - start]:
                cycle = [n]
                while (x := image[cycle[-1] - start]) != n:
                    cycle.append(x)
                for x in cycle:
                    lengths[x - start] = len(cycle)
            yield lengths[n - start]
        start, stop = stop, stop * base
