"""What an entry claims of its b-file."""

import pytest

from tests import literal
from tests.helpers import lines
from tests.standin import link


@pytest.mark.parametrize("source", ["live", "export"])
def test_a_bfile_that_ends_before_data(oeis, cli, source):
    page = oeis["A103192"]
    page.upload(literal.terms("A103192", 9), 1)
    outcome = cli("verify", "A103192", "--source", source, "--format", "json")
    assert (outcome.code, outcome.differences) == (1, [("bfile", "range", 9, "1..9", f"1..{len(page.data)}")])
    page.upload(page.data, 1)
    assert cli("verify", "A103192", "--source", source).code == 0


@pytest.mark.parametrize(
    ("text", "keyword", "fault"),
    [
        ("The first 210 terms", "nonn", None),
        ("First 200 terms", "nonn", ("0..199", "0..209")),
        ("Table of n, a(n) for n up to 210", "nonn", ("0..210", "0..209")),
        ("Many terms", "nonn", None),
        ("Rows n = 1..20 of triangle, flattened", "tabl", None),
        ("Rows n = 0..20, flattened", "tabl", None),
        ("Table of n, a(n) for the first 19 rows", "tabl", None),
        ("First 18 rows", "tabl", ("18 rows", "20 rows")),
        ("Antidiagonals n = 0..21, flattened", "tabl", ("22 antidiagonals", "20 antidiagonals")),
        ("Table of n, a(n) for n = 0..209 (rows 0 <= n <= 99, flattened)", "tabl", ("100 rows", "20 rows")),
        ("Table of n, a(n) for n = 0..209 (rows 0..9 from B)", "tabl", None),
        ("First 99 rows", "tabf", None),
    ],
)
def test_a_link_in_other_words(oeis, cli, text, keyword, fault):
    page = oeis["A103588"]
    page.bfile, page.links, page.keyword = lines(literal.terms("A103588", 210)).encode(), [link(page.id, text)], keyword
    outcome = cli("verify", "A103588", "--format", "json")
    assert (outcome.code, outcome.differences) == ((1, [("link", "range", 209, *fault)]) if fault else (0, []))
