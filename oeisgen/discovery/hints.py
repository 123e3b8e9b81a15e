"""What the names in a program hint at. That decides what is watched, waited for or tried, and never skips a step."""

from oeisgen.programs.route import Route
from oeisgen.programs.text import ProgramText


class Hints:
    def __init__(self, source: ProgramText, route: Route) -> None:
        self._source, self._steps, self._route, self._name = source, source.steps, route, route.function
        self._variables = {name for step in source.steps for name in step.assigns}
        goal = route.demo if route.is_script else route.end
        is_a_step = goal >= 0 and not route.function
        self._drawn_on = source.reach(source.steps[goal].words if is_a_step else [route.function])

    def set_up(self) -> list[int]:
        """The steps on the way to the terms, but for those that can neither call, hang, fail nor write."""
        route, steps = self._route, self._steps
        end = max(route.demo, 0) if route.is_script and not route.function else route.end
        return [
            place
            for place, step in enumerate(steps if end < 0 else steps[:end])
            if place not in route.skipped
            and not (step.is_inert and (self._source.is_parsed or step.defines in self._drawn_on))
        ]

    def shares_a_variable(self, place: int) -> bool:
        """Whether it names one that the terms draw on."""
        step = self._steps[place]
        words = step.words - {self._name} if self._name in self._source.functions else step.words
        return bool({*self._source.reach(words), *step.assigns} & self._variables & self._drawn_on)

    def may_feed(self, place: int) -> bool:
        """Whether it may give the terms something that they draw on, and prints nothing."""
        step = self._steps[place]
        return step.defines in self._drawn_on or (self.shares_a_variable(place) and not self._source.prints(step))

    def is_waited_for(self, place: int, outer: int) -> bool:
        """All are, but one that seems to have nothing to do with the terms, and prints or comes after all they need."""
        step, later = self._steps[place], self.after(place, outer)
        runs_other_code = step.is_import or self._source.reach(step.words) & self._source.imported.keys()
        if runs_other_code or step.is_check or self.may_call(place) or self.shares_a_variable(place):
            return True
        leads_on = any(self.may_call(each) or self.may_feed(each) for each in later)
        return (leads_on or not self._name) and not self._source.prints(step)

    def tells_of(self, place: int, earlier: int) -> bool:
        """Whether what a step prints may be what an earlier one has computed."""
        kept = self._steps[earlier].words & self._variables - self._source.functions.keys()
        return place == earlier or bool(kept & self._source.reach(self._steps[place].words))

    def is_incomplete_at(self, place: int) -> bool:
        return any(step.defines in self._drawn_on for step in self._steps[place:])

    def may_call(self, place: int) -> bool:
        step = self._steps[place]
        return not step.defines and self._name in self._source.reach(step.words)

    def after(self, place: int, outer: int) -> list[int]:
        """The steps that run after this one. If it is in a function like main(), `outer` is its caller."""
        steps, end = self._steps, len(self._steps) if self._route.end < 0 else self._route.end
        stop = next((each for each in range(place + 1, end) if not steps[each].is_nested), end)
        later = [*range(place + 1, stop)] if steps[place].is_nested else []
        later += [each for each in range(outer + 1, end) if not steps[each].is_nested]
        return [each for each in later if each not in self._route.skipped]

    def reach_the_terms(self) -> set[int]:
        """The steps whose numbers may have a say in the terms."""
        source, route, steps = self._source, self._route, self._steps
        end = route.end if route.end >= 0 or route.is_script else route.demo
        run = [*range(len(steps) if end < 0 or steps[end].is_nested else end + 1)]
        if route.function and route.end >= 0:
            run.pop()
        if route.function:
            behind = set(source.steps_behind([route.function]))
            run = [each for each in run if steps[each] in behind or self._may_matter(each)]
        called = source.reach({route.function}.union(*(steps[each].words for each in run if not steps[each].defines)))
        return {each for each in run if steps[each].defines in {"", *called} and each not in route.skipped}

    def _may_matter(self, place: int) -> bool:
        step = self._steps[place]
        sets_a_library_up = (step.words - {self._name}) & self._source.imported.keys()
        return bool(step.defines or sets_a_library_up) or self.shares_a_variable(place)
