"""What Python's driver is to load."""

from pathlib import Path
from typing import NamedTuple

from oeisgen.programs.route import Route
from oeisgen.registry import Definition

DRIVER = "__oeisgen__"
"""The name under which the marks in a program find its `Script`."""


class Task(NamedTuple):
    definition: Definition
    key: str  # `term` or `terms` for a module's function; else `program`
    code: bytes = b""  # the program with a mark before each step, pickled as a syntax tree
    route: Route = Route()
    path: Path = Path()
    precision: int = 0
    reads_prints: bool = False  # whether what it prints is listened to
    reads_files: bool = False  # whether what it writes to files is
    mutes_prints: bool = False
    spared_outside: Path | None = None  # the root of its scratch copy, if it may open no other file for writing
    links_below: Path | None = None  # that root in any case, for the copy has links to the user's own files
