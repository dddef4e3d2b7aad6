"""The optimal weights of given candidates, by Newton's method."""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.algebra import eigh
from designlab.equivalence.criteria import Evaluation, Objective

MAX_STEPS = 200
ROUNDING = 1e-13  # a loss may rise by this much and count as no worse
SLOW = 0.9  # a step that leaves this much of the gap, and gains nothing, is the last
RIDGE = 1e-11  # keeps a step short where the optimal weights are not unique


def optimal_weights(
    criterion: Objective, factors: FloatArray, start: FloatArray, tolerance: float
) -> FloatArray:
    """Weights with no ratio above 1 + `tolerance`, or as near as rounding allows.

    The design of `start` must not be singular. Weights that are not needed come out as true zeros.
    """
    weights = start
    evaluation = criterion.evaluate(factors, start)
    assert evaluation is not None
    last_gap = np.inf
    last_loss = np.inf
    for _ in range(MAX_STEPS):
        ratio = evaluation.ratio(factors)
        gap = ratio.max() - 1
        lost_in_rounding = last_gap <= gap < 1e-6
        is_stuck = gap > SLOW * last_gap and evaluation.loss > last_loss - ROUNDING
        if gap <= tolerance or lost_in_rounding or is_stuck:
            break
        target = newton_target(criterion.curvature(evaluation, factors), ratio, weights)
        moved = _towards(criterion, factors, weights, target, evaluation.loss)
        if moved is None:
            break
        last_loss = evaluation.loss
        weights, evaluation = moved
        last_gap = gap
    return weights


def fewest_weights(criterion: Objective, factors: FloatArray, weights: FloatArray) -> FloatArray:
    """The same information from fewer candidates, where some are mixtures of others.

    As in Carathéodory's theorem, weight moves along such a mixture until one candidate has none.
    """
    weights = weights.copy()
    evaluation = criterion.evaluate(factors, weights)
    assert evaluation is not None
    curvature = criterion.curvature(evaluation, factors)
    scale = np.sqrt(np.diag(curvature))
    while True:
        used = np.flatnonzero(weights)
        bends, directions = eigh((curvature / np.outer(scale, scale))[np.ix_(used, used)])
        if bends[0] > 1e-13:
            return np.asarray(weights / weights.sum())
        shrinking = directions[:, 0] / scale[used] / weights[used]
        weights[used] *= 1 - shrinking / shrinking[np.abs(shrinking).argmax()]


def newton_target(curvature: FloatArray, ratio: FloatArray, weights: FloatArray) -> FloatArray:
    """The weights that are best for the quadratic approximation of loss + Σ weights.

    That sum is least where the weights sum to 1, so only their signs need constraining.
    """
    from scipy.optimize import nnls  # late, since it takes longer than all of `import designlab`

    scale = np.sqrt(np.maximum(np.diag(curvature), 1e-12))
    root, _ = positive_root(curvature / np.outer(scale, scale), RIDGE)
    goal = root.T @ (scale * weights) + np.linalg.solve(root, (ratio - 1) / scale)
    target = nnls(root.T, goal, maxiter=50 * len(scale))[0] / scale
    return np.asarray(target / target.sum()) if target.any() else weights


def positive_root(curvature: FloatArray, ridge: float) -> tuple[FloatArray, float]:
    """Return Cholesky's factor and its ridge, grown where rounding left the matrix indefinite."""
    while ridge < 1:
        try:
            root = np.linalg.cholesky(curvature + ridge * np.eye(len(curvature)))
            return np.asarray(root), ridge
        except np.linalg.LinAlgError:
            ridge *= 100
    return np.eye(len(curvature)), ridge


def _towards(
    criterion: Objective, factors: FloatArray, weights: FloatArray, target: FloatArray, loss: float
) -> tuple[FloatArray, Evaluation] | None:
    """The longest of the steps 1, ½, ¼… that loses nothing."""
    for step in (0.5**halvings for halvings in range(30)):
        moved = (1 - step) * weights + step * target
        evaluation = criterion.evaluate(factors, moved)
        if evaluation is not None and evaluation.loss <= loss + ROUNDING:
            return moved, evaluation
    return None
