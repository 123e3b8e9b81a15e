"""Functions that are right only when called once for each n, in order."""

from itertools import accumulate
from pathlib import Path

import pytest

import oeisgen
from tests.helpers import lines, needs_gp, own_program, own_sequence, write

BFILE = Path("bfiles/b000001.txt")
SUMS = list(accumulate(range(61)))
TOTAL = "total = 0\ndef a(n):\n    global total\n    total += n\n    return total\n"
GREEDY = """
used = set()
def a(n):
    k = next(k for k in range(n % 2, 999, 2) if k not in used)
    used.add(k)
    return k
"""


@pytest.mark.parametrize(
    ("register", "terms"),
    [
        (lambda: own_sequence(TOTAL), SUMS),
        (lambda: own_sequence(GREEDY), list(range(61))),
        (lambda: own_sequence("A = []\ndef a(n):\n    A.append(A[n - 1] + n if n else 0)\n    return A[n]"), SUMS),
        (lambda: own_program("p.py", TOTAL + "print([a(n) for n in range(9)])\nx = a(5)", "term", "a"), SUMS),
        pytest.param(
            lambda: own_program("p.gp", "s=0;\na(n)=s+=n\nvector(9,n,a(n))", "term", "a"), SUMS, marks=needs_gp
        ),
    ],
    ids=["total", "greedy", "fails midway", "program", "gp"],
)
def test_it_is_run_in_order_whatever_is_asked(cli, oeis, register, terms):
    register()
    code, _, err = cli("build", "A1", "--n", 40, "--jobs", 2)
    assert (code, BFILE.read_text(), "in order from the offset" in err) == (0, lines(terms[:41]), True)
    assert (cli("build", "A1", "--n", 60, "--resume").code, BFILE.read_text()) == (0, lines(terms))
    assert cli("term", "A1", 50).out == f"{terms[50]}\n"
    sequence = oeisgen.get("A1")
    assert (sequence[50], sequence[:3], sequence[:3], sequence[10:30:10]) == (
        terms[50],
        *[terms[:3]] * 2,
        terms[10:30:10],
    )


@pytest.mark.parametrize("rare", [520, 561, 2465])
def test_state_that_changes_only_once(cli, rare):
    own_sequence(f"c = 0\ndef a(n):\n    global c\n    c += n == {rare}\n    return c")
    assert cli("term", "A1", 20000).out == "1\n"


def test_a_function_without_state_is_not_run_from_the_offset(cli):
    own_sequence("def a(n): return n * n")
    assert cli("term", "A1", "10^30") == (0, f"{10**60}\n", "")


def test_nor_one_that_is_too_slow_to_tell(cli):
    own_sequence("import time\ndef a(n):\n    time.sleep(999 * (n < 9))\n    return n * n")
    assert cli("term", "A1", 9) == (0, "81\n", "")


def test_a_memoised_recursion_that_goes_too_deep(cli):
    own_sequence("import functools\n@functools.cache\ndef a(n): return n + a(n - 1) if n else 0")
    code, out, err = cli("term", "A1", 5000)
    assert (code, out, "in order" in err) == (0, f"{5000 * 5001 // 2}\n", True)
    write(BFILE, lines(accumulate(range(5000))))
    assert (cli("build", "A1", "--n", 5001, "--resume").code, BFILE.read_text()) == (0, lines(accumulate(range(5002))))


def test_a_test_that_keeps_records(cli):
    code = (
        "best = 0\ndef ok(k):\n    global best\n    old, best = best, max(best, k.bit_count())\n    return best > old"
    )
    own_program("p.py", code, "test", "ok")
    assert cli("build", "A1", "--n", 9, "--jobs", 2).code == cli("build", "A1", "--n", 12, "--resume").code == 0
    assert BFILE.read_text() == lines(2**k - 1 for k in range(1, 14))


def test_state_makes_no_false_mismatch(cli, oeis):
    own_sequence("import time\n" + TOTAL.replace("    total +=", "    time.sleep(0.05)\n    total +="))
    oeis.add("A000001", SUMS[:5])
    write(BFILE, lines(SUMS))
    result = cli("verify", "A1", "--time", "1s", "--format", "json").result
    assert (result["status"], [each["last"] for each in result["trusted"]]) == ("ok", [60])


def test_reading_index_after_index_tests_for_state_once():
    own_sequence("with open('loads', 'a') as log:\n    log.write('x')\ndef a(n): return n * n")
    sequence = oeisgen.get("A1")
    assert sequence[0] == 0
    loads = Path("loads").read_text()
    assert [sequence[n] for n in range(12)] == [n * n for n in range(12)]
    assert Path("loads").read_text() == loads
