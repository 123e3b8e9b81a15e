"""Mathematica programs from a typed table."""

import sys
from math import comb
from pathlib import Path

import pytest

from oeisgen.programs.languages import source_from
from tests.helpers import lines, needs_gp, own_program, write
from tests.wolfram.kernels import needs_woxi

SQUARES = [1, 4, 9, 16, 25]


@pytest.fixture
def built(cli):
    def build(code, shape="list", extra="", last=5, name="mine.wl"):
        own_program(name, code, shape, offset=1, extra=extra)
        return cli("build", "A1", "--n", last, "--out", "-")

    return build


@needs_woxi
@pytest.mark.parametrize(
    "code",
    [
        "#!/bin/wolframscript\r\nf[n_] := (* (* a *) ; *)\r\n  n^2 /; n > 0\r\nTable[f[n],\r\n{n, 5}];\r\nExit[]",
        'known = {1, 4}\nRange[5]^2\nLength[%]\n"a; \\"text (*"\nListPlot[{1, 2}]\ncheck = {7, 8};',
        "t = Table[Print[n]; {1}[[2]]; n^2, {n, 5}];",
        "Column[{TableForm[{{1}, {4, 9}}], {16, 25}}] // MatrixForm",
        'Clear["Global`*"]\nRange[5];\n7\nx = 2; %%^x',
        "RealDigits[14916/10^4, 10, 5][[1]] + {0, 0, 0, 15, 1\\\n9}",
    ],
)
def test_the_list_is_the_last_that_the_program_shows(built, code):
    assert built(code)[:2] == (0, lines(SQUARES, 1))


@needs_woxi
def test_demo_names_another_list_and_skip_leaves_a_statement_out(built):
    code = "k = 2; k = 3;\nt = Range[5]^k;\nWhile[True]\nRange[5]"
    assert built(code, extra='demo = "t = Range"\nskip = ["k = 3"]', name="mine.m")[:2] == (0, lines(SQUARES, 1))


@needs_woxi
def test_the_exponent_of_real_digits_is_no_term(built):
    assert built("RealDigits[Pi, 10, 4]").out == lines([3, 1, 4, 1], 1)


@needs_woxi
@pytest.mark.parametrize(
    "code",
    [
        'Do[{1}[[2]]; Print[n, " ", n^2], {n, 5}]',
        "Print[TableForm[Table[{n, n^2}, {n, 5}]]]",
        'For[n = 1, True, n++, WriteString[$Output, n^2, ", "]]',
    ],
)
def test_what_it_prints_and_none_of_its_messages(built, code):
    assert built(code, "output", name="mine.wls")[:2] == (0, lines(SQUARES, 1))


@needs_woxi
def test_a_raised_bound_and_long_terms(built):
    code = "t = Table[7^(20 n), {n, 1, 12}]\nLength[t]"
    assert built(code, extra='bound = "{n, 1, 12"', last=50)[:2] == (0, lines([7 ** (20 * n) for n in range(1, 51)], 1))
    assert Path("mine.wl").read_text() == code


@needs_woxi
@pytest.mark.parametrize(
    ("code", "shape", "terms", "said"),
    [
        ("12/Range[5]", "list", [12, 6, 4, 3], "at n = 5: mine.wl:1: the program gave 12/5, not an exact integer"),
        ('{1, "2"}', "list", [1], "at n = 2"),
        ("Do[Print[12/n], {n, 5}]", "output", [12, 6, 4, 3], "at n = 5"),
        ("Range[5]\nUnknown[5]", "list", [], "mine.wl:2: the program gave Unknown[5], not a list"),
        ("t = Range[5];\nLength[t]", "list", [], "mine.wl:2: the program gave 5, not a list"),
        ("Range[5]\n\nTable[n, {n, 5}", "list", [], "mine.wl:3: the statement that begins here has a syntax error"),
        ("Do[Print[n], {n, 5}]; Abort[]; {1}", "list", [], "aborted"),
    ],
)
def test_a_failure_names_its_place(built, code, shape, terms, said):
    status, out, err = built(code, shape)
    assert (status, out, said in err) == (3, lines(terms, 1), True)


@needs_woxi
def test_a_build_from_woxi_warns(built):
    assert "warning: A000001: Woxi" in built("Range[5]").err


