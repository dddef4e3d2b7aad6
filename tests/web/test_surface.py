"""The browser's arithmetic for a surface equals Python's, and its advice wins every game."""

import numpy as np
import pytest

import designlab as dl
from designlab.charts.curves import curve_data, one_by_one
from designlab.charts.sections import Section
from designlab.charts.surfaces import section_data
from designlab.dashboard.jobs.computations.curves import in_whole_runs, solved
from designlab.equivalence.columns import Weighted
from designlab.regression.problem.parsing import parse_curve
from designlab.regression.problem.places import parse_points
from designlab.regression.runs.exact import Runs
from designlab.regression.verdict import Wishes, judge
from designlab.regression.weights.places_held import best_weights
from tests.regression.surfaces import INHIBITOR, MIXTURE, SQUARE, TWO_DRUGS, cube

MODULES = " ".join(
    [
        "regression/verdict.js",
        "regression/goal.js",
        "regression/weights.js",
        *(f"surface/{name}.js" for name in ("problem", "advice", "game", "contours")),
        "surface/surface.js",
    ]
)
DISC = SQUARE | {"where": "x^2+y^2<=1"}
REAL_UNITS = {"formula": "quadratic", "factor": "time=10..30; temp=60..90"}
PROBLEMS = {
    "square": SQUARE,
    "A": SQUARE | {"criterion": "A"},
    "I": SQUARE | {"criterion": "I"},
    "E": SQUARE | {"criterion": "E"},
    "G": SQUARE | {"criterion": "G"},
    "Ds": SQUARE | {"target": "b11; b22"},
    "disc": DISC,
    "a hole": SQUARE | {"where": "x^2+y^2>=0.3"},
    "corner": SQUARE | {"where": "x+y<=1"},
    "mixture": MIXTURE,
    "bounds": MIXTURE | {"factor": "x=0.1..0.6; y=0.1..0.5; z=0.1..0.7"},
    "a blend and a factor": MIXTURE | {"where": "x+y=1"},
    "values": SQUARE | {"factor": "x=0;1;3; y=0..0.3;0.6..1"},
    "far from 0": SQUARE | {"factor": "x=1000..1002; y=50..51"},
    "drugs": TWO_DRUGS,
    "a prior": TWO_DRUGS | {"guess": "a=-3,b=3..5,c=6,d=1"},
    "the worst case": TWO_DRUGS | {"guess": "a=-3,b=3..5,c=6,d=1", "worst_case": True},
    "inhibitor": INHIBITOR | {"sd": "0.1+0.1*mean"},
    "c": INHIBITOR | {"target": "Ki"},
    "fixed": SQUARE | {"earlier": "(0,0):4", "at_least": "(1,1):0.2", "runs": 12},
}
JUDGED = """((surface) => {
  const { ratios, peak, efficiency, optimal } = m.judge(surface, data.state);
  return { ratios, peak, efficiency, optimal, places: surface.places };
})(m.surfaceOf(data))"""
# Follows the advice, and gives the number of moves and the last sentence.
PLAYED = """(() => {
  const surface = m.surfaceOf(data);
  let state = data.state;
  for (let moves = 0; moves < 60; moves++) {
    const verdict = m.judge(surface, state);
    const advice = m.advise(surface, state, verdict.efficiency);
    if (verdict.optimal || !advice) return [moves, m.view(state, data).answer.sentence];
    const { kind, index, x, weight } = advice;
    const changes = {
      add: () => m.withNewPoint(surface, state, verdict),
      move: () => m.dragged(surface, state, index, advice, surface.plane.at(x), 0.01, false),
      weigh: () => m.weighed(surface, state, index, advice, weight, 0.01),
      // Only for the last bit.
      jump: () => (verdict.efficiency > 0.995 * surface.efficiency(data.best) ? data.best : state),
    };
    state = { ...state, ...changes[kind]() };
    state = { ...state, ...m.released(state, data) };
  }
})()"""


def solve(settings):
    return solved(parse_curve(**settings))


def data_of(found, design=None, **switches):
    return curve_data(found.data, found.start if design is None else design, 24, **switches)


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_map_and_the_efficiency_are_pythons(compute, name):
    found = solve(PROBLEMS[name])
    curve = found.optimum.problem.curve
    verdict = judge(found.optimum, curve.fixed.with_minimum(found.start))
    result = compute(MODULES, JUDGED, data=data_of(found))
    places = np.array(result["places"], dtype=float)
    assert curve.region.allows(places, 1e-9).all()
    assert result["efficiency"] == pytest.approx(verdict.efficiency, rel=1e-4)
    assert not result["optimal"]
    assert result["ratios"] == pytest.approx(verdict.sensitivity(places), rel=1e-4, abs=1e-9)
    assert result["peak"]["ratio"] == pytest.approx(verdict.max_ratio, rel=1e-3)


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.parametrize("together", [False, True])
def test_the_advice_wins(compute, name, together):
    found = solve(PROBLEMS[name])
    moves, sentence = compute(MODULES, PLAYED, data=data_of(found, together=together))
    most = max(len(found.start.weights), len(found.optimum.design.weights))
    assert sentence.startswith("Optimal")
    assert 0 < moves <= 3 * most


