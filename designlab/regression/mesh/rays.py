"""Gauss rules for a region with curved edges, along rays from a place inside it."""

from itertools import product

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.regression.problem.prior import gauss_legendre
from designlab.regression.problem.region import Region

Nodes = tuple[FloatArray, FloatArray]  # places, and weights of any sum
RAY_STEPS = 16  # in which a ray looks for the edges that it crosses
HALVINGS = 50


def product_rule(rules: list[Nodes]) -> Nodes:
    grids = np.meshgrid(*(places for places, _ in rules), indexing="ij")
    weights = np.prod(np.meshgrid(*(weights for _, weights in rules), indexing="ij"), axis=0)
    return np.stack(grids, axis=-1).reshape(-1, len(rules)), weights.ravel()


def along_rays(region: Region, order: int) -> Nodes:
    """Each ray runs from a middle place to a node on a face of the factors' box."""
    low, high = np.transpose([factor.span for factor in region.factors])
    k = len(low)
    centre = region.sample().mean(axis=0)
    on_a_face, face_weights = product_rule([gauss_legendre(order)] * (k - 1))
    ends = []
    cones = []
    for j, side in product(range(k), (0, 1)):
        ends.append(low + np.insert(on_a_face, j, side, axis=1) * (high - low))
        cones.append(face_weights * abs(ends[-1][0, j] - centre[j]) / (high - low)[j])
    rays = np.vstack(ends) - centre

    ray, start, stop = _stretches_inside(region, centre, rays)
    nodes, weights = gauss_legendre(min(order, 24) + k // 2)
    along = start[:, None] + np.outer(stop - start, nodes)
    lengths = np.outer(np.concatenate(cones)[ray] * (stop - start), weights) * along ** (k - 1)
    return (centre + along[:, :, None] * rays[ray, None]).reshape(-1, k), lengths.ravel()


def _stretches_inside(
    region: Region, centre: FloatArray, rays: FloatArray
) -> tuple[IntArray, FloatArray, FloatArray]:
    """Return the ray of each stretch within the region, and the shares of it at which that lies."""

    def is_inside(ray: IntArray, share: FloatArray) -> BoolArray:
        x = centre + share[:, None] * rays[ray]
        return np.asarray(np.all([rule.excess(x)[0] <= 0 for rule in region.constraints], axis=0))

    shares = np.linspace(0, 1, RAY_STEPS + 1)
    every = np.repeat(np.arange(len(rays)), len(shares))
    inside = is_inside(every, np.tile(shares, len(rays))).reshape(len(rays), -1)
    ray, step = np.nonzero(np.diff(inside, axis=1, prepend=False, append=False))
    before = shares[np.maximum(step - 1, 0)]
    after = shares[np.minimum(step, RAY_STEPS)]
    leaves = np.arange(len(ray)) % 2 == 1
    for _ in range(HALVINGS):
        middle = (before + after) / 2
        is_before = is_inside(ray, middle) == leaves
        before = np.where(is_before, middle, before)
        after = np.where(is_before, after, middle)
    return ray[::2], after[::2], before[1::2]
