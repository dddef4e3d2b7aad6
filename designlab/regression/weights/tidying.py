"""Gives an optimum few points at round places, as far as that keeps it optimal."""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.columns import Weighted
from designlab.equivalence.goals import EXACT
from designlab.equivalence.newton import ROUNDING, fewest_weights
from designlab.regression.mesh.mesh import Mesh
from designlab.regression.weights.checked import TOLERANCE, Checked, checked, if_below
from designlab.regression.weights.merging import in_order, merged
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.rounds import EXACTLY_ESTIMABLE, Solution, without_negligible

# These three are progress along the mesh.
MEANINGLESS = 2e-7  # digits that make less of it are the search's own noise
ROUND = 1e-2  # a place whose last digit makes this much is a round one, as 0 and 2.5 are
NEARLY_ROUND = 1e-5
SPARE = TOLERANCE / 10  # of the highest ratio, which tidying may use up


def tidied(solution: Solution, integration_doubt: float) -> Checked:
    if solution.problem.criterion.is_smooth:
        return _tidied_and_reweighted(solution, integration_doubt)
    problem = solution.problem
    # At a kink, rounding a place costs at once. But the solver's proof holds for any design.
    design = round_places(problem, solution, SPARE - solution.gap)
    proof = solution.proof.for_loss(problem.true_loss(design))
    found = checked(problem, design, proof, integration_doubt + solution.missed)
    return found if found.optimal else _at_the_targets(solution, integration_doubt) or found


def _at_the_targets(solution: Solution, integration_doubt: float) -> Checked | None:
    """Try equal weights at the places whose predictions are wanted.

    Where a curve has levelled off, the solver may end beside them, with an M so nearly singular
    that rounding leaves no proof.
    """
    problem = solution.problem
    x = np.array([place for target in problem.curve.targets for place in target.places])
    if not len(x) or not problem.mesh.region.allows(x).all():
        return None
    design = in_order(Weighted(x, np.full(len(x), 1 / len(x))))
    loss = problem.true_loss(design)
    own = problem.evaluate(design)
    if own is None or loss > solution.loss + SPARE:
        return None
    found = checked(problem, design, solution.proof.for_loss(loss), integration_doubt + own.missed)
    return found if found.optimal else None


def round_places(problem: Problem, solution: Solution, spare: float) -> Weighted:
    """Return the roundest of a few designs that adds no more than `spare` to the loss."""
    x, weights = solution.design
    exact = problem.with_smoothing(EXACT)
    near = snapped(problem.mesh, x)
    trimmed = problem.mesh.rounded(near, MEANINGLESS)
    for places in (_to_the_ends(exact, trimmed, weights), trimmed, near):
        design = in_order(Weighted(places, weights))
        evaluation = exact.evaluate(design)
        is_estimable = evaluation and evaluation.missed <= max(solution.missed, EXACTLY_ESTIMABLE)
        if is_estimable and problem.true_loss(design) <= solution.loss + max(spare, ROUNDING):
            return design
    return in_order(solution.design)


def _tidied_and_reweighted(solution: Solution, integration_doubt: float) -> Checked:
    problem = solution.problem
    x, weights = solution.design
    weights = fewest_weights(problem.criterion, problem.factors(x), weights)
    x, weights = without_negligible(Weighted(x, weights))
    places = problem.mesh.rounded(snapped(problem.mesh, x), MEANINGLESS)
    tidy = merged(problem, problem.mesh, Weighted(_to_the_ends(problem, places, weights), weights))
    if problem.evaluate(tidy) is not None:
        tidy = problem.reweighted(tidy, 1e-12)
    # On a ridge, new weights may not make up for the rounding. The fewer points are still a gain.
    limit = 1 + max(SPARE, solution.gap)
    for design in (tidy, Weighted(x, weights)):
        if found := if_below(limit, problem, design, problem.proof(design), integration_doubt):
            return found
    return checked(problem, solution.design, solution.proof, integration_doubt)


def snapped(mesh: Mesh, x: FloatArray, noise: float = NEARLY_ROUND) -> FloatArray:
    """Make round each value that only the search's own noise keeps from it."""
    rounded = mesh.rounded(x, ROUND)
    is_near = np.abs(mesh.progress_at(rounded) - mesh.progress_at(x)) < noise
    return mesh.region.moved(x, np.where(is_near, rounded, x))


def _to_the_ends(problem: Problem, x: FloatArray, weights: FloatArray) -> FloatArray:
    """Where a curve in one factor has levelled off, the end is as good a place as any other."""
    if x.shape[1] > 1:
        return x
    loss = problem.loss(Weighted(x, weights))
    for end in (0, -1):
        moved = x.copy()
        moved[end] = problem.mesh.places[end]
        if problem.loss(Weighted(moved, weights)) <= loss + 100 * ROUNDING < np.inf:
            x = moved
    return x
