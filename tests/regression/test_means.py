"""Criterion I over regions, against exact moments and SciPy's integration."""

from itertools import product

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import comb, gamma
from scipy.stats.qmc import Sobol

from designlab import DesignError, curve
from designlab.regression.mesh.stretches import stretches_inside
from designlab.regression.problem.parsing import parse_curve
from designlab.regression.verdict import checked_of
from tests.regression.surfaces import cube, quadratic_rows

# The highest y of the region at each x, and the x at which that has a kink.
TOPS = {
    "x*y<=0.5": (lambda x: min(1, 0.5 / x), 0.5),
    "x*y<=0.02": (lambda x: min(1, 0.02 / x), 0.02),
    "y<=exp(-3*x)+0.5": (lambda x: min(1, np.exp(-3 * x) + 0.5), np.log(2) / 3),
    "(x-0.5)^2+(y-1)^2>=0.25": (lambda x: 1 - np.sqrt(x - x**2), 0.5),
}


@pytest.mark.parametrize("where", TOPS)
def test_the_mean_variance_under_a_curved_edge_is_right_and_certified(where):
    top, kink = TOPS[where]

    def moment(a, b):
        return quad(lambda x: x**a * top(x) ** (b + 1) / (b + 1), 0, 1, points=[kink])[0]

    best = curve("quadratic", factor="x=0..1; y=0..1", where=where, criterion="I")
    assert best.optimal
    assert best.loss == pytest.approx(mean_variance(best, moment) / moment(0, 0), rel=1e-7)


def in_a_ball(powers):
    """The mean of a monomial over the unit ball."""
    if any(power % 2 for power in powers):
        return 0
    k = len(powers)
    halves = (np.array(powers) + 1) / 2
    return gamma(halves).prod() / gamma(halves.sum() + 1) * gamma(k / 2 + 1) / np.pi ** (k / 2)


def between(low, high, power):
    return (high ** (power + 1) - low ** (power + 1)) / (power + 1) / (high - low)


def in_a_triangle(a, b):
    return 2 * gamma(a + 1) * gamma(b + 1) / gamma(a + b + 3)


# The factors, the constraints, and the mean of the monomial with these powers.
PRODUCTS = {
    "a cylinder": (
        "x=-1..1; t=0..2; y=-1..1",
        "x^2+y^2<=1",
        lambda x, t, y: in_a_ball([x, y]) * between(0, 2, t),
    ),
    "a disc at three levels": (
        "t=0,1,3; x=-1..1; y=-1..1",
        "x^2+y^2<=1",
        lambda t, x, y: in_a_ball([x, y]) * np.mean(np.array([0, 1, 3]) ** t),
    ),
    "a disc and a triangle": (
        "x=-1..1; u=0..1; y=-1..1; v=0..1",
        "u+v<=1; x^2+y^2<=1",
        lambda x, u, y, v: in_a_ball([x, y]) * in_a_triangle(u, v),
    ),
    "constraints on single factors": (
        "x=0..1; y=0..1",
        "x^2>=0.25; y<=0.7",
        lambda x, y: between(0.5, 1, x) * between(0, 0.7, y),
    ),
}


def mean_variance(verdict, moment):
    """For the quadratic in any number of factors."""
    k = verdict.points.shape[1]
    powers = np.array([x for x in product(range(3), repeat=k) if sum(x) <= 2])
    means = np.array([[moment(*(first + second)) for first in powers] for second in powers])
    rows = (verdict.points[:, None] ** powers).prod(axis=2)
    return np.trace(means @ np.linalg.inv(rows.T * verdict.weights @ rows))


@pytest.mark.parametrize("name", PRODUCTS)
def test_factors_that_no_constraint_joins_leave_the_mean_precise(name):
    factor, where, moment = PRODUCTS[name]
    best = curve("quadratic", factor=factor, where=where, criterion="I")
    assert best.optimal
    assert best.loss == pytest.approx(mean_variance(best, moment), rel=1e-7)


def test_a_ball_in_four_factors_is_certified():
    best = curve(**cube(4, where="x1^2+x2^2+x3^2+x4^2<=1", criterion="I"))
    assert best.optimal
    assert best.loss == pytest.approx(mean_variance(best, lambda *x: in_a_ball(x)), rel=1e-7)


