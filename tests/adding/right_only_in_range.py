"""Programs that are right as their authors ran them, and would go wrong further on, each with its true terms."""

from collections.abc import Callable
from itertools import count, islice
from math import comb, isqrt
from typing import NamedTuple

from sympy import divisor_count, divisor_sigma, factorint, fibonacci, isprime, prime, primepi
from sympy.functions.combinatorial.numbers import partition


class Case(NamedTuple):
    file: str
    code: str
    terms: Callable[[int], list]  # the first so many, from n = 1
    in_data: int
    last: int  # far enough for a wrong term
    is_refused: bool = False  # it has two readings, so `add` asks which is meant


def by_index(a):
    return lambda size: [a(n) for n in range(1, size + 1)]


def by_test(is_term):
    return lambda size: list(islice(filter(is_term, count(1)), size))


def is_sum_of_two_squares(k):
    return all(p % 4 != 3 or power % 2 == 0 for p, power in factorint(k).items())


def steps_to_one(n):
    return 0 if n == 1 else 1 + steps_to_one(3 * n + 1 if n % 2 else n // 2)


CASES = {
    "a search that gives up": Case(
        "mine.gp",
        'a(n) = for(k=1, 10, if(isprime(k*n+1), return(k))); 0;\nfor(n=1, 30, print1(a(n), ", "))\n',
        by_index(lambda n: next(k for k in count(1) if isprime(k * n + 1))),
        30,
        120,
    ),
    "trial division by a pasted list": Case(
        "mine.py",
        "small = [2, 3, 5, 7]\nprint([k for k in range(2, 120) if all(k % p or k == p for p in small)])\n",
        by_index(prime),
        30,
        80,
    ),
    "a table of primes that a function reads": Case(
        "mine.gp",
        "P = primes(15);\na(n) = #select(p -> p <= n, P);\nvector(50, n, a(n))\n",
        by_index(primepi),
        50,
        120,
    ),
    "a limit of one digit": Case(
        "mine.py",
        "for n in range(1, 61):\n    print(sum(n >> i & 1 for i in range(6)), end=', ')\n",
        by_index(int.bit_count),
        60,
        150,
    ),
    "floating point": Case(
        "mine.py",
        "phi = (1 + 5**0.5) / 2\nprint([round(phi**n / 5**0.5) for n in range(1, 41)])\n",
        by_index(fibonacci),
        40,
        100,
    ),
    "a precision of decimals": Case(
        "mine.py",
        "from decimal import Decimal, getcontext\ngetcontext().prec = 30\nroot = Decimal(2).sqrt()\n"
        "for n in range(1, 21):\n    print(n, int(root * 10**n))\n",
        by_index(lambda n: isqrt(2 * 100**n)),
        20,
        60,
    ),
    "a constant typed out": Case(
        "mine.gp",
        'c = 1.41421356237309504880;\nfor(n=1, 18, print1(floor(c*10^n), ", "))\n',
        by_index(lambda n: isqrt(2 * 100**n)),
        18,
        34,
    ),
    "a demo that asks about odd numbers": Case(
        "mine.py",
        "def ok(k):\n    return all(k % d for d in range(3, int(k**0.5) + 1, 2))\n\n"
        "print([k for k in range(3, 150, 2) if ok(k)])\n",
        by_index(lambda n: prime(n + 1)),
        30,
        100,
    ),
    "a demo with a filter that DATA does not show": Case(
        "mine.gp",
        'isok(k) = k > 1 && Mod(2, k)^k == 2;\nfor(k=1, 400, if(isok(k) && k != 341, print1(k, ", ")))\n',
        by_index(prime),
        50,
        130,
        is_refused=True,
    ),
    "a limit in a variable": Case(
        "mine.py",
        "width = 10\nsquares = [i * i for i in range(width + 1)]\nsums = {x + y for x in squares for y in squares}\n"
        "top = 100\nprint([k for k in range(1, top + 1) if k in sums])\n",
        by_test(is_sum_of_two_squares),
        40,
        70,
    ),
    "a limit in a default argument": Case(
        "mine.py",
        "def a(n, patience=115):\n    steps = 0\n    while n > 1 and steps < patience:\n"
        "        n = 3 * n + 1 if n % 2 else n // 2\n        steps += 1\n    return steps\n\n"
        "print([a(n) for n in range(1, 71)])\n",
        by_index(steps_to_one),
        70,
        140,
    ),
    "a default argument in gp": Case(
        "mine.gp",
        "row(nn, parts=25) = Vec(1/prod(k=1, parts, 1 - x^k + O(x^(nn+1))))[2..nn+1];\nrow(24)\n",
        by_index(partition),
        24,
        70,
    ),
    "no number, but an alphabet": Case(
        "mine.py",
        "for n in range(1, 16):\n    print(sum('-123456789abcdef'.find(c) for c in format(n, 'x')), end=', ')\n",
        by_index(lambda n: n),
        15,
        50,
    ),
    "no number, but a test that small numbers pass": Case(
        "mine.gp",
        'for(k=2, 300, if(Mod(2, k)^k == 2, print1(k, ", ")))\n',
        by_index(prime),
        55,
        130,
    ),
    "a modulus against overflow": Case(
        "mine.py",
        "MOD = 10**9 + 7\nc = [1]\nfor n in range(1, 19):\n"
        "    c.append(sum(c[i] * c[n - 1 - i] for i in range(n)) % MOD)\nprint(c[1:])\n",
        by_index(lambda n: comb(2 * n, n) // (n + 1)),
        18,
        50,
    ),
    "a sieve that a function reads": Case(
        "mine.py",
        "N = 80\ns = [0] * (N + 1)\nfor d in range(1, 81):\n    for m in range(d, N + 1, d):\n        s[m] += d\n\n"
        "def a(n):\n    return s[n]\n\nprint([a(n) for n in range(1, N + 1)])\n",
        by_index(divisor_sigma),
        60,
        200,
    ),
    "a sorted set with gaps at its end": Case(
        "mine.gp",
        'v = Set(concat(vector(8, i, vector(8, j, 2^(i-1)*3^(j-1)))));\nfor(n=1, 26, print1(v[n], ", "))\n',
        lambda size: sorted(2**i * 3**j for i in range(40) for j in range(40))[:size],
        26,
        60,
    ),
    "a limit that is worked out": Case(
        "mine.gp",
        'L = 2^3*3^2; t = vector(3*L); for(i=1, L, forstep(j=i, #t, i, t[j]++));\nfor(n=1, 70, print1(t[n], ", "))\n',
        by_index(divisor_count),
        70,
        140,
    ),
    "a list whose divisors stop short": Case(
        "mine.py",
        "def terms(top):\n    return [k for k in range(2, top) if all(k % d for d in range(2, min(k, 12)))]\n\n"
        "print(terms(160))\n",
        by_index(prime),
        35,
        80,
    ),
    "a word built in so many rounds": Case(
        "mine.py",
        "word = [0]\nfor _ in range(6):\n    word += [1 - bit for bit in word]\n"
        "print([word[n % len(word)] for n in range(1, 60)])\n",
        by_index(lambda n: n.bit_count() % 2),
        59,
        140,
    ),
}
