"""Optimal weights for E in several factors, against published designs and a convex solver."""

from itertools import product

import cvxpy as cp
import numpy as np
import pytest

from designlab import curve
from designlab.regression.progress import listening
from tests.regression.surfaces import cube, quadratic_rows


def largest_eigenvalue(points, weights):
    rows = quadratic_rows(points)
    return 1 / np.linalg.eigvalsh(rows.T * weights @ rows)[0]


def best_among(places, fixed):
    """The M of the `fixed` places is added at the share that each has."""
    rows = quadratic_rows(places)
    products = np.einsum("xi,xj->ijx", rows, rows).reshape(-1, len(rows))
    weights = cp.Variable(len(rows), nonneg=True)
    M = cp.reshape(products @ weights, (rows.shape[1], -1), order="C")
    for place, share in fixed.items():
        row = quadratic_rows(np.array([place], dtype=float))
        M = M + share * row.T @ row
    total = cp.sum(weights) == 1 - sum(fixed.values())
    return 1 / cp.Problem(cp.Maximize(cp.lambda_min(M)), [total]).solve(cp.CLARABEL)


@pytest.mark.parametrize(("k", "in_three_orbits"), [(3, 15), (4, 41), (5, 73)])
def test_the_cube_has_the_moments_of_galil_and_kiefer_on_three_levels(k, in_three_orbits):
    best = curve(**cube(k), criterion="E")
    squares = np.square(best.points)
    assert best.optimal
    assert largest_eigenvalue(best.points, best.weights) == pytest.approx(5, rel=1e-8)
    assert best.weights @ squares == pytest.approx(0.4, abs=1e-5)
    assert best.weights @ (squares[:, 0] * squares[:, 1]) == pytest.approx(0.2, abs=1e-5)
    assert np.isin(best.points, [-1, 0, 1]).all()
    assert len(best.points) <= in_three_orbits


@pytest.mark.parametrize("k", [3, 4])
def test_the_ball_has_the_loss_of_dette_and_grigoriev(k):
    ball = "+".join(f"x{j + 1}^2" for j in range(k)) + "<=1"
    best = curve(**cube(k), where=ball, criterion="E")
    assert best.optimal
    assert largest_eigenvalue(best.points, best.weights) == pytest.approx(k**2 + 2 * k + 2)


@pytest.mark.parametrize("seed", range(6))
def test_no_design_on_a_grid_beats_the_optimum_under_a_cut(seed):
    rng = np.random.default_rng(seed)
    a, b, c = rng.uniform(-1, 1, 3).round(2) * [1, 1, seed % 2]
    fixed = {(0, 0.2, 0): 0.3} if seed % 3 == 0 else {}
    where = f"({a})*x1+({b})*x2+({c})*x3<=0.6"
    best = curve(**cube(3), where=where, criterion="E", at_least=fixed or None)
    assert best.optimal
    assert (best.points @ [a, b, c] <= 0.6 + 1e-12).all()
    assert best.loss == pytest.approx(largest_eigenvalue(best.points, best.weights))
    grid = np.array(list(product(np.linspace(-1, 1, 7), repeat=3)))
    places = np.vstack([grid[grid @ [a, b, c] <= 0.6], best.points])
    assert best.loss == pytest.approx(best_among(places, fixed), rel=2e-6)


@pytest.mark.parametrize("k", [3, 4])
def test_factors_that_a_cut_leaves_free_stay_on_three_levels(k):
    best = curve(**cube(k), where="x1+x2<=1", criterion="E")
    assert best.optimal
    assert best.loss == pytest.approx(curve(**cube(2), where="x1+x2<=1", criterion="E").loss)
    assert np.isin(best.points[:, 2:], [-1, 0, 1]).all()
    assert len(best.points) <= 3 * len(quadratic_rows(best.points).T)


