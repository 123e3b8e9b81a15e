"""Functions that are right only when called once for each n, in order."""

from itertools import accumulate
from pathlib import Path

import pytest

import oeisgen
from oeisgen.programs.shapes import calls, state
from tests.clock import HANG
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
def test_state_that_changes_only_once(cli, unhurried, rare):
    own_sequence(f"c = 0\ndef a(n):\n    global c\n    c += n == {rare}\n    return c")
    assert cli("term", "A1", 20000).out == "1\n"


def test_a_function_without_state_is_not_run_from_the_offset(cli):
    own_sequence("def a(n): return n * n")
    assert cli("term", "A1", "10^30") == (0, f"{10**60}\n", "")


def test_nor_one_that_is_too_slow_to_tell(cli, unhurried):
    own_sequence(HANG + "def a(n): return n * n if n == 9 else hang()")
    assert cli("term", "A1", 9) == (0, "81\n", "")


LATE = "c = 0\ndef a(n):\n    global c\n    c += n == 341\n    return n + c\n"


@pytest.fixture
def short_probe(monkeypatch):
    monkeypatch.setattr(calls, "MOST_PROBED", 50)


def test_state_past_the_probe_shows_where_shares_overlap(cli, short_probe):
    # Each process waits for the other to have a share, so that the second is not late for the whole build.
    meeting = "import os, time\ndef meet():\n    os.makedirs(f'met/{os.getpid()}', exist_ok=True)\n"
    meeting += "    while len(os.listdir('met')) < 2: time.sleep(0.01)\n"
    own_sequence(
        meeting + LATE.replace("    c +=", "    if 50 < n < 60 or n > 400: meet(); time.sleep(0.001)\n    c +=")
    )
    code, out, err = cli("build", "A1", "--n", 700, "--jobs", 2, "--out", "-")
    assert (code, out, "in order" in err) == (0, lines(n + (n >= 341) for n in range(701)), True)


@pytest.mark.parametrize("ahead", [[], [(n, n) for n in range(400, 410)]], ids=["stored", "ahead"])
def test_state_past_the_probe_shows_where_a_resume_overlaps(cli, short_probe, monkeypatch, ahead):
    monkeypatch.setattr("oeisgen.builder.to_file._Build._recheck", lambda _: None)
    own_sequence(LATE)
    terms = [n + (n >= 341) for n in range(421)]
    write(f"{BFILE}.part", lines(terms[: 300 if ahead else 400]))
    write(f"{BFILE}.ahead", "".join(f"{n} {term}\n" for n, term in ahead))
    assert (cli("build", "A1", "--n", 420, "--resume").code, BFILE.read_text()) == (0, lines(terms))


def test_the_probe_waits_for_the_terms_that_were_checked(cli, monkeypatch):
    monkeypatch.setattr(state, "_SECONDS", 0.01)
    slow = "import time\n" + LATE.replace("n == 341", "time.sleep(0.01) or n in (4, 6, 7)").replace(
        "n + c", "c * (n > 8)"
    )
    own_program("p.py", slow, "term", "a", extra="checked = 30")
    assert cli("term", "A1", 40).out == "3\n"


def test_what_the_probe_has_found_is_not_sought_again(cli):
    log = Path("starts").absolute()
    own_program("p.py", f"print(file=open({str(log)!r}, 'a'))\ndef a(n): return n * n", "term", "a")
    assert cli("term", "A1", 999).code == 0
    log.unlink()
    assert (cli("term", "A1", 500).out, log.read_text()) == ("250000\n", "\n")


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


def test_state_makes_no_false_mismatch(cli, oeis, clock, monkeypatch):
    monkeypatch.setattr(state, "_SECONDS", 9e9)
    monkeypatch.setattr("oeisgen.our_terms.recheck._HEAD_START", 0)
    picked = "    if n == 60: open('picked', 'w')\n    if n == 30 and total == 435: hang()\n    total +="
    own_sequence(HANG + TOTAL.replace("    total +=", picked))
    oeis.add("A000001", SUMS[:5])
    write(BFILE, lines(SUMS))
    clock.skip_after_term(29, when=lambda: Path("picked").exists())
    result = cli("verify", "A1", "--time", "1h", "--format", "json").result
    assert (result["status"], [each["last"] for each in result["trusted"]]) == ("ok", [60])


def test_reading_index_after_index_tests_for_state_once():
    own_sequence("with open('loads', 'a') as log:\n    log.write('x')\ndef a(n): return n * n")
    sequence = oeisgen.get("A1")
    assert sequence[0] == 0
    loads = Path("loads").read_text()
    assert [sequence[n] for n in range(12)] == [n * n for n in range(12)]
    assert Path("loads").read_text() == loads
