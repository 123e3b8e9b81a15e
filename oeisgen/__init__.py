"""Build, check and prepare OEIS b-files.

The names in `__all__`, and those of `oeisgen.sloping`, are the public API. Everything else is internal.

>>> import oeisgen
>>> oeisgen.get("A102371")[1:7]
[1, 2, 7, 12, 29, 62]
"""

from oeisgen.errors import IncompleteError, InputError, NoSuchTermError, OeisgenError

__version__ = "0.1.0"

__all__ = [
    "IncompleteError",
    "InputError",
    "NoSuchTermError",
    "OeisgenError",
    "Result",
    "Sequence",
    "get",
    "read_bfile",
    "verify",
    "write_bfile",
]

TYPE_CHECKING = False  # every child process passes through this file, and typing is slow to import
if TYPE_CHECKING:
    from oeisgen.api import Sequence, get, read_bfile, verify, write_bfile
    from oeisgen.verdict.result import Result
else:
    # Loaded on first use, because every start of the command line passes through this file.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'oeisgen' has no attribute {name!r}")
        from oeisgen import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return __all__
