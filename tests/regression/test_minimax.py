"""Whole runs for G and E against NumPy and known designs."""

from itertools import combinations_with_replacement, product

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from designlab import curve
from designlab.regression.problem.parsing import parse_curve
from designlab.regression.progress import listening
from designlab.regression.runs.variances import Gauge
from designlab.regression.weights.optimum import find_optimum
from tests.regression.surfaces import INHIBITOR, MIXTURE, cube, quadratic_rows


def grid(k, count):
    return np.array(list(product(np.linspace(-1, 1, count), repeat=k)))


def runs_of(verdict):
    return np.repeat(verdict.points, verdict.runs, axis=0)


def highest_variance(runs, places):
    variances = np.square(quadratic_rows(places) @ np.linalg.pinv(quadratic_rows(runs)))
    return len(runs) * variances.sum(axis=1).max()


def largest_eigenvalue(runs):
    return len(runs) / np.linalg.svd(quadratic_rows(runs), compute_uv=False).min() ** 2


def test_nine_runs_on_the_square_reach_the_published_design_for_G():
    best = curve(**cube(2), criterion="G", runs=9, exact=True)
    assert best.loss == pytest.approx(highest_variance(runs_of(best), grid(2, 201)), rel=1e-4)
    assert best.loss <= 6.95  # Atkinson, Donev and Tobias (2007)


def test_fourteen_runs_in_the_cube_beat_the_face_centred_design_for_G():
    best = curve(**cube(3), criterion="G", runs=14, exact=True)
    places = grid(3, 41)
    face_centred = np.vstack([grid(3, 2), np.eye(3), -np.eye(3)])
    assert best.loss == pytest.approx(highest_variance(runs_of(best), places), rel=1e-3)
    assert best.loss < highest_variance(face_centred, places)


@pytest.mark.parametrize("criterion", "GE")
@pytest.mark.parametrize(
    ("settings", "allows"),
    [
        (cube(2, where="x1+x2<=1"), lambda x, y: x + y <= 1 + 1e-12),
        (cube(2, where="x1*x2<=0.3"), lambda x, y: x * y <= 0.3 + 1e-12),
        (MIXTURE, lambda x, y, z: np.isclose(x + y + z, 1, rtol=0, atol=1e-12)),
        (cube(2, factor="x=-1..1; y=-1,0,0.5,1"), lambda x, y: np.isin(y, [-1, 0, 0.5, 1])),
    ],
)
def test_the_runs_stay_in_the_region_and_beat_rounding(settings, allows, criterion):
    best = curve(**settings, criterion=criterion, runs=8, exact=True)
    assert allows(*best.points.T).all()
    assert best.runs.sum() == 8
    assert best.efficiency > curve(**settings, criterion=criterion, runs=8).runs_efficiency


def test_the_runs_for_E_beat_those_for_A():
    best, for_A = (curve(**cube(3), criterion=x, runs=16, exact=True) for x in "EA")
    assert best.loss == pytest.approx(largest_eigenvalue(runs_of(best)))
    assert best.loss < 0.95 * largest_eigenvalue(runs_of(for_A))


@pytest.mark.parametrize("criterion", "GE")
def test_a_search_that_is_ended_while_it_moves_the_runs_gives_true_figures(criterion):
    heard = []

    def listener(stage):
        heard.append(stage is not None and "places" in stage.subject)
        return any(heard)

    with listening(listener):
        best = curve(**cube(2), criterion=criterion, runs=7, exact=True)
    runs = runs_of(best)
    true = largest_eigenvalue(runs) if criterion == "E" else highest_variance(runs, grid(2, 201))
    assert any(heard)
    assert best.loss == pytest.approx(true, rel=1e-4)


@pytest.mark.filterwarnings("error")
def test_places_without_any_information_raise_no_warning():
    best = curve(**INHIBITOR, criterion="G", runs=5, exact=True)
    assert best.efficiency > curve(**INHIBITOR, criterion="G", runs=5).runs_efficiency


@pytest.mark.parametrize("criterion", "GE")
def test_on_lists_of_values_the_runs_are_the_best_of_all(criterion):
    places = np.array(list(product([-1, -0.5, 0, 0.5, 1], [-1, 0, 1])))
    rows = quadratic_rows(places)
    designs = rows[list(combinations_with_replacement(range(len(places)), 7))]
    values, axes = np.linalg.eigh(designs.swapaxes(1, 2) @ designs / 7)
    values = np.maximum(values, 1e-12)
    variances = (np.square(rows @ axes) / values[:, None]).sum(axis=2)
    losses = 1 / values[:, 0] if criterion == "E" else variances.max(axis=1)
    factor = "x=-1,-0.5,0,0.5,1; y=-1,0,1"
    best = curve("quadratic", factor=factor, criterion=criterion, runs=7, exact=True)
    assert best.loss == pytest.approx(losses.min())


