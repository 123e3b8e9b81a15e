"""The paper's own claims, each checked on the literal reading of the diagonals."""

from fractions import Fraction
from itertools import islice

from oeisgen import sloping
from tests.literal import bit, d, delta, f, f_prime, left_adjusted, orbit, s, sigma, t, table_3_row

HALF = Fraction(1, 2)


def signed_sum(m, row):
    return sum((-1) ** (row(k) // 2**k % 2) * 2**k for k in range(m + 1))


def test_theorem_1():
    for n in range(1, 600):
        for m in range(n.bit_length(), n.bit_length() + 3):
            assert s(n) == 2**m - HALF - HALF * signed_sum(m, lambda k, n=n: n + k)
        assert s(n) == n + sum(2**k for k in range(1, 40) if (n + k) % 2**k == 0) >= n
    assert s(0) == 0
    for i in range(11):
        for j in range(2**i):
            assert s(2**i + j) == (3 if j == 2**i - i - 1 else 1) * 2**i + s(j)
    assert len({s(n) for n in range(5000)}) == 5000


def test_s_permutes_the_residues():
    for k in range(1, 10):
        assert len({s(n) % 2**k for n in range(2**k)}) == 2**k
        assert all(s(n + 2**k) % 2**k == s(n) % 2**k for n in range(2**k))


def test_theorem_2():
    for n in range(1, 600):
        m = n.bit_length() - 1
        assert d(n) == 2**m - HALF - HALF * signed_sum(m, lambda k, n=n: n - k)
        assert d(n) == n - sum(2**k for k in range(1, m + 1) if (n - k + 1) % 2**k == 0)
    assert (d(0), d(1)) == (0, 1)
    for i in range(1, 11):
        for j in range(-1, 2**i):
            assert d(2**i + i + j) == (d(i - 1) if j == -1 else 2**i + d(i + j))


def test_theorem_3():
    assert sorted(set(range(2**12)) - {s(n) for n in range(2**12)}) == [t(n) for n in range(1, 13)]
    for n in range(1, 200):
        assert t(n) == 2 ** (n - 1) - HALF + HALF * signed_sum(n - 1, lambda k, n=n: n - 1 - k)
        assert t(n) == -n + sum(2**k for k in range(1, n + 9) if (n - k) % 2**k == 0)
        assert t(n) == 2**n - 1 - d(n - 1)
    assert (t(1), t(2)) == (1, 2)
    for i in range(1, 8):
        assert t(2**i + i) == 2 ** (2**i + i) - 2**i + t(i)
        for j in range(i + 1, 2**i + i + 1):
            assert t(2**i + j) == 2 ** (2**i + j) - 2**i - 2**j + t(j)


def test_cross_formulas():
    for j in range(10):
        assert all(d(n) == 2**j - 1 - s(2**j - 1 - n) for n in range(j, 2**j))
        assert all(s(n) == 2**j - 1 - d(2**j - 1 - n) for n in range(2**j - j))
    for n in range(1, 200):
        assert t(n) == s(2**n - n) - 2**n
        assert 2 ** (n + 1) - s(2**n - n) == 2**n - t(n)


def test_fixed_point_theorem():
    progressions = {n for r in range(1, 5) for n in range(2 ** (4 * r) - 4 * r, 70000, 2 ** (4 * r))}
    assert [n for n in range(70000) if s(n) == n] == [n for n in range(0, 70000, 4) if n not in progressions]


def test_theorem_6_and_its_corollary():
    assert f(1) == 1
    for i in range(9):
        for j in range(1, 2**i + 1):
            assert f(2**i + j) == f(j) + (j <= i)
    counts = [f(n) for n in range(1, 2060)]
    assert [counts.index(m) + 1 for m in (1, 2, 3, 4)] == [1, 3, 11, 2059] == [sloping.g(m) for m in (1, 2, 3, 4)]
    assert sloping.g(5) == 2**2059 + 2059


def test_theorem_7():
    assert (f_prime(0), f_prime(1)) == (0, 1)
    for i in range(1, 11):
        for j in range(2**i):
            assert f_prime(2**i + j) == f_prime(j) + (j == 2**i - i - 1)
    assert all(f_prime(2**n - n) == f(n) for n in range(1, 100))


def test_the_steps_of_the_proof_for_g_prime():
    for n in [*range(5000), 2**2059 - 2059]:
        solutions = [k for k in range(1, n.bit_length() + 3) if (n + k) % 2**k == 0]
        assert all(later >= k + 2**k for k, later in zip(solutions, solutions[1:], strict=False))  # noqa: RUF007
        assert all(n >= 2**k - k for k in solutions)
    assert solutions == [1, 3, 11, 2059]
    assert sloping.g_prime(4) == 2**2059 - 2059


def test_table_1():
    values = [0, 3, 6, 5, 4, 15, 10, 9, 8, 11, 14, 13, 28, 23, 18, 17, 16]
    values += [19, 22, 21, 20, 31, 26, 25, 24, 27, 30, 61, 44, 39, 34, 33, 32]
    halves = [0, 1, 2, 1, 0, 5, 2, 1, 0, 1, 2, 1, 8, 5, 2, 1, 0, 1, 2, 1, 0, 5, 2, 1, 0, 1, 2, 17, 8, 5, 2, 1, 0]
    assert [s(n) for n in range(33)] == values == [sloping.s(n) for n in range(33)]
    assert [(s(n) - n) // 2 for n in range(33)] == halves


def test_table_2():
    values = [62, 29, 12, 7, 2, 1, 0, 3, 6, 5, 4, 15, 10]
    assert [s(n) for n in range(-6, 7)] == values == [sloping.s(n) for n in range(-6, 7)]
    assert [bit(k, -6) for k in reversed(range(5))] == [1, 1, 0, 1, 0]


def test_table_3():
    counts = [int(c) for c in "112122212231222122322221223122212"]
    rows = [1, 1, 3, 1, 5, 5, 3, 1, 9, 9, 11, 1, 5, 5, 3, 1, 17, 17, 19, 17, 5, 5, 3, 1, 9, 9, 11, 1, 5, 5, 3, 1, 33]
    assert [f(n) for n in range(1, 34)] == counts == [sloping.f(n) for n in range(1, 34)]
    assert [table_3_row(n) for n in range(1, 34)] == rows == [sloping.f_columns(n) for n in range(1, 34)]
    assert [row.bit_count() for row in rows] == counts


def test_the_trajectory_of_1_leaves_its_pattern():
    pattern = [n for n in range(2060) if n % 16 in (1, 3, 5, 15)]
    values = list(islice(orbit(1), 513))
    assert values[:511] == pattern[:511]
    assert (values[511:], pattern[511:513]) == ([4095, 4097], [2047, 2049])


def test_section_4():
    for m in range(10):
        block = range(2**m, 2 ** (m + 1))
        assert sorted(map(sigma, block)) == sorted(map(delta, block)) == list(block)
        assert list(map(sigma, block)) == [*map(s, range(2**m - m, 2 ** (m + 1) - m - 1)), t(m + 1)]
    assert [left_adjusted(n) for n in range(13)] == [0, 2, 6, 5, 4, 14, 13, 8, 11, 10, 9, 12, 30]
