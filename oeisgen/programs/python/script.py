"""A Python `program`, inside the driver's process: it runs as `__main__`, up to where oeisgen takes over."""

from __future__ import annotations

import builtins
import marshal
import os
import sys
import threading
from collections.abc import Callable
from types import ModuleType

from oeisgen.children.protocol import DRIVER, MOST_REPORTS

from .calling import RouteError, listed, report_of
from .files import watch_files

TYPE_CHECKING = False  # typing would double the time that this process takes to start
if TYPE_CHECKING:
    from typing import Any, NoReturn

    from .task import Task


class _StandIn:
    """Stands in the function's place, and is like it in all else."""

    __slots__ = ("_function", "_script")

    def __init__(self, function: Any, script: Script) -> None:
        object.__setattr__(self, "_function", function)
        object.__setattr__(self, "_script", script)

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return self._script.called(self._function, arguments, named)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._function, name)

    def __setattr__(self, name: str, value: Any) -> None:
        setattr(self._function, name, value)

    def __reduce__(self) -> Any:
        """It is being handed to a pool, whose calls cannot be seen."""
        return _in_main, (self._script.handed_over(),)


def _in_main(name: str) -> Any:
    return getattr(sys.modules["__main__"], name)


class Script:
    def __init__(self, task: Task, say: Callable[[str], None], serve: Callable[[Any], NoReturn]) -> None:
        self._task, self._say, self._serve = task, say, serve
        self._module = sys.modules["__main__"] = ModuleType("__main__")
        self._module.__file__ = task.path
        self._process, self._turn = os.getpid(), threading.RLock()
        self._step, self._reports = -2, 0
        self._is_armed, self._is_busy = self._task.defined_at < 0, False
        self._stand_ins: list[tuple[dict[str, Any], str, _StandIn]] = []
        self._code = marshal.loads(task.code)
        if task.precision:
            from .real_numbers import set_precision

            set_precision(task.precision, b"mpmath" in task.code)
        watch_files(task)
        vars(builtins)[DRIVER] = self
        sys.path.insert(0, os.path.dirname(task.path))  # noqa: PTH120
        sys.argv = [task.path]

    def start(self) -> NoReturn:
        if self._task.is_script:
            self._serve(self._run)
        self._run()
        self._end()

    def _run(self) -> None:
        try:
            exec(self._code, vars(self._module))
        except SystemExit as ending:
            if ending.code not in (0, None):
                raise
        # A program may run its main() in a thread, for a deeper stack. A pool's threads never end by themselves.
        for thread in threading.enumerate():
            is_a_pools = thread.name.startswith("ThreadPoolExecutor") or "concurrent" in type(thread).__module__
            if not (thread.daemon or is_a_pools or thread is threading.current_thread()):
                thread.join()

    def at(self, step: int) -> None:
        if self._is_busy or os.getpid() != self._process:
            return
        self._is_armed |= self._step == self._task.defined_at
        self._step, self._reports = step, 0
        self._say(f"at {step}")
        if step == self._task.end and self._task.is_script:
            raise SystemExit
        if step == self._task.end and self._task.function:
            self._end()
        if self._is_armed and self._task.function:
            self._put_stand_in()

    def extra_precision(self) -> int:
        return self._task.precision

    def called(self, function: Any, arguments: tuple[Any, ...], named: dict[str, Any]) -> Any:
        if self._is_busy or os.getpid() != self._process:
            return function(*arguments, **named)
        is_reported = self._note_call(arguments)
        self._is_busy = True
        self._swap(for_stand_ins=False)  # so that a recursion is as deep and as quick as ever
        try:
            value = function(*arguments, **named)
        finally:
            self._swap(for_stand_ins=True)
            self._is_busy = False
        if is_reported:
            self._say(report_of([*arguments, *(None for _ in named)], value))
        return value

    def handed_over(self) -> str:
        if not self._is_busy and os.getpid() == self._process:
            self._note_call(())
        return self._task.function

    def take_over(self, function: Any) -> NoReturn:
        self._is_busy = True
        self._swap(for_stand_ins=False)
        self._serve(function)

    def _note_call(self, arguments: tuple[Any, ...]) -> bool:
        """Take over, if this is the demo. Else say whether the call is reported."""
        with self._turn:
            if not self._task.is_script and self._task.demo == self._step:
                self.take_over(self._function())
            self._reports += 1
            if is_reported := self._task.is_script and self._reports <= MOST_REPORTS:
                self._say(f"calling {listed(arguments)}")
            return is_reported

    def _end(self) -> NoReturn:
        if self._task.demo >= 0:
            raise RouteError("no-demo")
        self.take_over(self._function())

    def _function(self) -> Any:
        if self._task.function not in vars(self._module):
            raise RouteError("no-function")
        found = vars(self._module)[self._task.function]
        return found._function if isinstance(found, _StandIn) else found

    def _put_stand_in(self) -> None:
        """Also in the module that the function comes from, since that may have the demo."""
        found = vars(self._module).get(self._task.function)
        if callable(found) and not isinstance(found, _StandIn | type) and hasattr(found, "__name__"):
            home = vars(sys.modules.get(getattr(found, "__module__", ""), self._module))
            stand_in = _StandIn(found, self)
            self._stand_ins = [(vars(self._module), self._task.function, stand_in), (home, found.__name__, stand_in)]
            self._swap(for_stand_ins=True)

    def _swap(self, for_stand_ins: bool) -> None:
        for names, name, stand_in in self._stand_ins:
            old, new = (stand_in._function, stand_in) if for_stand_ins else (stand_in, stand_in._function)
            if names.get(name) is old:
                names[name] = new
