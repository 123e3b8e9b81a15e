"""Starting gp with oeisgen's driver, clear of the user's own settings."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from oeisgen.generators.children.process_group import ProcessGroup
from oeisgen.generators.children.protocol import SENT_SINGLY
from oeisgen.generators.children.session import Language, Session
from oeisgen.generators.interface import Failure, Fault
from oeisgen.generators.source import Handling
from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

_KINDS = {"e_PREC": "precision", "e_COMPONENT": "bound"}
_DEFAULTS = ("colors=no", "debugmem=0", "recover=0", "breakloop=0")


class Gp(Language):
    def __init__(
        self, definition: Definition, path: Path, statements: list[tuple[int, str]], handling: Handling
    ) -> None:
        """Each statement comes with its line. Where there is a value to give and no function, it is the last."""
        self._definition, self._path, self._handling = definition, path, handling
        self.is_quiet = handling.is_trial
        self._setup, self._value = statements, definition.function or ""
        if not definition.function and definition.shape != "output":
            self._setup, self._value = statements[:-1], statements[-1][1]

    def start(self, group: ProcessGroup, max_digits: int, precision: int, quiet: bool = False) -> Session:
        if not (gp := shutil.which("gp")):
            raise Failure(
                f"{self._definition.id}: this program needs PARI/GP, and there is no gp on the PATH. Get it with "
                "`apt install pari-gp` or `brew install pari`, or from https://pari.math.u-bordeaux.fr/.",
                "missing",
            )
        # The stack starts small, and may grow to half of the memory.
        most = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2
        defaults = [*_DEFAULTS, f"parisizemax={most}", f"threadsizemax={most // 4}", f"path=.:{self._path.parent}"]
        defaults += ["secure=1"] * self._handling.is_foreign
        words = [
            gp,
            "-q",
            "-f",
            *(word for each in defaults for word in ("-D", each)),
            str(Path(__file__).with_name("driver.gp")),
        ]
        errors = "drop" if quiet or self.is_quiet else "show"
        session = _GpSession(
            group.start(words, self._definition.file.parent, subprocess.PIPE, errors), self._definition
        )
        # All in one line, so that nothing is left for the program to read as its own input.
        setup = ",".join(f"[{line},{_quoted(code)}]" for line, code in self._setup)
        is_script = int(not self._value)
        is_name = int(bool(self._definition.function))
        session.send(
            f"oeisgen_load([{setup}],{_quoted(self._value)},{is_name},{is_script},{precision},{SENT_SINGLY});\n".encode()
        )
        return session


class _GpSession(Session):
    def __init__(self, process: subprocess.Popen[bytes], definition: Definition) -> None:
        super().__init__(process)
        self._definition = definition

    def ask(self, verb: str, *arguments: int | list[int]) -> None:
        self.send(f"oeisgen_do(()->oeisgen_{verb}({','.join(map(str, arguments))}));\n".encode())

    def _fault(self, kind: str, message: str) -> Fault:
        definition = self._definition
        if kind == "mistake":
            return Fault(
                kind, str(definition.mistake("function", f"{definition.program} has no {definition.function}"))
            )
        line, later, said = message.split(" ", 2)
        said = re.sub(r'^error\("|"\)$|\\n.*', "", said)
        if kind == "e_NOTFUNC":
            said = f"{excerpt(said)} is not a function; it may be missing, such as another entry's"
        place = definition.program if line == "0" else f"{definition.program}:{line}"
        return Fault(
            "recursion" if "deep recursion" in said else _KINDS.get(kind, kind), f"{place}: {said}", int(later)
        )


def _quoted(code: str) -> str:
    return '"{}"'.format(code.replace("\\", "\\\\").replace('"', '\\"'))
