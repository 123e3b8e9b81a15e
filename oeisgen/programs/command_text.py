"""What a command consists of: its words, and the files that they name. Its bound may stand in either."""

import os
import re
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from oeisgen.registry import Definition
from oeisgen.support.text import excerpt

from .numbers import Number, numbers_in, with_values
from .scratch import Copy, real

_NAME = re.compile(r"""[^\s\0'"`;&|<>()=,]+""")  # as it stands in a line for a shell
_QUOTED = re.compile(r"""(?=["']([^"']+)["'])""")
_TYPE_SUFFIX = re.compile(r"(?<=[0-9])(?:[uUlL]{1,3}|n|_?[iu](?:32|64|128|size))\b")  # as in 1000ULL
_LARGEST = 10_000_000  # bytes; a larger file is data


class CommandText:
    def __init__(self, definition: Definition) -> None:
        self._definition, self._words = definition, definition.command
        self.folder = real(definition.file.parent)

    @cached_property
    def files(self) -> dict[Path, str]:
        """Each with its bytes as text. A word may be a line for a shell, which may change the folder."""
        names = [name for word in self._words for name in (word, *_NAME.findall(word), *_QUOTED.findall(word))]
        folders = [
            self.folder,
            *(self.folder / name for name in re.findall(r"\bcd +([^\s;&]+)", " ".join(self._words))),
        ]
        paths = (Path(os.path.normpath(folder / name)) for folder in folders for name in names)
        return {path: text for path in dict.fromkeys(paths) if (text := _text_of(path)) is not None}

    @cached_property
    def text(self) -> str:
        """All that may name a file."""
        return " ".join(["", *self._words, f"b{self._definition.id[1:]}.txt", *self.files.values()]).replace("\0", " ")

    @cached_property
    def bound(self) -> dict[Path | None, list[Number]]:
        """The numbers that the key names, by their file. One in the words, under None, is not sought in files too."""
        found: dict[Path | None, list[Number]] = {}
        for text in self._definition.bound:
            named: dict[Path | None, list[Number]] = {
                None: list(filter(self._is_no_name, _called(text, " ".join(self._words))))
            }
            if not named[None]:
                named = {path: _called(text, code) for path, code in self.files.items() if "\0" not in code}
            if not any(number.value for numbers in named.values() for number in numbers):
                raise self._definition.mistake(
                    "bound",
                    f"{excerpt(text)} ends in no positive number of the command, or of a text file that it names; "
                    "if it stands in the source of a compiled program, let the command compile that, as in "
                    'sh -c "cc mine.c && ./a.out"',
                )
            found |= {path: sorted({*found.get(path, []), *numbers}) for path, numbers in named.items() if numbers}
        return found

    def _is_no_name(self, number: Number) -> bool:
        """As the 30 in `table-30.txt` is."""
        return not re.match(r"\.[A-Za-z]|/", " ".join(self._words)[number.end :])

    def set_up(self, copy: Copy, size: int | None) -> list[str]:
        """Make the copy ready, and give the words to run there. The bound's largest number becomes `size`."""
        # Beside the folder all is linked, and we cannot see what another language is about to write.
        for name in set(re.findall(r"(?<![\w./-])\.\./[\w./-]+", self.text)):
            if (text := _text_of(path := Path(os.path.normpath(self.folder / name)))) is not None:
                copy.put(path, _bytes_of(text))
        words, edited = list(self._words), [self.folder]
        if size is not None:
            largest = max(number.value for numbers in self.bound.values() for number in numbers)
            for file, numbers in self.bound.items():
                values = {number: number.value * size // largest for number in numbers}
                if file:
                    copy.put(file, _bytes_of(with_values(self.files[file], values)))
                    edited.append(file)
                else:  # as long as the words with blanks between them, and no word holds a zero byte
                    words = with_values("\0".join(words), values).split("\0")
        return [self._led_into(copy, word, edited) for word in words]

    def _led_into(self, copy: Copy, word: str, places: list[Path]) -> str:
        """The word, with each absolute path to one of the places, or through a link to the folder, in the copy."""
        ways = (way for name in (word, *_NAME.findall(word)) for way in (Path(name), *Path(name).parents))
        aliases = {way: self.folder for way in ways if way.is_absolute() and real(way) == self.folder}
        leads = {str(way): copy.of(place) for way, place in ({place: place for place in places} | aliases).items()}
        paths = "|".join(map(re.escape, sorted(leads, key=len, reverse=True)))
        return re.sub(rf"(?:(?<![\w./~}})-])|(?<=-\w))(?:{paths})(?![\w.-])", lambda way: str(leads[way[0]]), word)


def _called(text: str, code: str) -> list[Number]:
    text, code = (_TYPE_SUFFIX.sub(lambda end: " " * len(end[0]), each).replace("\t", " ") for each in (text, code))
    return [number for number in numbers_in(code) if number.is_called(text)]


def _text_of(path: Path) -> str | None:
    with suppress(OSError, ValueError):
        if path.is_file() and path.stat().st_size <= _LARGEST:
            return path.read_bytes().decode(errors="surrogateescape")
    return None


def _bytes_of(text: str) -> bytes:
    return text.encode(errors="surrogateescape")
