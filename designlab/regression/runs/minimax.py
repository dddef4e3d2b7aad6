"""Moves whole runs in several factors so that the highest of many variances falls.

For G those are the variances of predictions, and for E the eigenvalues of V. Many of them tie, and
Newton's steps on a smoothed loss creep between the ties. So SLSQP lowers a ceiling over them all.
"""

from typing import Any, NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.algebra import squares, svd
from designlab.equivalence.columns import Weighted
from designlab.equivalence.goals import Goal
from designlab.equivalence.measures import TINY, LargestEigenvalue
from designlab.regression.mesh.stencil import DIFFERENCE, Stencil
from designlab.regression.problem.constraints import Constraint
from designlab.regression.progress import Stage, should_stop
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.worst_prediction import MOST_ADDED, worst_places

AIM = 1e-5  # the share by which the highest variance may pass the ceiling
FIRST_ACCURACY = 1e-4
MAX_STEPS = 60
MORE_ROUNDS = 16  # for all the starts together, after the first of each
SUBJECT = "the runs' best places"
SINGULAR = 50.0  # stands for the logarithm of an infinite variance


class _Round(NamedTuple):
    """Both figures are logarithms of variances."""

    design: Weighted
    ceiling: float
    highest: float
    listed: FloatArray  # g at the places for the next round


def suits(problem: Problem) -> bool:
    return len(problem.mesh.axes) > 1 and problem.criterion.has_kinks and problem.is_plain


def errors_of(goal: Goal, targets: FloatArray, whitening: FloatArray) -> FloatArray:
    """Return rows whose squared lengths are the variances."""
    errors = targets @ whitening
    if goal.measure is not LargestEigenvalue:
        return errors
    lengths, axes = svd(errors)
    return np.asarray(lengths[:, None] * axes)


def best_for_E(problem: Problem, starts: list[Weighted]) -> Weighted:
    """Eigenvalues that tie have no slopes, so this comes only near to the best."""
    assert problem.criterion.targets is not None
    found = []
    for start in starts:
        found.append(_Program(problem, start, problem.criterion.targets[0]).solved(AIM))
        if should_stop(Stage(SUBJECT, len(found) / len(starts))):
            break
    return min(found, key=problem.true_loss)


def best_for_G(problem: Problem, starts: list[Weighted]) -> Weighted:
    """The ceiling is over some listed places. After each round, the peaks that pass it are added.

    Each start gets one round. After that, the one with the lowest ceiling goes on each time.
    """
    assert problem.criterion.targets is not None
    most = len(starts) + MORE_ROUNDS
    rounds = []
    for start in starts:
        rounds.append(_round(problem, start, problem.criterion.targets[0], FIRST_ACCURACY))
        if should_stop(Stage(SUBJECT, len(rounds) / most)):
            break
    best = min(rounds, key=lambda found: found.highest)
    for number in range(len(starts), most):
        lowest = int(np.argmin([found.ceiling for found in rounds]))
        design, ceiling, _, listed = rounds[lowest]
        if best.highest - ceiling < AIM or should_stop(Stage(SUBJECT, number / most)):
            break
        rounds[lowest] = _round(problem, design, listed, AIM / 10)
        best = min(best, rounds[lowest], key=lambda found: found.highest)
    return best.design


def _round(problem: Problem, start: Weighted, listed: FloatArray, accuracy: float) -> _Round:
    program = _Program(problem, start, listed)
    design = program.solved(accuracy)
    ceiling = float(program.variances(design.candidates).max())
    places, heights, _ = worst_places(problem, design)
    if not len(places):
        return _Round(start, np.inf, np.inf, listed)
    above = places[np.log(heights) > ceiling][: MOST_ADDED * problem.curve.p]
    listed = np.vstack([listed, problem.factors(above)[0, :, 0]])
    return _Round(design, ceiling, float(np.log(heights.max())), listed)


