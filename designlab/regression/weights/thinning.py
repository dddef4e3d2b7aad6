"""Leaves out the points that an optimum at a kink can spare.

With several factors many designs may be optimal, and the rounds then leave some weight all along
the ridges of their proof.
"""

from collections.abc import Iterator

import numpy as np

from designlab.equivalence.columns import Weighted
from designlab.equivalence.newton import ROUNDING
from designlab.regression.progress import should_stop
from designlab.regression.weights.merging import on_fewer_points
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.rounds import Solution, weights_at_a_kink
from designlab.regression.weights.tidying import SPARE

LIGHT = (1e-2, 1e-3, 1e-5)  # the points below each of these weights are left out together


def thinned(solution: Solution) -> Solution:
    """The proof holds for any design, so only the loss must stay."""
    problem, design, proof, gap, _ = solution
    if len(problem.mesh.axes) == 1 or not (problem.is_plain and problem.criterion.has_kinks):
        return solution
    limit = proof.loss + max(SPARE - gap, ROUNDING)

    def is_as_good(other: Weighted) -> bool:
        return problem.listed_loss(other) <= limit and problem.true_loss(other) <= limit

    while not should_stop() and (fewer := next(filter(is_as_good, _fewer(problem, design)), None)):
        design = fewer
    if design is solution.design:
        return solution
    loss = problem.true_loss(design)
    return solution._replace(design=design, proof=proof.for_loss(loss), gap=gap + loss - proof.loss)


def _fewer(problem: Problem, design: Weighted) -> Iterator[Weighted]:
    """Yield designs on fewer of its points: one with the same M, and some with new weights."""
    x, weights = design
    same = on_fewer_points(problem, design)
    if len(same.weights) < len(weights):
        yield same
    for count in sorted({np.count_nonzero(weights < light) for light in LIGHT} - {0}, reverse=True):
        kept = np.argsort(weights)[count:]
        rest = Weighted(x[kept], weights[kept] / weights[kept].sum())
        if len(kept) and problem.evaluate(rest) and (found := weights_at_a_kink(problem, rest)):
            yield found
