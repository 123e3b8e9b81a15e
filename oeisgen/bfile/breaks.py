"""Noticing a lone break in a long rising list: a lost or extra digit, a repeat, a swap.

A slip spoils one term or two, and the list goes on as before. Where a sequence falters by nature, it does so early,
or often, or starts again from below, as a triangle does.
"""

from typing import NamedTuple

from .passing import Passing, Scene, size_of

_SHORTEST_LIST = 60
_SHORTEST_RISE = 30
# Exceptions at the powers of 2 or 10 grow rare, but none comes so many times later than the one before.
_LATER = 12
_LONGEST_START = 200
_MOST_BREAKS = 3
_TERMS_A_BREAK = 100
_NO_SUCH_NUMBER = ("0", "-1")


class Break(NamedTuple):
    n: int
    fault: str
    is_repeat: bool = False


class BreakWatch:
    def __init__(self) -> None:
        self.is_watching = True
        self._count = 0
        self._start = 0  # how many irregular terms come before the list rises
        self._scenes: list[Scene] = []

    def look(self, passing: Passing) -> None:
        self._count = passing.gone + len(passing.terms)
        for place in passing.falters():
            position = passing.gone + place
            if position < max(_SHORTEST_RISE, _LATER * self._start):
                self._start = position
            else:
                self._scenes.append(passing.scene_at(place))
            if self._start > _LONGEST_START or len(self._scenes) > _MOST_BREAKS:
                self.is_watching, self._scenes = False, []
                return

    @property
    def doubt(self) -> tuple[int, str] | None:
        """The index of the first break, and the warning."""
        if self._count < _SHORTEST_LIST or len(self._scenes) > max(self._count // _TERMS_A_BREAK, 1):
            return None
        breaks = list(filter(None, map(_break_in, self._scenes)))
        if not breaks or len(breaks) < len(self._scenes):
            return None
        if len(breaks) > 1 and all(each.is_repeat for each in breaks):  # a list with multiplicity
            return None
        faults = ", and ".join(each.fault for each in breaks)
        return breaks[0].n, f"{faults}, in a list that otherwise rises; check the terms there."


def _break_in(scene: Scene) -> Break | None:
    """What has gone wrong, if setting one term aside, or exchanging two, lets the list rise again."""
    place = scene.place
    n, around = scene.indices[place], scene.terms[place - 2 : place + 2]
    if around[2] in _NO_SUCH_NUMBER or _changes_sign(scene):
        return None
    earlier, before, term, *later = map(size_of, around)
    if term == before:
        return None if _counts_by_ones(scene) else Break(n, f"a({n}) repeats the term before it", is_repeat=True)
    is_high, is_low = earlier < term, not later or before < later[0]
    previous = scene.indices[place - 1]
    if is_high and is_low:
        return Break(previous, f"a({previous}) and a({n}) are out of order")  # swapped, or either is wrong
    if is_high:
        hint = ", as if it had a digit too many" if before[0] > term[0] else ""
        return Break(previous, f"a({previous}) is larger than the term after it{hint}")
    if is_low:
        hint = ", as if it had lost a digit" if term[0] < earlier[0] else ""
        return Break(n, f"a({n}) is smaller than the term before it{hint}")
    return None


def _changes_sign(scene: Scene) -> bool:
    """A signed sequence may dip in size where it passes 0."""
    return len({term[0] == "-" for term in scene.terms}) > 1


def _counts_by_ones(scene: Scene) -> bool:
    """A list like round(0.999 n) can only lag by repeating a term."""
    first, last = scene.terms[0], scene.terms[-1]
    return len(last) < 20 and abs(int(last) - int(first)) < len(scene.terms)
