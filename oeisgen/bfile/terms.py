"""Terms with their indices."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise


@dataclass(frozen=True)
class Terms:
    """Ascending indices, and for each the term as canonical decimal text.

    Text, because files are read, compared and written as text, and converting long numbers is slow.
    """

    indices: Sequence[int]
    values: list[str]

    @classmethod
    def starting_at(cls, first: int, values: list[str]) -> "Terms":
        return cls(range(first, first + len(values)), values)

    def __len__(self) -> int:
        return len(self.values)

    @property
    def first(self) -> int:
        return self.indices[0]

    @property
    def last(self) -> int:
        return self.indices[-1]

    @property
    def span(self) -> str:
        return f"{self.first}..{self.last}"

    @property
    def consecutive(self) -> bool:
        return not self or self.last - self.first + 1 == len(self)

    def gaps(self) -> Iterator[tuple[int, int]]:
        """Each pair of neighbouring indices with some missing between them."""
        if not self.consecutive:
            yield from ((before, after) for before, after in pairwise(self.indices) if after > before + 1)

    def at(self, n: int) -> str | None:
        place = bisect_left(self.indices, n)
        return self.values[place] if place < len(self) and self.indices[place] == n else None

    def between(self, first: int, last: int) -> "Terms":
        low, high = bisect_left(self.indices, first), bisect_right(self.indices, last)
        return self if (low, high) == (0, len(self)) else Terms(self.indices[low:high], self.values[low:high])
