"""Watching a plain run for its demo.

The last statement that calls the function is the demo, from its first call. An earlier one is the demo once it has
printed or written eight values, and until then it is waited for. The choice is made by counting, in `Watch`. The clock
only ends the wait for a line that seems to have nothing to do with the terms, and the following of the demo.
"""

import math
import re
from collections.abc import Generator, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from oeisgen.children.process_group import process_group
from oeisgen.children.session import At, Called, Done, Language, Printed, Reply
from oeisgen.generators.interface import Fault, Request, Waiting
from oeisgen.programs.languages import interpreter_for
from oeisgen.programs.route import Route
from oeisgen.programs.shapes.one_run import replies_to
from oeisgen.programs.text import Handling, ProgramText
from oeisgen.registry import Definition
from oeisgen.support.deadline import Deadline
from oeisgen.support.watcher import Watcher

from .hints import Hints

MANY = 8
MOMENT = 0.5  # seconds for which a demo is followed, past the calls that are always waited for
WAIT = 10.0  # seconds, for a line that need not be waited for
MOST_CALLS = 10_000
_MOST_PRINTED = 200_000  # bytes

Arguments = tuple[int | None, ...]


@dataclass
class Caller:
    """A statement that calls the function, with what it prints, or a later one prints of its variables."""

    step: int
    outer: int  # the statement at the top level that is running
    calls: list[Called] = field(default_factory=list)
    printed: bytearray = field(default_factory=bytearray)
    is_cut: bool = False  # time ran out before it had been followed to its end, or far enough

    @property
    def is_all_heard(self) -> bool:
        return len(self.printed) < _MOST_PRINTED


class Watch:
    """Is told each reply of the run, until `is_over`."""

    def __init__(self, source: ProgramText, route: Route, waited_up_to: int | None) -> None:
        self._steps, self._route, self._waited_up_to = source.steps, route, waited_up_to
        self.hints = Hints(source, route)
        self.step = self._outer = -1
        self.callers: list[Caller] = []
        self.demo: Caller | None = None
        self.fault: Fault | None = None  # of `step`, which is in the way
        self.is_over = False
        self._under_way: Called | None = None

    @property
    def is_waiting(self) -> bool:
        """Whether what is going on now has all the time it takes."""
        if self.demo:
            first = (self._under_way.arguments or (None,))[0] if self._under_way else None
            return first is not None and self._waited_up_to is not None and first <= self._waited_up_to
        return self.step < 0 or self._is_calling or self.hints.is_waited_for(self.step, self._outer)

    def hear(self, reply: Reply) -> None:
        if isinstance(reply, At):
            self.step = reply.step
            self._outer = self._outer if self._steps[reply.step].is_nested else reply.step
            self.is_over = bool(self.demo and not self.hints.tells_of(self.step, self.demo.step))
        elif isinstance(reply, Called):
            self._hear_call(reply)
        elif isinstance(reply, Printed) and self.callers and self.hints.tells_of(self.step, self.callers[-1].step):
            self._hear_printed(self.callers[-1], reply.text)
        elif isinstance(reply, Done):
            shown = [caller for caller in self.callers if not self._steps[caller.step].is_check]
            self.demo, self.is_over = self.demo or next(reversed(shown), None), True
        elif isinstance(reply, Fault):
            is_past_the_demo = self.demo and not (self._is_calling and self._steps[self.step].is_check)
            self.fault, self.is_over = None if is_past_the_demo else reply, True

    @property
    def _is_calling(self) -> bool:
        return bool(self.callers) and self.callers[-1].step == self.step

    def _hear_call(self, call: Called) -> None:
        if not self._is_calling:
            if self.demo:
                self.is_over = True
                return
            self.callers.append(caller := Caller(self.step, self._outer))
            self.demo = caller if self._is_the_demo_at_once() else None
        self._under_way = call if call.value is None else None
        if call.value is not None:
            self.callers[-1].calls.append(call)
            self.is_over = bool(self.demo) and len(self.callers[-1].calls) >= MOST_CALLS

    def _is_the_demo_at_once(self) -> bool:
        if self._route.demo >= 0:
            return self.step == self._route.demo
        hints, later = self.hints, self.hints.after(self.step, self._outer)
        is_a_self_check = self._steps[self.step].is_check and any(map(hints.shares_a_variable, later))
        return not (is_a_self_check or hints.is_incomplete_at(self.step) or any(map(hints.may_call, later)))

    def _hear_printed(self, caller: Caller, text: bytes) -> None:
        caller.printed += text[: max(_MOST_PRINTED - len(caller.printed), 0)]
        if not self.demo and self._route.demo < 0 and len(re.findall(rb"[0-9]+", caller.printed)) >= MANY:
            self.demo = caller


