"""`lint`."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from oeisgen.errors import OeisgenError
from oeisgen.registry import Registry
from oeisgen.support.notation import a_number_in_name
from oeisgen.support.text import printable

from .options import TextOrJson, index, require_format
from .terminal import terminal

if TYPE_CHECKING:
    from oeisgen.bfile.findings import Finding
    from oeisgen.bfile.lint import Report


def lint(
    files: Annotated[list[str], Argument(metavar="FILE...", help="The b-files.")],
    fix: Annotated[bool, Option("--fix", help="Rewrite each file in strict form.")] = False,
    offset: Annotated[str | None, Option(metavar="K", help="The first index; also numbers a bare list.")] = None,
    form: TextOrJson = "text",
) -> int:
    """Check the form of b-files, and repair it."""
    from oeisgen.bfile.collector import may_be_cut
    from oeisgen.bfile.lint import lint as lint_file

    require_format(form, "text", "json")
    first, definitions = index(offset), Registry().definitions
    reports, codes = [], set()
    for path in map(Path, files):
        known = definitions.get(a_number_in_name(path) or "")
        try:
            report = lint_file(path, offset=first, known_offset=known.offset if known else None, fix=fix)
        except OeisgenError as error:
            codes.add(terminal.error(error))
            continue
        codes.add(0 if report.passes else 1)
        if form == "json":
            reports.append(_as_object(report))
        else:
            for line in _lines(report):
                terminal.result(printable(line))
        if report.fixed:
            terminal.notice(f"{path}: fixed {', '.join(finding.code.value for finding in report.fixed)}.")
            if report.maybe_cut is not None:
                terminal.notice(f"{path}: warning: the last line had no line feed, so {may_be_cut(report.maybe_cut)}")
        del report  # before the next file is read
    if form == "json":
        import json

        terminal.result(json.dumps({"schema": 1, "files": reports}, indent=1))
    return next(code for code in (2, 1, 3, 0) if code in codes)


def _lines(report: "Report") -> Iterator[str]:
    stopped_at = report.reading.stopped_at
    stop = f", until reading stopped at line {stopped_at}" if stopped_at else ""
    for finding in report.findings:
        count = f" ({finding.count} times{stop})" if finding.count > 1 else ""
        yield f"{report.path}:{finding.line}: {finding.code.value} {finding.message}{count}"


def _as_object(report: "Report") -> dict[str, object]:
    def objects(findings: list["Finding"]) -> list[dict[str, object]]:
        return [vars(each) | {"code": each.code.value, "severity": each.code.severity} for each in findings]

    first, last = (None, None) if report.reading.refusal else report.reading.bounds
    return {
        "file": str(report.path),
        "first": first,
        "last": last,
        "stopped_at": report.reading.stopped_at,
        "findings": objects(report.findings),
        "fixed": objects(report.fixed),
    }
