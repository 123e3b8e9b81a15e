"""Results as text, JSON and Markdown."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import get_args

from oeisgen.subject import stored_path
from oeisgen.text import brief, markdown, printable

from .judge import NAMES
from .result import Difference, Result, Status

_SHOWN = 10  # differences for each result; JSON has them all
_ORDER = list(NAMES)


def describe(difference: Difference, result: Result) -> str:
    """One difference in words."""
    against, kind, n, published, computed, recorded = difference
    name = NAMES[against]
    if against == "local":
        name = result.file or str(stored_path(result.id))
    ours = "the file has" if result.file and against != "local" else "we compute"
    theirs, mine = brief(published or ""), brief(computed or "")
    words = {
        "wrong-term": f"a({n}) is {theirs}, but {ours} {mine}",
        "missing-term": f"a({n}) = {mine} is missing",
        "extra-term": f"an extra term {theirs} stands at n = {n}",
        "offset": f"the offset is {theirs}, but {ours} offset {mine}",
        "index-gap": f"index {n} is skipped; the next is {theirs}",
        "range": f"it claims n = {published}, but the b-file has n = {computed}",
        "format": f"cannot read {published}",
    }[kind]
    return f"{name}: {words}{' (recorded erratum)' if recorded else ''}"


def _compared(result: Result) -> str:
    parts = [
        f"{'generator' if result.file and against == 'local' else NAMES[against]} {first}..{last}"
        + (" (by digest)" if against == "bfile" and result.digest_confirmed else "")
        for against, first, last in sorted(result.compared, key=lambda each: _ORDER.index(each.against))
    ]
    return ", ".join(parts) or "nothing"


def _details(result: Result) -> Iterator[str]:
    new_first = sorted(result.differences, key=lambda each: each.recorded)
    yield from (describe(difference, result) for difference in new_first[:_SHOWN])
    if len(new_first) > _SHOWN:
        yield f"and {len(new_first) - _SHOWN} more differences, which --format json lists"
    yield from result.unchecked
    yield from result.notes


def text_line(result: Result) -> str:
    subject = f"{result.file}: " if result.file else ""
    return printable(
        f"{result.id} {result.status:9} {subject}" + "; ".join([f"compared {_compared(result)}", *_details(result)])
    )


def summary(results: list[Result]) -> str:
    counts = Counter(result.status for result in results)
    tally = ", ".join(f"{counts[status]} {status}" for status in get_args(Status) if counts[status])
    source = results[0].source
    dates = sorted({result.as_of for result in results if result.as_of})
    dated = f" of {dates[0]}" + (f" to {dates[-1]}" if len(dates) > 1 else "") if dates else ""
    against = {
        "live": "the live OEIS",
        "offline": f"a dated offline record{dated}, not the live OEIS",
        "export": f"the OEIS export{dated}",
    }.get(source, f"the OEIS export{dated} in {source}")
    return printable(f"{tally}. Source: {against}.")


def as_json(results: list[Result]) -> str:
    objects = [
        {
            "id": result.id,
            "status": result.status,
            "source": result.source,
            "as_of": result.as_of,
            "file": result.file,
            "compared": [each._asdict() for each in result.compared],
            "differences": [each._asdict() for each in result.differences],
            "unchecked": result.unchecked,
            "notes": result.notes,
        }
        for result in results
    ]
    return json.dumps({"schema": 1, "results": objects}, indent=1)


def as_markdown(results: list[Result]) -> str:
    lines = ["## oeisgen verify", "", markdown(summary(results)), ""]
    lines += ["| Sequence | Status | Compared | Details |", "|---|---|---|---|"]
    severity = ["mismatch", "unchecked", "partial", "erratum", "ok"]
    for result in sorted(results, key=lambda each: severity.index(each.status)):
        subject = f"[{result.id}](https://oeis.org/{result.id}) {markdown(result.file or '')}".strip()
        lines.append(f"| {subject} | {result.status} | {_compared(result)} | {markdown('; '.join(_details(result)))} |")
    return "\n".join(lines)


def exit_code(results: list[Result], strict: bool) -> int:
    statuses = {result.status for result in results}
    if "mismatch" in statuses or (strict and statuses & {"erratum", "partial"}):
        return 1
    return 3 if "unchecked" in statuses else 0
