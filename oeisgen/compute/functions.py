"""Loading and calling a sequence's Python function, in the current process."""

import importlib
import operator
import reprlib
import sys
import traceback
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from oeisgen.errors import IncompleteError, InputError, NoSuchTermError
from oeisgen.registry import Definition


def load(definition: Definition, key: str) -> Any:
    """The function that the key `term` or `terms` names."""
    module_name, _, name = getattr(definition, key).partition(":")
    folder = str(definition.file.parent)
    if not definition.shipped and folder not in sys.path:
        sys.path.insert(0, folder)
        importlib.invalidate_caches()
    try:
        module = importlib.import_module(module_name)
    except (Exception, SystemExit) as error:
        if isinstance(error, ModuleNotFoundError) and f"{module_name}.".startswith(f"{error.name}."):
            problem = f"there is no module {module_name}, beside the file or installed"
            hint = "; leave out the .py" if module_name.endswith(".py") else ""
            raise definition.mistake(key, problem + hint) from error
        raise _failure(definition, f"importing {module_name}", error) from error
    beside = definition.file.with_name(f"{module_name}.py")
    if beside.is_file() and beside.resolve() != Path(getattr(module, "__file__", None) or "").resolve():
        raise definition.mistake(key, f"another module named {module_name} hides {beside.name}; rename the file")
    function: Any = module
    for attribute in name.split("."):
        function = getattr(function, attribute, None)
    if not callable(function):
        raise definition.mistake(key, f"{getattr(module, '__file__', module_name)} has no function {name}")
    return function


def key_for(definition: Definition, start: int, jobs: int = 1) -> str:
    """Which function to use. A stream is the faster one, but cannot start midway or be shared out."""
    streams = definition.terms and (not definition.term or (start == definition.offset and jobs == 1))
    return "terms" if streams else "term"


def values(definition: Definition, key: str, function: Any, start: int) -> Iterator[int]:
    """The terms from `start` on, each checked to be an exact integer. A stream must start at the offset."""
    n = start
    try:
        for value in _in_order(function()) if key == "terms" else _calls(function, start):
            yield value if type(value) is int else exact(value, "the generator's term")
            n += 1
    except _NotTermsError as error:
        raise IncompleteError(f"{definition.id} at n = {n}: {error}") from None
    except (Exception, SystemExit) as error:
        if definition.shipped and isinstance(error, OverflowError):
            raise NoSuchTermError(f"{definition.id} at n = {n}: the term is too large to hold; {error}.") from None
        raise _failure(definition, f"at n = {n}", error) from error


def _in_order(stream: Any) -> Any:
    if isinstance(stream, Mapping | set | frozenset):
        raise _NotTermsError(f"the generator gave a {type(stream).__name__}; yield the terms in order, or give a list.")
    return stream


def _calls(function: Any, start: int) -> Iterator[Any]:
    # Not map(): that would take a StopIteration from inside the function for the end of the sequence.
    for n in count(start):
        yield function(n)


class _NotTermsError(InputError):
    pass


def exact(value: Any, what: str) -> int:
    """An integer of any library, as Python's own. Nothing is ever rounded."""
    # True passes for 1 in Python, but is more likely a test that was returned in place of a term.
    if not isinstance(value, bool):
        with suppress(TypeError):
            return int(operator.index(value))
    raise _NotTermsError(f"{what} is {reprlib.repr(value)} ({type(value).__name__}), not an exact integer.")


def _failure(definition: Definition, when: str, error: BaseException) -> IncompleteError:
    if isinstance(error.__cause__, StopIteration):
        error = error.__cause__
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    package = Path(__file__).parents[1]
    foreign = [(Path(file), line) for file, line in places if file[:1] != "<" and package not in Path(file).parents]
    # The user's own line says more than one deep inside a library, even a library installed below the folder.
    folder = definition.file.parent
    own = [(file, line) for file, line in foreign if folder in file.parents and "site-packages" not in file.parts]
    where = "".join(f"{file}:{line}: " for file, line in (own or foreign)[-1:])
    return IncompleteError(f"{definition.id} {when}: {where}{type(error).__name__}: {str(error).rstrip('.')}.")
