"""edit.txt: the facts, the fields to paste, and the steps on the site."""

import shlex
from collections.abc import Iterator
from pathlib import Path

from oeisgen.our_terms.origin import Origin
from oeisgen.support.files import write_atomically
from oeisgen.support.notation import bfile_name
from oeisgen.support.span import listing
from oeisgen.support.text import printable
from oeisgen.verdict.result import NAMES, Difference

from .cautions import cautions
from .comments import with_comments
from .earlier import SEAL, make_room, sealed
from .evidence import evidence
from .fields import Fields, changed_fields
from .plan import Plan

_LISTED = 10  # of a long run of differences


def paths_in(folder: Path, a_number: str) -> tuple[Path, Path]:
    """Where the b-file and the sheet go."""
    return folder / a_number / bfile_name(a_number), folder / a_number / "edit.txt"


def write_submission(plan: Plan, author: str, folder: Path) -> list[str]:
    """Write the b-file and the sheet, and give what the user is to see at once: mostly the head of the sheet."""
    fields = changed_fields(plan, author)
    head = list(cautions(plan, fields))
    lines = [*head, *[""] * bool(head), *_body(plan, fields, author)]
    bfile, sheet = paths_in(folder, plan.subject.id)
    set_aside = make_room(plan, bfile, sheet)
    content = b"".join(with_comments(plan.terms, plan.comments))
    write_atomically(bfile, [content])
    write_atomically(sheet, [sealed("".join(f"{_safe(line)}\n" for line in lines).encode(), content)])
    return [set_aside, *head] if set_aside else head


def _safe(line: str) -> str:
    # A no-break space is part of many names, though Python does not count it as printable.
    return "\xa0".join(map(printable, line.split("\xa0")))


def _body(plan: Plan, fields: Fields, author: str) -> Iterator[str]:
    a_number, name = plan.subject.id, bfile_name(plan.subject.id)
    yield f"{a_number}: {_headline(plan)}"
    yield f"{name} has n = {plan.terms.span}. Compared with source: {plan.result.source}."
    for origin in Origin:
        if spans := [span for span, each in plan.ours.origins() if each is origin]:
            yield f"The terms for {listing(spans)} were {origin.value}."
    if plan.entry and fields.data and plan.data_length != len(plan.entry.data):
        yield f"DATA goes from {len(plan.entry.data)} terms to {plan.data_length}."
    yield from ("", "EVIDENCE", *evidence(plan))
    if plan.result.differences:
        yield from ("", "DIFFERENCES (where, kind, index, published value, computed value)")
        yield from (f"  {line}" for line in _differences(plan.result.differences))
    for title, lines in (
        ("LINK", [fields.link]),
        ("DATA", [fields.data]),
        ("OFFSET", [fields.offset]),
        ("EXTENSIONS", fields.extensions),
        ("COMMENT", [f"{plan.bound}. - ~~~~"] if plan.bound else []),
    ):
        if any(lines):
            yield from ("", title, *lines)
    yield from ("", "STEPS")
    yield from (f"{number}. {step}" for number, step in enumerate(_steps(plan, fields), 1))
    yield from ("", SEAL, "", "TO REPRODUCE THE FILE", shlex.join(_command(plan, author)))


def _differences(differences: list[Difference]) -> Iterator[str]:
    alike: dict[str, list[Difference]] = {}
    for each in differences:
        alike.setdefault(f"{NAMES[each.against]}, {each.kind}", []).append(each)
    for what, faults in alike.items():
        listed = faults if len(faults) <= 2 * _LISTED else faults[:_LISTED]
        for _, _, n, published, computed, _ in listed:
            yield f"{what}, n = {'-' if n is None else n}, published {published or '-'}, computed {computed or '-'}"
        if rest := faults[len(listed) :]:
            yield f"{what}, {len(rest)} more from n = {rest[0].n} to n = {rest[-1].n}; verify --format json lists them"


def _steps(plan: Plan, fields: Fields) -> Iterator[str]:
    name = bfile_name(plan.subject.id)
    yield f"Log in, open https://oeis.org/{plan.subject.id} and choose edit."
    if plan.uploads:
        yield f"Under Links, upload {name} as the b-file. The site then writes a plain link line, without credits."
        yield (
            f"In that line, keep the address that the upload wrote, such as {name.replace('.', '_1.')}: the one under "
            "LINK leads to the new file only once the edit is approved. Replace the words around the address by "
            "those under LINK, and leave the line first among the links."
        )
    elif fields.link:
        yield "Replace the b-file's link with the line under LINK, first among the links."
    elif not plan.published:
        yield "No b-file is needed: DATA holds all of these terms."
    if fields.data:
        yield "Replace the Data field with the line under DATA."
    if fields.offset:
        yield "Replace the Offset field with the line under OFFSET."
    if fields.extensions:
        yield "Add what is under EXTENSIONS to that field. The site turns the tildes into your name."
    if plan.bound:
        yield "Add the line under COMMENT to the Comments field, unless the entry has as good a bound."
    if plan.is_complete and "full" not in plan.keywords:
        yield "Add the keyword full: these are all the terms of a finite sequence."
    if (plan.uploads or plan.is_complete) and "more" in plan.keywords:
        holder = "an entry with a b-file" if plan.uploads else "a complete sequence"
        yield f"Drop the keyword more: {holder} does not keep it."
    if not plan.entry:
        yield "Write the name, the keywords and the rest of the entry yourself."
    yield "Check everything yourself, as its author. Then save, and mark the draft ready for review."


def _headline(plan: Plan) -> str:
    if not plan.entry:
        return "the terms of a new sequence"
    parts = []
    if plan.published and plan.uploads:
        verb = "corrects" if any(each.kind != "range" for each in plan.differences("bfile")) else "extends"
        parts.append(f"a b-file that {verb} the published one, n = {plan.published}")
    elif plan.published:
        parts.append("the published b-file is right, and needs no upload")
    elif plan.uploads:
        parts.append("a first b-file")
    if plan.differences("data"):
        parts.append("the entry's terms or offset are corrected")
    if plan.extends_data:
        parts.append("more terms for DATA")
    if plan.bound:
        parts.append("a bound on the next term")
    return "; ".join(parts)


def _command(plan: Plan, author: str) -> list[str]:
    last = ["--n", str(plan.terms.last)]
    if plan.subject.file:
        source = [] if plan.result.source == "live" else ["--source", plan.result.source]
        return ["oeisgen", "submit", str(plan.subject.file), "--author", author, *last, *source]
    # The check on the file is not to replace a user's stored one, nor to shorten one of ours.
    generator = plan.generator
    is_harmless = generator and generator.is_cheap and plan.terms.last >= generator.definition.default_last
    elsewhere = [] if is_harmless else ["--out", "reproduced"]
    return ["oeisgen", "build", plan.subject.id, *last, *["--max-digits", "0"] * plan.has_long_terms, *elsewhere]
