"""A limit on time."""

import math
import time
from collections.abc import Callable

clock: Callable[[], float] = time.monotonic
"""What every deadline reads. A test puts its own here, so that time passes when it says so."""

FOR_CHECKING = 5.0
"""Seconds that starting and checking a program may add to the time that the user has given."""


class Deadline:
    """So many seconds of work, or no limit. Up to `for_starting` more are allowed while a program is loading."""

    def __init__(self, seconds: float | None = None, for_starting: float = 0) -> None:
        self._seconds = math.inf if seconds is None else seconds
        self._at = clock() + self._seconds
        self._latest = self._at + for_starting

    def has_passed(self, starting: bool = False) -> bool:
        now = clock()
        if starting:
            self._at = min(now + self._seconds, self._latest)
        return now >= self._at

    @property
    def seconds_left(self) -> float:
        return max(self._at - clock(), 0)
