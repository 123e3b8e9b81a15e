"""What one line of a b-file can look like, without its comment and its line end."""

import re
from functools import lru_cache

from oeisgen.support.text import excerpt

from .findings import Code, Refusal

MAX_INDEX_DIGITS = 100

# Blanks include no-break and thin spaces, a stray byte-order mark, and a legacy code page's no-break space.
BLANKS = " \t\xa0\u2002\u2003\u2007\u2009\u202f\u3000\ufeff\udca0"
_NO_BLANKS = str.maketrans("", "", BLANKS)

_NUMBER = "[-+\u2212]?[0-9]++"
_OTHER = "[^-+\u2212#0-9]"
STRICT = "0|-?[1-9][0-9]*+"
_INDEX = f"0|-?[1-9][0-9]{{0,{MAX_INDEX_DIGITS - 1}}}+"
# As in A000290(5) = 25. A notebook's In[5] and Out[5] count its cells, not terms.
_NAME = r"(?!In\b|Out\b)[A-Za-z][A-Za-z0-9_]{0,40}+(?= ?[(\[])"
_BEFORE = f"(?:[ \t]*+{_NAME})?+{_OTHER}*+"

# A row is two numbers, and before, between and after them its "frame". Files have few different frames, so
# each is judged once.
ROW = re.compile(f"({_BEFORE})({_INDEX})({_OTHER}++)({STRICT})({_OTHER}*+)")
LOOSE_ROW = re.compile(f"({_BEFORE})({_NUMBER})({_OTHER}++)({_NUMBER})({_OTHER}*+)")

_FRAMES = re.compile(
    r"""
      (?P<first>"?) n (?P=first) (?: (?P<comma>[,;]) (?P<second>"?) v (?P=second) (?P=comma)*   # CSV
                                   | (?P<tabbed>"?) v (?P=tabbed) )                             # blanks
    | n:v [,;]?
    | "nv" [,;]*                                                 # both numbers in one quoted cell
    | \{{1,2} n,v \}{1,2} ,? | \[{1,2} n,v \]{1,2} ,? | \[? \( n,v \) \]? ,?
    | a (?: \(n\) | \[n\] ) (?: :?= | == | : | -> ) v [,;:]?
    """,
    re.VERBOSE,
)

_BARE = re.compile(f'("?)({_NUMBER})\\1[,;]*')
_CUT_LIST = r"[0-9], *-?[0-9]+, *$"
GROUPED = f"[-+\u2212]?[1-9][0-9]{{0,2}}(?:[,.'_\u2019{BLANKS.replace(chr(9), '')}][0-9]{{3}})+"


def canonical(number: str) -> str:
    """A signed string of digits in the strict form.

    >>> canonical("+007"), canonical("-0"), canonical("\u221212")
    ('7', '0', '-12')
    """
    digits = number.lstrip("+-\u2212").lstrip("0")
    return f"-{digits}" if digits and number[0] in "-\u2212" else digits or "0"


@lru_cache(maxsize=1024)
def frame_fault(before: str, between: str, after: str) -> Code | None:
    """How a frame departs from the strict one. `UNREADABLE` means that this is no row at all."""
    if (before, between, after) == ("", " ", ""):
        return None
    if not (before + between + after).translate(_NO_BLANKS):
        return Code.BLANKS
    before = re.sub(_NAME, "a", before, count=1)
    if "n" in before + between + after or "v" in before + between + after:
        return Code.UNREADABLE
    skeleton = f"{before}n{between}v{after}".translate(_NO_BLANKS)
    return Code.NOTATION if _FRAMES.fullmatch(skeleton) else Code.UNREADABLE


@lru_cache(maxsize=1024)
def name_in(before: str) -> str:
    """What a row calls its sequence. One with no name calls it `a`."""
    match = re.search(_NAME, before)
    return match[0] if match and match[0] != "A" else "a"


def numbers_in(block: str, before: str, between: str, after: str) -> list[str] | None:
    """Index, term, index, term, ... if the text is nothing but rows in this frame."""
    row = f"{re.escape(before)}(?:{_INDEX}){re.escape(between)}(?:{STRICT}){re.escape(after)}"
    if len(row) > 200 or not re.fullmatch(f"(?:{row})+", block):
        return None
    if re.search("[0-9]", before):
        block, before = block.replace(before, " "), ""
    if (before + between + after).isspace():
        return block.split()
    return block.translate(dict.fromkeys(map(ord, before + between + after), " ")).split()


def could_be_one_number(index: str, between: str, term: str) -> bool:
    """Whether a row with a leading zero, such as `1,024` or `2 048`, is as likely one grouped number."""
    return len(term) == 3 and term[0] == "0" and re.fullmatch(GROUPED, index + between + term) is not None


