"""The pause between requests."""

import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from oeisgen.support.locks import lock


class Pace:
    """Keeps requests `delay` seconds apart, counted from the end of one to the start of the next.

    The time of the latest request is also the date of a stamp file, so that the pause holds for a shell loop,
    and for runs side by side, as long as they share a cache.
    """

    def __init__(self, delay: float, stamp: Path) -> None:
        self._delay = delay
        self._stamp = stamp
        self._not_before = 0.0

    def hold(self, seconds: float) -> None:
        """Make no request for this long."""
        self._not_before = max(self._not_before, time.monotonic() + seconds)

    @contextmanager
    def turn(self) -> Iterator[None]:
        time.sleep(max(self._not_before - time.monotonic(), 0))
        with ExitStack() as stack:
            if self._delay:
                with suppress(OSError):  # without a cache, the pause still holds within this run
                    self._wait_for_other_runs(stack)
            try:
                yield
            finally:
                self.hold(self._delay)

    def _wait_for_other_runs(self, stack: ExitStack) -> None:
        self._stamp.parent.mkdir(parents=True, exist_ok=True)
        file = stack.enter_context(self._stamp.open("ab", buffering=0))
        lock(file, wait=True)
        status = self._stamp.stat()
        if status.st_size:
            # The cap is for a clock that was set back; the extra hundredth is for the grain of a file's date.
            time.sleep(min(max(status.st_mtime + self._delay + 0.01 - time.time(), 0), self._delay))

        def mark() -> None:
            with suppress(OSError):
                file.truncate(0)
                file.write(b"\n")

        mark()  # now as well, in case we are killed during the request
        stack.callback(mark)
