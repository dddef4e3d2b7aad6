"""Finds edges at which a constraint jumps or becomes undefined, and does not pass through 0.

A climb cannot follow such an edge, since no derivative shows which way it runs.
"""

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray
from designlab.regression.problem.constraints import Constraint
from designlab.regression.problem.region import Region

HALVINGS = 50
AT_ZERO = 1e-4  # as a share of a constraint's size. A root comes no nearer within those halvings
AT_AN_END = 1e-9  # as a share of a range


def has_a_jump(region: Region, before: FloatArray, after: FloatArray) -> bool:
    """Look between each two places."""
    for constraint in region.constraints:
        if constraint.is_linear:
            continue
        inside, outside = _crossings(constraint, before, after)
        if (region.allows(inside) & ~_is_at_a_plain_edge(region, inside, outside)).any():
            return True
    return False


def _is_at_a_plain_edge(region: Region, inside: FloatArray, outside: FloatArray) -> BoolArray:
    """Whether some constraint is 0 there, or the factor that differs has come to its end."""
    excesses = [rule.excess(inside) for rule in region.constraints if not rule.is_sum]
    low, high = region.room(inside)
    is_at_an_end = np.minimum(inside - low, high - inside) < AT_AN_END * region.widths
    has_ended = (is_at_an_end & (inside != outside)).any(axis=1)
    return np.asarray(has_ended | (np.max(excesses, axis=0) > -AT_ZERO))


def _crossings(constraint: Constraint, before: FloatArray, after: FloatArray) -> FloatArray:
    """Return x[just inside or just outside, crossing, factor]."""
    starts_inside, ends_inside = (constraint.excess(x) <= 0 for x in (before, after))
    x = np.where(starts_inside[:, None], [before, after], [after, before])
    x = x[:, starts_inside != ends_inside]
    each = np.arange(x.shape[1])
    for _ in range(HALVINGS):
        middle = x.mean(axis=0)
        x[(constraint.excess(middle) > 0).astype(int), each] = middle
    return x
