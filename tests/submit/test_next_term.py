"""Bounds on the next term: the entry's, and our search's."""

import os
from fractions import Fraction
from pathlib import Path

import pytest

from oeisgen.generators import generator_for
from oeisgen.generators.interface import Place
from oeisgen.oeis.stated_bounds import stated_bounds
from oeisgen.our_terms.place import write_place
from oeisgen.our_terms.searching import search_in_words
from oeisgen.registry import Registry
from tests.helpers import lines, own_program, write
from tests.submit.fakes import in_process
from tests.submit.sheets import SQUARES, sheet

pytestmark = in_process

FILE, STORED = "b000001.txt", Path("bfiles/b000001.txt")
RIGHT = "def a(n): return n * n\n"
OFFER = "\nCOMMENT\na(12) > 139, if it exists. - ~~~~\n"


@pytest.fixture(autouse=True)
def entry(oeis):
    return oeis.add("A000001", SQUARES[:11])


def generator():
    return generator_for(Registry().get("A1"))


def stopped_search(code=RIGHT):
    own_program("p.py", code, "term", "a")
    write_place(write(STORED, lines(SQUARES[:12])), generator().fingerprint(), Place(12, 122, 139))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("a(6) > 1000. - _A. Name_, Jan 01 2020", [(6, ">", 1000)]),
        ("a(6)>10^9 - _A. Name_", [(6, ">", 10**9)]),
        ("a(5) from B. If it exists, a(6) >= 2 * 10^(10).", [(6, ">=", 2 * 10**10)]),
        ("a(6), if it exists, is greater than 1,500,000.", [(6, ">", 1_500_000)]),
        ("a(6) (if it exists) must be at least 1.25e7", [(6, ">=", 12_500_000)]),
        ("a(6) &gt; 2^32 - 1 (about 4 billion)", [(6, ">", 2**32 - 1)]),
        ("a(6) exceeds 2.5 million; a(7) \u2264 3x10^8", [(6, ">", 2_500_000), (7, "<=", 3 * 10**8)]),
        ("a(6) and a(7) are > 99.5", [(6, ">", Fraction(199, 2)), (7, ">", Fraction(199, 2))]),
        ("10^3 < a(6) <= 5000", [(6, "<=", 5000), (6, ">", 1000)]),
        ("a(n) > 500 for n >= 6.", [(6, ">", 500)]),
        ("The next term, if any, is known to be larger than 10^6.", [(None, ">", 10**6)]),
        ("No further terms below 10^6. No other terms up to 50.", [(None, ">=", 10**6), (None, ">", 50)]),
        *((f"a(6) > {value}.", [(6, ">", None)]) for value in ("pi(10^9)", "2*a(5)", "10^10^10", "9^999999999", "20!")),
        *((f"a(6) > {value}.", [(6, ">", None)]) for value in ("10^n", "3 + a(5)", "1000 digits", "7/2")),
        *((text, []) for text in ("a(7)/a(6) > 3", "2*a(6) > 3", "a(7) - a(6) > 3", "sigma(6) > 3", "a(n) >> n^2")),
        *((text, []) for text in ("If a(6) > 9 then it is odd.", "a(6) has more than 90 digits.", "a(6) = 9")),
    ],
)
def test_the_ways_to_state_a_bound(line, expected):
    assert [each[:3] for each in stated_bounds([line])] == expected


@pytest.mark.parametrize(("source", "field"), [("live", "comments"), ("export", "comments"), ("live", "extensions")])
@pytest.mark.parametrize(
    ("line", "level"),
    [
        ("a(11) > 121, if it exists.", "WARNING"),
        ("a(11) <= 120.", "WARNING"),
        ("No more terms up to 1000.", "WARNING"),
        ("a(11) >= 121.", "CHECK"),
        ("a(12) > 1000.", None),
        ("No more terms up to 90.", None),
    ],
)
def test_our_terms_against_the_entrys_bound(entry, submit, source, field, line, level):
    setattr(entry, field, [line])
    assert submit(write(FILE, "11 121\n"), "--source", source).code == 0
    quoting = [each.partition(":")[0] for each in sheet("A000001").splitlines() if line in each]
    assert quoting == [level] * bool(level)


