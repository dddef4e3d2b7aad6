"""A problem whose new candidates are the summits of its lattice, which takes no climbs."""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.columns import Candidates, Space, Weighted
from designlab.equivalence.criteria import Evaluation
from designlab.regression.mesh.lattice import Lattice
from designlab.regression.weights.problem import Problem

MOST_ADDED = 3  # nodes in one round, for each parameter


class Summits(Space):
    def __init__(self, problem: Problem, may_move: bool) -> None:
        """Unless they `may_move`, the design's points stay on their nodes."""
        assert isinstance(problem.mesh, Lattice)
        self.problem = problem
        self.lattice = problem.mesh
        self.may_move = may_move
        self.criterion = problem.criterion

    def factors(self, candidates: Candidates) -> FloatArray:
        return self.problem.factors(candidates)

    def peaks(self, evaluation: Evaluation) -> tuple[Candidates, FloatArray]:
        heights = self.problem.ratio_on_the_mesh(evaluation)
        summits = np.flatnonzero(self.lattice.are_summits(heights))
        highest = summits[np.argsort(-heights[summits])[: MOST_ADDED * self.problem.curve.p]]
        return self.lattice.places[highest], heights[highest]

    def improved(self, design: Weighted) -> Weighted:
        return self.problem.improved(design) if self.may_move else design
