"""Brings places back within some constraints, by as short a way as it can."""

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray
from designlab.equivalence.algebra import squares
from designlab.regression.problem.constraints import FAR, Constraint

MAX_CORRECTIONS = 30
MULTIPLICITIES = np.arange(2, 9)  # see `_multiples`
SAME_SHARE = 1e-5
LEAST_KEPT = -10  # of the excess. After a step that goes further past the edge, no parabola fits
STUCK = 1e-16  # a correction that is this short, as a share of the ranges, changes nothing
PARALLEL = 1e-10  # the sine below which two constraints' normals count as one
CONFLICT = 1e-6  # the share of the constraints' excess that a step may leave, if they agree


def corrected(
    constraints: tuple[Constraint, ...],
    widths: FloatArray,
    x: FloatArray,
    low: FloatArray,
    high: FloatArray,
    margin: float = 0,
    edges: BoolArray | None = None,
) -> tuple[FloatArray, BoolArray]:
    """Take Newton's steps onto each constraint that a place breaks, or broke on its way.

    With `edges`, a place also keeps to those constraints, and to the ends that it lies at.
    """
    if not constraints:
        return x, np.ones(len(x), dtype=bool)
    x = x.copy()
    is_sum = np.array([constraint.is_sum for constraint in constraints])
    rounding = np.array([constraint.rounding for constraint in constraints]) / 10
    is_inside = np.zeros(len(x), dtype=bool)
    is_equality = np.tile(is_sum, (len(x), 1)) if edges is None else is_sum | edges
    is_active = is_equality.copy()
    is_free = low < high if edges is None else (low < x) & (x < high)
    left = np.arange(len(x))
    for _ in range(MAX_CORRECTIONS):
        excess = _excess(constraints, x[left]) + margin * ~is_sum
        is_broken = np.where(is_equality[left], np.abs(excess), excess) > rounding
        is_inside[left] = ~is_broken.any(axis=1)
        goes_on = ~is_inside[left] & (np.abs(excess) < FAR).all(axis=1)
        is_active[left] |= is_broken
        if edges is not None:  # a step out of a hole goes too far, and must come back
            is_equality[left] |= is_broken
        left = left[goes_on]
        if not len(left):
            break
        normals = _gradients(constraints, x[left]) * widths
        normals *= is_active[left, :, None] * is_free[left, None]
        active_excess = excess[goes_on] * is_active[left]
        largest = np.abs(active_excess).max(axis=1)
        steps = _shortest_steps(normals, active_excess)
        # Where no step can meet them all, as with parallel edges, only the broken ones stay.
        missed = np.abs(np.einsum("xcj,xj->xc", normals, steps) - active_excess).max(axis=1)
        in_conflict = missed > CONFLICT * largest
        is_active[left[in_conflict]] = is_equality[left[in_conflict]]
        if not all(constraint.is_linear for constraint in constraints):
            after = _excess(constraints, x[left] - steps * widths) + margin * ~is_sum
            steps *= _multiples(active_excess, after * is_active[left])[:, None]
        wanted = x[left] - steps * widths
        x[left] = np.clip(wanted, low[left], high[left])
        is_free[left] &= x[left] == wanted
        is_stuck = np.abs(steps).max(axis=1) <= STUCK
        if edges is not None:  # all are then equalities, and none can be let go
            is_stuck |= in_conflict
        left = left[~is_stuck]
    return x, is_inside


def _excess(constraints: tuple[Constraint, ...], x: FloatArray) -> FloatArray:
    return np.column_stack([constraint.finite_excess(x) for constraint in constraints])


def _gradients(constraints: tuple[Constraint, ...], x: FloatArray) -> FloatArray:
    return np.stack([constraint.with_gradient(x)[1] for constraint in constraints], axis=1)


def _multiples(before: FloatArray, after: FloatArray) -> FloatArray:
    """Return the multiple of Newton's step that ends on the edge, by the excess that one keeps.

    That is exact for a quadratic. It is also exact where an edge only just reaches an end, as
    x⁴ + y⁴ = 1 does. The root then has a multiplicity m, and Newton's step goes 1/m of the way.
    """
    kept = (after * before).sum(axis=1) / squares(before)
    has_a_root = (kept > LEAST_KEPT) & (kept < 1 / 4)
    by_a_parabola = 2 / (1 + np.sqrt(np.maximum(1 - 4 * kept, 0)))
    fits = np.abs(kept[:, None] - (1 - 1 / MULTIPLICITIES) ** MULTIPLICITIES) < SAME_SHARE
    by_multiplicity = np.maximum(fits @ MULTIPLICITIES, 1)
    return np.asarray(np.where(has_a_root, by_a_parabola, by_multiplicity))


def _shortest_steps(normals: FloatArray, excess: FloatArray) -> FloatArray:
    """Solve normals · step = excess at each place, by least squares."""
    lengths = np.square(normals).sum(axis=2, keepdims=True)
    excess = excess[:, :, None]
    steps = (normals * excess / np.where(lengths > 0, lengths, np.inf)).sum(axis=1)
    # That is right where a single constraint acts, as it does at most places.
    several = np.count_nonzero(lengths[:, :, 0], axis=1) > 1
    if several.any():
        steps[several] = (np.linalg.pinv(normals[several], PARALLEL) @ excess[several])[:, :, 0]
    return np.asarray(steps)
