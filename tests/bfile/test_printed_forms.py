"""What algebra systems print, and files that only look like it."""

import json
import re
import textwrap
from math import comb
from pprint import pformat

import pytest
from hypothesis import given
from hypothesis import strategies as st

from oeisgen.bfile.read import read_bytes
from tests.helpers import lines, write

POWERS = [(-7) ** (31 * n) for n in range(1, 9)]
PAIRS = list(enumerate(POWERS, 1))
PASCAL = [[comb(n, k) for k in range(n + 1)] for n in range(5)]


def wrapped(text, width=68, joint="\\\n"):
    def pieces(line):
        return [line[start : start + width] for start in range(0, len(line), width)]

    return "".join(joint.join(pieces(line)) + "\n" for line in text.splitlines())


def braces(value):
    return str(value).translate(str.maketrans("[]()", "{}{}"))


def each(template):
    return "".join(template.format(n, term) + "\n" for n, term in PAIRS)


def read(text, offset=None):
    reading = read_bytes(text.encode(), offset)
    assert reading.refusal is None
    return dict(zip(reading.terms.indices, map(int, reading.terms.values), strict=True))


ROWS = {
    "bc": wrapped(lines(POWERS, 1)),
    "maple": wrapped(lines(POWERS, 1), joint="\\\n      "),
    "mathematica's terminal": wrapped(lines(POWERS, 1), joint="\\\n \n>    "),
    "wrapped, named": wrapped(each("A000420({}) = {}")),
    "wrapped pairs": wrapped(each("{{{}, {}}}")),
    "python": f"{PAIRS}\n",
    "dictionary": f"{dict(PAIRS)}\n",
    "dictionary, an entry a line": pformat(dict(PAIRS)),
    "dictionary, braces apart": "{\n" + each("  {}: {},") + "}\n",
    "wrapped, with colons": wrapped(each("{}: {}")),
    "pprint": pformat([list(pair) for pair in PAIRS], compact=True, width=200),
    "json": json.dumps(PAIRS, indent=1),
    "gp": f"%3 = {[list(pair) for pair in PAIRS]}~\n",
    "gp's matrix": "[" + "; ".join(f"{n}, {term}" for n, term in PAIRS) + "]\n",
    "gap": wrapped("[ " + ", ".join(f"[ {n}, {term} ]" for n, term in PAIRS) + " ]", joint="\\\n  "),
    "gap's rows": wrapped("".join(f"{n} \n{term}\n" if n > 2 else f"{n} {term}\n" for n, term in PAIRS)),
    "magma": "[ " + ",\n".join(f"<{n}, {term}>" for n, term in PAIRS) + " ]\n",
    "mathematica": "Out[1]= " + wrapped(braces(PAIRS)),
    "rules": "{" + ", ".join(f"{n} -> {term}" for n, term in PAIRS) + "}\n",
    "pairs without a list": ", ".join(map(braces, PAIRS)),
    "commas at the end": each("{}, {},"),
    "lines apart": each("{}\n \n{}\n"),
    "pairs apart": each("{}\n{}\n"),
    "pairs further apart": "Powers\n" + each("{}\n\n{}\n\n"),
    "a blank between": each("{}\n \n{}"),
    "apart and wrapped": "".join(f"{n}\n{wrapped(str(term))}\n" for n, term in PAIRS),
} | {
    template: each(template)
    for template in ["A000420({}) = {}", "a[{}] = {}", "T({}) := {};", "  seven_n[{}]=={}", "v({}): {}", "n({})={:+}"]
}


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("form", ROWS)
def test_rows_keep_their_own_indices(cli, form, newline):
    text = ROWS[form].replace("\n", newline)
    assert read(text) == read(text, 5) == dict(PAIRS)
    path = write("b000420.txt", text)
    assert cli("lint", path).code == 1
    assert cli("lint", path, "--fix", "--offset", 1)[:2] == (0, "")
    assert path.read_text().removeprefix("# Powers\n") == lines(POWERS, 1)


