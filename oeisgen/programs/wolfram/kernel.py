"""What runs Mathematica programs on this machine."""

import shutil
import sys
from importlib.util import find_spec
from typing import NamedTuple

HOW_TO_GET_ONE = 'Install Wolfram\'s wolframscript, or the free Woxi with `pip install "oeisgen[mathematica]"`'


class Kernel(NamedTuple):
    name: str
    words: tuple[str, ...]  # the command, but for the script's name


def find_kernel() -> Kernel | None:
    """Nothing is started, since a licence may count kernels. Woxi is under the AGPL, and is never imported."""
    if path := shutil.which("wolframscript"):
        return Kernel("wolframscript", (path, "-file"))
    if find_spec("woxi"):
        from importlib.metadata import distributions

        version = "".join(f" {each.version}" for each in list(distributions(name="woxi"))[:1])
        return Kernel(f"Woxi{version}", (sys.executable, "-P", "-m", "woxi", "run"))
    return Kernel("Woxi", (path, "run")) if (path := shutil.which("woxi")) else None
