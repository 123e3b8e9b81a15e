"""A bound in the text of a program or a command, as a size to raise. Terms past the author's own are our doing."""

from collections.abc import Callable
from typing import NamedTuple

from oeisgen.children.session import Meter
from oeisgen.generators.interface import Events, Generator, Request, Stop
from oeisgen.support.watcher import Watcher

from .attempt import Attempt, Ending, Setting
from .growth import Growth


class Raisable(NamedTuple):
    own: int  # the bound as it is written
    at: Callable[[Setting], Generator]
    on_own_range: Callable[[int, bool, bool], None]
    """Told the last index that it gives as written, whether it ends there, and whether it is right no further."""
    changes: Callable[[int], str] | None = None  # in words, that doubling its limits changes a(n); None if it has none


class Bound(Growth):
    def __init__(self, plain: Generator, request: Request, meter: Meter, watcher: Watcher, raisable: Raisable) -> None:
        super().__init__(plain, request, meter, watcher)
        self._raisable = raisable
        self.first = raisable.own, 2 * raisable.own
        self.runs_end = self._definition.shape in ("list", "constant")
        self.has_limits = raisable.changes is not None

    def run(self, setting: Setting, request: Request) -> Events:
        # At a lower bound the last stored term may be another, with no state to blame.
        return self._raisable.at(setting).compute(request._replace(resumes=False))

    def note(self, low: Attempt, high: Attempt, n: int) -> None:
        if low.size == self._raisable.own and n > self._request.start:
            has_ended = low.has_run_out and low.end == n and (n <= self._request.last or low.ending is not Stop.END)
            self._raisable.on_own_range(n - 1, has_ended, has_ended or n < min(low.end, high.end))

    def after(self, low: Attempt, high: Attempt, n: int) -> list[int] | Ending:
        """A list that fails gives nothing to compare with, but the terms within the author's own bound still stand."""
        own = self._raisable.own
        if low.size == own == high.size:
            return Stop.RAN_OUT
        following = super().after(low, high, n)
        if following is Stop.RAN_OUT and self.runs_end and high.error and low.size == own and high.end == n < low.end:
            self.has_holes = False
            return [own, own]
        return following

    def at_a_limit(self, n: int, has_failed: bool) -> Ending | None:
        assert self._raisable.changes
        if has_failed:
            self.has_limits = False
            self._watcher.notice(
                f"warning: {self._definition.id}: with its limits doubled the program gives no a({n}), so whether "
                "they are large enough is not tried from there on."
            )
            return None
        self._watcher.notice(f"warning: {self._definition.id}: the terms stop here, as {self._raisable.changes(n)}.")
        return Stop.RAN_OUT

    def _failed(self, low: Attempt, high: Attempt) -> Ending | None:
        if not high.error or high.has_run_out:
            return None
        if low.error and (low.size == self._raisable.own or low.end == high.end > low.first):
            return high.error
        self._watcher.notice(f"with the bound raised to {high.size}, the program fails: {high.error}")
        return Stop.RAN_OUT
