"""The middle of criterion E's optima, from a semidefinite program among some places.

Those are found by column generation: first among the lattice's nodes, and then between them.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray
from designlab.equivalence.algebra import squares, triangular_inverse
from designlab.equivalence.columns import Weighted
from designlab.equivalence.goals import GoalEvaluation, Smoothing
from designlab.equivalence.semidefinite import Program
from designlab.regression.mesh.climbing import climbed
from designlab.regression.mesh.mesh import Peaks
from designlab.regression.progress import should_stop
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.rounds import stage_on_the_nodes
from designlab.regression.weights.summits import Summits

MAX_ROUNDS = 120  # on a nearly level edge, a round may take only a fifth off the excess
FIRST_ACCURACY = 0.1
BEST_ACCURACY = 1e-11
FINER = 30  # a round's accuracy is the last one's excess over this
# A place stays for the next round if its ratio is within some excesses of 1, held to these limits.
KEPT_EXCESSES = 10
KEPT = (1e-4, 0.2)
MOST_LEFT_OUT = 0.5  # of the leverages. Below 1, the other places still give a regular M
STEPS_OF_A_CLIMB = 5
MOST_PEAKS = 10  # that a round climbs to and adds, for each parameter
SAME_PEAK = 0.1  # progress


class Centre(NamedTuple):
    problem: Problem  # with its multipliers
    design: Weighted
    is_used: BoolArray  # the other places have weight only because the method keeps off the edges
    proof: GoalEvaluation
    loss: float

    @property
    def used(self) -> Weighted:
        x, weights = self.design
        return Weighted(x[self.is_used], weights[self.is_used] / weights[self.is_used].sum())


def centre(problem: Problem, x: FloatArray, accuracy: float = BEST_ACCURACY) -> Centre:
    """Solve the program among these places, in coordinates in which a spread design has M = I."""
    goal = problem.criterion
    assert goal.targets is not None
    x = np.unique(x, axis=0)
    factors = problem.factors(x)
    rows = factors[0, :, 0]
    fixed = rows[:0] if goal.fixed is None else goal.fixed[0]
    whitening = triangular_inverse(problem.reference)[0]
    program = Program(rows @ whitening, fixed @ whitening, goal.targets[0] @ whitening)
    amounts, _, room, Z = program.solved(accuracy)

    kernel = whitening @ np.linalg.cholesky(Z)
    images = goal.targets[0] @ kernel
    size = squares(images).sum()
    mixture = images @ images.T / size
    problem = problem.with_smoothing(Smoothing(mixture=mixture[None], sizes=np.array([size])))
    weights = amounts / amounts.sum()
    own = problem.criterion.evaluate(factors, weights)
    if own is None:
        raise np.linalg.LinAlgError("These places give a singular M.")
    floor, loss = np.log([size, amounts.sum()]) + goal.shift
    fixed_part = float(squares(fixed @ kernel).sum())
    proof = replace(own, kernel=kernel[None], fixed_part=fixed_part, floor=floor).as_proof(floor)
    leverages = weights * squares(rows @ own.whitening[0])
    is_used = leverages > np.minimum(room, MOST_LEFT_OUT / len(x))
    return Centre(problem, Weighted(x, weights), is_used, proof, loss)


def on_the_nodes(problem: Problem, aim: float) -> Centre:
    first = centre(problem, problem.spread_design.candidates, FIRST_ACCURACY)
    return _generated(first, _nodes, aim)


def between_the_nodes(found: Centre, aim: float) -> tuple[Centre, float]:
    """Also return the highest ratio of its proof in the whole region."""
    for search in (_near_peaks, _all_peaks):
        found = _generated(found, search, aim)
    return found, float(found.problem.searched(found.proof).heights.max())


def _generated(found: Centre, search: Callable[[Centre], Peaks], aim: float) -> Centre:
    """Places are dropped only when the excess is the least so far, so the rounds cannot cycle."""
    accuracy = found.loss - found.proof.floor
    least = np.inf
    for _ in range(MAX_ROUNDS):
        places, ratios, _ = search(found)
        excess = max(ratios.max() - 1, 0)
        gap = excess + found.loss - found.proof.floor
        if max(excess, accuracy) <= aim / 2 or should_stop(stage_on_the_nodes(gap, aim)):
            break
        x = _worth_keeping(found, excess) if excess < least else found.design.candidates
        least = min(least, excess)
        accuracy = float(np.clip(excess / FINER, aim / 10, FIRST_ACCURACY))
        found = centre(found.problem, np.vstack([x, places[ratios > 1]]), accuracy)
    return found


def _worth_keeping(found: Centre, excess: float) -> FloatArray:
    x = found.design.candidates
    is_near = found.problem.ratio(found.proof, x) > 1 - np.clip(KEPT_EXCESSES * excess, *KEPT)
    return np.asarray(x[is_near | found.is_used])


def _nodes(found: Centre) -> Peaks:
    return Peaks(*Summits(found.problem, may_move=False).peaks(found.proof))


def _near_peaks(found: Centre) -> Peaks:
    """Climb a little from the heaviest points, and from the nodes that are above the bound."""
    problem, (x, weights), *_ = found
    nodes, ratios, _ = _nodes(found)
    heaviest = x[np.argsort(-weights)[: MOST_PEAKS * problem.curve.p]]
    starts = np.vstack([nodes[ratios > 1], heaviest])
    height = partial(problem.ratio, found.proof)
    return _highest(problem, climbed(problem.mesh, height, starts, STEPS_OF_A_CLIMB))


def _all_peaks(found: Centre) -> Peaks:
    return _highest(found.problem, found.problem.searched(found.proof))


def _highest(problem: Problem, peaks: Peaks) -> Peaks:
    """Return some of them, of which no two are near."""
    order = np.argsort(-peaks.heights)
    different = order[problem.mesh.are_first(peaks.places[order], SAME_PEAK)]
    kept = different[: MOST_PEAKS * problem.curve.p]
    return Peaks(peaks.places[kept], peaks.heights[kept])
