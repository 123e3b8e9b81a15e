"""The definitions taken literally: numbers are written out as strings, and diagonals read off digit by digit.

Nothing here imports oeisgen, and nothing uses a theorem of the paper.
"""

from functools import cache
from itertools import accumulate, count, groupby, islice


@cache
def written(n, base=2):
    if base in (2, 10):
        return format(n, "b" if base == 2 else "d")
    return (written(n // base, base) if n >= base else "") + str(n % base)


def digit(n, column, base=2):
    """The digit of row n in a column counted from the right. A negative row is in 2's complement."""
    if n < 0:
        return "1" if digit(-n - 1, column) == "0" else "0"
    row = written(n, base)
    return row[-1 - column] if column < len(row) else "0"


@cache
def s(n, base=2, slope=1):
    """The diagonal that rises to the right and ends in row n."""
    width = len(written(abs(n), base)) + 2 * slope + 2 + max(-n, 0)
    return int("".join(digit(n + slope * k, k, base) for k in reversed(range(width))), base)


def d(n):
    """The diagonal that falls to the right and ends in row n. There are no rows above 0."""
    return int("".join(digit(n - k, k) for k in reversed(range(min(n + 1, len(written(n)))))), 2)


def from_leading_digit(n, step, base=2):
    width = len(written(n, base))
    return int("".join(digit(n + step * i, width - 1 - i, base) for i in range(width)), base)


def sigma(n, base=2):
    return from_leading_digit(n, -1, base)


@cache
def delta(n):
    return from_leading_digit(n, 1)


def left_adjusted(n):
    read = ""
    while len(read) < len(row := written(n + len(read))):
        read += row[len(read)]
    return int(read, 2)


def t(n):
    return s(-n)


def f(n):
    return sum((n - k) % 2**k == 0 for k in range(1, n + 1))


def f_prime(n):
    return sum((n + k) % 2**k == 0 for k in range(1, len(written(n)) + 5))


def table_3_row(n):
    """Column k >= 1 repeats 2^k zeros, k ones and 2^k - k zeros; column 0 is all ones."""
    patterns = ["1"] + ["0" * 2**k + "1" * k + "0" * (2**k - k) for k in range(1, len(written(n)) + 1)]
    return int("".join(pattern[(n - 1) % len(pattern)] for pattern in reversed(patterns)), 2)


@cache
def inverse_table():
    return {s(n): n for n in range(-15, 12000)}


def orbit(x, function=s):
    while True:
        yield x
        x = function(x)


def cycle(function, n):
    return next(steps for steps, x in enumerate(orbit(function(n), function), 1) if x == n)


def binary(n):
    return int(written(n))


def down(cell):
    return (cell(row, total - row) for total in count() for row in range(total + 1))


def up(cell):
    return down(lambda row, column: cell(column, row))


def bit(k, n):
    return int(digit(n, k))


def ones_then_zeros(k, n):
    return int(n % 2 ** (k + 1) < 2**k)


def records():
    return (s(0) if k == 0 else s(2**k - k) for k in count())


def each(function, offset=0):
    return map(function, count(offset))


def moved_quarters():
    return (m for m in count() if s(4 * m) != 4 * m)


def unit_excess():
    return (k % 4 for k in count() if s(k) - k == 2)


@cache
def sorted_values():
    return sorted(s(n) for n in range(12000))


def first_places(function, offset):
    """Where the function first takes each value; it never skips one."""
    seen = set()
    for n in range(offset, 2100):
        if function(n) not in seen:
            seen.add(function(n))
            yield n


SEQUENCES = {
    "A034797": lambda: [0, *first_places(f, 1)],
    "A102370": lambda: each(s),
    "A102371": lambda: each(t, 1),
    "A103122": lambda: each(inverse_table().__getitem__),
    "A103127": lambda: (n for n in count() if n % 16 in (15, 1, 3, 5)),
    "A103185": lambda: each(lambda n: (s(n) - n) // 2),
    "A103192": lambda: orbit(1),
    "A103202": sorted_values,
    "A103205": lambda: each(lambda n: s(n, 10)),
    "A103318": lambda: each(f, 1),
    "A103528": lambda: each(lambda n: sum(2 ** (k - 1) for k in range(1, n) if (n - k) % 2**k == 0), 1),
    "A103529": records,
    "A103530": lambda: (2**n - record for n, record in enumerate(records(), 1)),
    "A103542": lambda: each(lambda n: binary(s(n))),
    "A103543": moved_quarters,
    "A103581": lambda: each(lambda n: binary(t(n)), 1),
    "A103582": lambda: down(ones_then_zeros),
    "A103583": lambda: up(ones_then_zeros),
    "A103584": lambda: (m for m in moved_quarters() if m % 4 != 3),
    "A103585": unit_excess,
    "A103586": lambda: (run + 1 for run in count() for _ in range(max(2**run - 1, 1))),
    "A103587": lambda: (len(list(run)) for _, run in groupby(unit_excess())),
    "A103588": lambda: down(bit),
    "A103589": lambda: up(bit),
    "A103615": lambda: each(lambda n: written(s(n)).count("0")),
    "A103621": lambda: orbit(7),
    "A103745": lambda: each(lambda n: (t(n) + n) // 2, 1),
    "A103747": lambda: orbit(2),
    "A103813": lambda: accumulate(each(s)),
    "A103842": lambda: (int(c) for n in count(1) for c in written(2**n - n)),
    "A103863": lambda: each(lambda n: sum(digit(n, k) != digit(s(n), k) for k in range(20))),
    "A104234": lambda: each(f_prime),
    "A104235": lambda: (n for n in count() if s(n) == n),
    "A104378": lambda: each(lambda n: s(n + 1) - s(n)),
    "A104401": lambda: (n // 4 for n in count() if s(n) == n),
    "A104403": lambda: each(lambda n: t(4 * n) // 4 if n else 0),
    "A104489": lambda: each(table_3_row, 1),
    "A104490": lambda: each(lambda n: binary(table_3_row(n)), 1),
    "A104853": lambda: down(lambda k, n: int(n % 2**k >= 2**k - k)),
    "A104893": lambda: down(lambda k, n: bit(k, inverse_table()[n])),
    "A105023": lambda: each(lambda n: s(n) - n),
    "A105024": lambda: each(lambda n: t(n) + n if n else 0),
    "A105025": lambda: each(delta),
    "A105026": lambda: each(lambda n: binary(delta(n))),
    "A105027": lambda: each(sigma),
    "A105028": lambda: each(lambda n: binary(sigma(n))),
    "A105029": lambda: each(left_adjusted),
    "A105030": lambda: each(lambda n: binary(left_adjusted(n))),
    "A105031": lambda: each(lambda n: binary((s(n) - n) // 2)),
    "A105032": lambda: each(lambda n: binary((t(n) + n) // 2), 1),
    "A105033": lambda: each(d),
    "A105034": lambda: each(lambda n: binary(d(n))),
    "A105035": lambda: first_places(f_prime, 0),
    "A105085": lambda: each(lambda n: int("".join(digit(s(n + k), k) for k in reversed(range(20))), 2)),
    "A105104": lambda: each(lambda n: int(written(s(n))[::-1], 2)),
    "A105108": lambda: each(lambda n: sigma(n, 3)),
    "A105109": lambda: each(lambda n: sorted_values().index(s(n))),
    "A105153": lambda: each(lambda n: cycle(delta, n)),
    "A105154": lambda: each(lambda n: cycle(sigma, n)),
    "A105158": lambda: down(lambda n, k: (2**n if n else 0) + (t(n - k) if k < n else s(k - n))),
    "A105159": lambda: each(lambda n: cycle(lambda x: sigma(x, 3), n)),
    "A105228": lambda: each(lambda n: s(n) + 1),
    "A105229": lambda: each(lambda n: sum((1 - (-1) ** ((-n - k) // 2**k % 2)) * 2**k for k in range(n + 1)) // 2),
    "A105271": lambda: (n for n in count() if delta(n) == n),
}


@cache
def terms(a_number, how_many):
    return tuple(islice(SEQUENCES[a_number](), how_many))
