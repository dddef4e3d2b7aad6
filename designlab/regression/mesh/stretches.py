"""Finds the stretches of some rays that lie within a region's constraints."""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.regression.problem.region import Region

STEPS = {1: 2**20, 2: 1024}  # in which a ray looks for edges, by the number of factors
FEWEST_STEPS = 16
HALVINGS = 50


class Stretches(NamedTuple):
    rays: IntArray  # on which each lies
    starts: FloatArray  # as shares of that ray
    stops: FloatArray


def stretches_inside(region: Region, centre: FloatArray, rays: FloatArray) -> Stretches:
    steps = STEPS.get(len(centre), FEWEST_STEPS)
    shares = np.linspace(0, 1, steps + 1)
    inside = _are_inside(region, centre, rays, shares[None])
    ray, step = np.nonzero(np.diff(inside, axis=1, prepend=False, append=False))
    before = shares[np.maximum(step - 1, 0)]
    after = shares[np.minimum(step, steps)]
    leaves = np.arange(len(ray)) % 2 == 1
    for _ in range(HALVINGS):
        middle = (before + after) / 2
        is_before = _are_inside(region, centre, rays[ray], middle[:, None])[:, 0] == leaves
        before = np.where(is_before, middle, before)
        after = np.where(is_before, after, middle)
    return Stretches(ray[::2], after[::2], before[1::2])


def _are_inside(
    region: Region, centre: FloatArray, rays: FloatArray, shares: FloatArray
) -> BoolArray:
    """Look at shares[ray, step]. Each factor's values stand together, which is faster."""
    x = centre[:, None, None] + np.ascontiguousarray(rays.T)[:, :, None] * shares
    places = x.reshape(len(centre), -1).T
    holds = [rule.excess(places) <= 0 for rule in region.constraints]
    return np.reshape(np.all(holds, axis=0), x.shape[1:])
