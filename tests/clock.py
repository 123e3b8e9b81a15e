"""The time as every `Deadline` sees it, in a test's hands. It reaches this process only, so use it with `cli`."""

import os
import threading
import time
from pathlib import Path

from tests.helpers import is_running

HOUR = 3600

# The top of a program that may get stuck. It has no number that could be taken for a limit.
HANG = """
import os, signal
def hang(how=signal.pause):
    open(os.path.join(os.environ["HANGING"], str(os.getpid())), "w").close()
    while True:
        how()
"""


def hanging():
    """The processes that are in `hang()` now."""
    return [path.name for path in Path(os.environ["HANGING"]).iterdir() if is_running(path.name)]


class Clock:
    """Runs like a real clock until it is told otherwise.

    To end a run at a known point, give it `--time 1h`, which it never uses up, and skip that hour at the point.
    """

    def __init__(self):
        self.runs = []
        self._now, self._read_at, self._speed = 0.0, time.monotonic(), 1
        self._skips = []
        self._step_while_hanging = 0
        self._lock = threading.RLock()

    def __call__(self):
        with self._lock:
            real = time.monotonic()
            self._now, self._read_at = self._now + (real - self._read_at) * self._speed, real
            if self._skips and self._skips[0][0]():
                self._now += self._skips.pop(0)[1]
            if self._step_while_hanging and hanging():
                self._now += self._step_while_hanging
            return self._now

    def run_at(self, speed):
        """At 0 no deadline passes by itself, however slow the machine is. At 5 the machine seems five times slower."""
        self()
        self._speed = speed

    def pass_only_while_hanging(self):
        """Computing takes next to no time. While a program is in `hang()`, each look at the clock takes half a second.

        So a deadline of some seconds passes only after what the program sent before has been read.
        """
        self.run_at(1 / 100)  # not 0, so that a test that fails still ends
        self._step_while_hanging = 0.5

    def skip(self, seconds=2 * HOUR, when=lambda: True):
        """Let the time pass at once, when the condition first holds. Several skips take their turns."""
        self._skips.append((when, seconds))

    def skip_after_term(self, n, seconds=2 * HOUR, when=lambda: True):
        """The same, once a run that begins from now on has received a(n)."""
        earlier = len(self.runs)
        self.skip(seconds, lambda: any(run.has_begun and run.next > n for run in self.runs[earlier:]) and when())
