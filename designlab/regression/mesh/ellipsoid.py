"""Gauss rules for a disc, a ball or an ellipsoid that the factors' ranges leave whole."""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.regression.formulas.derivatives import degree
from designlab.regression.mesh.rays import Nodes, product_rule
from designlab.regression.problem.region import Region

OVERHANG = 1e-9  # the share of a range by which rounding may put an ellipsoid past its end
FLATTEST = 1e-9  # of its bends, beside the largest


class Ellipsoid(NamedTuple):
    centre: FloatArray
    half_axes: FloatArray  # [axis, factor]

    def nodes(self, order: int) -> Nodes:
        """Each coordinate of the unit ball spans the chord that the earlier ones leave."""
        from scipy.special import roots_gegenbauer

        k = len(self.centre)
        shares, weights = product_rule([roots_gegenbauer(order, (k - j) / 2) for j in range(k)])
        left = np.cumprod(np.sqrt(1 - shares[:, :-1] ** 2), axis=1)
        ball = shares * np.column_stack([np.ones(len(shares)), left])
        return self.centre + ball @ self.half_axes, weights


def ellipsoid(region: Region) -> Ellipsoid | None:
    """Return None for any other region."""
    constraint, *others = region.constraints
    if others or degree(constraint.difference) != 2:
        return None
    # The gradient of a quadratic is linear, so its differences are the Hessian.
    middle = np.array([factor.span.middle for factor in region.factors])
    excess, gradients = constraint.with_gradient(
        np.vstack([middle, middle + np.diag(region.widths)])
    )
    slope, *shifted = gradients * region.widths
    hessian = np.array(shifted) - slope
    bends, axes = np.linalg.eigh(hessian)
    if bends[0] <= FLATTEST * abs(bends[-1]):
        return None
    centre = -np.linalg.solve(hessian, slope)
    depth = -(excess[0] + slope @ centre / 2)
    half_axes = (axes * np.sqrt(2 * depth / bends)).T
    if (np.abs(centre) + np.linalg.norm(half_axes, axis=0)).max() > 0.5 + OVERHANG:
        return None
    return Ellipsoid(middle + centre * region.widths, half_axes * region.widths)
