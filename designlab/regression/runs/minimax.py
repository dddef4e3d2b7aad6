"""Moves whole runs so that the highest of many variances falls.

Many of them tie, and Newton's steps on a smoothed loss creep between the ties. So many starts go
down a soft maximum together, and SLSQP finishes the best few.
"""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.algebra import quadratic_forms
from designlab.equivalence.columns import Weighted
from designlab.regression.mesh.climbing import climbed
from designlab.regression.progress import Stage, should_stop
from designlab.regression.runs.program import Program
from designlab.regression.runs.soft_maximum import SUBJECT, descended
from designlab.regression.runs.variances import Gauge
from designlab.regression.weights.merging import in_groups, in_order
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.tidying import MEANINGLESS, snapped
from designlab.regression.weights.worst_prediction import MOST_ADDED

AIM = 1e-5  # the share by which the highest variance may pass the ceiling
FIRST_ACCURACY = 1e-4
FINALISTS = 2
MORE_ROUNDS = 6  # for all the finalists together, after the first of each
POWERS = (1e3, 1e4, 1e6)
STEPS_OF_A_CLIMB = 4
# These two are progress along the mesh.
SAME_PLACE = 1e-2
NOISE = 1e-3  # the search knows a place no better where the loss is flat


class _Round(NamedTuple):
    """Both figures are logarithms of variances."""

    design: Weighted
    ceiling: float
    highest: float
    listed: FloatArray  # g at the places for the next round


def suits(problem: Problem) -> bool:
    return problem.criterion.has_kinks and problem.is_plain


def moved(problem: Problem, starts: list[Weighted]) -> Weighted:
    """The first start is a finalist as it is, since a soft maximum may lead away from it."""
    gauge = Gauge(problem)
    finalists = [*descended(gauge, starts)[:FINALISTS], starts[0]]
    return (_best_for_E if gauge.has_eigenvalues else _best_for_G)(gauge, finalists)


def tidied(problem: Problem, design: Weighted) -> tuple[float, Weighted]:
    """Make one of runs that have met, and round their places. Return the true loss first."""
    mesh = problem.mesh
    problem = problem.harder(design)  # its worst places refute most changes without a search
    loss = problem.true_loss(design)
    for radius in (SAME_PLACE, NOISE / 10):
        x, weights = in_groups(mesh, design, radius)
        for places in (snapped(mesh, x, NOISE), snapped(mesh, x)):
            tidy = in_order(Weighted(mesh.rounded(places, MEANINGLESS), weights))
            if problem.listed_loss(tidy) > loss + AIM:
                continue
            if (tidy_loss := problem.true_loss(tidy)) <= loss + AIM:
                return tidy_loss, tidy
    return loss, in_order(design)


def _best_for_E(gauge: Gauge, designs: list[Weighted]) -> Weighted:
    """Eigenvalues that tie have no slopes of their own, but their soft maximum has."""
    best = min(designs, key=gauge.problem.true_loss)
    for number, power in enumerate(POWERS):
        if should_stop(_stage(number / len(POWERS))):
            break
        found = [Program(gauge, x, gauge.targets).down_a_soft_maximum(power) for x in designs]
        designs = [min(found, key=gauge.problem.true_loss)]
        best = min(best, *designs, key=gauge.problem.true_loss)
    return best


def _best_for_G(gauge: Gauge, designs: list[Weighted]) -> Weighted:
    """The ceiling is over some listed places. After each round, the peaks that pass it are added.

    Each design gets one round. After that, the one with the lowest ceiling goes on each time.
    """
    rounds = [_with_its_peaks(gauge, design, -np.inf, gauge.targets) for design in designs]
    best = min(rounds, key=lambda found: found.highest)
    most = len(designs) + MORE_ROUNDS
    for number in range(most):
        lowest = int(np.argmin([found.ceiling for found in rounds]))
        design, ceiling, _, listed = rounds[lowest]
        if best.highest - ceiling < AIM or should_stop(_stage(number / most)):
            break
        accuracy = FIRST_ACCURACY if number < len(designs) else AIM / 10
        design, ceiling = Program(gauge, design, listed).under_a_ceiling(accuracy)
        rounds[lowest] = _with_its_peaks(gauge, design, ceiling, listed)
        best = min(best, rounds[lowest], key=lambda found: found.highest)
    return best.design


def _with_its_peaks(gauge: Gauge, design: Weighted, ceiling: float, listed: FloatArray) -> _Round:
    """Short climbs are enough to choose by. The verdict searches the chosen design in full."""
    mesh = gauge.problem.mesh
    inverse = gauge.inverse(gauge.rows(design.candidates), design.weights)
    of_the_listed = quadratic_forms(listed, inverse).max()

    def height(x: FloatArray) -> FloatArray:
        return np.asarray(quadratic_forms(gauge.rows(x), inverse) / of_the_listed)

    starts = gauge.worst_nodes(inverse, MOST_ADDED * gauge.problem.curve.p)
    places, heights, _ = climbed(mesh, height, starts, STEPS_OF_A_CLIMB)
    above = places[heights * of_the_listed > np.exp(ceiling)]
    _, different = np.unique(
        np.round(mesh.progress_at(above) / SAME_PLACE), axis=0, return_index=True
    )
    highest = float(np.log(of_the_listed * max(heights.max(), 1)))
    return _Round(design, ceiling, highest, np.vstack([listed, gauge.rows(above[different])]))


def _stage(share: float) -> Stage:
    """The soft maximum has had the first half."""
    return Stage(SUBJECT, (1 + share) / 2)
