"""The whole verdict: our terms against our own other copies, and against the entry; or an entry against itself."""

from oeisgen.bfile.doubts import doubts_about
from oeisgen.oeis.entry import Digest, Entry
from oeisgen.our_terms.origin import OurTerms, Recheck, TermList
from oeisgen.registry.subject import Subject
from oeisgen.support.span import listing

from .claims import published_last
from .result import Compared, Difference, Result, met_published_terms
from .with_entry import ONLY_A_DIGEST, compare_with_bfile, compare_with_entry
from .with_list import compare_with_file, compare_with_list, note_gaps, note_offset
from .witnesses import hear_recurrence, hear_recurrence_on_bfile


def verdict_on(subject: Subject, ours: OurTerms, entry: Entry | None, source: str) -> Result:
    file = str(subject.file) if subject.file else None
    result = Result(
        subject.id, source, file, entry.as_of if entry else None, trusted=ours.trusted, notes=list(ours.notes)
    )
    if ours.read_from:
        _compare_read_terms(result, subject, ours, entry)
    else:
        result.unchecked += filter(None, [ours.listed.failure])
        if ours.stored_beside:
            compare_with_file(result, "local", ours.stored_beside, ours.listed)
    if entry:
        recomputed = ours.recheck.run.terms if ours.recheck else None
        stands_for_ours = (
            recomputed and not ours.joined and recomputed.last >= ours.terms.last and not result.differences
        )
        errata = subject.definition.errata if subject.definition else ()
        compare_with_entry(result, entry, ours.listed, errata, recomputed if stands_for_ours else None)
        hear_recurrence(result, entry, ours)
    if entry and file:
        published = f"the published b-file has n = {result.bfile_range}" if result.bfile_range else ""
        result.notes.insert(0, f"the file has n = {ours.terms.span}; {published or f'DATA has n = {entry.data.span}'}")
        if not met_published_terms(result):
            result.unchecked.append("the file has no index in common with what is published")
    return result


def verdict_on_itself(entry: Entry, source: str) -> Result:
    """The b-file against DATA, the offset, the link and the recurrence."""
    result = Result(entry.id, source, as_of=entry.as_of, is_audit=True)
    if isinstance(entry.bfile, Digest):
        result.digest_confirmed = False
        result.notes.append(f"{ONLY_A_DIGEST}; --source live compares its terms")
    else:
        compare_with_bfile(result, entry, TermList(entry.data))
    if bfile := entry.bfile_terms:
        hear_recurrence_on_bfile(result, entry, bfile)
    doubted, name = (bfile, "the b-file") if bfile else (entry.data, "DATA")
    result.notes += [f"warning: {name}: {doubt.rstrip('.')}" for doubt in doubts_about(doubted)]
    if result.status == "ok":
        result.notes.append("the entry agrees with itself; nothing was computed")
    return result


def _compare_read_terms(result: Result, subject: Subject, ours: OurTerms, entry: Entry | None) -> None:
    terms = ours.terms
    note_gaps(result, "local", terms)
    if subject.definition and ours.recheck:
        offset = subject.definition.offset
        # Whether a file of later terms lacks its beginning is for the entry to say.
        is_later = ours.joined or (
            subject.file and terms.first > max(offset, entry.data.last if entry else offset + 1000)
        )
        if not is_later:
            note_offset(result, "local", terms, offset)
        if entry and any(span.first <= published_last(entry) for span in ours.maybe_copied):
            result.notes.append("published terms on trust may have been copied from the entry, so they check nothing")
        _compare_with_recheck(result, ours, ours.recheck, bool(is_later))
    if ours.generator_changed and ours.trusted:
        result.caution(
            "WARNING",
            f"the generator has changed since it made the stored terms, and those for {listing(ours.trusted)} "
            "were not recomputed; --recompute does that",
        )
    if ours.maybe_cut == terms.last:
        doubt = f"a({terms.last}) may be cut short, since the file has no line end after it"
        is_published = entry and terms.last <= published_last(entry)
        if ours.ends_unsure and ours.has_working_generator and not is_published:
            result.unchecked.append(f"{doubt}, and it was not recomputed in time; build --resume recomputes it")
        elif ours.ends_unsure or any(each.n == terms.last for each in result.differences):
            result.notes.append(doubt)


def _compare_with_recheck(result: Result, ours: OurTerms, recheck: Recheck, is_later: bool) -> None:
    terms, run = ours.own, recheck.run
    if is_later:
        run = run._replace(terms=run.terms.between(terms.first, terms.last))
    compare_with_list(result, "local", terms, run)
    if run.failure and run.why_no_more:  # all were to be recomputed
        result.unchecked.append(run.failure)
    elif run.failure and ours.trusted:
        result.notes.append(
            f"{'nothing more' if run.terms else 'nothing'} was recomputed, because of this: {run.failure}"
        )
    for n, computed in zip(recheck.picked.indices, recheck.picked.values, strict=True):
        result.compared.append(Compared("local", n, n))
        if terms.at(n) != computed:
            result.differences.append(Difference("local", "wrong-term", n, terms.at(n), computed))
    if ours.stored_beside:  # it speaks where the generator has not
        stored = ours.stored_beside.terms
        shared = (n for span in ours.trusted for n in stored.between(*span).indices)
        differing = [n for n in shared if terms.at(n) not in (None, stored.at(n)) and n != ours.stored_beside.maybe_cut]
        result.differences += [Difference("local", "wrong-term", n, terms.at(n), stored.at(n)) for n in differing]
        if differing:
            result.notes.append(f"our value for a({differing[0]}) is the stored b-file's, and was not recomputed")
