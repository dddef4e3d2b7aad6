from math import sqrt

import numpy as np
import pytest

from designlab import Model, check, optimum, parse_weights
from designlab.core.criteria import D_OPTIMALITY
from designlab.core.optimum import propose_optimum
from designlab.core.table_1 import TABLE_1
from designlab.paper.across import best_single_depth, resized, summarise
from designlab.paper.printed import TABLE_2

KNOWN = [
    (4, 2, 1 / 7, 1e-12),
    (5, 2, 1 / 6, 1e-12),
    (6, 3, 11 / 41, 1e-12),
    (7, 3, (7 * sqrt(34) - 19) / 72, 1e-12),
    (8, 4, 9 / 23, 1e-12),
    (9, 4, 9 * sqrt(3593) / 860 - 35 / 172, 1e-12),
    (10, 4, (2 * sqrt(205) - 6) / 49, 1e-12),
    (11, 5, 0.5128773020, 1e-10),
    (12, 5, 0.5415539998, 1e-10),
    (20, 9, 0.714593, 1e-6),
    (100, 49, 0.940594, 1e-6),
    (200, 99, 0.970149, 1e-6),
]


@pytest.mark.parametrize(("K", "depth", "w", "within"), KNOWN)
def test_known_optima_with_true_zeros_elsewhere(K, depth, w, within):
    expected = {str(depth): 1 - w, str(K): w}
    assert optimum(Model(K)).to_dict() == pytest.approx(expected, abs=within)


@pytest.mark.parametrize(("K", "p", "w"), [(1, 1, [1]), (2, 3, [2, 1]), (3, 7, [3, 3, 1])])
def test_small_K_uses_all_pairs_alike(K, p, w):
    assert Model(K).p == p
    assert optimum(Model(K)).weights == pytest.approx(np.divide(w, p))


@pytest.mark.parametrize("K", [4, 5, 6, 7, 9, 10])
def test_tables_1_and_2(K):
    depth, inner, full = TABLE_1[K]
    best = optimum(Model(K))
    assert best.to_dict() == pytest.approx(
        {str(depth): float(inner), str(K): float(full)}, abs=1e-3
    )
    assert check(best).variance_ratio == pytest.approx(TABLE_2[K], abs=1e-3)


def test_K_8_has_a_tie_at_depth_3_and_the_printed_design_fails():
    ratios = [9 / 16, 7 / 8, 1, 1, 15 / 16, 7 / 8, 7 / 8, 1]
    assert check(optimum(Model(8))).variance_ratio == pytest.approx(ratios, abs=1e-13)
    printed = check(parse_weights(Model(8), "3:0.644227,8:0.355773"))
    assert printed.variance_ratio[3] == pytest.approx(1.00392, abs=1e-5)
    assert printed.efficiency == pytest.approx(0.998858, abs=1e-6)
    assert (printed.optimal, printed.worst_depth) == (False, "4")


def test_the_best_single_depth_beats_every_other():
    for K in (2, 4, 9, 30):
        model = Model(K)
        each = [check(parse_weights(model, f"{d}:1")).efficiency for d in range(1, K + 1)]
        assert best_single_depth(model, D_OPTIMALITY).support == [np.argmax(each)]
        assert summarise(model, D_OPTIMALITY).single_efficiency == pytest.approx(max(each))


def test_resizing_keeps_the_kind_of_model():
    assert resized(Model(2), 7) == Model(7)
    assert resized(Model(6, levels=3, degree=2, shown=4), 3) == Model(3, levels=3, degree=2)
    assert resized(Model(levels=[2, 3]), 5).levels == (2, 3, 2, 3, 2)


def test_a_proposed_optimum_is_taken_only_if_it_is_one():
    model = Model(37, levels=3)
    propose_optimum(parse_weights(model, "equal"), D_OPTIMALITY)
    assert check(optimum(model)).optimal
