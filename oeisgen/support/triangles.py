"""Where the rows of a flattened table end. Rows and antidiagonals alike hold 1, 2, 3, ... terms."""

from math import isqrt


def position(i: int) -> tuple[int, int]:
    """The row, and the place in it, of cell i >= 0 in a triangle with rows of 1, 2, 3, ... cells.

    >>> [position(i) for i in range(4)]
    [(0, 0), (1, 0), (1, 1), (2, 0)]
    """
    row = (isqrt(8 * i + 1) - 1) // 2
    return row, i - row * (row + 1) // 2


def whole_rows(terms: int) -> int:
    """How many whole rows so many terms make.

    >>> whole_rows(9), whole_rows(10)
    (3, 4)
    """
    return position(terms)[0]


def terms_in(rows: int) -> int:
    return rows * (rows + 1) // 2
