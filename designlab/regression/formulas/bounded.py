"""Numbers that carry a running bound of their rounding error (Wilkinson's analysis).

An operation passes on its operands' errors by its slopes, and adds its own. The doubles that it
starts from count as exact: a rounded guess is another guess, and no noise from place to place.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from designlab.regression.formulas import double_double
from designlab.regression.formulas.derivatives import RULES, times
from designlab.regression.formulas.double_double import DoubleDouble, nearest

EPSILON = float(np.finfo(float).eps)
UNDERFLOW = 1e-323  # twice the spacing of the smallest doubles
TINY = 1e-290  # below it, a double-double's lower part underflows
HUGE = 1e290  # above it, a double-double may have fallen back on a plain double
ROUGH = 1e-3  # an operand with a larger relative error is not followed by its slope alone
KINDS = {rule[0]: kind for kind, rule in RULES.items()} | {np.power: "^"}


@dataclass(frozen=True, eq=False)
class Bounded(NDArrayOperatorsMixin):
    value: Any  # doubles, or a DoubleDouble
    error: Any = None  # None if the value is exact, and NaN where nothing is known

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **_: Any) -> "Bounded":
        kind = KINDS[ufunc]
        operands = [x if isinstance(x, Bounded) else Bounded(x) for x in inputs]
        value = (times if kind == "*" else ufunc)(*(x.value for x in operands))
        if kind == "negative":
            return Bounded(value, operands[0].error)
        result = nearest(value)
        arguments = [nearest(x.value) for x in operands]
        error = _own_error(kind, value, arguments)
        for position, operand in enumerate(operands):
            if operand.error is not None:
                error = error + _passed_on(kind, result, arguments, position, operand.error)
        if kind == "*" and all(x.error is not None for x in operands):
            error = error + times(operands[0].error, operands[1].error)
        if not np.isfinite(error).all():
            error = np.where(_overflows(kind, result, operands), 0.0, error)
        return Bounded(value, error)


def _own_error(kind: str, value: Any, arguments: list[Any]) -> Any:
    size = np.abs(nearest(value))
    if isinstance(value, DoubleDouble):
        error = double_double.UNIT * _loss_of_digits(kind, nearest(value), arguments)
        error = np.where(size > HUGE, EPSILON * size, error)
    else:
        error = size * (EPSILON / 2 if kind in "+-*/" else 2 * EPSILON)
    if kind in ("*", "/", "^", "exp") and (size < TINY).any():
        exact_zero = (arguments[0] == 0) | (arguments[-1] == 0)
        error = error + np.where((size < TINY) & ~np.asarray(exact_zero), UNDERFLOW, 0)
    return error


def _loss_of_digits(kind: str, result: Any, arguments: list[Any]) -> Any:
    """In units of a double-double. A function first reduces its argument, and so rounds it."""
    size = np.abs(result)
    if kind in "+-*/":
        return size
    if kind in ("sin", "cos", "tan"):
        size = np.where(np.abs(arguments[0]) < double_double.LARGEST_ANGLE, size, np.nan)
    if kind == "^":
        return times(size, 1 + np.abs(arguments[1]) + np.abs(np.log(size)))
    return size + np.abs(times(arguments[0], RULES[kind][1](result, *arguments)))


def _passed_on(kind: str, result: Any, arguments: list[Any], position: int, error: Any) -> Any:
    """How far the result may move, if one operand is off by this much."""
    if kind in ("+", "-"):
        return error
    if (kind, position) == ("^", 1):  # a negative number has only whole powers, which are exact
        error = np.where(arguments[0] < 0, 0, error)
    linear = times(np.abs(RULES[kind][1 + position](result, *arguments)), error)
    if kind == "*" or (kind, position) == ("/", 0):
        return linear
    rough = error > ROUGH * np.abs(arguments[position])
    if not rough.any():
        return linear
    moves = []
    for shift in (-error, error):
        moved = [x + shift if i == position else x for i, x in enumerate(arguments)]
        moves.append(np.abs(RULES[kind][0](*moved) - result))
    # The slope of a root at 0 is infinite, although the root moves by little.
    farthest = np.fmax(np.fmax(*moves), np.where(np.isfinite(linear), linear, np.nan))
    if kind in ("/", "log", "log10"):
        farthest = np.where(error < np.abs(arguments[position]), farthest, np.nan)
    return np.where(rough, farthest, linear)


def _overflows(kind: str, result: Any, operands: list[Bounded]) -> Any:
    """Where an infinity is sure. It counts as exact, since a finite formula must then drop it."""
    arguments = [nearest(x.value) for x in operands]
    errors = [0.0 if x.error is None else x.error for x in operands]
    infinite = np.isinf(result)
    known = np.True_
    for argument, error in zip(arguments, errors, strict=True):
        infinite = infinite | np.isinf(argument)
        known = known & np.isfinite(error)
    if kind in ("/", "log", "log10"):
        known = known & ((errors[-1] == 0) | (errors[-1] < np.abs(arguments[-1])))
    return infinite & known