@pytest.mark.parametrize("goal", [{"criterion": "A"}, {"criterion": "E"}, {"target": "b22"}])
@pytest.mark.parametrize("points", ["grid", "central-composite"])
@pytest.mark.parametrize("by_hand", [False, True])
def test_the_advice_asks_for_no_drag_that_is_too_short(compute, goal, points, by_hand):
    followed = """(() => {
      const surface = m.surfaceOf(data);
      const said = [];
      for (let state = data.state; said.length < 40; ) {
        const { answer, buttons } = m.view(state, data);
        said.push(answer.sentence);
        const verdict = m.judge(surface, state);
        if (verdict.optimal || answer.detail === "This is the best design found.") return said;
        const advice = m.advise(surface, state, verdict.efficiency);
        const { kind, index, x, weight } = advice;
        const named = ({ label }) => answer.sentence.toLowerCase().includes(label.toLowerCase());
        let change = buttons[0].find(named)?.change;
        if (kind === "weigh" && (byHand || change.unweighed)) {
          change = m.weighed(surface, state, index, advice, weight, 0.01);
        } else if (kind === "move" && 300 * surface.plane.distance(x, state.points[index]) > 7) {
          change = m.dragged(surface, state, index, advice, surface.plane.at(x), 0.02, false);
        }
        state = { ...state, ...(typeof change === "function" ? change() : change) };
        state = { ...state, ...m.released(state, data) };
      }
      return [...said, "for ever"];
    })()"""
    found = solve(REAL_UNITS | goal)
    start = parse_points(points, found.optimum.problem.curve.region)
    said = compute(MODULES, followed, data=data_of(found, start, advice=True), byHand=by_hand)
    assert said[-1] != "for ever", said
    if goal == {"criterion": "A"}:
        assert said[-1].startswith("Optimal")
        assert any("Best weights" in sentence for sentence in said)


def test_symmetric_points_move_together(compute):
    data = data_of(solve(SQUARE), together=True)
    assert compute(MODULES, PLAYED, data=data)[0] == 3  # the corners, and then two weights


def test_the_advice_leads_to_the_best_whole_runs(compute):
    found = in_whole_runs(solve(SQUARE), Wishes(12, exact=True))
    start = Runs(found.start.candidates, np.array([2, 2, 2, 1, 1, 1, 1, 1, 1]))
    _, sentence = compute(MODULES, PLAYED, data=data_of(found, one_by_one(found.optimum, start)))
    assert "but the best 12 whole runs found" in sentence


@pytest.mark.parametrize("name", ["square", "A", "disc", "corner", "drugs", "mixture", "fixed"])
def test_the_best_weights_are_pythons(compute, name):
    found = solve(PROBLEMS[name])
    problem = found.optimum.problem
    best = compute(MODULES, "m.bestWeights(m.surfaceOf(data), data.state)", data=data_of(found))
    loss = problem.true_loss(Weighted(np.array(best["points"]), np.array(best["weights"])))
    assert loss == pytest.approx(
        problem.true_loss(best_weights(found.optimum, found.start)), abs=1e-5
    )


@pytest.mark.parametrize("name", ["square", "A", "disc", "corner", "bounds", "drugs", "inhibitor"])
def test_steps_never_lose_and_end_at_an_optimum(compute, name):
    stepped = """(() => {
      const surface = m.surfaceOf(data);
      const found = [m.judge(surface, data.state)];
      for (let state = data.state; found.length < 30 && !found.at(-1).optimal; ) {
        state = m.view(state, data).buttons[0].find(({ label }) => label === "Step").change();
        found.push(m.judge(surface, state));
      }
      return found.map(({ efficiency, optimal }) => [efficiency, optimal]);
    })()"""
    efficiencies, optimal = np.transpose(
        compute(MODULES, stepped, data=data_of(solve(PROBLEMS[name])))
    )
    assert (np.diff(efficiencies) > -1e-9).all()
    assert optimal[-1], efficiencies


def test_another_optimum_than_the_one_that_is_advised_is_certified_too(compute):
    found = solve(DISC)
    angles = np.arange(8) * np.pi / 4
    x = np.vstack([np.column_stack([np.cos(angles), np.sin(angles)]), [0, 0]])
    octagon = Weighted(x, np.append(np.full(8, 5 / 48), 1 / 6))
    assert compute(MODULES, JUDGED, data=data_of(found, octagon))["optimal"]


