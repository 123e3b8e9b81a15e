"""Where a program is taken over, what is left out on the way, and the keys that record both."""

import tomllib
from pathlib import Path

import pytest

from oeisgen.discovery import numbers, watching
from tests.clock import HANG
from tests.helpers import lines, needs_gp, own_program, write

SQUARES = [n * n for n in range(100)]
CAPPED = "N = 9\ndef a(n): return min(n, N) ** 2\n"


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(watching, "WAIT", 0.3)


def gp(*arguments):
    return pytest.param("p.gp", *arguments, marks=needs_gp)


def built(cli):
    return cli("build", "A1", "--n", 99, "--out", "-")


def table():
    return tomllib.loads(Path("sequences.toml").read_text())["A000001"]


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("p.py", "from lib import a, demo\ndemo()"),
        ("p.py", "from lib import *\nprint(a(0))"),
        ("p.py", CAPPED + "assert a(3) == 9\nN = 999"),
        ("p.py", "N = 999\ndef a(n): return min(n, N) ** 2\nprint(a(5))\nN = 9\nprint(N)"),
        ("p.py", "def a(n): return a.memo.get(n, n * n)\na.memo = {}\nprint(a(5))\na.memo[7] = 0"),
        (
            "p.py",
            CAPPED + "import threading, time\ndef main():\n    global N\n    time.sleep(0.2)\n    N = 999\n"
            "threading.Thread(target=main).start()",
        ),
        (
            "p.py",
            CAPPED + "def run(m):\n    global N\n    assert a(3) == 9\n    N = 999\n"
            "    print([a(n) for n in range(m)])\nrun(9)",
        ),
        ("p.py", "def a(n, e=2): return n**e\nprint([a(n, 3) for n in range(9)])\nprint(a(5))"),
        ("p.py", CAPPED + "import sys\nN = 999\nsys.exit()\nN = 9"),
        (
            "p.py",
            "from multiprocessing import Pool\nN = 999\ndef a(n): return min(n, N) ** 2\n"
            "with Pool(2) as pool: print(pool.map(a, range(9)))\nN = 9",
        ),
        (
            "p.py",
            "from decimal import *\ndef a(n): return n * n + getcontext().prec - 5\n"
            "with localcontext(prec=5): print(a(1))",
        ),
        gp("a(n)=min(n,N)^2\nmain()=local(N=999);print(a(5));\nmain()"),
        gp("N=999;\na(n)=min(n,N)^2\nexport(N)\nparapply(a,[1..9])\nN=9"),
        gp("N=999;\na(n,e=2,b=0)=min(n,N)^e+b\nif(a(3,,1)!=10,error())\nN=999\nquit\nN=9"),
        gp('read("lib.gp")'),
    ],
)
def test_the_function_has_what_the_demo_had(cli, name, code):
    counting = "n = -1\ndef a(_):\n    global n\n    n += 1\n    return n * n\n"
    write("lib.py", counting + "def demo():\n    while True: print(a(0))")
    write("lib.gp", "allocatemem(10^7)\nk=-1;\na(n)=k++;k^2\nfor(n=0,oo,print(a(n)))")
    own_program(name, code, "term", "a")
    status, out, err = built(cli)
    assert (status, out) == (0, lines(SQUARES))
    assert all("is not what it is at the end" in line for line in err.splitlines())


@pytest.mark.parametrize(
    ("name", "code"),
    [
        (
            "p.py",
            "P = []\ndef ok(k): return k > 1 and all(k % p for p in P)\nfor k in range(99): ok(k) and P.append(k)",
        ),
        (
            "p.py",
            "P = []\ndef ok(k): return k > 1 and all(k % p for p in P if p < k)\n"
            "for k in range(99):\n    if ok(k): P.append(k); print(k)",
        ),
        gp('P=[];\nok(k)=k>1&&![p|p<-P,k%p==0]\nfor(k=1,99,if(ok(k),P=concat(P,k);print1(k",")))'),
    ],
)
def test_a_function_that_its_demo_feeds_is_no_reading(cli, name, code):
    own_program(name, code, "test", "ok")
    status, out, err = built(cli)
    assert (status, out, f"ok(4) gives another value by itself than in {name}:3" in err) == (3, "", True)
    assert cli("add", "A2", name, "--offset", 1).code == 1


