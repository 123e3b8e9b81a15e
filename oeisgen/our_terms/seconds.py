"""Asking the second generators about our terms. Each gets a recheck, however slow it is."""

from oeisgen.bfile.terms import Terms
from oeisgen.errors import OeisgenError
from oeisgen.generators import generator_for
from oeisgen.generators.dependence import borrowed_program
from oeisgen.generators.interface import Generator
from oeisgen.registry import Definition
from oeisgen.support.watcher import Watcher

from .origin import NO_TERMS, Opinion, Question
from .recheck import SECONDS, recheck

_WHAT_IS_RUN = ("term", "terms", "command", "program", "function", "defined_by")


def opinions(first: Definition, questions: list[Question], seconds: float | None, watcher: Watcher) -> list[Opinion]:
    """The questions share each generator's time."""
    share = (seconds or SECONDS) / len(questions)
    heard = []
    for second in first.second:
        name = _name(second, first)
        if all(getattr(second, key) == getattr(first, key) for key in _WHAT_IS_RUN):
            heard.append(Opinion(name, NO_TERMS, "it is the first generator itself"))
            continue
        if borrowed := borrowed_program(second, first):
            heard.append(Opinion(name, NO_TERMS, f"it imports or reads the first program, {borrowed.name}"))
            continue
        try:
            heard.append(_opinion(generator_for(second, watcher), name, questions, share, watcher))
        except OeisgenError as error:
            heard.append(Opinion(name, NO_TERMS, str(error).rstrip(".")))
    return heard


def _name(second: Definition, first: Definition) -> str:
    """One file may hold two methods."""
    shares_its_file = [each.label for each in (first, *first.second)].count(second.label) > 1
    return f"{second.label} ({second.function})" if shares_its_file and second.function else second.label


def _opinion(generator: Generator, name: str, questions: list[Question], seconds: float, watcher: Watcher) -> Opinion:
    given: dict[int, str] = {}
    why_no_more = None
    for terms, previous in questions:
        run, picked = recheck(generator, terms, seconds, watcher, previous)
        for each in (picked, run.terms):
            given |= zip(each.indices, each.values, strict=True)
        why_no_more = why_no_more or run.failure or run.why_no_more
    indices = sorted(given)
    # A list or a stream is numbered by the table that it shares with the first generator.
    knows_offset = generator.starts_midway or generator.definition.shape == "constant"
    differs = any(terms.at(n) not in (None, given[n]) for terms, _ in questions for n in indices)
    return Opinion(
        name,
        Terms(indices, [given[n] for n in indices]),
        why_no_more,
        knows_offset,
        generator.interpreter(),
        generator.needs_a_witness(),
        _excuse(generator, name) if differs else None,  # finding its limits takes time
    )


def _excuse(generator: Generator, name: str) -> str | None:
    if generator.needs_a_witness():
        return f"{name} was run by {generator.interpreter()}, which gives a wrong term now and then"
    if limits := generator.limits():
        return f"{' or '.join(limits)} of {name} may be too small for that term"
    return None
