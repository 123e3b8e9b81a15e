import pytest

from tests.submit.fakes import fake_generators  # noqa: F401
from tests.submit.sheets import AUTHOR


@pytest.fixture
def submit(cli, oeis):
    return lambda *arguments: cli("submit", *arguments, "--author", AUTHOR, "--time", "1h")