@needs_woxi
@pytest.mark.parametrize("own", [8, 20])
def test_a_crash_at_a_raised_bound_keeps_the_terms_so_far(built, own):
    code = f"CoefficientList[Series[1/Sqrt[1 - 4x], {{x, 0, {own}}}], x]"
    _, out, err = built(code, extra=f'bound = "{{x, 0, {own}"', last=200)
    count = out.count("\n")
    assert (count > own, out) == (True, lines([comb(2 * n, n) for n in range(count)], 1))
    assert ("failed, saying 'attempt to multiply with overflow'" in err, "Traceback" in err) == (True, False)


@needs_woxi
def test_no_file_of_the_users_is_written(built, tmp_path):
    kept = write("b000001.txt", "1 1\n")
    code = (
        f'Export["{tmp_path / kept}", {{5}}]; Close[OpenWrite["{tmp_path / kept}"]]; Export["new.txt", 1]\nRange[5]^2'
    )
    assert built(code)[:2] == (0, lines(SQUARES, 1))
    assert (kept.read_text(), Path("new.txt").exists()) == ("1 1\n", False)


@needs_woxi
@pytest.mark.parametrize(
    ("shape", "extra", "key"),
    [("term", 'function = "a"', "shape"), ("list", 'function = "t"', "function"), ("constant", "", "shape")],
)
def test_what_would_take_a_program_over_is_a_mistake(built, shape, extra, key):
    status, _, err = built("a[n_] := n\nt = Array[a, 5]", shape, extra)
    assert (status, f"{key}: a Mathematica program is run whole" in err) == (2, True)


@needs_woxi
def test_woxi_is_found_off_the_path_and_wolframscript_comes_first(built, monkeypatch, tmp_path_factory):
    folder = tmp_path_factory.mktemp("bin")
    monkeypatch.setenv("PATH", str(folder))
    source = source_from("", Path("mine.wl"))
    assert (built("Range[5]^2").out, source.interpreter()[:7], source.needs_a_witness()) == (
        lines(SQUARES, 1),
        "Woxi 0.",
        True,
    )
    script = f'#!/bin/sh\necho "$1" >> {folder}/log\nexec {sys.executable} -m woxi run "$2"\n'
    write(folder / "wolframscript", script).chmod(0o755)
    assert (built("Range[5]^2").out, (folder / "log").read_text()) == (lines(SQUARES, 1), "-file\n")
    assert (source.interpreter(), source.needs_a_witness()) == ("wolframscript", False)


def test_a_kernel_that_will_not_start_is_quoted(built, no_kernel):
    write("wolframscript", "#!/bin/sh\necho No licence is left.\nexit 255\n").chmod(0o755)
    status, _, err = built("Range[5]")
    assert (status, "wolframscript failed, saying 'No licence is left.'" in err) == (3, True)


def test_a_reply_may_come_in_pieces(built, no_kernel):
    pieces = ["@oeisgen ready\\n@oeis", "gen calls 2 {4, 5}\\n@", "oeisgen done 0\\n"]
    write("wolframscript", "#!/bin/sh\n" + "".join(f"printf '{each}'; /bin/sleep 0.1\n" for each in pieces)).chmod(
        0o755
    )
    assert built("{4, 5}").out == "1 4\n2 5\n"


def test_with_no_interpreter_the_error_names_both(built, no_kernel):
    status, _, err = built("Range[5]")
    assert (status, "wolframscript" in err, "oeisgen[mathematica]" in err) == (3, True, True)


@pytest.mark.parametrize(
    ("code", "warns"),
    [("Floor[1.618 n]", True), ("N[Log[n]]", True), ("Pi // N", True), ("N[Pi, 99]; {a__, 1 ..}; 1.5`50", False)],
)
def test_machine_reals_are_pointed_out(code, warns):
    source = source_from(code, Path("mine.wl"))
    assert bool(source.cautions(None, source.steps)) == warns


@needs_gp
def test_pari_is_gp(built):
    assert built("vector(5, n, n^2)", name="mine.pari")[:2] == (0, lines(SQUARES, 1))


@pytest.mark.parametrize(
    ("name", "advice"),
    [("a.sage", "--command 'sage a.sage'"), ("a.nb", "a.wl"), ("a.ipynb", "jupyter nbconvert --to script a.ipynb")],
)
def test_other_files_get_what_to_type(cli, name, advice):
    status, _, err = cli("add", "A1", write(name, "1"), "--offset", 1)
    assert (status, advice in err) == (2, True)
