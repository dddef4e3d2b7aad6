"""The directions in which points may move uphill without leaving the region."""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray
from designlab.regression.mesh.stencil import Stencil
from designlab.regression.problem.region import TOUCHING, Region

INDEPENDENT = 1e-8  # a smaller singular value of the normals, each of length 1, counts as 0


class Directions(NamedTuple):
    """All are in steps of the stencil."""

    bases: FloatArray  # [point, direction, factor]. The rows are orthonormal, or 0 if not needed
    gradient: FloatArray  # [point, factor]
    hessian: FloatArray  # along the edge that holds the point, which may be curved


def free_directions(
    region: Region, x: FloatArray, stencil: Stencil, heights: FloatArray, is_held: BoolArray
) -> Directions:
    """`heights` are at the stencil's places, and is_held[point, factor] may hold more of them.

    An end or a constraint holds a point for as long as the height rises towards it.
    """
    gradient, hessian = stencil.derivatives(heights)
    at_low, at_high = region.at_ends(x)
    ends = at_high.astype(float) - at_low  # the outward direction, if there is one
    is_held = is_held | (stencil.steps == 0)
    is_free = ~(is_held | ((ends != 0) & (ends * gradient >= 0)))
    bases = np.eye(x.shape[1]) * is_free[:, :, None]
    if not region.constraints:
        return Directions(bases, gradient, hessian)

    found = [stencil.derivatives(rule.finite_excess(stencil.places)) for rule in region.constraints]
    normals = np.stack([slopes for slopes, _ in found], axis=1)
    bends = np.stack([bend for _, bend in found], axis=1)
    touches = np.column_stack([rule.excess(x) > -TOUCHING for rule in region.constraints])
    points = np.flatnonzero(touches.any(axis=1))
    if len(points):
        is_sum = np.array([rule.is_sum for rule in region.constraints])
        walls = np.concatenate(
            [
                normals * touches[:, :, None],
                np.eye(x.shape[1]) * np.where(is_held, 1, ends)[:, None],
            ],
            axis=1,
        )[points]
        is_two_sided = np.hstack([np.tile(is_sum, (len(x), 1)), is_held])[points]
        bases[points], multipliers = _along_walls(walls, is_two_sided, gradient[points])
        hessian[points] -= np.einsum("xc,xcij->xij", multipliers[:, : len(is_sum)], bends[points])
    return Directions(bases, gradient, hessian)


def _along_walls(
    normals: FloatArray, is_two_sided: BoolArray, gradient: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Return the bases along the walls that the gradient presses on, and Lagrange's multipliers."""
    lengths = np.linalg.norm(normals, axis=2)
    is_wall = lengths > 0
    lengths[~is_wall] = 1
    normals = normals / lengths[:, :, None]
    # Most points press on all their walls, and then least squares give the pressures.
    left, singular, axes = np.linalg.svd(normals, full_matrices=False)
    is_across = singular >= INDEPENDENT
    across = np.einsum("xdi,xi->xd", axes, gradient) / np.where(is_across, singular, np.inf)
    pressures = np.einsum("xwd,xd->xw", left, across) * is_wall
    rest = ((pressures <= 0) & is_wall & ~is_two_sided).any(axis=1)
    rest |= is_across.sum(axis=1) < is_wall.sum(axis=1)
    if rest.any():
        pressures[rest] = list(map(_pressures, normals[rest], is_two_sided[rest], gradient[rest]))
        is_active = (pressures > 0) | is_two_sided
        _, singular[rest], axes[rest] = np.linalg.svd((normals * is_active[:, :, None])[rest])
    return axes * (singular < INDEPENDENT)[:, :, None], pressures / lengths


def _pressures(normals: FloatArray, is_two_sided: BoolArray, gradient: FloatArray) -> FloatArray:
    """Only a wall with two sides can be pressed on from outside."""
    from scipy.optimize import nnls

    size = max(np.abs(gradient).max(), np.finfo(float).tiny)
    found, _ = nnls(np.vstack([normals, -normals[is_two_sided]]).T, gradient / size)
    pressures = found[: len(normals)]
    pressures[is_two_sided] -= found[len(normals) :]
    return np.asarray(pressures * size)