@pytest.mark.parametrize(
    ("code", "words"),
    [
        (
            CAPPED + "print([a(n) for n in range(9)])\nN = 999\nprint([a(n) for n in range(9)])",
            "a(10) at the demo in p.py:3",
        ),
        (
            "def a(n, N=9): return min(n, N) ** 2\nprint([a(n, 999) for n in range(20)])",
            "p.py:2 gives a further arguments",
        ),
        ("def a(n, N=9): return min(n, N) ** 2\nprint([a(n, 999) for n in range(9)])", "p.py:2 gives a further"),
        ("def a(n): return n * n\nfor n in range(30): print(a(n) - (n == 20))", "does not print the term 400"),
        (CAPPED + "print([a(n) for n in range(9)])\nN = 999", "is not what it is at the end"),
        (CAPPED + "print([a(n) for n in range(9)])\nassert a(10) == 100", "a check after the demo fails"),
        (CAPPED + "x = a(3)\nN = 999", "is not what it is at the end"),
        (
            CAPPED + "print(a(20))\nN = 999\nprint(a(20))",
            "a(20) at the demo in p.py:5, which counts, is not what it is in p.py:3",
        ),
        ("def a(n): return n**e\nfor e in 2, 3: print([a(n) for n in range(9)])", "gets several values for a(2)"),
    ],
)
def test_a_demo_that_gets_other_values_is_named(cli, code, words):
    own_program("p.py", code, "term", "a")
    assert words in built(cli).err


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("p.py", "def a(n): return n * n\nwhile True: print(7)"),
        ("p.py", "def a(n): return n * n\nm = int(input())"),
        gp('a(n)=n^2\nforprime(p=2,,print1(p,", "))'),
        gp("a(n)=b(n)\nprint(a(5))\nb(n)=n^2"),
        gp("a(n)=n^2\nwhile(1,)"),
        gp("a(n)=n^2\nb(n)=n+)"),
    ],
)
def test_a_line_in_the_way_is_shown_and_recorded(cli, oeis, monkeypatch, name, code):
    if is_endless := any(loop in code for loop in ("while", "forprime")):
        monkeypatch.setattr(watching, "WAIT", 0.3)
    own_program(name, code, "term", "a")
    status, out, err = built(cli)
    assert (status, out, f"line 2 of {name}" in err, "skip = []" in err) == (0, lines(SQUARES), True, True)
    oeis.add("A000001", SQUARES[:30])
    status, _, err = cli("add", "A1", name, "--force", "--function", "a")
    assert (status, f"line 2 of {name}" in err, len(table()["skip"])) == (0, True, 1)
    assert (f"warning: A000001: line 2 of {name}" in built(cli).err) == is_endless
    write(name, ("#" if name == "p.py" else "\\\\") + " a comment\n" + code)
    assert built(cli)[:2] == (0, lines(SQUARES))
    assert cli("submit", "A1", "--n", 99, "--author", "X").code == 0
    assert (f"WARNING: line 3 of {name}" in Path("submissions/A000001/edit.txt").read_text()) == ("n+)" not in code)
    write(name, code.split("\n")[0])
    status, _, err = built(cli)
    assert (status, "skip: " in err, "has no statement like" in err) == (2, True, True)


@pytest.mark.parametrize(
    "set_up",
    [
        "def fill():\n    global N\n    time.sleep(0.6)\n    N = 999\nfill()",
        "for k in range(10, 130):\n    print(k); N = k; time.sleep(0.005)",
        "time.sleep(0.6)\nN = 999\nprint(a(0))",
        "print('a check:', time.sleep(0.6) or a(3))\nN = 999\nprint(a(0))",
        "for k in range(30):\n    print('working', k); time.sleep(0.02); N += 99 * (k == 29)",
    ],
    ids=["names a variable", "changes the terms", "before the demo", "a self-check", "prints progress"],
)
def test_a_slow_set_up_is_waited_for(cli, impatient, no_number_is_tried, set_up):
    own_program("p.py", f"import time\n{CAPPED}{set_up}", "term", "a")
    status, out, err = built(cli)
    assert (status, out, "left out" in err) == (0, lines(SQUARES), False)


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("p.py", "def a(n): return n * n\nassert a(3) == 10\nprint([a(n) for n in range(9)])"),
        ("p.py", "def a(n): return n * n\nassert a(3) == 10"),
        ("p.py", "def a(n): return n * n\ndef check(): assert 1 == 2\ncheck(); check()"),
        gp("a(n)=n^2\nif(a(3)!=10,error(1))\nvector(9,n,a(n))"),
    ],
)
def test_a_failed_assert_is_never_left_out(cli, name, code):
    own_program(name, code, "term", "a")
    status, out, err = built(cli)
    assert (status, out, f"{name}:2" in err) == (3, "", True)


