"""Noticing integers that have wrapped at 32 or 64 bits, signed or not.

To be near the limit is no sign: searches end there, and residues live there. The terms must grow towards it from
far below, and then show that they should have passed it. One lands where the trend puts it, but for a multiple of
2^bits; or all turn into noise that fills the range; or they turn negative for the first time.
"""

from itertools import pairwise

from .forecast import forecast
from .passing import REACH, Passing, Scene, size_of

_SHORTEST_GROWTH = 5
_SHORTEST_UNEVEN_GROWTH = 8
_STILL_RISING = 6  # wrapped terms may rise by chance, but hardly more in a row than this
_SHORTEST_NOISE = 8


class WrapWatch:
    """Keeps two scenes: where large terms first stop growing, and where the first negative term is."""

    def __init__(self, bits: int) -> None:
        self._bits = bits
        self._large, self._widest = len(str(2**bits // 64)), len(str(2**bits))  # in digits
        self._halt: Scene | None = None
        self._negative: Scene | None = None
        self._is_past = False  # once a term has passed the limit, no later one can wrap at it

    @property
    def is_watching(self) -> bool:
        return not (self._is_past or (self._halt and self._negative))

    def look(self, passing: Passing) -> None:
        terms, stop = passing.terms, len(passing.terms)
        if passing.longest > self._widest:
            stop = next(place for place in range(passing.start, stop) if size_of(terms[place])[0] > self._widest)
            self._is_past = True
        if not self._halt and passing.longest >= self._large:
            halts = (place for place in passing.falters() if place < stop and self._is_halt(terms, place))
            self._halt = next(map(passing.scene_at, halts), None)
        if not self._negative and passing.has_signs:
            negatives = (place for place in range(passing.start, stop) if terms[place][0] == "-")
            self._negative = next(map(passing.scene_at, negatives), None)

    def _is_halt(self, terms: list[str], place: int) -> bool:
        """A fall, or a standstill straight after fast growth, as when 2^n - 1 has filled every bit."""
        size = size_of(terms[place - 1])
        if size[0] < self._large:
            return False
        return size_of(terms[place]) < size or abs(int(terms[place])) > 1.5 * abs(int(terms[max(place - 2, 0)]))

    @property
    def doubt(self) -> tuple[int, str] | None:
        """The index of the first term that shows it, and the warning."""
        span = 2**self._bits
        for scene, find in (self._halt, _place_of_wrap), (self._negative, _place_of_overflow):
            terms = self._if_in_range(scene) if scene else []
            if scene and terms and (place := find(terms, scene.place, span)):
                n, sign = scene.indices[place], "signed " if min(terms) < 0 else ""
                fault = f"seem to have wrapped around, as {sign}{self._bits}-bit integers do"
                return n, f"the terms from about a({n}) on {fault}; recompute with exact integers."
        return None

    def _if_in_range(self, scene: Scene) -> list[int]:
        """Its terms, if one type of this width holds them all."""
        if max(map(size_of, scene.terms)) >= size_of(str(2**self._bits)):
            return []
        terms, half = list(map(int, scene.terms)), 2 ** (self._bits - 1)
        return terms if min(terms) >= 0 or -half <= min(terms) <= max(terms) < half else []


def _place_of_wrap(terms: list[int], halt: int, span: int) -> int | None:
    if halt < REACH and sum(1 < term**2 < span for term in terms[:halt]) < 2:  # large from the start, as residues are
        return None
    for place in range(max(halt - _STILL_RISING, _SHORTEST_GROWTH), len(terms)):
        if not (expected := forecast(terms[:place])):
            continue
        turns = round((expected.value - terms[place]) / span)
        miss = abs(expected.value - terms[place] - turns * span)
        if not turns:
            continue
        if max(miss, expected.error) <= span / 64 and miss <= 32 * expected.error:
            return place
        if expected.error <= span / 256:  # a sure forecast that fails shows another rule, as in a shift register
            return None
        return place if _turns_to_noise(terms, place, span) else None
    # Growth that is too uneven to forecast is taken to end with the first term near the limit.
    place = next((place for place, term in enumerate(terms) if abs(term) >= span // 8), 0)
    return place if place >= _SHORTEST_UNEVEN_GROWTH and _turns_to_noise(terms, place, span) else None


def _turns_to_noise(terms: list[int], place: int, span: int) -> bool:
    """Whether the terms from here fill the range at random, while their growth should have taken them far past it."""
    noise = [abs(term) for term in terms[place:] if term]  # products gather factors of 2, and end as 0
    bits = [term.bit_length() for term in terms[:place]]
    bits_a_term = (max(bits) - max(bits[:2])) / place
    dips = sum(before > size < after for (before, size), (_, after) in pairwise(pairwise(noise)))
    return (
        len(noise) >= _SHORTEST_NOISE
        and bits_a_term * len(noise) >= 12
        and max(noise) >= (span // 4 if min(terms) < 0 else span // 2)
        and sum(size >= span // 32 for size in noise) >= 0.75 * len(noise)
        and dips >= 2  # a row of binomials only rises and falls
    )


def _place_of_overflow(terms: list[int], negative: int, span: int) -> int | None:
    """In a triangle, or a sum over divisors, only the largest terms wrap at first."""
    return negative if negative == REACH and min(max(terms[:negative]), -terms[negative]) >= span // 8 else None
