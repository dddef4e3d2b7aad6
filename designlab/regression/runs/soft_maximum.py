"""Moves many designs of whole runs at once, down a soft maximum of their variances.

That takes hardly longer than moving one. The maximum is made harder in stages, and the poorer
designs drop out on the way, so that only the best few need the last digits.
"""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.algebra import squares
from designlab.equivalence.columns import Weighted
from designlab.equivalence.measures import TINY
from designlab.regression.progress import Stage, should_stop
from designlab.regression.runs.variances import Gauge

SUBJECT = "the runs' best places"
POWERS = (10, 30, 100, 300)  # of the variances, in each stage
FEWEST_LEFT = 3
STEPS = 30  # in a stage
FIRST_PUSH = 0.15  # progress
WEAKENING = 0.5  # of the pushes, over a stage
MOMENTUM = 0.9
LISTED = 2  # nodes that each stage adds to a design's predictions, for each parameter


def descended(gauge: Gauge, starts: list[Weighted]) -> list[Weighted]:
    """Return the designs that are left, with the best first."""
    designs = _Designs(gauge, starts)
    for stage, power in enumerate(POWERS):
        if should_stop(Stage(SUBJECT, stage / len(POWERS) / 2)):
            break
        designs.descend(power, FIRST_PUSH * WEAKENING**stage)
        count = len(designs.x) // 2 if stage else len(designs.x)
        designs.keep_the_best(max(count, FEWEST_LEFT))
    return [Weighted(*pair).used() for pair in zip(designs.x, designs.weights, strict=True)]


class _Designs:
    """Those with fewer points are filled up with some that have no weight."""

    def __init__(self, gauge: Gauge, starts: list[Weighted]) -> None:
        size = max(len(start.weights) for start in starts)
        self.gauge = gauge
        self.x = np.array([np.resize(x, (size, x.shape[1])) for x, _ in starts])
        self.weights = np.array([np.pad(w, (0, size - len(w))) for _, w in starts])
        self.targets = np.tile(gauge.targets, (len(starts), 1, 1))

    def descend(self, power: float, push: float) -> None:
        """By Polyak's heavy ball, whose momentum carries it along the kinks and over small dips.

        It rolls in progress. In a factor's own units, a run from a flat tail would overshoot.
        """
        last = self._progress()
        for step in range(STEPS):
            scales = self.gauge.scales(self.x)
            variances = self.gauge.variances(self.x, self.weights, scales, self.targets)
            _, falls = variances.soft_maximum(power)
            sizes = np.sqrt(squares(falls).mean(axis=1) + TINY)[:, None, None]
            pushes = push * WEAKENING ** (step / STEPS) * falls / sizes
            progress = self._progress()
            self._move_to(progress + MOMENTUM * (progress - last) + pushes)
            last = progress

    def keep_the_best(self, count: int) -> None:
        if not self.gauge.has_eigenvalues:
            self._list_the_worst_nodes()
        unmoved = np.zeros(self.x.shape)
        values = self.gauge.variances(self.x, self.weights, unmoved, self.targets).values
        best = np.argsort(values.max(axis=1), kind="stable")[:count]
        self.x = self.x[best]
        self.weights = self.weights[best]
        self.targets = self.targets[best]

    def _list_the_worst_nodes(self) -> None:
        gauge = self.gauge
        inverses = gauge.inverse(gauge.rows(self.x), self.weights)
        count = LISTED * gauge.problem.curve.p
        worst = [gauge.rows(gauge.worst_nodes(inverse, count)) for inverse in inverses]
        self.targets = np.concatenate([self.targets, worst], axis=1)

    def _progress(self) -> FloatArray:
        x = self.x.reshape(-1, self.x.shape[2])
        return self.gauge.problem.mesh.progress_at(x).reshape(self.x.shape)

    def _move_to(self, progress: FloatArray) -> None:
        mesh = self.gauge.problem.mesh
        x = self.x.reshape(-1, self.x.shape[2])
        goal = mesh.places_at(progress.reshape(x.shape))
        self.x = mesh.region.moved(x, goal).reshape(self.x.shape)
