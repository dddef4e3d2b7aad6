from itertools import product

import numpy as np
import pytest

from designlab import DesignError, curve
from designlab.regression.gallery import GALLERY
from designlab.regression.problem import prior
from designlab.regression.problem.parsing import parse_curve
from designlab.regression.runs.rounding import rounded_runs
from designlab.regression.weights.optimum import find_optimum
from designlab.regression.wrong_guess import guesses_that_matter, possible_truths
from tests.regression.dense import Dense
from tests.regression.references import REFERENCES, arguments, largest_difference

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
MICHAELIS = arguments("Michaelis–Menten")
# Each has one place whose last digit is 1 off: 55.198495 and 0.267558.
FLAT = [("Hill", "D"), ("Logistic, hardly known", "D")]


def assert_certified(settings, **options):
    best = curve(**settings)
    assert (best.optimal, best.efficiency, best.weights.sum()) == (True, 1, pytest.approx(1))
    assert Dense(**settings, **options).max_ratio(best.points, best.weights) <= 1 + 1e-6
    return best


@pytest.mark.parametrize("case", REFERENCES, ids=" ".join)
def test_the_reference_values(case):
    best = assert_certified(arguments(*case))
    assert largest_difference(best, REFERENCES[case]) <= (0.6 if case in FLAT else 0.5)


@pytest.mark.parametrize("case", FLAT, ids=" ".join)
def test_where_a_last_digit_differs_ours_has_the_tighter_certificate(case):
    best, dense = curve(**arguments(*case)), Dense(**arguments(*case))
    printed = [float(item.split(":")[0]) for item in REFERENCES[case].split()]
    assert dense.max_ratio(best.points, best.weights) < dense.max_ratio(printed, best.weights)


@pytest.mark.parametrize("name", GALLERY)
def test_the_I_optima(name):
    assert_certified(arguments(name, "I"))


@pytest.mark.parametrize("criterion", "DA")
@pytest.mark.parametrize(
    ("formula", "guess", "range"),
    [
        ("V*x/(K+x)", "V=1e9,K=1e-9", "0..1e6"),
        ("V*x/(K+x)", "V=1e-12,K=3e8", "0..1e12"),
        ("a*exp(-b*x)+c", "a=1,b=100,c=3", "0..1e5"),
        ("a*exp(b*x)", "a=1,b=1", "0..100"),
        ("E0+Em*x^h/(D^h+x^h)", "E0=0,Em=1,h=0.7,D=1e-7", "0..1"),
        ("c+(d-c)/(1+exp(b*(log(x)-log(e))))", "c=0,d=100,b=2,e=1e-6", "1e-12..1e3"),
        ("a*exp(-((x-m)/s)^2)+c", "a=1,m=517.3,s=0.1,c=2", "0..1000"),
        ("a*exp(-d*x)*sin(w*x+f)", "a=1,d=0.2,w=30,f=0", "0..20"),
        ("a*exp(-b*x)+c*exp(-d*x)+e*exp(-f*x)", "a=1,b=1e4,c=1,d=1,e=1,f=1e-4", "0..1e6"),
        ("a+b*sqrt((x-0.3)^2)", "a=0,b=0", "-1..2"),
        ("A*exp(-E/(8.314*x))", "A=1e13,E=1e5", "300..400"),
        ("exp(-b*x)", "b=2", "0..1e6"),
    ],
)
def test_other_formulas_and_scales(formula, guess, range, criterion):
    assert_certified({"formula": formula, "guess": guess, "range": range, "criterion": criterion})


def test_an_overflow_inside_a_finite_formula_does_no_harm():
    best = curve("1/(1+exp(-k*(x-m)))", guess="k=1,m=1234", range="0..5000")
    assert best.points == pytest.approx([1234 - 1.0436, 1234 + 1.0436], abs=1e-4)


def test_a_prior_over_four_decades():
    settings = {"formula": "V*x/(K+x)", "guess": "V=0..1,K=0.01..100", "range": "0..100"}
    assert len(assert_certified(settings, nodes=(2, 600)).points) > 2


def test_of_many_optima_one_with_few_points_is_given():
    settings = {"formula": "a+b*sin(x)+c*cos(x)", "guess": "a=1,b=1,c=1", "range": "0..100"}
    assert len(assert_certified(settings).points) <= 5


def test_what_cannot_be_certified_says_so_and_keeps_a_true_bound(monkeypatch):
    settings = arguments("Logistic, hardly known")
    best = curve(**settings)
    monkeypatch.setattr(prior, "MAX_DRAWS", 30)
    rough, dense = curve(**settings), Dense(**settings)
    assert not rough.optimal
    assert "could not be certified, since the ranges of the guesses are too wide" in str(rough)
    true = dense.error(best.points, best.weights) / dense.error(rough.points, rough.weights)
    assert 0.9 < rough.efficiency_bound <= rough.efficiency <= true < 1


@pytest.mark.parametrize("criterion", "DAI")
@pytest.mark.parametrize("name", ["Cubic", "Poisson counts", "Logistic, roughly known"])
def test_a_design_of_ones_own(name, criterion):
    settings, rng = arguments(name, criterion), np.random.default_rng(5)
    dense, best = Dense(**settings), curve(**settings)
    x, w = rng.uniform(dense.low, dense.high, 6), rng.dirichlet(np.ones(6))
    mine = curve(**settings, points=dict(zip(x, 7 * w, strict=True)))
    efficiency = dense.error(best.points, best.weights) / dense.error(x, w)
    assert (mine.optimal, mine.efficiency) == (False, pytest.approx(efficiency, rel=1e-6))
    assert mine.max_ratio == pytest.approx(dense.max_ratio(x, w), rel=1e-5)
    assert mine.efficiency_bound == pytest.approx(1 / mine.max_ratio, rel=1e-5)


