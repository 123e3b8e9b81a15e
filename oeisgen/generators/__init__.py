"""From a definition to its generator. Only this package knows what kinds there are."""

from oeisgen.registry import Definition
from oeisgen.support.watcher import SILENT, Watcher

from .interface import Generator


def generator_for(definition: Definition, watcher: Watcher = SILENT) -> Generator:
    """Nothing is run yet. Each kind is imported only here, so that the paper's sequences start quickly."""
    if definition.program:
        from .program import Program

        return Program(definition, watcher)
    if definition.command:
        from .command import Command

        return Command(definition, watcher)
    if all(name.startswith("oeisgen.") for name in (definition.term, definition.terms) if name):
        from .built_in import BuiltIn

        return BuiltIn(definition)
    from .function import Function

    return Function(definition, watcher)
