"""Fast paths: each `x_block(start, stop)` is `[x(n) for n in range(start, stop)]`, for start >= 0.

The sums of Theorems 1 to 3 add 2^k along arithmetic progressions. So a block takes one slice operation for
each k, and the slices together touch each term about once.

Other diagonals have the same shape. In base b, digit k of x is floor(x / b^k) - b floor(x / b^(k+1)). Summing
b^k times digit k of x_k over k = 0..m, with x_m < b^(m+1), telescopes to

    x_0 + the sum over k = 1..m of b^k (floor(x_k / b^k) - floor(x_(k-1) / b^k)),        (*)

so a diagonal is its row x_0, plus or minus b^k wherever its step to column k crosses a multiple of b^k.
"""

from collections.abc import Iterator

from .bits import length
from .diagonals import left_adjusted


def _add(values: list[int], start: int, first: int, step: int, amount: int) -> None:
    """Add `amount` at the indices first, first + step, ... of a block that begins at index `start`."""
    at = first - start if first >= start else (first - start) % step
    if at < len(values):
        values[at::step] = [value + amount for value in values[at::step]]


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
    values = list(range(start, stop))
    for k in _exponents(stop + slope * slope):
        for rise in range(slope):
            _add(values, start, (rise - slope * k) % base**k, base**k, base**k)
    return values


def d_block(start: int, stop: int) -> list[int]:
    """d: Theorem 2(iii), where n >= 2^k makes each progression begin at 2^k + k - 1."""
    values = list(range(start, stop))
    for k in _exponents(stop):
        _add(values, start, (1 << k) + k - 1, 1 << k, -(1 << k))
    return values


def f_block(start: int, stop: int) -> list[int]:
    """f, for start >= 1: the solution k = n, and one more at each of 2^k + k, 2 * 2^k + k, ..."""
    values = [1] * (stop - start)
    for k in _exponents(stop):
        _add(values, start, (1 << k) + k, 1 << k, 1)
    return values


def f_prime_block(start: int, stop: int) -> list[int]:
    """f': one for each progression of Theorem 1(iii) that holds n."""
    values = [0] * (stop - start)
    for k in _exponents(stop):
        _add(values, start, (1 << k) - k, 1 << k, 1)
    return values


def f_columns_block(start: int, stop: int) -> list[int]:
    """`f_columns`, for start >= 1: column k has its ones at 2^k + 1, ..., 2^k + k (mod 2^(k+1))."""
    values = [1] * (stop - start)
    for k in _exponents(stop):
        for j in range(1, k + 1):
            _add(values, start, (1 << k) + j, 2 << k, 1 << k)
    return values


def sigma_block(start: int, stop: int, base: int = 2) -> list[int]:
    """sigma: (*) with x_k = n - m + k."""
    values = []
    for low, high, m in _by_length(start, stop, base):
        part = list(range(low - m, high - m))
        for k in range(1, m + 1):
            _add(part, low, m - k, base**k, base**k)
        values += part
    return values


def delta_block(start: int, stop: int) -> list[int]:
    """delta: (*) with x_k = n + m - k."""
    values = []
    for low, high, m in _by_length(start, stop, 2):
        part = list(range(low + m, high + m))
        for k in range(1, m + 1):
            _add(part, low, k - 1 - m, 1 << k, -(1 << k))
        values += part
    return values


def left_adjusted_block(start: int, stop: int) -> list[int]:
    """`left_adjusted`. Rows of one length line up as in the right-adjusted array, where this is delta."""
    values = delta_block(start, stop)
    for low, high, m in _by_length(start, stop, 2):
        for n in range(max(low, (2 << m) - m - 1), high):  # these diagonals run into longer rows
            values[n - start] = left_adjusted(n)
    return values
