import math

import pytest

from oeisgen.support.deadline import Deadline


@pytest.fixture(autouse=True)
def standing_still(clock):
    clock.run_at(0)


def passes_after(clock, deadline, seconds, starting=False):
    clock.skip(seconds)
    return deadline.has_passed(starting)


def test_a_deadline_passes_after_its_seconds(clock):
    deadline, endless = Deadline(10), Deadline()
    assert not passes_after(clock, deadline, 9)
    assert deadline.seconds_left == pytest.approx(1)
    assert passes_after(clock, deadline, 2)
    assert (deadline.seconds_left, endless.seconds_left, endless.has_passed()) == (0, math.inf, False)


def test_starting_is_not_counted_up_to_its_allowance(clock):
    deadline = Deadline(10, for_starting=5)
    assert not passes_after(clock, deadline, 3, starting=True)
    assert deadline.seconds_left == pytest.approx(10)
    assert not passes_after(clock, deadline, 11, starting=True)
    assert passes_after(clock, deadline, 2, starting=True)
