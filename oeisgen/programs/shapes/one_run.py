"""One request to a program, and the shape `stream`, which needs no more."""

from collections.abc import Generator as Iterating

from oeisgen.children.pipe import wait_for
from oeisgen.children.process_group import process_group
from oeisgen.children.session import Calls, Done, Language, Reply, Session
from oeisgen.generators.interface import Block, Events, Fault, Generator, Request, Stop, Waiting
from oeisgen.registry import Definition


def replies_to(session: Session, verb: str, *arguments: object) -> Iterating[Reply | Waiting, None, None]:
    """Ask once the program is loaded. The last reply is `Done` or a `Fault`."""
    asked = False
    while True:
        if session.is_ready and not asked:
            session.ask(verb, *arguments)
            asked = True
        wait_for([session])
        terms: list[str] = []  # those that came together go on together
        for reply in session.replies():
            if isinstance(reply, Calls):
                terms += reply.terms
            elif isinstance(reply, Done | Fault):
                yield from (Calls(len(terms), terms), reply)
                return
            else:
                yield reply
        yield Calls(len(terms), terms)
        yield Waiting.WORKING if session.is_ready else Waiting.STARTING


class Stream(Generator):
    """A function that yields the terms, or returns them."""

    def __init__(self, definition: Definition, language: Language, at_its_end: Stop) -> None:
        super().__init__(definition)
        self._language = language
        self._at_its_end = at_its_end

    def compute(self, request: Request) -> Events:
        n = self.definition.offset
        with process_group() as group:
            session = self._language.start(group, request)
            for reply in replies_to(session, "stream", request.last - n + 1):
                if isinstance(reply, Waiting):
                    yield reply
                elif isinstance(reply, Calls):
                    yield Block(n, reply.terms)
                    n += len(reply.terms)
                elif isinstance(reply, Fault):
                    if reply.kind != "long":
                        raise reply.at(self.definition, n)
                    yield Stop.DIGITS
        yield self._at_its_end
