"""The one reader of what programs print: terms between commas, blanks and brackets, or rows of index and term."""

import re
import time
from collections.abc import Callable, Iterator

from oeisgen.bfile.rows import canonical
from oeisgen.children.session import FOUND_NOTHING, NOTHING
from oeisgen.generators.interface import Block, Failure
from oeisgen.registry import Definition
from oeisgen.support.digits import MAX_DIGITS
from oeisgen.support.text import excerpt

from .progress_lines import NAMED_ROW, WRAP, ProgressSieve

_SEPARATORS = " \t\r,;[](){}"
_NUMBER = re.compile("[+-]?[0-9]++")
_NUMBERS = re.compile(rf"[{re.escape(_SEPARATORS)}]*+(?:{_NUMBER.pattern}(?:[{re.escape(_SEPARATORS)}]++|$))*+")
_LIST_NAME = re.compile(r"\b(?:List|Vecsmall)(?=\(\[)|(?<=\])~")
_PAIR_THEN_COMMA = re.compile(r"\s*(-?[0-9]++ +[+-]?[0-9]++)[,;]")  # as in `1 2, 2 3, 3 5, `
_ROW_END = re.compile(r"[\])}]")
_MAX_PENDING = 100 * MAX_DIGITS  # only there to stop a program that never ends its number
_WIDEST_ROW = 4  # more numbers on a line are terms, not columns
_ROWS_TO_TELL = 3
_SILENCE = 0.3  # seconds
TO_STDERR = "print all that is no term to stderr"


