"""Results to stdout; notices, errors and progress to stderr."""

import os
import sys
import time
from contextlib import suppress
from typing import Any

from oeisgen.errors import IncompleteError, OeisgenError
from oeisgen.support.digits import to_text
from oeisgen.support.text import printable
from oeisgen.support.watcher import Watcher

_BAR_AFTER = 0.5  # seconds; quick work neither flashes a bar nor imports tqdm
_BAR = "{desc} {percentage:3.0f}%|{bar}| [{elapsed}, {remaining} left, {rate_fmt}]"
_ENDLESS_BAR = "{desc} [{elapsed}, {rate_fmt}]"
_SEARCH_BAR = "{desc} [{elapsed}{postfix}]"  # the terms so far say nothing of when the next will come
_MOST_COUNTED = 10**10  # past so many terms, the share that is done and the time left say nothing


def _short(n: int, most_digits: int = 7) -> str:
    """A number in at most 9 characters or so, so that the bar fits in 80 columns.

    >>> _short(9999999), _short(10**12), _short(2**70)
    ('9999999', '1e12', '1.18e21')
    """
    digits = to_text(n)
    return (
        digits
        if len(digits) <= most_digits or n < 0
        else f"{digits[0]}.{digits[1:3]}".rstrip("0").rstrip(".") + f"e{len(digits) - 1}"
    )


class Terminal(Watcher):
    def __init__(self) -> None:
        self._is_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._work: dict[str, tuple[float, int]] = {}  # when each label was first seen, and at which n
        self._bars: dict[str, Any] = {}

    def write(self, content: bytes) -> bool:
        """Write on stdout, and say whether anyone is still reading."""
        if self._bars and sys.stdout.isatty():
            self._clear()
        try:
            rest = memoryview(content)
            while rest:
                rest = rest[sys.stdout.buffer.write(rest) :]
            sys.stdout.buffer.flush()
        except OSError as error:
            # Else Python would try the same bytes again on its way out, and complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                return False
            raise IncompleteError(f"cannot write to stdout: {error.strerror}.") from error
        return True

    def result(self, text: str) -> None:
        self.write(f"{text}\n".encode(sys.stdout.encoding, "backslashreplace"))

    def notice(self, text: str) -> None:
        self._clear()
        with suppress(OSError):
            print(f"oeisgen: {printable(text)}", file=sys.stderr, flush=True)

    def quote(self, text: str) -> None:
        """Show someone else's lines on stderr, as text."""
        with suppress(OSError):
            print(*(f"  | {printable(line.expandtabs(4))}" for line in text.split("\n")), sep="\n", file=sys.stderr)

    def ask(self, question: str) -> str | None:
        """The user's answer; None if there is no terminal to ask at."""
        if not (sys.stdin and sys.stdin.isatty()):
            return None
        print(f"oeisgen: {printable(question)} ", end="", file=sys.stderr, flush=True)
        return sys.stdin.readline().strip()

    def error(self, error: OeisgenError) -> int:
        self.notice(f"error: {error}")
        return error.exit_code

    def progress(self, label: str, n: int, last: int | None) -> None:
        if not self._is_terminal:
            return
        began, first = self._work.setdefault(label, (time.monotonic(), n))
        counts_sequences = label == "sequences"
        place = f"{n} done" if counts_sequences else f"{label} n = {_short(n)}"
        place += "" if last is None else f" of {_short(last)}"
        if last is not None and last - first > _MOST_COUNTED:
            last = None
        if label in self._bars:
            bar = self._bars[label]
            bar.set_description_str(place, refresh=False)
            bar.update(n - first - bar.n)
        elif time.monotonic() - began > _BAR_AFTER:
            from tqdm import tqdm

            self._bars[label] = tqdm(
                desc=place,
                total=None if last is None else last - first,
                initial=n - first,
                bar_format=_ENDLESS_BAR if last is None else _BAR,
                unit=" sequences" if counts_sequences else " terms",
                unit_scale=True,
                leave=False,
                miniters=0,
                smoothing=0,
            )

    def searching(self, label: str, past: int, rate: float) -> None:
        if (bar := self._bars.get(label)) is not None:
            bar.bar_format = _SEARCH_BAR
            bar.set_postfix_str(f"tested to {_short(past, 13)}, {bar.format_sizeof(rate)}/s", refresh=False)

    def done(self, *labels: str) -> None:
        """Take down the bars of this work, or all of them."""
        for label in labels or list(self._work):
            self._work.pop(label, None)
            if label in self._bars:
                self._bars.pop(label).close()

    def _clear(self) -> None:
        for bar in self._bars.values():
            bar.clear()


terminal = Terminal()
