"""What an entry's comments say of terms that it lacks, like "a(6) > 10^9, if it exists"."""

import html
import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import prod
from typing import NamedTuple

_LONGEST_READ = 5000  # characters of a line
_MOST_BITS = 1_000_000  # of a number that is worked out

_SIGNS = {
    ">=": r"\u2265|=>|at least|not? (?:less|smaller) than|(?:greater|larger) than or equal to",
    "<=": r"\u2264|at most|not? (?:greater|larger|more) than|does not exceed|(?:less|smaller) than or equal to",
    ">": r"(?:greater|larger|bigger|more) than|exceeds?|\babove|\bbeyond",
    "<": r"(?:less|smaller) than|\bbelow",
}
_SCALES = {"million": "*10^6", "billion": "*10^9", "trillion": "*10^12"}

_POWER = r"(?:[0-9]{1,3}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]+)?(?:\^[0-9]{1,9})?"
# It ends where a clause does, so that the 2 of "2*a(5)" or of "2 million digits" is not taken for all of it.
_VALUE = rf"(?P<value>(?>{_POWER}(?:(?:\*| ?[-+] ?){_POWER})*)(?![\w^*/!#(]| ?[-+/] ?[\w(](?<!_)| a\(| \w* ?digits))?"
_ASIDE = r"(?:,? \(?(?:if|should|assuming) [a-z ]{0,30}?(?:exists?|any|one|zero|positive)\)?,?)?"
_IS = r"(?: (?:is|are|must|would|will|be|known|to|also))*"
_SIGN = r" ?(?P<sign>[<>]=?)(?![<>]) ?"
_INDEX = r"a\((?P<n>-?[0-9]{1,18})\)"
_ALONE = r"(?<![\w*/^+-])(?<![+/] )(?<!\) - )(?<!\bif )"
_STATEMENTS = [
    rf"{_ALONE}{_INDEX}(?=(?:(?:,|,? and) a\([0-9]+\)){{0,20}}{_ASIDE}{_IS}{_SIGN}{_VALUE})",
    rf"{_ALONE}a\(n\){_SIGN}{_VALUE} for (?:all )?n ?(?:>=|=) ?(?P<n>[0-9]{{1,18}})",
    rf"\b(?<!no )(?:next|further|other|additional) terms?{_ASIDE}{_IS}{_SIGN}{_VALUE}",
]
# In these the sign points the other way.
_BEFORE_THE_TERM = rf"(?<![\w^*/.,+-]){_VALUE}{_SIGN}{_INDEX}(?! ?[*/^+])"
_NO_MORE = (
    rf"\bno (?:more|other|further|additional) terms(?: exist| found)? ?(?P<sign><=?|up to|through) ?(?:n ?= ?)?{_VALUE}"
)


class StatedBound(NamedTuple):
    n: int | None  # None for "the next term", whichever that was at the time
    sign: str  # as in a(n) > value
    value: Fraction | None  # None if it is no plain number, like pi(10^13)
    line: str

    def allows(self, term: int) -> bool:
        if self.value is None or (term in (0, -1) and re.search(r"exist|\bor\b", self.line)):
            return True  # many entries write 0 or -1 where there is no such number
        return "=" in self.sign if term == self.value else (term > self.value) == (">" in self.sign)


def stated_bounds(lines: Iterable[str]) -> Iterator[StatedBound]:
    """
    >>> [(n, sign, int(value)) for n, sign, value, _ in stated_bounds(["a(9), if it exists, exceeds 2.5*10^3."])]
    [(9, '>', 2500)]
    """
    for line in lines:
        text = _plain(line)
        for pattern in (*_STATEMENTS, _BEFORE_THE_TERM, _NO_MORE):
            for match in re.finditer(pattern, text):
                n, sign = match.groupdict().get("n"), match["sign"]
                if pattern == _BEFORE_THE_TERM:
                    sign = sign.translate(str.maketrans("<>", "><"))
                elif pattern == _NO_MORE:
                    sign = ">=" if sign == "<" else ">"
                if match["value"] or pattern == _STATEMENTS[0]:
                    yield StatedBound(int(n) if n else None, sign, _worked_out(match["value"]), line)


def _plain(line: str) -> str:
    """With one way to write each sign, product and power."""
    text = " ".join(html.unescape(line[:_LONGEST_READ]).lower().split())
    for sign, words in _SIGNS.items():
        text = re.sub(words, sign, text)
    text = re.sub(r" ?(?:\^|\*\*) ?(?:[({]([0-9]+)[)}])?", r"^\1", text)
    text = re.sub(r"(?<=[0-9]) ?[*x\u00d7\u00b7] ?(?=[0-9])| \* ?", "*", text)
    text = re.sub(r"(?<=[0-9])e\+?(?=[0-9])", "*10^", text)
    return re.sub(f" ({'|'.join(_SCALES)})", lambda word: _SCALES[word[1]], text)


def _worked_out(value: str | None) -> Fraction | None:
    if not value or len(value) > 600:
        return None
    total = Fraction()
    for summand in re.findall(r"-?[^-+]+", re.sub("[ ,]", "", value)):
        parts = (factor.partition("^") for factor in summand.lstrip("-").split("*"))
        powers = [(Fraction(base), int(exponent or 1)) for base, _, exponent in parts]
        if sum(max(base.as_integer_ratio()).bit_length() * exponent for base, exponent in powers) > _MOST_BITS:
            return None
        total += prod((base**exponent for base, exponent in powers), start=Fraction(-1 if summand[0] == "-" else 1))
    return total
