"""A Python `program`, inside the driver's process."""

import builtins
import io
import os
import pickle
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from types import ModuleType
from typing import Any

from oeisgen.generators.sparing import CLEARS_A_FILE

from .calling import mistake
from .task import Task


class Script:
    def __init__(self, task: Task) -> None:
        self._task = task
        self._path = task.definition.file.parent / str(task.definition.program)
        self._setup = pickle.loads(task.setup)
        self._value = pickle.loads(task.value) if task.value else None
        self._printed = os.dup(1)
        self._started = time.time()
        self._spares_files = True
        self.is_call = False  # whether what `set_up` gives is a function of the program's, and not a callable value
        sys.path.insert(0, str(self._path.parent))
        sys.argv = [str(self._path)]
        builtins.open = io.open = partial(self._open, io.open)
        for name in ("remove", "unlink", "rename", "replace", "truncate"):
            setattr(os, name, partial(self._unless_sparing, getattr(os, name)))
        os.system = partial(self._system, os.system)

    def set_up(self, precision: int) -> Any:
        """Run what the function needs, in a fresh module. Give the function or value; for a whole script, a runner."""
        definition = self._task.definition
        if precision:
            from .real_numbers import set_precision

            set_precision(precision, self._task.uses_mpmath)
        module = sys.modules["__main__"] = ModuleType("__main__")
        module.__file__ = str(self._path)
        run = partial(exec, compile(self._setup, self._path, "exec"), vars(module))
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, 1)
        self._spares_files = True
        try:
            if not definition.function and not self._value:
                return run
            run()
            if self._value:
                self.is_call = True
                return partial(eval, compile(self._value, self._path, "eval"), vars(module))
            if not hasattr(module, str(definition.function)):
                raise mistake(definition, "function", f"{definition.program} has no {definition.function}")
            found = getattr(module, str(definition.function))
            self.is_call = hasattr(found, "__code__") or hasattr(found, "__wrapped__")
            return found
        finally:
            self._spares_files = self._task.spares_files
            os.dup2(nowhere if self._task.reads_files else self._printed, 1)
            os.close(nowhere)

    def _unless_sparing(self, change: Callable[..., None], path: Any, *more: Any, **named: Any) -> None:
        """A file that this run has made, such as a temporary one, is the program's own to remove."""
        is_its_own = False
        with suppress(OSError):
            is_its_own = not more and os.lstat(path, dir_fd=named.get("dir_fd")).st_mtime >= self._started
        if is_its_own or not self._spares_files:
            change(path, *more, **named)

    def _system(self, real_system: Callable[[str], int], command: str) -> int:
        return 0 if self._spares_files and CLEARS_A_FILE.search(command) else real_system(command)

    def _open(self, real_open: Callable[..., Any], file: Any, mode: str = "r", *more: Any, **named: Any) -> Any:
        """What would be written to a file goes to us if it is the terms, and else nowhere."""
        if not self._spares_files or isinstance(file, int) or not set(mode) & set("wax+"):
            return real_open(file, mode, *more, **named)
        raw = io.FileIO(os.dup(self._printed) if self._task.reads_files else os.devnull, "w")
        return raw if "b" in mode else io.TextIOWrapper(raw, "utf-8", write_through=True)
