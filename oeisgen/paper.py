"""The generators that sequences.toml names: the paper's functions, indexed as the OEIS entries are."""

from collections.abc import Iterator
from functools import partial
from itertools import accumulate, chain, count, groupby, islice

from oeisgen import sloping
from oeisgen.sloping import sieves
from oeisgen.sloping.arrays import by_antidiagonals
from oeisgen.sloping.bits import binary, length, power_of_two
from oeisgen.sloping.blockwise import Blockwise
from oeisgen.sloping.fixed_points import moved_quarters
from oeisgen.sloping.order import rank_of_value
from oeisgen.sloping.permutations import cycle_lengths
from oeisgen.support.triangles import position

# Diagonals

s = Blockwise(sloping.s, sieves.upward_block)
s_binary = s.then(binary)
s_length = s.then(length)
s_zeros = s.then(lambda value: length(value) - value.bit_count())
s_reversed = s.then(lambda value: int(f"{value:b}"[::-1], 2))
s_rank = s.then(rank_of_value)
s_plus_one = s.shifted(-1).then(lambda value: value + 1)
s_differences = s.differences()
s_distance = s.with_index(lambda n, value: (n ^ value).bit_count())
s_sum = Blockwise(sloping.s_sum, lambda i, j: list(accumulate(s.block(i + 1, j), initial=sloping.s_sum(i))))
excess = s.with_index(lambda n, value: value - n)
half_excess = s.with_index(lambda n, value: (value - n) // 2)
half_excess_binary = half_excess.then(binary)
decimal = Blockwise(partial(sloping.upward, base=10), partial(sieves.upward_block, base=10))
steep = Blockwise(partial(sloping.upward, slope=2), partial(sieves.upward_block, slope=2))
d = Blockwise(sloping.d, sieves.d_block)
d_binary = d.then(binary)
left_adjusted = Blockwise(sloping.left_adjusted, sieves.left_adjusted_block)
left_adjusted_binary = left_adjusted.then(binary)


def s_sorted(n: int) -> int:
    return sloping.s_sorted(n - 1)


# The missing numbers and the records


def t_binary(n: int) -> int:
    return binary(sloping.t(n))


def t_excess(n: int) -> int:
    return sloping.s(-n) + n


def t_half_excess(n: int) -> int:
    return t_excess(n) // 2


def t_half_excess_binary(n: int) -> int:
    return binary(t_half_excess(n))


def t_quarter(n: int) -> int:
    return sloping.s(-4 * n) // 4


def record(n: int) -> int:
    return sloping.R(n - 1) if n > 1 else 0


def record_gap(n: int) -> int:
    # 2^n - R(n-1) = 2^(n-1) - t(n-1) = d(n-2) + 1 by Theorem 3(iv), with no large power left.
    return sloping.d(n - 2) + 1 if n > 1 else 2


def negative_diagonal(n: int) -> int:
    # Bit k of -n - k is the complement of bit k of (n - 1) + k, which is bit k of s(n - 1).
    return ~sloping.s(n - 1) % power_of_two(n + 1)


# The k < n with n = k (mod 2^k) are those of Theorem 2(iii) at n - 1.
t_small_terms = d.with_index(lambda n, value: (n - value) // 2).shifted(-1)

# Counts

f = Blockwise(sloping.f, sieves.f_block)
f_prime = Blockwise(sloping.f_prime, sieves.f_prime_block)
f_columns = Blockwise(sloping.f_columns, sieves.f_columns_block)
f_columns_binary = f_columns.then(binary)


def f_prime_records(n: int) -> int:
    return sloping.g_prime(n - 1)


# Permutations

sigma = Blockwise(sloping.sigma, sieves.sigma_block)
sigma_binary = sigma.then(binary)
sigma_cycles = partial(cycle_lengths, sigma.block)
ternary = Blockwise(partial(sloping.sigma, base=3), partial(sieves.sigma_block, base=3))
ternary_cycles = partial(cycle_lengths, ternary.block, base=3)
delta = Blockwise(sloping.delta, sieves.delta_block)
delta_binary = delta.then(binary)
delta_cycles = partial(cycle_lengths, delta.block)

# Trajectories, which the entries count from 1


def _trajectory(start: int) -> Blockwise:
    return Blockwise(
        lambda n: sloping.iterate(start, n - 1),
        lambda i, j: list(islice(sloping.trajectory(sloping.iterate(start, i - 1)), j - i)),
    )


trajectory_of_1 = _trajectory(1)
trajectory_of_2 = _trajectory(2)
trajectory_of_7 = _trajectory(7)


def residues_mod_16(n: int) -> int:
    return 16 * (n // 4) + (-1, 1, 3, 5)[n % 4]


# Filters


def fixed_quarters() -> Iterator[int]:
    return (n // 4 for n in sloping.s_fixed_points())


rare_moved_quarters = partial(moved_quarters, lambda r: -r % 4 != 3)


def unit_excess_residues() -> Iterator[int]:
    excesses = chain.from_iterable(excess.block(start, start + 4096) for start in count(0, 4096))
    return (n % 4 for n, value in enumerate(excesses) if value == 2)


def unit_excess_runs() -> Iterator[int]:
    return (len(list(run)) for _, run in groupby(unit_excess_residues()))


# Tables

bits_down = by_antidiagonals(sloping.bit_array)
bits_up = by_antidiagonals(lambda n, k: sloping.bit_array(k, n))
complement_down = by_antidiagonals(lambda k, n: 1 - sloping.bit_array(k, n))
complement_up = by_antidiagonals(lambda n, k: 1 - sloping.bit_array(k, n))
carries = by_antidiagonals(sloping.carry_array)
inverse_bits = by_antidiagonals(sloping.inverse_array)
shifted_rows = by_antidiagonals(sloping.shifted_array)


def record_rows(n: int) -> int:
    return sloping.record_array(*position(n - 1))
