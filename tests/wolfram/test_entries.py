"""The Mathematica programs of an entry."""

from pathlib import Path

import pytest

from oeisgen.adding.entry_programs import EntryProgram, programs_in
from oeisgen.generators.program import Program
from oeisgen.oeis import open_source
from oeisgen.programs.languages import source_of
from oeisgen.programs.wolfram.field import separate_programs
from oeisgen.registry import Definition
from oeisgen.support.watcher import SILENT
from tests.helpers import write
from tests.wolfram.kernels import needs_woxi

ONE, TWO = "(* _A. Name_, Jan 01 2020 *)", "(* _B. Name_, Feb 02 2021 *)"


@pytest.mark.parametrize(
    ("field", "programs"),
    [
        ([f"A[1] {ONE}", "n = 2;", f"B[n] {TWO}"], [f"A[1] {ONE}", f"n = 2;\nB[n] {TWO}"]),
        ([f"A[1] (* or *) B[2] {ONE}"], [f"A[1] {ONE}", f"(* or *) B[2] {ONE}"]),
        (["A[1]", "(* Second program: *)", f"B[2] {ONE}"], ["A[1]", f"(* Second program: *)\nB[2] {ONE}"]),
        ([ONE, "t = A[1]", "B[t] (* A000001 *)", "C[t]"], [f"{ONE}\nt = A[1]\nB[t] (* A000001 *)\nC[t]"]),
        (["m = 2; A[m]", "m = 3;", "B[m]", f"Rest[%] {ONE}"], ["m = 2; A[m]", f"m = 3;\nB[m]\nRest[%] {ONE}"]),
        ([f"A[1, {ONE}", f"2] {TWO} (* slow *)"], [f"A[1, {ONE}\n2] {TWO}"]),
        ([f"n = 2; A[n] {ONE}", "Table[n, {n, 3}]"], [f"n = 2; A[n] {ONE}", "Table[n, {n, 3}]"]),
        ([f"m = 2; A[m] {ONE}", "B[m]"], [f"m = 2; A[m] {ONE}", f"m = 2; A[m] {ONE}\nB[m]"]),
    ],
)
def test_one_field_holds_several_programs(field, programs):
    assert separate_programs(field) == programs


@needs_woxi
@pytest.mark.parametrize("source", ["live", "export"])
def test_every_source_gives_them_after_the_others(oeis, source):
    page = oeis.add("A000290", [0, 1, 4])
    page.programs, page.mathematica = ["(PARI) a(n) = n^2"], [f"Range[0, 9]^2 {ONE}", "Array[#^2 &, 9, 0]"]
    page.mathematica += ["(* or *)", 'Import["http://127.0.0.1:1/b000290.txt"]']
    assert [(each.suffix, each.maker) for each in programs_in(open_source(source, SILENT).entry("A000290"))] == [
        (".gp", "an unsigned program in A000290"),
        (".wl", "the program by A. Name in A000290"),
        (".wl", "an unsigned program in A000290"),
    ]


@pytest.mark.parametrize(("maker", "credit"), [("X *) Quit[1] (* Y", "X ) Quit[1] ( Y"), ("X (*\nY", "X (\\nY")])
def test_the_credit_stays_a_comment(oeis, maker, credit):
    oeis.add("A000290", [0, 1, 4])
    path = write("a.wl", EntryProgram(open_source("live", SILENT).entry("A000290"), ".wl", "Range[9]", maker).text)
    assert ([step.text for step in source_of(path).steps], "CC BY-SA" in path.read_text()) == (["Range[9]"], True)
    assert Program(Definition("A000290", Path("sequences.toml"), 0, program="a.wl"), SILENT).credit() == credit


def test_without_an_interpreter_add_mentions_the_extra(cli, oeis, no_kernel):
    oeis.add("A000290", [0, 1, 4]).mathematica = ["Range[0, 9]^2"]
    status, _, err = cli("add", "A290", "--yes")
    assert (status, "no PARI or Python program" in err, "oeisgen[mathematica]" in err) == (2, True, True)
