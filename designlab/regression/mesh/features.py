"""Where a formula in several factors may have a narrow feature.

Such a feature lies where the argument of a function, a divisor or the base of a power is smallest
in size, or where a sum within one of those is. In a product, it lies where all of them are at once.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.regression.formulas.derivatives import node_values
from designlab.regression.formulas.formula import FUNCTIONS, Formula, Node
from designlab.regression.mesh.climbing import climbed
from designlab.regression.mesh.mesh import Height, Mesh
from designlab.regression.problem.model import Curve

CLIMBED_FROM = 6  # places, towards each feature
LARGEST_SIZE = 1e100  # whose square must not overflow


def landmarks_in_a_region(curve: Curve, coarse: Mesh, sample: FloatArray) -> FloatArray:
    """Climb from the best places of the `sample` to each feature of the formula and of its sd."""
    return _landmarks(curve, filter(None, (curve.formula, curve.sd)), coarse, sample)


def landmarks_of_constraints(curve: Curve, coarse: Mesh) -> FloatArray:
    """The same for its constraints, whose features may be small islands of the region.

    The `coarse` mesh must have no curved constraint, which would hold the climbs back.
    """
    formulas = [_in_the_factors(constraint.difference) for constraint in curve.region.constraints]
    return _landmarks(curve, formulas, coarse, coarse.region.sample())


def _in_the_factors(difference: Formula) -> Formula:
    """A constraint has the factors as its parameters."""
    nodes = [x._replace(kind="x") if x.kind == "parameter" else x for x in difference.nodes]
    return replace(difference, nodes=tuple(nodes))


def _landmarks(
    curve: Curve, formulas: Iterable[Formula], coarse: Mesh, sample: FloatArray
) -> FloatArray:
    found = [sample[:0]]
    for formula in formulas:
        for parts in _groups(formula):
            found.append(_lowest(partial(_values, curve, formula, parts), coarse, sample))
    return np.unique(np.vstack(found), axis=0)


def _lowest(values_at: Height, coarse: Mesh, sample: FloatArray) -> FloatArray:
    values = values_at(sample)
    sizes = np.maximum(np.median(np.abs(values), axis=1), np.finfo(float).tiny)
    changes_sign = (values.min(axis=1) < 0) & (values.max(axis=1) > 0)
    powers = np.where(changes_sign, 2, 1)  # either way, the lowest place is smooth

    def lowness(x: FloatArray) -> FloatArray:
        shares = np.minimum(np.abs(values_at(x).T) / sizes, LARGEST_SIZE)
        return np.asarray(-(shares**powers).sum(axis=1))

    with np.errstate(all="ignore"):
        starts = sample[np.argsort(-lowness(sample))[:CLIMBED_FROM]]
        return climbed(coarse, lowness, starts)[0]


def bent_parts(formula: Formula) -> list[int]:
    """Return the nodes with a factor that lie within a function, a divisor or an unusual power."""
    nodes = formula.nodes
    is_inside = [False] * len(nodes)
    for position in reversed(range(len(nodes))):
        for operand in nodes[position].operands:
            is_inside[operand] = is_inside[position] or operand in _arguments(nodes, position)
    return [i for i in range(len(nodes)) if is_inside[i] and formula.has_a_factor[i]]


def _arguments(nodes: tuple[Node, ...], position: int) -> tuple[int, ...]:
    """Return the operands in which a node is no polynomial of a low degree."""
    node = nodes[position]
    if node.kind == "^":
        exponent = nodes[node.operands[1]]
        return () if exponent.kind == "number" and exponent.value in (1, 2, 3) else node.operands
    if node.kind == "/":
        return node.operands[1:]
    return node.operands if node.kind in FUNCTIONS else ()


def _groups(formula: Formula) -> list[tuple[int, ...]]:
    """Return the nodes that are made small together, for each feature."""
    nodes = formula.nodes
    bent = set(bent_parts(formula))
    groups = [(i,) for i in sorted(bent) if nodes[i].kind in "+-"]
    in_product: list[tuple[int, ...]] = []
    for position, node in enumerate(nodes):
        own = tuple(i for i in _arguments(nodes, position) if i in bent)
        if node.kind in ("*", "/", "^", "negative"):
            own += tuple(i for operand in node.operands for i in in_product[operand])
        in_product.append(own)
    return list(dict.fromkeys([*groups, *filter(None, in_product)]))


def _values(curve: Curve, formula: Formula, parts: tuple[int, ...], x: FloatArray) -> FloatArray:
    """Return [part, place], at the middle of the guesses."""
    if formula is curve.sd:
        mean = node_values(curve.formula.nodes, x, curve.middle)[-1]
        x = np.column_stack([x, np.broadcast_to(mean, (1, len(x)))[0]])
    values = node_values(formula.nodes[: max(parts) + 1], x, curve.middle)
    return np.asarray(np.nan_to_num(np.vstack([values[i] for i in parts]), nan=np.inf))
