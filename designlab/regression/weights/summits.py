"""A problem whose new candidates are the summits of its lattice, which takes no climbs."""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.columns import Candidates, Space
from designlab.equivalence.criteria import Evaluation
from designlab.regression.mesh.lattice import Lattice
from designlab.regression.weights.problem import Problem

MOST_ADDED = 3  # nodes in one round, for each parameter


class Summits(Space):
    def __init__(self, problem: Problem, lattice: Lattice) -> None:
        self.problem = problem
        self.lattice = lattice
        self.criterion = problem.criterion

    def factors(self, candidates: Candidates) -> FloatArray:
        return self.problem.factors(candidates)

    def peaks(self, evaluation: Evaluation) -> tuple[Candidates, FloatArray]:
        heights = self.problem.ratio_on_the_mesh(evaluation)
        summits = np.flatnonzero(self.lattice.are_summits(heights))
        highest = summits[np.argsort(-heights[summits])[: MOST_ADDED * self.problem.curve.p]]
        return self.lattice.places[highest], heights[highest]
