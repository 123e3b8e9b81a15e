"""What can be wrong with a b-file. docs/lint.md lists the same codes."""

from dataclasses import dataclass
from enum import Enum


class Code(Enum):
    # Form: the terms are clear, and --fix repairs it.
    ENCODING = "E101"
    LINE_END = "E102"
    FINAL_NEWLINE = "E103"
    EMPTY_LINE = "E104"
    BLANKS = "E105"
    NOTATION = "E106"
    NUMBER_FORM = "E107"
    COMMENT_PLACE = "E108"
    COMMENT_TEXT = "E109"
    TITLE = "E110"
    ORDER = "E111"
    REPEAT = "E112"
    NO_INDICES = "E113"
    SPLIT = "E114"
    # Content: the terms are clear, but only their maker can repair it.
    GAP = "E201"
    OFFSET = "E202"
    # Refusals: reading on would be guessing.
    UNREADABLE = "E301"
    FLOAT = "E302"
    GROUPED = "E303"
    BARE = "E304"
    CONFLICT = "E305"
    NO_TERMS = "E306"
    NOT_TEXT = "E307"
    LIMIT = "E308"
    OTHER_TYPE = "E309"
    # Warnings
    LONG_TERM = "W401"
    LARGE_FILE = "W402"
    NAME = "W403"
    SYNTHESIZED = "W404"
    ROUNDED = "W405"
    ALTERNATING = "W406"
    FALLING = "W407"
    WRAPPED = "W408"
    BREAK = "W409"

    __hash__ = object.__hash__  # Enum's own is slow, and some files have a finding on every line

    @property
    def severity(self) -> str:
        return {"E1": "fault", "E2": "fault", "E3": "refusal", "W4": "warning"}[self.value[:2]]

    @property
    def fixable(self) -> bool:
        return self.value.startswith("E1")


@dataclass
class Finding:
    """The first line that has a fault, and how many have it."""

    line: int
    code: Code
    message: str
    count: int = 1


class Findings:
    """At most one finding for each code, so that a fault on every line is reported once."""

    def __init__(self) -> None:
        self._by_code: dict[Code, Finding] = {}

    def add(self, line: int, code: Code, message: str, count: int = 1) -> None:
        known = self._by_code.get(code)
        if known and known.line <= line:
            known.count += count
        else:
            self._by_code[code] = Finding(line, code, message, count + (known.count if known else 0))

    def sorted(self) -> list[Finding]:
        return sorted(self._by_code.values(), key=lambda finding: (finding.line, finding.code.value))


class Refusal(Exception):
    """A line or a file that cannot be read without guessing. Without a `line`, it is the one being read."""

    def __init__(self, code: Code, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.line = line
