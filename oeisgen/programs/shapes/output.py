"""The shape `output`: a program that prints its terms. They end with the first list that it prints."""

import re

from oeisgen.children.process_group import process_group
from oeisgen.children.session import At, Language, Printed
from oeisgen.generators.interface import Events, Fault, Generator, Request, Stop, Waiting
from oeisgen.programs.printed_terms import PrintedTerms
from oeisgen.programs.text import ProgramText
from oeisgen.registry import Definition
from oeisgen.support.text import printable

from .one_run import replies_to

_TERMS = re.compile(rb"(?m)^(?:List|Vecsmall|\w+(?=[(\[]))?[^#A-Za-z\n]*[0-9]")  # as against progress
_HANDFUL = 8
_ENOUGH_TO_TELL = 2000  # bytes


class Output(Generator):
    def __init__(self, definition: Definition, language: Language, source: ProgramText, first_step: int) -> None:
        """What is printed before `first_step` is set aside."""
        super().__init__(definition)
        self._language, self._source, self._first_step = language, source, first_step

    def compute(self, request: Request) -> Events:
        reader = PrintedTerms(self.definition, "the program", self._show)
        has_begun, step, printed = self._first_step < 0, -1, b""
        with process_group() as group:
            session = self._language.start(group, request)
            for reply in replies_to(session, "script"):
                if isinstance(reply, At):
                    if _TERMS.search(printed) and self._is_a_whole_list(step, printed):
                        break
                    has_begun, step, printed = has_begun or reply.step == self._first_step, reply.step, b""
                elif isinstance(reply, Printed) and has_begun:
                    printed += reply.text if len(printed) < _ENOUGH_TO_TELL else b""
                    yield from reader.read(reply.text)
                elif isinstance(reply, Waiting):
                    yield from reader.read(b"")
                    yield reply
                elif isinstance(reply, Fault) and reply.kind != "exit":
                    yield from reader.hear_the_rest()
                    raise reply.at(self.definition, reader.n)
        yield from reader.finish()
        yield Stop.RAN_OUT

    def _show(self, progress: str) -> None:
        self._language.pass_on(Printed(f"{printable(progress.expandtabs())}\n".encode()))

    def _is_a_whole_list(self, place: int, printed: bytes) -> bool:
        """As against a few initial terms. What follows a list, such as a count, is no part of it."""
        source = self._source
        if source.writes_terms or place < 0:
            return False
        numbers = re.findall("[0-9]+", printed.decode("latin-1"))
        if set(numbers) <= set(re.findall("[0-9]+", source.steps[place].text)) and not self._is_a_loop(place):
            return False
        if self._is_a_loop(place) or len(numbers) > _HANDFUL:
            return True
        return len(numbers) > 1 and not any(map(self._is_a_loop, range(place + 1, len(source.steps))))

    def _is_a_loop(self, place: int) -> bool:
        step = self._source.steps[place]
        return not step.defines and any(each.prints and each.loops for each in self._source.with_called(step))
