from itertools import permutations

import pytest

from designlab.lesson import proof


def test_exactly_the_orders_that_are_proofs_are_accepted():
    def is_proof(order):
        at = order.index
        return max(at("sum"), at("mixture")) < at("slope") < at("necessary") and at("sum") < at(
            "tangent"
        ) < at("sufficient")

    orders = list(permutations(proof.WORKED_ANSWER))
    assert [proof.mark(order)[0] for order in orders] == list(map(is_proof, orders))
    assert proof.mark(proof.WORKED_ANSWER)[0]


@pytest.mark.parametrize(
    ("chosen", "why"),
    [
        (["sum", "slope"], "Line 2 comes too soon: it needs how a move changes"),
        (["sum", "tangent", "sufficient"], "yet to show that a point above p rules out"),
        (["sum", "mixture", "slope", "necessary"], "yet to show that ξ is optimal if"),
        # h = (1, 2, 3) against the optimum's 16/7 throughout: 28 · 7/16 = 12.25.
        (
            [*proof.WORKED_ANSWER, "level"],
            "Line 7 is false. For four attributes the optimum has v(1, ξ) = 12.25, below p = 14",
        ),
        (["always"], "Line 1 is false"),
    ],
)
def test_a_fault_is_named(chosen, why):
    right, message = proof.mark(chosen)
    assert not right
    assert why in message
