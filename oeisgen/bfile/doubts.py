"""Signs in the terms themselves that some of them are wrong."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .rounding import RoundingWatch

if TYPE_CHECKING:
    from .terms import Terms


class Watch:
    """Watches a sequence's terms go by, in constant memory."""

    def __init__(self) -> None:
        self._rounding = RoundingWatch()

    def feed(self, first_index: int, terms: Sequence[int | str]) -> None:
        """Take the next consecutive terms, as integers or as decimal text."""
        self._rounding.feed(first_index, terms)

    @property
    def warnings(self) -> list[str]:
        """Each is a sentence that names an index."""
        return list(filter(None, [self._rounding.warning]))


def doubts_about(terms: "Terms") -> list[str]:
    watch = RoundingWatch()
    watch.feed_rows(terms.indices, terms.values)
    return list(filter(None, [watch.warning]))
