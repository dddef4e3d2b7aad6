"""A design for several factors that one might try first, and that leaves something to improve."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from designlab.equivalence.columns import Weighted
from designlab.regression.problem.classical import classical_designs
from designlab.regression.weights.checked import Checked
from designlab.regression.weights.optimum import efficiency

WORTH_IMPROVING = 0.95  # efficiency
PLAUSIBLE = 0.2  # with less, constraints have shrunk a classical design to a heap
SHRUNK = 0.7  # the optimum, brought this much nearer to its middle, is tried too
MOST_POINTS = 2.5  # for each parameter


def plausible_design(optimum: Checked) -> Weighted:
    """Return the free part: the best classical design that is neither too good nor too poor."""
    problem = optimum.problem
    most = MOST_POINTS * max(problem.curve.p, 5)
    classical = list(classical_designs(problem.mesh.region).values())
    least_classical = PLAUSIBLE if problem.mesh.region.constraints else 0
    for designs, least in ((classical, least_classical), (chain(classical, _others(optimum)), 0)):
        small = [design for design in designs if len(design.weights) <= most]
        found = [efficiency(problem, design, optimum.loss) for design in small]
        if fitting := [x for x in found if least < x < WORTH_IMPROVING]:
            return small[found.index(max(fitting))]
    return problem.spread_design


def _others(optimum: Checked) -> Iterator[Weighted]:
    mesh = optimum.problem.mesh
    region = mesh.region
    x = mesh.spread(3)
    middle = x.mean(axis=0)
    for places in (middle + SHRUNK * (optimum.design.candidates - middle), x):
        near, is_inside = region.projected(region.rounded(places))
        different = np.unique(near[is_inside], axis=0)
        yield Weighted(different, np.ones(len(different)) / max(len(different), 1))
