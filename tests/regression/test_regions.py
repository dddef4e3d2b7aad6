"""Several factors, against known optima and against NumPy on dense grids."""

from itertools import product

import mpmath
import numpy as np
import pytest

from designlab import DesignError, curve
from designlab.equivalence.columns import Weighted
from designlab.regression.mesh import lattice
from designlab.regression.mesh.climbing import climbed
from designlab.regression.problem.parsing import parse_curve
from designlab.regression.problem.places import example_place
from designlab.regression.progress import listening
from designlab.regression.sentences import sentence
from designlab.regression.verdict import checked_of
from designlab.regression.weights import choosing
from designlab.regression.weights.checked import checked, if_below
from designlab.regression.weights.places_held import best_weights
from designlab.regression.weights.plausible import plausible_design
from designlab.regression.weights.starting import first_design
from tests.regression.narrow import KINDS, Narrow
from tests.regression.surfaces import (
    EXACT,
    LOSSES,
    MIXTURE,
    SQUARE,
    TWO_DRUGS,
    cube,
    quadratic_loss,
    quadratic_rows,
)

DISC = SQUARE | {"where": "x^2+y^2<=1"}
ONE_OF_MANY = "not the only optimal design"


@pytest.mark.parametrize("name", LOSSES)
def test_each_reference_loss_is_reached_and_certified(name):
    settings, loss = LOSSES[name]
    best = curve(**settings)
    assert best.optimal
    assert best.loss == pytest.approx(loss, rel=2e-5)


def highest_variance(rows_at, verdict, places):
    rows = rows_at(verdict.points)
    inverse = np.linalg.inv(rows.T * verdict.weights @ rows)
    return np.einsum("ni,ij,nj->n", rows_at(places), inverse, rows_at(places)).max()


def grid(count):
    values = np.linspace(-1, 1, count)
    return np.stack(np.meshgrid(values, values), axis=-1).reshape(-1, 2)


@pytest.mark.parametrize("name", EXACT)
def test_whole_runs_reach_each_reference(name):
    settings, reference, tolerance = EXACT[name]
    best = curve(**settings, exact=True)
    loss = quadratic_loss(best.points, best.runs / settings["runs"], settings.get("criterion", "D"))
    assert best.runs.sum() == settings["runs"]
    assert np.abs(best.points).max() <= 1
    assert "where" not in settings or best.points.sum(axis=1).max() <= 1 + 1e-12
    assert best.loss == pytest.approx(loss, rel=1e-7)
    assert reference / loss >= 1 - tolerance


@pytest.mark.parametrize(
    ("kind", "seed", "k"),
    [
        *((kind, seed, 2) for kind in KINDS for seed in (1, 2)),
        ("waves", 5, 2),  # its peak lies beside no summit of the lattice
        ("product", 4, 3),  # its bump lies on none of the first lines
        ("turned", 0, 3),
    ],
)
def test_a_narrow_peak_is_not_missed(kind, seed, k):
    problem = Narrow(kind, seed, k)
    best = curve(**problem.settings)
    assert problem.max_ratio(best.points, best.weights) < 1 + 2e-6
    assert best.optimal or (kind == "ring" and "a peak may be missed" in str(best))


def test_a_region_that_cannot_be_searched_finely_enough_gets_a_bound_and_no_certificate():
    best = curve(**Narrow("cliff", 0, 3).settings)
    assert not best.optimal
    assert "a peak may be missed. It is at least" in str(best)


@pytest.mark.parametrize(
    "settings",
    [
        SQUARE | {"where": "x^2+y^2>=0.3"},
        MIXTURE | {"formula": "linear", "where": "x+y+z=1; x*y>=0.03"},
        SQUARE | {"factor": "x=1000..1002; y=50..51", "where": "x+2*y<=1103"},
        SQUARE | {"factor": "x=0..0.3;0.6..1; y=0;0.2;0.7;1", "where": "x+y<=1.5"},
        {
            "formula": "quadratic",
            "factor": [f"x{j}=0..1" for j in range(8)],
            "where": "+".join(f"x{j}" for j in range(8)) + "=1",
        },
        TWO_DRUGS | {"guess": "a=-3,b=3..5,c=6,d=1", "response": "probit"},
        TWO_DRUGS | {"guess": "a=-3,b=3..5,c=6,d=1", "worst_case": True},
        DISC | {"criterion": "G", "earlier": "(0,0):2,(1,0),(0,1),(-1,0),(0,-1)", "runs": 6},
        SQUARE | {"earlier": "(0,0):4,(2,2):1", "runs": 9, "at_least": "(1,1):0.3"},
    ],
)
def test_awkward_regions_and_goals_are_certified_within_the_region(settings):
    best = curve(**settings)
    assert best.optimal
    assert checked_of(best).problem.curve.region.allows(best.points).all()