@pytest.mark.parametrize(
    ("name", "area"),
    [
        ("square", 1),
        ("disc", np.pi / 4),
        ("corner", 7 / 8),
        ("a hole", 1 - 0.3 * np.pi / 4),
        ("mixture", 3**0.5 / 4),
    ],
)
def test_the_map_has_the_regions_own_outline(compute, name, area):
    outline = "((grid) => m.ringsAbove(grid, grid.places.map(() => 1), 0))(m.surfaceOf(data).grid)"
    rings = map(np.transpose, compute(MODULES, outline, data=data_of(solve(PROBLEMS[name]))))
    signed = [x @ np.roll(y, 1) - y @ np.roll(x, 1) for x, y in rings]
    assert abs(sum(signed)) / 2 == pytest.approx(area, rel=1e-3)


@pytest.mark.parametrize(
    "settings",
    [
        cube(3, points="box-behnken"),
        cube(4, points="grid", criterion="A", earlier="(0,0,0,0):9", runs=90),
        MIXTURE | {"factor": "w=0..1;x=0..1;y=0..1;z=0..1", "where": "w+x+y+z=1"},
    ],
)
def test_a_section_shows_pythons_sensitivity(compute, settings):
    verdict = dl.curve(**settings)
    data = section_data(verdict, Section(0, 2, verdict.points[1]))
    drawn = """((grid) => grid.places.map((x) =>
      [x, m.ratioOf(data.evaluation, m.rowsAt(data, data.guide, x))]
    ))(new m.Grid(new m.Plane(data.plane), data.plane))"""
    modules = "surface/grid.js surface/plane.js regression/goal.js regression/model.js"
    places, ratios = zip(*compute(modules, drawn, data=data), strict=True)
    assert len(places) > 100
    assert ratios == pytest.approx(verdict.sensitivity(places), rel=1e-8)


def test_the_solid_of_an_optimum_has_no_orange(compute):
    orange = """m.view(data.state, data).panels.at(-1).solid.figure().data[0].colorscale
      .some(([, colour]) => colour === m.VIOLATION)"""
    modules = "surface/surface.js diagram/marks.js"
    found = solve(REAL_UNITS)
    assert compute(modules, orange, data=data_of(found))
    assert not compute(modules, orange, data=data_of(found, found.optimum.design))


def test_a_point_that_is_added_to_an_optimum_goes_into_the_widest_gap(compute):
    added = "m.view(data.state, data).buttons[0][0].change().points.at(-1)"
    found = solve(SQUARE)
    x = compute(MODULES, added, data=data_of(found, found.optimum.design))
    assert np.abs(x) == pytest.approx([0.5, 0.5], abs=0.03)


@pytest.mark.parametrize("name", ["square", "drugs"])
def test_the_verdict_speaks_of_guesses_only_if_there_are_any(compute, name):
    found = solve(PROBLEMS[name])
    data = data_of(found, found.optimum.design)
    detail = compute(MODULES, "m.view(data.state, data).answer.detail", data=data)
    assert ("at these guesses" in detail) == (name == "drugs")


def test_a_factor_of_a_few_values_has_its_ticks_at_them(compute):
    data = data_of(solve(SQUARE | {"factor": "x=0;1;2; y=0..1"}))
    across = compute(MODULES, "m.view(data.state, data).panels[0]", data=data)["x"]
    assert [label for _, label in across["ticks"]] == ["0", "1", "2"]


def test_the_first_slice_is_not_cut_off(compute):
    panel = compute(MODULES, "m.view(data.state, data).panels.at(-1)", data=data_of(solve(SQUARE)))
    heights = [height for mark in panel["marks"] for _, height in mark["points"]]
    assert max(heights) <= panel["y"]["range"][1]


def test_a_slice_that_is_far_above_the_bound_is_still_in_sight(compute):
    found = solve(SQUARE)
    huddled = Weighted(
        np.array([[x, y] for x in (-1, 0, 1) for y in (0.6, 0.8, 1)]), np.ones(9) / 9
    )
    panel = compute(MODULES, "m.view(data.state, data).panels.at(-1)", data=data_of(found, huddled))
    heights = np.array(max((mark["points"] for mark in panel["marks"]), key=len))[:, 1]
    assert heights.min() > 100
    assert (heights <= panel["y"]["range"][1]).mean() > 0.5


@pytest.mark.parametrize(("name", "count"), [("mixture", 0), ("bounds", 3)])
def test_the_corners_of_a_mixture_say_if_they_are_out_of_bounds(compute, name, count):
    marks = "JSON.stringify(m.view(data.state, data).panels[0].marks)"
    text = compute(MODULES, marks, data=data_of(solve(PROBLEMS[name])))
    assert text.count("(not allowed)") == count


def test_a_fixed_runs_label_is_on_the_other_side_from_a_points_number(compute):
    found = solve(SQUARE | {"earlier": "(-1,-1),(1,1)", "runs": 24})
    data = data_of(found, found.optimum.design)
    marks = compute(MODULES, "m.view(data.state, data).panels[0].marks", data=data)
    for corner in ([0, 0], [1, 1]):
        first, second = (x["shift"][1] for x in marks if "shift" in x and x["points"] == [corner])
        assert first * second < 0
