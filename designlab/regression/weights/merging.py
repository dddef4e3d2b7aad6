"""Puts a design's points in order, and makes one of those that have met."""

import numpy as np

from designlab.core.arrays import FloatArray, IntArray
from designlab.equivalence.columns import Space, Weighted
from designlab.equivalence.newton import ROUNDING
from designlab.regression.mesh.mesh import Mesh

NEAR = 0.15  # the progress within which two points may have met


def merged(space: Space, mesh: Mesh, design: Weighted) -> Weighted:
    """Put the points in order, with two near ones as one at their mean where that loses nothing."""
    design = in_order(design)
    while len((fewer := _with_pairs_merged(space, mesh, design)).weights) < len(design.weights):
        design = in_order(fewer)
    return design


def _with_pairs_merged(space: Space, mesh: Mesh, design: Weighted) -> Weighted:
    x, w = design
    pairs = _near_pairs(mesh, x)
    if not len(pairs):
        return design
    first, second = pairs.T
    means = x[first] + (x[second] - x[first]) * (w[second] / (w[first] + w[second]))[:, None]
    places = np.vstack([x, mesh.region.moved(x[first], means)])
    factors = space.factors(places)
    weights = np.append(w, np.zeros(len(pairs)))
    loss = space.criterion.loss(factors, weights)
    for mean, pair in enumerate(pairs, len(x)):
        if not weights[pair].all():
            continue
        fewer = weights.copy()
        fewer[mean] = weights[pair].sum()
        fewer[pair] = 0
        if (new_loss := space.criterion.loss(factors, fewer)) <= loss + ROUNDING:
            weights = fewer
            loss = new_loss
    return Weighted(places, weights).used()


def _near_pairs(mesh: Mesh, x: FloatArray) -> IntArray:
    """Pair each point with its nearest, if that is near. The closest pairs come first."""
    progress = mesh.progress_at(x)
    distances = np.abs(progress[:, None] - progress).max(axis=2)
    np.fill_diagonal(distances, np.inf)
    neighbours = distances.argmin(axis=1)
    pairs = {(min(i, j), max(i, j)) for i, j in enumerate(neighbours) if distances[i, j] < NEAR}
    return np.array(sorted(pairs, key=distances.__getitem__))


def in_order(design: Weighted) -> Weighted:
    """Sort the points that have weight, and make one of those at the same place."""
    x, w = design.used()
    order = np.lexsort(x.T[::-1])
    x = x[order]
    firsts = np.flatnonzero(np.append(True, (x[1:] != x[:-1]).any(axis=1)))
    return Weighted(x[firsts], np.add.reduceat(w[order], firsts))


def in_groups(mesh: Mesh, design: Weighted, radius: float) -> Weighted:
    """Make one point, at their mean, of each heavy point and the lighter ones within the radius."""
    x, w = design
    progress = mesh.progress_at(x)
    group_of = np.full(len(w), -1)  # which is named after its heaviest point
    for point in np.argsort(-w, kind="stable"):
        if group_of[point] < 0:
            is_near = np.linalg.norm(progress - progress[point], axis=1) < radius
            group_of[is_near & (group_of < 0)] = point
    groups = np.unique(group_of)
    members = (groups[:, None] == group_of) * w
    weights = members.sum(axis=1)
    shifts = members @ (x - x[group_of]) / weights[:, None]
    return Weighted(mesh.region.moved(x[groups], x[groups] + shifts), weights)


def on_fewer_points(space: Space, design: Weighted) -> Weighted:
    """Return the same M at the first draw, from points of which none is a mixture of others."""
    from scipy.optimize import nnls

    x, w = design
    evaluation = space.evaluate(design)
    assert evaluation is not None
    rows = space.factors(x)[0, :, 0] @ evaluation.whitening[0]
    first, second = np.triu_indices(rows.shape[1])
    entries = np.vstack([(rows[:, first] * rows[:, second]).T, np.ones(len(w))])
    weights, _ = nnls(entries, entries @ w, maxiter=50 * len(w))
    return Weighted(x, weights / weights.sum()).used()
