"""Child processes that cannot outlive this one."""

import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

Process = subprocess.Popen[bytes]

# The guard leads a process group and waits on a pipe that only we hold open. However we die, kill -9
# included, the pipe closes and the guard kills the group. A child could not be trusted to notice by itself:
# it may be any program, or stuck inside one C call.
# Some programs, such as timeout, move to a group of their own, so the pipe also names each child's.
_GUARD = [
    "/bin/sh",
    "-c",
    "trap '' HUP INT TERM; all=; while read g; do all=\"$all -$g\"; done; kill -s KILL -- $all 0",
]


class Family:
    """A process group for children, and for their children in turn."""

    def __init__(self, guard: Process) -> None:
        self._guard = guard
        self.members: list[Process] = []

    def start(self, words: Sequence[str], folder: Path | None = None, stdin: int = subprocess.DEVNULL) -> Process:
        process = subprocess.Popen(
            words, cwd=folder, stdin=stdin, stdout=subprocess.PIPE, process_group=self._guard.pid
        )
        self.members.append(process)
        assert self._guard.stdin
        self._guard.stdin.write(b"%d\n" % process.pid)
        return process

    def start_module(self, module: str, folder: Path | None = None) -> Process:
        """Run `main()` of one of oeisgen's modules, with pipes in both directions."""
        # -P: a user's random.py must not shadow what oeisgen imports.
        # -B: cached bytecode can miss a quick edit of the user's module, and give the old terms.
        code = f"import sys; sys.path.append(sys.argv.pop()); from {module} import main; main()"
        words = [sys.executable, "-P", "-B", "-c", code, str(Path(__file__).parents[2])]
        return self.start(words, folder, subprocess.PIPE)


@contextmanager
def family() -> Iterator[Family]:
    """A family whose members are all killed at the end of the block."""
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        _GUARD, bufsize=0, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, process_group=0
    ) as guard:
        children = Family(guard)
        try:
            yield children
        finally:
            for leader in (*children.members, guard):
                with suppress(OSError):
                    os.killpg(leader.pid, signal.SIGKILL)
            for process in children.members:
                process.kill()  # in case it joined yet another group
                with suppress(BrokenPipeError), process:
                    pass  # leaving the block closes its pipes and collects its status


def describe_exit(status: int) -> str:
    if status >= 0:
        return f"exited with status {status}"
    return f"was killed by signal {-status} ({signal.strsignal(-status)})"
