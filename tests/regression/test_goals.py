"""What must hold for every goal. The figures to compare with come from `convex.py`."""

import re
from functools import cache

import numpy as np
import pytest
from scipy.optimize import minimize

from designlab import DesignError, curve
from tests.regression.convex import Convex
from tests.regression.goals import (
    COMPARTMENT,
    CUBIC,
    DECAY,
    EMAX,
    EVERY_GOAL,
    GOALS,
    LOGISTIC,
    MICHAELIS,
    PARABOLA,
    SHIFTED,
    tolerance,
)

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
WITH_RANGES = [
    name for name, x in EVERY_GOAL.items() if tuple in map(type, x.get("guess", {}).values())
]
every_goal = pytest.mark.parametrize("name", EVERY_GOAL)


@cache
def solved(name):
    return curve(**EVERY_GOAL[name]), Convex(EVERY_GOAL[name])


def with_minimum(settings, points, weights):
    least = settings.get("at_least", {})
    design = dict(zip(points, (1 - sum(least.values())) * np.asarray(weights), strict=True))
    return design | {x: design.get(x, 0) + share for x, share in least.items()}


def poor_designs(name):
    """Some at random, the optimum with a run moved, and the optimum with its weights tilted."""
    settings, (best, convex) = EVERY_GOAL[name], solved(name)
    rng, places = np.random.default_rng(len(name)), convex.places(60)
    for count in (best.p + 3, best.p + 6):
        x = [rng.choice(part) for part in np.array_split(places, min(count, len(places)))]
        yield with_minimum(settings, x, rng.dirichlet(np.full(len(x), 3)))
    elsewhere = places[np.argmin(best.sensitivity(places))]
    optimal = dict(zip(best.points, best.weights, strict=True))
    astray = with_minimum(settings, [elsewhere], [1])
    if np.ptp(best.sensitivity(places)) > 0.01:
        yield {x: 0.98 * optimal.get(x, 0) + 0.02 * astray.get(x, 0) for x in optimal | astray}


@pytest.mark.parametrize("name", GOALS)
def test_the_reference_losses(name):
    (settings, reference), (best, convex) = GOALS[name], solved(name)
    assert reference / convex.loss(best.points, best.weights) >= 1 - tolerance(settings)


@every_goal
def test_the_optimum_is_certified_and_has_the_loss_that_it_states(name):
    best, convex = solved(name)
    assert (best.optimal, best.singular, str(best)[:8]) == (True, False, "Optimal:")
    assert best.max_ratio <= 1 + 1e-6
    assert best.sensitivity(convex.places(20_000)).max() <= 1 + 1e-6
    assert best.loss == pytest.approx(convex.loss(best.points, best.weights), rel=1e-6)
    assert curve(
        **EVERY_GOAL[name], points=dict(zip(best.points, best.weights, strict=True))
    ).optimal


@pytest.mark.parametrize("name", [name for name in EVERY_GOAL if name not in WITH_RANGES])
def test_a_convex_solver_finds_the_same_loss_and_none_lower(name):
    best, convex = solved(name)
    x = np.union1d(convex.places(160), best.points)
    ratio = convex.loss(x, convex.best_on(x)) / best.loss
    assert 1 - 1e-6 <= ratio <= 1 + 2e-4


@pytest.mark.parametrize("name", WITH_RANGES)
def test_with_ranges_a_general_optimizer_finds_nothing_better(name):
    best, convex = solved(name)
    few = Convex(EVERY_GOAL[name])
    few.draws = few.draws[::25] if EVERY_GOAL[name].get("worst_case") else few.draws
    x = np.union1d(convex.places(8), best.points)
    start = np.where(np.isin(x, best.points), 1.0, 0.2)
    found = minimize(
        lambda w: np.log(few.loss(x, w / w.sum())),
        start,
        method="SLSQP",
        bounds=[(1e-6, 9)] * len(x),
        options={"maxiter": 12},
    )
    assert 1 - 1e-6 <= convex.loss(x, found.x / found.x.sum()) / best.loss <= 1.05


@every_goal
def test_a_poor_design_is_never_certified_and_its_bound_is_below_its_efficiency(name):
    best, convex = solved(name)
    for design in poor_designs(name):
        mine = curve(**EVERY_GOAL[name], points=design)
        true = best.loss / convex.loss(list(design), list(design.values()))
        assert (mine.optimal, str(mine)[:11]) == (False, "Not optimal")
        assert mine.efficiency == pytest.approx(true, rel=1e-5)
        assert 0 < mine.efficiency_bound <= true * (1 + 1e-9)


@every_goal
def test_measuring_more_where_the_verdict_says_so_helps(name):
    settings, (_, convex) = EVERY_GOAL[name], solved(name)
    design = next(poor_designs(name))
    said = str(curve(**settings, points=design))
    place = float(re.search(r"x = (\S+) ", said)[1])
    astray = with_minimum(settings, [place], [1])
    more = {x: 0.9999 * design.get(x, 0) + 0.0001 * astray.get(x, 0) for x in design | astray}
    before, after = (convex.loss(list(x), list(x.values())) for x in (design, more))
    assert (after < before) == said.endswith("so measure more there.")


