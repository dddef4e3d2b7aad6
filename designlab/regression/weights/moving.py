"""Moves a design's points freely through the region.

M is linear in a point's weight, and nearly so in its weight times its move. Newton's steps are
taken in those two, in which the loss is convex as long as each point is near a peak.
"""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.equivalence.algebra import eigh
from designlab.equivalence.columns import Space, Weighted
from designlab.equivalence.criteria import Evaluation
from designlab.equivalence.goals import Goal
from designlab.equivalence.newton import ROUNDING
from designlab.regression.mesh.directions import free_directions
from designlab.regression.mesh.mesh import Mesh
from designlab.regression.mesh.stencil import DIFFERENCE, Stencil
from designlab.regression.progress import should_stop
from designlab.regression.weights.merging import merged
from designlab.regression.weights.steps import descent, with_the_weights

LONGEST_MOVE = 2_000  # in one of Newton's steps, in steps of the stencil
SHORTEST_MOVE = 1e-7  # in progress, or as a share of a weight. After it the design has converged
MAX_STEPS = 12
MAX_TRIES = 20  # of one step, each shorter than the last
SHORTENING = (0.1, 0.5)  # the least and the most that a try keeps of the last
LAST_GAIN = 1e-10  # a convex step that promises less leaves nothing for the next
MOST_STRETCH = 4  # of the move of a point whose weight falls
LEVEL = 1e-3  # the change of g for a progress of 1, as a share of its spread over the design
NEAR_AN_END = 50  # steps of the stencil
FINE_WEIGHTS = 1e-9


class Moves(NamedTuple):
    """The directions in which points are free to move, and how the ratio changes along them."""

    points: IntArray  # whose each direction is
    directions: FloatArray  # [direction, factor], in steps of the stencil
    rises: FloatArray
    bends: FloatArray  # [direction, direction]. It is 0 between those of different points

    def bent_down(self) -> "Moves":
        """Take the ratio to bend down wherever it bends up."""
        sizes, axes = eigh(self.bends)
        return self._replace(bends=-(axes * np.abs(sizes)) @ axes.T)


class _Step(NamedTuple):
    reweighting: FloatArray
    shifts: FloatArray  # [point, factor]
    longest: float  # of those, in steps of the stencil
    loss: float  # before it
    fall: float  # of the loss, by its slope alone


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
    """Also return its length, 0 for the last."""
    step = _planned(space, mesh, design, keep_weights, held)
    length = max(step.longest * DIFFERENCE, np.abs(step.reweighting / design.weights).max())
    if length == 0:
        return design, 0.0
    is_last = step.fall < (ROUNDING if keep_weights else LAST_GAIN) and _may_wander(space, mesh)
    share = min(1.0, LONGEST_MOVE / max(step.longest, 1))
    for _ in range(1 if is_last else MAX_TRIES):
        moved = _taken(mesh, design, step, share)
        if not keep_weights:
            moved = _corrected(space, mesh, moved)
        rise = space.loss(moved) - step.loss
        if rise <= ROUNDING:
            return moved, 0.0 if is_last else share * length
        share *= _shortening(share * step.fall, rise)
    return design, 0.0


def _planned(
    space: Space, mesh: Mesh, design: Weighted, keep_weights: bool, held: FloatArray | None
) -> _Step:
    x, w = design
    count = len(w)
    stencil = Stencil(mesh, x)
    factors, around = np.split(space.factors(np.vstack([x, stencil.places])), [count], axis=1)
    evaluation = space.criterion.evaluate(factors, w)
    assert evaluation is not None
    slopes = stencil.slopes(around[:, :, 0])
    sizes = np.ptp(around, axis=1, keepdims=True)
    is_level = (np.abs(slopes) <= LEVEL * DIFFERENCE * sizes).all(axis=(0, 3))
    moves = _free_moves(mesh, x, stencil, evaluation.ratio(around), is_level, held)
    if not keep_weights:
        moves = moves.bent_down()
    gradient, curvature = _derivatives(space, evaluation, factors, slopes, w, moves)

    has_ridges = x.shape[1] > 1
    if keep_weights:
        # A smoothed loss is meant to be nearly flat in some directions, so damping would stall it.
        is_damped = has_ridges and isinstance(space.criterion, Goal) and space.criterion.is_smooth
        along = descent(gradient[count:], curvature[count:, count:], is_damped)
        step = np.append(np.zeros(count), along)
    else:
        step = with_the_weights(gradient, curvature, w, has_ridges)
    shifts = np.zeros_like(x)
    np.add.at(shifts, moves.points, step[count:, None] * moves.directions)
    longest = float(np.abs(shifts).max())
    fall = float(-gradient @ step)
    return _Step(step[:count], shifts * stencil.steps, longest, evaluation.loss, fall)


def _taken(mesh: Mesh, design: Weighted, step: _Step, share: float) -> Weighted:
    """A point's new weight times its move is what the step has planned."""
    x, w = design
    weights = np.maximum(w + share * step.reweighting, 0)
    stretch = w / np.maximum(weights, w / MOST_STRETCH)
    places = mesh.region.moved(x, x + share * stretch[:, None] * step.shifts)
    return Weighted(places, weights / weights.sum()).used()


def _corrected(space: Space, mesh: Mesh, design: Weighted) -> Weighted:
    """With several factors, judge new places by their best weights.

    A move also changes M by its square. Where the loss is steep in some entries of M and nearly
    flat in others, that would spoil all but tiny steps, though new weights make up for it.
    """
    goal = space.criterion
    is_smooth = isinstance(goal, Goal) and goal.is_smooth
    if len(mesh.axes) == 1 or not is_smooth or space.evaluate(design) is None:
        return design
    return space.reweighted(design, FINE_WEIGHTS)


def _shortening(fall: float, rise: float) -> float:
    """The loss rose where its slope promised a fall. Aim at the lowest place of that parabola."""
    if rise == np.inf or fall <= 0:
        return SHORTENING[1]
    return float(np.clip(fall / (fall + rise) / 2, *SHORTENING))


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
    curvature[count:, count:] -= w[:, None] * moves.bends
    return np.append(1 - evaluation.ratio(factors), -w * moves.rises), curvature
