"""Wrapped integers and lone breaks are named, and honest sequences raise no alarm."""

import random
import tracemalloc
from itertools import accumulate
from math import comb, factorial, isqrt, lcm
from operator import mul

import pytest
from sympy import bell, fibonacci, primerange

from oeisgen.bfile.doubts import Watch, doubts_about
from oeisgen.bfile.read import read_file
from oeisgen.bfile.terms import Terms
from tests.helpers import ROOT, SHARED, lines, needs_shared, write

PRIMES = list(primerange(400_000))
TYPES = [(32, False), (32, True), (64, False), (64, True)]


def doubts(terms):
    """Code and index of each, which must not depend on how the terms are cut up, or on whether they are text."""
    whole, cut, chance, start = Watch(), Watch(), random.Random(len(terms)), 0
    whole.feed(0, list(map(str, terms)))
    while start < len(terms):
        batch = terms[start : start + chance.choice([0, 1, 1, 2, 7, 48, 49, len(terms) // 9])]
        cut.feed(start, [chance.choice([str, int])(term) for term in batch])
        start += len(batch)
    assert cut.warnings == whole.warnings
    assert all(f"a({doubt.n})" in doubt.warning for doubt in whole.doubts)
    return [(doubt.code.value, doubt.n) for doubt in whole.doubts]


def table(formula, count):
    return [int(formula(n)) for n in range(count)]


def orbit(step, seed, count=300):
    return list(accumulate(range(count - 1), lambda x, _: step(x), initial=seed))


def triangle(formula, rows):
    return [formula(n, k) for n in range(rows) for k in range(n + 1)]


def held(terms, bits, signed):
    """As a C program would hold them."""
    half = 2 ** (bits - 1) if signed else 0
    return [(term + half) % 2**bits - half for term in terms]


def first_difference(these, those):
    return next(n for n, (this, that) in enumerate(zip(these, those, strict=True)) if this != that)


GROWING = {
    "fibonacci": table(fibonacci, 200),
    "factorials": table(factorial, 100),
    "bell": table(bell, 70),
    "primorials": list(accumulate(PRIMES[:60], mul, initial=1)),
    "catalan": table(lambda n: comb(2 * n, n) // (n + 1), 100),
    "n^n": table(lambda n: n**n, 60),
    **{f"{base}^n": table(lambda n, base=base: base**n, 100) for base in (2, 3, 6, 10, 16)},
    "2^n - 1": table(lambda n: 2**n - 1, 100),
    "jacobsthal": table(lambda n: (2**n + 1) // 3, 100),
    "n^6": table(lambda n: n**6, 2000),
    "with zeros between": table(lambda n: n % 2 * 3 ** (n // 2), 150),
    "two in turn": table(lambda n: (1, 5)[n % 2] * 2 ** (n // 2), 150),
}


@pytest.mark.parametrize(("bits", "signed"), TYPES)
@pytest.mark.parametrize("name", GROWING)
def test_a_wrap_is_named_at_the_first_wrong_term(name, bits, signed):
    terms = held(GROWING[name], bits, signed)
    assert ("W408", first_difference(terms, GROWING[name])) in doubts(terms)


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize(
    "true",
    [table(lambda n: n**3, 5000), list(accumulate(PRIMES)), [p * p for p in PRIMES[:8000]], GROWING["fibonacci"]],
    ids=["cubes", "sums of primes", "squares of primes", "fibonacci"],
)
def test_steady_growth_needs_only_one_wrapped_term(true, signed):
    terms = held(true, 32, signed)
    n = first_difference(terms, true)
    assert doubts(terms) == doubts(terms[: n + 1]) == [("W408", n)]
    assert doubts(terms[:n]) == []


def test_natural_repeats_hide_no_wrap():
    true = table(lambda n: (n // 2) ** 3, 4000)
    assert doubts(held(true, 32, signed=False)) == [("W408", 2 * 1626)]


@pytest.mark.parametrize("bits", [32, 64])
@pytest.mark.parametrize(
    "true",
    [table(lambda n: (-3) ** n, 99), table(lambda n: -(n**7), 999), triangle(comb, 80)],
    ids=["alternating", "negative", "pascal"],
)
def test_signed_wraps(true, bits):
    terms = held(true, bits, signed=True)
    assert doubts(terms) == [("W408", first_difference(terms, true))]
    assert f"as signed {bits}-bit" in doubts_about(Terms.starting_at(0, list(map(str, terms))))[0]


@pytest.mark.parametrize(("bits", "signed"), TYPES)
def test_uneven_growth_is_named_near_the_first_wrong_term(bits, signed):
    chance, true = random.Random(1), [1, 1]
    for _ in range(100):
        true.append(chance.choice([1, 1, 2, 9]) * true[-1] + true[-2])
    terms = held(true, bits, signed)
    ((code, n),) = doubts(terms)
    assert (code, abs(n - first_difference(terms, true)) <= 3) == ("W408", True)


def spoiled(terms, **changes):
    """`a700=5` sets a(700)."""
    return [changes.get(f"a{n}", term) for n, term in enumerate(terms)]


LIST = PRIMES[:1000]  # a(699), a(700) and a(701) are 5279, 5281 and 5297
BROKEN = {
    "lost digit": (spoiled(LIST, a700=581), 700, "a(700) is smaller than the term before it, as if it had lost"),
    "doubled digit": (spoiled(LIST, a700=52281), 700, "a(700) is larger than the term after it, as if it had a digit"),
    "wrong digit": (spoiled(LIST, a700=5181), 700, "a(700) is smaller than the term before it, in"),
    "repeat": (spoiled(LIST, a700=5279), 700, "a(700) repeats"),
    "inserted repeat": (LIST[:700] + LIST[699:], 700, "a(700) repeats"),
    "swap": (spoiled(LIST, a700=5297, a701=5281), 700, "a(700) and a(701) are out of order"),
    "far swap": (spoiled(LIST, a700=LIST[705], a705=5281), 700, "and a(705) is smaller"),
    "two slips": (spoiled(LIST, a100=57, a700=5279), 100, "and a(700) repeats"),
    "last term": (spoiled(LIST, a999=791), 999, "lost a digit"),
    "after an irregular start": ([9, 1, 1, 0, 5, 5, 2, *LIST[7:700], 581, *LIST[701:]], 700, "lost a digit"),
    "negative": ([-term for term in spoiled(LIST, a700=581)], 700, "lost a digit"),
    "fast": (spoiled(GROWING["fibonacci"], a150=int(fibonacci(150)) // 10), 150, "lost a digit"),
    "at the end of a slice": (spoiled(PRIMES[:5000], a4095=PRIMES[4095] * 10), 4095, "a digit too many"),
    "lengths that cancel": (spoiled(range(1000, 2000), a500=15000, a510=151), 500, "and a(510) is smaller"),
}


@pytest.mark.parametrize("name", BROKEN)
def test_a_lone_break_is_named(name):
    terms, n, words = BROKEN[name]
    assert doubts(terms) == [("W409", n)]
    assert words in doubts_about(Terms.starting_at(0, list(map(str, terms))))[0]


def test_terms_too_long_to_convert_are_compared():
    terms = [f"{'7' * 5000}{n}" for n in range(100, 200)]
    terms[70] = terms[69]
    assert doubts_about(Terms.starting_at(1, terms))[0].startswith("a(71) repeats")


def xorshift(x):
    x ^= x << 13 & 0xFFFFFFFF
    x ^= x >> 17
    return x ^ x << 5 & 0xFFFFFFFF


def ragged(count, size, seed=1):
    """Terms at random between half of `size(n)` and all of it."""
    chance = random.Random(seed)
    return table(lambda n: chance.randint(int(size(n)) // 2, int(size(n))), count)


UNEVEN = [1, 2, 90, 100, 7000, 9000, 800_000, 900_000, 70_000_000, 90_000_000]
HONEST = GROWING | {
    "a 32-bit generator": orbit(lambda x: (69069 * x + 1) % 2**32, 0),
    "a signed generator": held(orbit(lambda x: 6364136223846793005 * x + 1, 1, 100), 64, signed=True),
    "a generator that starts smoothly": orbit(lambda x: 65539 * x % 2**32, 1),
    "randu": orbit(lambda x: 65539 * x % 2**31, 1),
    "xorshift": orbit(xorshift, 1),
    "a shift register": orbit(lambda x: 2 * x ^ (0x104C11DB7 if x >> 31 else 0), 1),
    "a hash": table(lambda n: n * 2654435761 % 2**32, 300),
    "multiples": table(lambda n: n * 123456789 % 2**32, 300),
    "squaring": orbit(lambda x: (x * x + 1) % (2**32 - 5), 0),
    **{f"3^n mod {m}": table(lambda n, m=m: 3**n % m, 200) for m in (10**9 + 7, 2**31 - 1, 2**32 - 5, 2**61 - 1)},
    "uneven, mod 2^31": table(lambda n: lcm(*range(1, n + 1)) * 3**n % (2**31 - 1), 99),
    "a search that ended below 2^64": ragged(1500, lambda n: 2 ** (2 + 62 * n / 1500)),
    "a short search": ragged(64, lambda n: 2 ** (n + 1)),
    "slow to the limit": ragged(3000, lambda n: 1_430_000 * n + 9),
    "a slow search": [term * (1, 3, 9)[n % 3] for n, term in enumerate(ragged(330, lambda n: 2 ** (n * 28.8 / 330)))],
    "a search that slows": ragged(160, lambda n: 2 ** (n / 5)),
    "a few terms near the limit": [*UNEVEN, *(10**9 * k for k in (3, 1, 4, 2, 3))],
    "a peak": [*UNEVEN, 3 * 10**9, *ragged(40, lambda n: 1000)],
    "a row of binomials": table(lambda n: comb(67, n), 44),
    "pascal": triangle(comb, 80),
    "rows of powers": triangle(lambda n, k: 2**k, 40),
    "rows of cubes": table(lambda n: (n % 1626) ** 3, 4000),
    "rows of two lengths": [*range(1, 200), *range(1, 400)],
    "swinging": [real for real, _ in orbit(lambda z: (2 * z[0] - z[1], z[0] + 2 * z[1]), (1, 0))],
    "a slow swing": table(lambda n: 2**n * (2 * n - 141), 120),
    "late negatives": [*ragged(100, lambda n: 10**9), -5, *ragged(50, lambda n: 10**9)],
    "a negative out of the blue": [*ragged(100, lambda n: 1000), -(10**9), 7],
    "too wide for a sign": [*ragged(100, lambda n: 4 * 10**9), -(10**9)],
    "soon too wide": [*ragged(100, lambda n: 10**9), -(10**9), -(10**30)],
    "once too wide": [10**12, *ragged(100, lambda n: 10**9), -(10**9)],
    "with repeats": table(lambda n: n - isqrt(n), 3000),
    "two repeats": sorted([*LIST, 1223, 5281]),
    "lagging": table(lambda n: round(0.999 * n), 1000),
    "an irregular start": [5, 3, 3, 1, 9, 2, *LIST[6:]],
    "an early dip": spoiled(LIST, a20=9),
    "a short list": spoiled(LIST[:50], a40=17),
    "two dips in a short list": spoiled(LIST[:150], a40=17, a90=17),
    "four dips": spoiled(LIST, a100=7, a300=7, a500=7, a700=7),
    "a dip and a new start": spoiled(LIST, a100=7) + LIST,
    "exceptions at powers of 10": table(lambda n: 2 if n in (10, 100, 1000) else n * n, 2000),
    "exceptions that thin out": table(lambda n: 2 if n in (25, 250, 4000) else n * n, 5000),
    "no such number": spoiled(LIST, a700=0),
}


@pytest.mark.parametrize("name", HONEST)
def test_honest_terms_raise_no_alarm(name):
    assert doubts(HONEST[name]) == []


def test_the_papers_files_raise_no_alarm():
    paths = list((ROOT / "bfiles").glob("b*.txt"))
    assert paths
    assert [path.name for path in paths if doubts_about(read_file(path).terms)] == []


@needs_shared
def test_the_real_files_raise_no_alarm():
    paths = [*SHARED.glob("real-bfiles/b*.txt"), *SHARED.glob("folders/expected/b*.txt")]
    assert paths
    assert [path.name for path in paths if doubts_about(read_file(path).terms)] == []


@pytest.mark.parametrize(
    ("terms", "finding"),
    [
        (held(GROWING["fibonacci"], 64, signed=False), ":96: W408 the terms from about a(99) on"),
        (spoiled(PRIMES, a30000=3), ":30002: W409 a(30005) is smaller"),
    ],
)
def test_lint_warns_at_the_line_and_passes(cli, terms, finding):
    code, out, _ = cli("lint", write("b000001.txt", "# mine\n" + lines(terms, 5)))
    assert (code, out.count("\n")) == (0, 1)
    assert out.startswith(f"b000001.txt{finding}")


def test_the_index_is_right_after_a_gap():
    terms = Terms([*range(690), *range(1690, 2000)], list(map(str, spoiled(LIST, a700=581))))
    assert doubts_about(terms)[0].startswith("a(1700) is smaller")


@pytest.mark.parametrize("formula", [lambda n: n, lambda n: n if n % 500 else 2])
def test_memory_does_not_grow(formula):
    watch = Watch()
    tracemalloc.start()
    try:
        for start in range(0, 50_000, 500):
            watch.feed(start, [str(formula(n)) for n in range(start, start + 500)])
        assert tracemalloc.get_traced_memory()[1] < 200_000
    finally:
        tracemalloc.stop()
