"""A solved curve or surface, with the design that its figure starts from."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from designlab.charts import curves, sections, surfaces
from designlab.charts.curves import MOST_POINTS, evenly_spaced
from designlab.charts.regression import Data
from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError
from designlab.equivalence.columns import Weighted
from designlab.regression.problem.model import Curve
from designlab.regression.runs import spacing
from designlab.regression.runs.exact import Runs
from designlab.regression.verdict import CurveVerdict, Wishes, design_of, origin_of, whole_runs
from designlab.regression.weights.checked import Checked
from designlab.regression.weights.plausible import plausible_design
from designlab.reports.curves import problem_in_words

DEFAULT_RUNS = 24


class Solved(NamedTuple):
    optimum: Checked
    start: Weighted  # the free part of the design that the page opens with
    data: Data | None  # for the figure, if its points can be dragged
    best_runs: Runs | None = None  # if whole runs are what is placed


def solved_from(optimum: Checked) -> Solved:
    region = optimum.problem.curve.region
    if len(region.factors) == 1:
        return Solved(optimum, evenly_spaced(optimum), curves.problem_data(optimum))
    data = surfaces.problem_data(optimum) if sections.dimensions(region) == 2 else None
    return Solved(optimum, plausible_design(optimum), data)


def solved_of(verdict: CurveVerdict) -> Solved:
    """Return the problem behind a verdict, if that verdict's design can be dragged."""
    optimum, wishes, is_given = origin_of(verdict)
    if not wishes.exact:
        if is_given and len(verdict.weights) > MOST_POINTS:
            raise DesignError(
                f"The figure can drag {MOST_POINTS} points, and this design has more."
            )
        return solved_from(optimum)
    assert wishes.runs is not None
    refuse_if_not_draggable(optimum.problem.curve, wishes.runs)
    best = whole_runs(optimum, None, wishes) if is_given else runs_of(design_of(verdict), wishes)
    return with_best_runs(solved_from(optimum), best, wishes)


def with_best_runs(weights: Solved, best: Runs, wishes: Wishes) -> Solved:
    data = weights.data and curves.with_whole_runs(weights.data, weights.optimum, best, wishes)
    return weights._replace(data=data, best_runs=best)


def game_data(solved: Solved, design: Weighted | None, wishes: Wishes, **switches: object) -> Data:
    """Return the data of a figure whose points can be dragged. No design means the best."""
    assert solved.data is not None
    optimum = solved.optimum
    fixed = optimum.problem.curve.fixed
    if design is None:
        shown = optimum.design
    elif wishes.exact:
        shown = curves.one_by_one(optimum, runs_of(design, wishes))
    else:
        shown = fixed.free_part(design).used() if fixed.at_least else design
    data = solved.data | {"caption": problem_in_words(optimum.problem.curve, wishes)}
    return curves.curve_data(data, shown, wishes.runs or DEFAULT_RUNS, **switches)


def usual_start(solved: Solved, wishes: Wishes) -> Weighted:
    """Return the design of all new runs that one would try first."""
    if wishes.exact:
        return first_runs(solved, wishes).design
    return solved.optimum.problem.curve.fixed.with_minimum(solved.start)


def runs_of(design: Weighted, wishes: Wishes) -> Runs:
    """For a design whose weights are already those of whole runs."""
    assert wishes.runs is not None
    return Runs(design.candidates, np.round(design.weights * wishes.runs).astype(np.int64))


def refuse_if_not_draggable(curve: Curve, runs: int) -> None:
    free_runs = runs - int(curve.fixed.least_runs(runs).sum())
    if free_runs == 0:
        raise DesignError("The minimum shares take all of these runs. Ask for more of them.")
    if free_runs > MOST_POINTS:
        raise DesignError(
            f"Up to {MOST_POINTS} whole runs can be dragged. Ask for fewer: with more, rounding "
            "the weights loses little."
        )


def first_runs(solved: Solved, wishes: Wishes) -> Runs:
    """Spread the runs evenly, or if they would be too near, pack them from the left."""
    assert wishes.runs is not None
    problem = solved.optimum.problem
    fixed = problem.curve.fixed
    places = np.array([place for place, _ in fixed.at_least]).reshape(-1, len(problem.mesh.axes))
    taken = np.repeat(places, fixed.least_runs(wishes.runs), axis=0)
    count = wishes.runs - len(taken)
    for x in _spread_runs(solved, count):
        if spacing.keep_apart(np.vstack([taken, x]), wishes.apart):
            break
    else:
        x = spacing.packed(problem, taken, count, wishes.apart)
    return Runs(*np.unique(np.vstack([taken, x]), axis=0, return_counts=True))


def _spread_runs(solved: Solved, count: int) -> Iterator[FloatArray]:
    """Yield a place for each run, in the most natural way first."""
    mesh = solved.optimum.problem.mesh
    if len(mesh.axes) > 1:
        x = solved.start.candidates
        if count >= len(x):
            yield np.resize(x, (count, x.shape[1]))
        spread = np.random.default_rng(0).permutation(mesh.spread(count))
        yield np.resize(spread, (count, x.shape[1]))
        return
    even = evenly_spaced(solved.optimum, count)
    yield np.repeat(even.candidates, np.round(even.weights * count).astype(int), axis=0)
    (factor,) = mesh.region.factors
    yield factor.nearest(np.linspace(*factor.span, count))[:, None]
