"""Checking an entry against itself, with no generator."""

from collections.abc import Iterator

from oeisgen.errors import InputError
from oeisgen.oeis.entry import Entry, NoSuchEntry, Source, Unavailable, Unusable
from oeisgen.verdict.overall import verdict_on_itself
from oeisgen.verdict.result import Result

from .healing import verdict_from

MOST_FROM_THE_NETWORK = 1000


def merged(ranges: list[range], source: Source) -> list[range]:
    """The ranges with each number once, if the source may be asked for so many."""
    kept: list[range] = []
    for numbers in sorted(ranges, key=lambda each: each.start):
        kept.append(range(max(numbers.start, kept[-1].stop), max(numbers.stop, kept[-1].stop)) if kept else numbers)
    if source.on_network and (count := sum(map(len, kept))) > MOST_FROM_THE_NETWORK:
        raise InputError(
            f"that is {count:,} numbers, and at most {MOST_FROM_THE_NETWORK:,} are asked for over the network. "
            "For more, clone the export, https://github.com/oeis/oeisdata, and give its folder as --source."
        )
    return kept


def a_numbers_in(ranges: list[range]) -> Iterator[str]:
    return (f"A{number:06}" for numbers in ranges for number in numbers)


def audit(a_number: str, source: Source) -> Result | str:
    """The verdict, or why the entry is passed over."""

    def verdict(fetched: Entry | Unavailable) -> Result:
        if isinstance(fetched, Entry):
            return verdict_on_itself(fetched, source.name)
        return Result(a_number, source.name, unchecked=[str(fetched)])

    fetched, result = verdict_from(source, a_number, verdict)
    if isinstance(fetched, NoSuchEntry):
        return "no such entry"
    if isinstance(fetched, Unusable):
        return fetched.kind
    return "no b-file" if isinstance(fetched, Entry) and not fetched.link else result
