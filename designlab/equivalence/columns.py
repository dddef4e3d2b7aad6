"""Column generation: weigh a few candidates, add those of highest sensitivity, and repeat."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from designlab.core.arrays import FloatArray
from designlab.equivalence.criteria import Evaluation, Objective
from designlab.equivalence.newton import optimal_weights

Candidates = NDArray[Any]  # one along each index of the first axis
MAX_ROUNDS = 60
ROUNDS_WITHOUT_A_SEARCH = 40
PATIENCE = 6  # rounds in which neither the loss nor the highest ratio falls


class Weighted(NamedTuple):
    candidates: Candidates
    weights: FloatArray

    def used(self) -> "Weighted":
        return Weighted(self.candidates[self.weights > 0], self.weights[self.weights > 0])


class Certificate(NamedTuple):
    """The theorem's word on a design."""

    design: Weighted
    loss: float
    peaks: Candidates  # those of highest sensitivity, from the top down
    ratios: FloatArray  # of the peaks

    @property
    def max_ratio(self) -> float:
        return max(float(self.ratios[0]), 1.0)  # the design's own ratios average 1


class Space(ABC):
    """All candidates, which may be too many to list."""

    criterion: Objective

    @abstractmethod
    def factors(self, candidates: Candidates) -> FloatArray: ...

    @abstractmethod
    def peaks(self, evaluation: Evaluation) -> tuple[Candidates, FloatArray]:
        """Some candidates of high sensitivity, the highest among them, and their ratios."""

    def peaks_near(
        self, evaluation: Evaluation, earlier: Candidates
    ) -> tuple[Candidates, FloatArray] | None:
        """Where some earlier peaks lie now, if that is much sooner found than all peaks."""
        return None

    def improved(self, design: Weighted) -> Weighted:
        """A design that is no worse, by any means but its weights."""
        return design

    def evaluate(self, design: Weighted) -> Evaluation | None:
        return self.criterion.evaluate(self.factors(design.candidates), design.weights)

    def loss(self, design: Weighted) -> float:
        return self.criterion.loss(self.factors(design.candidates), design.weights)

    def reweighted(self, design: Weighted, tolerance: float) -> Weighted:
        factors = self.factors(design.candidates)
        weights = optimal_weights(self.criterion, factors, design.weights, tolerance)
        return Weighted(design.candidates, weights).used()


def certify(space: Space, design: Weighted) -> Certificate | None:
    """None for a singular design."""
    evaluation = space.evaluate(design)
    if evaluation is None:
        return None
    peaks, ratios = space.peaks(evaluation)
    order = np.argsort(-ratios, kind="stable")
    return Certificate(design, evaluation.loss, peaks[order], ratios[order])


def solve(
    space: Space,
    start: Weighted,
    tolerance: float,
    rounds: int = MAX_ROUNDS,
    report: Callable[[float, Certificate], bool | None] = lambda share, certificate: None,
) -> Certificate:
    """From a design that is not singular to one with no ratio above 1 + `tolerance`.

    If rounding or the number of rounds prevents that, the certificate is the best that was reached.
    `report` hears of each round's, with the share of the rounds that is done, and may return True
    to end them.
    """
    design = start
    found: list[Certificate] = []
    accuracy = max(1e-3, tolerance)
    for _ in range(rounds):
        design = space.improved(space.reweighted(design, accuracy))
        if found:
            design = _with_known_peaks(space, design, found[-1].peaks, tolerance)
        certificate = certify(space, design)
        assert certificate is not None
        found.append(certificate)
        is_ended = report(len(found) / rounds, certificate) is True
        if is_ended or certificate.max_ratio <= 1 + tolerance or _stalled(found):
            break
        accuracy = min(accuracy, (certificate.max_ratio - 1) / 10)
        design = _with_more(design, certificate.peaks[certificate.ratios > 1 + tolerance])
    return min(found, key=lambda certificate: certificate.max_ratio)


def _with_known_peaks(
    space: Space, design: Weighted, peaks: Candidates, tolerance: float
) -> Weighted:
    """Play some rounds among the last search's peaks, and so spare searches for new ones."""
    for _ in range(ROUNDS_WITHOUT_A_SEARCH):
        evaluation = space.evaluate(design)
        assert evaluation is not None
        if (near := space.peaks_near(evaluation, peaks)) is None:
            break
        peaks, ratios = near
        if ratios.max() <= 1 + tolerance:
            break
        design = _with_more(design, peaks[ratios > 1 + tolerance])
        design = space.improved(space.reweighted(design, (ratios.max() - 1) / 10))
    return design


def _stalled(found: list[Certificate]) -> bool:
    earlier = found[:-PATIENCE]
    recent = found[-PATIENCE:]
    if not earlier or recent[-1].loss < earlier[-1].loss - 1e-10:
        return False
    return min(x.max_ratio for x in recent) >= min(x.max_ratio for x in earlier)


def _with_more(design: Weighted, candidates: Candidates) -> Weighted:
    weights = np.append(design.weights, np.zeros(len(candidates)))
    return Weighted(np.concatenate([design.candidates, candidates]), weights)
