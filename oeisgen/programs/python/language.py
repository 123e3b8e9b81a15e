"""Starting Python's driver."""

import pickle
from pathlib import Path

from oeisgen.children.process_group import Process, ProcessGroup
from oeisgen.children.session import Language, Session
from oeisgen.generators.interface import Fault, Request
from oeisgen.programs.interpreter import Interpreter, Location
from oeisgen.programs.scratch import real

from .task import Task
from .text import PythonText


class _PythonSession(Session):
    def __init__(self, process: Process, program: Interpreter | None) -> None:
        super().__init__(process)
        self._program = program

    def ask(self, verb: str, *arguments: object) -> None:
        self.send(pickle.dumps((verb, arguments)))

    def _fault(self, kind: str, message: str) -> Fault:
        return (self._program and self._program.mistake(kind)) or Fault(kind, message)


def _started(
    group: ProcessGroup, task: Task, max_digits: int, errors: str, program: Interpreter | None = None
) -> Session:
    process = group.start_module("oeisgen.programs.python.driver", task.definition.file.parent, errors)
    session = _PythonSession(process, program)
    session.send(pickle.dumps((task, max_digits)))
    return session


class Module(Language):
    """A function that the key `term` or `terms` names."""

    def __init__(self, task: Task) -> None:
        self._task = task

    def start(self, group: ProcessGroup, request: Request, quiet: bool = False) -> Session:
        return _started(group, self._task, request.max_digits, "drop" if quiet else "show")


class Python(Interpreter):
    source: PythonText

    def _start(self, group: ProcessGroup, location: Location, errors: str, request: Request) -> Session:
        copy, source = location.copy, self.source
        if copy:  # a worker that the program spawns reads the file again
            copy.put(real(source.path.parent) / source.path.name, source.text)
        task = Task(
            self.definition._replace(file=Path(location.folder, self.definition.file.name)),
            "program",
            pickle.dumps(source.marked(self.route, is_constant=self.definition.shape == "constant")),
            self.route,
            location.program,
            request.precision,
            self.reads_prints,
            self.reads_files,
            self.mutes_prints,
            copy.root if copy and self.spares_other_folders else None,
            copy.root if copy else None,
        )
        return _started(group, task, request.max_digits, errors, self)
