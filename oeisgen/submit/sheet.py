"""edit.txt: the facts, the fields to paste, and the steps on the site."""

import shlex
from collections.abc import Iterator
from pathlib import Path

from oeisgen.bfile.write import format_lines
from oeisgen.files import write_atomically
from oeisgen.notation import bfile_name
from oeisgen.text import printable
from oeisgen.verdict.judge import NAMES

from .fields import Fields, changed_fields
from .plan import Plan


def write_submission(plan: Plan, author: str, folder: Path) -> tuple[list[Path], list[str]]:
    """Write the b-file and the sheet. Give their paths, and the cautions that head the sheet."""
    fields = changed_fields(plan, author)
    cautions = list(_cautions(plan, fields))
    lines = [*cautions, *[""] * bool(cautions), *_body(plan, fields, author)]
    bfile, sheet = (folder / plan.subject.id / name for name in (bfile_name(plan.subject.id), "edit.txt"))
    write_atomically(bfile, [format_lines(plan.terms.first, plan.terms.values)])
    write_atomically(sheet, (f"{_safe(line)}\n".encode() for line in lines))
    return [bfile, sheet], cautions


def _safe(line: str) -> str:
    # A no-break space is part of many names, though Python does not count it as printable.
    return "\xa0".join(map(printable, line.split("\xa0")))


def dated_caution(plan: Plan) -> str:
    return f"The entry may have changed since {plan.entry.as_of}, the date of the copy that was compared."


def _cautions(plan: Plan, fields: Fields) -> Iterator[str]:
    if plan.unconfirmed:
        yield (
            "WARNING: these terms differ from the entry where no erratum is recorded. That may be your own bug. "
            "Check each difference independently before you submit."
        )
    if plan.entry.as_of:
        yield f"NOTE: {dated_caution(plan)}"
    if not fields.credit_understood:
        yield "CHECK: the old link's credit was not understood, and is kept as it stands. Look at the new link line."


def _body(plan: Plan, fields: Fields, author: str) -> Iterator[str]:
    a_number, name = plan.subject.id, bfile_name(plan.subject.id)
    yield f"{a_number}: {_headline(plan)}"
    yield f"{name} has n = {plan.terms.span}. Compared with source: {plan.result.source}."
    if fields.data and (count := fields.data.count(",") + 1) < len(plan.entry.data):
        yield f"DATA goes from {len(plan.entry.data)} terms to {count}, its customary length. The b-file has the rest."
    if plan.result.differences:
        yield from ("", "DIFFERENCES (where, kind, index, published value, computed value)")
        for against, kind, n, published, computed, _ in plan.result.differences:
            place = "-" if n is None else n
            yield f"  {NAMES[against]}, {kind}, n = {place}, published {published or '-'}, computed {computed or '-'}"
    pasted = {"LINK": fields.link, "DATA": fields.data, "OFFSET": fields.offset, "EXTENSIONS": fields.extension}
    for title, text in pasted.items():
        if text:
            yield from ("", title, text)
    yield from ("", "STEPS")
    steps = [
        f"Log in, open https://oeis.org/{a_number} and choose edit.",
        plan.uploads and f"Under Links, upload {name} as the b-file.",
        fields.link and "Paste the line under LINK in place of the b-file's link, first among the links.",
        plan.uploads and "If the upload has rewritten that line, paste it again: an upload drops credits.",
        fields.data and "Replace the Data field with the line under DATA.",
        fields.offset and "Replace the Offset field with the line under OFFSET.",
        fields.extension and "Add the line under EXTENSIONS to that field. The site turns the tildes into your name.",
        "Check everything yourself, as its author. Then save, and mark the draft ready for review.",
    ]
    yield from (f"{number}. {step}" for number, step in enumerate(filter(None, steps), 1))
    yield from ("", "TO REPRODUCE THE FILE", shlex.join(_command(plan, author)))


def _headline(plan: Plan) -> str:
    if not plan.published:
        what = "a first b-file"
    elif not plan.uploads:
        what = "the published b-file is right, and needs no upload"
    else:
        verb = "corrects" if plan.differences("bfile") else "extends"
        what = f"a b-file that {verb} the published one, n = {plan.published[0]}..{plan.published[1]}"
    return what + ("; the entry's terms or offset are corrected" if plan.differences("data") else "")


def _command(plan: Plan, author: str) -> list[str]:
    last = ["--n", str(plan.terms.last)]
    if plan.subject.file:
        source = [] if plan.result.source == "live" else ["--source", plan.result.source]
        return ["oeisgen", "submit", str(plan.subject.file), "--author", author, *last, *source]
    # The check on the file is not to replace a user's stored one, nor to shorten one of ours.
    definition = plan.subject.definition
    is_harmless = definition and definition.shipped and plan.terms.last >= definition.default_last
    elsewhere = [] if is_harmless else ["--out", "reproduced"]
    return ["oeisgen", "build", plan.subject.id, *last, *elsewhere]
