"""No wrong term without a warning, or the line of EVIDENCE that says it rests on a raised bound."""

import re
from pathlib import Path

import pytest

from tests.adding.right_only_in_range import CASES
from tests.helpers import needs_gp, write

SOURCE = ("--source", "./export")
RAISED = re.compile(r"^n = (\d+)\.\.(\d+) +rest on .* raised", re.MULTILINE)


@pytest.mark.parametrize(
    "case",
    [pytest.param(case, id=name, marks=needs_gp if case.file.endswith(".gp") else ()) for name, case in CASES.items()],
)
def test_no_wrong_term_in_silence(cli, case):
    true = [str(term) for term in case.terms(case.last)]
    data = ",".join(true[: case.in_data])
    fields = {"I": "#1 Jan 01 2026 00:00:00", "S": data, "N": "A made-up entry.", "K": "nonn", "O": "1,1"}
    write("export/seq/A999/A999001.seq", "".join(f"%{key} A999001 {text}\n" for key, text in fields.items()))
    added = cli("add", "A999001", write(case.file, case.code), *SOURCE)
    if case.is_refused:
        assert (added.code, "part ways" in added.err, Path("sequences.toml").exists()) == (2, True, False)
        return
    built = cli("build", "A999001", "--n", case.last)
    ours = Path("bfiles/b999001.txt").read_text().split()[1::2]
    assert (added.code, built.code) == (0, 0)
    assert len(ours) == case.last or "the terms stop here" in built.err
    if wrong := {n for n, term in enumerate(ours, 1) if term != true[n - 1]}:
        assert cli("submit", "A999001", "--n", len(ours), "--author", "A. Reader", *SOURCE).code == 0
        sheet = Path("submissions/A999001/edit.txt").read_text()
        raised = {n for first, last in RAISED.findall(sheet) for n in range(int(first), int(last) + 1)}
        assert wrong <= raised or ("warning:" in added.err and "warning:" in built.err and "WARNING:" in sheet)
