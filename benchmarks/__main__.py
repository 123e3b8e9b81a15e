"""Run the benchmarks, or those named. The variable OEISGEN may name another executable, such as an earlier release."""

import filecmp
import os
import platform
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from oeisgen.registry import Registry

from .measure import OEISGEN, Job, oeisgen, once, side_by_side
from .own_sequences import jobs, lists, programs, resume, sharing
from .peers import LOOPS, peers
from .starts import starts


def bulk() -> None:
    for a_number, loop in LOOPS.items():
        others = peers(loop, 10**6)
        ours, *theirs = side_by_side(oeisgen(f"build {a_number} --n 10^6"), *others.values(), rounds=5)
        print(f"build {a_number} --n 10^6: {ours}")
        for (name, job), cost in zip(others.items(), theirs, strict=True):
            if not filecmp.cmp(job.stdout, f"bfiles/b{a_number[1:]}.txt", shallow=False):
                sys.exit(f"the output of {name} differs from ours")
            ratio = cost.seconds / ours.seconds
            verdict = f"{ratio:.1f} times as fast" if ratio > 1 else f"{1 / ratio:.1f} times as slow"
            print(f"  {name}: {cost.seconds:.3f} s, identical output; oeisgen is {verdict}")
        for name in sorted({"gp", "C"} - set(others)):
            print(f"  {name}: not installed, so not compared")


def start() -> None:
    lines = ["build A102370 --n 10000", "build --all"]
    typer, *costs = side_by_side(Job([sys.executable, "-c", "import typer"]), *map(oeisgen, lines), rounds=21)
    print(f"import typer: {typer}")
    for line, cost in zip(lines, costs, strict=True):
        print(f"{line}: {cost}; {cost.seconds / typer.seconds:.2f} times the import")


def scale() -> None:
    lines = [f"build A102370 --n 10^{exponent}" for exponent in (5, 6, 7)]
    for line, cost in zip(lines, side_by_side(*map(oeisgen, lines), rounds=3), strict=True):
        print(f"{line}: {cost}")


def growth() -> None:
    """Time for each byte of output, at n and at 8n. A quadratic sequence would show a ratio near 8."""
    idle = side_by_side(oeisgen("build A102370 --n 0"), rounds=5)[0].seconds
    ratios = {}
    for definition in Registry().all():
        if definition.end is None:
            paces = []
            for last in (50_000, 400_000) if definition.default_last >= 10000 else (1000, 8000):
                seconds = once(oeisgen(f"build {definition.id} --n {last} --max-digits 0")).seconds
                path = Path(f"bfiles/b{definition.id[1:]}.txt")
                paces.append(max(seconds - idle, idle / 4) / path.stat().st_size)  # less is only noise
                path.unlink()
            ratios[definition.id] = paces[1] / paces[0]
    worst = max(ratios, key=ratios.__getitem__)
    print(f"time a byte at 8n against n, over {len(ratios)} sequences: at most {ratios[worst]:.1f} times ({worst})")


def term() -> None:
    # Those with a small `last` grow too fast to have a term at 2^200. So has A105158, but near a row's start.
    row = 2**100
    indices = {each.id: 2**200 for each in Registry().all() if each.term and each.default_last >= 10000}
    indices["A105158"] = row * (row + 1) // 2 + 5
    costs = {a_number: once(oeisgen(f"term {a_number} {n}")) for a_number, n in indices.items()}
    worst = max(costs, key=costs.__getitem__)
    print(f"term at about 2^200, the slowest of {len(costs)} sequences: {costs[worst]} ({worst})")


def lint() -> None:
    for count in (10**5, 10**6):
        for form, row, status in (
            ("strict", "{} {}\n", 0),
            ("CSV with CRLF", '"{}";"{}"\r\n', 1),
            ("+5", "{} {:+}\n", 1),
        ):
            with Path("b000001.txt").open("w", newline="") as file:
                file.writelines(row.format(n, 3 * n) for n in range(count))
            print(f"lint, {count} lines, {form}: {side_by_side(oeisgen('lint b000001.txt', status), rounds=3)[0]}")
    for form, count, factor in (("short", 6_000_000, 3), ("long", 110_000, 7**1060)):
        with Path("b000001.txt").open("w") as file:
            file.writelines(f"{n} {factor * n}\n" for n in range(count))
        size = Path("b000001.txt").stat().st_size / 1e6
        print(f"lint, {size:.0f} MB of {form} terms: {once(oeisgen('lint b000001.txt'))}")


def audit() -> None:
    """Entries of a usual size and with no b-file, from a folder."""
    data, comment = ",".join(str(n * n) for n in range(50)), "A comment of a usual length, as entries have. " * 3
    fields = [("I", "#5 Jan 01 2026 00:00:00"), ("S", data), *[("C", comment)] * 12, ("K", "nonn"), ("O", "0,3")]
    for a_number in (f"A{number:06}" for number in range(1, 50_001)):
        path = Path("clone/seq", a_number[:4], f"{a_number}.seq")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f"%{letter} {a_number} {text}\n" for letter, text in fields))
    for count in (5000, 50_000):
        cost = side_by_side(oeisgen(f"audit A1..A{count} --source clone --format json"), rounds=3)[0]
        print(f"audit, {count} entries: {cost}; {count / cost.seconds:.0f} a second")


BENCHMARKS = {
    each.__name__: each
    for each in (bulk, start, scale, growth, term, lint, audit, jobs, sharing, programs, lists, resume, starts)
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(BENCHMARKS):
        sys.exit(f"{__doc__}\nThe names are: {' '.join(BENCHMARKS)}.")
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    print(OEISGEN)
    for chosen in sys.argv[1:] or BENCHMARKS:
        with TemporaryDirectory() as folder, TemporaryDirectory() as cache, chdir(folder):
            os.environ["OEISGEN_CACHE_DIR"] = cache  # so that nothing is known from an earlier run
            BENCHMARKS[chosen]()
        sys.stdout.flush()
