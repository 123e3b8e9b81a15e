"""One computation of a range of terms, within limits on their length and on time."""

import struct
import sys
import time
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, suppress
from itertools import islice

from oeisgen.blockwise import Blockwise
from oeisgen.digits import is_longer, to_text
from oeisgen.errors import IncompleteError
from oeisgen.registry import Definition
from oeisgen.watcher import SILENT, Watcher

from .functions import key_for, load, values
from .stop import Stop

Batch = Sequence[int | str]
"""Consecutive terms, each either decimal text or an integer short enough for `str`."""

NO_LAST = sys.maxsize

_MAX_BLOCK = 10_000  # terms: the sieves' set-up no longer shows, and a block still fits the processor's cache
_BLOCK_SECONDS = 0.02


class Run:
    """Iterating gives batches of terms, some empty. Afterwards `stop` says why it ended early, if it did.

    Only a sequence with a `term` function can start past its offset.
    """

    def __init__(
        self,
        definition: Definition,
        last: int,
        *,
        start: int | None = None,
        max_digits: int = 0,
        deadline: float | None = None,
        jobs: int = 1,
        watcher: Watcher = SILENT,
    ) -> None:
        self.definition = definition
        self.next = definition.offset if start is None else start
        assert definition.term or self.next == definition.offset
        self.stop: Stop | None = None
        self._asked = last
        self._last = last if definition.end is None else min(last, definition.end)
        self._max_digits = max_digits
        self._deadline = deadline
        self._jobs = jobs
        self._watcher = watcher

    def __iter__(self) -> Generator[Batch, None, None]:
        if self.next <= self._last:
            with closing(self._source()) as source:
                for item in source:
                    if isinstance(item, Stop):
                        self.stop = item
                        break
                    batch = self._within_digits(item)
                    self.next += len(batch)
                    yield batch
                    if self.stop or self.next > self._last:
                        break
                    self._watcher.progress(
                        self.definition.id, self.next - 1, None if self._last == NO_LAST else self._last
                    )
                    if self._deadline is not None and time.monotonic() >= self._deadline:
                        self.stop = Stop.TIME
                        break
        if self.stop is None and self.next <= self._asked:
            self.stop = Stop.END
        if self.stop is Stop.END and self.next == self.definition.offset:
            raise IncompleteError(f"{self.definition.id}: the generator ended without giving a term.")

    def texts(self) -> list[str]:
        """All the terms, as text."""
        return [str(term) for batch in self for term in batch]

    def why_stopped(self) -> str:
        """The reason for an early stop, as a clause."""
        if self.stop is Stop.DIGITS:
            return f"a({self.next}) has more than {self._max_digits} digits"
        if self.stop is Stop.TIME:
            return "the time is up"
        return f"the sequence ends at n = {self.next - 1}"

    def _source(self) -> Generator[list[int] | list[str] | Stop, None, None]:
        if self.definition.shipped:
            return _blocks(self.definition, self.next, self._last)
        if self.definition.command:
            from .command import command_batches

            return command_batches(self.definition, self._last)
        from .workers import worker_batches

        return worker_batches(self.definition, self.next, self._last, self._max_digits, self._jobs)

    def _within_digits(self, terms: Sequence[int] | Sequence[str]) -> Batch:
        if not is_longer(1 << 63, self._max_digits):
            with suppress(struct.error):
                struct.pack(f"{len(terms)}q", *terms)  # by far the quickest test that all fit in 64 bits
                return terms
        kept = []
        for term in terms:
            if is_longer(term, self._max_digits):
                self.stop = Stop.DIGITS
                break
            kept.append(term if isinstance(term, str) else to_text(term))
        return kept


def deadline_after(seconds: float | None) -> float | None:
    return None if seconds is None else time.monotonic() + seconds


def _blocks(definition: Definition, start: int, last: int) -> Generator[list[int] | Stop, None, None]:
    """A shipped sequence in blocks that grow while they are quick, so that huge terms come a few at a time."""
    key = key_for(definition, start)
    function = load(definition, key)
    stream: Iterator[int] = values(definition, key, function, start)
    size = 16
    while start <= last:
        began = time.monotonic()
        # Every sieve holds from n = 1 on. Below that the plain function answers, or refuses.
        wanted = min(size, (last if start > 0 else min(last, 0)) - start + 1)
        if isinstance(function, Blockwise) and start > 0:
            block = function.block(start, start + wanted)
        else:
            block = list(islice(stream, wanted))
        yield block
        if len(block) < wanted:
            yield Stop.END
        start += wanted
        quick = time.monotonic() - began < _BLOCK_SECONDS
        size = min(2 * size, _MAX_BLOCK) if quick else max(size // 2, 16)