@pytest.mark.parametrize(("criterion", "runs"), [("G", 14), ("G", 16), ("E", 10), ("E", 14)])
def test_on_lists_of_values_no_place_is_listed_twice(criterion, runs):
    factor = "x=-1,-0.5,0,0.5,1; y=-1,0,1"
    best = curve("quadratic", factor=factor, criterion=criterion, runs=runs, exact=True)
    assert pdist(best.points).min() > 0


@pytest.mark.parametrize(("criterion", "runs"), [("E", 11), ("G", 15)])
def test_on_three_levels_the_runs_are_no_worse_than_those_for_A(criterion, runs):
    settings = {"formula": "quadratic", "factor": "x=-1,0,1; y=-1,0,1; z=-1,0,1", "runs": runs}
    for_A = runs_of(curve(**settings, criterion="A", exact=True))
    to_beat = largest_eigenvalue(for_A) if criterion == "E" else highest_variance(for_A, grid(3, 3))
    assert curve(**settings, criterion=criterion, exact=True).loss <= to_beat * (1 + 1e-9)


def test_the_runs_for_G_heed_the_corners_that_the_optimal_weights_leave_out():
    best = curve(**cube(3, formula="linear"), criterion="G", runs=6, exact=True)
    known = [(0, 1, -1), (0, -1, 1), (1, -1, -1), (-1, 0, -1), (1, 1, 1), (-1, 0, 1)]
    corners = np.column_stack([np.ones(8), grid(3, 2)])
    variances = np.square(corners @ np.linalg.pinv(np.column_stack([np.ones(6), known])))
    assert best.loss <= 6 * variances.sum(axis=1).max() * (1 + 1e-5) < 5.2


@pytest.mark.parametrize("criterion", "GE")
def test_runs_that_have_met_are_one_and_the_middle_is_at_0(criterion):
    best = curve(**cube(2), criterion=criterion, runs=9, exact=True)
    assert pdist(best.points).min() > 0.1
    assert not best.points[np.abs(best.points) < 0.01].any()


def test_runs_from_a_flat_tail_do_not_overshoot_to_a_place_without_information():
    """Three runs at each of the optimum's three places, and one more anywhere, give 10/3."""
    formula = "a*(exp(-b*x)-exp(-c*x))"
    best = curve(
        formula, guess="a=20,b=0.06,c=4", range="0..30", criterion="G", runs=10, exact=True
    )

    def rows(x):
        slow, fast = np.exp(-0.06 * x), np.exp(-4 * x)
        return np.column_stack([slow - fast, x * slow, x * fast])

    def highest(runs):
        variances = np.square(rows(np.linspace(0, 30, 300_001)) @ np.linalg.pinv(rows(runs)))
        return 10 * variances.sum(axis=1).max()

    known = np.repeat([0.234, 0.747, 1.479, 4.104, 18.815], [3, 1, 2, 1, 3])
    assert best.loss == pytest.approx(highest(runs_of(best)))
    assert best.loss <= highest(known) < 3.21


def test_many_runs_of_a_blend_move_though_some_are_held_at_its_corners():
    factor = [f"x{j}=0..1" for j in range(4)]
    settings = {"formula": "quadratic", "factor": factor, "where": "x0+x1+x2+x3=1", "runs": 27}
    best, for_A = (curve(**settings, criterion=x, exact=True) for x in "EA")
    assert best.points.sum(axis=1) == pytest.approx(1)
    points = dict(zip(map(tuple, for_A.points.tolist()), for_A.runs.tolist(), strict=True))
    assert best.loss < 0.99 * curve(**settings, criterion="E", points=points).loss


@pytest.mark.parametrize("criterion", "GE")
def test_the_slopes_of_a_soft_maximum_are_those_of_numpy_s_differences(criterion):
    optimum = find_optimum(parse_curve(**cube(2), criterion=criterion))
    problem = optimum.problem.for_runs(optimum.problem.curve.fixed, optimum.design)
    gauge = Gauge(problem)
    x, direction = np.random.default_rng(0).uniform(-1, 1, (2, 8, 2))
    weights = np.full(8, 1 / 8)

    def soft_maximum(x):
        V = np.linalg.inv(quadratic_rows(x).T * weights @ quadratic_rows(x))
        variances = np.linalg.eigvalsh(V)
        if criterion == "G":
            variances = np.diag(quadratic_rows(grid(2, 5)) @ V @ quadratic_rows(grid(2, 5)).T)
        return np.log(np.sum(variances**3)) / 3

    targets = gauge.targets if criterion == "E" else gauge.rows(grid(2, 5))
    variances = gauge.variances(x[None], weights[None], np.ones((1, 8, 2)), targets)
    (value,), (falls,) = variances.soft_maximum(3)
    slope = (soft_maximum(x + 1e-6 * direction) - soft_maximum(x - 1e-6 * direction)) / 2e-6
    parts = variances.values[0] ** 3 / (variances.values[0] ** 3).sum()
    assert value == pytest.approx(soft_maximum(x))
    assert -np.vdot(falls, direction) == pytest.approx(slope, rel=1e-4)
    assert np.tensordot(parts, variances.falls()[0], 1) == pytest.approx(falls)