@pytest.mark.parametrize("more", ["", "; b=0..400"])
def test_a_nearly_singular_optimum_on_a_curved_edge_needs_no_further_round(more, monkeypatch):
    """Almost only the intercept counts. A free factor that may be 0 adds nothing to that."""
    monkeypatch.delattr("designlab.regression.weights.optimum.optimal_weights")
    where = "((T-175)/25)^2+((a-5)/5)^2<=1"
    best = curve("quadratic", factor="T=150..200; a=0..10" + more, where=where, criterion="E")
    assert best.optimal
    assert best.loss == pytest.approx(largest_eigenvalue_on_the_disc(), rel=1e-5)


@pytest.mark.parametrize("seed", range(4))
def test_an_ellipsoid_that_the_ranges_cut_needs_no_further_round(seed, monkeypatch):
    monkeypatch.delattr("designlab.regression.weights.optimum.optimal_weights")
    rng = np.random.default_rng(seed)
    k = 3 + seed % 2
    middle = rng.uniform(-0.3, 0.3, k).round(2)
    radii = rng.uniform(0.9, 1.6, k).round(2)
    where = "+".join(f"((x{j + 1}-({middle[j]}))/{radii[j]})^2" for j in range(k)) + "<=1"
    best = curve(**cube(k), where=where, criterion="E")
    assert best.optimal
    assert np.square((best.points - middle) / radii).sum(axis=1).max() <= 1 + 1e-12
    assert best.loss == pytest.approx(largest_eigenvalue(best.points, best.weights))
    ways = rng.normal(size=(300, k))
    edge = middle + radii * ways / np.linalg.norm(ways, axis=1, keepdims=True)
    places = np.vstack([edge.clip(-1, 1), rng.uniform(-0.3, 0.3, (50, k)), best.points])
    assert best.loss == pytest.approx(best_among(places, {}), rel=2e-6)


def largest_eigenvalue_on_the_disc():
    """By the dual program, on the disc's edge and within it, in coded factors."""
    angles = np.linspace(0, 2 * np.pi, 1440, endpoint=False)
    inner = np.array(list(product(np.linspace(-1, 1, 41), repeat=2)))
    coded = np.vstack([np.column_stack([np.cos(angles), np.sin(angles)]), inner])
    coded = coded[np.square(coded).sum(axis=1) <= 1 + 1e-12]
    rows = quadratic_rows(coded)
    targets = np.linalg.inv(np.linalg.lstsq(rows, quadratic_rows([175, 5] + coded * [25, 5]))[0])
    Z = cp.Variable((6, 6), PSD=True)
    below = cp.sum(cp.multiply(rows @ Z, rows), axis=1) <= 1
    return cp.Problem(cp.Maximize(cp.trace(targets @ Z @ targets.T)), [below]).solve(cp.CLARABEL)


def test_interactions_in_five_factors_get_a_half_fraction():
    best = curve(**cube(5, formula="interactions"), criterion="E")
    assert best.optimal
    assert best.weights == pytest.approx([1 / 16] * 16)


def test_another_optimum_is_certified_and_a_poorer_design_gets_a_true_bound():
    grid = np.array(list(product([-1, 0, 1], repeat=3)))
    zeros = (grid == 0).sum(axis=1)
    for shares, is_optimal in [([0.2, 0, 0.6, 0.2], True), ([0.4, 0, 0.4, 0.2], False)]:
        weights = np.array(shares)[zeros] / np.bincount(zeros)[zeros]
        points = {tuple(x): w for x, w in zip(grid.tolist(), weights, strict=True) if w}
        mine = curve(**cube(3), criterion="E", points=points)
        assert mine.optimal == is_optimal
        assert mine.efficiency == pytest.approx(5 / largest_eigenvalue(grid, weights))
        assert mine.efficiency_bound <= mine.efficiency + 1e-9


@pytest.mark.parametrize("rounds", [1, 4, 10])
def test_a_search_that_is_ended_gives_true_figures(rounds):
    heard = []

    def listener(stage):
        heard.append(stage is not None and stage.subject == "weights")
        return sum(heard) >= rounds

    with listening(listener):
        best = curve(**cube(3), where="x1+x2<=1", criterion="E")
    least = curve(**cube(2), where="x1+x2<=1", criterion="E").loss
    assert not best.optimal
    assert best.loss == pytest.approx(largest_eigenvalue(best.points, best.weights))
    assert 0 < best.efficiency_bound <= least / best.loss
