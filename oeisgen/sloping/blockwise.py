"""A plain function paired with its fast path, so that a derived sequence inherits both."""

from collections.abc import Callable


class Blockwise:
    """`a(n)` is one term, and `a.block(start, stop)` is `[a(n) for n in range(start, stop)]`, only faster."""

    def __init__(self, term: Callable[[int], int], block: Callable[[int, int], list[int]]) -> None:
        self._term = term
        self.block = block

    def __call__(self, n: int) -> int:
        return self._term(n)

    def then(self, change: Callable[[int], int]) -> "Blockwise":
        """n -> change(a(n))."""
        return Blockwise(lambda n: change(self(n)), lambda i, j: list(map(change, self.block(i, j))))

    def with_index(self, combine: Callable[[int, int], int]) -> "Blockwise":
        """n -> combine(n, a(n))."""
        return Blockwise(lambda n: combine(n, self(n)), lambda i, j: list(map(combine, range(i, j), self.block(i, j))))

    def shifted(self, by: int) -> "Blockwise":
        """n -> a(n + by)."""
        return Blockwise(lambda n: self(n + by), lambda i, j: self.block(i + by, j + by))

    def differences(self) -> "Blockwise":
        """n -> a(n + 1) - a(n)."""

        def block(start: int, stop: int) -> list[int]:
            values = self.block(start, stop + 1)
            return list(map(int.__sub__, values[1:], values))

        return Blockwise(lambda n: self(n + 1) - self(n), block)