@pytest.mark.parametrize(
    ("settings", "points", "weights"),
    [
        (PARABOLA | {"criterion": "E"}, [-1, 0, 1], [0.2, 0.6, 0.2]),
        (PARABOLA | {"criterion": "E", "range": "-2..2"}, [-2, 0, 2], np.array([3, 26, 3]) / 32),
        (PARABOLA | {"target": "at(2)"}, [-1, 0, 1], np.array([1, 3, 3]) / 7),
        (PARABOLA | {"target": "b"}, [-1, 1], [0.5, 0.5]),
        (CUBIC | {"target": "d"}, [-1, -0.5, 0.5, 1], np.array([1, 2, 2, 1]) / 6),
        (LOGISTIC | {"target": "-a/b"}, [0], [1]),
        (EMAX | {"at_least": "0:50%"}, [0, 18.75, 150], [0.5, 0.25, 0.25]),
    ],
)
def test_designs_with_closed_forms_come_with_round_places(settings, points, weights):
    best = curve(**settings)
    assert best.points.tolist() == points
    assert best.weights == pytest.approx(weights, abs=1e-7)


def test_a_singular_optimum_says_what_it_cannot_estimate():
    best = curve(**PARABOLA, target="b")
    assert (best.inestimable, best.singular) == (["a", "c"], False)
    assert str(best).endswith("The design cannot estimate a and c, nor check the formula.")
    assert np.linalg.matrix_rank(best.information) == 2


def test_singular_is_for_a_design_that_cannot_estimate_its_goal():
    assert curve(**PARABOLA, target="b", points="-0.5,0.5").efficiency == pytest.approx(0.25)
    mine = curve(**PARABOLA, target="b", points="-0.5,0.6")
    assert str(mine) == "Singular: 2 points at these places cannot estimate the target 'b'."
    assert (mine.singular, mine.efficiency, mine.loss) == (True, 0, np.inf)


def test_a_singular_optimum_can_be_typed_to_five_digits():
    area = COMPARTMENT | {"target": "c/a-c/b"}
    assert curve(**area, points="0.23267:0.0135,17.634:0.9865").efficiency > 0.9999
    assert curve(**area, points="0.23:0.0135,17.6:0.9865").singular


@pytest.mark.parametrize(
    "settings",
    [
        DECAY | {"criterion": "A"},
        DECAY | {"criterion": "E"},
        DECAY | {"criterion": "I"},
        DECAY | {"target": "b"},
        DECAY | {"earlier": "0:4,1:4", "runs": 8},
        SHIFTED | {"target": "m", "guess": {"b": 2, "m": (-0.5, 0.5)}},
        SHIFTED | {"guess": {"b": (1.5, 2.5), "m": (-0.5, 0.5)}},
    ],
    ids=lambda settings: str(list(settings.values())[-1]),
)
def test_the_worst_case_of_any_goal_is_the_lowest_of_its_local_efficiencies(settings):
    best = curve(**settings, worst_case=True)
    design = dict(zip(best.points, best.weights, strict=True))
    rng, found = np.random.default_rng(2), []
    for share in (0, 1, *rng.random(4)):
        guess = {
            k: v if np.ndim(v) == 0 else v[0] + share * np.ptp(v)
            for k, v in settings["guess"].items()
        }
        found.append(curve(**settings | {"guess": guess}, points=design).efficiency)
    assert best.optimal
    assert 1 - 1e-6 <= min(found) * best.loss <= 1.01


def test_proportional_noise_has_a_limit_where_the_mean_is_0():
    best = curve(**MICHAELIS, sd="0.1*mean")
    assert (best.optimal, best.points.tolist()) == (True, [0, 10])


def test_a_formula_may_be_undefined_between_two_windows():
    best = curve("a+b/x", range="-2..-1,1..2")
    assert (best.optimal, best.points.tolist()) == (True, [-1, 1])


def test_a_factor_may_have_its_own_name_and_a_polynomial_its_own():
    named = curve("quadratic", factor="dose=0..4", target="b11", points="0,1,4")
    assert named.efficiency == pytest.approx(
        curve(**PARABOLA | {"range": "0..4"}, target="c", points="0,1,4").efficiency
    )
    assert str(named).startswith("Not optimal: at dose = ")


