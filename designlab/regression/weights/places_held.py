"""The best weights of given places."""

import numpy as np

from designlab.core.errors import DesignError
from designlab.equivalence.columns import Weighted
from designlab.regression import sentences
from designlab.regression.weights.checked import Checked
from designlab.regression.weights.optimum import new_problem
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.rounds import smoothed_rounds, without_negligible

AIM = 1e-8


def best_weights(optimum: Checked, design: Weighted) -> Weighted:
    """Both designs are free parts. Places that get no weight are left out."""
    problem = optimum.problem
    x = design.candidates
    even = Weighted(x, np.full(len(x), 1 / len(x)))
    if problem.true_loss(even) == np.inf:
        raise DesignError(
            f"No weights at these places can estimate {sentences.wanted(problem.curve)}."
        )
    if problem.curve.criterion == "G":  # on given places, its best weights are not D's
        problem = new_problem(problem.curve, problem.mesh).for_runs(
            problem.curve.fixed, optimum.design
        )
    if problem.criterion.is_smooth:
        return without_negligible(problem.reweighted(even, AIM))

    def reweighted(smoothed: Problem, last: Weighted, accuracy: float) -> tuple[Weighted, float]:
        weights = (x[:, None] == last.candidates).all(axis=2) @ last.weights
        return smoothed.reweighted(Weighted(x, weights), accuracy), 1.0

    found = [solution.design for solution in smoothed_rounds(problem, even, AIM, reweighted)]
    return min([*found[-1:], design], key=problem.true_loss)
