"""The textbook case: a polynomial on [−1, 1], observed at as many points as it has coefficients."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError, quoted
from designlab.core.verdict import TOLERANCE

MAX_DEGREE = 5
NEWTON_STEPS = 8


@dataclass(frozen=True, eq=False)
class Regression:
    points: FloatArray
    weights: FloatArray

    @property
    def p(self) -> int:
        return len(self.points)

    @property
    def singular(self) -> bool:
        return bool(self.weights.min() < 1e-9 or np.diff(np.sort(self.points)).min() < 1e-9)

    def variance(self, x: FloatArray) -> FloatArray:
        """v(x) = f(x)ᵀ M⁻¹ f(x), which with p points is Σ L_i(x)²/w_i in Lagrange polynomials."""
        return np.asarray(
            sum(L(x) ** 2 / w for L, w in zip(self._lagrange(), self.weights, strict=True))
        )

    def peak(self) -> tuple[float, float]:
        """Where v is highest, and how high: at an end, or at a root of its derivative."""
        v = Polynomial([0])
        for L, w in zip(self._lagrange(), self.weights, strict=True):
            v = v + L**2 / w
        x = np.append(v.deriv().roots().real.clip(-1, 1), [-1, 1])
        heights = self.variance(x)
        return float(x[heights.argmax()]), float(heights.max())

    @property
    def optimal(self) -> bool:
        return not self.singular and self.peak()[1] <= self.p * (1 + TOLERANCE)

    @property
    def efficiency(self) -> float:
        if self.singular:
            return 0.0
        return min(float(np.exp((self._log_det() - optimal(self.p - 1)._log_det()) / self.p)), 1.0)

    def _lagrange(self) -> list[Polynomial]:
        products = [Polynomial.fromroots(np.delete(self.points, i)) for i in range(self.p)]
        scales = (self.points[:, None] - self.points + np.eye(self.p)).prod(axis=1)
        return [product / scale for product, scale in zip(products, scales, strict=True)]

    def _log_det(self) -> float:
        """By Vandermonde's determinant."""
        gaps = np.abs(self.points[:, None] - self.points) + np.eye(self.p)
        return float(np.log(self.weights).sum() + np.log(gaps).sum())


def optimal(degree: int) -> Regression:
    """Equal weights, the ends, and inner points where Newton's method levels Σ log|x_i − x_j|."""
    x = np.linspace(-1, 1, degree + 1)
    for _ in range(NEWTON_STEPS):
        inverse = 1 / (x[:, None] - x + np.diag(np.full(len(x), np.inf)))
        curvature = np.diag((inverse**2).sum(axis=1)) - inverse**2
        x[1:-1] += np.linalg.solve(curvature[1:-1, 1:-1], inverse.sum(axis=1)[1:-1])
    x = x.round(14) + 0.0  # adding zero turns −0.0 into 0.0
    return Regression(x, np.full(len(x), 1 / len(x)))


def parse_regression(degree: int, text: str | None) -> Regression:
    """`optimal`, or `x:weight` for each point. With no text, evenly spread inside the ends."""
    if text == "optimal":
        return optimal(degree)
    if text is None:
        return Regression(np.linspace(-0.9, 0.9, degree + 1).round(2), optimal(degree).weights)
    try:
        x, w = np.array([item.split(":") for item in text.split(",")], dtype=float).T
        valid = len(x) == degree + 1 and np.abs(x).max() <= 1 and 0 <= w.min() <= w.max() < 1e9
    except ValueError:
        valid = False
    if not valid or not w.any():
        raise DesignError(
            f"points must be {degree + 1} items x:weight, with x from −1 to 1 and weights of 0 or "
            f"more, not {quoted(text)}."
        )
    return Regression(x, w / w.sum())
