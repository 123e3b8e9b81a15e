"""What a build is asked for, and what it comes to."""

from pathlib import Path
from typing import NamedTuple

from oeisgen.our_terms.run import NO_LAST
from oeisgen.registry import Definition


class Options(NamedTuple):
    """None is for what was not given."""

    folder: Path = Path("bfiles")
    last: int | None = None
    max_digits: int | None = None
    seconds: float | None = None
    resume: bool = False
    force: bool = False
    jobs: int = 1
    published_in: str | None = None  # the source whose terms are gone on from

    def last_for(self, definition: Definition) -> int:
        if self.last is None and self.seconds is not None and definition.last is None:
            return NO_LAST
        return definition.last_index(self.last)


class Built(NamedTuple):
    path: Path
    first: int
    last: int
