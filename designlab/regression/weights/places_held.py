"""The best weights of given places."""

import numpy as np

from designlab.core.errors import DesignError
from designlab.equivalence.columns import Weighted
from designlab.regression import sentences
from designlab.regression.weights.checked import Checked
from designlab.regression.weights.optimum import new_problem
from designlab.regression.weights.rounds import (
    AIM_OF_WEIGHTS,
    weights_at_a_kink,
    without_negligible,
)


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
        return without_negligible(problem.reweighted(even, AIM_OF_WEIGHTS))
    found = weights_at_a_kink(problem, even)
    return min(filter(None, [found, design]), key=problem.true_loss)
