"""The choice of the demo, from recorded replies. No program runs here, and no clock."""

from pathlib import Path

import pytest

from oeisgen.children.session import At, Called, Done, Printed
from oeisgen.discovery.watching import Watch
from oeisgen.generators.interface import Fault
from oeisgen.programs.languages import source_from
from oeisgen.programs.route import route_for
from oeisgen.registry import Definition

TOP = "P = [2]\ndef a(n): return n * P[0]\n"  # steps 0 and 1


def watched(code, *replies, waited_up_to=None):
    source = source_from(TOP + code, Path("p.py"))
    table = Definition("A000001", Path(), 0, program="p.py", shape="term", function="a")
    watch = Watch(source, route_for(source, table), waited_up_to)
    for reply in (At(0), At(1), *replies):
        assert not watch.is_over
        watch.hear(reply)
    return watch


def printing(count):
    return [
        reply for n in range(count) for reply in (Called((n,)), Called((n,), f"[{2 * n}]"), Printed(b"%d\n" % (2 * n)))
    ]


def test_the_last_statement_that_calls_is_the_demo_from_its_first_call():
    watch = watched("print(a(1000))\nprint('done')", At(2), Called((1000,)))
    assert (watch.demo.step, watch.is_waiting) == (2, False)


@pytest.mark.parametrize(("count", "demo"), [(7, None), (8, 2)])
def test_an_earlier_one_is_waited_for_until_it_has_printed_eight_values(count, demo):
    watch = watched("for n in range(99): print(a(n))\nprint(a(5))", At(2), *printing(count))
    assert (watch.demo and watch.demo.step, watch.is_waiting) == (demo, demo is None)


def test_a_later_line_may_print_them():
    code = "L = [a(n) for n in range(9)]\nprint(L)\nprint(a(5))"
    assert watched(code, At(2), Called((0,)), At(3), Printed(b"[0, 2, 4, 6, 8, 10, 12, 14, 16]")).demo.step == 2


def test_what_an_unrelated_line_prints_does_not_count():
    code = "x = a(0)\nprint([*range(9)])\nprint(a(5))"
    assert watched(code, At(2), Called((0,)), At(3), Printed(b"[0, 1, 2, 3, 4, 5, 6, 7, 8]")).demo is None


def test_a_line_that_only_seems_to_call_leaves_the_earlier_one_as_the_demo():
    assert watched("print(a(5))\nx = 0 and a(1)", At(2), *printing(1), At(3), Done()).demo.step == 2


def test_a_self_check_before_more_set_up_is_no_demo():
    assert watched("assert a(1) == 2\nP[0] = 3", At(2), Called((1,)), At(3), Done()).demo is None


def test_inside_main_the_call_of_main_is_no_later_call():
    watch = watched("def main():\n    print(a(5))\nmain()", At(2), At(4), At(3), Called((5,)))
    assert watch.demo.step == 3


@pytest.mark.parametrize(("argument", "is_waiting"), [(7, True), (8, False)])
def test_the_demos_calls_for_the_first_terms_of_data_are_waited_for(argument, is_waiting):
    assert watched("print(a(7))", At(2), Called((argument,)), waited_up_to=7).is_waiting == is_waiting


@pytest.mark.parametrize(
    ("code", "is_waiting"),
    [
        ("while True: print(7)", False),
        ("while True: pass", False),
        ("while True: print(7)\nprint(a(5))", False),
        ("while True: pass\nprint(a(5))", True),
        ("while True: pass\nP[0] = 3", True),
        ("while True: print(P)", True),
        ("print(slow(), a(5))", True),
        ("import slow", True),
        ("assert slow()", True),
    ],
)
def test_only_a_line_that_has_nothing_to_do_with_the_terms_can_outlast_the_wait(code, is_waiting):
    assert watched(code, At(2)).is_waiting == is_waiting


def test_a_fault_in_the_demo_is_not_in_the_way():
    assert watched("print(a(0))", At(2), Called((0,)), Fault("error", "x")).fault is None
