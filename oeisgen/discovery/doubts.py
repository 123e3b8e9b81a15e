"""Signs that a function's terms, where oeisgen takes over, are not what its author has in mind."""

import math
import re
from collections.abc import Generator, Iterator
from itertools import product

from oeisgen.children.session import Called
from oeisgen.generators.interface import Failure, Waiting
from oeisgen.programs.route import Route
from oeisgen.programs.shapes.attempt import parting
from oeisgen.support.deadline import Deadline
from oeisgen.support.text import brief

from .watching import MOMENT, MOST_CALLS, WAIT, Arguments, Caller, Runner, Watch

_MOST_COMPARED = 2000


class Doubts:
    """`checked` is the first argument of the call for DATA's last term. Where there is DATA, that has the say."""

    def __init__(self, runner: Runner, route: Route, arity: int, watch: Watch, checked: int | None) -> None:
        assert watch.demo
        self._runner, self._route, self._arity, self._checked = runner, route, arity, checked
        self._demo, self._hints, self._earlier = watch.demo, watch.hints, watch.callers[:-1]
        self._place, self._name = self._place_of(route.demo), route.function
        self.set_up_writes = True

    def find(self) -> Generator[Waiting, None, list[str]]:
        demo, later = self._demo, self._hints.after(self._demo.step, self._demo.outer)
        doubts = [*(yield from self._of_its_values()), *self._of_what_it_prints()]
        if not _is_plain(demo, self._arity) and not any(map(self._hints.may_call, later)):
            doubts += yield from self._of_its_arguments()
        if not demo.calls and "initializer" in self._runner.source.masked():
            doubts.append(f"{self._place} calls {self._name} in a pool, whose initializer oeisgen's calls do not have")
        if self._runner.table.demo is None:
            doubts += [*self._of_earlier_lines(), *(yield from self._of_later_lines(later))]
            doubts += yield from self._of_later_checks(later)
        return doubts

    def _of_its_values(self) -> Generator[Waiting, None, list[str]]:
        """Our calls have to get what the demo's own got."""
        calls = self._demo.calls if _is_plain(self._demo, self._arity) else []
        calls = [call for call in calls if call.value and len(call.arguments) == self._arity]
        calls = [call for call in calls if None not in call.arguments]
        ours = yield from self._runner.values(self._route, [call.arguments for call in calls], Deadline(WAIT, math.inf))
        self.set_up_writes = ours.set_up_writes
        for place, (call, value) in enumerate(zip(calls, ours.values, strict=False)):
            if call.value == value.partition("\n")[0]:
                continue
            if any(each.arguments == call.arguments for each in calls[:place]):
                return [f"{self._place} gets several values for {self._written(call.arguments)}, and the first counts"]
            raise Failure(
                f"{self._runner.table.id}: {self._written(call.arguments)} gives another value by itself than in "
                f"{self._place}, which must be feeding it. `oeisgen add --force` may find what the program prints "
                "instead.",
                "fed",
            )
        is_cut = self._demo.is_cut or len(ours.values) < len(calls)
        if is_cut and self._hints.shares_a_variable(self._demo.step):
            return [
                f"{self._place} names a variable that {self._name} uses, and there was time for only "
                f"{len(ours.values)} of its calls. If it changes that variable later, the terms are not its own"
            ]
        return []

    def _of_what_it_prints(self) -> Iterator[str]:
        """A demo that prints most of what the function gives, and not all, does more to it than we would."""
        printed = set(re.findall("-?[0-9]+", self._demo.printed.decode("latin-1")))
        terms = [(call, term) for call in self._demo.calls if (term := self._term_of(call))][:_MOST_COMPARED]
        shown = [place for place, (_, term) in enumerate(terms) if term in printed]
        if 2 * len(shown) > len(terms) and self._demo.is_all_heard:
            for call, term in [each for each in terms[shown[0] : shown[-1]] if each[1] not in printed][:1]:
                written = self._written(call.arguments)
                yield f"{self._place} does not print the term {brief(term)}, which {written} gives"

    def _of_its_arguments(self) -> Generator[Waiting, None, list[str]]:
        further = {call.arguments[self._arity :] for call in self._demo.calls}
        if len(further) == 1 and None not in (same := further.pop()):
            call, _ = yield from self._first_parting(self._route, same)
            if call is None:
                return []
        return [f"{self._place} gives {self._name} further arguments, without which the terms may be others"]

    def _of_earlier_lines(self) -> Iterator[str]:
        values = {call.arguments: call.value for call in self._demo.calls}
        for caller in (each for each in self._earlier if each.printed and self._checked is None):
            for call in [call for call in caller.calls if values.get(call.arguments, call.value) != call.value][:1]:
                yield self._is_another(call.arguments, self._at(caller.step))

    def _of_later_lines(self, later: list[int]) -> Generator[Waiting, None, list[str]]:
        """The set-up may not be complete at the demo."""
        route, hints = self._route, self._hints
        last = max(filter(hints.may_call, later), key=later.index, default=-1)
        between = later[: later.index(last)] if last >= 0 else later
        if not any(hints.shares_a_variable(each) for each in between) or (last < 0 and self._checked is not None):
            return []
        way = self._at(last) if last >= 0 else "at the end; to have the later lines count, list the demo under `skip`"
        skipped = (*route.skipped, route.demo, *(each for each in between if hints.may_call(each)))
        call, is_tried = yield from self._first_parting(route._replace(demo=last, skipped=skipped))
        if not is_tried:
            return [f"the lines after the demo in {self._place} do not count, and were too slow to try"]
        # Where DATA has a say, a later demo that contradicts it is of another sequence.
        if call is None or (call and self._checked is not None and (call[0] or 0) <= self._checked):
            return []
        return [self._is_another(call, way)]

    def _of_later_checks(self, later: list[int]) -> Generator[Waiting, None, list[str]]:
        """They are run without the lines that call the function to print, which may never end."""
        steps, route = self._runner.source.steps, self._route
        calling = list(filter(self._hints.may_call, later))
        if not any(steps[each].is_check for each in calling):
            return []
        skipped = (*route.skipped, route.demo, *(each for each in calling if not steps[each].is_check))
        _, fault, _ = yield from self._runner.values(
            route._replace(demo=-1, skipped=skipped), [], Deadline(MOMENT, WAIT)
        )
        if fault and fault.kind in ("assert", "e_USER"):
            return [f"a check after the demo fails: {fault.message.rstrip('.')}"]
        return []

    def _first_parting(
        self, other: Route, further: Arguments = ()
    ) -> Generator[Waiting, None, tuple[Arguments | None, bool]]:
        """The first call that gets another value there, and whether there was time to get there."""
        calls = list(product(range(MOST_CALLS if self._arity == 1 else 40), repeat=self._arity))
        these = yield from self._runner.values(self._route, calls, Deadline(MOMENT, math.inf))
        calls = calls[: len(these.values)]
        those = yield from self._runner.values(other, [(*call, *further) for call in calls], Deadline(4 * MOMENT, WAIT))
        same = parting(these.values, those.values)
        return calls[same] if same < min(len(calls), len(those.values)) else None, bool(those.values or those.fault)

    def _term_of(self, call: Called) -> str | None:
        if self._runner.table.shape == "test":
            return str(call.arguments[0]) if call.arguments and call.value in ("[1]", "[True]") else None
        return str(call.value)[1:-1] if re.fullmatch(r"\[-?[0-9]+\]", str(call.value)) and self._arity else None

    def _is_another(self, arguments: Arguments, where: str) -> str:
        return f"{self._written(arguments)} at the demo in {self._place}, which counts, is not what it is {where}"

    def _at(self, step: int) -> str:
        return f"in {self._place_of(step)}; the key `demo` can name that"

    def _place_of(self, step: int) -> str:
        return f"{self._runner.table.program}:{self._runner.source.steps[step].line}"

    def _written(self, arguments: Arguments) -> str:
        return f"{self._name}({', '.join(map(str, arguments))})"


def _is_plain(caller: Caller, arity: int) -> bool:
    """Whether it calls the function as oeisgen will, with no further arguments."""
    return all(len(call.arguments) <= arity for call in caller.calls)
