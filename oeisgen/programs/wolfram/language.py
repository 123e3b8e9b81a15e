"""Starting a Mathematica program. Woxi cannot read its input, so the script holds the one request that it answers."""

import re
from pathlib import Path

from oeisgen.children.pipe import Pipe
from oeisgen.children.process_group import Process, ProcessGroup, describe_exit
from oeisgen.children.protocol import MARK
from oeisgen.children.session import Printed, Reply, Session
from oeisgen.generators.interface import Failure, Fault, Request
from oeisgen.programs.interpreter import Interpreter, Location
from oeisgen.programs.scratch import real
from oeisgen.support.text import excerpt

from .kernel import HOW_TO_GET_ONE, find_kernel
from .text import WolframText

_WHOLE = "a Mathematica program is run whole, so its terms are a list that it gives, or what it prints"
_LAST_WORDS = 4000  # bytes
_PLAIN_MARK = b"@oeisgen "  # not every interpreter prints a control code as it is


class Wolfram(Interpreter):
    source: WolframText

    def start(self, group: ProcessGroup, request: Request, quiet: bool = False) -> Session:
        """Always in a scratch copy, where the script takes the program's place."""
        definition = self.definition
        if definition.shape not in ("list", "output"):
            raise definition.mistake("shape", f'{_WHOLE}; end it with a Table or the like, and write "list"')
        if definition.function:
            raise definition.mistake("function", f"{_WHOLE}; take this key out, and end the program with the list")
        return super().start(group, request._replace(in_place=False), quiet)

    def _start(self, group: ProcessGroup, location: Location, errors: str, request: Request) -> Session:
        if not (kernel := find_kernel()):
            problem = "this is a Mathematica program, and there is nothing here to run it"
            raise Failure(f"{self.definition.id}: {problem}. {HOW_TO_GET_ONE}.", "missing")
        assert location.copy
        location.copy.put(real(self.source.path.parent) / self.source.path.name, self._script())
        process = group.start([*kernel.words, str(location.program)], location.folder, errors="pipe")
        return _WolframSession(process, self, kernel.name)

    def _script(self) -> str:
        source, driver = self.source, Path(__file__).with_name("driver.wl").read_text(encoding="utf-8")
        is_a_list = self.definition.shape == "list"
        last = self.route.end if is_a_list and self.definition.demo else len(source.steps) - 1
        lines = [driver, 'oeisgen`say["ready"];']
        for place in (place for place in range(last + 1) if place not in self.route.skipped):
            code = source.codes[place].replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ")
            # In Woxi, Clear["Global`*"] clears the driver too.
            lines += [f'ToExpression["{code}"];', driver] if _clears(code) else [f'oeisgen`run[{place}, "{code}"];']
        if is_a_list:
            places = [last] if self.definition.demo else self._may_be_meant()
            has_digits = "RealDigits" in source.masked()
            lines += [f"oeisgen`hasDigits = {has_digits};", f"oeisgen`give[{{{', '.join(map(str, places))}}}];"]
        return "\n".join([*lines, "oeisgen`finish[];\n"])

    def _may_be_meant(self) -> list[int]:
        """The values that the program shows, the last first. A semicolon at its very end hides nothing."""
        steps, last = self.source.steps, len(self.source.steps) - 1
        places = [*reversed(self.source.shown)]
        places.insert(len(places) if steps[last].assigns else 0, last)
        if values := [place for place in places if steps[place].is_value and place not in self.route.skipped]:
            return values
        problem = f'{self.definition.program} shows no list; end it with one, or write "output" if it prints its terms'
        raise self.definition.mistake("shape", problem)


def _clears(code: str) -> bool:
    return bool(re.match(r"(?:Clear|ClearAll|Remove)\b.*`\*", code))


class _WolframSession(Session):
    def __init__(self, process: Process, language: Wolfram, kernel: str) -> None:
        super().__init__(process)
        self._language, self._kernel = language, kernel
        self._errors, self._said = Pipe(process, process.stderr), b""
        self._half_a_mark = b""

    def ask(self, verb: str, *arguments: object) -> None:
        """The script has been asked already."""

    def read(self) -> bytes:
        chunk = (self._half_a_mark + super().read()).replace(_PLAIN_MARK, MARK)
        tail = b"".join(chunk.rpartition(b"@")[1:])
        self._half_a_mark = tail if self.is_open and _PLAIN_MARK.startswith(tail) else b""
        return chunk.removesuffix(self._half_a_mark)

    def replies(self) -> list[Reply]:
        replies = super().replies()
        self._hear(self._errors.read())
        if status := self.status():
            replies[-1] = self._fault("error", f"{self._kernel} {self._last_words() or describe_exit(status)}")
        return replies

    def _add_printed(self, replies: list[Reply], text: bytes) -> None:
        if not self.is_ready:
            self._hear(text)  # such as that it has no licence
        elif text and self._language.definition.shape == "output":
            replies.append(Printed(text))

    def _hear(self, text: bytes) -> None:
        self._said = (self._said + text)[-_LAST_WORDS:]

    def _last_words(self) -> str:
        """The line that says why it failed. Woxi puts a trace around that."""
        said = self._said.decode(errors="replace").strip()
        why = re.search("(?:PanicException|Error interpreting file): (.*)", said) or re.search(r"(?m)^(.+)\Z", said)
        return f"failed, saying {excerpt(why[1], 200)}" if why else ""

    def _fault(self, kind: str, message: str) -> Fault:
        line = f":{self._language.source.steps[self.step].line}" if self.step >= 0 else ""
        return Fault(kind, f"{self._language.definition.program}{line}: {message}")
