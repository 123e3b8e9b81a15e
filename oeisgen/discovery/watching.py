"""A plain run of a program: which of its steps call the function, what they get, and what they print."""

import math
import re
import time
from collections.abc import Generator, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from oeisgen.children.process_group import process_group
from oeisgen.children.session import At, Called, Done, Language, Printed
from oeisgen.generators.interface import Fault, Request, Waiting
from oeisgen.programs.languages import interpreter_for
from oeisgen.programs.route import Route
from oeisgen.programs.shapes.one_run import replies_to
from oeisgen.programs.text import Handling, ProgramText
from oeisgen.registry import Definition
from oeisgen.support.deadline import Deadline
from oeisgen.support.watcher import Watcher

from .hints import Hints

MOMENT = 0.5
_FOR_A_DEMO = 2.0  # seconds, before a step that prints only numbers is taken for endless
_FOR_ANY_STEP = 10.0
_FOR_A_LATER_DEMO = 1.5
_MANY = 8
_MOST_PRINTED = 200_000  # bytes


@dataclass
class Site:
    """A step that calls the function, with what it prints, or a later step prints of the variables that it names."""

    step: int
    calls: list[Called] = field(default_factory=list)
    printed: bytearray = field(default_factory=bytearray)
    is_unfinished: bool = False  # it would have printed, had it been given the time

    @property
    def shows(self) -> bool:
        """Whether it prints what it gets, as a demo does and a self-check does not."""
        printed = set(re.findall(rb"[0-9]+", self.printed))
        if self.is_unfinished or not any(call.value not in ("", "[None]") for call in self.calls):
            return self.is_unfinished or bool(printed)
        seen = set(re.findall(rb"[0-9]+", "".join(f"{call.arguments}{call.value}" for call in self.calls).encode()))
        return len(printed & seen) >= min(len(self.calls), 2)

    @property
    def is_all_heard(self) -> bool:
        return len(self.printed) < _MOST_PRINTED

    def is_plain(self, arity: int) -> bool:
        """Whether it calls the function as oeisgen will, with no further arguments."""
        return all(len(call.arguments or ()) <= arity for call in self.calls)

    @property
    def is_a_full_demo(self) -> bool:
        return self.shows and max(len(self.calls), len(re.findall(rb"[0-9]+", self.printed))) >= _MANY


class Trouble(NamedTuple):
    step: int
    fault: Fault | None = None

    @property
    def why(self) -> str:
        return f"it fails ({self.fault.message.rstrip('.')})" if self.fault else "it goes on and on"


class Watched(NamedTuple):
    sites: list[Site]
    has_ended: bool
    trouble: Trouble | None
    wrote: bool