class _Program:
    """Its variables are each run's progress along each factor, and last the ceiling."""

    def __init__(self, problem: Problem, start: Weighted, targets: FloatArray) -> None:
        self.problem = problem
        self.region = problem.mesh.region
        self.start, self.weights = start
        self.targets = targets
        self.goal = Goal(problem.criterion.prior, fixed=problem.criterion.fixed)
        self.low, self.high = self.region.room(self.start)
        distances = problem.mesh.distances(self.start, DIFFERENCE)
        self.scales = np.where(distances > 0, distances / DIFFERENCE, 1)

    def solved(self, accuracy: float) -> Weighted:
        from scipy.optimize import Bounds, minimize

        first = np.append(np.zeros(self.start.size), self.variances(self.start).max())
        slopes = np.append(np.zeros(self.start.size), 1)
        least = np.append((self.low - self.start) / self.scales, -np.inf)
        most = np.append((self.high - self.start) / self.scales, np.inf)
        under_the_ceiling = {"type": "ineq", "fun": self._room, "jac": self._room_slopes}
        result = minimize(
            lambda variables: (variables[-1], slopes),
            first,
            jac=True,
            method="SLSQP",
            bounds=Bounds(least, most),
            constraints=[under_the_ceiling, *map(self._for_each_run, self.region.constraints)],
            options={"maxiter": MAX_STEPS, "ftol": accuracy},
        )
        return Weighted(self.region.moved(self.start, self._places(result.x)), self.weights)

    def variances(self, x: FloatArray) -> FloatArray:
        """Return their logarithms."""
        evaluation = self.goal.evaluate(self.problem.factors(x), self.weights)
        if evaluation is None:
            return np.full(len(self.targets), SINGULAR)
        return np.asarray(np.log(squares(self._errors(evaluation.whitening[0])) + TINY))

    def _errors(self, whitening: FloatArray) -> FloatArray:
        return errors_of(self.problem.criterion, self.targets, whitening)

    def _places(self, variables: FloatArray) -> FloatArray:
        moves = variables[:-1].reshape(self.start.shape) * self.scales
        return np.asarray(np.clip(self.start + moves, self.low, self.high))

    def _room(self, variables: FloatArray) -> FloatArray:
        return np.asarray(variables[-1] - self.variances(self._places(variables)))

    def _room_slopes(self, variables: FloatArray) -> FloatArray:
        """As a run's g changes by d, a target z's variance falls by 2w (zᵀM⁻¹g) (zᵀM⁻¹d)."""
        x = self._places(variables)
        stencil = Stencil(self.problem.mesh, x)
        factors, around = np.split(
            self.problem.factors(np.vstack([x, stencil.places])), [len(x)], 1
        )
        evaluation = self.goal.evaluate(factors, self.weights)
        falls = np.zeros((len(self.targets), *x.shape))
        if evaluation is not None:
            whitening = evaluation.whitening[0]
            z = self._errors(whitening)
            steps = self.scales / np.where(stencil.steps > 0, stencil.steps, np.inf)
            changes = stencil.slopes(around[:, :, 0])[0] * steps[:, :, None] @ whitening
            shared = (
                z @ (factors[0, :, 0] @ whitening).T * self.weights / (squares(z)[:, None] + TINY)
            )
            falls = 2 * shared[:, :, None] * np.tensordot(z, changes, (1, 2))
        return np.column_stack([falls.reshape(len(falls), -1), np.ones(len(falls))])

    def _for_each_run(self, constraint: Constraint) -> dict[str, Any]:
        def room(variables: FloatArray) -> FloatArray:
            return -constraint.finite_excess(self._places(variables))

        def slopes(variables: FloatArray) -> FloatArray:
            own = -constraint.with_gradient(self._places(variables))[1] * self.scales
            by_run = np.eye(len(own))[:, :, None] * own
            return np.column_stack([by_run.reshape(len(own), -1), np.zeros(len(own))])

        return {"type": "eq" if constraint.is_sum else "ineq", "fun": room, "jac": slopes}
