"""The point of a convex hull that is nearest to the origin."""

import numpy as np

from designlab.core.arrays import FloatArray

# Importing scipy.optimize takes longer than a whole small command, so small problems go without.
SMALL = 80


def nearest_mixture(points: FloatArray, start: FloatArray | None = None) -> FloatArray:
    """Weights w ≥ 0 with sum 1 that minimise |w @ points|, with true zeros.

    It is non-negative least squares with a row for the sum: that row only rescales the answer.
    """
    matrix = np.vstack([points.T, np.ones(len(points))])
    lengths = np.sqrt((matrix**2).sum(axis=0))
    matrix /= lengths  # so that a tiny weight on a far point keeps its digits
    target = np.zeros(len(matrix))
    target[-1] = 1
    if len(points) <= SMALL:
        scaled = _lawson_hanson(matrix, target, 0 * lengths if start is None else start * lengths)
    else:
        from scipy.optimize import nnls

        scaled = nnls(matrix, target, maxiter=30 * len(points))[0]
    weights = scaled / lengths
    return np.asarray(weights / weights.sum())


def _lawson_hanson(matrix: FloatArray, target: FloatArray, x: FloatArray) -> FloatArray:
    free = x > 0
    for _ in range(10 * len(x)):
        fit = np.zeros(len(x))
        fit[free] = np.linalg.lstsq(matrix[:, free], target)[0]
        if fit.min() < 0:  # go as far as keeps x ≥ 0, and drop what reaches zero
            negative = np.flatnonzero(fit < 0)
            room = x[negative] / (x[negative] - fit[negative])
            x = np.maximum(x + room.min() * (fit - x), 0)
            free[negative[room.argmin()]] = False
            continue
        x = fit
        gain = np.where(free, 0, (target - matrix @ x) @ matrix)
        if gain.max() <= 4e-16:
            break
        free[gain.argmax()] = True
    return x
