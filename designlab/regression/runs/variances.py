"""The variances whose highest is the loss under G or E, and their slopes in the runs' places.

For G they are those of some listed predictions, and for E the eigenvalues of V. Many designs are
worked on at once, and are the first axis of every array.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.algebra import eigh, quadratic_forms, transposed, triangular_inverse
from designlab.equivalence.measures import TINY, LargestEigenvalue
from designlab.regression.mesh.stencil import DIFFERENCE
from designlab.regression.weights.problem import Problem

RIDGE = 1e-10  # of a spread design's M. It leaves a singular design a slope
FOR_A_SUMMIT = 2  # it comes before other nodes that are up to so many times as high
NUDGE = 1e-7  # the progress over which a slope is taken


class Variances(NamedTuple):
    values: FloatArray  # [design, variance]
    images: FloatArray  # M⁻¹z[design, variance, parameter], for the z whose variance it is
    rows: FloatArray  # the weight times g[design, point, parameter]
    changes: FloatArray  # of g[design, point, factor, parameter], for a progress of 1

    def falls(self) -> FloatArray:
        """Return those of each logarithm[design, variance, point, factor].

        As a run's g changes by d, a target z's variance falls by 2w (zᵀM⁻¹g) (zᵀM⁻¹d).
        """
        shared = 2 * self.images @ transposed(self.rows) / self.values[:, :, None]
        designs, points, k, p = self.changes.shape
        along = self.images @ transposed(self.changes.reshape(designs, -1, p))
        return np.asarray(shared[..., None] * along.reshape(designs, -1, points, k))

    def soft_maximum(self, power: float) -> tuple[FloatArray, FloatArray]:
        """Return log(Σ variance^power) / power, and its falls[design, point, factor]."""
        highest = self.values.max(axis=1, keepdims=True)
        parts = (self.values / highest) ** power
        total = parts.sum(axis=1, keepdims=True)
        mixed = transposed(self.images) * (parts / total / self.values)[:, None] @ self.images
        falls = 2 * np.einsum("dxip,dxp->dxi", self.changes, self.rows @ mixed)
        return (np.log(highest) + np.log(total) / power)[:, 0], falls


class Gauge:
    """Works them out in coordinates in which a spread design's M is the identity."""

    def __init__(self, problem: Problem) -> None:
        goal = problem.criterion
        assert goal.targets is not None
        self.problem = problem
        self.whitening = triangular_inverse(problem.reference)[0]
        self.targets = goal.targets[0] @ self.whitening
        self.has_eigenvalues = goal.measure is LargestEigenvalue
        fixed = self.targets[:0] if goal.fixed is None else goal.fixed[0] @ self.whitening
        self.fixed = fixed.T @ fixed + RIDGE * np.eye(problem.curve.p)

    def rows(self, x: FloatArray) -> FloatArray:
        """The places may have any axes before that of the factors."""
        rows = self.problem.factors(x.reshape(-1, x.shape[-1]))[0, :, 0] @ self.whitening
        return np.asarray(rows.reshape(*x.shape[:-1], rows.shape[1]))

    def inverse(self, rows: FloatArray, weights: FloatArray) -> FloatArray:
        M = transposed(rows) * weights[..., None, :] @ rows + self.fixed
        return np.asarray(np.linalg.inv(M))

    def worst_nodes(self, inverse: FloatArray, count: int) -> FloatArray:
        """Return the mesh's places of highest variance, and its high summits."""
        mesh = self.problem.mesh
        heights = quadratic_forms(self._nodes, inverse)
        ranks = heights * np.where(mesh.are_summits(heights), FOR_A_SUMMIT, 1)
        return np.asarray(mesh.places[np.argsort(-ranks)[:count]])

    @cached_property
    def _nodes(self) -> FloatArray:
        return self.rows(self.problem.mesh.places)

    def scales(self, x: FloatArray) -> FloatArray:
        """Return the move along each factor that makes a progress of 1. On a list it is 0."""
        distances = self.problem.mesh.distances(x.reshape(-1, x.shape[-1]), DIFFERENCE)
        return np.asarray(distances.reshape(x.shape) / DIFFERENCE)

    def variances(
        self, x: FloatArray, weights: FloatArray, scales: FloatArray, targets: FloatArray
    ) -> Variances:
        """The targets are the same for all designs, or else have a first axis for them."""
        k = x.shape[2]
        _, high = self.problem.mesh.region.room(x.reshape(-1, k))
        nudges = np.where(x + NUDGE * scales > high.reshape(x.shape), -NUDGE, NUDGE)
        pattern = np.vstack([np.zeros(k), np.eye(k)])
        around = self.rows(x[:, :, None] + pattern * (nudges * scales)[:, :, None])
        rows = around[:, :, 0]
        changes = (around[:, :, 1:] - rows[:, :, None]) / nudges[..., None]
        images = targets @ self.inverse(rows, weights)
        if self.has_eigenvalues:
            values, axes = eigh(images @ transposed(targets))
            images = transposed(axes) @ images
        else:
            values = np.einsum("...p,...p->...", images, targets)
        floor = np.finfo(float).eps * values.max(axis=1, keepdims=True) + TINY
        return Variances(np.maximum(values, floor), images, rows * weights[..., None], changes)
