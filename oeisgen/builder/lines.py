"""The lines of a b-file as they are computed, with whatever the user should be told about them."""

from collections.abc import Generator as Iterating
from collections.abc import Sequence

from oeisgen.bfile import UPLOAD_BYTES
from oeisgen.bfile.write import format_lines
from oeisgen.errors import IncompleteError, InputError
from oeisgen.generators import generator_for
from oeisgen.generators.interface import Generator, Request, Stop
from oeisgen.our_terms.run import Run
from oeisgen.registry import Definition
from oeisgen.support.deadline import FOR_CHECKING, Deadline
from oeisgen.support.digits import ADVISED_DIGITS
from oeisgen.support.watcher import Watcher

from .options import Options


def deadline_for(options: Options) -> Deadline:
    return Deadline(options.seconds, FOR_CHECKING)


def stream(definition: Definition, options: Options, watcher: Watcher) -> Iterating[bytes, None, None]:
    """All the lines, for a build that keeps no file."""
    generator = generator_for(definition, watcher)
    max_digits = ADVISED_DIGITS if options.max_digits is None else options.max_digits
    request = Request(definition.offset, options.last_for(definition), max_digits, options.jobs, in_place=True)
    run = Run(generator, request, deadline_for(options), watcher)
    yield from lines_of(run, generator, watcher)
    explain_stop(run, watcher)


def lines_of(
    run: Run, generator: Generator, watcher: Watcher, saved: Sequence[str] = (), size: int = 0
) -> Iterating[bytes, None, None]:
    """The lines of each batch. `saved` are the terms before the run's, and `size` is the bytes of their lines."""
    a_number, watch = run.definition.id, None
    for caution in generator.cautions():
        watcher.notice(f"warning: {a_number}: {caution}.")
    if generator.needs_a_witness():
        watcher.notice(
            f"warning: {a_number}: {generator.interpreter()} runs this program, and gives a wrong term now and then. "
            "Before `submit` prepares new terms, wolframscript or a second program has to confirm them."
        )
    if not generator.is_cheap:
        from oeisgen.bfile.doubts import Watch

        watch = Watch()
        watch.feed(run.definition.offset, saved)
    batches, is_large = iter(run), False
    try:
        for batch in batches:
            lines = format_lines(run.next - len(batch), batch)
            yield lines
            size += len(lines)
            if size > UPLOAD_BYTES and not is_large:
                is_large = True
                watcher.notice(f"{a_number}: the file has passed {UPLOAD_BYTES // 10**6} MB; the OEIS may not take it.")
            if watch:
                watch.feed(run.next - len(batch), batch)
    except IncompleteError:
        _say_what_is_assumed(run, generator, watcher)
        raise
    else:
        _say_what_is_assumed(run, generator, watcher)
    finally:
        batches.close()
        if run.has_searched and run.place:
            from oeisgen.our_terms.searching import search_in_words

            watcher.notice(f"{a_number}: {search_in_words(generator, run.place.n, run.place.past)}.")
        for warning in watch.warnings if watch else []:
            watcher.notice(f"warning: {a_number}: {warning}")


def _say_what_is_assumed(run: Run, generator: Generator, watcher: Watcher) -> None:
    if generator.is_cheap or run.next == run.definition.offset:
        return
    for caution in generator.assumptions(run.next - 1, FOR_CHECKING if run.has_a_deadline else None):
        if caution.level == "WARNING" and not caution.is_told:
            watcher.notice(f"warning: {run.definition.id}: {caution.text}.")
    if run.stop in (Stop.RAN_OUT, None) and not run.is_complete and (advice := generator.advice()):
        watcher.notice(f"{run.definition.id}: {advice}.")


def explain_stop(run: Run, watcher: Watcher, spent_on_replay: bool = False) -> None:
    a_number = run.definition.id
    if run.next == run.definition.offset:
        error = InputError if run.stop is Stop.DIGITS else IncompleteError
        hint = "; --resume goes on" if run.place and run.stop is Stop.TIME else ""
        raise error(f"{a_number}: there is no term to write, as {run.why_stopped()}{hint}.")
    if run.stop in (Stop.END, Stop.RAN_OUT):
        watcher.notice(f"{a_number}: {run.why_stopped()}.")
    elif spent_on_replay:
        watcher.notice(
            f"{a_number}: no new term, as all the time went into replaying the saved ones, up to n = {run.next - 1}. "
            "This generator starts from the offset each time, so give it a longer --time."
        )
    elif run.stop:
        hint = "--max-digits 0 lifts the limit" if run.stop is Stop.DIGITS else "--resume goes on"
        watcher.notice(f"{a_number}: stopped after n = {run.next - 1}, as {run.why_stopped()}; {hint}.")
