"""`verify`."""

from typing import Annotated

from typer import Option

from oeisgen.registry import Registry

from .options import (
    All,
    Recompute,
    ReportFormat,
    SourceName,
    TimeToCheck,
    require_format,
    require_selection,
    seconds,
    sequence_argument,
)
from .terminal import terminal


def verify(
    names: Annotated[list[str] | None, sequence_argument("A-NUMBER|FILE...", "Sequences, or b-files.")] = None,
    everything: All = False,
    source: SourceName = "live",
    strict: Annotated[bool, Option("--strict", help="Fail on erratum and partial too.")] = False,
    form: ReportFormat = "text",
    time: TimeToCheck = None,
    recompute: Recompute = False,
) -> int:
    """Compare terms with what the OEIS publishes."""
    from oeisgen.checking.report import Report
    from oeisgen.checking.verify import verify as verify_one
    from oeisgen.errors import InputError
    from oeisgen.oeis import open_source
    from oeisgen.our_terms.supply import Supply
    from oeisgen.registry.subject import Subject, find_subject

    require_format(form, "text", "json", "markdown")
    registry, limit = Registry(), seconds(time)
    subjects = list(dict.fromkeys(find_subject(name, registry) for name in require_selection(names, everything)))
    subjects = subjects or [Subject(definition.id, definition) for definition in registry.all()]
    opened = open_source(source, terminal)
    if preamble := opened.preamble([subject.id for subject in subjects]):
        terminal.notice(preamble)

    unusable = 0
    with Report("verify", form, opened.name, terminal.result) as report:
        for done, subject in enumerate(subjects):
            terminal.progress("sequences", done, len(subjects))
            try:
                result = verify_one(Supply.of(subject, recompute, limit, terminal), opened)
            except InputError as error:
                unusable = terminal.error(error)
                continue
            finally:
                terminal.done(subject.id)
            report.add(result)
        terminal.done()
    return unusable or report.exit_code(strict)
