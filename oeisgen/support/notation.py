"""A-numbers, indices and durations, as people type them."""

import re
from pathlib import Path

from oeisgen.errors import InputError
from oeisgen.support.text import excerpt

MAX_INDEX_BITS = 1024

_A_NUMBER = r"(?i)(?:(?:https?://)?(?:www\.)?oeis\.org/(?=a))?a?0*([1-9][0-9]{0,5})"
_NUMBER = r"([1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+(?:_[0-9]+)*)(?:(?:\.([0-9]+))?[eE]([0-9]+))?"
_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86400}


def find_a_number(text: str) -> str | None:
    """The A-number that the text spells, with six digits, if it spells one.

    >>> find_a_number("a45"), find_a_number("https://oeis.org/A102370/internal"), find_a_number("b45.txt")
    ('A000045', 'A102370', None)
    """
    rest_of_url = r"(?:[/?#].*)?" if "oeis.org/" in text.lower() else ""
    match = re.fullmatch(_A_NUMBER + rest_of_url, text.strip())
    return f"A{int(match[1]):06}" if match else None


def parse_a_number(text: str) -> str:
    if (a_number := find_a_number(text)) is None:
        raise InputError(f"{excerpt(text)} is not an A-number; write it like A102370.")
    return a_number


def a_number_in_name(path: Path) -> str | None:
    """The A-number that a file's name holds, if it holds just one.

    >>> a_number_in_name(Path("B103122_new.TXT")), a_number_in_name(Path("terms.txt"))
    ('A103122', None)
    """
    numbers = set(re.findall(r"(?i)(?<![a-z0-9])[ab]([0-9]{6})(?![0-9])", path.name))
    return find_a_number(numbers.pop()) if len(numbers) == 1 else None


def bfile_name(a_number: str) -> str:
    return f"b{a_number[1:]}.txt"


def parse_index(text: str) -> int:
    """The value of a sum of products of powers.

    >>> [parse_index(text) for text in ("10,000", "1e4", "2.5e3", "3*10^4", "2^7-7", "-2^2")]
    [10000, 10000, 2500, 30000, 121, -4]
    """
    compact = re.sub(r"\s*([-+*^])\s*", r"\1", text.strip().replace("**", "^").replace("\u2212", "-"))
    signed = compact if compact.startswith(("+", "-")) else f"+{compact}"
    total = 0
    try:
        for sign, product in re.findall(r"([+-])([^+-]*)", signed):
            value = 1
            for power in product.split("*"):
                exponent = 1
                for base in reversed(power.split("^")):
                    exponent = _power(_number(base), exponent)
                value = _bounded(value * exponent)
            total += -value if sign == "-" else value
    except ValueError:
        raise InputError(f"{excerpt(text)} is not an index; write it like 10000, 1e4 or 2^70-70.") from None
    except OverflowError:
        raise InputError(f"{excerpt(text)} is too large for an index; the limit is 2^{MAX_INDEX_BITS}.") from None
    return total


def _number(text: str) -> int:
    if not (match := re.fullmatch(_NUMBER, text)):
        raise ValueError
    if len(text) > MAX_INDEX_BITS:
        raise OverflowError
    fraction = (match[2] or "").rstrip("0")
    scale = int(match[3] or 0) - len(fraction)
    if scale < 0:
        raise ValueError
    return int(match[1].replace(",", "") + fraction) * _power(10, scale)


def _power(base: int, exponent: int) -> int:
    if (base.bit_length() - 1) * exponent > MAX_INDEX_BITS:
        raise OverflowError
    return _bounded(base**exponent)


def _bounded(value: int) -> int:
    if value > 1 << MAX_INDEX_BITS:
        raise OverflowError
    return value


def parse_duration(text: str) -> float:
    """A duration in seconds.

    >>> parse_duration("10m"), parse_duration("1h30m"), parse_duration("2.5")
    (600.0, 5400.0, 2.5)
    """
    part = r"([0-9]{1,9}(?:\.[0-9]+)?) ?([smhd])"
    spelled = text.strip().lower()
    if re.fullmatch(r"[0-9.]+", spelled):
        spelled += "s"
    seconds = sum(float(amount) * _SECONDS[unit] for amount, unit in re.findall(part, spelled))
    if not re.fullmatch(f"(?:{part} ?)+", spelled) or not seconds:
        raise InputError(f"{excerpt(text)} is not a duration; write it like 30s, 10m or 1h30m.")
    return seconds


def parse_a_numbers(text: str) -> range:
    """The numbers of an A-number, or of a range of them.

    >>> parse_a_numbers("A45"), parse_a_numbers("A100000..A100999")
    (range(45, 46), range(100000, 101000))
    """
    first, dots, last = text.partition("..")
    numbers = range(int(parse_a_number(first)[1:]), int(parse_a_number(last if dots else first)[1:]) + 1)
    if not numbers:
        raise InputError(f"{excerpt(text)} runs backwards; write the lower number first.")
    return numbers
