"""How large the targets' covariance V is: by its determinant, its trace, or its largest part.

Each measure is made from `errors`, whose rows have the products V, for every draw at once. It knows
its logarithm and the derivatives of that in V.

The largest eigenvalue and the largest variance have kinks where two are equal, and the optimum is
often at one. Each is the highest tr(E V) over some mixtures E. For the solver, E is held near an
earlier `mixture` by the penalty |E − mixture|² / (2 · sharpness), which rounds the kink off. With
no mixture the measure is exact, and with a sharpness of 0 it is tr(mixture · V).
"""

from abc import ABC, abstractmethod

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray
from designlab.equivalence.algebra import (
    eigh,
    log_diagonal,
    mean_products,
    onto_simplex,
    pairs,
    squares,
    transposed,
    triangular_inverse,
    triangular_root,
)

TINY = float(np.finfo(float).tiny)


class Measure(ABC):
    has_kinks = False
    log: FloatArray  # [draw]
    root: FloatArray  # C[draw, row, target], such that CᵀC is the derivative of `log` in V
    mixture: FloatArray | None = None  # the E at which a measure with kinks was taken

    @abstractmethod
    def __init__(
        self, errors: FloatArray, mixture: FloatArray | None, sharpness: FloatArray
    ) -> None: ...

    def log_mean(self, matrices: FloatArray) -> FloatArray:
        """Return the logarithm of a mean of their eigenvalues, which is 0 for C V Cᵀ."""
        return np.asarray(np.log(np.maximum(np.trace(matrices, axis1=1, axis2=2), TINY)))

    def curvature(self, images: FloatArray, shares: FloatArray) -> FloatArray | float:
        """Return the second derivatives that come from the measure itself.

        A weight on a candidate changes V by −a aᵀ, for its a in images[draw, candidate, target].
        """
        return 0.0


class Determinant(Measure):
    """D: det(V)^(1/s), for s targets."""

    def __init__(
        self, errors: FloatArray, mixture: FloatArray | None, sharpness: FloatArray
    ) -> None:
        factor = triangular_root(transposed(errors))
        self.log = 2 * log_diagonal(factor)
        self.root = transposed(triangular_inverse(factor)) / np.sqrt(errors.shape[1])

    def log_mean(self, matrices: FloatArray) -> FloatArray:
        count = matrices.shape[1]
        return np.asarray(np.linalg.slogdet(count * matrices).logabsdet / count)

    def curvature(self, images: FloatArray, shares: FloatArray) -> FloatArray:
        scaled = images @ transposed(self.root)
        return np.asarray(-images.shape[2] * mean_products(scaled, scaled, shares))


class Trace(Measure):
    """A: the sum of the targets' variances. With predictions over a region as targets, it is I."""

    def __init__(
        self, errors: FloatArray, mixture: FloatArray | None, sharpness: FloatArray
    ) -> None:
        traces = squares(errors).sum(axis=1)
        self.log = np.log(traces)
        self.root = np.eye(errors.shape[1]) / np.sqrt(traces)[:, None, None]


class LargestEigenvalue(Measure):
    """E: the largest variance of any combination of the targets that has length 1."""

    has_kinks = True

    def __init__(
        self, errors: FloatArray, mixture: FloatArray | None, sharpness: FloatArray
    ) -> None:
        V = errors @ transposed(errors)
        pushed = V if mixture is None else mixture + sharpness[:, None, None] * V
        self.heights, self.axes = eigh(pushed)
        self.parts = (
            _all_on_the_highest(self.heights) if mixture is None else onto_simplex(self.heights)
        )
        self.mixture = self.axes * self.parts[:, None] @ transposed(self.axes)
        size = (self.mixture * V).sum(axis=(1, 2))
        if mixture is not None:
            size = size - _penalty(self.mixture - mixture, sharpness)
        self.log = np.log(size)
        self.root = transposed(self.axes * np.sqrt(self.parts / size[:, None])[:, None])
        self.stiffness = sharpness / size

    def curvature(self, images: FloatArray, shares: FloatArray) -> FloatArray:
        """The mixture shifts between its axes, and its axes turn."""
        along = images @ self.axes
        weights = shares * self.stiffness
        is_used = self.parts > 0
        first, second = pairs(along.shape[2])
        may_turn = (is_used[:, first] | is_used[:, second]).any(axis=0)
        first = first[may_turn]
        second = second[may_turn]
        gaps = self.heights[:, second] - self.heights[:, first]
        rates = (self.parts[:, second] - self.parts[:, first]) / np.maximum(gaps, TINY)
        rates[is_used[:, first] & is_used[:, second]] = 1
        turns = along[:, :, first] * along[:, :, second] * np.sqrt(2 * rates)[:, None]
        return shifting(np.square(along), is_used, weights) + _weighted_products(turns, weights)


class LargestVariance(Measure):
    """G: the largest variance of any one target, where the targets are predictions."""

    has_kinks = True

    def __init__(
        self, errors: FloatArray, mixture: FloatArray | None, sharpness: FloatArray
    ) -> None:
        variances = squares(errors)
        size, self.parts = highest(variances, mixture, sharpness)
        self.mixture = self.parts
        self.log = np.log(size)
        roots = np.sqrt(self.parts / size[:, None])
        used = np.flatnonzero(self.parts.any(axis=0))
        self.root = (used[:, None] == np.arange(variances.shape[1])) * roots[:, None]
        self.stiffness = sharpness / size

    def curvature(self, images: FloatArray, shares: FloatArray) -> FloatArray:
        return shifting(np.square(images), self.parts > 0, shares * self.stiffness)


def highest(
    values: FloatArray, mixture: FloatArray | None, sharpness: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Return each row's highest value, with the kinks rounded off, and the mixture behind it."""
    if mixture is None:
        return values.max(axis=1), _all_on_the_highest(values)
    below_the_top = values - values.max(axis=1, keepdims=True)
    parts = onto_simplex(mixture + sharpness[:, None] * below_the_top)
    mean = values.max(axis=1) + (parts * below_the_top).sum(axis=1)
    return mean - _penalty(parts - mixture, sharpness), parts


def shifting(slopes: FloatArray, is_used: BoolArray, weights: FloatArray) -> FloatArray:
    """Return the curvature that comes from a mixture's shifting between the parts that it uses.

    slopes[draw, candidate, part] are the derivatives of each part's value in a candidate's weight.
    """
    somewhere = is_used.any(axis=0)
    slopes = slopes[:, :, somewhere]
    is_used = is_used[:, None, somewhere]
    means = (slopes * is_used).sum(axis=2, keepdims=True) / is_used.sum(axis=2, keepdims=True)
    return _weighted_products((slopes - means) * is_used, weights)


def _weighted_products(rows: FloatArray, weights: FloatArray) -> FloatArray:
    side_by_side = np.hstack(list(rows * np.sqrt(weights)[:, None, None]))
    return np.asarray(side_by_side @ side_by_side.T)


def _all_on_the_highest(values: FloatArray) -> FloatArray:
    return np.asarray(np.arange(values.shape[1]) == values.argmax(axis=1)[:, None], dtype=float)


def _penalty(change: FloatArray, sharpness: FloatArray) -> FloatArray:
    lengths = squares(change.reshape(len(change), -1))
    return np.asarray(lengths / np.where(sharpness > 0, 2 * sharpness, np.inf))