def test_the_disc_gets_its_centre_and_a_regular_pentagon():
    best = curve(**DISC)
    angles = 2 * np.pi * np.arange(5) / 5
    pentagon = [(0, 0), *zip(np.cos(angles), np.sin(angles), strict=True)]
    assert best.points == pytest.approx(np.array(sorted(np.round(pentagon, 9).tolist())), abs=1e-6)
    assert best.weights == pytest.approx(np.full(6, 1 / 6))
    assert ONE_OF_MANY in str(best)


@pytest.mark.parametrize("criterion", "DAE")
def test_a_ring_gets_eight_points_outside_and_four_inside(criterion):
    best = curve(**SQUARE, where="0.25<=x^2+y^2<=1", criterion=criterion)
    angles = np.degrees(np.arctan2(*best.points.T))
    assert best.optimal
    assert sorted(np.linalg.norm(best.points, axis=1)) == pytest.approx([0.5] * 4 + [1] * 8)
    assert angles == pytest.approx(45 * np.round(angles / 45), abs=1e-6)


def test_the_cube_gets_its_corners_the_middles_of_its_edges_and_its_centre():
    best = curve(**cube(3))
    zeros = (best.points == 0).sum(axis=1)
    assert np.bincount(zeros).tolist() == [8, 12, 0, 1]
    assert all(np.ptp(best.weights[zeros == count]) < 1e-7 for count in (0, 1))
    assert ONE_OF_MANY in str(best)


def test_a_ball_in_six_factors_is_certified_though_its_whole_surface_is_level():
    best = curve(**cube(6, where="x1^2+x2^2+x3^2+x4^2+x5^2+x6^2<=1"))
    rows = quadratic_rows(best.points)
    x = np.random.default_rng(0).normal(size=(500, 6))
    on_the_sphere = quadratic_rows(x / np.linalg.norm(x, axis=1, keepdims=True))
    variances = on_the_sphere @ np.linalg.inv(rows.T * best.weights @ rows) * on_the_sphere
    assert best.optimal
    assert variances.sum(axis=1) == pytest.approx(28)


def test_a_ball_in_seven_factors_gets_a_bound_that_blames_their_number():
    best = curve(**cube(7, where="x1^2+x2^2+x3^2+x4^2+x5^2+x6^2+x7^2<=1"))
    assert "so many factors cannot be searched as finely" in str(best)
    assert "at least 99.99% efficient, unless there is a higher peak" in str(best)


def test_a_peak_is_found_from_the_last_of_many_starts(monkeypatch):
    """The weights are the best for these places, so the highest nodes only touch the bound."""
    settings = SQUARE | {"where": "x+y<=1"}
    problem = checked_of(curve(**settings)).problem
    design = first_design(problem)
    monkeypatch.setattr(lattice, "CLIMBED_AT_ONCE", 1)
    monkeypatch.setattr(lattice, "UNCHANGED", 0)
    assert checked(problem, design, problem.proof(design), 0).refuted
    assert curve(**settings).optimal


@pytest.mark.parametrize("criterion", "DAI")
@pytest.mark.parametrize("k", [3, 4])
def test_a_ball_gets_hardly_more_points_than_parameters(k, criterion):
    ball = "+".join(f"x{j + 1}^2" for j in range(k))
    best = curve(**cube(k, where=f"{ball}<=1", criterion=criterion))
    assert best.optimal
    assert len(best.weights) <= best.p + 4


def test_a_thin_slanting_ellipse_is_certified_with_the_mean_variance_of_the_disc():
    thin = curve(**SQUARE, where="(x+y)^2+1000*(x-y)^2<=1", criterion="I")
    assert thin.optimal
    assert thin.loss == pytest.approx(curve(**DISC, criterion="I").loss, rel=1e-6)


def test_a_ball_in_five_factors_gets_the_central_composite_design():
    best = curve(**cube(5, where="x1^2+x2^2+x3^2+x4^2+x5^2<=1"))
    counts = np.count_nonzero(best.points, axis=1)
    assert np.bincount(counts).tolist() == [1, 10, 0, 0, 0, 32]
    assert best.weights[counts == 0] == pytest.approx(1 / 21)  # Kiefer (1961): 1/p at the centre
    assert np.linalg.norm(best.points[counts > 0], axis=1) == pytest.approx(1)
    assert best.optimal and ONE_OF_MANY in str(best)


