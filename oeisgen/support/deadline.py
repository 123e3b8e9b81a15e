"""A limit on time."""

import math
import time


class Deadline:
    """So many seconds of work, or no limit. Up to `for_starting` more are allowed while a program is loading."""

    def __init__(self, seconds: float | None = None, for_starting: float = 0) -> None:
        self._seconds = math.inf if seconds is None else seconds
        self._at = time.monotonic() + self._seconds
        self._latest = self._at + for_starting

    def has_passed(self, starting: bool = False) -> bool:
        now = time.monotonic()
        if starting:
            self._at = min(now + self._seconds, self._latest)
        return now >= self._at

    @property
    def seconds_left(self) -> float:
        return max(self._at - time.monotonic(), 0)

    def end_now(self) -> None:
        self._at = self._latest = 0
