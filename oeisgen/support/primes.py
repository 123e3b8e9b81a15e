"""The primes of a range, for a search that asks about no other numbers."""

from collections.abc import Iterator

_BLOCK = 1 << 14
_SIEVED = 1000
# No composite number below 3.3 * 10^24 is a strong probable prime to all of these (Sorenson and Webster, 2017).
_BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)


def primes_between(start: int, stop: int) -> Iterator[int]:
    """
    >>> list(primes_between(-5, 12)), list(primes_between(10**12, 10**12 + 62))
    ([2, 3, 5, 7, 11], [1000000000039, 1000000000061])
    """
    for low in range(max(start, 2), stop, _BLOCK):
        high = min(low + _BLOCK, stop)
        is_left = bytearray([1]) * (high - low)
        for d in (2, *range(3, _SIEVED, 2)):
            multiples = range(max(d * d, low + -low % d) - low, high - low, d)
            is_left[multiples.start :: d] = bytes(len(multiples))
        yield from (k for k, mark in enumerate(is_left, low) if mark and (k < _SIEVED**2 or _is_prime(k)))


def _is_prime(odd: int) -> bool:
    twos = ((odd - 1) & (1 - odd)).bit_length() - 1
    for base in _BASES[: 4 if odd < 3_215_031_751 else None]:  # the least number that fools the first four
        power = pow(base, odd >> twos, odd)
        if power != 1 and all(pow(power, 1 << i, odd) != odd - 1 for i in range(twos)):
            return False
    return True
