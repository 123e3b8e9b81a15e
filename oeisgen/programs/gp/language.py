"""Starting gp with oeisgen's driver, clear of the user's own settings."""

import os
import re
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path

from oeisgen.children.process_group import Process, ProcessGroup
from oeisgen.children.protocol import MOST_REPORTS, SENT_SINGLY
from oeisgen.children.session import Reply, Session
from oeisgen.errors import InputError
from oeisgen.generators.interface import Failure, Fault, Request
from oeisgen.programs.interpreter import Interpreter, Location
from oeisgen.programs.links import make_its_own
from oeisgen.programs.route import Route
from oeisgen.support.text import excerpt

from .rewriting import rewritten, with_exact_rounding, with_writing_heard, without_questions
from .searches import shadow
from .syntax import head_of, whole_call, with_strings
from .text import GpText

_KINDS = {"e_PREC": "precision", "e_COMPONENT": "bound"}
_DEFAULTS = ("colors=no", "debugmem=0", "recover=0", "breakloop=0")


class Gp(Interpreter):
    source: GpText

    def _start(self, group: ProcessGroup, location: Location, errors: str, request: Request) -> Session:
        if self.definition.shape == "stream":
            raise self.definition.mistake("shape", "gp has no streams; a loop that prints has the shape output")
        if not (gp := shutil.which("gp")):
            raise Failure(
                f"{self.definition.id}: this program needs PARI/GP, and there is no gp on the PATH. Get it with "
                "`apt install pari-gp` or `brew install pari`, or from https://pari.math.u-bordeaux.fr/.",
                "missing",
            )
        # The stack starts small, and may grow to half of the memory.
        most = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2
        defaults = [*_DEFAULTS, f"parisizemax={most}", f"threadsizemax={most // 4}"]
        defaults += [f"path=.:{location.program.parent}", f"secure={int(self.handling.is_foreign)}"]
        drivers = (str(Path(__file__).with_name(name)) for name in ("driver.gp", "script.gp"))
        words = [gp, "-q", "-f", *(word for each in defaults for word in ("-D", each)), *drivers]
        process = group.start(words, location.folder, subprocess.PIPE, errors)
        session = _GpSession(process, self, location)
        settings = ";".join(
            f"oeisgen_{name}={value}" for name, value in self._settings(location, request.precision).items()
        )
        session.send(f"{settings};oeisgen_load();quit\n".encode())
        return session

    def _settings(self, location: Location, precision: int) -> dict[str, object]:
        route, source = self.route, self.source
        value = "" if route.function or route.is_script else source.codes[route.end]
        if self.definition.shape == "constant" and (call := whole_call(value)) and call.name in ("print", "print1"):
            value = call.arguments[0]
        return {
            "program": self._statements(source, route),
            "value": self._quoted(value, source),
            "name": f'"{route.function}"',
            "defined_at": route.defined_at,
            "demo": route.demo,
            "last": route.end,
            "is_script": int(route.is_script),
            "ready": '"spent"' if source.touches_files else '"ready"',  # a second set-up would append to its files
            "extra": precision,
            "singly": SENT_SINGLY,
            "most_reports": MOST_REPORTS,
            "echoes": int(self.reads_files),
            "spares": int(self.spares_other_folders and location.copy is not None),
        }

    def _statements(self, source: GpText, route: Route | None) -> str:
        """Each with its step, and whether gp would show its value. A library has no route, and no steps."""
        statements = []
        for place in (place for place, step in enumerate(source.steps) if not step.is_nested):
            code, step = source.marked(place, route) if route else source.codes[place], source.steps[place]
            is_shown = step.is_value and not step.prints and self.handling.is_watched
            statements.append(f"[{place if route else -1},{self._quoted(code, source)},{int(is_shown)}]")
            if step.defines in self.source.searchers and (head := head_of(source.codes[place])):
                body = shadow(source.codes[place][head.body :], self.source.searchers)
                code = f"mapput(~oeisgen_searches,{head.name},({','.join(head.parameters)})->{body})"
                statements.append(f"[-1,{self._quoted(code, source)},-1]")
        return f"[{','.join(statements)}]"

    def library(self, name: str, location: Location) -> str:
        """The statements of a file that the program reads; 0 for one that gp is to read itself."""
        try:
            library = self.source.library(name, [location.folder, location.program.parent])
        except InputError:
            library = None
        return self._statements(library, None) if library else "0"

    def _quoted(self, code: str, source: GpText) -> str:
        code = rewritten(code, source.strings)
        if self.source.uses_real_numbers():
            code = with_exact_rounding(code)
        if source.writes_files or self.mutes_prints or "fileopen(" in code:
            code = with_writing_heard(code, self.mutes_prints)
        if self.handling.is_foreign:
            code = without_questions(code)
        return '"{}"'.format(with_strings(code, source.strings).replace("\\", "\\\\").replace('"', '\\"'))


class _GpSession(Session):
    def __init__(self, process: Process, language: Gp, location: Location) -> None:
        super().__init__(process)
        self._language, self._location = language, location

    def ask(self, verb: str, *arguments: object) -> None:
        self.send(f"oeisgen_do(()->oeisgen_{verb}({','.join(map(str, arguments))}))\n".encode())

    def rewind(self) -> None:
        self.is_ready = False
        self.send(b"oeisgen_rewinds=1\n")

    def _understood(self, line: str) -> list[Reply]:
        word, _, name = line.partition(" ")
        if word == "read":
            self.send(f"{self._language.library(name, self._location)}\n".encode())
        elif word == "write":
            if copy := self._location.copy:
                with suppress(OSError):  # gp then says why it cannot write
                    make_its_own(copy.root, self._location.folder / name)
            self.send(b"0\n")
        else:
            return super()._understood(line)
        return []

    def _fault(self, kind: str, message: str) -> Fault:
        language = self._language
        if mistake := language.mistake(kind):
            return mistake
        later, said = message.split(" ", 1)
        said = re.sub(r'^(?:error\(")+|(?:"\))+$|\\n.*', "", said)
        if kind == "e_NOTFUNC":
            said = f"{excerpt(said)} is not a function; it may be missing, such as another entry's"
        place = str(language.definition.program)
        if self.step >= 0 and (language.route.is_script or not self.is_ready):
            place += f":{language.source.steps[self.step].line}"
        kind = "recursion" if "deep recursion" in said else "bound" if "error in polcoe" in said else kind
        return Fault(_KINDS.get(kind, kind), f"{place}: {said}", int(later))
