"""`audit`."""

from typing import Annotated

from typer import Option

from oeisgen.support.notation import parse_a_numbers

from .options import ReportFormat, SourceName, require_format, sequence_argument
from .terminal import terminal


def audit(
    names: Annotated[list[str], sequence_argument("A-NUMBER|RANGE...", "Entries, or ranges like A100000..A100999.")],
    source: SourceName = "live",
    strict: Annotated[bool, Option("--strict", help="Fail on partial too.")] = False,
    form: ReportFormat = "text",
) -> int:
    """Check entries against their own b-files. Nothing is computed."""
    from oeisgen.checking.audit import a_numbers_in, merged
    from oeisgen.checking.audit import audit as audit_one
    from oeisgen.checking.report import Report
    from oeisgen.oeis import open_source

    require_format(form, "text", "json", "markdown")
    opened = open_source(source, terminal)
    ranges = merged(list(map(parse_a_numbers, names)), opened)
    opened.expect_missing()
    if opened.on_network and (preamble := opened.preamble(list(a_numbers_in(ranges)))):
        terminal.notice(preamble)
    count = sum(map(len, ranges))
    with Report("audit", form, opened.name, terminal.result) as report:
        for done, a_number in enumerate(a_numbers_in(ranges)):
            terminal.progress("sequences", done, count)
            outcome = audit_one(a_number, opened)
            if isinstance(outcome, str):
                report.skip(a_number, outcome)
            else:
                report.add(outcome)
        terminal.done()
    return report.exit_code(strict)
