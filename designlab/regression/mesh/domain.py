"""Refuses a curve that is undefined somewhere, or overflows."""

from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from designlab.core import words
from designlab.core.arrays import BoolArray, FloatArray
from designlab.core.errors import DesignError, quoted
from designlab.regression.formulas.derivatives import node_values
from designlab.regression.formulas.formula import Formula
from designlab.regression.mesh.landmarks import smallest_sizes
from designlab.regression.problem.model import Curve

LARGEST = 1e140  # of a derivative, whose square must not overflow
ADVICE = "Change the range or the guesses."


class UndefinedError(DesignError):
    """The curve is undefined, or overflows, at some place. The message ends in `ADVICE`."""


def extreme_draws(curve: Curve) -> FloatArray:
    """The middle of the guesses, and then every corner of their ranges."""
    if not curve.uncertain:
        return curve.middle
    return np.vstack([curve.middle, list(product(*(sorted(set(x)) for x in curve.guesses)))])


def refuse_if_undefined(
    curve: Curve, places: FloatArray, draws: FloatArray, are_joined: bool = False
) -> None:
    """Look at each operation, from the inside out.

    If the places `are_joined`, they lie in order along one window, and it also looks between them.
    """
    nodes = curve.formula.nodes
    values = node_values(nodes, places, draws)
    for position, node in enumerate(nodes):
        operands = [values[i] for i in node.operands]
        if fault := _invalid_operand(curve, position, operands):
            _refuse_where(curve, position, fault[0], places, draws, f"is undefined{{}}: {fault[1]}")
        for divisor in _must_not_vanish(curve, position, operands):
            _refuse_zero(curve, position, divisor, values[divisor], places, draws, are_joined)
        if node.kind == "tan":
            _refuse_sign_change(curve, position, np.cos(operands[0]), places, draws, are_joined)
    _refuse_overflow(curve, values, places, draws)


def _invalid_operand(curve: Curve, position: int, operands: list[Any]) -> tuple[Any, str] | None:
    node = curve.formula.nodes[position]
    if node.kind in ("log", "log10"):
        return operands[0] <= 0, "a logarithm needs a positive number"
    if node.kind == "sqrt":
        return operands[0] < 0, "a root needs a number that is not negative"
    if node.kind == "^":
        base, exponent = operands
        varies = curve.formula.has_a_parameter[node.operands[1]]
        whole = (exponent == np.round(exponent)) & (not varies)
        return (base < 0) & ~whole, "a negative number has only fixed, whole powers"
    return None


def _must_not_vanish(curve: Curve, position: int, operands: list[Any]) -> list[int]:
    node = curve.formula.nodes[position]
    if node.kind == "/":
        return _factors(curve, node.operands[1])
    if node.kind in ("log", "log10") or (node.kind == "^" and np.any(operands[1] < 0)):
        return _factors(curve, node.operands[0])
    return []


def _factors(curve: Curve, position: int) -> list[int]:
    """The parts of a node of which one must be 0 if it is. An exponential only underflows."""
    nodes = curve.formula.nodes
    found = []
    open_parts = [position]
    while open_parts:
        node = nodes[part := open_parts.pop()]
        if node.kind == "*":
            open_parts += node.operands
        elif node.kind in ("/", "^", "negative", "sqrt"):
            open_parts.append(node.operands[0])
        elif node.kind != "exp":
            found.append(part)
    return found


def _refuse_zero(
    curve: Curve,
    position: int,
    part: int,
    value: Any,
    places: FloatArray,
    draws: FloatArray,
    are_joined: bool,
) -> None:
    nodes = curve.formula.nodes
    message = (
        f"is infinite or undefined{{}}, where {quoted(curve.formula.source(nodes[part]))} is 0"
    )
    _refuse_where(curve, position, value == 0, places, draws, message)
    if are_joined and places.shape[1] == 1 and curve.formula.has_a_factor[part]:
        # A sum may touch 0 without changing its sign, as 1 + cos(x) does.
        lowest = smallest_sizes(curve, part, places[:, 0], draws[:1])[:, None]
        found = node_values(nodes[: part + 1], lowest, draws[:1])
        terms = sum(np.abs(found[i]) for i in nodes[part].operands)
        _refuse_where(
            curve, position, np.abs(found[-1]) <= 1e-15 * terms, lowest, draws[:1], message
        )
    _refuse_sign_change(curve, position, value, places, draws, are_joined)


