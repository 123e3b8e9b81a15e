import gc
import os
import shutil
import sys
from pathlib import Path
from tempfile import mkdtemp

import pytest
from hypothesis import HealthCheck, settings

import tests.loopback.sitecustomize as loopback
from oeisgen.cli.app import run
from oeisgen.discovery import doubts, numbers, watching
from oeisgen.our_terms.run import Run
from oeisgen.support import deadline
from tests.clock import Clock
from tests.helpers import Outcome
from tests.standin import StandIn

collect_ignore_glob = ["released/*/*"]  # users' programs, which are not to be imported

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_collection_finish():
    gc.freeze()  # or each full collection goes through all of sympy and matplotlib again


@pytest.fixture
def tmp_path(tmp_path_factory):
    """It is removed afterwards, since each scratch copy links to all that lies beside the way down to its folder."""
    home = Path(mkdtemp(prefix="test-", dir=tmp_path_factory.getbasetemp()))
    (home / "work").mkdir()
    yield home / "work"
    shutil.rmtree(home, ignore_errors=True)


@pytest.fixture(autouse=True)
def isolated(tmp_path, monkeypatch):
    """An empty working folder, an empty cache, and a closed port in place of the internet."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("OEISGEN_OEIS_URL", "http://127.0.0.1:1")
    monkeypatch.setenv("OEISGEN_EXPORT_URL", "http://127.0.0.1:1")
    monkeypatch.setenv("OEISGEN_DELAY", "0")
    monkeypatch.setenv("OEISGEN_CACHE_DIR", mkdtemp(prefix="cache-", dir=tmp_path.parent))
    monkeypatch.setenv("HANGING", mkdtemp(prefix="hanging-", dir=tmp_path.parent))
    monkeypatch.setenv("PYTHONPATH", str(Path(loopback.__file__).parent))
    monkeypatch.setattr(sys, "path", list(sys.path))
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


@pytest.fixture(autouse=True)
def short_trials(monkeypatch):
    """A count of terms ends each trial, and not the clock, so that it is quick, and alike on any machine."""
    monkeypatch.setattr(numbers, "RANGE", 150)
    monkeypatch.setattr(numbers, "FURTHER", 20.0)
    monkeypatch.setattr(numbers, "_SPARE_SECONDS", 20.0)
    monkeypatch.setattr(watching, "MOMENT", 20.0)
    monkeypatch.setattr(watching, "MOST_CALLS", 400)
    monkeypatch.setattr(doubts, "MOMENT", 20.0)
    monkeypatch.setattr(doubts, "MOST_CALLS", 150)


@pytest.fixture
def no_number_is_tried(monkeypatch):
    """For a test of the terms alone, which that trial does not change unless a bound is raised."""
    monkeypatch.setattr(numbers, "MOST_TRIED", 0)
    monkeypatch.setattr(numbers, "RANGE", 0)


@pytest.fixture
def cli(capfd):
    """Run the command line in this process."""

    def call(*arguments):
        limit = sys.get_int_max_str_digits()
        capfd.readouterr()
        try:
            code = run([str(argument) for argument in arguments])
        finally:
            sys.set_int_max_str_digits(limit)
        return Outcome(code, *capfd.readouterr())

    return call


@pytest.fixture
def clock(monkeypatch):
    """Make time pass on a condition, and not by waiting: `clock.skip(when=Path("hanging").exists)`."""
    ours, begin = Clock(), Run.__init__

    def begin_in_sight(run, *arguments, **options):
        begin(run, *arguments, **options)
        ours.runs.append(run)

    monkeypatch.setattr(Run, "__init__", begin_in_sight)
    monkeypatch.setattr(deadline, "clock", ours)
    return ours


@pytest.fixture
def unhurried(clock):
    """No deadline passes however slow the machine is, but they all soon do while a program is in `hang()`."""
    clock.pass_only_while_hanging()


@pytest.fixture
def oeis(monkeypatch):
    with StandIn() as server:
        monkeypatch.setenv("OEISGEN_OEIS_URL", server.url)
        monkeypatch.setenv("OEISGEN_EXPORT_URL", f"{server.url}/export")
        yield server
