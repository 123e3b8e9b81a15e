"""A list's argument and a bound in the text, raised until two runs agree."""

from math import isqrt
from pathlib import Path

import pytest
import sympy

from oeisgen.programs.shapes import growth, lists
from tests.helpers import lines, needs_gp, own_program

SMOOTH = sorted(2**i * 3**j for i in range(80) for j in range(60))


def test_two_close_settings_with_the_same_holes_confirm_nothing(cli):
    code = "def upto(m): return sorted(2**i * 3**j for i in range(m.bit_length()) for j in range(99) if 3**j <= m)"
    own_program("p.py", code, "list", "upto")
    assert cli("build", "A1", "--n", 399, "--out", "-").out == lines(SMOOTH[:400])


def test_a_list_goes_straight_to_the_setting_that_is_needed(cli):
    log = Path("settings").absolute()
    code = f"def first(m):\n    print(m, file=open({str(log)!r}, 'a'))\n    return range(m)\nprint(end='')"
    own_program("p.py", code, "list", "first")
    assert cli("build", "A1", "--n", 9000, "--out", "-").out == lines(range(9001))
    assert max(map(int, log.read_text().split())) < 9300


@pytest.mark.parametrize("limit", ["_LARGE_KILOBYTES", "_LARGE_SECONDS"])
def test_a_finite_list_is_given_up_once_it_is_costly(cli, monkeypatch, limit):
    monkeypatch.setattr(growth, limit, -(10**9))
    own_program("p.py", "def upto(m): return list(range(min(m, 66)))", "list", "upto")
    code, out, err = cli("build", "A1", "--out", "-")
    assert (code, out, "has added no term, and has become costly" in err) == (0, lines(range(66)), True)


@pytest.mark.parametrize(
    ("name", "code", "shape", "bound"),
    [
        ("p.py", "M = 20\ndef a(n): return sum(n % k == 0 for k in range(1, M + 1))", "term", '"M=20"'),
        (
            "p.py",
            "v = [0] * 30\nfor k in range(1, 30):\n  for m in range(k, 30, k): v[m] += 1\ndef a(n): return v[n]",
            "term",
            '"30"',
        ),
        pytest.param(
            "p.gp", "v=vector(10^1);for(n=1,10,v[n]=numdiv(n));\na=v", "list", '["10^1", "n=1,10"]', marks=needs_gp
        ),
    ],
)
def test_a_typed_bound(cli, name, code, shape, bound):
    own_program(name, code, shape, "a", 1, f"bound = {bound}")
    assert cli("build", "A1", "--n", 99).code == 0
    assert cli("build", "A1", "--n", 300, "--resume").err.count("warning") == 0
    assert Path("bfiles/b000001.txt").read_text() == lines(map(sympy.divisor_count, range(1, 301)), 1)
    assert Path(name).read_text() == code


def test_past_the_bound_another_number_stops_the_terms_until_it_is_settled(cli):
    code = "for n in range(1, 40): print(sum(n % k == 0 for k in range(1, 100)))"
    own_program("p.py", code, "output", offset=1, extra='bound = "range(1, 40"')
    status, out, err = cli("build", "A1", "--n", 300, "--out", "-")
    assert (status, out) == (0, lines(map(sympy.divisor_count, range(1, 100)), 1))
    assert "doubling `range(1, 100` in line 1 changes the terms from n = 100 on" in err
    own_program("p.py", code, "output", offset=1, extra='bound = "range(1, 40"\nfixed = "range(1, 100"')
    terms = (sum(d < 100 for d in sympy.divisors(n)) for n in range(1, 301))
    assert cli("build", "A1", "--n", 300, "--out", "-") == (0, lines(terms, 1), "")


def test_a_failure_that_only_a_raised_bound_meets_keeps_the_terms(cli):
    own_program("p.py", "N = 20\nassert N < 70\nprint([*range(N)])", "output", extra='bound = "N = 20"')
    status, out, err = cli("build", "A1", "--out", "-")
    assert (status, lines(range(20)) in out, "with the bound raised to" in err) == (0, True, True)


@pytest.mark.parametrize("key", ["bound", "fixed"])
def test_a_text_that_the_program_no_longer_has(cli, key):
    own_program("p.py", "MN = 300  # N = 30\nprint([*range(MN)])", "output", extra=f'{key} = "N = 30"')
    status, _, err = cli("build", "A1")
    assert (status, f"{key}: p.py has no 'N = 30'" in err) == (2, True)


def test_terms_that_are_not_settled_are_not_kept_for_a_resume(cli, monkeypatch):
    monkeypatch.setattr(lists.Argument, "hold_seconds", 0)
    own_program("p.py", "def first(m): return [0, 1, 2 + (m > 9), *range(3, m)]", "list", "first")
    code, _, err = cli("build", "A1", "--n", 99)
    assert (code, Path("bfiles/b000001.txt").exists(), "at n = 2: the term has changed" in err) == (3, False, True)
    assert Path("bfiles/b000001.txt.part").read_text() == lines([0, 1])


def test_what_the_set_up_takes_is_no_cost_of_raising(cli, monkeypatch):
    monkeypatch.setattr(growth, "_LARGE_KILOBYTES", 20_000)
    code = "TABLE = b'x' * 30_000_000\ndef upto(m): return list(range(5000, m))"
    own_program("p.py", code, "list", "upto", extra="fixed = ['5000', '30_000_000']")
    assert cli("build", "A1", "--n", 9, "--out", "-")[:2] == (0, lines(range(5000, 5010)))


@needs_gp
def test_a_search_with_real_numbers_keeps_its_place(cli, clock):
    clock.skip_after_term(3, when=lambda: any(run.has_searched for run in clock.runs))
    own_program("p.gp", "ok(k)=k<4||floor(sqrt(k))<0", "test", "ok", offset=1)
    assert "a(4) > " in cli("build", "A1", "--time", "1h").err


@needs_gp
@pytest.mark.parametrize(
    ("code", "keys"),
    [
        ("first(m)=vector(m,n,floor(sqrt(2)*10^(n-1))%10)", 'function = "first"'),
        ("vector(30,n,floor(sqrt(2)*10^(n-1))%10)", 'bound = "30"\nfixed = "10"'),
        ("first(m)=vector(m,n,(precision(1.)>n)*sqrtint(2*100^(n-1))%10)", 'function = "first"'),
    ],
)
def test_two_settings_do_not_agree_for_lack_of_digits(cli, code, keys):
    own_program("p.gp", code, "list", extra=keys)
    assert cli("build", "A1", "--n", 299, "--out", "-").out == lines(str(isqrt(2 * 10**598)))


@pytest.mark.parametrize(
    ("code", "count"),
    [
        ("for n in range(1, 30): print(sum(k * k <= n for k in range(1, 9)))", 80),
        ("for n in range(1, 30): print(sum(k * k <= n for k in [1, 2, 3, 4, 5, 6, 7]))", 48),
    ],
)
def test_past_the_bound_small_limits_and_tables_count_too(cli, code, count):
    own_program("p.py", code, "output", offset=1, extra='bound = "30"')
    assert cli("build", "A1", "--n", 300, "--out", "-").out == lines(map(isqrt, range(1, count + 1)), 1)
