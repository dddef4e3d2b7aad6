"""Gauss rules for a region with straight edges, which is cut into simplices."""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.regression.mesh.nodes import with_the_sum
from designlab.regression.mesh.rays import Nodes, product_rule
from designlab.regression.problem.region import Region


def _free_factors(region: Region) -> list[int]:
    last = region.fixed_sum.members[-1] if region.fixed_sum else None
    return [j for j in range(len(region.factors)) if j != last]


def simplices(region: Region) -> tuple[FloatArray, FloatArray]:
    """Return their corners[simplex, corner, factor], and their volumes."""
    from scipy.optimize import linprog
    from scipy.spatial import Delaunay, HalfspaceIntersection

    free = _free_factors(region)
    low, high = np.transpose([factor.span for factor in region.factors])

    def places(shares: FloatArray) -> FloatArray:
        x = np.tile(low, (len(shares), 1))
        x[:, free] += shares * region.widths[free]
        return with_the_sum(region, x, -1)

    # Each wall is linear in those shares, so its values at 0 and at the unit steps give it.
    x = places(np.vstack([np.zeros(len(free)), np.eye(len(free))]))
    rules = [rule.excess(x)[:, None] for rule in region.constraints if not rule.is_sum]
    values = np.hstack([(low - x) / region.widths, (x - high) / region.widths, *rules])
    normals = (values[1:] - values[0]).T
    lengths = np.linalg.norm(normals, axis=1, keepdims=True)
    costs = np.append(np.zeros(len(free)), -1)
    centre = linprog(costs, np.hstack([normals, lengths]), -values[0]).x[:-1]
    if len(free) == 1:
        ends = -values[0][normals[:, 0] != 0] / normals[normals[:, 0] != 0, 0]
        corners = np.array([[[ends[ends < centre].max()], [ends[ends > centre].min()]]])
    else:
        walls = np.column_stack([normals, values[0]])[lengths[:, 0] > 0]
        vertices = np.unique(HalfspaceIntersection(walls, centre).intersections.round(13), axis=0)
        corners = (
            vertices[None]
            if len(vertices) == len(free) + 1
            else vertices[Delaunay(vertices).simplices]
        )
    volumes = np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1]))
    every = places(corners.reshape(-1, len(free))).clip(low, high)
    return every.reshape(len(corners), len(free) + 1, -1), volumes


def on_simplices(pieces: tuple[FloatArray, FloatArray], order: int) -> Nodes:
    """Stroud's conical product: each coordinate takes its share of what the earlier ones leave."""
    from scipy.special import roots_sh_jacobi

    corners, volumes = pieces
    count = corners.shape[1] - 1
    kept, weights = product_rule(
        [roots_sh_jacobi(order, count - j, count - j) for j in range(count)]
    )
    left = np.column_stack([np.ones(len(kept)), np.cumprod(kept, axis=1), np.zeros(len(kept))])
    x = -np.diff(left, axis=1) @ corners
    return x.reshape(-1, corners.shape[2]), np.asarray(np.kron(volumes, weights))
