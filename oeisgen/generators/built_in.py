"""oeisgen's own generators, which are cheap and well behaved, and so run in this process."""

import time
from itertools import islice
from typing import Any

from oeisgen.errors import InputError, NoSuchTermError, OeisgenError
from oeisgen.programs.python.calling import MistakeError, calls, fault_of, load, streamed
from oeisgen.registry import Definition
from oeisgen.sloping.blockwise import Blockwise

from .interface import Block, Events, Fault, Generator, Request, Stop

_MAX_BLOCK = 10_000  # terms: the sieves' set-up no longer shows, and a block still fits the processor's cache
_BLOCK_SECONDS = 0.02


def loaded(definition: Definition, key: str) -> Any:
    """The function that the key `term` or `terms` names."""
    try:
        return load(getattr(definition, key), str(definition.file.parent))
    except MistakeError as error:
        raise definition.mistake(key, str(error)) from error


def failure_at(definition: Definition, n: int, error: BaseException) -> OeisgenError:
    if isinstance(error, InputError) and isinstance(error.__cause__, MistakeError):
        return error
    return Fault(*fault_of(error, str(definition.file.parent))).at(definition, n)


class BuiltIn(Generator):
    is_cheap = True

    def __init__(self, definition: Definition) -> None:
        super().__init__(definition)
        self.starts_midway = definition.term is not None

    def compute(self, request: Request) -> Events:
        """In blocks that grow while they are quick, so that huge terms come a few at a time."""
        definition, last = self.definition, request.last
        streams = definition.terms and not (definition.term and request.start > definition.offset)
        function = loaded(definition, "terms" if streams else "term")
        start = definition.offset if streams else request.start
        values = streamed(function) if streams else calls(function, start)
        size = 16
        while start <= last:
            began = time.monotonic()
            # Every sieve holds from n = 1 on. Below that the plain function answers, or refuses.
            wanted = min(size, (last if start > 0 else min(last, 0)) - start + 1)
            block: list[int] = []
            try:
                if isinstance(function, Blockwise) and start > 0:
                    block = function.block(start, start + wanted)
                else:
                    block.extend(islice(values, wanted))
            except OverflowError as error:
                place = f"{definition.id} at n = {start + len(block)}"
                raise NoSuchTermError(f"{place}: the term is too large to hold; {error}.") from None
            except Exception as error:
                raise failure_at(definition, start + len(block), error) from error
            yield Block(start, block)
            if len(block) < wanted:
                yield Stop.END
            start += wanted
            quick = time.monotonic() - began < _BLOCK_SECONDS
            size = min(2 * size, _MAX_BLOCK) if quick else max(size // 2, 16)

    def fingerprint(self) -> str:
        return "oeisgen"
