"""The precision of real numbers: where it starts, and when raising it is of no more use."""

from oeisgen.generators.interface import Failure
from oeisgen.registry import Definition

from .attempt import Attempt, Ending

_FIRST_DIGITS = 60
_MOST_DIGITS = 600_000


class Precision:
    """One run has `digits`, and the other twice as many."""

    def __init__(self, definition: Definition, start: int) -> None:
        self._a_number = definition.id
        # A run from the offset meets the need for more digits on its way. One that starts midway has to guess it.
        self.digits = _FIRST_DIGITS + min(2 * (start - definition.offset), 10_000)
        self._disputed: int | None = None

    def rise(self, low: Attempt, high: Attempt, n: int) -> Ending | None:
        """The two have parted at n for want of digits. Give the end, if more would not help."""
        if not any(run.end <= n and run.failure_kind == "precision" for run in (low, high)):
            if high.ending and low.end == high.end == n and not high.size:
                return high.ending
            # To go on raising the precision for one term would be fishing for two runs that agree by chance.
            if self._disputed is not None and n <= self._disputed:
                return self._unsettled(n)
            self._disputed = n
        self.digits *= 2
        return None if self.digits < _MOST_DIGITS else self._unsettled(n)

    def _unsettled(self, n: int) -> Failure:
        return Failure(
            f"{self._a_number} at n = {n}: the term changes with the precision of real numbers. "
            "Compute it in integers, as with sqrtint or logint.",
            "precision",
        )
