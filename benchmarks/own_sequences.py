"""Benchmarks of users' functions and programs."""

import filecmp
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

from .measure import Job, oeisgen, once, side_by_side

_BFILE = "b000001.txt"


def _register(name: str, code: str, keys: str) -> bool:
    """Make the program A000001, and say whether it can be run here."""
    if name.endswith(".gp") and not shutil.which("gp"):
        print(f"{name}: gp is not installed, so not measured")
        return False
    Path(name).write_text(code)
    Path("sequences.toml").write_text(f"[A000001]\noffset = 1\n{keys}\n")
    return True


def _program(name: str, shape: str, function: str) -> str:
    return f'program = "{name}"\nshape = "{shape}"\nfunction = "{function}"'


def programs() -> None:
    """A million cheap terms, against the print loop that the user would write."""
    gp, python = "a(n) = n*(n+1)/2\n", "def a(n): return n*(n+1)//2\n"
    Path("loop.gp").write_text(gp + 'for(n = 1, 10^6, print(n, " ", a(n)))\nquit\n')
    Path("loop.py").write_text(python + "for n in range(1, 10**6 + 1): print(n, a(n))\n")
    for name, code, loop in (
        ("cheap.gp", gp, ["gp", "-q", "-f", "loop.gp"]),
        ("cheap.py", python, [sys.executable, "-E", "loop.py"]),  # -E: buffered, whatever the environment says
    ):
        if _register(name, code, _program(name, "term", "a")):
            ours, theirs = side_by_side(oeisgen("build A1 --n 10^6 --force"), Job(loop, "loop.txt"), rounds=5)
            if not filecmp.cmp("loop.txt", f"bfiles/{_BFILE}", shallow=False):
                sys.exit(f"the output of the loop over {name} differs from ours")
            ratio = theirs.seconds / ours.seconds
            print(f"{name}, 10^6 terms: {ours}; its print loop {theirs.seconds:.3f} s: {ratio:.2f} times as fast")


def jobs() -> None:
    slow_sum = "def a(n):\n    return sum(k * k % (n + 2) for k in range(400_000))\n"
    for label, name, code, keys in (
        ("Python function", "slow.py", slow_sum, 'term = "slow:a"'),
        ("gp term", "term.gp", "a(n) = sum(k=1, 10^6, k^2 % (n+2))", _program("term.gp", "term", "a")),
        ("gp test", "test.gp", "isok(k) = ispseudoprime(10^360 + k)", _program("test.gp", "test", "isok")),
    ):
        if _register(name, code, keys):
            lines = (f"build A1 --n 200 --force --jobs {n} --out {n}" for n in (1, 2))
            one, two = side_by_side(*map(oeisgen, lines), rounds=3)
            if not filecmp.cmp(f"1/{_BFILE}", f"2/{_BFILE}", shallow=False):
                sys.exit("--jobs 2 changed the output")
            ratio = one.seconds / two.seconds
            print(f"a slow {label}: {one.seconds:.2f} s; with --jobs 2, {two.seconds:.2f} s: {ratio:.2f} times as fast")


def sharing() -> None:
    """Some 25 s of gp terms of 5 ms, against two bare gp processes that take half of them each."""
    if not _register("short.gp", "a(n) = sum(k=1, 45000, k^2 % (n+2))", _program("short.gp", "term", "a")):
        return
    for name, first, last in (("all", 1, 5000), ("low", 1, 2500), ("high", 2501, 5000)):
        Path(f"{name}.gp").write_text(f'\\r short.gp\nfor(n = {first}, {last}, print(n, " ", a(n)))\nquit\n')
    halves = "gp -q -f low.gp > low.txt & gp -q -f high.gp > high.txt; wait; cat low.txt high.txt"
    ours = [oeisgen(f"build A1 --n 5000 --force --jobs {n} --out {n}") for n in (1, 2)]
    peers = [Job(["gp", "-q", "-f", "all.gp"]), Job(["sh", "-c", halves], "halves.txt")]
    one, two, alone, pair = (cost.seconds for cost in side_by_side(*ours, *peers, rounds=3))
    if not all(filecmp.cmp("halves.txt", f"{n}/{_BFILE}", shallow=False) for n in (1, 2)):
        sys.exit("the output of the two gp processes differs from ours")
    print(f"5000 short gp terms: {one:.2f} s; with --jobs 2, {two:.2f} s: {one / two:.2f} times as fast")
    print(f"  bare gp: {alone:.2f} s; two of them, {pair:.2f} s: {alone / pair:.2f} times as fast")


def lists() -> None:
    """A list's many calls, against the one call of some seconds that its author would make."""
    series = "first(n) = Vec(prod(k=1, n, 1 + x^k + x^(2*k), 1 + O(x^n)) / (1 - x - x^3))\n"
    recurrence = (
        "def first(n):\n    v = [1]\n    for m in range(1, n):\n"
        "        v.append(sum(v[k] * v[m - 1 - k] for k in range(m)) % 1000003)\n    return v\n"
    )
    Path("once.gp").write_text(series + 'v = first(2000); for(n=1, #v, print(n, " ", v[n]))\nquit\n')
    Path("once.py").write_text(recurrence + "for n, term in enumerate(first(8000), 1): print(n, term)\n")
    for name, code, last, peer in (
        ("series.gp", series, 2000, ["gp", "-q", "-f", "-D", "parisizemax=4G", "once.gp"]),
        ("recurrence.py", recurrence, 8000, [sys.executable, "-E", "once.py"]),
    ):
        if _register(name, code, _program(name, "list", "first")):
            ours, theirs = side_by_side(oeisgen(f"build A1 --n {last} --force"), Job(peer, "once.txt"), rounds=3)
            if not filecmp.cmp("once.txt", f"bfiles/{_BFILE}", shallow=False):
                sys.exit(f"the output of the one call of {name} differs from ours")
            ratio = ours.seconds / theirs.seconds
            print(f"{name}, {last} terms: {ours}; its one call {theirs.seconds:.2f} s: {ratio:.2f} times as slow")


def resume() -> None:
    """The work that is done twice when a function of 20 ms a term is killed and resumed."""
    code = "import time\ndef a(n):\n    time.sleep(0.02)\n    print(n, file=open('calls', 'a'))\n    return n * n\n"
    _register("timed.py", code, 'term = "timed:a"')
    part, calls = Path(f"bfiles/{_BFILE}.part"), Path("calls")
    with subprocess.Popen(oeisgen("build A1 --n 600").words) as process:
        while not part.exists() or part.read_text().count("\n") < 500:
            time.sleep(0.05)
        process.send_signal(signal.SIGKILL)
    once(oeisgen("build A1 --resume"))
    extra = len(calls.read_text().split()) - 600
    print(f"a resumed function of 20 ms: {extra} calls beyond an unbroken run, or {extra * 0.02:.1f} s of work")
