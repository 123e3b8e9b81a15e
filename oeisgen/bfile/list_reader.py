"""Reading a file that is a list: of terms, of a table's rows, or of pairs of an index and a term."""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby, islice
from operator import attrgetter

from .collector import ADVISE_OFFSET, Collector
from .decode import BLOCK
from .findings import Code, Refusal
from .list_syntax import ListScanner, Run
from .split_rows import share_counting_up

_SAMPLE_RUNS = 400
_WRITE_ROWS = "Write an index and a term a line, or one flat list."


def read_list(blocks: Iterator[str], found: Collector, offset: int | None) -> None:
    """Read the text from the list's first bracket on. Its start shows what kind of list it is."""
    scanner = ListScanner(found)
    runs = scanner.runs(blocks)
    sample = list(islice(runs, _SAMPLE_RUNS))
    if not sample:
        return
    groups = [terms for _, terms in _groups(sample)]
    if len(sample) == _SAMPLE_RUNS and len(groups) > 1:
        groups.pop()  # it may go on
    first = sample[0]
    is_nested = first.depth > 1 or (first.depth == 1 and len(groups) > 1)
    all_runs = _packing(chain(sample, runs), found)
    if is_nested and _are_rows(groups):
        found.findings.add(first.line, Code.NOTATION, "a list of pairs; a row is index, one space, term.")
        _read_pairs(all_runs, found)
    else:
        _refuse_columns(groups, first.line)
        # Lists one after another are a table only in a triangle's shape. Else they may be two printings of one.
        is_triangle = len(groups) > 2 and all(len(group) == size for size, group in enumerate(groups, 1))
        _read_terms(all_runs if is_triangle else _of_one_list(all_runs), found, offset)
        what = "the terms of the nested list, read row by row," if is_nested else "the terms"
        found.findings.add(first.line, Code.NO_INDICES, f"{what} have no indices.")
    found.note_end(scanner.last_line, has_term=True)


def _groups(runs: Iterable[Run]) -> Iterator[tuple[int, list[str]]]:
    """The first line and the terms of each innermost list."""
    for _, group in groupby(runs, attrgetter("group")):
        parts = list(islice(group, _SAMPLE_RUNS))
        yield parts[0].line, [term for part in parts for term in part.terms]


def _are_rows(groups: list[list[str]]) -> bool:
    """Whether these are pairs whose first members count up, but for a few faults, or count down throughout."""
    firsts = [group[0] for group in groups if len(group) == 2]
    if 2 * len(firsts) <= len(groups):
        return False
    enough = 0.5 if len(set(firsts)) == len(firsts) else 0.75
    return share_counting_up(firsts) >= enough or share_counting_up(firsts[::-1]) == 1


def _refuse_columns(groups: list[list[str]], line: int) -> None:
    """Refuse to number what may hold its own indices."""
    if len(groups) < 2 or len(widths := set(map(len, groups))) > 1:
        return
    firsts = [group[0] for group in groups]
    if widths == {2} and len(set(firsts)) == len(firsts):
        doubt = "these pairs may be indices and terms, or a table's rows: their first members do not count up by one."
        raise Refusal(Code.UNREADABLE, f"{doubt} {_WRITE_ROWS}", line)
    if widths != {1} and share_counting_up(firsts) >= 0.5:
        doubt = f"these rows of {len(groups[0])} numbers seem to begin with an index, and the term cannot be told."
        raise Refusal(Code.UNREADABLE, f"{doubt} {_WRITE_ROWS}", line)


def _read_pairs(runs: Iterable[Run], found: Collector) -> None:
    for line, numbers in _groups(runs):
        if len(numbers) != 2:
            message = f"the list of pairs has an item that is not an index and one term. {_WRITE_ROWS}"
            raise Refusal(Code.UNREADABLE, message, line)
        found.add_row(numbers[0], numbers[1], line)


def _read_terms(runs: Iterable[Run], found: Collector, offset: int | None) -> None:
    for run in runs:
        if offset is None:
            raise Refusal(Code.BARE, f"the list has no index for its terms. {ADVISE_OFFSET}", run.line)
        found.add_bare(run.terms, [run.line] * len(run.terms), offset)


def _of_one_list(runs: Iterable[Run]) -> Iterator[Run]:
    for run in runs:
        if run.outer > 1:
            message = "a second list begins here. Keep one, or put a table's rows inside one pair of brackets."
            raise Refusal(Code.UNREADABLE, message, run.line)
        yield run


def _packing(runs: Iterable[Run], found: Collector) -> Iterator[Run]:
    size = 0
    for run in runs:
        yield run
        size += sum(map(len, run.terms))
        if size > BLOCK:
            found.pack()
            size = 0