@pytest.mark.parametrize(
    ("line", "is_offered"),
    [
        ("a(12) > 138.", True),
        ("a(12) >= 139.", True),
        ("a(13) > 1000.", True),
        ("a(12) <= 1000.", True),
        ("a(12) > 139.", False),
        ("a(12) > prime(99).", False),
    ],
)
def test_no_weaker_bound_is_offered(entry, submit, line, is_offered):
    entry.comments = [line]
    stopped_search()
    assert (submit("A1").code, OFFER in sheet("A000001"), line in sheet("A000001")) == (0, is_offered, not is_offered)
    assert "nothing to submit" in submit("A1", "--n", 10).out


def test_nor_any_for_a_finite_sequence(entry, submit):
    entry.keyword = "fini"
    stopped_search()
    assert (submit("A1").code, "139" in sheet("A000001").partition("Checksum")[0]) == (0, False)


@pytest.mark.parametrize("code", ["LIMITS = ['`10**5` in line 2']", "def table(): return open('primes.txt').read()"])
def test_a_search_that_may_have_outrun_its_table_shows_no_bound(submit, code):
    stopped_search(RIGHT + code)
    assert submit("A1").code == 0
    for text in (sheet("A000001"), search_in_words(generator(), 12, 139)):
        assert ("a(12) >" in text, "accepted no further k up to 139" in text) == (False, True)


@pytest.mark.parametrize(
    ("code", "is_a_bound"),
    [('P = readvec("p.txt");', False), ('P = read("p.txt");', False), ('read("lib.gp"); write("log", 1);', True)],
)
def test_the_same_in_gp(code, is_a_bound, monkeypatch):
    monkeypatch.setattr("tests.submit.fakes.Fake.limits", lambda self, even_small: [])
    own_program("p.gp", code, "test", "ok")
    assert (
        search_in_words(generator(), 6, 1843) == "the search has shown that a(6) > 1843, if it exists"
    ) == is_a_bound


@pytest.mark.parametrize(
    ("code", "name", "is_data"),
    [
        ("open('my primes.txt')", "my primes.txt", True),
        ("open(os.path.join('data', 'p.csv'), 'rb')", "data/p.csv", True),
        ("(HERE / 'p.json').read_text()", "p.json", True),
        ("numpy.loadtxt(f'part{k}.txt')", "part7.txt", True),
        ("LOG = 'log.txt'; open('p.txt'); open(LOG, 'a'); print(LOG)", "log.txt", False),
        ("LOG = 'log.txt'; open(LOG); open(LOG, 'a')", "log.txt", True),
        ("note('log.txt')", "log.txt", False),
    ],
)
def test_a_changed_data_file_voids_the_place(submit, code, name, is_data):
    write(name, "2 3 5")
    stopped_search(f"{RIGHT}def unused(): {code}")
    write(name, "2 3 5")
    assert " 139" in submit("A1").err
    write(name, "2 3 7")
    assert (" 139" in submit("A1").err) != is_data


@pytest.mark.parametrize("is_changed", [False, True])
def test_for_an_earlier_releases_place_the_dates_tell(cli, submit, is_changed):
    own_program("p.py", f"{RIGHT}def unused(): open('p.txt')\n", "term", "a")
    released = "p.py term a () None False 1c3e800c"  # as f94cd5f wrote it
    write_place(write(STORED, lines(SQUARES[:12])), released, Place(12, 122, 139))
    write(f"{STORED}.run", f'{{"format": 1, "generator": "{released}"}}')
    os.utime(write("p.txt", "2 3 5"), (date := STORED.stat().st_mtime + (99 if is_changed else -99), date))
    assert (" 139" in submit("A1").err) != is_changed
    err = cli("build", "A1", "--resume", "--n", 12).err
    assert ("has changed" in err, "goes on after 139" in err) == (is_changed, not is_changed)