class Values(NamedTuple):
    values: list[str]  # of as many calls as there was time for
    fault: Fault | None  # on the way to the first
    set_up_writes: bool


class Runner:
    """Runs one program in a copy of its folder, along various routes."""

    def __init__(self, source: ProgramText, table: Definition, is_foreign: bool, watcher: Watcher) -> None:
        self.source, self.table, self._watcher = source, table, watcher
        self._handling = Handling(is_trial=True, is_foreign=is_foreign, is_watched=True)

    def watch(self, route: Route, waited_up_to: int | None) -> Generator[Waiting, None, tuple[Watch, bool]]:
        """Also says whether a file was written. A watch that is not over has outlasted the wait, at its `step`."""
        watch, deadline, nagging = Watch(self.source, route, waited_up_to), Deadline(), Deadline()
        script = route._replace(is_script=True, end=route.demo if route.is_script else route.end)
        with process_group() as group:
            session = self._language(script).start(group, Request(0, 0))
            for reply in replies_to(session, "script"):
                if not isinstance(reply, Waiting):
                    before = watch.step, watch.demo
                    watch.hear(reply)
                    if watch.is_over:
                        break
                    if watch.demo is not before[1] or not (watch.demo or watch.step == before[0]):
                        deadline, nagging = Deadline(MOMENT if watch.demo else WAIT, math.inf), Deadline(WAIT)
                elif deadline.has_passed(starting=watch.is_waiting) and (watch.demo or self.table.skip is None):
                    break
                else:
                    if not watch.demo and nagging.has_passed():
                        place, nagging = f"{self.table.program}:{self.source.steps[watch.step].line}", Deadline()
                        self._watcher.notice(f"{place} is still running. If it is no set-up, list it under `skip`.")
                    yield Waiting.STARTING
            if watch.demo and not watch.is_over:
                watch.demo.is_cut, watch.is_over = watch.step == watch.demo.step, True
            return watch, bool(session.copy and session.copy.has_changed)

    def values(self, route: Route, calls: Iterable[Arguments], deadline: Deadline) -> Generator[Waiting, None, Values]:
        """What these calls give, each with what it prints, where the route takes over."""
        heard: list[str] = []
        printed, fault, writes = b"", None, None
        with process_group() as group:
            session = self._language(route).start(group, Request(0, 0))
            for reply in replies_to(session, "report", [list(each) for each in calls]):
                if writes is None and session.is_ready:  # nothing has been asked yet
                    writes = bool(session.copy and session.copy.has_changed)
                if isinstance(reply, Printed):
                    printed += reply.text
                elif isinstance(reply, Called):
                    heard.append(f"{reply.value}\n{printed.decode(errors='replace')}")
                    printed = b""
                elif isinstance(reply, Fault) and not session.is_ready:
                    fault = reply
                elif isinstance(reply, Waiting):
                    if deadline.has_passed(starting=reply is Waiting.STARTING):
                        break
                    yield Waiting.STARTING
        return Values(heard, fault, writes is not False)

    def _language(self, route: Route) -> Language:
        language = interpreter_for(self.source, self.table, route, self._handling)
        language.reads_files = self.source.writes_files  # a demo may write its values
        return language
