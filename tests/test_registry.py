import json
from pathlib import Path

import pytest

from tests.helpers import ROOT, lines, own_sequence, write

TABLE = '[A000001]\nname = "Carrés"\noffset = 1\nterm = "mine:a"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_a_users_file_adds_to_the_shipped_one_in_any_encoding(cli, encoding):
    write("sequences.toml", TABLE.replace("\n", "\r\n").encode(encoding))
    listed = json.loads(cli("list", "--format", "json").out)
    assert (len(listed), listed[0]) == (65, {"id": "A000001", "name": "Carrés", "offset": 1})


def test_it_wins_and_is_what_all_means(cli):
    write("mine.py", "def a(n): return -n")
    write("sequences.toml", '[A102370]\noffset = -2\nlast = 1\nterm = "mine:a"\n')
    assert cli("build", "--all").code == 0
    assert {path.name: path.read_text() for path in Path("bfiles").iterdir()} == {
        "b102370.txt": lines([2, 1, 0, -1], -2)
    }


def test_oeisgens_own_generators_count_as_shipped_wherever_they_are_read(cli):
    write("sequences.toml", (ROOT / "sequences.toml").read_bytes())
    stored = write("bfiles/b102370.txt", lines([9] * 50))
    assert cli("build", "A102370", "--n", 2).code == 0
    assert stored.read_text() == lines([0, 3, 6])


def test_list_and_lint_run_no_code(cli):
    own_sequence("open('ran', 'w')")
    assert cli("list").code == cli("lint", write("b000001.txt", "0 1\n")).code == 0
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ('term = "mine:a"', "[A000001] offset: missing"),
        ('ofset = 0\nterm = "mine:a"', "[A000001] ofset: no such key; did you mean offset"),
        ('offset = "0"\nterm = "mine:a"', "[A000001] offset: must be an integer"),
        ('offset = true\nterm = "mine:a"', "[A000001] offset: must be an integer"),
        ("offset = 0\nterm = mine:a", "[A000001] term: not valid TOML"),
        ("offset = 0", "[A000001] term, terms, command:"),
        ('offset = 0\nterm = "mine.a"', "[A000001] term: must be a function"),
        ('offset = 0\nterm = "mine:b"', "has no function b"),
        ('offset = 0\nterms = "nowhere:a"', "[A000001] terms: there is no module nowhere"),
        ('offset = 0\ncommand = "seq 5"', "[A000001] command: must be a list"),
        ('offset = 0\ncommand = ["no-such-program"]', "[A000001] command: cannot run"),
        ('offset = 5\nlast = 4\nterm = "mine:a"', "[A000001] last: is below the offset"),
        ('offset = 0\nterm = "mine:a"\ntable = "square"', "[A000001] table: must be"),
        ('offset = 0\nterm = "mine:a"\nerrata = [{ n = 1, computed = 1.5 }]', "[A000001] errata: must be"),
        ('offset = 0\nterm = "mine:a"\n[a1]', "second table for A000001"),
        ('offset = 0\nterm = "mine:a"\n[primes]', "'primes' is not a table named by an A-number"),
    ],
)
def test_a_mistake_is_named_with_its_table_and_key(cli, table, message):
    write("mine.py", "def a(n): return n")
    write("sequences.toml", f"[A000001]\n{table}\n")
    code, _, err = cli("build", "A000001", "--n", 9)
    assert (code, err.count("\n")) == (2, 1)
    assert message in err
    assert not list(Path().glob("bfiles/*"))
