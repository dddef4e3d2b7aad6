"""Criterion I over regions with curved edges, against SciPy's integration of the moments."""

import numpy as np
import pytest
from scipy.integrate import quad

from designlab import curve

POWERS = np.array([(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)])
# The highest y of the region at each x, and the x at which that has a kink.
TOPS = {
    "x*y<=0.5": (lambda x: min(1, 0.5 / x), 0.5),
    "x*y<=0.02": (lambda x: min(1, 0.02 / x), 0.02),
    "y<=exp(-3*x)+0.5": (lambda x: min(1, np.exp(-3 * x) + 0.5), np.log(2) / 3),
    "(x-0.5)^2+(y-1)^2>=0.25": (lambda x: 1 - np.sqrt(x - x**2), 0.5),
}


@pytest.mark.parametrize("where", TOPS)
def test_the_mean_variance_under_a_curved_edge_is_right_and_certified(where):
    top, kink = TOPS[where]

    def moment(a, b):
        return quad(lambda x: x**a * top(x) ** (b + 1) / (b + 1), 0, 1, points=[kink])[0]

    best = curve("quadratic", factor="x=0..1; y=0..1", where=where, criterion="I")
    means = np.array([[moment(*(first + second)) for first in POWERS] for second in POWERS])
    rows = (best.points[:, None] ** POWERS).prod(axis=2)
    loss = np.trace(means @ np.linalg.inv(rows.T * best.weights @ rows)) / moment(0, 0)
    assert best.optimal
    assert best.loss == pytest.approx(loss, rel=1e-7)


def test_a_mean_that_is_too_rough_for_a_certificate_is_named_as_the_cause():
    best = curve("linear", factor="x=0..1; y=0..1; z=0..1", where="x*y<=0.5", criterion="I")
    assert not best.optimal
    assert "the mean over this region cannot be taken precisely" in str(best)
