"""Verifying a registered sequence, or a contributor's file."""

from oeisgen.bfile.read import read_whole
from oeisgen.oeis.entry import Digest, Entry, Source, Unavailable
from oeisgen.our_terms.origin import NO_TERMS, OurTerms, TermList
from oeisgen.our_terms.supply import Needs, Supply
from oeisgen.verdict.overall import verdict_on
from oeisgen.verdict.result import Result

from .healing import verdict_from
from .second_opinion import consult


def verify(supply: Supply, source: Source) -> Result:
    ours = OurTerms(TermList(NO_TERMS))  # those of the latest verdict

    def verdict(fetched: Entry | Unavailable) -> Result:
        nonlocal ours
        entry = fetched if isinstance(fetched, Entry) else None
        ours = supply.to_compare(needs_of(entry))
        result = verdict_on(supply.subject, ours, entry, source.name)
        result.unchecked[:0] = [] if entry else [str(fetched)]
        return result

    if supply.subject.file and source.on_network and supply.subject.file.is_file():
        read_whole(supply.subject.file)  # a file that is refused is not worth a request
    fetched, result = verdict_from(source, supply.subject.id, verdict)
    consult(supply, ours, fetched if isinstance(fetched, Entry) else None, result)
    is_unbuilt = supply.generator and not (supply.generator.is_cheap or ours.read_from or ours.stored_beside)
    if is_unbuilt and supply.subject.definition and supply.subject.definition.second:
        result.notes.append("only published terms were computed; after `build`, a second generator checks later ones")
    return result


def needs_of(entry: Entry | None) -> Needs:
    if not entry:
        return Needs()
    claimed = entry.link.range if entry.link else None
    return Needs(
        lists=tuple(filter(None, (entry.data, entry.bfile_terms))),
        digest_size=entry.bfile.size if isinstance(entry.bfile, Digest) else 0,
        digest_last=claimed[1] if claimed else None,
        offset=entry.data.first,
        is_said_to_end=entry.is_full,
    )
