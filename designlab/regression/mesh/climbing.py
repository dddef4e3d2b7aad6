"""Climbs from many places at once to the nearest peaks within the region, by Newton's method."""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray
from designlab.equivalence.algebra import transposed
from designlab.regression.mesh.directions import free_directions
from designlab.regression.mesh.mesh import Height, Mesh, Peaks
from designlab.regression.mesh.stencil import Stencil

MAX_STEPS = 100
LONGEST_MOVE = 1_500  # in steps of the stencil
SHARES_OF_A_MOVE = 0.25 ** np.arange(6)[:, None, None]
# Along a flat or a slanting ridge, moves come out far too short. So a slow climb tries long ones.
QUICK_STEPS = 8
MULTIPLES_OF_A_MOVE = 4.0 ** np.arange(1, 5)[:, None, None]
FURTHEST = 0.2  # as a share of the ranges
STEPS_BACK_UP = 2  # onto a ridge
STEEP = 0.03  # the share of the strongest bend that a direction across a ridge has at least
LEAST_PROMISE = 1e-12  # of a move that is tried
KEPT_PROMISE = 0.1  # a move that gains less of what it promised has met an edge, or a bend
LEAST_GAIN = 1e-10  # of a move after which another is sought
NEARLY_LEVEL = 1e-8  # a climb whose last move promised less has ended, though it still creeps
NO_RISE = 1e-7  # a tenth of what a certificate allows
NOISE = 1e-13  # of a derivative per step of the stencil, for heights near 1
LEAST_BEND = 1e-15  # that a move counts on. With more, it would creep along a ridge


class _Moves(NamedTuple):
    newton: FloatArray
    promise: FloatArray  # the gain from that move, by the slope and the bend
    steepest: FloatArray  # which never runs into an edge that the place lies on
    rise: FloatArray  # over the longest move, by the slope alone

    @property
    def are_nearly_level(self) -> BoolArray:
        """On a plateau, rounding errors can feign a bend, and so a promise that no move keeps."""
        return (self.promise < NEARLY_LEVEL) | (self.rise < NO_RISE)


def climbed(mesh: Mesh, height: Height, x: FloatArray, steps: int = MAX_STEPS) -> Peaks:
    x = x.copy()
    heights = height(x)
    going = np.arange(len(x))
    for step in range(steps):
        moves = _moves(mesh, height, x[going])
        reached, found = _after(moves, mesh, height, x[going], heights[going])
        if step >= QUICK_STEPS:
            further = _further(mesh, height, x[going], reached)
            for places, others in (further, _round_the_bend(moves, mesh, height, x[going])):
                reached = np.where((others > found)[:, None], places, reached)
                found = np.maximum(found, others)
        gains = found - heights[going]
        x[going[gains > 0]] = reached[gains > 0]
        heights[going[gains > 0]] = found[gains > 0]
        going = going[gains > LEAST_GAIN]
        if not len(going):
            return Peaks(x, heights)
    return Peaks(x, heights, bool(moves.are_nearly_level[gains > LEAST_GAIN].all()))


def _after(
    moves: _Moves, mesh: Mesh, height: Height, x: FloatArray, heights: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Take Newton's move. Where that disappoints, try shorter ones and the steepest way too."""
    reached = x.copy()
    found = heights.copy()
    if (some := moves.promise > LEAST_PROMISE).any():
        reached[some], found[some] = _best_of(moves.newton[None, some], mesh, height, x[some])
    if (some := some & (found - heights < KEPT_PROMISE * moves.promise)).any():
        options = [SHARES_OF_A_MOVE * way[some] for way in (moves.newton, moves.steepest)]
        reached[some], found[some] = _best_of(np.vstack(options), mesh, height, x[some])
    return reached, found


def _further(
    mesh: Mesh, height: Height, x: FloatArray, reached: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Go on along each move from x, past the place that it reached."""
    moves = reached - x
    lengths = np.abs(moves / mesh.region.widths).max(axis=1, keepdims=True)
    longest = FURTHEST / np.maximum(lengths, np.finfo(float).tiny)
    return _best_of(np.minimum(MULTIPLES_OF_A_MOVE, longest) * moves, mesh, height, x)


def _round_the_bend(
    moves: _Moves, mesh: Mesh, height: Height, x: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Newton's move runs off a bent ridge, and so seems to lose. Step back up before judging it."""
    beyond = mesh.region.moved(x, x + moves.newton)
    for _ in range(STEPS_BACK_UP):
        beyond = mesh.region.moved(beyond, beyond + _moves(mesh, height, beyond, STEEP).newton)
    return beyond, np.nan_to_num(height(beyond), nan=-np.inf)


def _best_of(
    options: FloatArray, mesh: Mesh, height: Height, x: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Return the highest place that the moves[option, place, factor] reach, and its height."""
    starts = np.tile(x, (len(options), 1))
    tried = mesh.region.moved(starts, starts + options.reshape(starts.shape))
    found = np.nan_to_num(height(tried), nan=-np.inf).reshape(len(options), -1)
    best = found.argmax(axis=0)
    each = np.arange(len(x))
    return tried.reshape(options.shape)[best, each], found[best, each]


def _moves(mesh: Mesh, height: Height, x: FloatArray, steep: float = 0) -> _Moves:
    """Directions whose bend is less than the share `steep` of the strongest are left out."""
    stencil = Stencil(mesh, x)
    around = np.nan_to_num(height(stencil.places))
    moves = _holding(np.zeros(x.shape, dtype=bool), mesh, x, stencil, around, steep)
    # The slope may lead away from an end while Newton's move runs into it. The climb would zigzag.
    is_blocked = mesh.region.are_blocked(x, moves.newton)
    if (some := is_blocked.any(axis=1)).any():
        near = around.reshape(-1, len(x))[:, some].ravel()
        along = _holding(is_blocked[some], mesh, x[some], Stencil(mesh, x[some]), near, steep)
        moves.newton[some] = along.newton
    return moves


def _holding(
    is_held: BoolArray,
    mesh: Mesh,
    x: FloatArray,
    stencil: Stencil,
    around: FloatArray,
    steep: float,
) -> _Moves:
    bases, gradient, hessian = free_directions(mesh.region, x, stencil, around, is_held)
    bends, axes = np.linalg.eigh(bases @ hessian @ transposed(bases))
    directions = transposed(axes) @ bases
    slopes = np.einsum("xdi,xi->xd", directions, gradient)
    # Where the height bends upwards there is no peak, even with no slope, so the move is long.
    to_the_top = slopes / np.maximum(-bends, LEAST_BEND)
    lengths = np.where(bends > NOISE, np.copysign(LONGEST_MOVE, slopes), to_the_top)
    lengths = np.clip(lengths, -LONGEST_MOVE, LONGEST_MOVE)
    lengths *= np.abs(bends) >= steep * np.abs(bends).max(axis=1, keepdims=True)
    uphill = LONGEST_MOVE * (slopes / np.maximum(np.abs(slopes).max(axis=1, keepdims=True), NOISE))
    return _Moves(
        np.einsum("xd,xdi->xi", lengths, directions) * stencil.steps,
        (slopes * lengths + bends * lengths**2 / 2).sum(axis=1),
        np.einsum("xd,xdi->xi", uphill, directions) * stencil.steps,
        LONGEST_MOVE * np.linalg.norm(slopes, axis=1),
    )