def test_a_set_up_that_fails_is_not_left_out(cli):
    own_program("p.py", CAPPED + "N = int(open('absent').read())", "term", "a")
    status, out, err = built(cli)
    assert (status, out, "p.py:3: FileNotFoundError" in err) == (3, "", True)


def test_an_empty_skip_keeps_every_line(cli):
    own_program("p.py", "def a(n): return n * n\n1 // 0", "term", "a", extra="skip = []")
    assert built(cli).code == 3


def test_the_recorded_demo_survives_a_comment_and_fails_once_it_does_not_fit(cli, oeis):
    oeis.add("A000001", SQUARES[:9])
    code = CAPPED + "assert a(2) == 4\nN = 999\nprint([a(n) for n in range(9)])\nN = 9\n"
    assert cli("add", "A1", write("p.py", code)).code == 0
    write("p.py", f"# a comment\n\n{code}")
    assert built(cli).out == lines(SQUARES)
    for edited, words in (
        (code.replace("range(9)", "range(8)"), "has no statement like"),
        (code + "print([a(n) for n in range(9)])", "has 2 statements like"),
        (code.replace("N = 999\n", "raise SystemExit\n"), "no longer calls a"),
    ):
        write("p.py", edited)
        status, _, err = built(cli)
        assert (status, "demo: " in err, words in err) == (2, True, True)


@pytest.mark.parametrize(
    ("name", "code", "key"),
    [
        ("p.py", "N = 999\ndef a(n): return min(n, N) ** 2\nN = 999\ndef a(n): return n\nN = 9", "defined_by"),
        ("p.py", "def a(n): return n**e\ne = 3\nprint(a(5))\ne = 2\nprint(a(5))", "demo"),
        (
            "p.py",
            "print('The cubes, and the squares')\nfor n in range(20): print(n**3)\nfor n in range(200): print(n * n)",
            "demo",
        ),
        gp("vector(200,n,(n-1)^2)\nvector(20,n,n^3)", "demo"),
    ],
)
def test_add_tries_each_definition_demo_and_list(cli, oeis, name, code, key):
    oeis.add("A000001", SQUARES[:30])
    assert (cli("add", "A1", write(name, code)).code, key in table()) == (0, True)
    assert built(cli).out == lines(SQUARES)


def test_without_the_key_the_last_definition_counts(cli):
    own_program("p.py", "def a(n): return n\nprint([a(n) for n in range(9)])\ndef a(n): return n * n", "term", "a")
    assert built(cli).out == lines(SQUARES)


@pytest.mark.parametrize(("name", "code"), [("p.py", "from lib import a"), gp("\\r lib")])
def test_add_finds_a_function_in_another_file(cli, oeis, name, code):
    write("lib.py", "def a(n): return n * n")
    write("lib.gp", "a(n)=n^2")
    oeis.add("A000001", SQUARES[:30])
    assert (cli("add", "A1", write(name, code)).code, table()["function"]) == (0, "a")


def test_a_demo_with_a_further_condition_is_carried_on_and_compared(cli, oeis):
    oeis.add("A000001", [2, 3, 5, 7, 11, 13, 17, 19, 23, 29], 1)
    code = "def ok(n): return n > 1 and pow(2, n, n) == 2 % n\nfor n in range(1, 200):\n"
    status, _, err = cli(
        "add", "A1", write("p.py", code + "    if ok(n) and all(n % d for d in range(2, n)): print(n)")
    )
    assert (status, "part ways at n = 69" in err) == (2, True)


def test_where_time_runs_out_on_that_it_says_so(cli, oeis, unhurried):
    oeis.add("A000001", range(1, 20, 2), 1)
    code = HANG + "def ok(n): return n % 2\nfor n in range(1, 30):\n    if ok(n) and (n < 6 * 7 or hang()): print(n)"
    status, _, err = cli("add", "A1", write("p.py", code), "--time", "9s")
    assert status == 0
    assert "there was time to compare the two for only" in err
    assert "there was time to compare the two for only" in cli("build", "A1", "--n", 9).err


def test_a_slow_demo_with_a_further_condition_is_waited_for(cli, oeis, monkeypatch):
    monkeypatch.setattr(numbers, "FURTHER", 0)
    monkeypatch.setattr("oeisgen.adding.trial._GLANCE", 0)
    oeis.add("A000001", range(1, 20, 2), 1)
    code = "import time\ndef ok(k): return time.sleep(0.02 * (k < 30)) or k % 2\nfor k in range(1, 30):\n"
    status, _, err = cli("add", "A1", write("p.py", code + "    if ok(k) and k != 27: print(k)"), "--time", "9m")
    assert (status, "part ways at n = 14" in err) == (2, True)
