"""Solves Newton's equations for a design's places, and for its weights with them.

The variables are the weights, and then the moves along each free direction of each point.

With several factors, many designs are often optimal. A step that is damped as in Levenberg's
method, and less so as the gradient falls, goes to a near one and does not wander among them.
"""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.algebra import eigh
from designlab.equivalence.newton import newton_target, positive_root

FLAT = 1e-9  # the least curvature that a step counts on, beside that of each variable alone
DAMPING = 100  # times the steepest slope
DAMPING_IF_CONVEX = 1
MOST_DAMPING = 1e-2
STATIONARY = 1e-9  # a smaller slope may be a rounding error, which leads astray along a ridge


def descent(gradient: FloatArray, curvature: FloatArray, is_damped: bool) -> FloatArray:
    """Return Newton's step, turned downhill along any direction in which the loss bends down."""
    scale = _scales(curvature)
    bends, directions = eigh(curvature / np.outer(scale, scale))
    slopes = directions.T @ (gradient / scale)
    steepest = np.abs(slopes).max(initial=0)
    if is_damped and steepest < STATIONARY:
        return np.zeros(len(gradient))
    damping = min(DAMPING * steepest, MOST_DAMPING) if is_damped else FLAT
    along = slopes / np.maximum(np.abs(bends), damping)
    return np.asarray(-directions @ along / scale)


def with_the_weights(
    gradient: FloatArray, curvature: FloatArray, weights: FloatArray, is_damped: bool
) -> FloatArray:
    """Return the best step that leaves no weight negative. The curvature must be convex.

    The best moves are linear in the change of the weights, so the weights are solved for alone.
    """
    scale = _scales(curvature)
    steepest = np.abs(gradient / scale).max()
    damping = min(DAMPING_IF_CONVEX * steepest, MOST_DAMPING) if is_damped else 0
    # Where a curve has levelled off, rounding errors may call for more.
    _, damping = positive_root(curvature / np.outer(scale, scale), max(damping, FLAT))
    curvature = curvature + np.diag(damping * scale**2)
    n = len(weights)
    mixed = curvature[:n, n:]
    solved = np.linalg.solve(curvature[n:, n:], -np.column_stack([gradient[n:], mixed.T]))
    moves = solved[:, 0]
    responses = solved[:, 1:]  # of the moves, to each weight
    ratios = 1 - gradient[:n] - mixed @ moves
    change = newton_target(curvature[:n, :n] + mixed @ responses, ratios, weights) - weights
    return np.append(change, moves + responses @ change)


def _scales(curvature: FloatArray) -> FloatArray:
    return np.asarray(np.sqrt(np.maximum(np.abs(np.diag(curvature)), 1e-24)))
