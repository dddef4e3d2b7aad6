"""Criterion I's mean over several factors: Gauss rules of rising order, until two agree.

A box and an ellipsoid have product rules, and a region with straight edges is cut into simplices.
One with other curved edges is swept by rays from a place inside it. Factors that no constraint
joins get rules of their own, which are multiplied. Anything else gets quasi-random places.
"""

from collections.abc import Callable
from functools import cache, partial
from itertools import pairwise
from math import prod
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.algebra import squares, triangular_root
from designlab.regression.mesh.axis import Axis
from designlab.regression.mesh.ellipsoid import ellipsoid
from designlab.regression.mesh.features import bent_parts
from designlab.regression.mesh.holes import holes
from designlab.regression.mesh.mesh import MeanRule, Mesh
from designlab.regression.mesh.quasi_random import quasi_random
from designlab.regression.mesh.rays import Nodes, Rays, product_rule
from designlab.regression.mesh.simplices import on_simplices, simplices
from designlab.regression.problem.model import Curve
from designlab.regression.problem.prior import gauss_legendre
from designlab.regression.problem.region import Region

ORDERS = (3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192)
NEXT_ORDER = dict(pairwise(ORDERS))
AIM = 1e-9  # the share by which two rules may differ
LARGEST_ERROR = 0.99
MOST_NUMBERS = 10_000_000  # of derivatives, for one rule
MOST_STEPS_TO_A_NODE = 3  # so near, it sees at least the flank of a narrow peak
MOST_FIRST_NODES = 100_000  # under curved edges, where the first orders are seldom enough


class _Part(NamedTuple):
    factors: list[int]
    nodes: Callable[[int], Nodes]  # of each order
    dimensions: int  # along which a higher order has more nodes
    follows_the_edges: bool = True  # or else a piece of the region may lie between all its nodes


def cubature(curve: Curve, mesh: Mesh, draws: FloatArray) -> MeanRule:
    """Each step raises the order of the one part in which that changes the mean most."""
    parts = _parts(mesh)
    columns = np.argsort(np.concatenate([part.factors for part in parts]))
    basis = curve.basis(mesh.spread(30 * curve.p), draws)

    def integrated(orders: list[int]) -> tuple[MeanRule, FloatArray]:
        x, weights = product_rule([part.nodes(n) for part, n in zip(parts, orders, strict=True)])
        rule = MeanRule(x[:, columns], weights / weights.sum(), error=1.0)
        _, slopes = curve.evaluate(rule.places, draws, basis, mean=True)
        return rule, triangular_root(slopes * np.sqrt(rule.shares)[:, None])

    orders = [ORDERS[0]] * len(parts)
    rule, root = integrated(orders)
    while True:
        finer = [integrated(_raised(orders, i)) for i in range(len(parts))]
        errors = [
            _difference(root, finer_root) + _unseen(curve, mesh, part, NEXT_ORDER[order])
            for part, order, (_, finer_root) in zip(parts, orders, finer, strict=True)
        ]
        if max(errors) <= AIM:
            return rule._replace(error=sum(errors))  # the smaller of the rules that agree
        worst = int(np.argmax(errors))
        orders = _raised(orders, worst)
        rule, root = finer[worst]
        if not _can_be_raised(parts, orders, rule.shares.size * len(draws) * curve.p):
            return rule._replace(error=min(sum(errors), LARGEST_ERROR))


def _unseen(curve: Curve, mesh: Mesh, part: _Part, order: int) -> float:
    """Return the share of L that two rules may both miss, though they agree.

    That is the room between their nodes, in which a variance is about p times its mean.
    """
    nodes, weights = part.nodes(order)
    nodes = nodes.reshape(len(weights), -1)
    sees_the_curve = not bent_parts(curve.formula) or _is_as_fine(nodes, mesh, part.factors)
    return 0.0 if part.follows_the_edges and sees_the_curve else curve.p / len(nodes)