class PrintedTerms:
    """Takes the output piece by piece. Numbers are held back while they may yet turn out to be indices.

    With `show`, there may be lines of progress beside rows that name themselves, and it is given each of them.
    """

    def __init__(self, definition: Definition, speaker: str, show: Callable[[str], None] | None = None) -> None:
        self._definition, self._speaker = definition, speaker
        self._sieve = ProgressSieve(definition, show) if show else None
        self.n = definition.offset  # the index of the next term
        self._pending = bytearray()  # the line so far, less the terms taken from it
        self._line_is_terms = False
        self._indexed: bool | None = None  # the first rows decide
        self._held: list[tuple[list[str], str]] = []  # rows that count up, each with its text
        self._terms: list[str] = []
        self._heard_at = time.monotonic()

    @property
    def is_cut(self) -> bool:
        """Whether the output ends in something that no separator has followed."""
        return bool(self._pending) and chr(self._pending[-1]) not in _SEPARATORS + "~"

    @property
    def stray(self) -> str | None:
        """A line that was shown as progress, while no row has come to bear that out."""
        return self._sieve.stray if self._sieve else None

    def read(self, printed: bytes) -> Iterator[Block]:
        """The new terms. A fault is raised after the terms that came before it."""
        now = time.monotonic()
        is_silent = not printed and now - self._heard_at > _SILENCE
        self._heard_at = now if printed else self._heard_at
        try:
            if self._sieve:
                printed = self._sieve.sift(printed)
                if self._sieve.has_given_up:
                    raise self._no_terms(str(self.stray))
            self._pending += printed
            if is_silent or re.search(rb"[^0-9]", printed):
                self._take_lines(is_silent)
            if len(self._pending) + len(self._sieve.unended if self._sieve else b"") > _MAX_PENDING:
                raise self._failure(f"printed more than {_MAX_PENDING:,} characters with no term in them")
        finally:
            yield from self._release()

    def hear_the_rest(self) -> Iterator[Block]:
        """Take the last line when the output has ended, so that `is_cut` can tell."""
        return self.read(self._sieve.rest()) if self._sieve else iter(())

    def finish(self) -> Iterator[Block]:
        """What is left when the program has ended well. A number with nothing after it does not count."""
        yield from self.hear_the_rest()
        if self.stray is not None:
            raise self._no_terms(self.stray)
        was_cut = self.is_cut
        try:
            if not was_cut or self._line_is_terms or len(_NUMBER.findall(self._pending.decode("latin-1"))) > 2:
                self._line(re.sub(r"[+-]?[0-9]+$", "", self._pending.decode(errors="surrogateescape")))
            if len(self._held) > 1:
                self._take_held_as_rows()
            for row, text in self._held:
                if self._indexed is False and len(row) == 2 and not re.search("[,;]", text):
                    raise self._failure(f"printed {excerpt(text)} after lines without an index; {TO_STDERR}")
            self._take_held_as_terms()
        finally:
            yield from self._release()

    def cut_off(self) -> Iterator[Block]:
        """What is certain when the program has failed."""
        yield from self.hear_the_rest()
        self._heard_at = 0
        yield from self.read(b"")

    def _release(self) -> Iterator[Block]:
        if terms := self._terms:
            self._terms = []
            yield Block(self.n - len(terms), terms)

    def _take_lines(self, is_silent: bool) -> None:
        text, *wrapping = re.split(r"(\\\r?\n? *)\Z", self._pending.decode(errors="surrogateescape"))
        text = WRAP.sub("", text)
        if not self._line_is_terms and _PAIR_THEN_COMMA.match(text):
            text = _PAIR_THEN_COMMA.sub("\\1\n", text)
        *lines, rest = text.split("\n")
        for line in lines:
            self._line(line)
        self._pending = bytearray("".join([self._unended(rest, is_silent), *wrapping]).encode(errors="surrogateescape"))

    def _unended(self, text: str, is_silent: bool) -> str:
        """Take the terms from a line whose end may never come, and give back the rest of it."""
        if "#" in text or (self._indexed and not _ROW_END.search(text)):
            return text
        if _LIST_NAME.sub("", text).lstrip(_SEPARATORS)[:1].isalpha():
            return text  # a named row, or a message
        if not self._line_is_terms and (end := max(map(text.rfind, "])}")) + 1) and NOTHING not in text:
            self._line(text[: end + text.startswith("~", end)])
            text = text[end + text.startswith("~", end) :]
        whole = text[: max(map(text.rfind, _SEPARATORS)) + 1].removesuffix(NOTHING[:2]).removesuffix("[")
        # An index is printed before its term is computed, so one number and then silence tells nothing.
        enough = 1 if self._line_is_terms else 2 if is_silent and "," in whole else _WIDEST_ROW + 1
        if self._indexed or (len(_NUMBER.findall(whole)) < enough and NOTHING not in whole):
            return text
        self._line_is_terms = True
        self._line(whole)
        self._line_is_terms = True
        return text[len(whole) :]

    def _line(self, line: str) -> None:
        is_terms, self._line_is_terms = self._line_is_terms, False
        if line.lstrip()[:1] == "#":
            return
        if named := NAMED_ROW.fullmatch(line) or self._own_among_named(line):
            self._row([named["n"] or named["m"], named["term"]], line, is_indexed=True)
            return
        text = _LIST_NAME.sub("", line).lstrip("~")
        # A comma before a leading zero groups digits, and two commas have lost a term between them.
        sound = _NUMBERS.match(re.split(r",0[0-9]|, *,", text.partition(NOTHING)[0])[0])
        assert sound
        if sound.end() < len(text):
            if is_terms:
                self._take_held_as_terms()
                self._add(_NUMBER.findall(text[: text.rfind(",", 0, sound.end()) + 1]))
            if text.startswith(NOTHING, sound.end()):
                raise FOUND_NOTHING.at(self._definition, self.n)
            raise self._no_terms(text[sound.end() :] if is_terms else line)
        for part in [text] if is_terms else _ROW_END.split(text):
            if numbers := _NUMBER.findall(part):
                if is_terms:
                    self._take_held_as_terms()
                    self._add(numbers)
                else:
                    is_bare_pair = len(numbers) == 2 and len(line.split()) == 2 and not re.search("[,;[({]", line)
                    self._row(numbers, line, is_indexed=is_bare_pair and self._indexed is None and not self._held)

    def _own_among_named(self, line: str) -> re.Match[str] | None:
        """One program may print several sequences side by side, each under its A-number."""
        if self._definition.id not in line or not all(rows := list(map(NAMED_ROW.fullmatch, line.split(",")))):
            return None
        own = [row for row in rows if row and row[0].lstrip().startswith(self._definition.id)]
        return own[0] if len(own) == 1 else None

    def _row(self, numbers: list[str], text: str, is_indexed: bool) -> None:
        if self._indexed or is_indexed:
            if self._indexed is False or self._held:
                raise self._failure(f"printed {excerpt(text)} after lines without an index; {TO_STDERR}")
            self._indexed = True
            if len(numbers) != 2:
                raise self._failure(f"printed {excerpt(text)} after lines with an index; {TO_STDERR}")
            if canonical(numbers[0]) != str(self.n):
                raise self._failure(f"printed index {excerpt(numbers[0])} where {self.n} was due")
            self._terms.append(canonical(numbers[1]))
            self.n += 1
            return
        if self._held and not _counts_up(self._held[-1][0], numbers):
            self._take_held_as_terms()
        if len(numbers) == 2 or (self._indexed is None and 2 < len(numbers) <= _WIDEST_ROW):
            self._held.append((numbers, text))
        else:
            self._add(numbers)
        if len(self._held) == _ROWS_TO_TELL:
            self._take_held_as_rows()

    def _take_held_as_rows(self) -> None:
        held, self._held = self._held, []
        if len(held[0][0]) > 2:
            raise self._failure(f"printed {excerpt(held[0][1])}, in columns that count up; print only n and a(n)")
        for numbers, text in held:
            self._row(numbers, text, is_indexed=True)

    def _take_held_as_terms(self) -> None:
        held, self._held = self._held, []
        for numbers, _ in held:
            self._add(numbers)

    def _add(self, numbers: list[str]) -> None:
        self._indexed = False
        self._terms += map(canonical, numbers)
        self.n += len(numbers)

    def _no_terms(self, text: str) -> Failure:
        return self._failure(f"printed {excerpt(text)}, which is neither integers nor `n a(n)`; {TO_STDERR}")

    def _failure(self, problem: str) -> Failure:
        return Failure(f"{self._definition.id} at n = {self.n}: {self._speaker} {problem}.")


def _counts_up(row: list[str], following: list[str]) -> bool:
    return len(row) == len(following) and len(row[0] + following[0]) < 400 and int(following[0]) == int(row[0]) + 1
