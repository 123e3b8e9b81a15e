"""The trials of one `add`. They run one after another, within its time."""

from collections.abc import Mapping

from oeisgen.discovery import numbers
from oeisgen.discovery.completing import Completion, Range, complete
from oeisgen.discovery.following import finished, follow
from oeisgen.discovery.watching import Runner
from oeisgen.errors import OeisgenError
from oeisgen.generators import generator_for
from oeisgen.generators.interface import Generator, Request, Stop
from oeisgen.programs.assembly import Assembly
from oeisgen.programs.numbers import Number
from oeisgen.programs.route import route_for
from oeisgen.programs.shapes.attempt import Attempt, Ending
from oeisgen.programs.shapes.state import State
from oeisgen.programs.text import Handling, ProgramText
from oeisgen.registry import Definition
from oeisgen.support.deadline import Deadline
from oeisgen.support.digits import ADVISED_DIGITS, from_text
from oeisgen.support.watcher import Watcher

from .readings import Reading, Standing
from .trial import PAST_A_MISS, Outcome, Patience, enough_in_time

_MOST_OFFERED = 100_000
_TRIVIAL = 10  # a test is often true below this for no good reason, where the sequence has not begun


class Trials:
    def __init__(self, data: list[str], seconds: float, is_foreign: bool, watcher: Watcher) -> None:
        self.data, self._is_foreign, self.watcher = data, is_foreign, watcher
        self.seconds, self.deadline = seconds, Deadline(seconds)
        self._watched: dict[object, Completion | Ending] = {}

    def of(self, reading: Reading, seconds: float, is_meant: bool = True, waited_for: int = 0) -> Outcome:
        """A reading that `is_meant` gets all of these seconds, and any other a glance."""
        deadline = Deadline(seconds)
        found = self._completion(reading, Deadline(seconds if is_meant else seconds / 2))
        if found is not None and not isinstance(found, Completion):
            never = Attempt((_ for _ in ()), reading.definition.offset)
            never.ending = found
            return Outcome(reading, self.data, never)
        if found and reading.definition.shape == "test" and not reading.definition.start:
            return self._of_a_test(reading, found, deadline, is_meant)
        return self.run(reading, found, deadline.seconds_left, is_meant, waited_for)

    def run(
        self,
        reading: Reading,
        found: Completion | None,
        seconds: float,
        is_meant: bool = True,
        waited_for: int = 0,
        values: Mapping[Number, int] | None = None,
    ) -> Outcome:
        """DATA's terms, and then more as time allows: to see whether it goes on, and agrees with other readings."""
        table, generator = reading.definition, self._generator(reading, found, values)
        # One that only offers its terms has an end, which is worth finding.
        last = table.offset + (
            max(numbers.RANGE, len(self.data) + PAST_A_MISS) if reading.is_open_ended or table.bound else _MOST_OFFERED
        )
        request = Request(table.offset, last, 2 * max(ADVISED_DIGITS, *map(len, self.data), 0))
        run = finished(follow(generator, request, Patience(self.data, seconds, is_meant, waited_for).is_spent))
        assert run
        return Outcome(reading, self.data, run, generator, found)

    def assembly(self, source: ProgramText, table: Definition) -> Assembly:
        return Assembly(source, table, Handling(is_trial=True, is_foreign=self._is_foreign), State())

    def _generator(self, reading: Reading, found: Completion | None, values: Mapping[Number, int] | None) -> Generator:
        if not (reading.source and found):
            return generator_for(reading.definition)
        assembly = self.assembly(reading.source, found.of(reading.definition))
        return assembly.with_values(values) if values else assembly.whole()

    def _completion(self, reading: Reading, deadline: Deadline) -> Completion | Ending | None:
        """Readings that take over in the same way share one watch."""
        source, table = reading.source, reading.definition
        if not source:
            return None
        try:
            kind = "term" if table.shape in ("term", "row") or source.takes_a_bound(table) else table.shape
            if (key := (source, route_for(source, table), table.demo, kind)) not in self._watched:
                runner = Runner(source, table, self._is_foreign, self.watcher)
                self._watched[key] = Stop.TIME
                self._watched[key] = finished(complete(runner, self._range(table)), deadline) or Stop.TIME
        except OeisgenError as error:
            return error
        found = self._watched[key]
        if not isinstance(found, Completion):
            del self._watched[key]
        return found

    def _range(self, table: Definition) -> Range:
        if not self.data:
            return Range(table.offset - 1, table.offset - 1)
        places = enough_in_time(self.data) - 1, len(self.data) - 1
        if table.shape == "test":
            return Range(*(from_text(self.data[place]) for place in places))
        # A list's argument, or a table's row, says little of how long the call will take.
        return Range(table.offset + (places[0] if table.shape == "term" else -1), table.offset + places[1])

    def _of_a_test(self, reading: Reading, found: Completion, deadline: Deadline, is_meant: bool) -> Outcome:
        """Over the demo's candidates where a key can say them, and DATA agrees; else over all integers."""
        table, candidates = reading.definition, found.candidates
        if candidates and candidates.key:
            first = min([candidates.first, *map(from_text, self.data[:1])])
            chosen = reading._replace(definition=candidates.written_in(table, first))
            outcome = self.run(chosen, found, deadline.seconds_left, is_meant)
            if not outcome.differs:
                note = f"Its demo asks only about {candidates}, and so does oeisgen: the table has `{candidates.key}`."
                return outcome._replace(notes=(note,))
            reading = reading._replace(definition=table._replace(step=1))
        elif candidates:
            reading = reading._replace(standing=Standing.OTHER_CANDIDATES)
        return self._from_a_later_start(reading, found, deadline, is_meant)

    def _from_a_later_start(self, reading: Reading, found: Completion, deadline: Deadline, is_meant: bool) -> Outcome:
        """A test is moved to a later start while what is wrong with it lies below DATA."""
        first = from_text(self.data[0]) if self.data else _TRIVIAL
        later = [2, 3, *(10**k for k in range(1, min(len(self.data[0]) if self.data else 2, 18))), first]
        starts = sorted({start for start in [min(first, 1), *later] if start <= first and abs(start) < 1 << 62})
        outcomes: list[Outcome] = []
        passed_over: list[str] = []
        for start in starts or [1]:
            tried = reading._replace(definition=reading.definition._replace(start=() if start == 1 else (start,)))
            outcomes.append(outcome := self.run(tried, found, deadline.seconds_left, is_meant))
            early = [term for term in outcome.terms if self.data and from_text(term) < first]
            passed_over += early
            fails_early = outcome.error and len(outcome.terms) == len(early) and outcome.run.failure_kind != "missing"
            if not (fails_early or (early and from_text(early[-1]) < _TRIVIAL)):
                break
        best = max(outcomes, key=lambda each: (each.confirmed, bool(each.terms)))
        return best._replace(passed_over=tuple(dict.fromkeys(passed_over)))
