"""The sheet says what the terms assume, and sends none that rests on too little."""

import shlex
import shutil
from pathlib import Path

import pytest

from tests.helpers import lines, own_program, write
from tests.standin import recurrence
from tests.submit.fakes import dear, in_process
from tests.submit.sheets import SQUARES, bfile, evidence, sheet

pytestmark = in_process

FILE, STORED = "b000001.txt", "bfiles/b000001.txt"
RIGHT = "def a(n): return n * n\n"
IMPORTS = "from oeisgen.generators.interface import Caution, OwnRange\n"
RAISED = "OWN_RANGE = OwnRange('`N=30`', 30, True)\n"
RESTS = "rest on mine.py with `N=30` raised; as written it ends at n = 30"
WOXI, LIMITED = "INTERPRETER = 'Woxi 0.3.0'\n", "LIMITS = ['`M=200` in line 1']\n"


@pytest.fixture(autouse=True)
def entry(oeis):
    return oeis.add("A000001", SQUARES[:20])


def programs(first, second=None):
    table = '[[A000001.second]]\nprogram = "other.py"\nshape = "term"\nfunction = "a"' if second else ""
    write("other.py", second or "")
    own_program("mine.py", IMPORTS + first, "term", "a", extra=f"last = 100\n{table}")


def test_assumptions_head_the_sheet(submit):
    programs(RIGHT + "ASSUMPTIONS = lambda last: [Caution('WARNING', f'to {last}'), Caution('CHECK', 'a limit')]")
    assert (submit("A1").code, sheet("A000001").splitlines()[:2]) == (0, ["WARNING: to 100.", "CHECK: a limit."])


def test_a_raised_bound_has_its_line_even_beside_a_witness(submit):
    programs(RIGHT + RAISED, RIGHT)
    assert submit("A1").code == 0
    assert evidence("A000001")[1:] == ["n = 20..100  agree with other.py", f"n = 31..100  {RESTS}"]
    assert (submit("A1", "--n", 30).code, "raised" in sheet("A000001")) == (0, False)
    programs(RIGHT + RAISED.replace("True", "False"))
    assert submit("A1").code == 0
    assert evidence("A000001")[-1].endswith("raised; as written it was seen to give the same terms up to n = 30")


def test_but_not_for_terms_from_elsewhere(entry, submit):
    entry.upload(SQUARES[:50], 0)
    programs(dear("n > 59") + RAISED)
    write(STORED, lines(SQUARES[:55]))
    assert submit(write(FILE, lines(SQUARES[50:101], 50))).code == 0
    assert [line for line in evidence("A000001") if "raised" in line] == [f"n = 50..59   {RESTS}"]


@pytest.mark.parametrize(("name", "second"), [("A1", None), ("A1", RIGHT + WOXI), (STORED, None), (FILE, None)])
def test_nothing_is_sent_on_the_word_of_woxi_alone(submit, name, second):
    programs(dear("n > 50") + WOXI, second)
    shutil.copy(write(STORED, lines(SQUARES[:101])), FILE)
    code, _, err = submit(name)
    assert (code, Path("submissions").exists(), "--n" in err) == (1, False, False)
    assert all(words in err for words in ("n = 20..100", "Woxi 0.3.0", "wolframscript", "--second"))


def test_the_refusal_names_how_far_a_witness_goes(submit):
    programs(RIGHT + WOXI, dear("n > 60") + "INTERPRETER = 'wolframscript'")
    code, _, err = submit("A1")
    assert (code, "--n 60," in err, submit("A1", "--n", 60).code) == (1, True, 0)
    assert evidence("A000001")[-2:] == ["mine.py was run by Woxi 0.3.0.", "other.py was run by wolframscript."]


def test_the_recurrence_is_a_witness_for_woxi(entry, submit):
    entry.links = [recurrence([3, -3, 1])]
    programs(RIGHT + WOXI)
    assert submit("A1").code == 0


@pytest.mark.parametrize("fault", [[50], [], [49, 50]], ids=["wrong", "missing", "extra"])
def test_a_correction_is_unpublished_too(entry, submit, fault):
    entry.data = [*SQUARES[:7], *fault, *SQUARES[8:20]]
    programs(RIGHT + WOXI)
    code, _, err = submit("A1", "--n", 19)
    assert (code, "wolframscript" in err, "--n" in err) == (1, True, False)
    programs(RIGHT + WOXI, RIGHT)
    assert submit("A1", "--n", 19).code == 0


@pytest.mark.parametrize(("trait", "words"), [(WOXI, "Woxi 0.3.0"), (LIMITED, "`M=200` in line 1 of other.py")])
def test_a_second_that_may_well_be_wrong_bars_nothing(cli, submit, trait, words):
    programs(RIGHT, "def a(n): return n * n + (n >= 50)\n" + trait)
    assert submit("A1").code == 0
    result = cli("verify", "A1", "--format", "json").result
    assert (result["status"], result["independent"]) == ("ok", [{"first": 20, "last": 49, "by": "other.py"}])
    for line in (sheet("A000001").splitlines()[0], result["notes"][-1]):
        assert (line[:8].upper(), "n = 50" in line, words in line) == ("WARNING:", True, True)


LONG = [7 ** (n * n) for n in range(45)]  # more than 1000 digits from n = 35 on


@pytest.mark.parametrize("fault", [[1], []], ids=["wrong", "missing"])
@pytest.mark.parametrize("way", ["file", "built", "extended", "computed"])
def test_a_correction_keeps_the_long_terms_that_are_published(entry, submit, monkeypatch, way, fault):
    entry.data = LONG[:6]
    entry.upload([*LONG[:20], *fault, *LONG[21:41]], 0)
    if way != "file":
        programs("def a(n): return 7 ** (n * n)")
    if way == "extended":
        write(STORED, lines(LONG[:35]))
    monkeypatch.setattr("tests.submit.fakes.Fake.is_cheap", way == "computed")
    assert submit(write(FILE, lines(LONG)) if way == "file" else "A1", "--n", 44).code == 0
    assert bfile("A000001").read_text() == lines(LONG[:41])
    assert ("--max-digits 0" in sheet("A000001")) == (way != "file")


def test_long_terms_are_computed_for_a_digest_too(entry, submit):
    entry.data = [*LONG[:5], 1]
    entry.upload(LONG, 0)
    programs("def a(n): return 7 ** (n * n)")
    assert submit("A1", "--source", "export", "--n", 44).code == 0
    assert "the published b-file is right" in sheet("A000001")


def test_the_command_names_a_folder_called_export_as_a_folder(entry, submit):
    write("export/seq/A000/A000001.seq", entry.internal())
    assert submit(write(FILE, lines(SQUARES)), "--source", "./export").code == 0
    assert shlex.split(sheet("A000001").splitlines()[-1])[-2:] == ["--source", "./export"]
