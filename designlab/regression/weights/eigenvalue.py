"""A start for criterion E where the smoothed rounds alone would creep. It often needs no round.

In three factors or more, many eigenvalues tie, and many designs are optimal. Where one eigenvalue
is far above the rest, the optimum is nearly singular, and hard to approach along a curved edge.

The middle of the optima, from `centres.py`, has the proof. Its many points are made few and tidy.
"""

from itertools import islice

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.algebra import svd, triangular_inverse
from designlab.equivalence.columns import Weighted
from designlab.equivalence.measures import LargestEigenvalue
from designlab.regression.progress import should_stop
from designlab.regression.weights.centres import (
    BEST_ACCURACY,
    SAME_PEAK,
    Centre,
    between_the_nodes,
    centre,
    on_the_nodes,
)
from designlab.regression.weights.merging import in_groups, on_fewer_points
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.rounds import Solution, smoothed_rounds

FEWEST_FACTORS = 3
FEWEST_PARAMETERS = 10
FEWEST_ON_A_CURVED_EDGE = 6  # parameters
MAY_TIE = 0.1  # the second longest axis of a spread design's errors, over the longest
NEAR_ENOUGH = 6e-7  # of the proof's ratio to 1. A certificate allows 1e-6
GROUP_RADII = (SAME_PEAK, SAME_PEAK / 30)  # the second is for ridges, along which places differ
LEFT_OUT_AT_FIRST = 1 / 3  # of the points beyond p
ON_A_RIDGE = 1e-5  # a ratio this near to 1
MOVING_ROUNDS = 4
MOST_MOVING_ROUNDS = 12  # while the loss is not yet near the proof's floor
SPARE_ON_THE_NODES = 1e-10  # of the loss. The weights may be off by its root


def first_solution(problem: Problem, aim: float) -> Solution | None:
    """None if the problem does not suit, or rounding defeats the program."""
    try:
        return _solution(problem, aim) if _suits(problem) else None
    except np.linalg.LinAlgError:
        return None


def _suits(problem: Problem) -> bool:
    goal = problem.criterion
    if not (goal.measure is LargestEigenvalue and problem.is_plain):
        return False
    assert goal.targets is not None
    p = problem.curve.p
    is_large = len(problem.mesh.axes) >= FEWEST_FACTORS and p >= FEWEST_PARAMETERS
    lengths, _ = svd(goal.targets[0] @ triangular_inverse(problem.reference)[0])
    if lengths[1] > MAY_TIE * lengths[0]:
        return is_large
    return problem.mesh.region.is_curved and p >= FEWEST_ON_A_CURVED_EDGE


def _solution(problem: Problem, aim: float) -> Solution:
    """Where the nodes are as good as any places, the design stays on them."""
    first = on_the_nodes(problem, aim)
    last, highest = between_the_nodes(first, aim)
    if last is first or first.loss <= last.proof.floor + aim / 2:
        problem, design, *_ = _on_few_points(problem, first.used, SPARE_ON_THE_NODES)
    else:
        for radius in GROUP_RADII:
            problem, design = _on_the_peaks(last, radius, aim)
            if problem.true_loss(design) <= last.proof.floor + NEAR_ENOUGH / 2 or should_stop():
                break
    loss = problem.true_loss(design)
    gap = float(loss - last.proof.floor + np.log(highest))
    return Solution(problem, design, last.proof.for_loss(loss), gap, 0.0)


def _on_the_peaks(optimum: Centre, radius: float, aim: float) -> tuple[Problem, Weighted]:
    """Make one point of the places within that radius, and move a few such points to the peaks."""
    problem = optimum.problem
    x, _ = in_groups(problem.mesh, optimum.used, radius)
    design = _on_levels(optimum, centre(problem, x, aim / 10).design)
    few = _on_few_points(problem, design, aim / 10)
    problem, design = _moved(few, optimum.proof.floor + aim, aim)
    return problem, _on_levels(optimum, design)


def _on_few_points(problem: Problem, design: Weighted, spare: float) -> Centre:
    """Return the best weights for some of its points, which add at most `spare` to the loss."""
    fewer = on_fewer_points(problem, centre(problem, design.candidates).design)
    fewest = _thinned(centre(problem, fewer.candidates), spare).design
    return centre(problem, centre(problem, fewest.candidates).used.candidates)


def _thinned(found: Centre, spare: float) -> Centre:
    """Leave out the lightest points, fewer and fewer at a time."""
    problem = found.problem
    limit = found.loss + spare
    count = int(LEFT_OUT_AT_FIRST * (len(found.design.weights) - problem.curve.p))
    while count > 0 and not should_stop():
        x, weights = found.design
        kept = np.argsort(weights)[count:]
        if fewer := _if_within(limit, problem, x[kept], spare / 3):
            found = fewer
            count = min(count, len(kept) - problem.curve.p)
        else:
            count //= 2
    return found


def _on_levels(optimum: Centre, design: Weighted) -> Weighted:
    """Along a ridge of the proof, move each point to the factor's nearest end or its middle."""
    problem = optimum.problem
    region = problem.mesh.region
    x = design.candidates.copy()
    for j, factor in enumerate(region.factors):
        levels = factor.nearest(np.array([factor.span.low, factor.span.middle, factor.span.high]))
        moved = x.copy()
        moved[:, j] = levels[np.abs(x[:, j, None] - levels).argmin(axis=1)]
        inside = np.flatnonzero(region.allows(moved))
        free = inside[problem.ratio(optimum.proof, moved[inside]) > 1 - ON_A_RIDGE]
        x[free] = moved[free]
    limit = max(optimum.proof.floor + NEAR_ENOUGH / 2, problem.true_loss(design))
    found = _if_within(limit, problem, x)
    fewer = found and _if_within(limit, problem, found.used.candidates)
    return fewer.design if fewer else design


def _if_within(
    limit: float, problem: Problem, x: FloatArray, accuracy: float = BEST_ACCURACY
) -> Centre | None:
    """Return the best weights of these places, if their loss is within the limit."""
    try:
        found = centre(problem, x, accuracy)
    except np.linalg.LinAlgError:
        return None
    return found if found.loss <= limit else None


def _moved(found: Centre, enough: float, aim: float) -> tuple[Problem, Weighted]:
    """The program knows a place to the root of its accuracy, and Newton's moves add the digits."""

    def improve(problem: Problem, design: Weighted, _: float) -> tuple[Weighted, float]:
        return problem.improved(design), 1.0

    problem, design, *_ = found
    options = [(problem, design)]
    rounds = smoothed_rounds(problem, design, aim / 10, improve, MOVING_ROUNDS)
    for number, solution in enumerate(islice(rounds, MOST_MOVING_ROUNDS), 1):
        options.append((solution.problem, solution.design))
        if number >= MOVING_ROUNDS and solution.loss <= enough:
            break
    return min(options, key=lambda pair: problem.true_loss(pair[1]))
