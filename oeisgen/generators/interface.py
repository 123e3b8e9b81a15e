"""What every generator offers, whatever runs behind it."""

from collections.abc import Generator as Iterating
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from pathlib import Path
from typing import Literal, NamedTuple

from oeisgen.errors import IncompleteError, InputError, OeisgenError
from oeisgen.registry import Definition
from oeisgen.support.digits import from_text


class Stretch(NamedTuple):
    """Consecutive numbers that a search has tested, and those of them that passed."""

    first: int
    last: int
    hits: tuple[str, ...] = ()


class Place(NamedTuple):
    """How far the search for a(n) has got. It comes after the `Block` with a(n-1), and may be dropped."""

    n: int
    first: int  # the first number that could have been a(n)
    past: int  # every number from `first` to this one has failed
    beyond: tuple[Stretch, ...] = ()  # what was tested while a smaller number was still under way
    is_stateless: bool = False  # whether the test was found to keep no state, which need not be found out again

    @property
    def stretches(self) -> tuple[Stretch, ...]:
        return Stretch(self.first, self.past), *self.beyond

    def follows(self, n: int, term: str) -> bool:
        """Whether it is the search for the term after this one."""
        return (self.n, self.first) == (n + 1, from_text(term) + 1)


class Request(NamedTuple):
    start: int
    last: int
    max_digits: int = 0  # a longer term need not be given; 0 for no limit
    jobs: int = 1
    previous: str | None = None  # the term before `start`, if it is known
    finished: Mapping[int, str] = {}  # later terms that need not be computed again
    in_place: bool = False  # it is the build itself, so a function may write in the user's folder
    precision: int = 0  # digits for real numbers, where a generator can choose them
    resumes: bool = False  # `previous` is a stored term, which a function has to give again
    place: Place | None = None  # where an earlier search by this generator stopped; it may be dropped


class Block(NamedTuple):
    """Consecutive terms, each decimal text or an integer. A block follows the one before it, or repeats terms."""

    first: int
    terms: Sequence[int] | Sequence[str]


class Ahead(NamedTuple):
    """Consecutive terms that finished before their turn. They come again in a `Block`, if the run gets there."""

    first: int
    terms: list[str]


class Waiting(Enum):
    """Nothing new. One of these comes at least every moment, so that a deadline can be noticed."""

    STARTING = auto()  # no term is being computed yet
    WORKING = auto()


class Stop(Enum):
    """Why a computation can end before the index that was asked for."""

    END = auto()  # the sequence has no more terms
    RAN_OUT = auto()  # the program has no more, which says nothing of the sequence
    DIGITS = auto()  # the next term is too long
    TIME = auto()


Event = Block | Ahead | Place | Waiting | Stop
Events = Iterating[Event, None, None]


class Failure(IncompleteError):
    """A generator failed. Some kinds can be got round: `recursion`, `precision`, `bound` and `missing`."""

    def __init__(self, message: str, kind: str = "error") -> None:
        super().__init__(message)
        self.kind = kind


class Unsettled(Failure):
    """The terms from a(n) on were given, and have turned out not to hold."""

    def __init__(self, definition: Definition, n: int, why: str) -> None:
        super().__init__(f"{definition.id} at n = {n}: {why}, so the terms are not settled.")
        self.n = n

    def __reduce__(self) -> tuple[object, ...]:
        return Failure, self.args


class Caution(NamedTuple):
    """Something that the terms assume. A `WARNING` is shown by every command, a `CHECK` on the sheet alone."""

    level: Literal["WARNING", "CHECK"]
    text: str
    is_told: bool = False  # the generator has shown it already, if it has run


class OwnRange(NamedTuple):
    """How far a program gives the same terms as its author wrote it."""

    bound: str  # what is raised, like "`N=30`"; empty where its function is only called further than its demo does
    last: int
    has_ended: bool  # False if it was only followed that far, or gives other terms from there


class Generator:
    is_cheap = False
    """Whether its terms are so quickly redone that none is worth keeping, or taking on trust."""

    starts_midway = False
    """Whether it is asked for a(n) by n alone, so that a far term is within reach."""

    def __init__(self, definition: Definition) -> None:
        self.definition = definition

    def compute(self, request: Request) -> Events:
        """The terms up to `request.last`. One that cannot start at `request.start` begins at the offset."""
        raise NotImplementedError

    def goes_on_from(self, previous: str | None) -> bool:
        """Whether it can take up its work after this term, without the earlier ones."""
        return self.starts_midway

    def pick(self, previous: Mapping[int, str | None], max_digits: int) -> Events:
        """The terms at a few indices, each given with the term before it. The first index matters most."""
        for n, before in previous.items():
            if self.goes_on_from(before):
                yield from self.compute(Request(n, n, max_digits, previous=before))

    def prepare(self, request: Request) -> Events:
        """Find out what it has to know before it can start on this request. It gives no term."""
        yield from ()

    def keeps_state(self, last: int) -> bool:
        """Whether its terms up to `last` were found to depend on the calls made before. It takes about a second."""
        return False

    def in_this_process(self, start: int) -> Iterator[int] | None:
        """The terms from `start` on, each computed only when it is taken, if it can do without a child process."""
        return None

    def why_no_term(self) -> str | None:
        """Once time has run out: what may have kept its latest run from giving any term, as a clause."""
        return None

    def cautions(self) -> list[str]:
        """What its text shows that could make a term wrong with no sign of it."""
        return []

    def assumptions(self, last: int, seconds: float | None = None) -> list[Caution]:
        """What running it has shown that the terms up to `last` assume. Finding out takes up to `seconds`."""
        return []

    def limits(self, even_small: bool = False) -> list[str]:
        """The numbers in its text that may be too small for later terms, each in words like "`M=200` in line 1".

        A search goes on without end, so for that `even_small` ones count, and so does a bound, however it is raised.
        """
        return []

    def advice(self) -> str:
        """Once it has stopped short: what would make it go further, if that is known."""
        return ""

    def own_range(self) -> OwnRange | None:
        """None where nothing is raised, and no demo shows how far its author has run it."""
        return None

    def interpreter(self) -> str:
        """What runs it, like "Woxi 0.3.0", where its language has several interpreters."""
        return ""

    def needs_a_witness(self) -> bool:
        """Whether that interpreter is known to give a wrong term now and then, so that its word alone is none."""
        return False

    def credit(self) -> str:
        """Whose program it is, where that is not the user."""
        return ""

    def fingerprint(self) -> str:
        """Something that changes when the generator does."""
        from .fingerprint import fingerprint

        return " ".join(filter(None, (self.interpreter(), fingerprint(self.definition))))

    def is_newer_than(self, path: Path) -> bool:
        """Whether one of the user's files that it draws on was saved later."""
        from .fingerprint import is_newer

        return is_newer(self.definition, path)


class Fault(NamedTuple):
    """What went wrong inside a program, which does not know the index that it was working on."""

    kind: str  # that of a `Failure`; or `mistake`, in sequences.toml; or `long`, for a term past the limit
    message: str
    later: int = 0  # so many calls, whose terms were lost with it, came before the one that failed

    def at(self, definition: Definition, n: int, doing: str = "") -> OeisgenError:
        if self.kind == "mistake":
            return InputError(self.message)
        return Failure(f"{definition.id} at n = {n + self.later}{doing}: {self.message.rstrip('.')}.", self.kind)