def test_a_tilted_ellipsoid_has_the_mean_variance_of_the_ball():
    """An affine map takes one to the other, and keeps the quadratic model."""
    where = "((x-3)+(y-10)/2)^2 + ((y-10)/4)^2 + (z-(x-3))^2/9 <= 1"
    tilted = curve("quadratic", factor="x=0..7; y=5..14; z=-6..5", where=where, criterion="I")
    ball = curve(**cube(3, where="x1^2+x2^2+x3^2<=1", criterion="I"))
    assert tilted.optimal
    assert tilted.loss == pytest.approx(mean_variance(ball, lambda *x: in_a_ball(x)), rel=1e-6)


def test_a_disc_that_the_ranges_cut_is_not_taken_for_a_whole_one():
    def moment(a, b):
        return (
            quad(lambda x: x**a * (1 - x**2) ** ((b + 1) / 2), -0.9, 1)[0] * (b % 2 == 0) / (b + 1)
        )

    best = curve("quadratic", factor="x=-0.9..1; y=-1..1", where="x^2+y^2<=1", criterion="I")
    assert best.loss == pytest.approx(mean_variance(best, moment) / moment(0, 0), rel=1e-7)


def in_a_cube_with_a_hole(centre, radius):
    """Return the mean of a monomial. In the hole, it follows from the binomial theorem."""
    k = len(centre)
    share = (np.sqrt(np.pi) * radius / 2) ** k / gamma(k / 2 + 1)

    def moment(*powers):
        in_the_hole = sum(
            np.prod(comb(powers, some) * np.power(centre, np.subtract(powers, some)))
            * radius ** sum(some)
            * in_a_ball(some)
            for some in product(*(range(power + 1) for power in powers))
        )
        whole = np.prod([between(-1, 1, power) for power in powers])
        return (whole - share * in_the_hole) / (1 - share)

    return moment


def with_a_hole(centre, radius):
    distance = "+".join(f"(x{j}-({x}))^2" for j, x in enumerate(centre, 1))
    return curve(**cube(len(centre), where=f"{distance}>={radius**2}", criterion="I"))


@pytest.mark.parametrize(
    ("centre", "radius"), [((-0.55, 0.87), 0.008), ((0.31, -0.72), 0.004), ((0.9, 0.13), 0.02)]
)
def test_a_small_hole_in_a_square_counts_in_the_mean(centre, radius):
    best = with_a_hole(centre, radius)
    true_loss = mean_variance(best, in_a_cube_with_a_hole(centre, radius))
    assert best.optimal
    assert best.loss == pytest.approx(true_loss, rel=2e-7)


@pytest.mark.parametrize("centre", [(0.85, 0.85, 0.85), (0.1, 0.8, 0.45)])
def test_a_small_hole_in_a_cube_leaves_only_a_bound(centre):
    best = with_a_hole(centre, 0.1)
    true_loss = mean_variance(best, in_a_cube_with_a_hole(centre, 0.1))
    assert not best.optimal
    assert 0.99 < best.efficiency_bound < 1 - abs(best.loss / true_loss - 1)


@pytest.mark.parametrize("square", [2.5, 2.9])
def test_a_cube_whose_corners_are_rounded_off_is_not_taken_for_a_whole_one(square):
    x = 2 * Sobol(3, seed=0).random_base2(20) - 1
    x = x[np.square(x).sum(axis=1) <= square]
    best = curve(**cube(3, where=f"x1^2+x2^2+x3^2<={square}", criterion="I"))
    rows = quadratic_rows(best.points)
    every = quadratic_rows(x)
    true_loss = np.trace(np.linalg.solve(rows.T * best.weights @ rows, every.T @ every)) / len(x)
    assert not best.optimal
    assert best.loss == pytest.approx(true_loss, rel=1e-4)


