"""A design: a weight for each orbit."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from designlab.core.arrays import FloatArray, IntArray, read_only
from designlab.core.errors import DesignError
from designlab.core.model import Model

NEGLIGIBLE = 1e-100  # a smaller share counts as zero, which keeps 1/h² finite


@dataclass(frozen=True, init=False, eq=False)
class Design:
    """The share of pairs at each depth, in the order of `model.labels`, scaled to sum to 1."""

    model: Model
    weights: FloatArray

    def __init__(self, model: Model, weights: ArrayLike) -> None:
        vars(self).update(model=model, weights=read_only(_shares(weights, model.orbit_count)))

    @cached_property
    def information(self) -> FloatArray:
        """h_r(ξ) for every block: the diagonal of the information matrix (Lemma 2)."""
        return read_only(self.weights @ self.model.orbit_information)

    @property
    def support(self) -> IntArray:
        return np.flatnonzero(self.weights)

    def to_dict(self) -> dict[str, float]:
        """{depth: weight}, with the zeros left out."""
        return {self.model.labels[i]: float(self.weights[i]) for i in self.support}


def _shares(weights: ArrayLike, count: int) -> FloatArray:
    try:
        w = np.array(weights, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise DesignError("Weights must be a list of numbers, one for each depth.") from None
    if w.shape != (count,):
        raise DesignError(f"This model needs a list of {count} weights, not of shape {w.shape}.")
    wrong = w[~np.isfinite(w) | (w < 0)]
    if wrong.size:
        raise DesignError(f"Weights must be finite and at least 0, not {wrong[0]}.")
    if not w.any():
        raise DesignError("All weights are zero: give at least one depth a positive weight.")
    w = np.ldexp(w, -np.frexp(w.max())[1])  # exact, and the sum cannot overflow
    w[w < NEGLIGIBLE] = 0
    return np.asarray(w / w.sum())
