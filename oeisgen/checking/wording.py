"""One result as a line of text, a row of Markdown, or a JSON object."""

from collections.abc import Iterator

from oeisgen.registry.subject import stored_path
from oeisgen.support.span import listing
from oeisgen.support.text import brief, markdown, printable
from oeisgen.verdict.result import NAMES, Difference, Result

_SHOWN = 10  # differences for each result; JSON has them all


def describe(difference: Difference, result: Result) -> str:
    """One difference in words."""
    against, kind, n, published, computed, recorded = difference
    name = NAMES[against]
    if against == "local":
        name = result.file or str(stored_path(result.id))
    ours = "the file has" if result.file and against != "local" else "DATA has" if result.is_audit else "we compute"
    theirs, mine = brief(published or ""), brief(computed or "")
    words = {
        "wrong-term": f"a({n}) is {theirs}, but {ours} {mine}",
        "missing-term": f"a({n}) = {mine} is missing",
        "extra-term": f"an extra term {theirs} stands at n = {n}",
        "offset": f"the offset is {theirs}, but {ours} offset {mine}",
        "index-gap": f"index {n} is skipped; the next is {theirs}",
        "range": _range_words(difference),
        "format": f"a fault of form in {published}",
        "recurrence": f"a({n}) is {theirs}, but the entry's recurrence gives {mine}",
    }[kind]
    return f"{name}: {words}{' (recorded erratum)' if recorded else ''}"


def _range_words(difference: Difference) -> str:
    theirs, due = (f"n = {each}" if ".." in str(each) else each for each in (difference.published, difference.computed))
    if difference.against == "link":
        return f"it claims {theirs}, but the b-file has {due}"
    return f"it has {theirs}, and so ends before DATA, which has {due}"


def _compared(result: Result) -> str:
    parts = []
    for against, name in NAMES.items():
        spans = [
            str(first) if first == last and against == "local" else f"{first}..{last}"
            for kind, first, last in result.compared
            if kind == against
        ]
        if spans:
            by_digest = " (by digest)" if against == "bfile" and result.digest_confirmed else ""
            parts.append(f"{'generator' if result.file and against == 'local' else name} {', '.join(spans)}{by_digest}")
    return ", ".join(parts) or "nothing"


def _details(result: Result) -> Iterator[str]:
    new_first = sorted(result.differences, key=lambda each: each.recorded)
    yield from (describe(difference, result) for difference in new_first[:_SHOWN])
    if len(new_first) > _SHOWN:
        yield f"and {len(new_first) - _SHOWN} more differences, which --format json lists"
    yield from result.unchecked
    for witness in dict.fromkeys(each.by for each in result.independent):
        spans = (
            str(first) if first == last else f"{first}..{last}"
            for first, last, by in result.independent
            if by == witness
        )
        yield f"n = {', '.join(spans)} agree with {witness}"
    if result.trusted:
        yield f"{listing(result.trusted)} taken on trust, not recomputed"
    yield from result.notes


def text_line(result: Result) -> str:
    subject = f"{result.file}: " if result.file else ""
    return printable(
        f"{result.id} {result.status:9} {subject}" + "; ".join([f"compared {_compared(result)}", *_details(result)])
    )


def markdown_row(result: Result) -> str:
    subject = f"[{result.id}](https://oeis.org/{result.id}) {markdown(result.file or '')}".strip()
    return f"| {subject} | {result.status} | {_compared(result)} | {markdown('; '.join(_details(result)))} |"


def json_object(result: Result) -> dict[str, object]:
    return {
        "id": result.id,
        "status": result.status,
        "source": result.source,
        "as_of": result.as_of,
        "file": result.file,
        "compared": [each._asdict() for each in result.compared],
        "differences": [each._asdict() for each in result.differences],
        "trusted": [each._asdict() for each in result.trusted],
        "independent": [each._asdict() for each in result.independent],
        "unchecked": result.unchecked,
        "notes": result.notes,
    }
