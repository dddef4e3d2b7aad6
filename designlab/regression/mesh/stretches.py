"""Finds the stretches of some rays that lie within a region's constraints."""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.regression.formulas.derivatives import degree
from designlab.regression.problem.constraints import Constraint
from designlab.regression.problem.region import Region

STEPS = {1: 2**20, 2: 1024}  # in which a ray looks for edges, by the number of factors
FEWEST_STEPS = 16
IN_CACHE = 30_000  # places that are looked at together
MOST_PIECES = 16  # into which a step across an edge is cut each time. Halving suits many rays
SHORTEST_STEP = 2e-14  # as a share of the ray


class Stretches(NamedTuple):
    rays: IntArray  # on which each lies
    starts: FloatArray  # as shares of that ray
    stops: FloatArray


def stretches_inside(region: Region, centre: FloatArray, rays: FloatArray) -> Stretches:
    if all(degree(constraint.difference) <= 2 for constraint in region.constraints):
        return _between_roots(region, centre, rays)
    return _by_steps(region, centre, rays)


def _between_roots(region: Region, centre: FloatArray, rays: FloatArray) -> Stretches:
    roots = [_roots(constraint, centre, rays) for constraint in region.constraints]
    ends = np.tile([0.0, 1.0], (len(rays), 1))
    cuts = np.sort(np.nan_to_num(np.hstack([ends, *roots])).clip(0, 1), axis=1)
    starts = cuts[:, :-1]
    stops = cuts[:, 1:]
    is_inside = (starts < stops) & _are_inside(region, centre, rays, (starts + stops) / 2)
    return Stretches(np.nonzero(is_inside)[0], starts[is_inside], stops[is_inside])


def _roots(constraint: Constraint, centre: FloatArray, rays: FloatArray) -> FloatArray:
    """Its excess is a t² + b t + c at the share t of a ray. A missing root is not finite."""
    excess, gradients = constraint.with_gradient(np.vstack([centre, centre + rays]))
    a = ((gradients[1:] - gradients[0]) * rays).sum(axis=1) / 2
    b = rays @ gradients[0]
    c = excess[0]
    with np.errstate(all="ignore"):
        q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2  # in which nothing cancels
        return np.column_stack([q / a, c / q])


def _by_steps(region: Region, centre: FloatArray, rays: FloatArray) -> Stretches:
    steps = STEPS.get(len(centre), FEWEST_STEPS)
    shares = np.linspace(0, 1, steps + 1)
    parts = np.array_split(rays, 1 + len(rays) // max(IN_CACHE // steps, 1))
    inside = np.vstack([_are_inside(region, centre, part, shares[None]) for part in parts])
    ray, step = np.nonzero(np.diff(inside, axis=1, prepend=False, append=False))
    before = shares[np.maximum(step - 1, 0)]
    after = shares[np.minimum(step, steps)]
    leaves = np.arange(len(ray)) % 2 == 1
    each = np.arange(len(ray))
    pieces = int(np.clip(IN_CACHE // max(len(ray), 1), 2, MOST_PIECES))
    while (after - before > SHORTEST_STEP).any():
        cuts = np.linspace(before, after, pieces + 1, axis=1)
        is_before = _are_inside(region, centre, rays[ray], cuts[:, 1:-1]) == leaves[:, None]
        last = is_before.cumprod(axis=1).sum(axis=1)
        before = cuts[each, last]
        after = cuts[each, last + 1]
    return Stretches(ray[::2], after[::2], before[1::2])


def _are_inside(
    region: Region, centre: FloatArray, rays: FloatArray, shares: FloatArray
) -> BoolArray:
    """Look at shares[ray, step]. Each factor's values stand together, which is faster."""
    x = centre[:, None, None] + np.ascontiguousarray(rays.T)[:, :, None] * shares
    places = x.reshape(len(centre), -1).T
    holds = [rule.excess(places) <= 0 for rule in region.constraints]
    return np.reshape(np.all(holds, axis=0), x.shape[1:])
