"""Signs that a function's terms, at the demo that was chosen, are not what its author has in mind."""

import re
from collections.abc import Generator, Iterator

from oeisgen.children.session import Called
from oeisgen.generators.interface import Fault, Waiting
from oeisgen.programs.route import THE_END, Route
from oeisgen.programs.shapes.raising import parting
from oeisgen.support.text import brief

from .leaving_out import Calls, first_calls
from .watching import Site, Spectator

_MOST_COMPARED = 2000
_TO_GET_THERE = 3.0  # seconds


class Doubter:
    def __init__(self, spectator: Spectator, route: Route, arity: int) -> None:
        self._spectator, self._route, self._arity = spectator, route, arity
        self._place = spectator.place_of(route.demo)

    def of_the_demo(self, demo: Site) -> Generator[Waiting, None, list[str]]:
        doubts = list(self._unprinted(demo))
        name = self._route.function
        if demo.shows and not demo.is_plain(self._arity) and (yield from self._needs_its_arguments(demo)):
            doubts.append(f"{self._place} gives {name} further arguments, without which the terms may be others")
        if not demo.calls and "initializer" in self._spectator.source.masked():
            doubts.append(f"{self._place} calls {name} in a pool, whose initializer oeisgen's own calls do not have")
        return doubts

    def of_later_steps(self, sites: list[Site]) -> Generator[Waiting, None, list[str]]:
        """The set-up may not be complete at the first demo."""
        spectator, route = self._spectator, self._route
        later = [site.step for site in sites if site.is_plain(self._arity)]
        steps = range(route.demo + 1, len(spectator.source.steps) if route.end < 0 else route.end)
        if later:
            other, way = (
                route._replace(demo=later[-1]),
                f"in {spectator.place_of(later[-1])}; the key `demo` can name that",
            )
        elif any(spectator.hints.may_feed(place) for place in steps):
            other = route._replace(demo=THE_END, skipped=(*route.skipped, route.demo))
            way = "at the end; to have the later lines count, list the demo under `skip`"
        else:
            return []
        calls = first_calls(self._arity)
        if (call := (yield from self._first_parting(calls, other, calls))) is None:
            return []
        return [f"{spectator.written(call)} at the demo in {self._place}, which counts, is not what it is {way}"]

    def _unprinted(self, demo: Site) -> Iterator[str]:
        """A demo that prints most of what the function gives, and not all, does more to it than we would."""
        printed = set(re.findall("-?[0-9]+", demo.printed.decode("latin-1")))
        terms = [(call, term) for call in demo.calls if (term := self._term_of(call))][:_MOST_COMPARED]
        shown = [place for place, (_, term) in enumerate(terms) if term in printed]
        if 2 * len(shown) > len(terms) and demo.is_all_heard:
            for call, term in [each for each in terms[shown[0] : shown[-1]] if each[1] not in printed][:1]:
                written = self._spectator.written(call.arguments or ())
                yield f"{self._place} does not print the term {brief(term)}, which {written} gives"

    def _term_of(self, call: Called) -> str | None:
        if self._spectator.definition.shape == "test":
            return str(call.arguments[0]) if call.arguments and call.value in ("[1]", "[True]") else None
        return call.value[1:-1] if re.fullmatch(r"\[-?[0-9]+\]", call.value) and self._arity else None

    def _needs_its_arguments(self, demo: Site) -> Generator[Waiting, None, bool]:
        further = {(call.arguments or ())[self._arity :] for call in demo.calls}
        if len(further) > 1 or None in (same := further.pop()):
            return True
        calls = first_calls(self._arity)
        with_them = [(*call, *same) for call in calls]
        return (yield from self._first_parting(calls, self._route, with_them)) is not None

    def _first_parting(
        self, ours: Calls, other: Route, theirs: Calls
    ) -> Generator[Waiting, None, tuple[int | None, ...] | None]:
        these = yield from self._spectator.values(self._route, ours)
        those = yield from self._spectator.values(other, theirs, _TO_GET_THERE)
        if isinstance(these, Fault) or isinstance(those, Fault):
            return None
        same = parting(these, those)
        return ours[same] if same < min(len(these), len(those)) else None
