"""What a run in the user's own folder deletes, or leaves shorter, is kept."""

import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from oeisgen.programs import scratch
from oeisgen.programs.safekeeping import keeping_files
from oeisgen.support.files import write_atomically
from oeisgen.support.watcher import Watcher
from tests.helpers import write


class Notices(Watcher, list):
    notice = list.append


def kept():
    files = (path for path in Path("kept-files").rglob("*") if path.is_file())
    return {str(path.relative_to("kept-files")): path.read_text() for path in files}


def archives():
    return [path for path in Path(os.environ["OEISGEN_CACHE_DIR"]).rglob("*") if path.is_file()]


@pytest.mark.parametrize("ending", [None, KeyboardInterrupt, GeneratorExit, ValueError])
def test_however_the_run_ends(ending):
    for name in ("shorter", "longer", "same", "deep/er/gone", "bfiles/b000002.txt"):
        write(name, f"all of {name}").chmod(0o640)
    notices = Notices()
    with suppress(ending or ()), keeping_files(Path(), notices):
        write("shorter", "all")
        write("bfiles/b000002.txt", "")
        write("longer", "x" * 99)
        shutil.rmtree("deep")
        if ending:
            raise ending
    assert kept() == {f"1/{name}": f"all of {name}" for name in ("shorter", "deep/er/gone", "bfiles/b000002.txt")}
    assert (Path("shorter").read_text(), Path("kept-files/1/shorter").stat().st_mode & 0o777) == ("all", 0o640)
    assert (len(notices), "kept-files/1/shorter" in notices[0], archives()) == (3, True, [])


def test_what_was_kept_before_stays():
    write("terms", "123")
    for text in ("12", "1"):
        with keeping_files(Path(), Notices()):
            write("terms", text)
    assert kept() == {"1/terms": "123", "2/terms": "12"}


def test_a_build_beside_it_is_no_harm(monkeypatch):
    monkeypatch.setenv("OEISGEN_CACHE_DIR", "cache")
    names = [f"out/b000001.txt.{end}" for end in ("part", "run", "ahead", "search")]
    passing = [write(name, "0 1\n") for name in (*names, ".oeisgen-0a.tmp", "cache/reply")]
    replaced = [write(name, "0 1\n1 1\n") for name in ("out/b000001.txt", "bfiles/b000002.txt", "sequences.toml")]
    notices = Notices()
    with keeping_files(Path(), notices), keeping_files(Path(), notices):
        assert len([path for path in archives() if path.name != "reply"]) == 2
        for path in passing:
            path.unlink()
        for path in replaced:
            write_atomically(path, [b"0 1\n"])
    assert (notices, kept()) == ([], {})


def test_the_limits_are_those_of_a_scratch_copy(monkeypatch):
    monkeypatch.setattr(scratch, "_LARGEST", 3)
    files = [write("small", "123"), write("large", "1234"), write("named", "1234")]
    with keeping_files(Path(), Notices(), "open('named')"):
        for path in files:
            path.unlink()
    assert kept() == {"1/small": "123", "1/named": "1234"}


@pytest.mark.parametrize("guard", ["", "safekeeping._GUARD = ['true']"], ids=["by the guard", "by the next run"])
def test_after_kill_9(guard):
    write("terms", "123")
    code = (
        f"import os, pathlib\nfrom oeisgen.programs import safekeeping\n{guard}\n"
        "with safekeeping.keeping_files(pathlib.Path(), None): open('terms', 'w'); os.kill(os.getpid(), 9)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    notices = Notices([done.stderr])
    if guard:
        with keeping_files(Path(), notices):
            pass
    assert (done.returncode, kept(), archives()) == (-signal.SIGKILL, {"1/terms": "123"}, [])
    assert "kept-files/1/terms" in notices[-1]
