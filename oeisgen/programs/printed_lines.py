"""The bytes that a program prints, as lines of text."""

import codecs
import io
import re

from oeisgen.support.files import encoding_of

# bc, GAP and others break a long number with a backslash. A comment, or a line of words, takes no part in that.
_WRAP = re.compile(r"(#[^\r\n]*+)|(?:\\++\r?\n *+)++(?=[^A-Za-z#\\])")
_LINE_END = re.compile(r"(\r*+\n|\r++)")
_MAY_GO_ON = re.compile(r"\r*+(?:\\++\r?\n? *+)*+\Z")  # what follows decides what these are

Line = tuple[str, bool]
"""Its text, and whether a carriage return lets the next line overwrite it."""


class Lines:
    def __init__(self) -> None:
        self._first_bytes = b""
        self._decoder: codecs.IncrementalDecoder | None = None
        self._has_newlines = False
        self.unended = ""
        self.withheld = io.StringIO(newline="")  # what has come after that

    def cut(self, printed: bytes) -> list[Line]:
        """The lines that these bytes complete. Until a newline comes, carriage returns may be the only line ends."""
        text = self._decoded(printed).replace("\ufeff", "")
        self._has_newlines |= "\n" in text
        if not self._has_newlines:
            start = 0 if self.withheld.tell() else len(text.partition("\r")[0])
            self.unended += text[:start]
            self.withheld.write(text[start:])
            return []
        text = self.unended + self.withheld.getvalue() + text
        text = _WRAP.sub(r"\1", text) if "\\" in text else text
        tail = _MAY_GO_ON.search(text, len(text.rstrip("\\\r\n ")))
        assert tail
        self.withheld = io.StringIO(newline="")
        self.withheld.write(tail[0])
        return self._split(text[: tail.start()])

    @property
    def last_character(self) -> str:
        """Nothing, if the last line has its end."""
        return (self.unended + self.withheld.getvalue() + self._first_bytes.decode("latin-1"))[-1:].strip("\r")

    def close(self) -> list[Line]:
        """The lines that are left when the output has ended well."""
        lines = self._split(self.unended + self.withheld.getvalue() + self._first_bytes.decode(errors="replace"))
        self.withheld, self._first_bytes = io.StringIO(), b""
        if self._has_newlines or re.search(r"[,;\])}]", self.unended):  # a list is a line, even with no end
            return lines
        return [(text, False) for text, _ in lines]

    def _split(self, text: str) -> list[Line]:
        *pieces, self.unended = _LINE_END.split(text)
        return [(line, end[-1] == "\r") for line, end in zip(pieces[::2], pieces[1::2], strict=True)]

    def _decoded(self, printed: bytes) -> str:
        """The first two bytes tell UTF-16, with a byte-order mark or without."""
        if not self._decoder:
            self._first_bytes += printed
            if len(self._first_bytes) < 2:
                return ""
            encoding = encoding_of(self._first_bytes[:2])
            errors = "surrogateescape" if encoding == "utf-8" else "replace"
            self._decoder = codecs.getincrementaldecoder(encoding)(errors)
            printed, self._first_bytes = self._first_bytes, b""
        return self._decoder.decode(printed)
