"""Loading and calling a Python function, in the current process."""

from __future__ import annotations

# A child process starts sooner without pathlib.
# ruff: noqa: PTH113, PTH118, PTH120
import importlib
import math  # noqa: F401 (so that no Python takes a user's math.py for it; only before 3.13 is it loaded anyway)
import operator
import os
import reprlib
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import count
from numbers import Integral, Rational

from oeisgen.errors import InputError

TYPE_CHECKING = False  # and sooner still without typing
if TYPE_CHECKING:
    from typing import Any


class NotTermsError(InputError):
    pass


class MistakeError(Exception):
    """One in sequences.toml, as against an error that the user's code raised."""


class RouteError(Exception):
    """The program is not as its table says. The message is the kind of fault."""


def load(reference: str, folder: str) -> Any:
    """The function that is named as "module:function"."""
    module_name, _, name = reference.partition(":")
    if not module_name.startswith("oeisgen.") and folder not in sys.path:
        sys.path.insert(0, folder)
        # Not invalidate_caches(), whose own imports would now find the user's random.py.
        sys.path_importer_cache.pop(folder, None)
    try:
        module = importlib.import_module(module_name)
    except ModuleNotFoundError as error:
        if not f"{module_name}.".startswith(f"{error.name}."):
            raise
        hint = "; leave out the .py" if module_name.endswith(".py") else ""
        raise MistakeError(f"there is no module {module_name}, beside the file or installed{hint}") from error
    beside = os.path.join(folder, f"{module_name}.py")
    if os.path.isfile(beside) and os.path.realpath(beside) != os.path.realpath(getattr(module, "__file__", "") or ""):
        raise MistakeError(f"another module named {module_name} hides {module_name}.py; rename the file")
    function: Any = module
    for attribute in name.split("."):
        function = getattr(function, attribute, None)
    if not callable(function):
        raise MistakeError(f"{getattr(module, '__file__', module_name)} has no function {name}")
    return function


def calls(function: Any, start: int) -> Iterator[int]:
    # Not map(): that would take a StopIteration from inside the function for the end of the sequence.
    for n in count(start):
        value = function(n)
        yield value if type(value) is int else exact(value)


def streamed(function: Any) -> Iterator[int]:
    for value in in_order(function()):
        yield value if type(value) is int else exact(value)


def in_order(values: Any) -> Iterator[Any]:
    if not isinstance(values, Mapping | set | frozenset | str | bytes):
        with suppress(TypeError):
            return iter(values)
    raise NotTermsError(f"the generator gave a {type(values).__name__}; yield the terms in order, or give a list.")


def exact(value: Any, what: str = "the generator's term") -> int:
    """A whole number of any library's integer or rational type, as Python's own. Nothing is ever rounded."""
    # True passes for 1 in Python, but is more likely a test that was returned in place of a term.
    if not isinstance(value, bool):
        with suppress(TypeError):
            return int(operator.index(value))
        if isinstance(value, Rational) and value.denominator == 1:
            return int(value.numerator)
    raise NotTermsError(f"{what} is {reprlib.repr(value)} ({type(value).__name__}), not an exact integer.")


def listed(arguments: Iterable[Any]) -> str:
    return "[{}]".format(", ".join(str(each) if isinstance(each, Integral) else "?" for each in arguments))


def report_of(arguments: Iterable[Any], value: Any) -> str:
    """The reply that tells of a call."""
    shown = "error" if isinstance(value, BaseException) else ascii([value]).replace("\n", " ")
    return f"called {listed(arguments)} {'' if ' at 0x' in shown or len(shown) > 10**5 else shown}"


def fault_of(error: BaseException, folder: str) -> tuple[str, str]:
    """The kind of fault, and the error in words, with the user's line."""
    if isinstance(error, RouteError):
        return str(error), ""
    if isinstance(error, MistakeError | NotTermsError):
        return "mistake" if isinstance(error, MistakeError) else "error", str(error)
    if isinstance(error.__cause__, StopIteration):
        error = error.__cause__
    message = f"{_place_of(error, folder)}{type(error).__name__}: {error}".removesuffix(": ")
    if isinstance(error, ModuleNotFoundError) and error.name:
        return "missing", f"{message}. Get it with: {sys.executable} -m pip install {error.name.split('.')[0]}"
    kinds = {RecursionError: "recursion", IndexError: "bound", AssertionError: "assert"}
    return next((kind for cause, kind in kinds.items() if isinstance(error, cause)), "error"), message


def _place_of(error: BaseException, folder: str) -> str:
    # Without the module traceback, since a file of the user's may stand in for what that imports.
    places: list[tuple[str, int | None]] = []
    trace = error.__traceback__
    while trace:
        places.append((trace.tb_frame.f_code.co_filename, trace.tb_lineno))
        trace = trace.tb_next
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    package = os.path.dirname(os.path.dirname(os.path.dirname(__file__))) + os.sep
    foreign = [(file, line) for file, line in places if not file.startswith(("<", package))]
    # The user's own line says more than one deep inside a library, even a library installed below the folder.
    own = [(file, line) for file, line in foreign if file.startswith(folder + os.sep) and "site-packages" not in file]
    return "".join(f"{file}:{line}: " for file, line in (own or foreign)[-1:])
