import json
import shutil
import signal
import subprocess
import sys
import time
import tomllib
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pytest

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
TABLES = tomllib.loads((ROOT / "sequences.toml").read_text(encoding="utf-8"))
RECORD = json.loads((ROOT / "oeisgen/oeis/record.json").read_text())["entries"]
OEISGEN = [sys.executable, "-m", "oeisgen"]

needs_gp = pytest.mark.skipif(not shutil.which("gp"), reason="needs PARI/GP")
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="needs the reference material in ../shared")


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def result(self):
        (only,) = json.loads(self.out)["results"]
        return only

    @property
    def differences(self):
        keys = ("against", "kind", "n", "published", "computed")
        return [tuple(each[key] for key in keys) for each in self.result["differences"]]


def lines(terms, offset=0):
    return "".join(f"{n} {term}\n" for n, term in enumerate(terms, offset))


def write(name, content):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def own_sequence(code="", generator='term = "mine:a"', offset=0, extra=""):
    """Register A000001 in the working folder."""
    write("mine.py", code)
    write("sequences.toml", f"[A000001]\noffset = {offset}\n{generator}\n{extra}\n")


def own_program(name, code, shape, function=None, offset=0, extra=""):
    """Register A000001 with a program."""
    write(name, code)
    named = f'function = "{function}"' if function else ""
    write("sequences.toml", f'[A000001]\noffset = {offset}\nprogram = "{name}"\nshape = "{shape}"\n{named}\n{extra}\n')


def run_process(*arguments, **options):
    done = subprocess.run([*OEISGEN, *map(str, arguments)], capture_output=True, text=True, timeout=120, **options)
    return Outcome(done.returncode, done.stdout, done.stderr)


@contextmanager
def started(*arguments):
    """The program in the background. It hears Ctrl-C even if the tests were started deaf to it."""
    hear = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen([*OEISGEN, *arguments], stderr=subprocess.PIPE, text=True, preexec_fn=hear) as process:
        try:
            yield process
        finally:
            process.kill()


def with_room_for(size):
    """A `preexec_fn` that makes the disk seem full once a file has this many bytes."""
    import resource

    return partial(resource.setrlimit, resource.RLIMIT_FSIZE, (size, size))


def wait_until(condition):
    """Not a measure of speed: the limit only keeps a failure from hanging the tests."""
    limit = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < limit
        time.sleep(0.02)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False
