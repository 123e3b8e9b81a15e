"""What a build is asked for, and what it comes to."""

from pathlib import Path
from typing import NamedTuple

from oeisgen.compute.run import NO_LAST
from oeisgen.digits import ADVISED_DIGITS
from oeisgen.registry import Definition


class Options(NamedTuple):
    folder: Path = Path("bfiles")
    last: int | None = None
    max_digits: int = ADVISED_DIGITS
    seconds: float | None = None
    resume: bool = False
    force: bool = False
    jobs: int = 1

    def last_for(self, definition: Definition) -> int:
        if self.last is None and self.seconds is not None and definition.last is None:
            return NO_LAST
        return definition.last_index(self.last)


class Built(NamedTuple):
    path: Path
    first: int
    last: int
