"""The digits of a real number of mpmath, SymPy, decimal or fractions, inside the driver's process."""

import decimal
import importlib
import sys
from fractions import Fraction
from numbers import Rational
from typing import Any

from oeisgen.children.protocol import GUARD_DIGITS
from oeisgen.support.digits import to_text

from .calling import NotTermsError


def set_precision(digits: int, uses_mpmath: bool) -> None:
    decimal.getcontext().prec = digits
    if uses_mpmath:
        importlib.import_module("mpmath").mp.dps = digits


def digits_of(value: Any, count: int, offset: int) -> list[int]:
    """Up to `count` digits, the first at the place 10^(offset-1). A value gives no more than its own precision."""
    exact, held = _as_fraction(value, count + GUARD_DIGITS)
    count = count if held is None else max(min(count, held - 2), 0)
    digits = to_text(int(abs(exact) * Fraction(10) ** (count - offset))).zfill(count)
    if count and len(digits) > count:
        raise NotTermsError(f"the constant has more than {offset} digits before the point, which the offset counts.")
    return list(map(int, digits[:count]))


def _as_fraction(value: Any, digits: int) -> tuple[Fraction, int | None]:
    """The value exactly, and how many of its digits mean something."""
    if isinstance(value, float):
        return Fraction(value), sys.float_info.dig
    if isinstance(value, decimal.Decimal):
        return Fraction(value), len(value.as_tuple().digits)
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator)), None
    held = None
    if hasattr(value, "evalf"):  # SymPy pads a Float inside an expression with digits that mean nothing
        bits = [each._prec for each in value.atoms() if each.is_Float]
        value, held = value.evalf(digits), min(bits) * 3 // 10 if bits else None
    if not hasattr(value, "_mpf_"):
        raise NotTermsError(f"the program gave a {type(value).__name__}, not a real number.")
    _, mantissa, exponent, bits_used = value._mpf_
    return int(mantissa) * Fraction(2) ** exponent, min(held or digits, bits_used * 3 // 10)
