import shutil
from importlib.util import find_spec

import pytest

needs_woxi = pytest.mark.skipif(
    not find_spec("woxi") or bool(shutil.which("wolframscript")), reason="needs Woxi, and no wolframscript before it"
)
