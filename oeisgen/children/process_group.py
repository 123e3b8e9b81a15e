"""Child processes that cannot outlive this one."""

import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from oeisgen.children import can_start_children
from oeisgen.generators.interface import Failure

Process = subprocess.Popen[bytes]
_Held = TypeVar("_Held")

_ERRORS = {"show": None, "drop": subprocess.DEVNULL, "pipe": subprocess.PIPE}

# The guard leads a process group and waits on a pipe that only we hold open. However we die, kill -9
# included, the pipe closes and the guard kills the group. A child could not be trusted to notice by itself:
# it may be any program, or stuck inside one C call.
# Some programs, such as timeout, move to a group of their own, so the pipe also names each child's.
_GUARD = [
    "/bin/sh",
    "-c",
    "trap '' HUP INT TERM; all=; while read g; do all=\"$all -$g\"; done; kill -s KILL -- $all 0",
]


class ProcessGroup:
    """A process group for children, and for their children in turn."""

    def __init__(self, guard: Process, held: ExitStack) -> None:
        self._guard, self._held = guard, held
        self.members: list[Process] = []

    def until_it_ends(self, resource: AbstractContextManager[_Held]) -> _Held:
        """Hold something that the members use, and let go of it once they are dead."""
        return self._held.enter_context(resource)

    def start(
        self, words: Sequence[str], folder: Path | None = None, stdin: int = subprocess.DEVNULL, errors: str = "show"
    ) -> Process:
        if self._guard.returncode is not None:
            raise OSError("the process group has ended")
        process = subprocess.Popen(
            words,
            cwd=folder,
            # A term in a buffer cannot be saved.
            env=os.environ | {"PYTHONUNBUFFERED": "1"} | ({"PWD": str(folder)} if folder else {}),
            stdin=stdin,
            stdout=subprocess.PIPE,
            stderr=_ERRORS[errors],
            process_group=self._guard.pid,
        )
        self.members.append(process)
        assert self._guard.stdin
        self._guard.stdin.write(b"%d\n" % process.pid)
        return process

    def start_module(self, module: str, folder: Path | None = None, errors: str = "show") -> Process:
        """Run `main()` of one of oeisgen's modules, with pipes in both directions."""
        # -P: a user's random.py must not shadow what oeisgen imports.
        # -B: cached bytecode can miss a quick edit of the user's module, and give the old terms.
        code = f"import sys; sys.path.append(sys.argv.pop()); from {module} import main; main()"
        words = [sys.executable, "-P", "-B", "-c", code, str(Path(__file__).parents[2])]
        return self.start(words, folder, subprocess.PIPE, errors)


@contextmanager
def process_group() -> Iterator[ProcessGroup]:
    """A group whose members are all killed at the end of the block."""
    if not can_start_children():
        raise Failure("your own generators run only on Linux, macOS and the like; on Windows, use WSL.", "missing")
    quiet = subprocess.DEVNULL
    with (
        ExitStack() as held,
        subprocess.Popen(
            _GUARD, bufsize=0, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, process_group=0
        ) as guard,
    ):
        children = ProcessGroup(guard, held)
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
