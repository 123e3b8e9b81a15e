"""Which of the steps that call the function is its demo, and whether taking over there gives the author's values."""

from collections.abc import Generator, Sequence
from typing import NamedTuple

from oeisgen.generators.children.session import Called
from oeisgen.generators.interface import Failure, Fault, Waiting
from oeisgen.generators.plan import THE_END, Plan
from oeisgen.generators.shapes.raising import parting

from .leaving_out import first_calls
from .watching import Site, Spectator, Watched


class Choice(NamedTuple):
    demo: int
    doubts: list[str]


class Chooser:
    def __init__(self, spectator: Spectator, plan: Plan, arity: int) -> None:
        self._spectator, self._plan, self._arity = spectator, plan, arity

    def choose(self, watched: Watched) -> Generator[Waiting, None, Choice]:
        sites = watched.sites
        if self._plan.demo >= 0:
            sites = [site for site in sites if site.step == self._plan.demo] or [Site(self._plan.demo)]
        agreeing = _agreeing(sites)
        demo = yield from self._demo_among(agreeing, watched.has_ended and self._plan.demo < 0)
        doubts = []
        for site in sites:
            is_chosen = site.step == demo
            if (is_chosen or len(site.calls) > 1) and (call := (yield from self._first_other(site.step, site.calls))):
                if len(call.arguments or ()) == self._arity:
                    raise self._fed(site, call)
                if site.shows:
                    doubts.append(f"{self._line(site)} gives {self._name} further arguments, and gets other values")
            if is_chosen:
                doubts += yield from self._rivals(site, agreeing)
                break
        return Choice(demo, doubts)

    def _demo_among(self, sites: list[Site], has_ended: bool) -> Generator[Waiting, None, int]:
        """The first that prints a good many. Failing that, a place where all the calls get what they got."""
        for site in sites:
            if site.is_a_full_demo:
                return site.step
        places = [site.step for site in sites if site.shows]
        places += [THE_END] if has_ended else []
        places += [site.step for site in reversed(sites) if not site.shows]
        calls = list({call.arguments: call for site in sites for call in site.calls}.values())
        for place in places if len(places) > 1 else []:
            if not (yield from self._first_other(place, calls)):
                return place
        return sites[0].step

    def _first_other(self, demo: int, calls: list[Called]) -> Generator[Waiting, None, Called | None]:
        """The first of the author's calls that gets another value from us."""
        calls = [call for call in calls if call.value and self._ours(call) is not None]
        if not calls:
            return None
        values = yield from self._values(demo, [self._ours(call) or () for call in calls])
        if isinstance(values, Fault):
            return calls[0]
        others = (call for call, value in zip(calls, values, strict=False) if call.value != value.partition("\n")[0])
        return next(others, None)

    def _values(self, demo: int, calls: Sequence[Sequence[int | None]]) -> Generator[Waiting, None, list[str] | Fault]:
        return self._spectator.values(self._plan._replace(demo=demo), calls)

    def _ours(self, call: Called) -> tuple[int | None, ...] | None:
        arguments = (call.arguments or ())[: self._arity]
        return arguments if len(arguments) == self._arity and None not in arguments else None

    def _rivals(self, chosen: Site, sites: list[Site]) -> Generator[Waiting, None, list[str]]:
        """A later demo that agrees as far as it goes, and not beyond, may be the one that has the whole set-up."""
        later = next((site for site in reversed(sites) if site.shows), chosen)
        if sites.index(later) <= sites.index(chosen):
            return []
        calls = first_calls(self._arity)
        these, those = (yield from self._values(chosen.step, calls)), (yield from self._values(later.step, calls))
        if isinstance(these, Fault) or isinstance(those, Fault):
            return []
        same = parting(these, those)
        if same == min(len(these), len(those)) or (yield from self._first_other(later.step, chosen.calls)):
            return []
        return [
            f"{self._written(calls[same])} at the demo in {self._line(chosen)}, which counts, is not what it is in "
            f"{self._line(later)}; the key `demo` can name the other"
        ]

    def _fed(self, site: Site, call: Called) -> Failure:
        return Failure(
            f"{self._spectator.definition.id}: {self._written(call.arguments or ())} gives another value by itself "
            f"than in {self._line(site)}, which must be feeding it. Take what it prints, with the shape output.",
            "fed",
        )

    @property
    def _name(self) -> str:
        return self._plan.function

    def _written(self, arguments: tuple[int | None, ...]) -> str:
        return f"{self._name}({', '.join(map(str, arguments))})"

    def _line(self, site: Site) -> str:
        return f"{self._spectator.definition.program}:{self._spectator.source.steps[site.step].line}"


def _agreeing(sites: list[Site]) -> list[Site]:
    """Without those that get other values than one that prints, or an earlier one: they show another sequence."""
    known: dict[tuple[int | None, ...] | None, str] = {}
    kept = []
    for site in sorted(sites, key=lambda each: not each.shows):
        own = {call.arguments: call.value for call in reversed(site.calls)}
        if all(known.get(arguments, value) == value for arguments, value in own.items()):
            known |= own
            kept.append(site)
    return [site for site in sites if site in kept]
