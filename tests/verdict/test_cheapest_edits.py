from functools import cache

from hypothesis import given, settings
from hypothesis import strategies as st

from oeisgen.verdict.cheapest_edits import cheapest_edits


def cheapest(theirs, ours):
    """The least (cost, number of shifts), by trying everything."""

    @cache
    def rest(i, j):
        if i == len(theirs) or j == len(ours):
            return 0, 0
        moves = [(i + 1, j + 1, theirs[i] != ours[j], 0), (i, j + 1, 2, 1), (i + 1, j, 2, 1)]
        return min((rest(a, b)[0] + cost, rest(a, b)[1] + shifts) for a, b, cost, shifts in moves)

    return rest(0, 0)


@settings(max_examples=1000)
@given(*[st.lists(st.sampled_from("012"), max_size=16)] * 2)
def test_the_explanation_is_the_cheapest_and_rebuilds_their_list(theirs, ours):
    edits, covered = cheapest_edits(theirs, ours)
    shifts = sum(edit.kind != "wrong-term" for edit in edits)
    assert (len(edits) + shifts, shifts) == cheapest(theirs, ours)
    rebuilt = list(ours)
    for kind, i, j in reversed(edits):
        rebuilt[j : j + (kind != "extra-term")] = [] if kind == "missing-term" else [theirs[i]]
    assert rebuilt[:covered] == theirs[:covered]
    assert covered == min(len(theirs), len(rebuilt))


def test_lists_with_nothing_in_common_are_compared_term_by_term():
    edits, covered = cheapest_edits([f"a{n}" for n in range(3000)], [f"b{n}" for n in range(3100)])
    assert ({edit.kind for edit in edits}, len(edits), covered) == ({"wrong-term"}, 3000, 3000)
