"""What the terms assume, in words."""

from collections.abc import Iterator
from shlex import quote

from oeisgen.generators.interface import Caution, OwnRange
from oeisgen.programs.route import route_for
from oeisgen.programs.text import ProgramText
from oeisgen.registry import Definition

from .completing import Completion
from .numbers import MOST_TRIED, Named, Tried

_SETTLE = (
    "Remove it, or tie it to n. Or, in sequences.toml, add it to `bound` to have it raised, or to `fixed` if you know "
    "that it is large enough"
)
_IF_SO = (
    "If it is a limit, they are wrong: in sequences.toml, add it to `bound` to have it raised. If it belongs to the "
    "definition, add it to `fixed`"
)
_UNTRIED = "With it doubled the program fails, or there was no time for that, so nothing shows that it is large enough"


def of_the_text(source: ProgramText, table: Definition) -> list[str]:
    route, steps = route_for(source, table), source.steps
    if route.function:
        steps = source.steps_behind([route.function])
    elif route.end >= 0 and not route.is_script:
        steps = [*source.steps_behind(steps[route.end].words), steps[route.end]]
    return source.cautions(table, steps)


def of_the_run(found: Completion, table: Definition) -> Iterator[str]:
    way = "to have it run, add `skip = []` to the table" if table.skip is None else "the key `skip` says so"
    yield from (f"{words}; {way}" for words in (*found.left_out, *found.failing))
    yield from found.doubts
    if found.candidates and found.candidates.key and not (table.candidates or table.step):
        yield (
            f"the demo asks {table.function} only about {found.candidates}, and oeisgen asks about every integer. "
            f"Add `{found.candidates.key}` to the table, or `step = 1` if every integer is meant"
        )


def past_its_demo(source: ProgramText, table: Definition, found: Completion | None) -> OwnRange | None:
    """Of a program with no bound in its text. A list's argument is a bound all the same."""
    raised = f"the argument of {table.function}" if source.takes_a_bound(table) else ""
    return OwnRange(raised, found.shown, True) if found and found.shown is not None else None


def of_other_files(source: ProgramText, table: Definition) -> Iterator[Caution]:
    words = [table.function] if table.function else (word for step in source.steps for word in step.words)
    if names := sorted(source.reach(words) & source.imported.keys()):
        yield Caution(
            "CHECK", f"{table.program} has {', '.join(names)} from another file, which was not tried for limits"
        )


def of_the_numbers(tried: Tried, table: Definition, last: int, own: OwnRange | None) -> Iterator[Caution]:
    """For the terms up to `last`."""
    for limit in (*([tried.bound] if tried.bound and tried.bound.changed_at else []), *tried.limits):
        if limit.changed_at is not None and limit.changed_at <= last and (table.bound or not limit.is_small):
            yield Caution(
                "WARNING", f"doubling {limit.words} changes the terms from n = {limit.changed_at} on. {_IF_SO}"
            )
        elif not limit.is_small and limit is not tried.bound:
            yield _of_a_limit(limit, tried, last, own)
    if tried.harmless and tried.is_cut and last > tried.last:
        yield Caution("CHECK", f"there was time to try {table.program} for limits only up to n = {tried.last}")
    if tried.untried:
        yield Caution("CHECK", f"only the largest {MOST_TRIED} numbers in {table.program} were tried, and it has more")


def _of_a_limit(limit: Named, tried: Tried, last: int, own: OwnRange | None) -> Caution:
    if own and own.bound and last > own.last:
        whence = f"From n = {own.last + 1} on" + ("" if own.has_ended else ", or from later,")
        doubt = f"{whence} the bound is raised, so this limit may be too small, and the terms wrong"
        return Caution("WARNING", f"{limit.words} is a limit. {doubt}. {_SETTLE}")
    if tried.is_cut and last > tried.last:
        doubt = f"Time ran out before it was tried at n = {tried.last + 1}, so from there on it may be too small"
        return Caution("WARNING", f"{limit.words} is a limit. {doubt}. {_SETTLE}")
    seen = f"Doubling it changes no term up to n = {min(tried.last, last)}, which does not prove it large enough"
    return Caution("CHECK", f"{limit.words} is a limit. {seen if limit.can_be_doubled else _UNTRIED}. {_SETTLE}")


def as_options(bound: Named) -> str:
    return " ".join(f"--bound {quote(text)}" for text in bound.texts)
