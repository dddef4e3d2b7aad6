"""Moves and shrinks a pattern of places until it fits into a region, and no further."""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.regression.problem.region import Region

HALVINGS = 30
ON_THE_EDGE = 1e-9  # the share of its size by which a pattern that just fits may break a constraint
WORTH_MOVING = 1e-6  # the gain in size for which a pattern leaves its middle
FAR = 1e3  # stands for the infinity of a constraint that is undefined


class Fit(NamedTuple):
    places: FloatArray
    size: float  # as a share of the pattern's own


def fitted(x: FloatArray, region: Region) -> Fit | None:
    """Return None if the region has no middle, as a ring has none."""
    pattern = x - x.mean(axis=0)
    middles = [x.mean(axis=0), region.sample().mean(axis=0)]
    middles = [middle for middle in middles if _fits(middle[None], region)]
    if not middles:
        return None
    if _fits(x, region):
        return Fit(x, 1.0)
    best = _largest_at(middles[0], pattern, region)
    moved = _largest_at(_best_middle(middles[-1], pattern, region), pattern, region)
    return moved if moved.size > best.size + WORTH_MOVING else best


def _fits(x: FloatArray, region: Region) -> bool:
    low, high = np.transpose([factor.span for factor in region.factors])
    spare = ON_THE_EDGE * region.widths
    in_the_box = ((x >= low - spare) & (x <= high + spare)).all()
    return bool(in_the_box and region.allows(region.nearest_values(x), ON_THE_EDGE).all())


def _largest_at(middle: FloatArray, pattern: FloatArray, region: Region) -> Fit:
    fitting = 0.0
    too_large = 1.0
    for _ in range(HALVINGS):
        size = (fitting + too_large) / 2
        if _fits(middle + size * pattern, region):
            fitting = size
        else:
            too_large = size
    return Fit(middle + fitting * pattern, fitting)


def _best_middle(start: FloatArray, pattern: FloatArray, region: Region) -> FloatArray:
    """Return the place around which the pattern can be largest, by a local search.

    The unknowns are the middle's shifts, as shares of the ranges, and the size.
    """
    from scipy.optimize import minimize

    low, high = np.transpose([factor.span for factor in region.factors])

    def middle(unknowns: FloatArray) -> FloatArray:
        return np.asarray(start + unknowns[:-1] * region.widths)

    def room(unknowns: FloatArray) -> FloatArray:
        x = middle(unknowns) + unknowns[-1] * pattern
        to_the_ends = np.array([x.min(axis=0) - low, high - x.max(axis=0)]) / region.widths
        to_the_edges = [-rule.excess(x) for rule in region.constraints if not rule.is_sum]
        return np.concatenate([*to_the_ends, *to_the_edges]).clip(-FAR, FAR)

    conditions = [{"type": "ineq", "fun": room}]
    if region.fixed_sum:
        conditions.append({"type": "eq", "fun": lambda z: z[:-1] @ region.widths})
    bounds = [(-1, 1)] * len(start) + [(0, 1)]
    found = minimize(
        lambda z: -z[-1],
        np.zeros(len(bounds)),
        method="SLSQP",
        bounds=bounds,
        constraints=conditions,
        tol=1e-12,
    )
    return middle(found.x)
