"""SLSQP gives one design of whole runs for G or E its last digits."""

from collections.abc import Callable
from typing import Any

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.columns import Weighted
from designlab.regression.problem.constraints import Constraint
from designlab.regression.runs.variances import Gauge, Variances

MAX_STEPS = 60
MAX_STEPS_UNDER_A_CEILING = 30  # after which new peaks matter more than further steps
MOST_VARIABLES = 100  # SLSQP's time grows with their cube. With more, values at an end stay there
SOFT_ACCURACY = 1e-3  # as a share of what the softness itself may cost

Loss = Callable[[FloatArray], tuple[float, FloatArray]]  # with its slopes
Settings = dict[str, Any]  # as SciPy takes them


class Program:
    """Its variables are each run's progress along each factor that has a range, and a ceiling."""

    def __init__(self, gauge: Gauge, start: Weighted, targets: FloatArray) -> None:
        self.gauge = gauge
        self.region = gauge.problem.mesh.region
        self.start, self.weights = start
        self.targets = targets
        self.low, self.high = self.region.room(self.start)
        self.scales = gauge.scales(self.start)
        self.is_free = self.scales > 0
        if self.is_free.sum() > MOST_VARIABLES:
            self.is_free &= (self.low < self.start) & (self.start < self.high)
        self.unmoved = np.zeros(self.is_free.sum() + 1)
        self.last: tuple[FloatArray, Variances] | None = None

    def down_a_soft_maximum(self, power: float) -> Weighted:
        """This needs no ceiling."""

        def loss(variables: FloatArray) -> tuple[float, FloatArray]:
            values, falls = self._variances(variables).soft_maximum(power)
            return float(values[0]), np.append(-falls[0, self.is_free], 0)

        options = {"maxiter": MAX_STEPS, "ftol": SOFT_ACCURACY / power}
        return self._design(self._solved(loss, self.unmoved, [], options))

    def under_a_ceiling(self, accuracy: float) -> tuple[Weighted, float]:
        """Also return the logarithm of the highest variance that is left."""
        slopes = np.append(self.unmoved[:-1], 1)

        def room(variables: FloatArray) -> FloatArray:
            return np.asarray(variables[-1] - self._logs(variables))

        def room_slopes(variables: FloatArray) -> FloatArray:
            falls = self._variances(variables).falls()[0][:, self.is_free]
            return np.column_stack([falls, np.ones(len(falls))])

        first = np.append(self.unmoved[:-1], self._logs(self.unmoved).max())
        under = {"type": "ineq", "fun": room, "jac": room_slopes}
        options = {"maxiter": MAX_STEPS_UNDER_A_CEILING, "ftol": accuracy}
        found = self._solved(lambda variables: (variables[-1], slopes), first, [under], options)
        return self._design(found), float(self._logs(found).max())

    def _solved(
        self, loss: Loss, first: FloatArray, constraints: list[Settings], options: Settings
    ) -> FloatArray:
        from scipy.optimize import Bounds, minimize

        scales = self.scales[self.is_free]
        least = np.append((self.low - self.start)[self.is_free] / scales, -np.inf)
        most = np.append((self.high - self.start)[self.is_free] / scales, np.inf)
        result = minimize(
            loss,
            first,
            jac=True,
            method="SLSQP",
            bounds=Bounds(least, most),
            constraints=[*constraints, *map(self._for_each_run, self.region.constraints)],
            options=options,
        )
        return np.asarray(result.x)

    def _logs(self, variables: FloatArray) -> FloatArray:
        return np.asarray(np.log(self._variances(variables).values[0]))

    def _variances(self, variables: FloatArray) -> Variances:
        """SLSQP asks for the values and for their slopes in two calls."""
        x = self._places(variables)[None]
        if self.last is None or (x != self.last[0]).any():
            found = self.gauge.variances(x, self.weights[None], self.scales[None], self.targets)
            self.last = (x, found)
        return self.last[1]

    def _places(self, variables: FloatArray) -> FloatArray:
        x = self.start.copy()
        x[self.is_free] += variables[:-1] * self.scales[self.is_free]
        return np.asarray(np.clip(x, self.low, self.high))

    def _design(self, variables: FloatArray) -> Weighted:
        return Weighted(self.region.moved(self.start, self._places(variables)), self.weights)

    def _for_each_run(self, constraint: Constraint) -> Settings:
        """A run whose values in it are all held is left out, or its slopes of 0 stop SLSQP."""
        may_leave = self.is_free[:, sorted(constraint.factors)].any(axis=1)

        def room(variables: FloatArray) -> FloatArray:
            return np.asarray(-constraint.finite_excess(self._places(variables))[may_leave])

        def slopes(variables: FloatArray) -> FloatArray:
            own = -constraint.with_gradient(self._places(variables))[1] * self.scales
            by_run = np.eye(len(own))[:, :, None] * own
            return np.column_stack([by_run[:, self.is_free], np.zeros(len(own))])[may_leave]

        return {"type": "eq" if constraint.is_sum else "ineq", "fun": room, "jac": slopes}