def _is_as_fine(nodes: FloatArray, mesh: Mesh, factors: list[int]) -> bool:
    """Whether a node lies within a few of the mesh's own steps from each of its places."""
    from scipy.spatial import KDTree

    def in_steps(x: FloatArray) -> FloatArray:
        values = [mesh.axes[j].places for j in factors]
        return np.column_stack(
            [np.interp(x[:, i], v, np.arange(len(v))) for i, v in enumerate(values)]
        )

    places = in_steps(mesh.places[:, factors])
    distances, _ = KDTree(in_steps(nodes)).query(places, p=np.inf)
    return bool(distances.max() <= MOST_STEPS_TO_A_NODE)


def _raised(orders: list[int], part: int) -> list[int]:
    return [NEXT_ORDER[order] if i == part else order for i, order in enumerate(orders)]


def _can_be_raised(parts: list[_Part], orders: list[int], numbers: int) -> bool:
    return all(
        order in NEXT_ORDER
        and numbers * (NEXT_ORDER[order] / order) ** part.dimensions <= MOST_NUMBERS
        for part, order in zip(parts, orders, strict=True)
    )


def _difference(root: FloatArray, finer: FloatArray) -> float:
    """Return the largest share by which the two L differ, in any direction."""
    sizes = np.sqrt(squares(finer.swapaxes(1, 2)))[:, None]
    ratios = np.linalg.svd(root / sizes @ np.linalg.pinv(finer / sizes), compute_uv=False)
    return float(min(np.abs(np.square(ratios) - 1).max(), LARGEST_ERROR))


def _parts(mesh: Mesh) -> list[_Part]:
    """Quasi-random places are so many that they must serve for all the factors at once."""
    region = mesh.region
    every = list(range(len(region.factors)))
    nodes = cache(partial(quasi_random, region))
    at_random = [_Part(every, nodes, _dimensions(region), follows_the_edges=False)]
    parts = []
    for factors, own_region in region.independent_parts():
        part = _with_gauss_rules(mesh, factors, own_region)
        if part is None:
            return at_random
        parts.append(part._replace(nodes=cache(part.nodes)))
    count = prod(len(part.nodes(ORDERS[0])[1]) for part in parts)
    return at_random if region.is_curved and count > MOST_FIRST_NODES else parts


def _dimensions(region: Region) -> int:
    return sum(bool(factor.ranges) for factor in region.factors) - bool(region.fixed_sum)


def _with_gauss_rules(mesh: Mesh, factors: list[int], region: Region) -> _Part | None:
    """The region is that of these factors alone."""
    dimensions = _dimensions(region)
    axes = [mesh.axes[j] for j in factors]
    if not region.constraints:
        return _Part(factors, partial(_on_a_box, axes), dimensions)
    if any(len(factor.windows) > 1 for factor in region.factors):
        return None
    if not region.is_curved:
        return _Part(factors, partial(on_simplices, simplices(region)), dimensions)
    if region.fixed_sum:
        return None
    if whole := ellipsoid(region):
        return _Part(factors, whole.nodes, dimensions)
    x = mesh.places[:, factors]
    telling = np.unique(x[region.is_on_an_edge(x)], axis=0)
    if dimensions == 2:
        telling = np.vstack([telling, holes(region, axes)])
    return _Part(
        factors, Rays(region, telling).nodes, dimensions, follows_the_edges=dimensions <= 2
    )


def _on_a_box(axes: list[Axis], order: int) -> Nodes:
    return product_rule([_along_an_axis(axis, order) for axis in axes])


def _along_an_axis(axis: Axis, order: int) -> Nodes:
    """A high order is shared among panels, which are short where g changes fast."""
    factor = axis.factor
    if not factor.ranges:
        return factor.values, np.ones(len(factor.values))
    panels = max(1, order // 8)
    edges = np.union1d(axis.spread(panels + 1), factor.ends)
    is_joined = np.diff(factor.window_of(edges)) == 0
    widths = np.diff(edges)[is_joined]
    nodes, weights = gauss_legendre(order // panels)
    return (edges[:-1][is_joined, None] + np.outer(widths, nodes)).ravel(), np.kron(widths, weights)