def _refuse_sign_change(
    curve: Curve, position: int, value: Any, places: FloatArray, draws: FloatArray, are_joined: bool
) -> None:
    """A divisor with both signs in a window, or within the guesses, has a zero between."""
    positive = np.broadcast_to(value > 0, (len(draws), len(places)))
    changes = (positive[:, 1:] != positive[:, :-1]) & are_joined
    _refuse_where(curve, position, changes, places[1:], draws, "becomes infinite{}", near=True)
    if (positive.any(axis=0) != positive.all(axis=0)).any():
        node = curve.formula.nodes[position]
        raise curve.formula.error(
            f"{quoted(curve.formula.source(node))} divides by 0 for some values within the ranges "
            "of the guesses. Narrow them.",
            node,
        )


def _refuse_overflow(
    curve: Curve, values: list[Any], places: FloatArray, draws: FloatArray
) -> None:
    """An infinite part does no harm if the whole stays finite, as in 1/(1 + exp(1000))."""
    whole = len(values) - 1
    broken = np.broadcast_to(~np.isfinite(values[whole]), (len(draws), len(places)))
    if broken.any():
        for position, value in enumerate(values):
            _refuse_where(
                curve, position, broken & ~np.isfinite(value), places, draws, "overflows{}"
            )
    if curve.sd:
        _refuse_bad_noise(curve, curve.sd, values[whole], places, draws)
    refuse_infinite_information(curve, places, draws)


def _refuse_bad_noise(
    curve: Curve, sd: Formula, value: Any, places: FloatArray, draws: FloatArray
) -> None:
    noise = curve.noise(places, np.broadcast_to(value, (len(draws), len(places))))
    message = "is no positive number{}. An sd is safest with a floor, as in 0.02+0.1*mean"
    of_noise = replace(curve, formula=replace(sd, parameters=curve.formula.parameters))
    _refuse_where(of_noise, len(sd.nodes) - 1, ~(noise > 0), places, draws, message)


def refuse_infinite_information(curve: Curve, places: FloatArray, draws: FloatArray) -> None:
    whole = len(curve.formula.nodes) - 1
    rows = curve.rows(places, draws)
    for j, name in enumerate(curve.formula.parameters):
        message = f"has an information on {quoted(name)} that is infinite or overflows 1e140{{}}"
        _refuse_where(curve, whole, ~(np.abs(rows[:, :, j]) < LARGEST), places, draws, message)


def _refuse_where(
    curve: Curve,
    position: int,
    faults: BoolArray,
    places: FloatArray,
    draws: FloatArray,
    message: str,
    near: bool = False,
) -> None:
    """`message` follows the node's text, and has `{}` for where the first fault lies."""
    faults = np.broadcast_to(faults, (len(draws), len(places)))
    if not faults.any():
        return
    draw, place = np.unravel_index(faults.argmax(), faults.shape)
    where = f" {'near' if near else 'at'} {curve.region.shown(places[place])}"
    if faults[draw].all() and len(places) > 100:
        where = f" at every {words.listed(curve.region.names)}"
    node = curve.formula.nodes[position]
    sentence = message.replace("{}", where + with_values(curve, draws[draw]))
    error = curve.formula.error(f"{quoted(curve.formula.source(node))} {sentence}. {ADVICE}", node)
    raise UndefinedError(str(error))


def with_values(curve: Curve, draw: FloatArray) -> str:
    named = [f"{curve.formula.parameters[j]} = {draw[j]:.6g}" for j in curve.uncertain]
    return f" with {words.listed(named)}" if named else ""
