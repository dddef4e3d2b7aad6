"""Criterion G: the highest variance gᵀM⁻¹g of a prediction anywhere in the region."""

from dataclasses import replace
from functools import partial

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.columns import Weighted
from designlab.equivalence.goals import Goal, GoalEvaluation
from designlab.equivalence.measures import LargestVariance
from designlab.regression.mesh.mesh import Mesh
from designlab.regression.problem.fixed import Fixed
from designlab.regression.problem.model import Curve
from designlab.regression.weights.problem import Problem

FIRST_PLACES = 12  # for each parameter, at which predictions are listed from the start
MOST_ADDED = 3  # for each parameter, in a round. On a ridge, every climb ends at a peak of its own


class WeightsForG(Problem):
    """With no fixed runs, the theorem says that D's optimal weights are G's. So its goal is D."""

    def true_loss(self, design: Weighted) -> float:
        return _worst_places(self, design)[1]

    def proof(self, design: Weighted) -> GoalEvaluation | None:
        evaluation = self.evaluate(design)
        loss = self.true_loss(design)
        return evaluation and replace(evaluation, loss=loss, floor=loss)

    def for_runs(self, fixed: Fixed) -> Problem:
        return WorstPrediction(self.curve, self.mesh, self.draws, self.criterion.prior)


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
        return _worst_places(self, design)[1]

    def harder(self, design: Weighted) -> Problem:
        goal = self.criterion
        assert goal.targets is not None and goal.smoothing.mixture is not None
        places = _worst_places(self, design)[0]
        if len(self.mesh.axes) > 1:
            places = places[: MOST_ADDED * self.curve.p]
        added = self.factors(places)[:, :, 0]
        mixture = np.pad(goal.smoothing.mixture, [(0, 0), (0, added.shape[1])])
        other = self.with_smoothing(goal.smoothing._replace(mixture=mixture))
        other.criterion = replace(other.criterion, targets=np.hstack([goal.targets, added]))
        return other


def _worst_places(problem: Problem, design: Weighted) -> tuple[FloatArray, float]:
    """Return the highest peaks of the variance, and the logarithm of the highest."""
    for_all = Goal(problem.criterion.prior, fixed=problem.criterion.fixed)
    evaluation = for_all.evaluate(problem.factors(design.candidates), design.weights)
    if evaluation is None:
        return design.candidates[:0], np.inf
    variance = replace(evaluation, kernel=evaluation.whitening, constant=0.0)
    heights = problem.ratio_on_the_mesh(variance)
    # The mesh looks for peaks that come near to 1.
    scaled = replace(variance, shares=variance.shares / heights.max())
    places, peaks = problem.mesh.peaks(partial(problem.ratio, scaled), heights / heights.max())
    return places, float(np.log(peaks.max() * heights.max() / problem.curve.fixed.free_share))
