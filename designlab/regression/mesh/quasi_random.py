"""A mean over a region that suits no Gauss rule: Sobol's places, of which those inside are kept."""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError
from designlab.regression.mesh.nodes import with_the_sum
from designlab.regression.mesh.rays import Nodes
from designlab.regression.problem.region import Region

# The number of places that are tried is a power of 2, which rises with the order.
FIRST_POWER = 10
USUAL_POWER = 18
LAST_POWER = 20
FEWEST_PLACES = 200


def quasi_random(region: Region, order: int) -> Nodes:
    """A region that fills little of the ranges needs more tries."""
    first = min(FIRST_POWER + int(2 * np.log2(order)), USUAL_POWER)
    for power in range(first, LAST_POWER + 1):
        x = _sobol_places(region, power, seed=order)
        if len(x) >= FEWEST_PLACES:
            return x, np.ones(len(x))
    raise DesignError(
        "The region fills too little of the factors' ranges for the criterion I to take a mean "
        "over it. Narrow the ranges to fit the region, or choose another criterion."
    )


def _sobol_places(region: Region, power: int, seed: int) -> FloatArray:
    from scipy.stats.qmc import Sobol

    shares = Sobol(len(region.factors), seed=seed).random_base2(power)
    columns = []
    for factor, share in zip(region.factors, shares.T, strict=True):
        spans = np.array(factor.ranges or factor.windows)
        widths = np.diff(spans)[:, 0]
        parts = widths / widths.sum() if factor.ranges else np.full(len(spans), 1 / len(spans))
        window = np.minimum(np.searchsorted(parts.cumsum(), share), len(parts) - 1)
        columns.append(
            spans[window, 1] - widths[window] * (parts.cumsum()[window] - share) / parts[window]
        )
    x = with_the_sum(region, np.column_stack(columns), -1)
    return np.asarray(x[region.allows(x)])
