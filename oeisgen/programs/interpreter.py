"""What the languages share in starting a program: the folder that it runs in."""

from pathlib import Path
from typing import NamedTuple

from oeisgen.children.process_group import ProcessGroup
from oeisgen.children.session import Language, Session
from oeisgen.generators.interface import Fault, Request
from oeisgen.registry import Definition

from .route import Route
from .scratch import Copy, real
from .text import Handling, ProgramText


class Location(NamedTuple):
    """Where one run finds its folder and its program."""

    folder: Path
    program: Path
    copy: Copy | None


class Interpreter(Language):
    def __init__(self, source: ProgramText, definition: Definition, route: Route, handling: Handling) -> None:
        self.source, self.definition, self.route, self.handling = source, definition, route, handling
        self.is_quiet = handling.is_trial
        self.reads_prints = handling.is_watched or definition.shape in ("list", "output")
        self.reads_files = self.reads_prints and source.writes_terms
        self.mutes_prints = self.reads_files and not handling.is_watched
        # No copy shields an absolute path, and a b-file there may have cost the user days.
        self.spares_other_folders = source.names_a_bfile or source.writes_terms

    def start(self, group: ProcessGroup, request: Request, quiet: bool = False) -> Session:
        folder, program, copy = self.definition.file.parent, self.source.path, None
        if self.source.touches_files and (quiet or not request.in_place):
            copy = group.until_it_ends(self.source.scratch.copy(folder))
            folder, program = copy.of(real(folder)), copy.of(real(program.parent) / program.name)
        errors = "drop" if quiet or self.is_quiet else "show"
        session = self._start(group, Location(folder, program, copy), errors, request)
        session.copy, session.meter = copy, self.handling.meter
        return session

    def mistake(self, kind: str) -> Fault | None:
        """The table's, if a driver's fault is of a kind that says so."""
        definition = self.definition
        if kind == "no-function":
            return Fault(
                "mistake", str(definition.mistake("function", f"{definition.program} has no {definition.function}"))
            )
        if kind == "no-demo":
            problem = (
                f"it no longer calls {definition.function}; mend the key, or have `oeisgen add --force` look again"
            )
            return Fault("mistake", str(definition.mistake("demo", problem)))
        return None

    def _start(self, group: ProcessGroup, location: Location, errors: str, request: Request) -> Session:
        raise NotImplementedError
