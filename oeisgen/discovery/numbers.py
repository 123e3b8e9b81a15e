"""What each of a program's numbers is. It is doubled, and lowered to 2, and the first row that fits counts.

doubled                 lowered            it is
changes DATA                               part of the definition
adds terms                                 the bound
changes a later term                       a limit that bites
changes nothing         changes nothing    of no concern
anything else, failing or too slow too     a limit: large enough so far, and unproved past that
"""

import re
from collections.abc import Generator, Iterable, Mapping
from itertools import groupby
from typing import NamedTuple

from oeisgen.errors import InputError
from oeisgen.generators.interface import Request, Stop, Waiting
from oeisgen.programs.assembly import Assembly
from oeisgen.programs.numbers import Number, in_words, numbers_named, texts_of
from oeisgen.programs.route import route_for
from oeisgen.programs.shapes.attempt import Attempt, parting
from oeisgen.programs.text import ProgramText
from oeisgen.registry import Definition
from oeisgen.support.deadline import Deadline
from oeisgen.support.digits import ADVISED_DIGITS
from oeisgen.support.watcher import Watcher

from .following import follow
from .hints import Hints

MOST_TRIED = 20
RANGE = 10_000  # terms
FURTHER = 1.0  # seconds for the terms past those that are always waited for
_FOR_A_FIRST_TERM = 120.0  # where no term is known to come at all
_SPARE_SECONDS, _TIMES_AS_SLOW = 2.0, 4  # what a changed program is allowed, for the terms of the program itself
_WORTH_A_NOTICE = 10.0  # seconds
_SMALLEST = 10
_PADDING = 3  # more than so many added terms that are all the same were never filled in
_ALONE = re.compile(r"[,(<=][ ]*[0-9]$")
_LISTED = re.compile(r"(?:-? *[0-9]+\s*,\s*){5,}-? *[0-9]+")

Group = tuple[Number, ...]
"""Numbers that are changed together."""


class Named(NamedTuple):
    texts: tuple[str, ...]
    words: str
    changed_at: int | None = None  # the first index whose term is another once it is doubled
    can_be_doubled: bool = True
    is_small: bool = False  # so it is only doubled, and only where oeisgen goes past its author


class Tried(NamedTuple):
    last: int  # the terms were compared this far
    has_ended: bool = False  # as written, the program has no more
    is_cut: bool = False  # time ran out there
    bound: Named | None = None  # one that its table does not name
    limits: tuple[Named, ...] = ()
    untried: int = 0
    harmless: int = 0  # how many were of no concern


class _Effect(NamedTuple):
    changed_at: int | None
    added: int  # how many more terms there are
    is_alike: bool  # it has given all the same terms, or was on its way to when time ran out
    has_ended: bool
    is_shorter: bool = False  # it ends early, and gives no other term


def open_numbers(source: ProgramText, table: Definition, small: bool = False) -> list[Group]:
    """Those that the terms can reach and the table does not name, the largest first, in groups that one text names.

    The `small` ones are those from 3 to 9 that stand alone like a limit, and the last of each long list.
    """
    settled = {number for key in ("bound", "fixed") for number in numbers_named(source.numbers, table, key)}
    code, steps = source.masked(), source.steps
    lists = [range(*match.span()) for match in _LISTED.finditer(code)]
    reached = Hints(source, route_for(source, table)).reach_the_terms()
    starts = sorted({step.line for step in steps})
    lines = {steps[place].line for place in reached}
    ends = dict(zip(starts, [*starts[1:], code.count("\n") + 2], strict=True))
    lines = {line for start in lines for line in range(start, ends[start])}

    def is_open(number: Number) -> bool:
        if any(number.start in each for each in lists):
            return small and any(number.end == each.stop for each in lists)
        if number.value >= _SMALLEST:
            return not small
        is_alone = _ALONE.search(number.before) and code[number.end : number.end + 9].lstrip(" ")[:1] in ",);:]}\n"
        return small and number.value > 2 and bool(is_alone)

    groups = []
    reachable = (number for number in source.numbers if (source.runs_whole or number.line in lines) and is_open(number))
    for number in sorted(reachable, key=lambda each: (-each.value, len(each.text))):
        if number not in settled:
            equal = (each for each in source.numbers if each.value == number.value and each != number)
            groups.append((number, *(each for each in equal if each.is_called(number.text))))
            settled.update(groups[-1])
    return groups