class Spectator:
    """Runs one program in a copy of its folder, under various plans."""

    def __init__(
        self, source: ProgramText, definition: Definition, route: Route, is_foreign: bool, watcher: Watcher
    ) -> None:
        self.source, self.definition, self.hints = source, definition, Hints(source, route)
        self._watcher, self._named = watcher, set[int]()
        self._handling = Handling(is_trial=True, is_foreign=is_foreign, is_watched=True)

    def watch(self, route: Route, waited_for: set[int]) -> Generator[Waiting, None, Watched]:
        """Until the demo is seen, the program ends, or a step is trouble. Those `waited_for` take their time."""
        end = route.demo if route.is_script else route.end
        sites: list[Site] = []
        step, printed, since = -1, bytearray(), time.monotonic()  # of the step under way
        read_at = since
        with process_group() as group:
            session = self._language(route._replace(is_script=True, end=end)).start(group, Request(0, 0))
            for reply in replies_to(session, "script"):
                if isinstance(reply, At):
                    step, printed, since = reply.step, bytearray(), time.monotonic()
                    if self._has_seen_all(route, sites, reply.step):
                        break
                elif isinstance(reply, Called):
                    if not sites or sites[-1].step != step:
                        sites.append(Site(step))
                        since = time.monotonic()
                    sites[-1].calls += [reply] if reply.arguments is not None else []
                elif isinstance(reply, Printed):
                    for heard in (
                        printed,
                        *(site.printed for site in sites[-1:] if self.hints.tells_of(step, site.step)),
                    ):
                        heard += reply.text[: max(_MOST_PRINTED - len(heard), 0)]
                elif isinstance(reply, Waiting):
                    # By the time of the last read, or a pause of our own would count against the program.
                    if read_at - since > self._patience(route, sites, step, printed, waited_for):
                        break
                    read_at = time.monotonic()
                    if time.monotonic() - since > _FOR_ANY_STEP and step >= 0:
                        self._say_once_that_it_waits(step)
                    yield Waiting.STARTING
            wrote = bool(session.copy and session.copy.has_changed)
        if isinstance(reply, Done | At):
            return Watched(sites, isinstance(reply, Done), None, wrote)
        is_calling = bool(sites) and sites[-1].step == step
        if is_calling and isinstance(reply, Fault) and not sites[-1].calls and self.hints.is_incomplete_at(step):
            sites.pop()
        elif is_calling and self.hints.would_show(step):
            sites[-1].is_unfinished = True
        if any(site.shows for site in sites) or (is_calling and not isinstance(reply, Fault)):
            return Watched(sites, False, None, wrote)
        return Watched(sites, False, Trouble(step, reply if isinstance(reply, Fault) else None), wrote)

    def values(
        self, route: Route, calls: Iterable[Iterable[int | None]], to_get_there: float = math.inf
    ) -> Generator[Waiting, None, list[str] | Fault]:
        """What as many of these calls give as a moment allows, each with what it prints. A script gives its words."""
        heard: list[str] = []
        printed, deadline, for_the_first = b"", Deadline(MOMENT, to_get_there), Deadline(_FOR_A_DEMO, to_get_there)
        with process_group() as group:
            session = self._language(route).start(group, Request(0, 0))
            request = ("script",) if route.is_script else ("report", [list(each) for each in calls])
            for reply in replies_to(session, *request):
                if isinstance(reply, At):
                    printed = b"" if reply.step == route.demo else printed
                elif isinstance(reply, Printed):
                    printed += reply.text
                elif isinstance(reply, Called) and reply.arguments is not None:
                    heard.append(f"{reply.value}\n{printed.decode(errors='replace')}")
                    printed = b""
                elif isinstance(reply, Fault) and not (heard or session.is_ready):
                    return reply
                elif isinstance(reply, Waiting):
                    is_early = route.is_script and session.step != route.demo and not printed
                    is_starting = reply is Waiting.STARTING or is_early
                    is_up = [each.has_passed(starting=is_starting) for each in (deadline, for_the_first)]
                    if all(is_up) or (heard and any(is_up)):
                        break
                    yield Waiting.STARTING
        return printed.decode(errors="replace").split()[:-1] if route.is_script else heard

    def set_up_writes(self, route: Route) -> Generator[Waiting, None, bool]:
        with process_group() as group:
            session = self._language(route).start(group, Request(0, 0))
            for reply in replies_to(session, "report", []):
                yield from [Waiting.STARTING] if isinstance(reply, Waiting) else []
            return bool(session.copy and session.copy.has_changed)

    def place_of(self, step: int) -> str:
        return f"{self.definition.program}:{self.source.steps[step].line}"

    def written(self, arguments: Iterable[int | None]) -> str:
        return f"{self.definition.function}({', '.join(map(str, arguments))})"

    def _say_once_that_it_waits(self, step: int) -> None:
        if step not in self._named:
            self._named.add(step)
            self._watcher.notice(f"{self.place_of(step)} is still running. If it is no set-up, list it under `skip`.")

    def _has_seen_all(self, route: Route, sites: list[Site], step: int) -> bool:
        if route.function and route.demo >= 0:
            return any(site.step == route.demo for site in sites)
        return any(site.shows for site in sites) and not self.hints.may_call_from(step)

    def _patience(self, route: Route, sites: list[Site], step: int, printed: bytearray, waited_for: set[int]) -> float:
        if step < 0:
            return math.inf
        if sites and sites[-1].step == step:
            # A self-check has to finish, or the rest of the set-up would never be seen.
            is_demo = printed or self.hints.would_show(step) or step + 1 == len(self.source.steps)
            if is_demo:
                return MOMENT
            return _FOR_ANY_STEP if self.hints.may_call_from(step + 1) else _FOR_A_DEMO
        if any(site.shows for site in sites) and route.demo < 0:
            return _FOR_A_LATER_DEMO if any(site.is_a_full_demo for site in sites) else _FOR_ANY_STEP
        if step in waited_for or self.hints.may_feed(step):
            return math.inf
        prints_terms = len(re.findall(rb"[0-9]+", printed[:999])) > 2 and not re.search(rb"[A-Za-z]{3}", printed[:999])
        if self.hints.shares_a_variable(step):
            return _FOR_ANY_STEP if prints_terms else math.inf  # words are a set-up's progress
        return _FOR_A_DEMO if prints_terms else _FOR_ANY_STEP

    def _language(self, route: Route) -> Language:
        return interpreter_for(self.source, self.definition, route, self._handling)
