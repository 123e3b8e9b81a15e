"""Decimal text of integers of any size.

`str` and `int` refuse more than 4300 digits unless a process-wide switch is thrown, and are quadratic
beyond that. A library must not throw the switch, so long numbers are converted half by half.
"""

from functools import cache, lru_cache

MAX_DIGITS = 1_000_000
"""The longest term that oeisgen reads, or computes for the paper's sequences."""

ADVISED_DIGITS = 1000
"""The longest term that the OEIS wants in a b-file."""

# Python's limit cannot be set below 640 digits, so numbers within these bounds always convert.
_SHORT_BITS = 2000
_SHORT_DIGITS = 600


def to_text(value: int) -> str:
    """`str(value)`, whatever its length.

    >>> len(to_text(-(10**5000)))
    5002
    """
    if value.bit_length() <= _SHORT_BITS:
        return str(value)

    from decimal import MAX_EMAX, MAX_PREC, Context, Decimal

    exact = Context(prec=MAX_PREC, Emax=MAX_EMAX)

    @cache
    def scale(bits: int) -> Decimal:
        return exact.power(2, bits)

    def convert(part: int, bits: int) -> Decimal:
        if bits <= _SHORT_BITS:
            return Decimal(part)
        half = bits // 2
        high, low = part >> half, part & ((1 << half) - 1)
        return exact.fma(convert(high, bits - half), scale(half), convert(low, half))

    return str(convert(value, value.bit_length()))


def from_text(text: str) -> int:
    """`int(text)` for an optional minus sign and digits, however many.

    >>> from_text("-1" + "0" * 5000) == -(10**5000)
    True
    """
    if len(text) <= _SHORT_DIGITS:
        return int(text)
    if text[0] == "-":
        return -from_text(text[1:])
    half = len(text) // 2
    return from_text(text[:-half]) * _power_of_ten(half) + from_text(text[-half:])


def is_longer(value: int | str, digits: int) -> bool:
    """Whether a term has more than so many digits, the sign aside. A limit of 0 is no limit.

    >>> is_longer(-999, 3), is_longer("1000", 3), is_longer(1000, 0)
    (False, True, False)
    """
    if not digits:
        return False
    if isinstance(value, str):
        return len(value) - value.startswith("-") > digits
    # 2^3 < 10, which settles most values without a large power.
    return value.bit_length() > 3 * digits and abs(value) >= _power_of_ten(digits)


@lru_cache(maxsize=64)
def _power_of_ten(exponent: int) -> int:
    power: int = 10**exponent
    return power