def is_empty(text: str) -> bool:
    """Whether the row has no content, as a spreadsheet's `;` has none."""
    return not text.strip(BLANKS + ',;"\x1a')


def bare_term(text: str) -> str | None:
    match = _BARE.fullmatch(text.strip(BLANKS))
    return canonical(match[2]) if match else None


def bare_terms_in(block: str) -> list[str] | None:
    """The terms, if the text is nothing but strict numbers, one a line, with at most blanks or a comma."""
    is_bare = re.fullmatch(f"(?:[ \t]*+(?:{STRICT}),?[ \t]*+\r?\n)+", block)
    return block.replace(",", " ").split() if is_bare else None


def is_title(text: str, under_title: bool) -> bool:
    """Whether a line above the data is a title or a header, and not a damaged first row.

    >>> [is_title(text, False) for text in ("n;a(n)", "A103122, first 1201 terms", "O 1", "a(0) = ?", "0 x")]
    [True, True, False, False, False]
    """
    if re.search(r"[\x00-\x08\x0b-\x1f]", text):
        return False
    words = _words(text)
    if under_title and re.fullmatch("[-=_|+]+", "".join(words)):
        return True  # the rule under a header
    start = text.lstrip(BLANKS + "\"'{[(<%*=/\\|-")
    if not (start[:1].isalpha() or "\udc80" <= start[:1] <= "\udcff"):
        return False
    if re.match(r"\w\s*[(\[]\s*[-+\u2212]?[0-9]+\s*[)\]]\s*(?:[^\s.]|$)|\w\s*=\s*-?[0-9]+\b(?!\.\.)", start):
        return False  # a(0) = ?, or n = 0: 1
    if re.search(rf"(?<!\w)[{{(\[] *{_NUMBER} *, *{_NUMBER} *[}})\]]|^\w[(\[]\w[)\]] *= *{_NUMBER}\W*$", start[:1000]):
        return False  # Out[1]= {0, 1}, or a(O) = 1
    if re.match(rf"{_NAME} ?[(\[] *-?[0-9]+(?:, *[0-9]+)? *[)\]] *:?=", start) or re.search(_CUT_LIST, text[-1000:]):
        return False  # A000290(0) = ?, or terms: 1, 2, 3,
    if len(words) > 2:  # unless it is a row with a word in front
        return not all(re.fullmatch(_NUMBER + r"\W*", word) for word in words[1:])
    name = r"(?i)[ab][0-9]{6}\S*|[a-z]{3,}[0-9]{1,2}"  # an A-number, or Column1
    no_value = r"(?i)nan|none|null|na|n/a|inf|infinity|indeterminate|true|false|o|l"
    is_letter = len(words) == 1 and len(words[0]) == 1 and words[0] != "a"
    if is_letter or any(re.fullmatch(no_value, word) for word in words):
        return False
    return all(re.fullmatch(name, word) or not re.search("[0-9?]", word) for word in words)


def heads_swapped_columns(title: str) -> bool:
    """Whether a header such as `a(n),n` puts the index second."""
    words = _words(title.lower().replace(":", " "))
    index_names = ("n", "index")
    return len(words) == 2 and words[1] in index_names and words[0] not in index_names


def _words(text: str) -> list[str]:
    return [word for word in re.split(f'[{BLANKS},;"]+', text[:1000]) if word]


def refusal_for(text: str) -> Refusal:
    """Why this line is not a row."""
    shown, head = excerpt(text.strip(BLANKS)), text[:2000]
    if re.search(r"[0-9]\\\s*$", text[-80:]):
        return Refusal(
            Code.UNREADABLE, f"{shown} ends with a backslash, but the rest of its number does not follow. Restore it."
        )
    if re.search(r"[0-9](?:[eE]|\.?\*\^)[-+]?[0-9]", head):
        return Refusal(
            Code.FLOAT,
            f"{shown} has a number in scientific notation: a spreadsheet, or floating point, has lost digits. "
            "Export the terms again, as text.",
        )
    if re.search(f'(?:^|[{BLANKS},;"=]){GROUPED}"?[{BLANKS},;)}}\\]]*$', head):
        return Refusal(
            Code.GROUPED,
            f"{shown} seems to have a number with its digits in groups, or a decimal fraction. "
            "Write an index and an integer, without separators.",
        )
    if re.search(r"[0-9]\.|[0-9][^0-9]+[0-9]+,[0-9]+\"?$", head) and head.count(",") < 2:
        return Refusal(Code.FLOAT, f"{shown} has a decimal fraction, and a term must be an exact integer.")
    return Refusal(
        Code.UNREADABLE, f"{shown} is neither an index with one integer nor a comment. Correct it, or put # before it."
    )