@pytest.mark.parametrize("name", ["cube", "square, E", "square, the squared terms"])
def test_a_large_matrix_that_numpy_cannot_decompose_stops_no_search(name, monkeypatch):
    def failing(decompose):
        def call(matrices, *arguments, **settings):
            if matrices.shape[-1] > 3:
                raise np.linalg.LinAlgError("did not converge")
            return decompose(matrices, *arguments, **settings)

        return call

    for function in ("eigh", "svd"):
        monkeypatch.setattr(np.linalg, function, failing(getattr(np.linalg, function)))
    settings, loss = LOSSES[name]
    best = curve(**settings)
    assert best.optimal
    assert best.loss == pytest.approx(loss, rel=2e-5)


def test_an_unfinished_search_casts_doubt_only_on_its_own_design(monkeypatch):
    optimum = checked_of(curve(**DISC))
    problem, design, proof, *_ = optimum
    monkeypatch.setattr(lattice, "UNCHANGED", 0)
    assert if_below(1 + 1e-6, problem, design, proof, 0).optimal

    monkeypatch.setattr(
        lattice, "climbed", lambda *given: climbed(*given)._replace(is_finished=False)
    )
    assert if_below(1 + 1e-6, problem, design, proof, 0) is None
    assert optimum.optimal
    doubted = checked(problem, design, proof, 0)
    assert not doubted.optimal
    verdict = sentence(doubted, len(design.weights), [], is_given=False)
    assert "the search for the highest variance did not come to an end" in verdict
    assert verdict.endswith("unless there is a higher peak.")

    monkeypatch.undo()
    assert checked(problem, design, proof, 0).optimal


def test_A_in_the_factors_own_units_is_certified_after_a_few_searches():
    ranges = {"t": (10, 30), "T": (150, 200), "p": (1, 5), "q": (0, 100), "r": (0.1, 0.5)}
    heard = []
    with listening(lambda stage: stage and heard.append(stage.subject)):
        best = curve("quadratic", factor=ranges, criterion="A")
    assert best.optimal
    assert 0 < heard.count("weights") <= 8

    root = np.linalg.qr(quadratic_rows(best.points) * np.sqrt(best.weights)[:, None], mode="r")
    whitening = np.linalg.inv(root)
    grid = np.array(list(product(*(np.linspace(*ends, 11) for ends in ranges.values()))))
    sensitivity = np.square(quadratic_rows(grid) @ whitening @ whitening.T).sum(axis=1)
    assert best.loss == pytest.approx(np.square(whitening).sum())
    assert sensitivity.max() <= best.loss * (1 + 1e-6)


def test_a_nearly_singular_optimum_that_doubles_can_prove_is_right_to_many_digits():
    """Under A, only the factor in front of Arrhenius's law counts. Its variance is near 1e22."""
    guess = {"A": 1e8, "B": 7000, "K": 0.3}
    best = curve("A*exp(-B/T)*c/(K+c)", guess=guess, factor="T=290..330; c=0..5", criterion="A")
    assert best.optimal
    assert not checked_of(best).problem.curve.precise

    def row(T, c):
        T, c = mpmath.mpf(T), mpmath.mpf(c)
        rate = guess["A"] * mpmath.exp(-guess["B"] / T) * c / (guess["K"] + c)
        return mpmath.matrix([rate / guess["A"], -rate / T, -rate / (guess["K"] + c)])

    with mpmath.workdps(60):
        rows = [row(*place) for place in best.points.tolist()]
        V = sum(w * g * g.T for w, g in zip(best.weights.tolist(), rows, strict=True)) ** -1
        loss = sum(V[i, i] for i in range(3))
        grid = product(np.linspace(290, 330, 81).tolist(), np.linspace(0, 5, 21).tolist())
        highest = max(mpmath.norm(V * row(*place)) ** 2 for place in grid)
    assert best.loss == pytest.approx(float(loss), rel=1e-9)
    assert highest <= loss * (1 + 1e-6)