LISTS = {
    "wrapped": (wrapped(braces(POWERS)), POWERS),
    "wrapped, one a line": (wrapped("\n".join(map(str, POWERS))), POWERS),
    "maple": ("L := " + wrapped(str(POWERS), joint="\\\n    ").rstrip() + ";\n", POWERS),
    "pprint": (pformat(POWERS), POWERS),
    "magma": ("[\n" + ",\n".join(f"    {term}" for term in POWERS) + "\n]\n", POWERS),
    "gp": (f"List({POWERS})\n", POWERS),
    "mathematica's terminal": ("Out[2]= {1, 1, 2, \n \n>    3, 5}\n", [1, 1, 2, 3, 5]),
    "no brackets": ("1, 1, 2, 3,\n5, 8,\n13\n", [1, 1, 2, 3, 5, 8, 13]),
    "under a title": ("Fibonacci numbers\n# mine\n\n[1, 1, # two\n 2]\n", [1, 1, 2]),
    "triangle": (textwrap.fill(str(PASCAL), 20), [term for row in PASCAL for term in row]),
    "triangle, a list a line": ("\n".join(map(str, PASCAL)), [term for row in PASCAL for term in row]),
    "table that begins with a pair": ("{{1, 1},\n{1, 2, 1},\n{}, {7}}\n", [1, 1, 1, 2, 1, 7]),
    "table of pairs": ("[[1, 2], [1, 3], [1, 5], [2, 3]]", [1, 2, 1, 3, 1, 5, 2, 3]),
    "plain, with an empty line": ("1\n5\n2\n\n7\n9\n4\n", [1, 5, 2, 7, 9, 4]),
    "in pairs that do not count": ("3\n5\n\n5\n7\n\n11\n13\n", [3, 5, 5, 7, 11, 13]),
}


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("form", LISTS)
def test_a_list_is_numbered_from_the_offset_and_only_then(form, newline):
    text, terms = LISTS[form]
    text = text.replace("\n", newline)
    assert read(text, 3) == dict(enumerate(terms, 3))
    assert "--offset" in read_bytes(text.encode()).refusal.message


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("1 12\\\n34\n2 56\\\n", 3, "backslash"),
        ("1 12\\\n34\\\n56\n2 x\n", 4, "neither"),
        ("1 12\\\n2 34\n", 1, "neither"),
        ("[12\\\n34, 56\\\n78, x]\n", 3, "not an integer"),
        ("{1, 2, 3,\n4, 5", 1, "never closed"),
        ("{1, 2, 3\n4, 5}", 2, "no comma"),
        ("[1, 2,\n3, 4.5]", 2, "decimal fraction"),
        ("[1, 2,\n3/4]", 2, "not an integer"),
        ("[1, 2, ..., 9]", 1, "not an integer"),
        ("{1, 2, <<96>>, 99}", 1, "depth"),
        ("[ 1 .. 9 ]", 1, "not an integer"),
        ("[1, 2,, 4]", 1, "no term"),
        ("[1, 2, 3}", 1, "matches none"),
        ("[1, 2, 3]\nDone\n", 2, "not an integer"),
        ("[1, 2, 3]\n[1, 2, 3, 4]\n", 2, "second list"),
        ("[[1, [1]], [2, [1, 1]]]", 1, "depth"),
        ("[[1, 1], [2, 4],\n[3, 9], [4]]", 2, "not an index and one term"),
        ("[[2, 4], [3, 9], [5, 25], [7, 49], [11, 121]]", 1, "do not count up"),
        ("[[1, 1, 1], [2, 4, 8], [3, 9, 27]]", 1, "begin with an index"),
        ("# mine\n1, 1,\n2, 3,\n5, 8,\n13, 21\n", 2, "do not count up"),
        ("1,1,1,\n2,4,8,\n3,9,27,\n", 1, "begin with an index"),
        ("1,1,1\n2,4,8\n3,9,27\n", 2, "only index and term"),
        ("{0, 1\n1 2\n2 3\n", 1, "neither an index"),
        ("1, 10, 100,\n1,234\n", 2, "groups"),
        ("1\n2\n\n2\n3\n\n3\n\n4\n7\n\n5\n11\n\n6\n13\n", 7, "one number"),
        ("1\n2\n\n2\n3\n\n3\n5\n\n4\n", 10, "one number"),
        ("f(1) = 1\ng(2) = 4\n", 2, "same sequence"),
        ("A000290(0) = ?\nA000290(1) = 1\n", 1, "neither"),
        ("T(1, 1) = 1\nT(2, 1) = 1\n", 1, "neither"),
        ("Out[1]= 5\nOut[2]= 7\n", 1, "neither"),
    ],
)
def test_what_would_take_a_guess_is_refused_at_its_line(cli, text, line, cause):
    path = write("b000001.txt", text)
    code, out, _ = cli("lint", path, "--fix", "--offset", 1)
    assert (code, path.read_text()) == (1, text)
    assert re.match(rf"b000001.txt:{line}: E3.*{cause}", out)


def test_lines_are_those_of_the_file():
    assert list(read_bytes(b"1 12\\\n34\n2 5\\\n6\\\n7\n3 8\n").lines) == [1, 3, 6]
    assert list(read_bytes(b"# a\n[12\\\n34, 5,\n\n6]\n", 0).lines) == [2, 3, 5]
    assert list(read_bytes(b"1\n \n2\n\n2\n \n3\n").lines) == [1, 5]


def test_a_comment_or_a_title_that_ends_with_a_backslash_takes_no_row():
    assert read("saved in C:\\A000045\\\n0 5\n# 12\\\n1 6 # 3\\\n2 7\n") == {0: 5, 1: 6, 2: 7}


def test_a_plain_list_that_looks_like_rows_is_numbered_with_a_warning(cli):
    path = write("b000001.txt", "1\n2\n2\n3\n3\n5\n4\n7\n")
    code, out, _ = cli("lint", path, "--fix", "--offset", 1)
    assert (code, path.read_text()) == (0, lines([1, 2, 2, 3, 3, 5, 4, 7], 1))
    assert "W406 every other number counts up (1, 2, 3, ...)" in out


@given(
    st.lists(st.integers(-(10**40), 10**40), min_size=3, max_size=20),
    st.integers(5, 40),
    st.sampled_from(["\\\n", "\\\r\n   "]),
)
def test_a_list_may_be_wrapped_anywhere(terms, width, joint):
    assert read(wrapped(str(terms), width, joint), 0) == dict(enumerate(terms))
    assert read(wrapped(str(list(enumerate(terms))), width, joint)) == dict(enumerate(terms))


@pytest.mark.parametrize("form", ["one line", "wrapped rows", "gap", "apart", "pairs"])
def test_long_files_are_read_across_their_blocks(form):
    terms = [3**200 + n for n in range(25_000)]
    text = {
        "one line": lambda: str(terms),
        "wrapped rows": lambda: wrapped(lines(terms), joint="\\\r\n"),
        "gap": lambda: "".join(f"{n} \n{term}\n" for n, term in enumerate(terms)),
        "apart": lambda: "".join(f"{n}\n{term}\n\n" for n, term in enumerate(terms)),
        "pairs": lambda: wrapped(str(list(enumerate(terms)))),
    }[form]()
    assert read(text, 0) == dict(enumerate(terms))
