"""The print loops that oeisgen is compared with."""

import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

from .measure import Job


class Loop(NamedTuple):
    offset: int
    gp: str
    c: str  # statements that turn a = n into a(n)


LOOPS = {
    "A102370": Loop(
        0,
        "n + sum(k=1, logint(n+1,2)+1, if((n+k)%2^k==0, 2^k))",
        "for (long k = 1, p = 2; p <= n + k; k++, p *= 2) if (((n + k) & (p - 1)) == 0) a += p;",
    ),
    "A105033": Loop(
        0,
        "if(n, n - sum(k=1, logint(n,2), if(n%2^k==k-1, 2^k)))",
        "for (long k = 1, p = 2; p <= n; k++, p *= 2) if ((n & (p - 1)) == k - 1) a -= p;",
    ),
    "A103318": Loop(
        1,
        "1 + sum(k=1, logint(n,2), n%2^k==k)",
        "a = 1; for (long k = 1, p = 2; p <= n; k++, p *= 2) a += (n & (p - 1)) == k;",
    ),
}


def peers(loop: Loop, last: int) -> dict[str, Job]:
    """The jobs for those of gp and a C compiler that are installed."""
    jobs = {}
    if shutil.which("gp"):
        Path("loop.gp").write_text(f'for(n = {loop.offset}, {last}, print(n, " ", {loop.gp}))\nquit\n')
        jobs["gp"] = Job(["gp", "-q", "-f", "loop.gp"], "gp.txt")
    if shutil.which("cc"):
        body = f'long a = n; {loop.c} printf("%ld %ld\\n", n, a);'
        main = f"int main(void) {{ for (long n = {loop.offset}; n <= {last}; n++) {{ {body} }} }}"
        Path("loop.c").write_text(f"#include <stdio.h>\n{main}\n")
        subprocess.run(["cc", "-O2", "-o", "loop", "loop.c"], check=True)
        jobs["C"] = Job(["./loop"], "c.txt")
    return jobs