@pytest.mark.parametrize(
    ("where", "area", "sharpness"),
    [
        (None, 4, 3000),
        ("x+y<=1", 3.5, 3000),
        ("x^2+y^2<=1", np.pi, 3000),
        ("x*y<=0.5", 3 + np.log(2), 300),
    ],
)
def test_a_narrow_bump_in_the_model_counts_in_the_mean(where, area, sharpness):
    """The bump adds two Gaussian integrals to the moments of a plane."""
    settings = {"factor": "x=-1..1; y=-1..1", "where": where, "criterion": "I"}
    best = curve(f"a+b*(x+2*exp(-{sharpness}*((x-0.17)^2+(y+0.58)^2)))+c*y", **settings)
    nodes, shares, _ = checked_of(curve("linear", **settings)).problem.mesh.mean_rule
    plane = np.column_stack([np.ones(len(nodes)), nodes])
    crossed = np.outer([0, 1, 0], [1, 0.17, -0.58])
    of_the_bump = 2 * np.pi / sharpness / area * (crossed + crossed.T + np.diag([0, 1, 0]))
    means = plane.T * shares @ plane + of_the_bump

    x, y = best.points.T
    bump = 2 * np.exp(-sharpness * ((x - 0.17) ** 2 + (y + 0.58) ** 2))
    rows = np.column_stack([np.ones(len(x)), x + bump, y])
    true_loss = np.trace(np.linalg.solve(rows.T * best.weights @ rows, means))
    assert best.loss == pytest.approx(true_loss, rel=1e-7 if best.optimal else 1e-5)


def test_a_speck_of_a_mixture_is_refused_with_advice_that_works():
    settings = {"where": "x+y+z=1; (x-0.3)^2+(y-0.3)^2<=0.00001", "criterion": "I"}
    with pytest.raises(DesignError, match="Narrow the ranges"):
        curve("linear", factor="x=0..1; y=0..1; z=0..1", **settings)
    best = curve("linear", factor="x=0.29..0.31; y=0.29..0.31; z=0..1", **settings)
    assert best.loss == pytest.approx(2, rel=1e-2)  # for a plane, from the rim of any ellipse


def test_a_mean_that_is_too_rough_for_a_certificate_is_named_as_the_cause():
    best = curve("linear", factor="x=0..1; y=0..1; z=0..1", where="x*y*z<=0.3", criterion="I")
    assert not best.optimal
    assert "the mean over this region cannot be taken precisely" in str(best)


@pytest.mark.parametrize("where", ["0.36<=x^2+y^2<=0.49", "0.6<=sqrt(x^2+y^2)<=0.7"])
def test_a_ray_finds_both_sides_of_a_ring(where):
    region = parse_curve("quadratic", factor="x=-1..1; y=-1..1", where=where).region
    found = stretches_inside(region, np.array([-0.9, 0]), np.array([[1.8, 0], [0, 1]]))
    assert found.rays.tolist() == [0, 0]
    assert -0.9 + 1.8 * found.starts == pytest.approx([-0.7, 0.6], abs=1e-13)
    assert -0.9 + 1.8 * found.stops == pytest.approx([-0.6, 0.7], abs=1e-13)


def test_a_rough_mean_is_no_reason_for_more_digits():
    where = "x1^2+x2^2+x3^2<=2"
    corners = dict.fromkeys(product([-0.5, 0.5], repeat=3), 1)
    mine = curve(**cube(3, formula="linear"), where=where, criterion="I", points=corners)
    assert checked_of(mine).problem.mesh.mean_rule.error > 1e-6
    assert not checked_of(mine).problem.curve.precise


@pytest.mark.parametrize("k", [3, 4])
def test_the_guarantee_from_a_rough_mean_is_true_and_high(k):
    """In a ball without its core, the theorem with exact moments gives a guarantee of its own."""
    core = 0.5
    where = f"{core**2}<=" + "+".join(f"x{j + 1}^2" for j in range(k)) + "<=1"
    best = curve(**cube(k), where=where, criterion="I")
    powers = np.array([x for x in product(range(3), repeat=k) if sum(x) <= 2])
    sums = powers[:, None] + powers
    means = np.apply_along_axis(lambda x: float(in_a_ball(x)), 2, sums)
    means *= 1 - core ** (k + sums.sum(axis=2))
    rows = (best.points[:, None] ** powers).prod(axis=2)
    V = np.linalg.inv(rows.T * best.weights @ rows)
    ways = np.random.default_rng(0).normal(size=(5000, k))
    ways /= np.linalg.norm(ways, axis=1, keepdims=True)
    places = np.vstack([radius * ways for radius in np.linspace(core, 1, 6)])
    images = (places[:, None] ** powers).prod(axis=2) @ V
    guarantee = np.trace(means @ V) / (images @ means * images).sum(axis=1).max()
    assert 0.998 < best.efficiency_bound <= guarantee
