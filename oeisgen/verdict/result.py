"""A verdict, with the evidence for it."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from oeisgen.support.span import Span

NAMES = {"data": "DATA", "bfile": "b-file", "link": "link", "local": "local file", "second": "second generator"}

Status = Literal["ok", "erratum", "partial", "mismatch", "unchecked"]
Kind = Literal["wrong-term", "missing-term", "extra-term", "offset", "index-gap", "range", "format", "recurrence"]


class Compared(NamedTuple):
    """A range of indices that was compared with `data`, `bfile`, `link` or `local`."""

    against: str
    first: int
    last: int


class Agreed(NamedTuple):
    """A range of our terms on which something other than their generator agreed."""

    first: int
    last: int
    by: str


class Difference(NamedTuple):
    """One fault of what was compared against. Terms are decimal text; `recorded` marks a known erratum."""

    against: str
    kind: Kind
    n: int | None
    published: str | None
    computed: str | None
    recorded: bool = False


@dataclass
class Result:
    """The verdict on one sequence or file."""

    id: str
    source: str
    file: str | None = None
    as_of: str | None = None  # the date of the source's copy
    compared: list[Compared] = field(default_factory=list)
    differences: list[Difference] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)  # why something could not be compared
    notes: list[str] = field(default_factory=list)
    bfile_range: Span | None = None  # the published b-file's, or failing that its link's
    digest_confirmed: bool | None = None  # None unless the source had only a digest of the b-file
    trusted: list[Span] = field(default_factory=list)  # stored terms that were taken without recomputing them
    independent: list[Agreed] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)  # those of the notes that head a sheet, as it words them
    shifts: dict[str, int] = field(default_factory=dict)  # what turns a misnumbered list's indices into ours
    is_audit: bool = False  # the entry's own DATA stood in for our terms

    @property
    def status(self) -> Status:
        if not all(difference.recorded for difference in self.differences):
            return "mismatch"
        if self.unchecked or not (met_published_terms(self) or (self.is_audit and self.digest_confirmed is False)):
            return "unchecked"
        if self.digest_confirmed is False:
            return "partial"
        return "erratum" if self.differences else "ok"

    def caution(self, level: Literal["WARNING", "NOTE"], note: str) -> None:
        self.notes.append(note)
        self.cautions.append(f"{level}: {note}.")

    def new_index(self, against: str, n: int) -> int:
        """Where the term that `data` or `bfile` has at n stands among ours."""
        n += self.shifts.get(against, 0)
        for each in self.differences:
            if each.against == against and each.n is not None and each.n <= n:
                n += (each.kind == "missing-term") - (each.kind == "extra-term" and each.n < n)
        return n


def met_published_terms(result: Result) -> bool:
    """Whether any term of DATA or of the b-file was compared."""
    return any(each.against in ("data", "bfile") for each in result.compared)
