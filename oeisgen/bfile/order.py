"""Putting rows in the order of their indices, without unpacking them all at once."""

import heapq
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import pairwise
from operator import lt

from oeisgen.support.text import brief

from .decode import BLOCK
from .findings import Code, Findings
from .packed import Batch


def is_falling(batches: list[Batch]) -> bool:
    """Whether the indices run down by one throughout."""
    return (
        sum(len(batch.indices) for batch in batches) > 1
        and all(batch.indices == range(batch.indices[0], batch.indices[-1] - 1, -1) for batch in batches)
        and all(before.indices[-1] == after.indices[0] + 1 for before, after in pairwise(batches))
    )


def in_order(batches: list[Batch], findings: Findings) -> list[Batch]:
    """The rows sorted, each index once. The list that is given is used up."""
    if all(map(_rises, batches)) and _follow_each_other(batches):
        return batches
    ordered, has_repeats = [], False
    while batches:
        ordered.append(_sorted(batches.pop()))
        has_repeats = has_repeats or not _rises(ordered[-1])
    ordered.reverse()
    by_first = sorted(ordered, key=lambda batch: batch.indices[0])
    if has_repeats or not _follow_each_other(by_first):
        chains = _chains(ordered)
        del ordered, by_first
        by_first = list(_without_repeats(heapq.merge(*map(_drain, chains)), findings))
    _note_disorder(by_first, findings)
    return by_first


def _rises(batch: Batch) -> bool:
    indices = batch.indices
    return indices.step > 0 if isinstance(indices, range) else all(map(lt, indices, indices[1:]))


def _follow_each_other(batches: list[Batch]) -> bool:
    return all(before.indices[-1] < after.indices[0] for before, after in pairwise(batches))


def _sorted(batch: Batch) -> Batch:
    if _rises(batch):
        return batch
    indices, lines, values = batch.indices, batch.lines, batch.values
    places = sorted(range(len(indices)), key=indices.__getitem__)
    return Batch([indices[p] for p in places], [lines[p] for p in places], [values[p] for p in places])


def _chains(batches: list[Batch]) -> list[deque[Batch]]:
    """Neighbours that do not overlap, strung together: the fewer there are to merge, the faster."""
    chains: list[deque[Batch]] = []
    for batch in batches:
        if chains and chains[-1][-1].indices[-1] < batch.indices[0]:
            chains[-1].append(batch)
        elif chains and batch.indices[-1] < chains[-1][0].indices[0]:
            chains[-1].appendleft(batch)
        else:
            chains.append(deque([batch]))
    return chains


def _drain(batches: deque[Batch]) -> Iterator[tuple[int, int, str]]:
    while batches:
        yield from batches.popleft().rows()


def _without_repeats(rows: Iterable[tuple[int, int, str]], findings: Findings) -> Iterator[Batch]:
    indices: list[int] = []
    lines: list[int] = []
    values: list[str] = []
    size = 0
    for n, line, value in rows:
        if not indices or n != indices[-1]:
            if size > BLOCK:
                yield Batch(indices, lines, values)
                indices, lines, values, size = [], [], [], 0
            indices.append(n)
            lines.append(line)
            values.append(value)
            size += len(value)
        elif value == values[-1]:
            findings.add(line, Code.REPEAT, f"a({n}) is already on line {lines[-1]}.")
        else:
            both = f"{brief(value)} here and {brief(values[-1])} on line {lines[-1]}"
            findings.add(line, Code.CONFLICT, f"a({n}) is {both}. Keep the right one.")
    yield Batch(indices, lines, values)


def _note_disorder(batches: list[Batch], findings: Findings) -> None:
    """A row is out of order if one with a higher index has an earlier line."""
    earliest = first_line = 1 << 32
    first_index = count = 0
    for batch in reversed(batches):
        lines = batch.lines
        if isinstance(lines, range) and lines[0] <= lines[-1] <= earliest:
            earliest = lines[0]
            continue
        for n, line in zip(reversed(batch.indices), reversed(lines), strict=True):
            if line <= earliest:
                earliest = line
            else:
                count += 1
                if line < first_line:
                    first_line, first_index = line, n
    if count:
        top = next(batch for batch in reversed(batches) if min(batch.lines) < first_line)
        highest = max(n for n, line in zip(top.indices, top.lines, strict=True) if line < first_line)
        findings.add(first_line, Code.ORDER, f"index {first_index} comes after {highest}.", count)
