"""Which sizes a bound is raised to. The runs are plain functions here, and arrive at any pace that is asked for."""

from pathlib import Path

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from oeisgen.children.session import Meter
from oeisgen.generators.interface import Block, Generator, Request, Stop, Waiting
from oeisgen.our_terms.run import Run
from oeisgen.programs.shapes.attempt import Attempt, Setting
from oeisgen.programs.shapes.bound import Bound, Raisable
from oeisgen.programs.shapes.growth import Growth
from oeisgen.programs.shapes.raising import Raised
from oeisgen.registry import Definition
from oeisgen.support.watcher import SILENT

TABLE = Definition("A000001", Path(), 0, program="p.py", shape="output")
PRIMES = list(sympy.primerange(30_000))
PROGRAMS = {
    "counts": (range, range(999)),
    "primes": (lambda size: [p for p in PRIMES if p < size], PRIMES),
    "squares": (lambda size: [n * n for n in range(999) if n * n < size], [n * n for n in range(999)]),
    "sparse": (lambda size: [2**n for n in range(size.bit_length())], [2**n for n in range(999)]),
    "wrong at its end": (lambda size: [*range(size), -1], range(999)),
    "finite": (lambda size: range(min(size, 66)), range(66)),
}


def raised(program, last, pieces=(10**9,)):
    """The terms, the sizes that were run, and the most runs that were alive at once."""
    sizes, alive, most = [], set(), []

    class Printing(Generator):
        def __init__(self, size):
            super().__init__(TABLE)
            self.size = size

        def compute(self, request):
            sizes.append(self.size)
            alive.add(self)
            most.append(len(alive))
            terms, piece = list(map(str, program(self.size))), pieces[len(sizes) % len(pieces)]
            try:
                for first in range(0, len(terms), piece):
                    yield from (Block(first, terms[first : first + piece]), Waiting.WORKING)
                yield Stop.RAN_OUT
            finally:
                alive.remove(self)

    plain, raisable = Printing(0), Raisable(30, lambda setting: Printing(setting.size), lambda *_: None)
    generator = Raised(plain, lambda request: Bound(plain, request, Meter(), SILENT, raisable))
    return Run(generator, Request(0, last)).texts(), sizes, max(most)


@given(st.sampled_from(list(PROGRAMS)), st.integers(0, 200), st.lists(st.integers(1, 300), min_size=1, max_size=3))
def test_the_terms_do_not_depend_on_how_they_arrive_and_two_runs_are_alive_at_most(name, last, pieces):
    program, truth = PROGRAMS[name]
    terms, _, most_alive = raised(program, last, pieces)
    assert (terms, most_alive <= 2) == (list(map(str, truth[: last + 1])), True)


@pytest.mark.parametrize("name", ["counts", "primes", "squares"])
def test_the_sizes_follow_from_the_terms_and_stop_near_what_is_needed(name):
    program, truth = PROGRAMS[name]
    _, sizes, _ = raised(program, 499)
    assert sizes == raised(program, 499, (7, 100))[1]
    assert max(sizes) < 1.3 * truth[499]


def test_a_program_whose_terms_come_and_go_does_not_make_it_creep():
    _, sizes, _ = raised(lambda size: range(size if size < 200 else 150 + size % 2), 999)
    assert len(sizes) < 80


def finished(size, terms):
    run = Attempt((event for event in (Block(0, terms), Stop.RAN_OUT)), 0, Setting(size))
    run.advance()
    return run


def test_once_a_list_has_had_holes_two_close_sizes_with_the_same_terms_confirm_nothing():
    scale = Growth(Generator(TABLE), Request(0, 50), Meter(), SILENT)
    low, same, longer = (finished(size, range(terms)) for size, terms in ((1100, 99), (1400, 99), (1400, 120)))
    assert scale.after(finished(500, [*range(20), *range(30, 60)]), finished(1000, range(99)), 20) == [2000]
    assert (scale.is_telling(low, same), scale.is_telling(low, longer)) == (False, True)