@pytest.mark.parametrize("factor", ["T=150..200; a=0..10", "a=0..10; T=150..200"])
def test_an_optimum_for_E_keeps_no_points_that_it_can_spare(factor):
    """The loss is that of T alone, so any spread of the other factor around 0 is as good."""
    best = curve("quadratic", factor=factor, criterion="E")
    rows = quadratic_rows(best.points) * np.sqrt(best.weights)[:, None]
    assert best.optimal
    assert np.linalg.svd(rows, compute_uv=False).min() ** -2 == pytest.approx(9410.2544)
    assert len(best.points) <= 8
    assert best.weights.min() > 1e-3


@pytest.mark.parametrize("inner", [0.25, 0.5, 0.9])
def test_the_example_of_a_place_in_a_ring_is_short_and_lies_in_it(inner):
    region = parse_curve(**SQUARE, where=f"{inner}<=x^2+y^2<=1").region
    example = example_place(region)
    x, y = map(float, example.strip("()").split(","))
    assert inner <= x**2 + y**2 <= 1
    assert len(example) <= len("(-0.55,-0.55)")


def test_seven_main_effects_get_a_hadamard_matrix():
    rows = np.column_stack([np.ones(8), curve(**cube(7, formula="linear")).points])
    assert (rows.T @ rows == 8 * np.eye(8)).all()


@pytest.mark.parametrize("settings", [SQUARE, MIXTURE, TWO_DRUGS, SQUARE | {"formula": "linear"}])
def test_a_unique_optimum_is_not_called_one_of_many(settings):
    assert ONE_OF_MANY not in str(curve(**settings))


@pytest.mark.parametrize(("radius", "can"), [(1, True), (0.999, False), (0.5, False)])
def test_weight_can_move_to_a_turned_square_only_if_that_is_as_large(radius, can):
    """For a plane, all squares on one circle have the same M."""
    problem = checked_of(curve(**SQUARE | {"formula": "linear"})).problem
    square = Weighted(np.array([[1.0, 0], [0, 1], [-1, 0], [0, -1]]), np.full(4, 0.25))
    turned = radius * np.array(list(product([-1, 1], repeat=2))) / np.sqrt(2)
    assert choosing._can_take_weight(problem, square, turned) == can


def test_a_factor_that_the_targets_do_not_need_is_held_as_near_to_0_as_it_can_be():
    plane = curve(
        "linear", factor="x=0..1; y=0..1; z=0..1", criterion="A", target=["b1", "b2"], sd="1+x"
    )
    assert plane.points.tolist() == [[0, 0, 0], [0, 1, 0], [1, 0, 0], [1, 1, 0]]
    summit = curve(
        "a+b*x+c*y+d*x^2+e*y^2",
        factor="x=20..80; y=4..9",
        guess="a=1,b=1,c=1.2,d=-0.01,e=-0.1",
        target="-b/(2*d)",
    )
    assert summit.points.tolist() == [[20, 4], [80, 4]]
    slope = curve(**cube(3), target="b1")
    assert slope.points.tolist() == [[-1, 0, 0], [1, 0, 0]]
    assert all(best.optimal and ONE_OF_MANY in str(best) for best in (plane, summit, slope))


def test_a_factor_with_two_values_gets_no_square():
    assert curve("quadratic", factor="x=0;1; y=-1..1").p == 5


@pytest.mark.parametrize(
    ("settings", "name", "count", "furthest"),
    [
        (SQUARE, "grid", 9, 2),
        (DISC, "grid", 9, 1),
        (SQUARE, "central-composite", 9, 1),
        (cube(3), "central-composite", 15, 3 / 2**1.5),
        (cube(3), "box-behnken", 13, 2),
        (cube(6), "box-behnken", 49, 3),
        (cube(7), "box-behnken", 57, 3),
    ],
)
def test_a_classical_design_fills_the_region(settings, name, count, furthest):
    verdict = curve(**settings, points=name)
    assert len(verdict.points) == count
    assert np.square(verdict.points).sum(axis=1).max() == pytest.approx(furthest, rel=1e-6)
    assert verdict.loss == pytest.approx(quadratic_loss(verdict.points, verdict.weights))


@pytest.mark.parametrize(
    ("where", "low", "high", "share"),
    [("x+y<=0", -1, 0, "50%"), ("x+y<=1", -1, 0.5, "75%"), ("x+y>=1.6", 0.8, 1, "10%")],
)
def test_a_classical_design_moves_away_from_a_cut_and_says_how_far_it_shrank(
    where, low, high, share
):
    with pytest.warns(UserWarning, match=f"shrunk to {share} of its width"):
        verdict = curve(**SQUARE, where=where, points="grid")
    levels = (low, (low + high) / 2, high)
    assert verdict.points == pytest.approx(np.array(list(product(levels, levels))), abs=1e-7)