def has_numbers_to_try(source: ProgramText, table: Definition) -> bool:
    return bool(open_numbers(source, table) or (_is_pushed(table) and open_numbers(source, table, small=True)))


def _is_pushed(table: Definition) -> bool:
    """Whether it is run so far past its author's range that a small number may be a limit too."""
    return bool(table.bound) or table.shape == "test"


def as_written(assembly: Assembly) -> Generator[Waiting, None, Attempt]:
    """The terms of a trial's range: those that `add` has checked, and then up to 10,000 as time allows."""
    table = assembly.table
    deadline = Deadline(FURTHER, _FOR_A_FIRST_TERM if table.checked is None else float("inf"))
    waited_for = table.offset if table.checked is None else table.checked
    last = max(table.offset + RANGE, waited_for)
    request = Request(table.offset, last if table.end is None else min(last, table.end + 1), 2 * ADVISED_DIGITS)
    return follow(assembly.with_values({}), request, lambda run, _: deadline.has_passed(run.end <= waited_for))


class NumberTrial:
    def __init__(self, assembly: Assembly, own: Attempt, seconds: float | None = None) -> None:
        """`own` is the run of the program as it is written. A number that there is no time for is a limit."""
        self._assembly, self._own, self._table = assembly, own, assembly.table
        self._deadline = Deadline(seconds)
        self._checked = self._table.last_checked(own.terms)
        self._has_stopped = own.ending not in (None, Stop.TIME, Stop.DIGITS)
        self._reached = own.end  # by all that changed nothing
        self._effects: dict[Group, _Effect] = {}  # of doubling
        self._groups = open_numbers(assembly.source, self._table)

    def run(self, watcher: Watcher) -> Generator[Waiting, None, Tried]:
        if self._own.seconds * len(self._groups) > _WORTH_A_NOTICE:
            numbers = in_words([group[0] for group in self._groups[:MOST_TRIED]])
            watcher.notice(f"{self._table.id}: trying once whether these are limits, which takes a while: {numbers}.")
        groups, bound = self._groups[:MOST_TRIED], (yield from self.bound())
        limits, harmless = list[Named](), 0
        for group in (group for group in groups if group[0] not in bound):
            effect = yield from self._doubled(group)
            if self._changes_data(effect) or (effect.added and effect.changed_at is None):
                continue
            if effect.is_alike and (yield from self._can_be_lowered(group)):
                harmless += 1
            else:
                limits.append(self._named(group, effect))
        if bound or _is_pushed(self._table):
            for group in open_numbers(self._assembly.source, self._table, small=True)[: MOST_TRIED - len(groups)]:
                effect = yield from self._doubled(group)
                if not self._changes_data(effect):
                    limits.append(self._named(group, effect)._replace(is_small=True))
        is_cut = self._own.ending is Stop.TIME or self._reached < self._own.end
        named = self._named(bound, self._effects.get(bound)) if bound else None
        has_ended, untried = self._own.has_run_out and not is_cut, len(self._groups) - len(groups)
        return Tried(self._reached - 1, has_ended, is_cut, named, tuple(limits), untried, harmless)

    def bound(self) -> Generator[Waiting, None, Group]:
        """The numbers to raise for more terms, where the program has stopped and its table names none."""
        if not self._has_stopped or self._table.bound:
            return ()
        groups = yield from self._with_equal_ones_joined(self._groups[:MOST_TRIED])
        effects = {}
        for group in groups:
            effects[group] = yield from self._doubled(group)
        adding = [group for group in groups if self._adds(effects[group])]
        # One that also changes terms is the bound only where no other adds any.
        bound = _joined(group for group in adding if effects[group].changed_at is None or len(adding) == 1)
        idle = [group for group in groups if effects[group].changed_at is None and not effects[group].added]
        if bound:
            return (yield from self._with_its_room(bound, idle))
        # As in vector(51) with a loop to 50.
        return _joined(idle) if len(idle) > 1 and self._adds((yield from self._doubled(_joined(idle)))) else ()

    def _with_equal_ones_joined(self, groups: list[Group]) -> Generator[Waiting, None, list[Group]]:
        """A bound may be written twice, so equal numbers count as one if they add terms together."""
        joined: list[Group] = []
        for equal in (list(equal) for _, equal in groupby(groups, lambda group: group[0].value)):
            together = _joined(equal)
            may_be_one = len(equal) > 1 and not any(number.is_a_divisor for number in together)
            joined += [together] if may_be_one and self._adds((yield from self._doubled(together))) else equal
        return joined

    def _with_its_room(self, bound: Group, idle: list[Group]) -> Generator[Waiting, None, Group]:
        """A bound that soon runs into another number, such as the length of a vector, is raised with that."""
        if not idle or not (alone := (yield from self._raised(bound, 4))).has_ended:
            return bound
        best, most = bound, alone.added
        for group in ((*bound, *each) for each in idle):
            if (effect := (yield from self._raised(group, 4))).changed_at is None and effect.added > most:
                best, most = group, effect.added
        return best

    def _can_be_lowered(self, group: Group) -> Generator[Waiting, None, bool]:
        """Where the program was not followed to its end, one that only makes it end sooner is its bound."""
        effect = yield from self._changed(dict.fromkeys(group, 2))
        return effect.is_alike or (effect.is_shorter and not (self._has_stopped or self._table.bound))

    def _changes_data(self, effect: _Effect) -> bool:
        return effect.changed_at is not None and effect.changed_at <= self._checked

    def _adds(self, effect: _Effect) -> bool:
        return effect.added > 0 and not self._changes_data(effect)

    def _named(self, group: Group, effect: _Effect | None) -> Named:
        changed_at, is_alike = (effect.changed_at, effect.is_alike) if effect else (None, True)
        return Named(texts_of(group), in_words(group), changed_at, is_alike or changed_at is not None)

    def _doubled(self, group: Group) -> Generator[Waiting, None, _Effect]:
        if group not in self._effects:
            self._effects[group] = yield from self._raised(group, 2)
        return self._effects[group]

    def _raised(self, group: Group, times: int) -> Generator[Waiting, None, _Effect]:
        more = (times - 1) * len(self._own.terms) + 20 if self._has_stopped else 0
        return self._changed({number: times * number.value for number in group}, more)

    def _changed(self, values: Mapping[Number, int], more: int = 0) -> Generator[Waiting, None, _Effect]:
        own = self._own
        if not own.terms or self._deadline.has_passed():
            return _Effect(None, 0, False, False)
        seconds = _TIMES_AS_SLOW * own.seconds if more else own.seconds_to_its_terms
        deadline = Deadline(min(_SPARE_SECONDS + _TIMES_AS_SLOW * seconds, self._deadline.seconds_left))

        def is_enough(run: Attempt, _: Waiting) -> bool:
            n = own.first + parting(own.terms, run.terms)
            return (_differs(own, run, n) and (not more or n <= self._checked)) or deadline.has_passed()

        request = Request(own.first, own.end - 1 + more, 2 * max(ADVISED_DIGITS, *map(len, own.terms)))
        run = yield from follow(self._assembly.with_values(values), request, is_enough)
        if isinstance(run.error, InputError):  # the demo no longer calls the function, so the number is the demo's
            return _Effect(None, 0, True, False)
        n, added = own.first + parting(own.terms, run.terms), run.terms[len(own.terms) :]
        is_shorter = n == run.end < own.end and run.ending in (Stop.RAN_OUT, Stop.DIGITS)
        is_no_integer = run.error and n <= self._checked and any(number.is_a_divisor for number in values)
        changed_at = n if is_shorter or is_no_integer or _differs(own, run, n) else None
        is_on_its_way = changed_at is None and run.ending is Stop.TIME and n > self._checked
        self._reached = min(self._reached, n) if is_on_its_way else self._reached
        count = 0 if len(added) > _PADDING and len(set(added)) == 1 else len(added)
        return _Effect(
            changed_at, count, n == own.end or is_on_its_way, run.ending not in (None, Stop.TIME), is_shorter
        )


def _differs(own: Attempt, other: Attempt, n: int) -> bool:
    return n < min(own.end, other.end) or other.has_missed(own)


def _joined(groups: Iterable[Group]) -> Group:
    return tuple(number for group in groups for number in group)
