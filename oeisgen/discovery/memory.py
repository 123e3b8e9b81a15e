"""What trials have found, kept in the cache under the program's fingerprint, so that no command need repeat them.

It only saves time: without it they are made again. So a file that cannot be read or written counts for nothing.
"""

import json
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar
from zlib import adler32, crc32

from oeisgen.errors import IncompleteError
from oeisgen.generators.fingerprint import fingerprint
from oeisgen.generators.interface import OwnRange
from oeisgen.registry import Definition
from oeisgen.support.files import cache_folder, write_atomically

_Fact = TypeVar("_Fact")


class Memory:
    def __init__(self, table: Definition) -> None:
        self._table = table

    def recall(self, name: str, revive: Callable[..., _Fact]) -> _Fact | None:
        """`revive` is given the fields that were kept, with tuples for JSON's lists."""
        with suppress(KeyError, TypeError, ValueError):
            return revive(*_with_tuples(self._facts()[name]))
        return None

    def keep(self, name: str, fields: tuple[object, ...]) -> None:
        with suppress(OSError, IncompleteError):
            write_atomically(self._path, [json.dumps(self._facts() | {"of": self._key, name: fields}).encode()])

    def forget(self) -> None:
        with suppress(OSError):
            self._path.unlink()

    def note_own_range(self, last: int, has_ended: bool, is_all: bool) -> None:
        """How far the program, with its bound as written, was just seen to give the same terms."""
        known = self.recall("own range", lambda *fields: fields)
        if known != (last, has_ended) and (is_all or not known or last > known[0]):
            self.keep("own range", (last, has_ended))

    def own_range(self, last: int, has_ended: bool) -> OwnRange:
        """As a build has seen it, or else as given."""
        bound = " and ".join(f"`{text}`" for text in self._table.bound)
        return self.recall("own range", lambda *fields: OwnRange(bound, *fields)) or OwnRange(bound, last, has_ended)

    @cached_property
    def _key(self) -> str:
        table = self._table
        return repr((fingerprint(table), table.offset, table.end, table.skip, table.fixed, table.checked))

    @property
    def _path(self) -> Path:
        key = self._key.encode(errors="replace")
        return cache_folder() / "trials-1" / f"{self._table.id}-{crc32(key):08x}{adler32(key):08x}"

    def _facts(self) -> dict[str, Any]:
        with suppress(OSError, ValueError, KeyError, TypeError):
            facts: dict[str, Any] = json.loads(self._path.read_bytes())
            if facts["of"] == self._key:
                return facts
        return {}


def _with_tuples(value: Any) -> Any:
    return tuple(map(_with_tuples, value)) if isinstance(value, list) else value