def test_the_simplex_lattice_of_a_bounded_mixture_is_as_wide_as_its_narrowest_range():
    bounded = MIXTURE | {"factor": "x=0.1..0.6; y=0.2..0.7; z=0.05..0.3"}
    with pytest.warns(UserWarning, match="shrunk"):
        verdict = curve(**bounded, points="simplex-lattice")
    assert np.ptp(verdict.points, axis=0) == pytest.approx(0.25, abs=1e-7)
    assert verdict.points.sum(axis=1) == pytest.approx(1)


def test_a_classical_design_whose_points_would_merge_is_refused():
    with pytest.raises(DesignError, match="too few of the values are allowed"):
        curve("quadratic", factor="x=0..1; y=0;0.5;1", where="x+y<=1.2", points="grid")


@pytest.mark.parametrize(
    "factor", ["x=0.1..0.6; y=0.2..0.7; z=0.05..0.3", "x=0.01..0.05; y=0.1..0.3; z=0.6..0.9"]
)
def test_a_bounded_mixture_starts_from_a_design_that_is_spread_over_it(factor):
    best = curve(**MIXTURE | {"factor": factor})
    x, weights = plausible_design(checked_of(best))
    start = curve(**MIXTURE | {"factor": factor}, points=list(zip(x, weights, strict=True)))
    assert 0.2 < start.efficiency < 0.95


def test_the_simplex_lattice_is_optimal_for_scheffes_quadratic_as_kiefer_showed():
    assert curve(**MIXTURE, points="simplex-lattice").optimal
    assert not curve(**MIXTURE, points="simplex-lattice-3").optimal


@pytest.mark.parametrize("goal", [{}, {"criterion": "E"}, {"criterion": "G"}, {"target": "b11"}])
def test_the_best_weights_of_some_places_beat_all_random_ones(goal):
    given = curve(**SQUARE, **goal, points="central-composite")
    optimum = checked_of(curve(**SQUARE, **goal))
    x, weights = best_weights(optimum, checked_of(given).design)
    everywhere = quadratic_rows(grid(21))

    def loss(rows, w):
        V = np.linalg.inv(rows.T * w @ rows + 1e-12 * np.eye(6))
        return {
            "": np.linalg.det(V),
            "E": np.linalg.eigvalsh(V)[-1],
            "G": np.einsum("ni,ij,nj->n", everywhere, V, everywhere).max(),
            "b11": V[3, 3],
        }["".join(goal.values())]

    least = loss(quadratic_rows(x), weights)
    own = (given.points[:, None] == x).all(axis=2) @ weights
    others = np.random.default_rng(0).dirichlet(np.ones(9), 300)
    rows = quadratic_rows(given.points)
    assert all(loss(rows, (1 - a) * own + a * w) > least for w in others for a in (0.01, 1))


@pytest.mark.parametrize("settings", [{}, {"criterion": "E"}, {"runs": 12, "exact": True}])
@pytest.mark.parametrize("calls", [0, 8])
def test_a_search_that_is_stopped_gives_a_design_with_a_true_verdict(settings, calls):
    problem = SQUARE | {"where": "x+2*y<=1"} | settings
    heard = []
    with listening(lambda stage: heard.append(stage) or len(heard) > calls):
        stopped = curve(**problem)
    whole = curve(**problem | {"exact": False})
    assert len(heard) > calls
    assert 0 < stopped.efficiency_bound <= stopped.efficiency <= whole.loss / stopped.loss + 1e-6
    assert not stopped.optimal or stopped.loss == pytest.approx(whole.loss, rel=1e-6)


