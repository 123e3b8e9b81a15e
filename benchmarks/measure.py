"""Timing whole processes."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

_CHOSEN = os.environ.get("OEISGEN") or str(Path(sys.executable).with_name("oeisgen"))
OEISGEN = str(Path(shutil.which(_CHOSEN) or sys.exit(f"OEISGEN: {_CHOSEN} is not an executable.")).absolute())


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.megabytes:.0f} MB"


class Job(NamedTuple):
    words: list[str]
    stdout: str = os.devnull
    status: int = 0


def oeisgen(line: str, status: int = 0) -> Job:
    return Job([OEISGEN, *line.split()], status=status)


def once(job: Job) -> Cost:
    with Path(job.stdout).open("wb") as stdout:
        began = time.perf_counter()
        process = subprocess.Popen(job.words, stdin=subprocess.DEVNULL, stdout=stdout, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != job.status:
        sys.exit(f"{' '.join(job.words)} exited with {process.returncode}")
    return Cost(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024))


def side_by_side(*jobs: Job, rounds: int) -> list[Cost]:
    """The median time and the peak memory of each job. They take turns, so that a busy moment hits them alike."""
    runs = [[once(job) for job in jobs] for _ in range(rounds)]
    return [
        Cost(median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
        for costs in zip(*runs, strict=True)
    ]
