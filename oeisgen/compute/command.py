"""The terms that a user's program prints."""

import re
from collections.abc import Generator

from oeisgen.bfile.rows import canonical
from oeisgen.digits import MAX_DIGITS
from oeisgen.errors import IncompleteError
from oeisgen.registry import Definition
from oeisgen.text import excerpt

from .family import describe_exit, family
from .pipes import Output, wait_for
from .stop import Stop

_LINE = re.compile(r"\s*(?:([+-]?[0-9]++)[ \t]++)?([+-]?[0-9]++)\s*", re.ASCII)
_MAX_LINE = 100 * MAX_DIGITS  # only there to stop a program that never ends its line


def command_batches(definition: Definition, last: int) -> Generator[list[str] | Stop, None, None]:
    """The terms from the offset to `last` as they come, with an empty batch at least every moment."""
    n = definition.offset
    indexed = None  # whether the lines carry indices; the first one decides

    def failure(problem: str) -> IncompleteError:
        return IncompleteError(f"{definition.id} at n = {n}: the command {problem}.")

    with family() as children:
        try:
            output = Output(children.start(definition.command, definition.file.parent))
        except OSError as error:
            problem = f"cannot run {excerpt(definition.command[0])}: {error.strerror}"
            raise definition.mistake("command", problem) from error
        while (status := output.status()) is None:
            wait_for([output])
            batch: list[str] = []
            for line in output.lines():
                match = _LINE.fullmatch(line)
                if not match and line.strip()[:1] in ("", "#"):
                    continue
                if match and indexed is None:
                    indexed = match[1] is not None
                if problem := _fault(line, match, indexed, n):
                    yield batch
                    raise failure(problem)
                assert match
                batch.append(canonical(match[2]))
                if n == last:
                    yield batch
                    return
                n += 1
            yield batch
            if len(output.unfinished) > _MAX_LINE:
                raise failure(f"printed a line of more than {_MAX_LINE:,} characters")
    if status:
        raise failure(describe_exit(status))
    if output.unfinished.strip():
        raise failure("ended in the middle of a line, so its last term may be cut short")
    yield Stop.END


def _fault(line: str, match: re.Match[str] | None, indexed: bool | None, n: int) -> str:
    if not match:
        return f"printed {excerpt(line)}, which is neither an integer nor `n a(n)`"
    if indexed != (match[1] is not None):
        return f"printed {excerpt(line)} after lines {'with' if indexed else 'without'} an index"
    if indexed and canonical(match[1]) != str(n):
        return f"printed index {excerpt(match[1])} where {n} was due"
    return ""
