"""Starting Python's driver."""

import pickle

from oeisgen.generators.children.process_group import ProcessGroup
from oeisgen.generators.children.session import Language, Session

from .task import Task


class _PythonSession(Session):
    def ask(self, verb: str, *arguments: int | list[int]) -> None:
        self.send(pickle.dumps((verb, arguments)))


class Python(Language):
    def __init__(self, task: Task, is_quiet: bool = False) -> None:
        self._task = task
        self.is_quiet = is_quiet

    def start(self, group: ProcessGroup, max_digits: int, precision: int, quiet: bool = False) -> Session:
        errors = "drop" if quiet or self.is_quiet else "show"
        process = group.start_module("oeisgen.generators.python.driver", self._task.definition.file.parent, errors)
        session = _PythonSession(process)
        session.send(pickle.dumps((self._task, max_digits)))
        return session
