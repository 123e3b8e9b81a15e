"""Run the benchmarks, or those named: python -m benchmarks [bulk start scale growth term lint jobs]."""

import filecmp
import os
import platform
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from oeisgen.registry import Registry

from .measure import Job, oeisgen, once, side_by_side
from .peers import LOOPS, peers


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


def jobs() -> None:
    Path("slow.py").write_text("def a(n):\n    return sum(k * k % (n + 2) for k in range(400_000))\n")
    Path("sequences.toml").write_text('[A000001]\noffset = 1\nterm = "slow:a"\n')
    one, two = side_by_side(*(oeisgen(f"build A1 --n 200 --jobs {n} --out {n}") for n in (1, 2)), rounds=3)
    if not filecmp.cmp("1/b000001.txt", "2/b000001.txt", shallow=False):
        sys.exit("--jobs 2 changed the output")
    ratio = one.seconds / two.seconds
    print(f"a slow function: {one.seconds:.2f} s; with --jobs 2, {two.seconds:.2f} s: {ratio:.2f} times as fast")


BENCHMARKS = {each.__name__: each for each in (bulk, start, scale, growth, term, lint, jobs)}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(BENCHMARKS):
        sys.exit(__doc__)
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    for chosen in sys.argv[1:] or BENCHMARKS:
        with TemporaryDirectory() as folder, chdir(folder):
            BENCHMARKS[chosen]()
        sys.stdout.flush()
