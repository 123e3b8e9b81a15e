"""Noticing terms that have lost digits to floating point or to a spreadsheet.

A rounded number fills its precision with digits that look random, and then has only zeros. Exact terms can end in
many zeros too, but then they are products of small primes, or have ended in zeros all along, or fall short of the
precision, or soon pass it.
"""

from bisect import bisect_right
from collections import Counter, deque
from collections.abc import Sequence
from math import factorial, log2
from typing import cast

SHORTEST_ROUNDED = 16
"""Every precision holds a term with fewer digits."""

_FLOAT_DIGITS = 310  # no float is longer, so longer terms are never converted
_BEYOND_FLOATS = 10**_FLOAT_DIGITS
_SLICE = 1024
_RECENT = 8  # so many terms just below the precision show how many zeros the sequence has by nature
_CLOSE_LOOKS = 2000  # after so many terms past a precision, only one in `_STRIDE` is looked at
_STRIDE = 97
_SMALL_PRIMES = factorial(500)

_FLOAT = "have only about 53 significant bits, so digits seem lost to floating point"
_PRINTED_FLOAT = "have at most 17 digits followed by zeros, so digits seem lost to floating point"
_SPREADSHEET = "have 15 digits followed by zeros, so digits seem lost to a spreadsheet"


class _Precision:
    """The evidence that terms were rounded to so many digits in one base, since the last term that was not."""

    def __init__(self, base: int, digits: int, warning: str, added: int = 0) -> None:
        self.base, self.digits, self.warning = base, digits, warning
        self.added = added  # after the rounding, as in int(x) + 1
        self.limit: int = base**digits
        self.recent: deque[int] = deque(maxlen=_RECENT)
        self.place: int | None = None
        self.exact_terms = 0
        self.surprise = 0.0  # how unlikely the zeros are by chance, in bits
        self.fullness = 0  # rises with terms that fill the precision, and falls with those that do not

    @property
    def is_likely(self) -> bool:
        # The more exact terms there were, the more chances a run of zeros has had to turn up.
        return self.fullness >= 3 and self.surprise >= 14 + 4 * min(self.exact_terms, 50)

    @property
    def is_certain(self) -> bool:
        """Whether no later term could explain it away."""
        return self.fullness >= 60 and self.surprise >= 250

    def look(self, n: int, size: int) -> None:
        size -= self.added
        if size < self.limit:
            self.recent.append(size)
            return
        text = str(size) if self.base == 10 else ""
        excess = (len(text) or size.bit_length()) - self.digits
        unit = self.base**excess
        kept = (size + unit // 2) // unit
        distance = abs(size - kept * unit)  # any other small addition shows only once the unit is much larger
        chance_bits = excess * log2(self.base) - log2(2 * distance + 1)
        is_far = distance >> 16 > 0 or self.base == 10
        if distance and (is_far or self.added or chance_bits < 8):
            self._start_again(n, is_proof=is_far)
        elif not (_is_smooth(kept) or _is_pattern(text)):
            self._weigh(n, kept, chance_bits)

    def _start_again(self, n: int, *, is_proof: bool) -> None:
        """A term that differs only a little from a rounded one may yet be the first wrong one."""
        self.exact_terms += 1
        self.surprise = self.fullness = 0
        if is_proof or self.place is None:
            self.place = None if is_proof else n

    def _weigh(self, n: int, kept: int, chance_bits: float) -> None:
        if self.place is None:
            self.place = n
        natural_bits = min(map(self._zero_bits, self.recent), default=6)
        self.surprise += max(chance_bits - natural_bits, 0)
        unused_bits = self._zero_bits(kept)
        self.fullness += 2 if unused_bits < 2 else 1 if unused_bits < 5 else -2 if unused_bits < 8 else -4

    def _zero_bits(self, number: int) -> float:
        """The zeros at the end of a number, counted in bits."""
        if self.base == 2:
            return (number & -number).bit_length() - 1
        return (len(text := str(number)) - len(text.rstrip("0"))) * log2(10)


def _is_smooth(number: int) -> bool:
    """Whether it has only small prime factors, as powers, factorials and binomials have, and rounded numbers do not."""
    return pow(_SMALL_PRIMES, 8, number) == 0


def _is_pattern(digits: str) -> bool:
    """Whether they are those of a number written in base 2 or 3, or of a difference of powers of 10."""
    return bool(digits) and not (digits.strip("012") and digits.strip("09"))


class RoundingWatch:
    """Watches a sequence's terms go by, in constant memory.

    >>> watch = RoundingWatch()
    >>> watch.feed(0, [int((3**n - 1) / 2) for n in range(50)])
    >>> watch.place
    35
    """

    def __init__(self) -> None:
        self._precisions = [
            *(_Precision(2, 53, _FLOAT, added) for added in (0, 1, -1)),
            _Precision(10, 15, _SPREADSHEET),
            _Precision(10, 17, _PRINTED_FLOAT),
        ]
        self._limits = sorted(precision.limit for precision in self._precisions)
        self._looks: Counter[int] = Counter()  # by the number of limits that the terms had passed
        self._passed_over: Sequence[int | str] = ()  # the latest small terms
        self._previous = 0

    @property
    def place(self) -> int | None:
        """The first index whose term shows the rounding, if there is a warning."""
        return precision.place if (precision := self._likeliest()) else None

    @property
    def warning(self) -> str | None:
        if not (precision := self._likeliest()):
            return None
        return f"the large terms from a({precision.place}) on {precision.warning}; recompute with exact integers."

    def feed(self, first_index: int, terms: Sequence[int | str]) -> None:
        """Take the next consecutive terms, as integers or as decimal text."""
        self.feed_rows(range(first_index, first_index + len(terms)), terms)

    def feed_rows(self, indices: Sequence[int], terms: Sequence[int | str]) -> None:
        """Like `feed`, where there may be gaps."""
        if not terms or any(precision.is_certain for precision in self._precisions):
            return
        limits_passed = bisect_right(self._limits, _about_the_largest(terms))
        if not limits_passed:
            self._passed_over = [*self._passed_over, *terms[-_RECENT:]][-_RECENT:]
        elif len(terms) <= _SLICE:
            self._look_through(indices, terms, limits_passed)
        else:
            for start in range(0, len(terms), _SLICE):
                self.feed_rows(indices[start : start + _SLICE], terms[start : start + _SLICE])

    def _look_through(self, indices: Sequence[int], terms: Sequence[int | str], limits_passed: int) -> None:
        for term in self._passed_over:
            self._look(indices[0] - 1, term)
        self._passed_over = ()
        step = 1 if self._looks[limits_passed] < _CLOSE_LOOKS else _STRIDE
        self._looks[limits_passed] += len(terms)
        for place in range(-indices[0] % step, len(terms), step):
            self._look(indices[place], terms[place])

    def _look(self, n: int, term: int | str) -> None:
        size = _size(term)
        if 1 << 20 <= size < _BEYOND_FLOATS and size != self._previous:  # a repeated term is no new evidence
            self._previous = size
            for precision in self._precisions:
                if not precision.is_certain:
                    precision.look(n, size)

    def _likeliest(self) -> _Precision | None:
        likely = [precision for precision in self._precisions if precision.is_likely]
        return max(likely, key=lambda precision: precision.surprise, default=None)


def _size(term: int | str) -> int:
    if not isinstance(term, str):
        return abs(int(term))
    return abs(int(term)) if len(term) <= _FLOAT_DIGITS else _BEYOND_FLOATS


def _about_the_largest(terms: Sequence[int | str]) -> int:
    """Of many integers only a sample is tried, or this would slow a fast build."""
    try:
        return max(_size(max(cast("Sequence[str]", terms), key=len)), _size(terms[-1]))
    except TypeError:
        return max(map(_size, terms if len(terms) <= 256 else terms[::-_STRIDE]))
