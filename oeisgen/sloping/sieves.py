"""Fast paths: each `x_block(start, stop)` is `[x(n) for n in range(start, stop)]`, for start >= 0.

The sums of Theorems 1 to 3 add 2^k along arithmetic progressions. So a block takes one slice operation for
each k.

Other diagonals have the same shape. In base b, digit k of x is floor(x / b^k) - b floor(x / b^(k+1)). Summing
b^k times digit k of x_k over k = 0..m, with x_m < b^(m+1), telescopes to

    x_0 + the sum over k = 1..m of b^k (floor(x_k / b^k) - floor(x_(k-1) / b^k)),        (*)

so a diagonal is its row x_0, plus or minus b^k wherever its step to column k crosses a multiple of b^k.
"""

from collections.abc import Iterable, Iterator

from .bits import length
from .diagonals import left_adjusted

_Progression = tuple[int, int, int]
"""(first, step, amount): add `amount` at n = first, first + step, first + 2 step, ..."""

_PERIOD = 64


def _sieve(start: int, stop: int, progressions: Iterable[_Progression], plus: int = 0, *, n: bool = True) -> list[int]:
    """n + plus, or without `n` just plus, and what the progressions add, for each n in range(start, stop)."""
    # The short steps do nearly all the adding, and repeat together, so they are summed over one period only.
    pattern, later = [plus] * _PERIOD, []
    for first, step, amount in progressions:
        at = first - start if first >= start else (first - start) % step
        if _PERIOD % step == 0 and at < step:
            pattern[at::step] = [value + amount for value in pattern[at::step]]
        elif at < stop - start:
            later.append((at, step, amount))
    values = (pattern * ((stop - start) // _PERIOD + 1))[: stop - start]
    if n:
        for at, amount in enumerate(pattern):
            values[at::_PERIOD] = range(start + at + amount, stop + amount, _PERIOD)
    for at, step, amount in later:
        values[at::step] = [value + amount for value in values[at::step]]
    return values


def _exponents(stop: int) -> range:
    return range(1, stop.bit_length() + 2)


def _by_length(start: int, stop: int, base: int) -> Iterator[tuple[int, int, int]]:
    """The range cut into (low, high, m), where the numbers low..high-1 have m + 1 digits."""
    while start < stop:
        digits = length(start, base)
        high = min(stop, base**digits)
        yield start, high, digits - 1
        start = high


def upward_block(start: int, stop: int, base: int = 2, slope: int = 1) -> list[int]:
    """`upward`, and so s: (*) with x_k = n + slope * k."""
    steps = [(k, base**k) for k in _exponents(stop + slope * slope)]
    return _sieve(start, stop, ((rise - slope * k, step, step) for k, step in steps for rise in range(slope)))


def d_block(start: int, stop: int) -> list[int]:
    """d: Theorem 2(iii), where n >= 2^k makes each progression begin at 2^k + k - 1."""
    return _sieve(start, stop, ((2**k + k - 1, 2**k, -(2**k)) for k in _exponents(stop)))


def f_block(start: int, stop: int) -> list[int]:
    """f, for start >= 1: the solution k = n, and one more at each of 2^k + k, 2 * 2^k + k, ..."""
    return _sieve(start, stop, ((2**k + k, 2**k, 1) for k in _exponents(stop)), 1, n=False)


def f_prime_block(start: int, stop: int) -> list[int]:
    """f': one for each progression of Theorem 1(iii) that holds n."""
    return _sieve(start, stop, ((2**k - k, 2**k, 1) for k in _exponents(stop)), n=False)


def f_columns_block(start: int, stop: int) -> list[int]:
    """`f_columns`, for start >= 1: column k has its ones at 2^k + 1, ..., 2^k + k (mod 2^(k+1))."""
    ones = ((2**k + j, 2 ** (k + 1), 2**k) for k in _exponents(stop) for j in range(1, k + 1))
    return _sieve(start, stop, ones, 1, n=False)


def sigma_block(start: int, stop: int, base: int = 2) -> list[int]:
    """sigma: (*) with x_k = n - m + k."""
    values = []
    for low, high, m in _by_length(start, stop, base):
        values += _sieve(low, high, [(m - k, base**k, base**k) for k in range(1, m + 1)], -m)
    return values


def delta_block(start: int, stop: int) -> list[int]:
    """delta: (*) with x_k = n + m - k."""
    values = []
    for low, high, m in _by_length(start, stop, 2):
        values += _sieve(low, high, [(k - 1 - m, 2**k, -(2**k)) for k in range(1, m + 1)], m)
    return values


def left_adjusted_block(start: int, stop: int) -> list[int]:
    """`left_adjusted`. Rows of one length line up as in the right-adjusted array, where this is delta."""
    values = delta_block(start, stop)
    for low, high, m in _by_length(start, stop, 2):
        for n in range(max(low, (2 << m) - m - 1), high):  # these diagonals run into longer rows
            values[n - start] = left_adjusted(n)
    return values
