"""oeisgen from Python. These functions return values and raise `OeisgenError`; they neither print nor exit."""

import operator
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import SupportsIndex, overload

from oeisgen.bfile.read import read_whole
from oeisgen.bfile.write import format_lines
from oeisgen.checking import verify as checking
from oeisgen.errors import InputError, NoSuchTermError
from oeisgen.generators import generator_for
from oeisgen.oeis import open_source
from oeisgen.our_terms.by_index import integers, require_reachable
from oeisgen.our_terms.run import NO_LAST
from oeisgen.our_terms.supply import Supply
from oeisgen.programs.python.calling import exact
from oeisgen.registry import Definition, Registry
from oeisgen.registry.subject import find_subject
from oeisgen.support.digits import from_text, to_text
from oeisgen.support.files import write_atomically
from oeisgen.verdict.result import Result


class Sequence:
    """A sequence, indexed by the true n: `a[a.offset]` is the first term, and `a[-1]` means n = -1."""

    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self._generator = generator_for(definition)
        self.id = definition.id
        self.name = definition.name
        self.offset = definition.offset

    def __repr__(self) -> str:
        return f"<Sequence {self.id}, offset {self.offset}>"

    def __iter__(self) -> Iterator[int]:
        return integers(self._generator, self.offset, NO_LAST)

    @overload
    def __getitem__(self, index: SupportsIndex) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> list[int]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> int | list[int]:
        """One term, or the terms with start <= n < stop. A slice ends quietly where the sequence does."""
        if not isinstance(index, slice):
            n = operator.index(index)
            require_reachable(self._generator, n)
            for term in integers(self._generator, n, n):
                return term
            raise NoSuchTermError(f"{self.id} ends before n = {n}.")
        end = self._definition.end
        step = 1 if index.step is None else operator.index(index.step)
        if step < 1 or (index.stop is None and end is None):
            raise InputError("a slice of a sequence needs a stop, and a positive step.")
        start = self.offset if index.start is None else operator.index(index.start)
        last = NO_LAST if index.stop is None else operator.index(index.stop) - 1
        last = last if end is None else min(last, end)
        self._definition.require_index(start)
        if last < start:
            return []
        require_reachable(self._generator, last)
        if step > 1 and self._generator.starts_midway and not self._generator.keeps_state(last):
            return [self[n] for n in range(start, last + 1, step)]
        return list(integers(self._generator, start, last))[::step]


def get(a_number: str | int) -> Sequence:
    """The sequence with this A-number: a shipped one, or one from the working folder's sequences.toml."""
    return Sequence(Registry().get(str(a_number)))


def read_bfile(path: str | os.PathLike[str]) -> dict[int, int]:
    """The terms of a b-file, in any ordinary form, by ascending index."""
    terms = read_whole(Path(path)).terms
    return dict(zip(terms.indices, map(from_text, terms.values), strict=True))


def write_bfile(
    path: str | os.PathLike[str], terms: Mapping[int, int] | Iterable[SupportsIndex], offset: int | None = None
) -> None:
    """Write a strict b-file, atomically: from a mapping of index to term, or from terms and their offset."""
    if isinstance(terms, Sequence):
        raise InputError(f"{terms.id} may never end; write a slice of it, like a[a.offset:1001].")
    if isinstance(terms, set | frozenset):
        raise InputError("a set has no order; give the terms as a list.")
    if isinstance(terms, Mapping):
        indices = sorted(exact(n, "an index") for n in terms)
        if indices and (indices[-1] - indices[0] >= len(indices) or offset not in (None, indices[0])):
            raise InputError("the indices of a b-file must rise by one, from the offset.")
        offset, terms = indices[0] if indices else 0, [terms[n] for n in indices]
    if offset is None:
        raise InputError("give the offset: the index of the first term.")
    first = exact(offset, "the offset")
    values = [to_text(exact(term, f"a({n})")) for n, term in enumerate(terms, first)]
    if not values:
        raise InputError("a b-file needs at least one term.")
    write_atomically(Path(path), [format_lines(first, values)])


def verify(
    subject: str | int | os.PathLike[str], *, source: str | os.PathLike[str] = "live", recompute: bool = False
) -> Result:
    """Compare a sequence or a file with its entry. A failure of the network is the status `unchecked`."""
    found = find_subject(str(subject), Registry())
    return checking.verify(Supply.of(found, recompute), open_source(os.fspath(source)))
