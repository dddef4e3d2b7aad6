"""The faces of a region: the places at which the same ends and constraints are met.

A sensitivity has most of its peaks in corners and on edges, and two of those may lie within one
step of a lattice. So each face gets places of its own, and climbs of its own.
"""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.regression.mesh.axis import Axis
from designlab.regression.problem.region import Region

# Moves from a node onto a face. A certificate needs all of those onto corners and edges.
MOST_TRIED_FOR_EDGES = 400_000
MOST_TRIED = 60_000
SAME_PLACE = 1e-9  # as a share of the ranges
MOST_STEPS_IN_A_PATCH = 3  # along each factor
PATCHES_ALONG_AN_EDGE = 6  # at least, if it has as many steps


def on_the_faces(region: Region, outside: FloatArray) -> tuple[FloatArray, bool]:
    """Move nodes that lie just outside onto the region's edge, by a few factors at a time.

    If the other factors are at their ends, that finds a corner. If one is not, it finds an edge,
    and so on for as long as the moves are few. Also return whether all edges were sought.
    """
    outside = region.nearest_values(outside)
    found = [outside[:0]]
    tried = 0
    for dimension in range(len(region.factors)):
        nodes, may_move = map(np.vstack, zip(*_moves(region, outside, dimension), strict=True))
        tried += len(nodes)
        if tried > (MOST_TRIED if dimension > 1 else MOST_TRIED_FOR_EDGES):
            return _different(region, np.vstack(found)), dimension > 1
        x, is_inside = region.projected(nodes, may_move=may_move)
        found.append(x[is_inside])
    return _different(region, np.vstack(found)), True


def _moves(
    region: Region, outside: FloatArray, dimension: int
) -> Iterator[tuple[FloatArray, BoolArray]]:
    """Yield nodes, and the factors that are to move, towards faces of this dimension."""
    is_inner = _are_inner(region, outside)
    broken = sum(
        constraint.is_sum | (constraint.excess(outside) > 0) for constraint in region.constraints
    )
    yield outside[:0], is_inner[:0]
    ranges = [j for j, factor in enumerate(region.factors) if factor.ranges]
    for count in range(1, len(region.constraints) + 1):
        # As many constraints meet there as factors move. The last may be met only on the way.
        some = np.flatnonzero((broken >= count - 1) & (is_inner.sum(axis=1) <= dimension + count))
        for factors in combinations(ranges, count):
            may_move = np.isin(np.arange(outside.shape[1]), factors)
            nodes = outside[some[is_inner[some][:, ~may_move].sum(axis=1) == dimension]]
            yield nodes, np.tile(may_move, (len(nodes), 1))


def _are_inner(region: Region, x: FloatArray) -> BoolArray:
    at_low, at_high = region.at_ends(x)
    return np.asarray(~(at_low | at_high))


def _different(region: Region, x: FloatArray) -> FloatArray:
    cells = np.round(x / region.widths / SAME_PLACE)
    return np.asarray(x[np.unique(cells, axis=0, return_index=True)[1]])


def patches(region: Region, axes: list[Axis], x: FloatArray) -> IntArray:
    """Number the places. Those with one number lie on one face, and within a few steps."""
    steps = np.column_stack([np.searchsorted(axis.places, x[:, j]) for j, axis in enumerate(axes)])
    is_inner = _are_inner(region, x)
    touches = region.touches(x)
    # Along an edge, a few long steps may hide two peaks. It has few places, so each gets a climb.
    dimensions = is_inner.sum(axis=1) - touches.sum(axis=1) - bool(region.fixed_sum)
    short_steps = [len(axis.places) // PATCHES_ALONG_AN_EDGE for axis in axes]
    sizes = np.maximum.outer(dimensions, short_steps).clip(1, MOST_STEPS_IN_A_PATCH)
    blocks = np.where(is_inner, (steps - 1) // sizes, -1 - steps)
    found = np.zeros(len(x), dtype=np.int64)
    for column in np.hstack([blocks - blocks.min(), touches]).T:
        found = np.unique(found * (column.max() + 1) + column, return_inverse=True)[1]
    return found


def highest_of_each(patch: IntArray, heights: FloatArray) -> IntArray:
    """Return the number of one place for each patch."""
    tops = np.full(patch.max() + 1, -np.inf)
    np.maximum.at(tops, patch, heights)
    highest = np.flatnonzero(heights == tops[patch])
    return np.asarray(highest[np.unique(patch[highest], return_index=True)[1]])
