"""The time as every `Deadline` sees it, in a test's hands. It reaches this process only, so use it with `cli`."""

import threading
import time

HOUR = 3600


class Clock:
    """Runs like a real clock until it is told otherwise.

    To end a run at a known point, give it `--time 1h`, which it never uses up, and skip that hour at the point.
    """

    def __init__(self):
        self.runs = []
        self._now, self._read_at, self._speed = 0.0, time.monotonic(), 1
        self._skips = []
        self._lock = threading.RLock()

    def __call__(self):
        with self._lock:
            real = time.monotonic()
            self._now, self._read_at = self._now + (real - self._read_at) * self._speed, real
            if self._skips and self._skips[0][0]():
                self._now += self._skips.pop(0)[1]
            return self._now

    def run_at(self, speed):
        """At 0 no deadline passes by itself, however slow the machine is. At 5 the machine seems five times slower."""
        self()
        self._speed = speed

    def skip(self, seconds=2 * HOUR, when=lambda: True):
        """Let the time pass at once, when the condition first holds. Several skips take their turns."""
        self._skips.append((when, seconds))

    def skip_after_term(self, n, seconds=2 * HOUR, when=lambda: True):
        """The same, once a run that begins from now on has received a(n)."""
        earlier = len(self.runs)
        self.skip(seconds, lambda: any(run.has_begun and run.next > n for run in self.runs[earlier:]) and when())
