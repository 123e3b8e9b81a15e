"""A test is asked about the numbers that its demo asks about."""

import tomllib
from pathlib import Path

import pytest
import sympy

from oeisgen.support.primes import primes_between
from tests.helpers import lines, needs_gp, own_program, write

BFILE = Path("bfiles/b000001.txt")
PRIMES = list(sympy.primerange(3000))
IS_PRIME = "all(k % d for d in range(2, k))"


def table():
    return tomllib.loads(Path("sequences.toml").read_text())["A000001"]


@pytest.mark.parametrize("start", [-3, 999_000, 3_215_031_000, 2**61])
def test_the_primes_of_a_range(start):
    assert list(primes_between(start, start + 2000)) == list(filter(sympy.isprime, range(start, start + 2000)))


@pytest.mark.parametrize(
    ("name", "code", "key", "terms"),
    [
        (
            "p.py",
            f"def ok(k): return k % 4 == 1\nprint([k for k in range(2, 99) if {IS_PRIME} and ok(k)])",
            {"candidates": "primes"},
            [p for p in PRIMES if p % 4 == 1],
        ),
        (
            "p.py",
            "def ok(k): return k % 2\nprint([k for k in range(2, 99, 3) if ok(k)])",
            {"step": 3, "start": 2},
            range(5, 999, 6),
        ),
        pytest.param(
            "p.gp",
            "is(p) = p % 4 == 3;\nforprime(p=2, 99, if(is(p), print(p)))",
            {"candidates": "primes"},
            [p for p in PRIMES if p % 4 == 3],
            marks=needs_gp,
        ),
        pytest.param(
            "p.gp",
            "is(k) = k % 2;\nforstep(k=2, 99, 3, if(is(k), print(k)))",
            {"step": 3},
            range(5, 999, 6),
            marks=needs_gp,
        ),
    ],
)
def test_add_writes_them_down_and_a_search_goes_on_over_them(cli, oeis, name, code, key, terms):
    oeis.add("A000001", terms[:10], 1)
    status, out, _ = cli("add", "A1", write(name, code))
    assert (status, key.items() <= table().items(), "Its demo asks only about" in out) == (0, True, True)
    assert cli("build", "A1", "--n", 50, "--jobs", 2).err == ""
    assert (cli("build", "A1", "--n", 99, "--resume").code, BFILE.read_text()) == (0, lines(terms[:99], 1))


def test_a_few_primes_in_a_row_are_enough(cli, oeis):
    oeis.add("A000001", PRIMES[:6], 1)
    assert (
        cli("add", "A1", write("p.py", "def ok(k): return True\nprint([*filter(ok, [2, 3, 5, 7, 11, 13])])")).code == 0
    )
    assert table()["candidates"] == "primes"


def test_where_data_has_other_numbers_too_every_integer_is_asked(cli, oeis):
    oeis.add("A000001", range(3, 60, 3), 1)
    assert (
        cli("add", "A1", write("p.py", "def ok(k): return k % 3 == 0\nprint([*filter(ok, range(1, 99, 2))])")).code == 0
    )
    assert (table()["step"], cli("build", "A1", "--n", 99, "--out", "-")) == (1, (0, lines(range(3, 298, 3), 1), ""))


@pytest.mark.parametrize(("options", "shape"), [((), "output"), (("--shape", "test"), "test")])
def test_for_another_choice_what_it_prints_is_the_reading(cli, oeis, options, shape):
    oeis.add("A000001", range(1, 20, 2), 1)
    code = "def ok(k): return k % 2\nprint([k for k in range(1, 99) if k % 50 != 25 and ok(k)])"
    assert (cli("add", "A1", write("p.py", code), *options).code, table()["shape"]) == (0, shape)


def test_a_typed_table_keeps_its_terms_and_is_warned(cli):
    own_program("p.py", "def ok(k): return k % 3\nprint([*filter(ok, range(1, 99, 2))])", "test", "ok", 1)
    _, out, err = cli("build", "A1", "--n", 3, "--out", "-")
    assert (out, "warning" in err, "Add `step = 2` to the table" in err) == (lines([1, 2, 4], 1), True, True)


@pytest.mark.parametrize(
    ("shape", "keys", "words"),
    [
        ("term", "step = 2", "step: goes only with the shape test"),
        ("test", 'step = 2\ncandidates = "primes"', "and not both"),
        ("test", "step = 0", "step: must be an integer above 0"),
        ("test", 'candidates = "odd"', "candidates: must be"),
    ],
)
def test_keys_that_cannot_be_meant(cli, shape, keys, words):
    own_program("p.py", "", shape, "ok", extra=keys)
    code, _, err = cli("build", "A1")
    assert (code, words in err) == (2, True)
