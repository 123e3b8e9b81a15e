"""How often a user's program is started. A set-up of a minute, or of 10 GB, is paid for each time."""

import shutil
import sys
from pathlib import Path
from typing import NamedTuple

from .measure import oeisgen, once

_IN_DATA = 30
_SQUARES = [n * n for n in range(1, 4 * _IN_DATA + 1)]

# The path is absolute, since most runs are in a scratch copy of the folder.
_LOGGING = {".py": 'print("started", file=open("{}", "a"), flush=True)\n', ".gp": 'write("{}", "started");\n'}


class _Case(NamedTuple):
    """Programs for the squares, and the most starts that `add` and `build` should need."""

    name: str
    programs: dict[str, str]
    most_for_add: int
    most_for_build: int


_CASES = (
    _Case(
        "a function with a set-up and a demo",
        {
            ".py": "power = 2\ndef a(n): return n**power\nprint([a(n) for n in range(1, 31)])\n",
            ".gp": 'power = 2;\na(n) = n^power;\nfor(n = 1, 30, print1(a(n), ", "))\n',
        },
        12,
        1,
    ),
    _Case(
        "a bound to raise fourfold",
        {
            ".py": "N = 30\nfor n in range(1, N + 1): print(n * n)\n",
            ".gp": 'N = 30;\nfor(n = 1, N, print1(n^2, ", "))\n',
        },
        20,
        5,
    ),
    _Case(
        "the same for a table that a function reads",
        {
            ".py": "N = 30\nv = [k * k for k in range(N + 1)]\ndef a(n): return v[n]\n"
            "print([a(n) for n in range(1, N + 1)])\n",
            ".gp": 'N = 30;\nv = vector(N, k, k^2);\na(n) = v[n];\nfor(n = 1, N, print1(a(n), ", "))\n',
        },
        20,
        5,
    ),
)


def starts() -> None:
    log = Path("starts.log").resolve()

    def starts_for(line: str) -> int:
        log.write_text("")
        once(oeisgen(line))
        return len(log.read_text().splitlines())

    for number, (case, suffix) in enumerate(((case, suffix) for case in _CASES for suffix in _LOGGING), 1):
        if suffix == ".gp" and not shutil.which("gp"):
            print(f"{case.name}, {suffix}: gp is not installed, so not counted")
            continue
        a_number = f"A{number:06}"
        _make_entry(a_number)
        Path(a_number + suffix).write_text(_LOGGING[suffix].format(log) + case.programs[suffix])
        adding = starts_for(f"add {a_number} {a_number}{suffix} --source clone")
        building = starts_for(f"build {a_number} --n {len(_SQUARES)}")
        if Path(f"bfiles/b{number:06}.txt").read_text().split()[1::2] != list(map(str, _SQUARES)):
            sys.exit(f"{case.name}, {suffix}: the terms are not the squares")
        print(
            f"{case.name}, {suffix}: add starts it {adding} times (aim: {case.most_for_add}), "
            f"build {building} (aim: {case.most_for_build})"
        )


def _make_entry(a_number: str) -> None:
    fields = {"I": "", "S": ",".join(map(str, _SQUARES[:_IN_DATA])), "N": "The squares.", "K": "nonn", "O": "1,2"}
    path = Path("clone/seq", a_number[:4], f"{a_number}.seq")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"%{letter} {a_number} {text}\n" for letter, text in fields.items()))
