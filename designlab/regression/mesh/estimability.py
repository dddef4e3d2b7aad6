"""Refuses parameters or targets that no design can estimate."""

import numpy as np

from designlab.core import words
from designlab.core.arrays import BoolArray, FloatArray
from designlab.core.errors import DesignError, quoted
from designlab.equivalence.algebra import squares, svd, triangular_root
from designlab.regression.formulas.derivatives import differentiate, node_values
from designlab.regression.mesh.domain import LARGEST, with_values
from designlab.regression.problem.model import Curve, Pin
from designlab.regression.problem.settings import written

SMALLEST = 1e-140  # of a derivative, whose square must not underflow
ALIASED = 1e-11  # the smallest singular value of the scaled derivatives, over the largest
FAR_FROM_0 = 20  # in widths of a factor's range
INVOLVED = 1e-6  # the part that a parameter or a target has in a direction with no information


def refuse_bad_targets(curve: Curve, draws: FloatArray) -> None:
    for target in curve.targets:
        value, gradient = differentiate(target, np.zeros(1), draws)
        for draw, number, slopes in zip(draws, value[:, 0], gradient[:, 0], strict=True):
            start = f"The target {quoted(target.text)}"
            where = with_values(curve, draw) or " at these guesses"
            if not (np.isfinite(number) and (np.abs(slopes) < LARGEST).all()):
                raise DesignError(f"{start} is undefined or infinite{where}. Change one of them.")
            if (np.abs(slopes) < SMALLEST).all():
                raise DesignError(
                    f"{start} does not change with any parameter{where}, so there is nothing to "
                    "estimate."
                )
        values = node_values(target.nodes, np.zeros(1), draws)
        for node in target.nodes:
            if node.kind == "/" and len(np.unique(np.sign(values[node.operands[1]]))) > 1:
                raise DesignError(
                    f"The target {quoted(target.text)} divides by 0 for some values within the "
                    "ranges of the guesses. Narrow them."
                )


def pins_for(curve: Curve, places: FloatArray, draws: FloatArray) -> tuple[Pin, ...]:
    """No design can estimate parameters whose derivatives are linearly dependent.

    That is refused, unless the targets can do without them. Then some of them are pinned.
    """
    rows = curve.rows(places, draws)
    if curve.fixed:
        rows = np.concatenate([rows, curve.rows(curve.fixed.design.candidates, draws)], axis=1)
    sizes = np.abs(rows).max(axis=1, keepdims=True)
    is_idle = sizes[:, 0] < SMALLEST
    sizes = np.where(is_idle[:, None], 1, sizes)
    lengths, directions = svd(triangular_root(rows / sizes))
    is_flat = lengths <= ALIASED * lengths[:, :1]
    if not is_flat.any():
        return ()

    blind = directions * is_flat[:, :, None]  # the directions in which no run tells anything
    counts = is_flat.sum(axis=1)
    draw = int(counts.argmax())
    if curve.targets:
        _refuse_blind_targets(curve, curve.target_rows(draws) / sizes, blind, draws)
    if not curve.targets or counts.min() < counts.max():
        raise _aliased(curve, draws[draw], is_idle[draw], blind[draw])

    from scipy.linalg import qr

    pinned = qr(blind[0], pivoting=True)[2][: counts[0]].tolist()
    return tuple(Pin(j, float(sizes[0, 0, j])) for j in pinned)


def _refuse_blind_targets(
    curve: Curve, targets: FloatArray, blind: FloatArray, draws: FloatArray
) -> None:
    parts = np.sqrt(squares(targets @ blind.swapaxes(1, 2)) / squares(targets))
    for draw, target in np.argwhere(parts > INVOLVED)[:1]:
        involved = np.array(curve.formula.parameters)[np.abs(blind[draw]).max(axis=0) > INVOLVED]
        raise DesignError(
            f"No design can estimate the target {quoted(curve.targets[target].text)}"
            f"{with_values(curve, draws[draw])}: a change in {words.listed(involved)} can move it, "
            f"and leave the response the same over the whole {curve.region.noun}."
        )


def _aliased(curve: Curve, draw: FloatArray, is_idle: BoolArray, blind: FloatArray) -> DesignError:
    names = np.array(curve.formula.parameters)
    values = with_values(curve, draw)
    noun = curve.region.noun
    if is_idle.any():
        return DesignError(
            f"No measurement in the {noun} says anything about {words.listed(names[is_idle])}"
            f"{values}: at these guesses, the response does not change with it. Change the guesses "
            f"or the {noun}."
        )
    aliased = names[np.abs(blind).max(axis=0) > INVOLVED]
    advice = f"Replace one by a number, or change the guesses or the {noun}."
    return DesignError(
        f"The parameters {words.listed(aliased)} cannot be told apart{values}: over this {noun}, a "
        f"change in one can be undone by the rest. {_advice_on_values(curve) or advice}"
        f"{_advice_to_shift(curve)}"
    )


def _advice_on_values(curve: Curve) -> str:
    """Constraints may leave a factor too few of its listed values, which is easily overlooked."""
    region = curve.region
    for factor, taken in zip(region.factors, region.sample().T, strict=True):
        left = np.unique(taken)
        if region.constraints and not factor.ranges and len(left) < min(len(factor.values), 3):
            return (
                f"The constraints leave {factor.name} only {words.listed(map(written, left))}. "
                "Allow more of its values, or write a formula with fewer terms."
            )
    return ""


def _advice_to_shift(curve: Curve) -> str:
    """Over a short range far from 0, the powers of a factor look alike."""
    for factor in curve.region.factors:
        low, high = factor.span
        if min(abs(low), abs(high)) > FAR_FROM_0 * factor.span.width:
            name = factor.name
            shifted = f"({name}{-low:+.15g})"
            return f" The range of {name} is far from 0, so writing {shifted} for {name} may help."
    return ""
