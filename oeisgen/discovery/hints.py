"""What the names in a step hint at. That decides how long a step is watched or waited for, and never skips one."""

from oeisgen.programs.route import Route
from oeisgen.programs.text import ProgramText


class Hints:
    def __init__(self, source: ProgramText, route: Route) -> None:
        self._source, self._steps, self._name = source, source.steps, route.function
        self._variables = {name for step in source.steps for name in step.assigns}
        goal = route.demo if route.is_script else route.end
        self._drawn_on = source.reach(
            source.steps[goal].words if goal >= 0 and not route.function else [route.function]
        )

    def is_harmless(self, place: int) -> bool:
        """Whether a step can neither call, hang nor write, and its failure would be the function's own."""
        step = self._steps[place]
        return step.is_inert and (self._source.is_parsed or step.defines in self._drawn_on)

    def may_feed(self, place: int) -> bool:
        """Whether it names a variable that the terms draw on, and prints nothing. Such a step is never left out."""
        step = self._steps[place]
        return step.defines in self._drawn_on or (self.shares_a_variable(place) and not self._source.prints(step))

    def shares_a_variable(self, place: int) -> bool:
        step = self._steps[place]
        words = step.words - {self._name} if self._name in self._source.functions else step.words
        return bool({*self._source.reach(words), *step.assigns} & self._variables & self._drawn_on)

    def would_show(self, place: int) -> bool:
        step = self._steps[place]
        return self._source.prints(step) or (step.is_value and self._source.shows_values)

    def tells_of(self, place: int, earlier: int) -> bool:
        """Whether what a step prints may be what an earlier one has computed."""
        kept = self._steps[earlier].words & self._variables - self._source.functions.keys()
        return place == earlier or bool(kept & self._source.reach(self._steps[place].words))

    def is_incomplete_at(self, place: int) -> bool:
        return any(step.defines in self._drawn_on for step in self._steps[place:])

    def may_call_from(self, place: int) -> bool:
        later = (step for step in self._steps[place:] if not step.defines)
        return self._steps[place].is_nested or any(self._name in self._source.reach(step.words) for step in later)
