"""A second that draws on the first program is no witness."""

from contextlib import nullcontext

import pytest

from oeisgen.adding.seconds import require_independent
from oeisgen.errors import InputError
from oeisgen.registry import Definition
from tests.helpers import own_program, write
from tests.submit.fakes import in_process
from tests.submit.sheets import SQUARES


@pytest.mark.parametrize(
    ("first", "second", "code", "is_refused"),
    [
        ("mine.py", "other.py", "from mine import a", True),
        ("mine.py", "other.py", "import helper", True),
        ("lib/mine.py", "other.py", "import sys; sys.path.append('lib'); import mine as m", True),
        ("mine.py", "other.py", "exec(open('mine.py').read())", True),
        ("mine.py", "other.py", "importlib.import_module('mine')", True),
        ("mine.gp", "other.py", "os.system('gp -q mine.gp')", True),
        ("mine.gp", "other.gp", 'read("mine.gp");', True),
        ("mine.gp", "other.gp", "\\r mine", True),
        ("mine.wl", "other.wl", "<< mine`", True),
        ("mine.pl", "other.sh", "perl ./mine.pl | cat", True),
        ("mine.py", "other.py", "'''Unlike mine.py.'''\nprint('mine')  # not read('mine')\nopen('p.txt')", False),
        ("mine.py", "other.py", "from sympy import mine", False),
        ("mine.gp", "other.gp", '\\\\ read("mine.gp")\n/* "mine.gp"\n*/ print("mine")', False),
        ("mine.py", "mine.py", "def a(n): pass\ndef b(n): open('mine.py')", False),
    ],
)
def test_a_second_that_imports_or_reads_the_first_is_refused(tmp_path, first, second, code, is_refused):
    for name, text in {first: "open('p.txt')", second: code, "helper.py": "import mine", "p.txt": "2"}.items():
        write(name, text)
    table = Definition("A000001", tmp_path / "sequences.toml", 0)
    definitions = [
        table._replace(command=("run", name)) if name.endswith((".pl", ".sh")) else table._replace(program=name)
        for name in (second, first)
    ]
    with pytest.raises(InputError, match="imports or reads the first") if is_refused else nullcontext():
        require_independent(*definitions)


@in_process
def test_a_table_that_has_one_still_works(oeis, cli):
    oeis.add("A000001", SQUARES[:20])
    write("other.py", "import runpy\na = runpy.run_path('mine.py')['a']")
    second = '[[A000001.second]]\nprogram = "other.py"\nshape = "term"\nfunction = "a"'
    own_program("mine.py", "def a(n): return n * n", "term", "a", extra=second)
    result = cli("verify", "A1", "--format", "json").result
    assert (result["status"], result["independent"], "reads the first" in str(result["notes"])) == ("ok", [], True)
