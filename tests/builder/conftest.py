import os
from unittest.mock import patch

import pytest


@pytest.fixture(autouse=True)
def steered(isolated, unhurried):
    """The tests steer their programs by variables, since a file that a program reads counts as part of it."""
    with patch.dict(os.environ):
        yield
