"""Telling a program's progress from its terms, where those come as rows that name themselves, like `a(5) = 8`.

The first such row sets the form of the terms, and lines of any other form are progress. Output that begins with bare
numbers has no such rows, and goes through untouched.
"""

import re
from collections.abc import Callable

from oeisgen.registry import Definition
from oeisgen.support.deadline import Deadline

_HEAD = re.compile(r"\s*(?:(?P<name>[A-Za-z]\w*)[(\[](?P<n>-?[0-9]+)[)\]]\s*:?=|(?P<m>-?[0-9]+)\s*(?P<sign>:|->))\s*")
NAMED_ROW = re.compile(rf"{_HEAD.pattern}(?P<term>[+-]?[0-9]+)[\s,;]*")
WRAP = re.compile(r"\\\r?\n(?: *(?=[0-9]))?")
"""bc and others break a long number with a backslash."""

_ANY_ROW = re.compile(r"\s*(?:[A-Za-z]\w*[(\[])?(-?[0-9]+)(?:[)\]]\s*:?=|\s*(?::|->|,)|\s)\s*[+-]?[0-9]+[\s,;]*")
_BARE = re.compile(r"(?:[+-]?\.?[0-9][0-9./eE+-]*+|[\s,;()\[\]{}~\\]|List|Vecsmall)++-?")  # numbers, well made or not
_LINE = re.compile(r"(?:[0-9]\\\r?\n|[^\r\n])*+(?:\r?\n|\r(?=[^\n]))")
_LONG = 200  # characters, after which the end of a line is not waited for

# After a line of text, bare numbers are progress, or terms with a heading. Only a row tells, and none may ever come.
_MOST_BARE = 1000  # characters
_SECONDS_FOR_A_ROW = 2.0


class ProgressSieve:
    """Takes the output piece by piece, shows the progress, and gives back the rest."""

    def __init__(self, definition: Definition, show: Callable[[str], None]) -> None:
        self._a_number, self._show = definition.id, show
        self._due = definition.offset
        self._is_open = False  # whether everything goes through from now on
        self._form: str | None = None  # the first row's name, or its sign
        self._usual_rows = re.compile("")  # so that a run of them goes through in one step
        self._stranger: str | None = None  # a row with the index that is due, but of another form
        self._first_shown: str | None = None
        self._bare, self._patience = 0, Deadline()
        self.unended = b""

    @property
    def stray(self) -> str | None:
        """The first line of text, as long as no row has come to show that it was progress."""
        return None if self._form else self._first_shown

    @property
    def has_given_up(self) -> bool:
        """Whether so many bare numbers have followed that line that they must be the terms."""
        return self.stray is not None and (self._bare > _MOST_BARE or self._patience.has_passed())

    def sift(self, printed: bytes) -> bytes:
        if self._is_open:
            return printed
        text, at, kept = (self.unended + printed).decode(errors="surrogateescape"), 0, list[str]()
        while not self._is_open:
            if not self._stranger and (rows := self._usual_rows.match(text, at)):
                kept.append(rows[0])
                at, self._due = rows.end(), self._due + rows[0].count("\n")
            if not (line := _LINE.match(text, at)):
                break
            kept.append(self._sort(line[0]))
            at = line.end()
        rest = text[at:]
        if not self._is_open and (not printed or len(rest) > _LONG):
            rest = self._look_at(rest)
        self.unended = b"" if self._is_open else _encoded(rest)
        return _encoded("".join(kept) + (rest if self._is_open else ""))

    def rest(self) -> bytes:
        """What is left at the end of the output, and is no progress."""
        text, self.unended = self.unended.decode(errors="surrogateescape"), b""
        kept = self._sort(text) if text else ""
        self._drop_stranger()
        self._is_open = True
        return _encoded(kept)

    def _sort(self, line: str) -> str:
        """Show a line, or give it back."""
        text = WRAP.sub("", line).strip()
        if not text or text.startswith("#"):
            return ""
        index = row[1] if (row := _ANY_ROW.fullmatch(text)) else None
        if self._stranger and index == str(self._due + 1):
            self._is_open = True  # the program writes its rows in several ways
            stranger, self._stranger = self._stranger, None
            return stranger + line
        self._drop_stranger()
        if form := self._own_form(text):
            self._take_form(form)
            self._due += 1
            return f"{line}\n" if line.endswith("\r") else line
        if self._first_shown is None and not self._form and _BARE.fullmatch(text):
            self._is_open = True
            return line
        if self._first_shown is None and self._form and index == str(self._due):
            self._stranger = line
        else:
            self._progress(text)
        return ""

    def _own_form(self, text: str) -> str | None:
        """A faulty row of the terms' own form is no progress, so that the reader refuses it."""
        if not (head := _HEAD.match(text)):
            return None
        if re.search(rf",\s*{self._a_number}[(\[]", text):  # several sequences, side by side
            return self._a_number
        form, value = head["name"] or head["sign"], text[head.end() :]
        if head["name"] in ("a", self._a_number, self._form or "a"):
            return None if value.startswith(("?", "...")) else form
        return form if self._form in (None, form) and _BARE.fullmatch(value) else None

    def _take_form(self, form: str) -> None:
        if self._form is None:
            head = rf"{form}\(-?[0-9]++\) ?=" if form[0].isalpha() else f"-?[0-9]++ ?{form}"
            self._form, self._usual_rows = form, re.compile(rf"(?:{head} ?-?[0-9]++\n)*+")

    def _look_at(self, unended: str) -> str:
        """Deal with a line whose end may never come, and give back what has to wait."""
        if _HEAD.match(unended) or unended.lstrip().startswith("#"):
            return unended
        # One number may yet be a row's index.
        if not self._form and _BARE.fullmatch(unended) and re.search(r"[0-9](?:[,;\]})]|\s+-?[0-9])", unended):
            self._is_open = self._first_shown is None
            self._heard_bare(len(unended) if len(unended) > _MOST_BARE else 0)
        elif len(unended) > _LONG and not _BARE.fullmatch(unended):
            self._progress(unended)
            return "..."  # so that the rest of the line is progress too
        return unended

    def _progress(self, text: str) -> None:
        if _BARE.fullmatch(text):
            self._heard_bare(len(text) + 1)
        self._first_shown = self._first_shown or text
        self._show(text)

    def _heard_bare(self, characters: int) -> None:
        if not self._bare:
            self._patience = Deadline(_SECONDS_FOR_A_ROW)
        self._bare = self._bare + characters or 1

    def _drop_stranger(self) -> None:
        if self._stranger:
            self._progress(self._stranger.strip())
            self._stranger = None


def _encoded(text: str) -> bytes:
    return text.encode(errors="surrogateescape")
