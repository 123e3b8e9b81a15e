"""From the reading that was chosen to its whole table: where to take over, what is left out, the bound, the end."""

from pathlib import Path
from typing import NamedTuple

from oeisgen.bfile.doubts import doubts_about
from oeisgen.bfile.terms import Terms
from oeisgen.generators.program import Program
from oeisgen.oeis.entry import Entry
from oeisgen.registry import Definition
from oeisgen.verdict.claims import published_last

from .bounds import Experiment
from .trial import Outcome
from .trials import LOOK_FURTHER, Trials


class Found(NamedTuple):
    definition: Definition
    outcome: Outcome
    notes: list[str]
    warnings: list[str]

    def moved_to(self, file: Path, program: str) -> "Found":
        def renamed(texts: list[str]) -> list[str]:
            return [text.replace(str(self.definition.program), program) for text in texts]

        reading = self.outcome.reading
        outcome = self.outcome._replace(
            reading=reading._replace(definition=reading.definition._replace(program=program))
        )
        definition = self.definition._replace(file=file, program=program)
        return Found(definition, outcome, renamed(self.notes), renamed(self.warnings))


def finished(outcome: Outcome, trials: Trials, entry: Entry | None, has_end: bool) -> Found:
    found = Found(outcome.reading.definition, outcome, [], outcome.generator.cautions())
    if isinstance(program := outcome.generator, Program) and program.look:
        found = _with_its_look(found, program)
        if program.open_numbers() and outcome.terms:
            is_finite = has_end or bool(entry and "fini" in entry.keywords)
            found = _with_its_bound(found, program, trials, is_finite)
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


def _with_its_look(found: Found, program: Program) -> Found:
    assert program.look
    definition = program.look.recorded_in(found.definition, program.source)
    found.warnings.extend(
        [*(f"{each}; the key `skip` records that" for each in program.look.left_out), *program.look.doubts]
    )
    for place in program.look.route.skipped[: len(found.definition.skip or ())]:
        line = program.source.steps[place].line
        found.warnings.append(
            f"the demo in line {line} does not show DATA, and is left out; the key `skip` records that"
        )
    if definition.function and program.look.route.demo >= 0:
        line = program.source.steps[program.look.route.demo].line
        found.notes.append(f"It runs as written up to its demo in line {line}, where oeisgen takes over.")
    return found._replace(definition=definition)


def _with_its_bound(found: Found, program: Program, trials: Trials, is_finite: bool) -> Found:
    outcome, definition = found.outcome, found.definition
    # It has not yet been run past its first terms, or only with its bound raised.
    if not (outcome.is_whole or outcome.has_run_out or outcome.is_undecided) or outcome.is_carried_on:
        (outcome,) = trials.past_data([outcome._replace(terms=[]) if outcome.is_carried_on else outcome])
    if compared := min(len(outcome.terms), len(trials.data)):
        definition = definition._replace(checked=definition.offset + compared - 1)
    checked = definition.last_checked(outcome.terms)
    bound, cut_offs = Experiment(program, outcome, checked, trials.deadline.seconds_left).run()
    found.warnings.extend(each.in_words() for each in cut_offs)
    found = found._replace(definition=definition)
    if not bound:
        return found
    if is_finite or definition.bound or not (outcome.stop or outcome.failure_kind == "bound"):
        found.notes.append(f"No bound is raised unasked here; {bound.as_options()} would go further.")
        return found
    raised = definition._replace(bound=bound.texts)
    if not (outcome.is_whole or outcome.differs) and trials.data:  # the rest of DATA is within reach now
        reading = outcome.reading._replace(definition=raised)
        (again,) = trials.run([reading], len(trials.data), LOOK_FURTHER + 30 * outcome.all_seconds)
        if again.differs:
            n = definition.offset + again.confirmed
            found.warnings.append(f"with {bound} raised, a({n}) is not DATA's, so it is left as it is")
            return found
        if again.confirmed > outcome.confirmed:
            found = found._replace(outcome=again._replace(reading=outcome.reading))
            raised = raised._replace(checked=definition.offset + again.confirmed - 1)
    found.notes.append(f"Its bound is {bound}, which `build` raises as far as needed.")
    return found._replace(definition=raised)
