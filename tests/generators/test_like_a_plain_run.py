"""Programs put together at random from ordinary parts give the terms of a plain run, whose demo is only made longer.

Half of them are run again slowed down, with next to no time for any trial, and have to give the same terms.
"""

import random
import re
import subprocess
import sys
from pathlib import Path

import pytest

from oeisgen.discovery import doubts, numbers, watching
from oeisgen.programs.shapes import state
from tests.helpers import lines, needs_gp, own_program, write

SHORT, LONG = 12, 150

# P starts small, and a wrong one shows only far past the demo.
PYTHON = {
    "top": ["P = [2, 3, 5]", "from lib import P"],
    "helper": "def grow(top):\n    P.extend(p for p in range(7, top) if all(p % d for d in range(2, p)))",
    "function": [
        "def a(n): return sum(p for p in P if n % p == 0 and p * p <= n)",
        "def part(n): return [p for p in P if n % p == 0]\na = lambda n: sum(p for p in part(n) if p * p <= n)",
        "from functools import cache\n@cache\ndef a(n): return n + sum(p for p in P if n % p == 0 and p * p <= n)",
        "total = 0\ndef a(n):\n  global total\n  total += sum(n % p == 0 for p in P if p * p <= n)\n  return total",
    ],
    "before": ["pass", "print([n * n for n in range(20)])", "print('a check:', len(P))"],
    "check": ["pass", "assert a(6) >= 0", "assert all(a(n) >= 0 for n in range(1, 30))"],
    "set-up": [
        "grow(60)",
        "TOP = 60; grow(TOP)",
        "print(grow(60), 'ready')",
        "for top in [60]: grow(top)",
        "open('top.txt', 'w').write('60'); grow(int(open('top.txt').read()))",
    ],
    "demo": [
        "for n in range(1, LAST + 1): print('>', a(n))",
        "print(*(f'> {a(n)}' for n in range(1, LAST + 1)), sep='\\n')",
        "f = a; L = [f(n) for n in range(1, LAST + 1)]; print(*(f'> {x}' for x in L), sep='\\n')",
    ],
    "after": ["pass", "del P[3:]", "del P[3:]; print([a(n) for n in range(1, 15)])", "P.clear(); print(a(50))"],
    "main": ["{}", "if __name__ == '__main__':\n    {}", "def main():\n    {}\nmain()"],
}
GP = {
    "top": ["P = [2, 3, 5];", 'read("lib.gp");'],
    "helper": "grow(top) = P = primes([2, top]);",
    "function": [
        "a(n) = vecsum([p | p <- P, n % p == 0 && p^2 <= n]);",
        "part(n) = foreach(Vecrev(P), p, if(n % p == 0 && p^2 <= n, return(p)));\na = n -> n + (part(n) == 7);",
        "total = 0;\n{a(n) = total += #[p | p <- P,\n  n % p == 0 && p^2 <= n]};",
    ],
    "before": ["0", 'for(n=1, 20, print1(n^2, ", ")); print()', 'print("a check: ", #P)'],
    "check": ["0", "if(a(6) < 0, error())", "for(n=1, 30, if(a(n) < 0, error()))"],
    "set-up": [
        "grow(60)",
        "TOP = 60; grow(TOP)",
        'grow(60); print("ready")',
        'write("top.txt", 60); grow(read("top.txt"))',
    ],
    "demo": [
        'for(n=1, LAST, print("> ", a(n)))',
        'L = apply(a, [1..LAST]); foreach(L, x, print("> ", x))',
        'f = a; for(n=1, LAST, print("> ", f(n)))',
    ],
    "after": ["0", "P = P[1..3]", "P = P[1..3]; print(vector(14, n, a(n)))", "P = []; print(a(50))"],
    "main": ["{};", "main() = {{{}}};\nmain();", "{{my(unused = 0); {}}};"],
}


def program_from(parts, seed):
    pick = random.Random(seed).choice
    function = pick(parts["function"])
    remembers = "total" in function or "cache" in function  # so that a self-check would change the terms
    body = [
        pick(parts[name]) for name in ("before", "check", "set-up", "demo", "after") if name != "check" or not remembers
    ]
    main = pick(parts["main"])
    joint = (";\n" if parts is GP else "\n") + "    " * ("    " in main)
    return "\n".join([pick(parts["top"]), parts["helper"], function, main.format(joint.join(body)), ""])


def slowed(program, is_gp):
    """The first calls, which are those of a self-check and of the demo, take their time."""
    if is_gp:
        return "nap(n) = my(t = getwalltime()); while(n < 7 && getwalltime() < t + 3,); n;\n" + program.replace(
            "n % p", "nap(n) % p"
        )
    return "import time\ndef nap(n): return time.sleep(0.003 * (n < 7)) or n\n" + program.replace("n % p", "nap(n) % p")


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("name", ["mine.py", pytest.param("mine.gp", marks=needs_gp)])
def test_the_terms_of_the_plain_run(cli, oeis, monkeypatch, no_number_is_tried, name, seed):
    is_gp = name.endswith(".gp")
    program = program_from(GP if is_gp else PYTHON, seed)
    for folder in ("plain", "."):
        write(f"{folder}/lib{name[-3:]}", "P = [2, 3, 5]\n")
    write(f"plain/{name}", program.replace("LAST", str(LONG)))
    words = ["gp", "-q", "-f", name] if is_gp else [sys.executable, name]
    plain = subprocess.run(words, cwd="plain", stdin=subprocess.DEVNULL, capture_output=True, text=True, check=True)
    terms = re.findall(r"(?m)^> (\d+)$", plain.stdout)
    assert len(terms) == LONG

    if seed % 4:
        own_program(name, program.replace("LAST", str(SHORT)), "term", "a", offset=1)
    else:
        oeis.add("A000001", terms[:SHORT], 1)
        assert cli("add", "A1", write(name, program.replace("LAST", str(SHORT)))).code == 0
    assert cli("build", "A1", "--n", LONG, "--out", "-").out == lines(terms, 1)
    if seed % 2:
        for module, limit in ((watching, "MOMENT"), (doubts, "MOMENT"), (numbers, "FURTHER"), (state, "_SECONDS")):
            monkeypatch.setattr(module, limit, 0.001)
        write(name, slowed(Path(name).read_text(), is_gp))
        assert cli("build", "A1", "--n", LONG, "--out", "-", "--jobs", 1 + seed % 4 // 2).out == lines(terms, 1)
    assert not Path("top.txt").exists()
