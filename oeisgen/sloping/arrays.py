"""The two-dimensional arrays, as functions of a row and a column that count from 0."""

from collections.abc import Callable

from oeisgen.support.triangles import position

from .bits import bit, power_of_two, require
from .diagonals import s, s_inverse

Array = Callable[[int, int], int]


def bit_array(k: int, n: int) -> int:
    """Bit k of n: the array L of section 2, with its columns as rows.

    >>> [bit_array(1, n) for n in range(6)]
    [0, 0, 1, 1, 0, 0]
    """
    return bit(n, k)


def carry_array(k: int, n: int) -> int:
    """1 where the shift of column k in the proof of Theorem 1 changes the bit: n mod 2^k >= 2^k - k.

    >>> [carry_array(3, n) for n in range(9)]
    [0, 0, 0, 0, 0, 1, 1, 1, 0]
    """
    return bit(n + k, k) ^ bit(n, k)


def inverse_array(k: int, n: int) -> int:
    """Bit k of the inverse of s at n, in the 2's complement of Table 2.

    >>> [inverse_array(2, n) for n in range(8)]
    [0, 1, 1, 0, 1, 0, 0, 1]
    """
    return bit(s_inverse(n), k)


def shifted_array(n: int, k: int) -> int:
    """2^n + s(k - n), and s(k) in row 0. Row n begins with the n-th block of s in Table 1.

    >>> [shifted_array(2, k) for k in range(5)]
    [6, 5, 4, 7, 10]
    """
    require(n, 0)
    return (power_of_two(n) if n else 0) + s(k - n)


def record_array(row: int, column: int) -> int:
    """The binary digits, from the left, of p_k = 2^k - k for k = row + 1: the starred rows of Table 1.

    >>> [record_array(4, column) for column in range(5)]
    [1, 1, 0, 1, 1]
    """
    # 2^k - k has k bits, and they are the low bits of -k.
    return bit(-(row + 1), row - column)


def by_antidiagonals(cell: Array) -> Callable[[int], int]:
    """An array as a sequence from index 0, each antidiagonal read downwards."""

    def term(i: int) -> int:
        antidiagonal, row = position(i)
        return cell(row, antidiagonal - row)

    return term
