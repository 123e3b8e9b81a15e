"""What Python's driver is to load."""

from typing import NamedTuple

from oeisgen.registry import Definition


class Task(NamedTuple):
    definition: Definition
    key: str  # `term` or `terms` for a module's function; else `program`
    setup: bytes = b""  # the program's statements that are to run, pickled as a syntax tree
    value: bytes = b""  # likewise the expression that is asked for, if no function is
    reads_prints: bool = False  # whether what it prints may be its terms
    reads_files: bool = False  # whether instead what it writes to files is
    spares_files: bool = False  # whether it is kept from writing files even while it is called
    uses_mpmath: bool = False