def test_earlier_runs_may_lie_outside_the_region_and_complete_it():
    with pytest.warns(UserWarning, match="earlier runs at 75 lie where no new run may go"):
        best = curve(**EMAX | {"range": "0;150"}, earlier="75:4", runs=8)
    assert (best.optimal, best.runs.tolist()) == (True, [4, 4])


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        (EMAX | {"target": "ED5"}, "Unknown name 'ED5'. A target may use the parameters E0,"),
        (EMAX | {"target": "ED50*x"}, r"Unknown name 'x'.*write at\(2\)"),
        (EMAX | {"target": "__import__('os')"}, "A formula cannot have"),
        (EMAX | {"target": "at(2,5)"}, r"at\(\) takes a value of x, and here has 2"),
        (EMAX | {"target": "at(" * 25 + "1" + ")" * 25}, "too large"),
        (EMAX | {"target": "3"}, "does not change with any parameter"),
        (EMAX | {"target": "1/E0"}, "'1/E0' is undefined or infinite at these guesses"),
        (EMAX | {"target": "E0;Emax;E0+Emax"}, "follows from 'E0' and 'Emax'.*use A"),
        (EMAX | {"target": "E0", "criterion": "I"}, "takes no target"),
        (CUBIC | {"target": "b", "range": "-1;0;1"}, "No design can estimate the target 'b'"),
        (CUBIC | {"range": "-1;0;1"}, "b and d cannot be told apart"),
        (CUBIC | {"target": "-a/b"}, "No guess for 'a', 'b', 'c' and 'd'"),
        (SHIFTED | {"target": "b/m"}, "undefined or infinite with m = 0"),
        (SHIFTED | {"target": "b/(m-0.123)"}, "divides by 0 for some values"),
        (DECAY | {"criterion": "G"}, "G needs one value for each guess"),
        (SHIFTED | {"guess": "b=10..300,m=-2..2", "worst_case": True}, "more than 600 comb"),
        (EMAX | {"sd": "0.1*ED50"}, "Unknown name 'ED50'. The sd may use x and mean"),
        (EMAX | {"sd": "0.1-mean"}, "'0.1-mean' is no positive number at x = "),
        (EMAX | {"sd": "0.1*mean"}, "'0.1\\*mean' is no positive number at x = 0"),
        (LOGISTIC | {"sd": "1"}, "Only a normal response takes an sd"),
        (EMAX | {"at_least": "0:0.6,150:0.5"}, "add up to 1.1"),
        (EMAX | {"at_least": "200:0.1"}, "share at 200 lies outside the range"),
        (EMAX | {"at_least": "0:0.5", "points": "0,20,150"}, "must have at least 0.5"),
        (EMAX | {"at_least": "0:0.3,9:0.3,99:0.3", "runs": 4}, "need 6 of the 4 runs"),
        (EMAX | {"earlier": "0:10"}, "give the number of runs"),
        (EMAX | {"earlier": "0:2.5", "runs": 5}, "must be a whole number"),
        (EMAX | {"earlier": "-25:2", "runs": 5}, "infinite or undefined at x = -25"),
        (EMAX | {"earlier": "0:9", "runs": 1}, "need at least 2 more runs"),
        (EMAX | {"range": "0,10,25", "points": "0,12"}, "outside the allowed values 0; 10; 25"),
        (COMPARTMENT | {"target": "c/a-c/b", "runs": 1}, "1 run can estimate.*2 runs or more"),
        (EMAX | {"factor": "x=0..1"}, "given twice"),
        ({"formula": "a+b*x", "factor": "t=0..1"}, "No guess|has no t"),
        ({"formula": "a+b*x"}, "Give the range of x"),
        (EMAX | {"enough": "1,2"}, "one for each of the 3 parameters"),
        (EMAX | {"at_least": "0:0.5", "runs": 8, "exact": True, "apart": 5}, "at 0 puts 4 runs"),
    ],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_bad_input_is_refused_with_its_cause(settings, cause):
    with pytest.raises(DesignError, match=cause):
        curve(**settings)


@pytest.mark.parametrize("exact", [False, True])
def test_minimum_shares_that_take_every_run_are_named_with_the_next_number_that_works(exact):
    settings = EMAX | {"at_least": "0:0.5,150:0.3", "exact": exact}
    with pytest.raises(DesignError, match=r"take 7 of them\. Ask for 8 runs"):
        curve(**settings, runs=7)
    assert curve(**settings, runs=8).runs.tolist() == [4, 1, 3]


def test_a_share_of_one_run_can_be_kept_apart():
    best = curve(**EMAX, at_least="0:0.125", runs=8, exact=True, apart=5)
    assert best.points[0] == 0
    assert np.diff(best.points).min() >= 5 - 1e-9


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("formula", "guess", "factor", "place"),
    [
        ("a*(1-exp(-b*x))+c", "a=1,c=0,b=40", "x=0..1", [0.5]),
        ("a*(1-exp(b*x))+c", "a=1,c=0,b=35", "x=-1000..0", [-0.5]),
        ("e+a*x/(b+x)", "e=0,a=0.082,b=0.00026", "x=0..100", [0.5]),
        ("a*exp(-b*x)", "a=0.00032,b=0.38", "x=0..1000", [0.5]),
        ("a*exp(-b*x-c*y)", "a=1,b=0.52,c=0.027", "x=0..10; y=0..10", [0.3, 0.5]),
    ],
)
def test_a_prediction_is_certified_at_the_variance_of_one_run(formula, guess, factor, place):
    best = curve(formula, guess=guess, factor=factor, target=f"at({str(place)[1:-1]})")
    assert best.optimal
    assert best.loss == pytest.approx(1)
