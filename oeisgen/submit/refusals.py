"""The submissions that would harm an entry, or that rest on too little."""

import re

from oeisgen.checking.wording import describe
from oeisgen.errors import IncompleteError, RefusedError
from oeisgen.oeis.entry import Digest, Entry
from oeisgen.support.span import listing
from oeisgen.support.text import brief
from oeisgen.support.triangles import terms_in, whole_rows
from oeisgen.verdict.result import met_published_terms
from oeisgen.verdict.witnesses import both_terms, dissent, first_difference

from .cautions import MOVED_THE_OFFSET
from .evidence import unwitnessed
from .joining import published_terms
from .plan import Plan


def refuse_harm(plan: Plan, force: bool) -> None:
    a_number, entry, result = plan.subject.id, plan.entry, plan.result
    for difference in plan.differences("local"):
        way = ""
        if difference.n == plan.ours.maybe_cut:
            way = " That term may be cut short; build --resume recomputes it."
        elif not plan.subject.file:
            way = " If the generator is right, use --recompute, or replace the file with build --force."
        raise RefusedError(
            f"{describe(difference, result)}. The file contradicts the generator, which may be your own bug; "
            f"nothing is prepared from it.{way}"
        )
    _refuse_dissent(plan)
    if entry:
        _refuse_unjoined(plan, entry)
    if entry and met_published_terms(result):
        _refuse_losing_terms(plan, entry)
    if result.unchecked or (entry and not met_published_terms(result)):
        raise unchecked(a_number, "; ".join(result.unchecked))
    if not entry:
        if plan.subject.definition and plan.terms.first != plan.subject.definition.offset:
            raise RefusedError(f"{a_number}: ours has n = {plan.terms.span}, and lacks the first terms.")
        return
    if plan.terms.first != entry.data.first and not force:
        _refuse_undoing_an_editor(plan, entry)
    if entry.link and entry.link.text is None and plan.uploads:
        raise IncompleteError(
            f"{a_number} has a b-file, and the offline record does not hold its makers' credits, which a "
            "replacement must keep. Use --source live or export."
        )
    if result.digest_confirmed is False:
        raise unchecked(
            a_number, "this source has only the b-file's digest, which our lines do not give; use --source live"
        )


def refuse_unwitnessed(plan: Plan) -> None:
    generator = plan.generator
    if not (generator and generator.needs_a_witness() and (alone := unwitnessed(plan))):
        return
    a_number, before = plan.subject.id, alone[0].first - 1
    published = max(plan.last_of("data"), plan.last_of("bfile"))
    would_do = before > published or (before == published and plan.result.differences)
    raise RefusedError(
        f"{a_number}: the terms for {listing(alone)} are not published, and rest on {generator.definition.label} under "
        f"{generator.interpreter()} alone, which gives a wrong term now and then. Nothing is prepared. Install "
        f"wolframscript and add --recompute, or have a program in another language confirm them: oeisgen add "
        f"{a_number} FILE --second." + (f" With --n {before}, only confirmed terms are submitted." if would_do else "")
    )


def unchecked(a_number: str, why: str) -> IncompleteError:
    return IncompleteError(f"{a_number} could not be checked, so nothing is prepared: {why}.")


def _refuse_dissent(plan: Plan) -> None:
    for opinion in plan.opinions:
        if not opinion.excuse and (n := first_difference(plan.terms, opinion.terms)) is not None:
            raise RefusedError(
                f"{plan.subject.id}: {dissent(plan.subject, plan.ours, opinion, n)}. "
                f"{both_terms(plan.terms, opinion, n)}. "
                "Nothing is prepared until the wrong one is mended, or its table is taken out of sequences.toml."
            )


def _refuse_unjoined(plan: Plan, entry: Entry) -> None:
    """A file that starts after the offset, and is neither joined to the published terms nor those terms renumbered."""
    terms, published = plan.terms, published_terms(entry)
    is_renumbered = plan.result.shifts["data"] and plan.last_of("data") <= terms.last
    if not plan.subject.file or terms.first <= published.first or is_renumbered:
        return
    refused = f"{plan.subject.file} has n = {terms.span}, and cannot be joined to the published terms"
    end = max(plan.published.last, published.last) if plan.published else published.last
    if terms.first > end + 1 and (plan.published or not entry.link):
        raise RefusedError(f"{refused}: those end at n = {end}. A b-file has no gaps, so start at a({end + 1}).")
    if terms.first > published.last + 1 and isinstance(entry.bfile, Digest):
        raise unchecked(
            entry.id, "this source lacks the b-file's terms, to which the file is joined; use --source live"
        )
    if terms.first > published.last + 1:
        raise RefusedError(f"{refused}: their b-file is at fault, as oeisgen audit {entry.id} shows.")
    if (n := first_difference(published, terms)) is not None:
        ours, theirs = (brief(str(each.at(n))) for each in (terms, published))
        raise RefusedError(
            f"{refused}: its a({n}) is {ours}, and theirs is {theirs}. To correct the entry, give all the terms from "
            f"n = {published.first} on."
        )


def _refuse_undoing_an_editor(plan: Plan, entry: Entry) -> None:
    change = f"{entry.id}: ours starts at n = {plan.terms.first}, which would change the offset {entry.data.first}"
    way = "Mend your own offset, or add --force if you are sure."
    if entry.extensions is None:
        raise RefusedError(f"{change}. The offline record cannot tell whether an editor chose that. {way}")
    removed = rf"(?=.*(?:remov|delet|dropp))(?=.*(?:a\({plan.terms.first}\)|initial|leading|first term))"
    chosen = re.compile(rf"(?i){MOVED_THE_OFFSET}|^{removed}")
    if lines := [f'"{line}"' for line in entry.extensions if chosen.search(line)]:
        raise RefusedError(f"{change}, and the entry's Extensions say: {' and '.join(lines)}. {way}")


def _refuse_losing_terms(plan: Plan, entry: Entry) -> None:
    """No term that is published, in a b-file or in DATA, may be lost."""
    terms, data, definition = plan.terms, entry.data, plan.subject.definition
    ours = f"{entry.id}: ours has n = {terms.span}"
    if terms.first > data.first + plan.result.shifts["data"]:
        raise RefusedError(f"{ours}, and lacks the first terms of DATA. A b-file starts at n = {data.first}.")
    needed = max(plan.last_of("bfile"), plan.last_of("data"))
    if needed <= terms.last:
        return
    name, span = ("the published b-file", plan.published) if needed == plan.last_of("bfile") else ("DATA", data.span)
    if definition and definition.table:
        needed = terms.first + terms_in(whole_rows(needed - terms.first) + 1) - 1
    advice = f"It takes --n {needed} or more"
    if plan.limit:
        advice = f"No --n would do, as {plan.limit}"
    elif plan.subject.file:
        advice += f", and as many terms in {plan.subject.file}"
    elif definition and definition.end is not None and definition.end < needed:
        advice = f"No --n would do, as the sequence ends at n = {definition.end}"
    raise RefusedError(f"{ours}, and {name} is longer, with n = {span}. {advice}.")
