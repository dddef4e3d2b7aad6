"""Derivatives in the factors, from differences that stay within the factors' windows."""

from functools import cache

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.algebra import pairs, transposed
from designlab.regression.mesh.mesh import Mesh

DIFFERENCE = 2e-4  # the progress over which a derivative is taken


class Stencil:
    """The places around each of some points. All derivatives are per step of the stencil."""

    def __init__(self, mesh: Mesh, x: FloatArray) -> None:
        low, high = mesh.region.room(x)
        steps = mesh.distances(x, DIFFERENCE)
        self.steps = np.where(x + steps / 2 > x, steps, 0)  # [point, factor]. With 0 it cannot move
        centres = np.clip(x, low + self.steps, high - self.steps)
        self.offsets = (x - centres) / np.where(self.steps > 0, self.steps, 1)
        around = centres + _pattern(x.shape[1])[:, None] * self.steps
        self.places = np.clip(around, low, high).reshape(-1, x.shape[1])

    def slopes(self, rows: FloatArray) -> FloatArray:
        """Turn rows[draw, place, parameter] into their slopes[draw, point, factor, parameter]."""
        points, k = self.steps.shape
        rows = rows.reshape(len(rows), -1, points, rows.shape[2])
        return np.asarray((rows[:, 1 : k + 1] - rows[:, k + 1 : 2 * k + 1]).swapaxes(1, 2) / 2)

    def derivatives(self, heights: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the gradient[point, factor] and the Hessian, from the heights at the places."""
        points, k = self.steps.shape
        heights = heights.reshape(-1, points)
        rises = heights[1:] - heights[0]
        right, left, near_right, near_left = transposed(rises[: 4 * k].reshape(4, k, points))
        gradient = (8 * (near_right - near_left) - (right - left)) / 6  # exact to the fourth order
        bends = right + left
        hessian = bends[:, :, None] * np.eye(k)
        if k > 1:
            first, second = pairs(k)
            up, down = transposed(rises[4 * k :].reshape(2, -1, points))
            mixed = (up + down - bends[:, first] - bends[:, second]) / 2
            hessian[:, first, second] = mixed
            hessian[:, second, first] = mixed
        return gradient + np.einsum("xij,xj->xi", hessian, self.offsets), hessian


@cache
def _pattern(k: int) -> FloatArray:
    """The centre, whole and half steps each way along each factor, and then the diagonals."""
    unit = np.eye(k)
    first, second = pairs(k)
    diagonals = unit[first] + unit[second]
    return np.vstack([np.zeros(k), unit, -unit, unit / 2, -unit / 2, diagonals, -diagonals])
