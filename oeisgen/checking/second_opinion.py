"""Adding the second generators' word to a verdict, which by then tells what is new and what is in dispute."""

from oeisgen.oeis.entry import Entry
from oeisgen.our_terms.origin import Opinion, OurTerms
from oeisgen.our_terms.seconds import opinions
from oeisgen.our_terms.supply import Supply
from oeisgen.verdict.published import questions
from oeisgen.verdict.result import Result
from oeisgen.verdict.witnesses import hear_second


def consult(supply: Supply, ours: OurTerms, entry: Entry | None, result: Result) -> list[Opinion]:
    definition = supply.subject.definition
    if not (definition and definition.second and ours.terms):
        return []
    heard = opinions(definition, questions(result, ours.terms, entry), supply.seconds, supply.watcher)
    for opinion in heard:
        hear_second(result, supply.subject, ours, opinion)
    return heard
