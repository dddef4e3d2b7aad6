"""A design with the theorem's word on it, and with all that could have put that word off."""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.columns import Certificate, Weighted
from designlab.equivalence.goals import GoalEvaluation
from designlab.regression.weights.doubt import rounding_doubt
from designlab.regression.weights.problem import Problem

TOLERANCE = 1e-6  # "optimal" allows a proof's ratio this far above 1
NUDGE = 1e-4  # the weight that is moved to a peak, to see whether that helps


class Checked(NamedTuple):
    """The proof and the certificate are None if the design cannot estimate what is wanted."""

    problem: Problem
    design: Weighted  # its free part
    proof: GoalEvaluation | None = None
    certificate: Certificate | None = None
    integration_doubt: float = 0.0  # the share by which the draws may have put a ratio off
    rounding_doubt: float = 0.0
    is_finished: bool = True  # whether the search for the sensitivity's peaks came to its end
    is_one_of_many: bool = False  # whether another optimum was found

    @property
    def loss(self) -> float:
        return np.inf if self.proof is None else self.proof.loss

    @property
    def doubt(self) -> float:
        return self.integration_doubt + self.rounding_doubt

    @property
    def highest(self) -> float:
        """The proof's highest ratio, whose inverse bounds the efficiency."""
        return np.inf if self.certificate is None else self.certificate.max_ratio

    @property
    def max_ratio(self) -> float:
        """The highest sensitivity over its bound."""
        return (
            np.inf if self.proof is None else float(self.proof.over_bound(np.array(self.highest)))
        )

    @property
    def may_miss_a_peak(self) -> bool:
        return not (self.problem.mesh.is_complete and self.is_finished)

    @property
    def optimal(self) -> bool:
        return not self.may_miss_a_peak and self.highest + self.doubt <= 1 + TOLERANCE

    @property
    def refuted(self) -> bool:
        """Whether the sensitivity is above its bound, by more than any doubt."""
        return self.highest > 1 + TOLERANCE and self.highest * (1 - self.doubt) > 1

    @property
    def efficiency_bound(self) -> float:
        return 1 / (self.highest * (1 + self.doubt))

    @property
    def gains_at_its_peak(self) -> bool:
        """At a kink or a singular design, the sensitivity need not be a slope of the loss."""
        if self.problem.criterion.is_smooth:
            return True
        assert self.certificate is not None
        x, weights = self.design
        x = np.vstack([x, self.certificate.peaks[:1]])
        nudged = Weighted(x, np.append((1 - NUDGE) * weights, NUDGE))
        return self.problem.true_loss(nudged) < self.loss

    def sensitivity(self, x: FloatArray) -> FloatArray:
        """Return the sensitivity over its bound."""
        if self.proof is None:
            return np.full(len(x), np.inf)
        return self.proof.over_bound(self.problem.ratio(self.proof, x))


def checked(
    problem: Problem, design: Weighted, proof: GoalEvaluation | None, integration_doubt: float
) -> Checked:
    if proof is None:
        return Checked(problem, design)
    peaks, ratios, is_finished = problem.searched(proof)
    order = np.argsort(-ratios, kind="stable")
    certificate = Certificate(design, proof.loss, peaks[order], ratios[order])
    return Checked(
        problem,
        design,
        proof,
        certificate,
        integration_doubt + problem.search_doubt,
        rounding_doubt(problem, certificate, proof),
        is_finished and problem.is_sure_of_the_loss(design),
    )


def if_below(
    limit: float,
    problem: Problem,
    design: Weighted,
    proof: GoalEvaluation | None,
    integration_doubt: float,
) -> Checked | None:
    """Check a design that may take an optimum's place, if its ratio nowhere passes the limit."""
    if proof is None or problem.ratio_on_the_mesh(proof).max() > limit:
        return None
    found = checked(problem, design, proof, integration_doubt)
    return found if found.is_finished and found.highest <= limit else None
