"""One computation of a range of terms, within limits on their length and on time."""

import math
import struct
import sys
import time
from collections.abc import Callable, Sequence
from collections.abc import Generator as Iterating
from contextlib import closing, suppress

from oeisgen.errors import IncompleteError
from oeisgen.generators.interface import Ahead, Block, Generator, Place, Request, Stop, Waiting
from oeisgen.support.deadline import Deadline
from oeisgen.support.digits import is_longer, to_text
from oeisgen.support.watcher import SILENT, Watcher

Batch = Sequence[int | str]
"""Consecutive terms, each either decimal text or an integer short enough for `str`."""

NO_LAST = sys.maxsize


class Run:
    """Iterating gives batches of terms, some empty. Afterwards `stop` says why it ended early, if it did.

    `on_replay` is shown the terms that the generator goes through on its way to the start, and `on_ahead` those that
    finish before their turn.
    """

    def __init__(
        self,
        generator: Generator,
        request: Request,
        deadline: Deadline | None = None,
        watcher: Watcher = SILENT,
        on_replay: Callable[[int, list[str]], None] | None = None,
        on_ahead: Callable[[int, list[str]], None] | None = None,
    ) -> None:
        self.definition = definition = generator.definition
        self.next = request.start
        self.latest: int | str | None = request.previous  # the term before that one
        self.stop: Stop | None = None
        self.replayed_to: int | None = None  # while the generator is on its way to the start, its next index
        self.has_begun = False  # whether any term has come, new or not
        self.place = request.place if _is_at_start(request, definition.offset) else None  # a search's latest
        self._generator = generator
        self._asked = request.last
        self._request = request if definition.end is None else request._replace(last=min(request.last, definition.end))
        self._deadline = deadline or Deadline()
        self.has_a_deadline = self._deadline.seconds_left < math.inf
        self._watcher = watcher
        self._search_began: tuple[float, int] | None = None  # when, and at which number
        self._on_replay, self._on_ahead = on_replay, on_ahead

    def __iter__(self) -> Iterating[Batch, None, None]:
        last = self._request.last
        if self.next <= last:
            with closing(self._generator.compute(self._request)) as events:
                for event in events:
                    if isinstance(event, Stop):
                        self.stop = event
                        break
                    if isinstance(event, Ahead):
                        if self._on_ahead:
                            self._on_ahead(*event)
                        continue
                    if isinstance(event, Place):
                        self._move_to(event)
                        continue
                    batch = self._within_digits(self._new_in(event)) if isinstance(event, Block) else []
                    if batch:
                        self.next, self.latest = self.next + len(batch), batch[-1]
                    yield batch
                    if self.stop or self.next > last:
                        break
                    self._watcher.progress(self.definition.id, self._reached - 1, None if last == NO_LAST else last)
                    # Only between a generator's turns of work, so that no term that has come is left behind.
                    is_pause = isinstance(event, Waiting) or self._generator.is_cheap
                    if is_pause and self._deadline.has_passed(starting=event is Waiting.STARTING):
                        self.stop = Stop.TIME
                        break
        if self.stop is None and self.next <= self._asked:
            self.stop = Stop.END
        if self.stop in (Stop.END, Stop.RAN_OUT) and self._reached == self.definition.offset:
            raise IncompleteError(f"{self.definition.id}: the generator ended without giving a term.")

    @property
    def is_complete(self) -> bool:
        return self.next > self._request.last

    def texts(self) -> list[str]:
        """All the terms, as text."""
        return [str(term) for batch in self for term in batch]

    def why_stopped(self) -> str:
        """The reason for an early stop, as a clause."""
        if self.stop is Stop.DIGITS:
            return f"a({self._reached}) has more than {self._request.max_digits} digits"
        if self.stop is Stop.TIME:
            cause = self._generator.why_no_term()
            return f"the time is up, and {cause}" if cause else "the time is up"
        if self.stop is Stop.RAN_OUT:
            count, is_raised = self._reached - self.definition.offset, bool(self.definition.bound)
            advice = "" if is_raised else "; raise its bound, or have `oeisgen add --force` look for it"
            return f"the {'command' if self.definition.command else 'program'} gives only {count} terms{advice}"
        if self.definition.command and self.next <= self._request.last:
            way = "if a number in it says where, add it again with --force and --bound"
            return f"the command stopped after n = {self._reached - 1}; {way}"
        return f"the sequence ends at n = {self._reached - 1}"

    @property
    def has_searched(self) -> bool:
        """Whether it is a search that has tried some numbers for the next term, in vain."""
        return bool(self.place and self.place.n == self.next and self.place.past >= self.place.first)

    def _move_to(self, place: Place) -> None:
        now = time.monotonic()
        began, first = self._search_began = self._search_began or (now, place.past)
        if now > began:
            self._watcher.searching(self.definition.id, place.past, (place.past - first) / (now - began))
        # A test with state goes over the old ground again, which does not undo what was found there.
        known = self.place
        if place.n == self.next and not (known and known.n == place.n and known.past > place.past):
            self.place = place

    @property
    def _reached(self) -> int:
        return self.next if self.replayed_to is None else self.replayed_to

    def _new_in(self, block: Block) -> Sequence[int] | Sequence[str]:
        first, terms = block
        assert first <= self.next
        self.has_begun |= bool(terms)
        old = self.next - first
        self.replayed_to = first + len(terms) if len(terms) < old else None
        if old and self._on_replay:
            self._on_replay(first, [term if isinstance(term, str) else to_text(term) for term in terms[:old]])
        wanted = self._request.last - first + 1
        return terms[old:wanted] if old or wanted < len(terms) else terms

    def _within_digits(self, terms: Sequence[int] | Sequence[str]) -> Batch:
        most = self._request.max_digits
        if terms and isinstance(terms[0], str):
            if not most or max(map(len, terms)) <= most:  # type: ignore[arg-type]
                return terms
        elif not is_longer(1 << 63, most):
            with suppress(struct.error):
                struct.pack(f"{len(terms)}q", *terms)  # by far the quickest test that all fit in 64 bits
                return terms
        kept = []
        for term in terms:
            if is_longer(term, most):
                self.stop = Stop.DIGITS
                break
            kept.append(term if isinstance(term, str) else to_text(term))
        return kept


def _is_at_start(request: Request, offset: int) -> bool:
    """Whether the request's place is that of the search for its first term."""
    if request.place and request.previous is not None:
        return request.place.follows(request.start - 1, request.previous)
    return request.place is not None and request.place.n == request.start == offset
