import pytest

from tests.submit.sheets import AUTHOR


@pytest.fixture
def submit(cli, oeis):
    return lambda *arguments: cli("submit", *arguments, "--author", AUTHOR)
