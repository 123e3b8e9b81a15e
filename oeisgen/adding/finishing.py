"""From the reading that was chosen to its whole table: where to take over, what is left out, the bound, the end."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from oeisgen.bfile.doubts import doubts_about
from oeisgen.bfile.terms import Terms
from oeisgen.discovery import assumptions
from oeisgen.discovery.completing import Completion
from oeisgen.discovery.following import finished as result_of
from oeisgen.discovery.memory import Memory
from oeisgen.discovery.numbers import NumberTrial, Tried, as_written, has_numbers_to_try
from oeisgen.generators.interface import OwnRange, Stop
from oeisgen.oeis.entry import Entry
from oeisgen.programs.route import route_for
from oeisgen.programs.text import ProgramText
from oeisgen.registry import Definition
from oeisgen.verdict.claims import published_last

from .trial import Outcome
from .trials import Trials

_RAISED = "which `build` raises as far as needed"
_ENDLESS = 1 << 62
_FOR_THE_NUMBERS = 30.0  # seconds, or as many as the readings had


class Found(NamedTuple):
    definition: Definition
    outcome: Outcome
    notes: list[str]
    warnings: list[str]
    completion: Completion | None = None
    tried: Tried | None = None

    def moved_to(self, file: Path, program: str) -> "Found":
        def renamed(texts: Iterable[str]) -> list[str]:
            return [text.replace(str(self.definition.program), program) for text in texts]

        reading, found = self.outcome.reading, self.completion
        assert found
        reading = reading._replace(definition=reading.definition._replace(program=program))
        # What it writes was not seen, as another's program is kept from writing.
        found = found._replace(set_up_writes=None, left_out=tuple(renamed(found.left_out)))
        found = found._replace(doubts=tuple(renamed(found.doubts)))
        definition, outcome = (
            self.definition._replace(file=file, program=program),
            self.outcome._replace(reading=reading),
        )
        return Found(definition, outcome, renamed(self.notes), renamed(self.warnings), found, self.tried)

    def remember(self, table: Definition) -> None:
        """So that no later command repeats the trials. `table` is this one as it was written."""
        memory = Memory(table)
        memory.forget()
        for name, fact in (("run", self.completion), ("numbers", self.tried)):
            if fact:
                memory.keep(name, fact)


def finished(outcome: Outcome, trials: Trials, entry: Entry | None, has_end: bool) -> Found:
    found = Found(outcome.reading.definition, outcome, list(outcome.notes), list(outcome.warnings))
    if (source := outcome.reading.source) and outcome.found:
        found = _with_its_route(found, source, outcome.found)
        is_finite = has_end or bool(entry and "fini" in entry.keywords)
        found = _with_its_numbers(found, source, trials, is_finite)
    if bound := outcome.reading.definition.bound:
        found.notes.append(f"Its bound is {' and '.join(f'`{text}`' for text in bound)}, {_RAISED}.")
    offset, terms = found.definition.offset, found.outcome.terms
    found.warnings.extend(doubts_about(Terms.starting_at(offset, terms)))
    if entry and entry.is_full and (not entry.link or entry.link.range):
        end = published_last(entry) + offset - entry.data.first
        found = found._replace(definition=found.definition._replace(end=end))
        if offset + len(terms) - 1 > end:
            found.warnings.append(
                f"the keywords fini,full set `end` to {end}, but the program goes on with a({end + 1})"
            )
    return found


def _with_its_route(found: Found, source: ProgramText, run: Completion) -> Found:
    """A demo that is in doubt is not written down, so that each build warns of it, with or without the cache."""
    asked, outcome = found.definition, found.outcome
    table = asked._replace(demo=asked.demo if run.doubts else run.demo, skip=run.skip)
    if compared := min(len(outcome.terms), len(outcome.data)):
        table = table._replace(checked=table.offset + compared - 1)
    found.warnings.extend([*assumptions.of_the_text(source, table), *assumptions.of_the_run(run, table)])
    if table.function and run.demo:
        line = source.steps[route_for(source, run.of(table)).demo].line
        found.notes.append(
            f"oeisgen runs everything above line {line}, and then calls the function {table.function} itself."
        )
    return found._replace(definition=table, completion=run._replace(failing=()))


def _with_its_numbers(found: Found, source: ProgramText, trials: Trials, is_finite: bool) -> Found:
    assert found.completion
    table, own = found.completion.of(found.definition), found.outcome.run
    if not has_numbers_to_try(source, table):
        return found
    assembly = trials.assembly(source, table)
    if table.bound:
        own = result_of(as_written(assembly)) or own
    elif own.ending is Stop.TIME and found.outcome.is_whole and not found.outcome.reading.is_open_ended:
        # Its bound shows only at its end, so that is waited for.
        again = trials.run(found.outcome.reading, found.completion, trials.deadline.seconds_left, True, _ENDLESS)
        own = max(own, again.run, key=lambda run: (run.has_run_out, len(run.terms)))
        found = found._replace(outcome=found.outcome._replace(run=own))
        if own.ending is Stop.TIME:
            found.notes.append("It had not ended when time ran out, so no bound was sought; --bound names one.")
    tried = result_of(NumberTrial(assembly, own, max(trials.seconds, _FOR_THE_NUMBERS)).run(trials.watcher))
    assert tried
    found = found._replace(tried=tried)
    if tried.bound:
        is_plainly_one = isinstance(own.ending, Stop) or own.failure_kind == "bound"
        if is_plainly_one and not is_finite:
            found = _with_its_bound_raised(found, tried, trials)
        else:
            found.notes.append(
                f"No bound is raised unasked here; {assumptions.as_options(tried.bound)} would go further."
            )
    table, tried = found.definition, found.tried or tried
    raised = OwnRange("its bound", tried.last, tried.has_ended) if table.bound else None
    raised = raised or assumptions.past_its_demo(source, table, found.completion)
    cautions = assumptions.of_the_numbers(tried._replace(is_cut=False), table, _ENDLESS, raised)
    found.warnings.extend(each.text for each in cautions if each.level == "WARNING")
    return found


def _with_its_bound_raised(found: Found, tried: Tried, trials: Trials) -> Found:
    assert tried.bound
    outcome, table, words = found.outcome, found.definition._replace(bound=tried.bound.texts), tried.bound.words
    if not (outcome.is_whole or outcome.differs) and trials.data:  # the rest of DATA is within reach now
        reading = outcome.reading._replace(definition=outcome.reading.definition._replace(bound=table.bound))
        again = trials.run(reading, outcome.found, max(trials.deadline.seconds_left, 30 * outcome.run.seconds))
        if again.differs:
            n = table.offset + again.confirmed
            found.warnings.append(f"with {words} raised, a({n}) is not DATA's, so it is left as it is")
            return found
        if again.confirmed > outcome.confirmed:
            outcome, table = (
                again._replace(reading=outcome.reading),
                table._replace(checked=table.offset + again.confirmed - 1),
            )
    found.notes.append(f"Its bound is {words}, {_RAISED}.")
    return found._replace(definition=table, outcome=outcome, tried=tried._replace(bound=None))
