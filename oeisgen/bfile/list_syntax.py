"""The brackets and commas of a list, as algebra systems and Python print one."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from oeisgen.support.text import excerpt

from . import rows
from .collector import Collector
from .decode import lines_of
from .findings import Code, Refusal
from .row_reader import MAX_TITLES
from .split_rows import SAMPLE_LINES, share_counting_up
from .unwrap import JOINED

_OPENING, _CLOSING = "[{(<", "]})>"
_TERM = f"(?:{rows.STRICT})"
_GAP = f"[{rows.BLANKS}]*+"

_LABEL = r"[%$A-Za-z_][\w\[\]/]{0,40}[ ]?(?::?=|:)"  # gp's %1 =, Mathematica's Out[1]=, Maple's L :=
_START = re.compile(
    rf"""{_GAP} (?:{_LABEL})? [\s\0]*+ (?: List | Vecsmall | Vec | array )? (?P<list>
          [\[{{(<] [\[{{(<\s\0]*+ (?: [-\u2212]?[0-9] | [\]}})\#] | $ )
        | -?[0-9]++ (?: [\s\0]*+ , [\s\0]*+ -?[0-9]++ ){{2}}
    )""",
    re.VERBOSE,
)
_ONLY_COMMENTS = re.compile(r"(?:\s++|#[^\r\n]*+)+")
_PAIR = re.compile(rf"{_GAP}-?([0-9]++),{_GAP}{_TERM}(,?)\s*+")
_TOKEN = re.compile(
    rf"""(?P<blanks>{_GAP}) (?:
          (?P<terms> {_TERM} (?: {_GAP} , {_GAP} {_TERM} ){{0,200}} )
        | (?P<comma>,) | (?P<opening>[\[{{(<]) | (?P<closing>[\]}})>])
        | (?P<line_end> (?: \r\n | [\r\n] ) (?: >[ ]{{2,}} )? )   # Mathematica's terminal goes on after ">"
        | (?P<joined>\0) | (?P<comment>\#[^\r\n]*+) | (?P<other>.) | \Z
    )""",
    re.VERBOSE,
)
_COMMENT_OR_ENTRY = re.compile(rf"#[^\r\n]*|(?<![0-9])({_TERM}\0*) *(?::|->)([\s\0]*{_TERM})")


class Run(NamedTuple):
    """Terms that stand together on one line."""

    line: int
    terms: list[str]
    depth: int  # how many brackets are open
    outer: int  # which of the file's outermost lists holds them
    group: int  # which innermost list does; where there are no brackets, which line


def list_start(blocks: Iterable[str]) -> tuple[int, int] | None:
    """If a list follows the titles and comments: how many characters precede its line, and its first bracket."""
    position = titles = 0
    for block in blocks:
        if _ONLY_COMMENTS.fullmatch(block):
            position += len(block)
            continue
        for line in lines_of(block):
            body = line.partition("#")[0].rstrip("\r\n")
            if (start := _START.match(body)) and not re.fullmatch(rows.GROUPED, body.strip(rows.BLANKS + ",")):
                return position, position + start.start("list")
            if not rows.is_empty(body):
                titles += 1
                if titles > MAX_TITLES or not rows.is_title(body, titles > 1):
                    return None
            position += len(line)
    return None


def has_two_terms_a_line(blocks: Iterable[str]) -> bool:
    """Whether lines like `5, 8,` may be a list, and not rows that end with a comma: their first numbers skip about."""
    firsts = []
    for line in islice(lines_of(next(iter(blocks), "")), SAMPLE_LINES):
        pair = _PAIR.fullmatch(line.replace(JOINED, ""))
        firsts += [pair[1]] if pair else []
        if not (pair[2] if pair else _ONLY_COMMENTS.fullmatch(line)):
            break
    return share_counting_up(sorted(set(firsts), key=lambda number: (len(number), number))) < 0.5


class ListScanner:
    """Takes a list apart, and refuses whatever is not integers, commas and matching brackets."""

    def __init__(self, found: Collector) -> None:
        self.found = found
        self.awaited: list[str] = []  # the closing brackets
        self.opened = (0, "")  # the line and the text at which the outermost list begins
        self.depth: int | None = None  # that of the first term, which all must share
        self.outer = self.group = 0
        self.after_item = self.has_spaced_commas = False
        self.last_line = ""

    def runs(self, blocks: Iterator[str]) -> Iterator[Run]:
        found, block = self.found, ""
        found.line += 1
        for block in blocks:
            text = block.replace("\u2212", "-")
            if ":" in text or "->" in text:
                text = _COMMENT_OR_ENTRY.sub(_as_pair, text)
            for token in _TOKEN.finditer(text):
                if token.lastgroup == "terms":
                    yield self._run(token, blocks)
                else:
                    self._punctuation(token)
        if self.awaited:
            raise self._never_closed()
        self.last_line = lines_of(block)[-1]

    def _run(self, token: re.Match[str], rest: Iterator[str]) -> Run:
        text, depth = token["terms"], len(self.awaited)
        if self.after_item and self.depth == 0:
            message = "follows a line of several numbers. Keep only index and term, or end a list's lines with commas."
            raise Refusal(Code.UNREADABLE, f"{_around(token)} {message}")
        if self.after_item:
            raise _unreadable(token, "has a number with no comma before it")
        if self.depth not in (None, depth):
            if depth + _balance(token.string[token.end() :]) + sum(map(_balance, rest)) > 0:
                raise self._never_closed()
            raise _unreadable(token, "has numbers at another depth of brackets than the first term")
        self.depth, self.after_item = depth, True
        terms = text.replace(",", " ").replace("\ufeff", " ").replace("\udca0", " ").split()
        spaced = text.count(", ")
        self.has_spaced_commas = self.has_spaced_commas or spaced > 0
        is_tight = spaced < len(terms) - 1
        if is_tight and self.has_spaced_commas and (spaced or re.search(",[0-9]{3}(?![0-9])", text)):  # 512, 1,024
            message = "has commas with and without a blank, as if digits were in groups. Write plain integers."
            raise Refusal(Code.GROUPED, f"{_around(token)} {message}")
        return Run(self.found.line, terms, depth, self.outer, self.group)

    def _punctuation(self, token: re.Match[str]) -> None:
        found, kind = self.found, token.lastgroup
        if kind == "comma" or (token["other"] == ";" and self.awaited == ["]"]):
            self.group += kind != "comma"  # a row of gp's matrix ends
            if not self.after_item:
                raise _unreadable(token, "has a comma with no term before it")
            self.after_item = False
        elif kind == "opening":
            self._open(token)
        elif kind == "closing":
            if not self.awaited or self.awaited.pop() != token["closing"]:
                raise _unreadable(token, "has a bracket that matches none")
            self.after_item = True
        elif kind == "line_end":
            if "\r" in token[0]:
                found.note_carriage_return(found.line)
            found.line += 1
            self.group += not self.awaited
        elif kind == "joined":
            found.note_split()
            found.line += 1
        elif kind == "comment":
            before = token.string[max(token.start("comment") - 1, 0) : token.start("comment")]
            found.add_comment(before.strip("\r\n"), token["comment"])
        elif kind == "other":
            # gp's column vector ends with ~, and a statement or a sentence with one of the others.
            endings = "~;:.\x1a" if self.depth else ";\x1a"
            if self.awaited or token["other"] not in endings:
                raise _not_an_integer(token)

    def _open(self, token: re.Match[str]) -> None:
        if self.after_item and self.awaited:
            raise _unreadable(token, "has a bracket with no comma before it")
        if not self.awaited:
            self.outer += 1
            self.opened = self.found.line, token.string[token.start("opening") : token.end() + 80]
        self.awaited.append(_CLOSING[_OPENING.index(token["opening"])])
        self.group += 1
        self.after_item = False

    def _never_closed(self) -> Refusal:
        line, text = self.opened
        message = f"{_shown(text)} is neither a row nor a whole list: it is never closed, so it may be cut short."
        return Refusal(Code.UNREADABLE, f"{message} Save the list again.", line)


def _as_pair(entry: re.Match[str]) -> str:
    """A dictionary's `5: 25`, or Mathematica's `5 -> 25`, as `(5, 25)`."""
    return f"({entry[1]},{entry[2]})" if entry[1] else entry[0]


def _balance(text: str) -> int:
    return sum(map(text.count, _OPENING)) - sum(map(text.count, _CLOSING))


def _shown(text: str) -> str:
    return excerpt(re.split(r"[\r\n]", text.replace(JOINED, ""))[0].strip())


def _around(token: re.Match[str]) -> str:
    """The token with a little of its line on either side."""
    start = token.end("blanks")
    before = re.split(r"[\r\n]", token.string[max(start - 15, 0) : start])[-1]
    return _shown(before + token.string[start : start + 60])


def _unreadable(token: re.Match[str], fault: str) -> Refusal:
    return Refusal(Code.UNREADABLE, f"the list {fault}, at {_around(token)}. Correct it, or print the list again.")


def _not_an_integer(token: re.Match[str]) -> Refusal:
    if re.match(r"[0-9](?:\.(?!\.)|[eE][-+]?[0-9])", token.string[max(token.end() - 2, 0) : token.end() + 2]):
        return Refusal(Code.FLOAT, f"{_around(token)} has a decimal fraction, and a term must be an exact integer.")
    return _unreadable(token, "has something that is not an integer")
