"""The interval as a space of candidates for the equivalence theorem."""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.curves.grid import Grid, zoom_in
from designlab.curves.model import Curve
from designlab.curves.moving import improved
from designlab.curves.prior import Rule, gauss_legendre
from designlab.equivalence.columns import Candidates, Space, Weighted
from designlab.equivalence.criteria import (
    BATCH,
    Criterion,
    Evaluation,
    LogDeterminant,
    Trace,
    information_root,
)

MAX_PEAKS = 60


class Interval(Space):
    def __init__(self, curve: Curve, grid: Grid, rule: Rule) -> None:
        self.curve, self.grid, self.rule = curve, grid, rule
        self.draws, prior = rule.draws()
        self.criterion = self._criterion(prior)

    def factors(self, candidates: Candidates) -> FloatArray:
        return self.curve.rows(candidates, self.draws)[:, :, None]

    def ratio(self, evaluation: Evaluation, x: FloatArray) -> FloatArray:
        return np.concatenate([evaluation.ratio(self.factors(part)) for part in self._parts(x)])

    def peaks(self, evaluation: Evaluation) -> tuple[Candidates, FloatArray]:
        """The local maxima that may be the highest, or above the bound."""
        ratio = self.ratio(evaluation, self.grid.places)
        padded = np.pad(ratio, 1)
        summits = np.flatnonzero((ratio > padded[:-2]) & (ratio >= padded[2:]) & (ratio > 0.95))
        summits = np.union1d(summits, [ratio.argmax()])
        summits = summits[np.argsort(-ratio[summits])[:MAX_PEAKS]]
        return zoom_in(lambda x: self.ratio(evaluation, x), self.grid.places, summits, 8, 6)

    def improved(self, design: Weighted) -> Weighted:
        return improved(self, self.grid, design)

    def _criterion(self, prior: FloatArray) -> Criterion:
        if self.curve.criterion == "D":
            return LogDeterminant(prior)
        if self.curve.criterion == "A":
            return Trace(prior, np.eye(self.curve.p))
        return Trace(prior, self._mean_information_root())

    def _mean_information_root(self) -> FloatArray:
        """The mean over the range, by Gauss–Legendre in each step of the grid."""
        (nodes, weights), places = gauss_legendre(4), self.grid.places
        x = (places[:-1, None] + np.outer(np.diff(places), nodes)).ravel()
        shares = np.outer(np.diff(places) / self.curve.range.width, weights).ravel()
        roots = [
            information_root(self.factors(part), part_shares)
            for part, part_shares in zip(self._parts(x), self._parts(shares), strict=True)
        ]
        return information_root(np.stack(roots, axis=1), np.ones(len(roots)))

    def _parts(self, values: FloatArray) -> list[FloatArray]:
        numbers = len(values) * len(self.draws) * len(self.curve.formula.nodes)
        return np.array_split(values, min(len(values), 1 + numbers // BATCH))
