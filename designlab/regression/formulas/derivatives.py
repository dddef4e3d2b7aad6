"""A formula's value and its derivatives in the parameters, by the chain rule from node to node."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.regression.formulas.formula import Formula, Node

Function = Callable[..., Any]


def times(a: Any, b: Any) -> Any:
    """A product in which zero beats infinity, as the limit does for x^h · log x at x = 0."""
    # 1 is the slope of every sum, of which a polynomial has many.
    if isinstance(b, float) and b == 1:
        return a
    if isinstance(a, float) and a == 1:
        return b
    product = a * b
    if isinstance(product, np.ndarray | float) and np.isnan(product).any():
        return np.where((a == 0) | (b == 0), 0.0, product)
    return product


def power(u: Any, v: Any) -> Any:
    """NumPy takes a cube or a fourth power many times as long as these products."""
    if isinstance(u, np.ndarray) and isinstance(v, float) and v in (3, 4):
        square = u * u
        return square * (u if v == 3 else square)
    return np.power(u, v)


# Each operation, and its slope in each operand, as a function of the result y and the operands.
RULES: dict[str, tuple[Function, ...]] = {
    "+": (np.add, lambda y, u, v: 1.0, lambda y, u, v: 1.0),
    "-": (np.subtract, lambda y, u, v: 1.0, lambda y, u, v: -1.0),
    "*": (np.multiply, lambda y, u, v: v, lambda y, u, v: u),
    "/": (np.divide, lambda y, u, v: 1 / v, lambda y, u, v: -y / v),
    "^": (power, lambda y, u, v: times(v, power(u, v - 1)), lambda y, u, v: times(y, np.log(u))),
    "negative": (np.negative, lambda y, u: -1.0),
    "exp": (np.exp, lambda y, u: y),
    "log": (np.log, lambda y, u: 1 / u),
    "log10": (np.log10, lambda y, u: 1 / (u * np.log(10))),
    "sqrt": (np.sqrt, lambda y, u: 0.5 / y),
    "sin": (np.sin, lambda y, u: np.cos(u)),
    "cos": (np.cos, lambda y, u: -np.sin(u)),
    "tan": (np.tan, lambda y, u: 1 + y * y),
    "atan": (np.arctan, lambda y, u: 1 / (1 + u * u)),
    "sinh": (np.sinh, lambda y, u: np.cosh(u)),
    "cosh": (np.cosh, lambda y, u: np.sinh(u)),
    "tanh": (np.tanh, lambda y, u: np.cosh(u) ** -2),
}


class Derivatives(NamedTuple):
    value: FloatArray  # [draw, place]
    gradient: FloatArray  # [draw, place, parameter]


def _plain(doubles: Any) -> Any:
    return doubles


def node_values(
    nodes: Sequence[Node], x: FloatArray, draws: FloatArray, number: Function = _plain
) -> list[Any]:
    """Of every node, as that kind of `number`. Each broadcasts to [draw, place].

    `x` has a row for each place, or with one factor just a number.
    """
    values: list[Any] = []
    with np.errstate(all="ignore"):  # `domain.py` reports what is not finite
        for kind, _, _, operands, value in nodes:
            if operands:
                values.append(RULES[kind][0](*[values[i] for i in operands]))
            elif kind == "number":
                values.append(number(np.float64(value)))
            elif kind == "x":
                values.append(number(x[None, :] if x.ndim == 1 else x[None, :, int(value)]))
            else:
                values.append(number(draws[:, int(value), None]))
    return values


def chain_rule(
    formula: Formula, x: FloatArray, draws: FloatArray, number: Function = _plain
) -> list[Any]:
    """The value, and then each parameter's derivative, in one pass back from the whole formula."""
    nodes = formula.nodes
    values = node_values(nodes, x, draws, number)
    varies = formula.has_a_parameter
    found: dict[int, Any] = {}
    slopes = {len(nodes) - 1: number(np.float64(1))}  # of the formula, in a node's value
    with np.errstate(all="ignore"):
        while slopes:
            position, slope = slopes.popitem()
            kind, _, _, operands, value = nodes[position]
            if kind == "parameter":
                j = int(value)
                found[j] = found[j] + slope if j in found else slope
                continue
            arguments = [values[i] for i in (position, *operands)]
            for which, operand in enumerate(operands, 1):
                if varies[operand]:
                    slopes[operand] = times(slope, RULES[kind][which](*arguments))
    zero = number(np.float64(0))
    return [values[-1], *(found.get(j, zero) for j in range(len(formula.parameters)))]


def differentiate(formula: Formula, x: FloatArray, draws: FloatArray) -> Derivatives:
    value, *gradient = chain_rule(formula, x, draws)
    shape = (len(draws), len(x))
    return Derivatives(np.broadcast_to(value, shape), stacked(gradient, shape))


def stacked(columns: Sequence[Any], shape: tuple[int, int]) -> FloatArray:
    """[draw, place, column], from columns that broadcast to this shape.

    In memory each column's places stand together, since NumPy is slow along a short axis.
    """
    table = np.empty((shape[0], len(columns), shape[1]))
    for j, column in enumerate(columns):
        table[:, j] = column
    return table.swapaxes(1, 2)


def is_linear(formula: Formula) -> bool:
    """Whether its derivatives are the same at all values of the parameters."""
    return degree(formula) <= 1


def degree(formula: Formula) -> float:
    """As a polynomial in the parameters, going by how it is written. Others have infinity."""
    degrees: list[float] = []
    for node in formula.nodes:
        operands = [degrees[i] for i in node.operands]
        if not any(operands):
            degrees.append(float(node.kind == "parameter"))
        elif node.kind in ("+", "-", "negative"):
            degrees.append(max(operands))
        elif node.kind == "*" or (node.kind == "/" and not operands[1]):
            degrees.append(sum(operands))
        elif node.kind == "^" and _is_a_count(exponent := formula.nodes[node.operands[1]]):
            degrees.append(operands[0] * exponent.value)
        else:
            degrees.append(np.inf)
    return degrees[-1]


def _is_a_count(node: Node) -> bool:
    return node.kind == "number" and node.value >= 2 and float(node.value).is_integer()
