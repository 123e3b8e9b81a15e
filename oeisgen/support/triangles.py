"""Where the rows of a flattened table end. Rows and antidiagonals alike hold 1, 2, 3, ... terms."""

from oeisgen.sloping.arrays import position


def whole_rows(terms: int) -> int:
    """How many whole rows so many terms make.

    >>> whole_rows(9), whole_rows(10)
    (3, 4)
    """
    return position(terms)[0]


def terms_in(rows: int) -> int:
    return rows * (rows + 1) // 2
