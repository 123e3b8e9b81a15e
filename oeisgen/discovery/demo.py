"""Which of the steps that call the function is its demo, and whether taking over there gives the author's values."""

from collections.abc import Generator

from oeisgen.children.session import Called
from oeisgen.generators.interface import Failure, Fault, Waiting
from oeisgen.programs.route import THE_END, Route

from .watching import Site, Spectator, Watched

_A_RUN = 5  # calls


class SeveralSequencesError(Exception):
    """A demo runs over a parameter of the function's, so it says nothing of which value is meant."""


class Chooser:
    def __init__(self, spectator: Spectator, route: Route, arity: int) -> None:
        self._spectator, self._route, self._arity = spectator, route, arity

    def choose(self, watched: Watched) -> Generator[Waiting, None, Site]:
        sites = watched.sites
        if self._route.demo >= 0:
            sites = [site for site in sites if site.step == self._route.demo] or [Site(self._route.demo)]
        if any(site.shows and site.is_plain(self._arity) for site in sites):
            sites = [site for site in sites if site.is_plain(self._arity)]
        demo = yield from self._demo_among(agreeing(sites), watched.has_ended and self._route.demo < 0)
        for site in sites:
            if site.is_plain(self._arity) and (site.step == demo or len(site.calls) > 1):
                yield from self._require_its_values(site)
            if site.step == demo:
                return site
        return Site(demo)

    def _require_its_values(self, site: Site) -> Generator[Waiting, None, None]:
        if not (call := (yield from self._first_other(site.step, site.calls))):
            return
        arguments = [each.arguments for each in site.calls]
        if arguments.index(call.arguments) < site.calls.index(call) and len(set(arguments[:_A_RUN])) == _A_RUN:
            raise SeveralSequencesError(site.step)
        definition = self._spectator.definition
        raise Failure(
            f"{definition.id}: {self._spectator.written(call.arguments or ())} gives another value by itself than in "
            f"{self._spectator.place_of(site.step)}, which must be feeding it. `oeisgen add --force` may find what "
            "the program prints instead.",
            "fed",
        )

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
        values = yield from self._spectator.values(
            self._route._replace(demo=demo), [self._ours(call) or () for call in calls]
        )
        if isinstance(values, Fault):
            return calls[0]
        others = (call for call, value in zip(calls, values, strict=False) if call.value != value.partition("\n")[0])
        return next(others, None)

    def _ours(self, call: Called) -> tuple[int | None, ...] | None:
        arguments = (call.arguments or ())[: self._arity]
        return arguments if len(arguments) == self._arity and None not in arguments else None


def agreeing(sites: list[Site]) -> list[Site]:
    """Without those that get other values than one that prints, or an earlier one: they show another sequence."""
    known: dict[tuple[int | None, ...] | None, str] = {}
    kept = []
    for site in sorted(sites, key=lambda each: not each.shows):
        own = {call.arguments: call.value for call in reversed(site.calls)}
        if all(known.get(arguments, value) == value for arguments, value in own.items()):
            known |= own
            kept.append(site)
    return [site for site in sites if site in kept]
