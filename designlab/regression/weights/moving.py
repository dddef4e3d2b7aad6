"""Moves a design's points freely through the region."""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.equivalence.columns import Space, Weighted
from designlab.equivalence.criteria import Evaluation
from designlab.equivalence.goals import Goal
from designlab.equivalence.newton import ROUNDING
from designlab.regression.mesh.directions import free_directions
from designlab.regression.mesh.mesh import Mesh
from designlab.regression.mesh.stencil import DIFFERENCE, Stencil
from designlab.regression.progress import should_stop
from designlab.regression.weights.merging import merged
from designlab.regression.weights.steps import descent

LONGEST_MOVE = 2_000  # in one of Newton's steps, in steps of the stencil
SHORTEST_MOVE = 1e-7  # in progress, or as a share of a weight. After it the design has converged
MAX_STEPS = 12
MAX_HALVINGS = 20
LEVEL = 1e-3  # the change of g for a progress of 1, as a share of its spread over the design
NEAR_AN_END = 50  # steps of the stencil


class Moves(NamedTuple):
    """The directions in which points are free to move, and how the ratio changes along them."""

    points: IntArray  # whose each direction is
    directions: FloatArray  # [direction, factor], in steps of the stencil
    rises: FloatArray
    bends: FloatArray  # [direction, direction]. It is 0 between those of different points


def improved(
    space: Space,
    mesh: Mesh,
    design: Weighted,
    keep_weights: bool = False,
    held: FloatArray | None = None,
    steps: int = MAX_STEPS,
) -> Weighted:
    """A point at the place `held` stays there."""
    for _ in range(steps):
        design, length = _newton_step(space, mesh, merged(space, mesh, design), keep_weights, held)
        if length < SHORTEST_MOVE or should_stop():
            break
    return merged(space, mesh, design)


def _newton_step(
    space: Space, mesh: Mesh, design: Weighted, keep_weights: bool, held: FloatArray | None
) -> tuple[Weighted, float]:
    """Step in the weights and the places at once. Also return its length, 0 for the last."""
    x, w = design
    stencil = Stencil(mesh, x)
    factors, around = np.split(space.factors(np.vstack([x, stencil.places])), [len(x)], axis=1)
    evaluation = space.criterion.evaluate(factors, w)
    assert evaluation is not None
    slopes = stencil.slopes(around[:, :, 0])
    sizes = np.ptp(around, axis=1, keepdims=True)
    is_level = (np.abs(slopes) <= LEVEL * DIFFERENCE * sizes).all(axis=(0, 3))
    moves = _free_moves(mesh, x, stencil, evaluation.ratio(around), is_level, held)
    gradient, curvature = _derivatives(space, evaluation, factors, slopes, w, moves)

    step = np.zeros(len(gradient))
    first = len(x) if keep_weights else 0
    # A smoothed loss is meant to be nearly flat in some directions, so damping would stall it.
    is_smooth = isinstance(space.criterion, Goal) and space.criterion.is_smooth
    is_damped = is_smooth and x.shape[1] > 1
    step[first:] = descent(gradient[first:], curvature[first:, first:], is_damped)
    if not step.any():
        return design, 0.0
    reweighting, along = np.split(step, [len(x)])
    shifts = np.zeros_like(x)
    np.add.at(shifts, moves.points, along[:, None] * moves.directions)
    longest = np.abs(shifts).max()
    length = max(longest * DIFFERENCE, np.abs(reweighting / w).max())
    if -gradient @ step < ROUNDING and _may_wander(space, mesh):
        length = 0.0

    share = min(1.0, LONGEST_MOVE / max(longest, 1))
    for _ in range(MAX_HALVINGS):
        places = mesh.region.moved(x, x + share * shifts * stencil.steps)
        weights = np.maximum(w + share * reweighting, 0)
        moved = Weighted(places, weights / weights.sum()).used()
        if space.loss(moved) <= evaluation.loss + ROUNDING:
            return moved, share * length
        share /= 2
    return design, 0.0


def _may_wander(space: Space, mesh: Mesh) -> bool:
    """With several factors, steps that gain nothing only follow rounding errors along a ridge.

    But where M may be singular, the places must be exact, though the loss no longer shows it.
    """
    goal = space.criterion
    return len(mesh.axes) > 1 and isinstance(goal, Goal) and goal.reference is None


def _free_moves(
    mesh: Mesh,
    x: FloatArray,
    stencil: Stencil,
    ratios: FloatArray,
    is_level: BoolArray,
    held: FloatArray | None,
) -> Moves:
    """Near an end at which g is level, as x³ is at 0, a point stays: its step would be too long."""
    low, high = mesh.region.room(x)
    is_near_an_end = np.minimum(x - low, high - x) <= NEAR_AN_END * stencil.steps
    is_held = is_level & is_near_an_end
    if held is not None:
        is_held[(x == held).all(axis=1)] = True
    bases, gradient, hessian = free_directions(mesh.region, x, stencil, ratios, is_held)
    points, numbers = np.nonzero(bases.any(axis=2))
    directions = bases[points, numbers]
    rises = np.einsum("fi,fi->f", gradient[points], directions)
    bent = np.einsum("fij,fj->fi", hessian[points], directions)
    return Moves(points, directions, rises, bent @ directions.T * (points[:, None] == points))


def _derivatives(
    space: Space,
    evaluation: Evaluation,
    factors: FloatArray,
    slopes: FloatArray,
    weights: FloatArray,
    moves: Moves,
) -> tuple[FloatArray, FloatArray]:
    """Return those of loss + Σ weights: in each weight, and then along each direction.

    To first order, moving a point changes M as passing weight between two candidates would, whose
    rows are its own g plus and minus the slope of g. So the criterion's curvature in those weights
    gives the curvature in the place.
    """
    count = len(weights)
    own = factors[:, moves.points]
    change = np.einsum("dfip,fi->dfp", slopes[:, moves.points], moves.directions) / DIFFERENCE
    extended = np.concatenate([factors, own + change[:, :, None], own - change[:, :, None]], axis=1)
    w = weights[moves.points]

    def passed(rows: FloatArray) -> FloatArray:
        of_weights, plus, minus = np.split(rows, [count, count + len(w)])
        return np.vstack([of_weights, (plus - minus) * (w * DIFFERENCE / 2)[:, None]])

    curvature = passed(passed(space.criterion.curvature(evaluation, extended)).T)
    directions = count + np.arange(len(w))
    curvature[count:, count:] -= w[:, None] * moves.bends
    curvature[moves.points, directions] -= moves.rises
    curvature[directions, moves.points] -= moves.rises
    return np.append(1 - evaluation.ratio(factors), -w * moves.rises), curvature
