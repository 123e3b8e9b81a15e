"""Where a command runs, the b-file that it writes, and its bound."""

from itertools import chain
from pathlib import Path

import pytest

from oeisgen.errors import IncompleteError, InputError
from oeisgen.generators.command import Command
from oeisgen.generators.interface import Block, Request, Stop
from oeisgen.programs.command_text import CommandText
from oeisgen.registry import Definition
from tests.helpers import lines, own_sequence, write

SQUARES = [1, 4, 9, 16, 25]
ROWS = 'for n in $(seq "$1"); do echo $n $((n * n)); done'


def command(*words, bound=()):
    return Command(Definition("A000001", Path("sequences.toml").absolute(), 1, command=words, bound=bound))


def terms(generator, in_place=False, stop=Stop.END):
    *events, last = generator.compute(Request(1, 999, in_place=in_place))
    assert last is stop
    return [int(term) for event in events if isinstance(event, Block) for term in event.terms]


def files():
    return {str(path): path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_only_build_has_the_real_folder_and_it_keeps_what_is_cut_short(cli, oeis):
    write("mine.sh", f"({ROWS}) > b000001.txt; cat b000001.txt")
    old = write("b000001.txt", f"# mine\n{lines(SQUARES, 1)}").read_text()
    own_sequence(generator='command = ["sh", "mine.sh", "5"]', offset=1)
    oeis.add("A000001", SQUARES, offset=1)
    before = files()
    assert (cli("verify", "b000001.txt").code, cli("term", "A1", 3).out, files()) == (0, "9\n", before)
    code, _, err = cli("build", "A1", "--n", 3)
    assert (code, "kept-files/1/b000001.txt" in err, Path("kept-files/1/b000001.txt").read_text()) == (0, True, old)
    assert Path("b000001.txt").read_text() == lines(SQUARES, 1)


def test_a_build_finds_out_once_that_a_command_prints(tmp_path_factory, capfd):
    starts = tmp_path_factory.mktemp("outside") / "starts"
    words = ("sh", str(write("mine.sh", f"echo >> {starts}; echo >> log; echo Hello >&2; seq 3")))
    assert terms(command(*words), in_place=True) == terms(command(*words), in_place=True) == [1, 2, 3]
    assert (len(starts.read_text()), len(Path("log").read_text()), capfd.readouterr().err) == (3, 2, "Hello\n" * 2)


@pytest.mark.parametrize(
    "words",
    [
        ["./mine", "keep"],
        ["{}/mine", "{}/keep"],
        ["sh", "-c", "cd '{}' && ./mine keep"],
        ["sh", "-c", "./mine '{}/keep'"],
        ["./mine", "{}-link/keep"],
        ["./mine", "../keep"],
    ],
)
def test_the_paths_in_its_words_lead_into_the_copy(words, monkeypatch, tmp_path):
    write("my folder/mine", '#!/bin/sh\ncat "$1" && : > "$1"').chmod(0o755)
    kept = [write(name, "7\n").absolute() for name in ("keep", "my folder/keep")]
    Path("my folder-link").symlink_to("my folder")
    monkeypatch.chdir("my folder")
    assert terms(command(*(word.format(Path.cwd()) for word in words))) == [7]
    assert [path.read_text() for path in kept] == ["7\n", "7\n"]


def test_an_absolute_path_in_its_file_loses_nothing():
    write("mine.sh", f"echo 7; : > {write('keep', 'mine').absolute()}")
    assert (terms(command("sh", "mine.sh")), Path("kept-files/1/keep").read_text()) == ([7], "mine")


@pytest.mark.parametrize("in_place", [False, True])
@pytest.mark.parametrize(
    "script",
    [
        "{} > b000001.txt",
        "{} > out.txt; echo done > log",
        "mkdir sub; {} > sub/b000001.txt; echo 1 7 > b000002.txt",
        "echo Working; seq 2000; {} > b000001.txt",
        r"printf '10\r20\r'; {} > b000001.txt",
        "echo 0.5; {} > b000001.txt",
        "{} > old.txt",
        "{} >> b000001.txt",
    ],
)
def test_a_command_that_prints_no_terms_gives_those_of_its_bfile(script, in_place):
    write("mine.sh", script.format(f"({ROWS})"))
    write("old.txt", "1 1\n2 4\n")
    write("b000001.txt", lines(range(9), 1))
    before = files()
    assert (terms(command("sh", "mine.sh", "5"), in_place), files()) == (SQUARES, before)


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("echo Done", "'Done'"),
        ("touch b000001.txt", "no terms"),
        ("echo 3 9 >> b000001.txt", "from the offset"),
        ("(echo 1 1; echo 3 9) > b000001.txt", "count up"),
        ("(echo 1 1; echo 2 4.5) > b000001.txt", "line 2"),
        ("echo 1 1 > x; echo 1 2 > y", "x and y"),
        ("echo 1 1 > b000001.txt; exit 4", "status 4"),
        ("echo 0 1; exec sleep 999", "index '0'"),
        ("echo Terms; yes 7", "'Terms'"),
    ],
)
def test_no_term_comes_from_a_file_that_this_run_has_not_written_well(script, words):
    write("b000001.txt", "1 1\n2 4\n")
    with pytest.raises(IncompleteError, match=words):
        terms(command("sh", "-c", script))


@pytest.mark.parametrize(
    ("words", "bound", "values", "last"),
    [
        (["sh", "mine", "3"], ["3"], [3], [12, 3, 6]),
        (["./mine", "3"], ["mine 3", "top = 6"], [3, 6], [6, 3, 12]),
        (["sh", "-c", "cat x-3.txt; sh mine 3"], ["3"], [3], [12, 3, 6]),
        (["sh", "-c", "cp mine other&&./other 3"], ["top=6"], [6], [3, 3, 12]),
        (["sh", "-c", "cd sub; sh 'in ner'"], ["N = 4UL"], [4], [12]),
    ],
)
def test_the_bound_is_raised_in_a_copy(words, bound, values, last):
    script = b"#!/bin/sh\n# caf\xe9\r\ntop=6\necho $1; echo 3; echo $top\n"
    write("mine", script).chmod(0o555)
    write("sub/in ner", "echo N =\t4UL | tr -dc '0-9\\n'")
    write("x-3.txt", "")
    before, generator = files(), command(*words, bound=tuple(bound))
    assert [number.value for number in chain(*CommandText(generator.definition).bound.values())] == values
    assert (terms(generator.at(12), in_place=True, stop=Stop.RAN_OUT), files()) == (last, before)


@pytest.mark.parametrize("name", ["../lib/mine", "{}/lib/mine"])
def test_a_file_outside_the_folder_is_not_edited_either(name, monkeypatch, tmp_path):
    script = write("lib/mine", "seq 2").absolute()
    monkeypatch.chdir(write("inner/keep", "").parent)
    generator = command("sh", name.format(tmp_path), bound=("seq 2",))
    assert terms(generator.at(3), stop=Stop.RAN_OUT) == [1, 2, 3]
    assert script.read_text() == "seq 2"


@pytest.mark.parametrize("bound", ["top = 31", "top", "n = 0", "size = 9"])
def test_a_bound_that_names_nothing(bound):
    write("mine", "top = 30; n = 0")
    write("compiled", "\0size = 9")
    with pytest.raises(InputError, match=r"\[A000001\] bound"):
        terms(command("cat", "mine", "compiled", bound=(bound,)))
