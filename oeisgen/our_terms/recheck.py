"""Asking a generator, the first or a second, for as many of our terms as a few seconds allow."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from threading import Event

from oeisgen.bfile.terms import Terms
from oeisgen.errors import OeisgenError
from oeisgen.generators.interface import Ahead, Block, Generator, Request, Stop, Waiting
from oeisgen.support.deadline import FOR_CHECKING, Deadline
from oeisgen.support.digits import ADVISED_DIGITS
from oeisgen.support.watcher import SILENT, Watcher

from .origin import Recheck, TermList
from .run import Run

SECONDS = 5.0
_SPREAD = 8
_HEAD_START = 0.2  # seconds in which the run upward may finish alone


def recheck(
    generator: Generator,
    stored: Terms,
    seconds: float,
    watcher: Watcher = SILENT,
    previous: str | None = None,
) -> Recheck:
    """From the start upward; and beside that, so that neither holds up the other, the last term and a spread.

    `previous` is the term before the stored ones, where it is published, so that a search can start after it.
    """
    max_digits = digits_to_compare([stored])
    start = max(stored.first, generator.definition.offset)
    request = Request(
        start, plausible_last(stored, start), max_digits, previous=previous if start == stored.first else None
    )
    run = Run(generator, request, Deadline(seconds, FOR_CHECKING), watcher)
    picking, is_over = Deadline(seconds, FOR_CHECKING), Event()
    values: list[str] = []
    failure = None
    with ThreadPoolExecutor(1) as thread:
        picks = thread.submit(_pick, generator, stored, max_digits, picking, is_over)
        try:
            for batch in run:
                values += map(str, batch)
            if run.stop is Stop.TIME:
                picks.result()
        except OeisgenError as error:
            failure = str(error).rstrip(".")
        finally:
            is_over.set()
    ended = run.stop is Stop.END
    # A term too long to agree with any stored one differs, whatever it is.
    if run.stop is Stop.DIGITS and run.replayed_to is None:
        values.append(f"a number of more than {max_digits} digits")
    why_no_more = run.why_stopped() if run.stop in (Stop.END, Stop.RAN_OUT) else None
    upward = TermList(Terms.starting_at(start, values), why_no_more, ended, False, failure)
    later = {n: term for n, term in sorted(picks.result().items()) if n >= start + len(values)}
    return Recheck(upward, _telling(generator, later, stored))


def plausible_last(terms: Terms, start: int) -> int:
    """A list's last index, unless that is wild: a gap or a wrong offset is a mismatch without computing so far."""
    return min(terms.last, start + 2 * len(terms) + 1000)


def digits_to_compare(lists: list[Terms]) -> int:
    """Terms far longer than any in the lists cannot agree with them, and can take without limit to compute."""
    longest = max((max(map(len, each.values), default=0) for each in lists), default=0)
    return 2 * max(longest, ADVISED_DIGITS)


def _pick(generator: Generator, stored: Terms, max_digits: int, deadline: Deadline, is_over: Event) -> dict[int, str]:
    definition, picked = generator.definition, dict[int, str]()
    stored = stored.between(definition.offset, stored.last if definition.end is None else definition.end)
    if not stored or is_over.wait(min(_HEAD_START, deadline.seconds_left / 4)):
        return picked
    places = [len(stored) - 1, *(len(stored) * i // (_SPREAD + 1) for i in range(1, _SPREAD + 1))]
    before = {n: stored.at(n - 1) for n in (stored.indices[place] for place in places)}
    # A failure here may be the fault of starting midway. The run upward meets a real one in its turn.
    with suppress(OeisgenError), closing(generator.pick(before, max_digits)) as events:
        for event in events:
            if isinstance(event, Block | Ahead):
                picked |= {n: str(term) for n, term in enumerate(event.terms, event.first) if n in before}
            if is_over.is_set() or deadline.has_passed(starting=event is Waiting.STARTING):
                break
    return picked


def _telling(generator: Generator, picked: dict[int, str], stored: Terms) -> Terms:
    """The picked terms that prove something."""
    differing = {n: term for n, term in picked.items() if term != stored.at(n)}
    if differing and generator.keeps_state(stored.last):
        picked = {}
    elif not generator.starts_midway:
        picked = differing  # each rests on the stored term before it, so it can refute but not confirm
    return Terms(list(picked), list(picked.values()))
