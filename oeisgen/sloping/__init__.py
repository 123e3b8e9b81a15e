"""The mathematics of *Sloping Binary Numbers*, as pure integer functions.

David Applegate, Benoit Cloitre, Philippe Deléham and N. J. A. Sloane, J. Integer Seq. 8 (2005), 05.3.6.
Names and indexing are the paper's. An argument outside a function's domain raises `ValueError`; a value
of more than a million digits raises `OverflowError` before any attempt to compute it.
"""

from .arrays import bit_array, carry_array, inverse_array, record_array, shifted_array
from .counts import f, f_columns, f_prime, g, g_prime
from .diagonals import R, d, left_adjusted, s, s_inverse, t, upward
from .fixed_points import delta_fixed_points, s_fixed_points
from .order import s_rank, s_sorted, s_sum
from .permutations import cycle_length, delta, sigma
from .trajectories import iterate, trajectory

__all__ = [
    "R",
    "bit_array",
    "carry_array",
    "cycle_length",
    "d",
    "delta",
    "delta_fixed_points",
    "f",
    "f_columns",
    "f_prime",
    "g",
    "g_prime",
    "inverse_array",
    "iterate",
    "left_adjusted",
    "record_array",
    "s",
    "s_fixed_points",
    "s_inverse",
    "s_rank",
    "s_sorted",
    "s_sum",
    "shifted_array",
    "sigma",
    "t",
    "trajectory",
    "upward",
]