def test_given_points_are_optimal_only_within_the_tolerance():
    found = [curve(**MICHAELIS, points=[x, 10]).optimal for x in (10 / 7, 1.4286, 1.44)]
    assert found == [True, True, False]


@pytest.mark.parametrize("points", ["5", "5,5", "0,5", "5:1,6:0"])
def test_singular_designs(points):
    verdict = curve(**MICHAELIS, points=points, runs=4)
    assert str(verdict).startswith("Singular")
    assert (verdict.singular, verdict.efficiency, verdict.efficiency_bound) == (True, 0, 0)
    assert verdict.runs_efficiency == 0


@pytest.mark.parametrize("runs", [3, 4, 7, 11])
@pytest.mark.parametrize("case", [("Gompertz", "A"), ("Logistic, roughly known", "D")])
def test_no_other_whole_runs_at_the_points_do_better(case, runs):
    best, dense = curve(**arguments(*case), runs=runs), Dense(**arguments(*case), nodes=(4, 12))
    every = [n for n in product(range(runs), repeat=3) if sum(n) == runs]
    errors = {
        n: dense.error(best.points, np.divide(n, runs))
        for n in every
        if np.count_nonzero(n) >= best.p
    }
    assert errors[tuple(best.runs)] == pytest.approx(min(errors.values()))
    efficiency = dense.error(best.points, best.weights) / errors[tuple(best.runs)]
    assert best.runs_efficiency == pytest.approx(efficiency)


def test_rounding_keeps_every_point_and_every_exact_share():
    assert rounded_runs(np.array([0.98, 0.01, 0, 0.01]), 5).tolist() == [3, 1, 0, 1]
    assert rounded_runs(np.array([0.5, 0.3, 0.2]), 10).tolist() == [5, 3, 2]
    assert curve(**arguments("Logistic, hardly known"), runs=3).runs_efficiency > 0.5
    with pytest.raises(DesignError, match="2 runs cannot cover 3 points"):
        curve(**MICHAELIS, points="1,2,3", runs=2)


@pytest.mark.parametrize("runs", [24, 26])
def test_a_tie_in_rounding_goes_to_the_point_that_needs_the_run(runs):
    x = np.linspace(0, 150, 5)
    g = np.column_stack([np.ones(5), x / (25 + x), x / (25 + x) ** 2])
    roundings = 5 + (runs - 25) * np.eye(5, dtype=int)
    best = max(roundings, key=lambda counts: np.linalg.det(g.T * counts @ g))
    assert curve(**arguments("Emax"), points=x, runs=runs).runs.tolist() == best.tolist()


@pytest.mark.parametrize(("guess", "ends"), [("5..100", [5, 100]), ("-400..-200", [-400, -200])])
def test_the_truths_include_the_ends_of_a_guess(guess, ends):
    optimum = find_optimum(parse_curve("a*x/(b+x)", f"a=1,b={guess}", "0..50"))
    values = possible_truths(optimum, 1).values
    assert [values[3], values[9]] == pytest.approx(ends)


def test_the_cost_of_a_wrong_rate_of_decay():
    optimum = find_optimum(parse_curve(**arguments("Exponential decay")))
    truths = possible_truths(optimum, 1)
    factors = np.array(truths.values) / 0.5
    assert (guesses_that_matter(optimum), factors[0], factors[-1]) == ([1], 0.25, 4)
    assert truths.efficiencies(optimum.design) == pytest.approx(factors * np.exp(1 - factors))


@pytest.mark.parametrize(
    ("name", "matter"), [("Cubic", []), ("Logistic, yes or no", [0, 1]), ("Antoine", [1, 2])]
)
def test_which_guesses_matter(name, matter):
    optimum = find_optimum(parse_curve(**arguments(name)))
    assert guesses_that_matter(optimum) == matter
    for parameter in matter:
        found = possible_truths(optimum, parameter).efficiencies(optimum.design)
        assert found[6] == pytest.approx(1)
        assert 0.5 < max(found[3], found[9]) < 1


def test_a_singular_optimum_fails_at_every_other_guess_over_the_usual_range():
    optimum = find_optimum(parse_curve(**arguments("Compartment model"), target="c/a-c/b"))
    truths = possible_truths(optimum, 1)
    assert truths.values[-1] == pytest.approx(4 * 0.05884)
    assert truths.efficiencies(optimum.design) == pytest.approx([0] * 6 + [1] + [0] * 6)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("K", 10.0 ** np.arange(-10, 0))
@pytest.mark.parametrize("end", [1, 1e3, 1e6])
def test_a_curve_that_levels_off_at_once_has_its_known_optimum(K, end):
    best = curve("V*x/(K+x)", guess={"V": 1, "K": K}, range=(0, end))
    assert best.optimal
    assert best.points[0] == pytest.approx(K * end / (2 * K + end), rel=1e-4)
    assert best.weights == pytest.approx([0.5, 0.5])