def test_the_even_grid_is_refuted_by_the_variance_that_numpy_finds():
    verdict = curve(**SQUARE, points=grid(3).tolist())
    assert not verdict.optimal
    assert 6 * verdict.max_ratio == pytest.approx(
        highest_variance(quadratic_rows, verdict, grid(201))
    )


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        (SQUARE | {"where": "x+y>=3"}, "The region is empty"),
        (SQUARE | {"where": "x+y>=2"}, "The region is flat"),
        (SQUARE | {"where": "x*y=1"}, "no plain sum"),
        (SQUARE | {"where": "x+y"}, "is no constraint"),
        (SQUARE | {"where": "x+y<=1", "points": "(1,1)"}, "breaks the constraint"),
        (SQUARE | {"points": "(2,0)"}, "outside the range -1..1 of x"),
        (SQUARE | {"points": "0,1"}, "is no place"),
        (SQUARE | {"factor": [f"x{j}=0..1" for j in range(9)]}, "9 factors, but the limit is 8"),
        (SQUARE | {"factor": {f"x{j}": range(8) for j in range(8)}}, "400,000 combinations"),
        (SQUARE | {"points": "box-behnken"}, "not offered for 2 factors"),
        (SQUARE | {"points": "simplex-lattice"}, "needs a fixed sum"),
        (MIXTURE | {"points": "grid"}, "needs factors with no fixed sum"),
    ],
)
def test_bad_regions_are_refused_with_their_cause(settings, cause):
    with pytest.raises(DesignError, match=cause):
        curve(**settings)


@pytest.mark.parametrize(
    ("name", "typed", "advice", "mended"),
    [
        ("factor", "t=10..30 min; u=0..1", "unit out, as in '10..30'.", "t=10..30; u=0..1"),
        ("factor", "t=6°C..9e1°C; u=0..1", "unit out, as in '6..9e1'.", "t=6..9e1; u=0..1"),
        ("factor", "t=A,B,C; u=0..1", "Number the levels, as in 1; 2; 3.", "t=1; 2; 3; u=0..1"),
        ("at_least", "0.05", "as in (20,75):0.05 with its share.", "(20,75):0.05"),
        ("points", "0.05", "a classical design: grid, central-composite.", "grid"),
        ("formula", "cubic", "one of linear, interactions, quadratic.", "interactions"),
    ],
)
def test_a_refusal_gives_advice_that_works(name, typed, advice, mended):
    settings = {"formula": "quadratic", "factor": "time=10..30; temp=60..90"}
    with pytest.raises(DesignError) as refusal:
        curve(**settings | {name: typed})
    assert advice in str(refusal.value)
    assert ("classical" in str(refusal.value)) == (name == "points")
    assert not curve(**settings | {name: mended}).singular


@pytest.mark.parametrize(
    ("settings", "advice", "mended"),
    [
        (
            {"formula": "a+b*x*log(x)+c*y", "factor": "x=0..1; y=0..1"},
            "Start x just above 0, as in x=0.001..1.",
            {"factor": "x=0.001..1; y=0..1"},
        ),
        (
            {"formula": "a+b*log(x)+c*log(y)", "factor": "x=0..20; y=0..1"},
            "as in x=0.01..20 and y=0.001..1.",
            {"factor": "x=0.01..20; y=0.001..1"},
        ),
        (
            MIXTURE | {"formula": "a*x+b*y+c*z+d*x*y/(x+y)"},
            "as in x=0.001..1.",
            {"factor": "x=0.001..1; y=0..1; z=0..1"},
        ),
        (
            MIXTURE | {"factor": "x=0.5..1; y=0.4..1; z=0.1..1"},
            "The lower ends alone add up to 1. Lower some.",
            {"factor": "x=0.4..1; y=0.4..1; z=0.1..1"},
        ),
        (
            MIXTURE | {"factor": "x=0..0.5; y=0..0.4; z=0..0.1"},
            "The upper ends alone add up to 1. Raise some.",
            {"factor": "x=0..0.6; y=0..0.4; z=0..0.1"},
        ),
        (
            SQUARE | {"factor": "x=0..1; y=0,1,2", "where": "y<=1.5"},
            "The constraints leave y only 0 and 1. Allow more of its values",
            {"where": "x+y<=2.5"},
        ),
    ],
)
def test_the_advice_on_a_region_works(settings, advice, mended):
    with pytest.raises(DesignError) as refusal:
        curve(**settings)
    assert advice in str(refusal.value)
    assert curve(**settings | mended).optimal


@pytest.mark.parametrize("k", [2, 5, 8])
def test_a_constraint_that_another_makes_needless_leaves_the_region_as_it_is(k):
    ball = "+".join(f"x{j}^2" for j in range(k))
    factor = [f"x{j}=-1..1" for j in range(k)]
    where = [f"{ball}<=1", f"{ball}<=1.1"]
    region = parse_curve("linear", None, None, "normal", "D", factor=factor, where=where).region
    corners = np.array(list(product((-1.0, 1.0), repeat=k)))
    nearest, is_inside = region.projected(corners)
    assert is_inside.all()
    assert nearest == pytest.approx(corners / np.sqrt(k))
