"""Doubling one of a program's numbers, and looking at what that does to the terms."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from typing import NamedTuple, TypeVar

from oeisgen.bfile.terms import Terms
from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Ahead, Block, Generator, Request, Stop, Variant, Waiting
from oeisgen.support.deadline import Deadline

from .recheck import digits_to_compare
from .run import Run

MOMENT = 1.0  # seconds, for all of a program's numbers
_FOR_STARTING = 3.0
_LANES = 4
_SHORTEST_TRY = 0.5
_PADDING = 3  # more than so many added terms that are all the same were never filled in

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


class Effect(NamedTuple):
    variant: Variant
    changed_at: int | None  # the first index whose term is another
    added: int = 0  # how many more terms there are
    has_ended: bool = False  # the program has no more than that
    is_exact: bool = True  # False if an earlier term may have changed as well

    def is_a_cut_off(self, checked: int) -> bool:
        return self.changed_at is not None and self.changed_at > checked

    def in_words(self) -> str:
        assert self.changed_at is not None
        return self.variant.changes(self.changed_at, self.is_exact)


def side_by_side(
    work: Callable[[_Item, Deadline], _Result], items: Sequence[_Item], lanes: int, deadline_for: Callable[[], Deadline]
) -> list[_Result]:
    """Work on each item, under a deadline of its own. Ctrl-C ends all at once."""
    running: list[Deadline] = []

    def attempt(item: _Item) -> _Result:
        running.append(deadline := deadline_for())
        return work(item, deadline)

    threads = ThreadPoolExecutor(lanes)
    try:
        return list(threads.map(attempt, items))
    finally:
        for deadline in running:
            deadline.end_now()
        threads.shutdown(cancel_futures=True)


def effects(
    variants: list[Variant], terms: Terms, checked: int, more: int, seconds: float, for_starting: float
) -> list[Effect]:
    """`terms` start at the offset, and may have a gap before their last ones. So many `more` are looked for."""
    overall = Deadline(seconds + for_starting)
    each = max(seconds * _LANES / max(len(variants), _LANES), _SHORTEST_TRY)
    head = terms.between(terms.first, next((before for before, _ in terms.gaps()), terms.last))

    def limit() -> Deadline:
        left = overall.seconds_left
        return Deadline(min(each, left), max(left - each, 0))

    def effect(variant: Variant, deadline: Deadline) -> Effect:
        if deadline.has_passed():
            return Effect(variant, None)
        with ThreadPoolExecutor(1) as thread:
            picking = limit()
            differs_at_the_end = thread.submit(_differs_at_the_end, variant.generator, terms, picking)
            try:
                upward, reached = _upward(variant, head, checked, more if len(head) == len(terms) else 0, deadline)
                if upward.changed_at is not None or reached >= terms.last or not differs_at_the_end.result():
                    return upward
            finally:
                picking.end_now()
        # Something is amiss, so where it begins is worth more time.
        upward, _ = _upward(variant, head, checked, 0, Deadline(2 * seconds))
        return Effect(variant, terms.last, is_exact=False) if upward.changed_at is None else upward

    return side_by_side(effect, variants, _LANES, limit)


def _upward(variant: Variant, terms: Terms, checked: int, more: int, deadline: Deadline) -> tuple[Effect, int]:
    request = Request(terms.first, terms.last + more, digits_to_compare([terms]))
    theirs: list[str] = []
    same, run = 0, Run(variant.generator, request, deadline)
    with suppress(OeisgenError), closing(iter(run)) as batches:
        for batch in batches:
            theirs += map(str, batch)
            while same < min(len(theirs), len(terms)) and theirs[same] == terms.values[same]:
                same += 1
            if same < min(len(theirs), len(terms)) and (not more or terms.first + same <= checked):
                break
    added = theirs[len(terms) :]
    changed_at = terms.first + same if same < min(len(theirs), len(terms)) else None
    is_padding = len(added) > _PADDING and len(set(added)) == 1
    has_ended = run.stop is not Stop.TIME and run.next <= request.last
    return Effect(variant, changed_at, 0 if is_padding else len(added), has_ended), terms.first + same - 1


def _differs_at_the_end(generator: Generator, terms: Terms, deadline: Deadline) -> bool:
    n = terms.last
    with suppress(OeisgenError), closing(generator.pick({n: terms.at(n - 1)}, digits_to_compare([terms]))) as events:
        for event in events:
            if isinstance(event, Block | Ahead) and event.first <= n < event.first + len(event.terms):
                return str(event.terms[n - event.first]) != terms.at(n)
            if isinstance(event, Waiting) and deadline.has_passed(starting=event is Waiting.STARTING):
                break
    return False


def findings(generator: Generator, terms: Terms, wants_more: bool = False) -> Iterator[Effect]:
    """Of the numbers that change these terms past DATA; and, where there are no more, of those that add some."""
    if not (terms and terms.first == generator.definition.offset and (variants := generator.variants())):
        return
    checked = generator.definition.last_checked(terms.values)
    for effect in effects(variants, terms, checked, len(terms) + 20 if wants_more else 0, MOMENT, _FOR_STARTING):
        is_a_cut_off = effect.is_a_cut_off(checked) and (effect.is_exact or not generator.keeps_state(terms.last))
        if is_a_cut_off or (effect.added and effect.changed_at is None):
            yield effect
