"""Criterion G: the highest variance gᵀM⁻¹g of a prediction anywhere in the region."""

from dataclasses import replace
from functools import partial

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.columns import Weighted
from designlab.equivalence.goals import Goal, GoalEvaluation, Smoothing
from designlab.equivalence.measures import LargestVariance
from designlab.regression.mesh.mesh import Mesh, Peaks
from designlab.regression.problem.fixed import Fixed
from designlab.regression.problem.model import Curve
from designlab.regression.weights.problem import Problem

FIRST_PLACES = 12  # for each parameter, at which predictions are listed from the start
MOST_ADDED = 3  # for each parameter, in a round. On a ridge, every climb ends at a peak of its own


class WeightsForG(Problem):
    """With no fixed runs, the theorem says that D's optimal weights are G's. So its goal is D."""

    def true_loss(self, design: Weighted) -> float:
        return _highest_variance(self, design)

    def proof(self, design: Weighted) -> GoalEvaluation | None:
        evaluation = self.evaluate(design)
        loss = self.true_loss(design)
        return evaluation and replace(evaluation, loss=loss, floor=loss)

    def for_runs(self, fixed: Fixed, optimum: Weighted) -> Problem:
        """The optimum's peaks are listed too. Its weights are the multipliers of its own points."""
        problem = WorstPrediction(self.curve, self.mesh, self.draws, self.criterion.prior)
        goal = problem.criterion
        assert goal.targets is not None
        peaks = worst_places(self, optimum).places[: MOST_ADDED * self.curve.p]
        own = problem.factors(np.vstack([optimum.candidates, peaks]))[:, :, 0]
        targets = np.hstack([own, goal.targets])
        mixture = np.pad(optimum.weights, (0, targets.shape[1] - len(optimum.weights)))[None]
        smoothing = Smoothing(mixture=mixture, sizes=np.array([float(self.curve.p)]))
        problem.criterion = replace(goal, targets=targets, smoothing=smoothing)
        return problem


class WorstPrediction(Problem):
    """Beside fixed runs, and for whole runs, G is a goal of its own.

    Its targets are the predictions at some listed places, to which the worst ones are added.
    """

    def __init__(self, curve: Curve, mesh: Mesh, draws: FloatArray, prior: FloatArray) -> None:
        super().__init__(curve, mesh, draws, prior)
        self.criterion = Goal(
            prior,
            LargestVariance,
            self.factors(mesh.spread(FIRST_PLACES * curve.p))[:, :, 0],
            shift=-np.log(curve.fixed.free_share),
            fixed=self.criterion.fixed,
        )

    def true_loss(self, design: Weighted) -> float:
        return _highest_variance(self, design)

    def is_sure_of_the_loss(self, design: Weighted) -> bool:
        return worst_places(self, design).is_finished

    def harder(self, design: Weighted) -> Problem:
        goal = self.criterion
        assert goal.targets is not None and goal.smoothing.mixture is not None
        places = worst_places(self, design).places
        if len(self.mesh.axes) > 1:
            places = places[: MOST_ADDED * self.curve.p]
        added = self.factors(places)[:, :, 0]
        mixture = np.pad(goal.smoothing.mixture, [(0, 0), (0, added.shape[1])])
        other = self.with_smoothing(goal.smoothing._replace(mixture=mixture))
        other.criterion = replace(other.criterion, targets=np.hstack([goal.targets, added]))
        return other


def _highest_variance(problem: Problem, design: Weighted) -> float:
    """Return its logarithm."""
    highest = worst_places(problem, design).heights.max()
    return float(np.log(highest / problem.curve.fixed.free_share))


def worst_places(problem: Problem, design: Weighted) -> Peaks:
    """Return the highest peaks of the variance."""
    for_all = Goal(problem.criterion.prior, fixed=problem.criterion.fixed)
    evaluation = for_all.evaluate(problem.factors(design.candidates), design.weights)
    if evaluation is None:
        return Peaks(design.candidates[:0], np.array([np.inf]))
    variance = replace(evaluation, kernel=evaluation.whitening, constant=0.0)
    heights = problem.ratio_on_the_mesh(variance)
    # The mesh looks for peaks that come near to 1.
    scaled = replace(variance, shares=variance.shares / heights.max())
    peaks = problem.mesh.peaks(partial(problem.ratio, scaled), heights / heights.max())
    return peaks._replace(heights=peaks.heights * heights.max())
