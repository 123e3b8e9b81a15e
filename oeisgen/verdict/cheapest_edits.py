"""The cheapest account of how one list of terms differs from another."""

from heapq import heappop, heappush
from typing import NamedTuple

from .result import Kind

# A missing or extra term costs twice a wrong one. At equal prices, two wrong terms of a 0/1 sequence could
# nearly always be passed off as a shift and a shift back.
WRONG, SHIFT = 1, 2
_MAX_STATES = 100_000  # about a second; lists that differ more are compared term by term


class Edit(NamedTuple):
    """A difference at these positions of their list and of ours."""

    kind: Kind
    theirs: int
    ours: int


class Explanation(NamedTuple):
    edits: list[Edit]
    covered: int  # how many of their terms it accounts for; fewer than all if ours run out


def cheapest_edits(theirs: list[str], ours: list[str]) -> Explanation:
    """The cheapest edits that turn the start of ours into theirs; among those, the ones with fewest shifts.

    >>> cheapest_edits(list("124567"), list("12345678")).edits
    [Edit(kind='missing-term', theirs=2, ours=2)]
    """
    # Dijkstra's search over (position in theirs, shift), gliding over equal terms for free. On each shift, a
    # path that is no cheaper and no further than an earlier one is dropped.
    trail: list[tuple[Edit, int]] = []  # each edit, and the place here of the one before it
    queue = [(0, 0, 0, 0, -1)]  # cost, shifts, -position in theirs, shift, place in the trail
    furthest: dict[int, int] = {}
    while len(trail) < _MAX_STATES:
        cost, shifts, behind, shift, latest = heappop(queue)
        if -behind <= furthest.get(shift, -1):
            continue
        i = furthest[shift] = _glide(theirs, ours, -behind, shift)
        j = i + shift
        if i == len(theirs) or j == len(ours):
            edits = []
            while latest >= 0:
                edit, latest = trail[latest]
                edits.append(edit)
            return Explanation(edits[::-1], i)
        for kind, price, advance, turn in _MOVES:
            trail.append((Edit(kind, i, j), latest))
            heappush(queue, (cost + price, shifts + abs(turn), -(i + advance), shift + turn, len(trail) - 1))
    wrong = [Edit("wrong-term", i, i) for i, (a, b) in enumerate(zip(theirs, ours, strict=False)) if a != b]
    return Explanation(wrong, min(len(theirs), len(ours)))


_MOVES: list[tuple[Kind, int, int, int]] = [
    ("wrong-term", WRONG, 1, 0),
    ("missing-term", SHIFT, 0, 1),
    ("extra-term", SHIFT, 1, -1),
]


def _glide(theirs: list[str], ours: list[str], i: int, shift: int) -> int:
    """The first position from i at which the lists differ, or one of them ends."""
    end = min(len(theirs), len(ours) - shift)
    step = 1
    while step and i < end:
        stop = min(i + step, end)
        if theirs[i:stop] == ours[i + shift : stop + shift]:
            i, step = stop, min(2 * step, 4096)
        else:
            step //= 2
    return i
