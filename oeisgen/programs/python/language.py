"""Starting Python's driver."""

import marshal
from collections.abc import Callable
from pathlib import Path

from oeisgen.children.process_group import ProcessGroup
from oeisgen.children.session import Language, Session
from oeisgen.generators.interface import Fault, Request
from oeisgen.programs.interpreter import Interpreter, Location
from oeisgen.programs.scratch import real
from oeisgen.registry import Definition

from .task import Task
from .text import PythonText


class _PythonSession(Session):
    def __init__(
        self, group: ProcessGroup, task: Task, errors: str, mistake: Callable[[str, str], Fault | None]
    ) -> None:
        super().__init__(group.start_module("oeisgen.programs.python.driver", Path(task.folder), errors))
        self._mistake = mistake
        self.send(marshal.dumps(task._asdict()))

    def ask(self, verb: str, *arguments: object) -> None:
        self.send(marshal.dumps((verb, arguments)))  # type: ignore[arg-type]

    def _fault(self, kind: str, message: str) -> Fault:
        return self._mistake(kind, message) or Fault(kind, message)


class Module(Language):
    """A function that the key `term` or `terms` names."""

    def __init__(self, definition: Definition, key: str) -> None:
        self._definition, self._key = definition, key

    def start(self, group: ProcessGroup, request: Request, quiet: bool = False) -> Session:
        task = Task(str(self._definition.file.parent), request.max_digits, getattr(self._definition, self._key))
        return _PythonSession(group, task, "drop" if quiet else "show", self._mistake)

    def _mistake(self, kind: str, problem: str) -> Fault | None:
        return Fault(kind, str(self._definition.mistake(self._key, problem))) if kind == "mistake" else None


class Python(Interpreter):
    source: PythonText

    def _start(self, group: ProcessGroup, location: Location, errors: str, request: Request) -> Session:
        copy, source, route = location.copy, self.source, self.route
        if copy:  # a worker that the program spawns reads the file again
            copy.put(real(source.path.parent) / source.path.name, source.text)
        root = str(copy.root) if copy else ""
        task = Task(
            str(location.folder),
            request.max_digits,
            code=marshal.dumps(source.compiled(route, location.program, self.definition.shape == "constant")),
            path=str(location.program),
            **{name: value for name, value in route._asdict().items() if name in Task._fields},
            precision=request.precision,
            reads_prints=self.reads_prints,
            reads_files=self.reads_files,
            mutes_prints=self.mutes_prints,
            spared_outside=root if self.spares_other_folders else "",
            links_below=root,
        )
        return _PythonSession(group, task, errors, lambda kind, _: self.mistake(kind))
