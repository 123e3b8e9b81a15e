"""`verify`."""

from typing import Annotated

from typer import Argument, Option

from oeisgen.registry import Registry

from .options import All, Recompute, SourceName, Time, require_format, require_selection, seconds
from .terminal import terminal


def verify(
    names: Annotated[list[str] | None, Argument(metavar="A-NUMBER|FILE...", help="Sequences, or b-files.")] = None,
    everything: All = False,
    source: SourceName = "live",
    strict: Annotated[bool, Option("--strict", help="Fail on erratum and partial too.")] = False,
    form: Annotated[str, Option("--format", metavar="text|json|markdown", help="The form of the output.")] = "text",
    time: Time = None,
    recompute: Recompute = False,
) -> int:
    """Compare terms with what the OEIS publishes."""
    from oeisgen.errors import InputError
    from oeisgen.oeis import open_source
    from oeisgen.subject import Subject, find_subject
    from oeisgen.verdict import report
    from oeisgen.verdict.verify import Verifier

    require_format(form, "text", "json", "markdown")
    registry = Registry()
    subjects = list(dict.fromkeys(find_subject(name, registry) for name in require_selection(names, everything)))
    subjects = subjects or [Subject(definition.id, definition) for definition in registry.all()]
    opened = open_source(source, terminal)
    verifier = Verifier(opened, recompute=recompute, seconds=seconds(time), watcher=terminal)
    if preamble := opened.preamble([subject.id for subject in subjects]):
        terminal.notice(preamble)

    results, unusable = [], 0
    for done, subject in enumerate(subjects):
        terminal.progress("sequences", done, len(subjects))
        try:
            results.append(verifier.verify(subject))
        except InputError as error:
            unusable = terminal.error(error)
            continue
        finally:
            terminal.done(subject.id)
        if form == "text":
            terminal.result(report.text_line(results[-1]))
    terminal.done()
    if results:
        closing = {"text": report.summary, "json": report.as_json, "markdown": report.as_markdown}[form]
        terminal.result(closing(results))
    return unusable or report.exit_code(results, strict)
