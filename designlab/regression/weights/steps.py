"""Solves Newton's equations for a design's weights and places.

The variables are the weights, and then the moves along each free direction of each point.
"""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.algebra import eigh

FLAT = 1e-9  # the least curvature that a step counts on, beside that of each variable alone
DAMPING = 100  # times the steepest slope
MOST_DAMPING = 1e-2
STATIONARY = 1e-9  # a smaller slope may be a rounding error, which leads astray along a ridge


def descent(gradient: FloatArray, curvature: FloatArray, is_damped: bool) -> FloatArray:
    """Return Newton's step, turned downhill along any direction in which the loss bends down.

    With several factors, many designs are often optimal. A step that is damped as in Levenberg's
    method, and less so as the gradient falls, goes to a near one and does not wander among them.
    """
    scale = np.sqrt(np.maximum(np.abs(np.diag(curvature)), 1e-24))
    bends, directions = eigh(curvature / np.outer(scale, scale))
    slopes = directions.T @ (gradient / scale)
    steepest = np.abs(slopes).max(initial=0)
    if is_damped and steepest < STATIONARY:
        return np.zeros(len(gradient))
    damping = min(DAMPING * steepest, MOST_DAMPING) if is_damped else FLAT
    along = slopes / np.maximum(np.abs(bends), damping)
    return np.asarray(-directions @ along / scale)
