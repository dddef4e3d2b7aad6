"""Finds the pieces that constraints take out of a region between the nodes of its lattice."""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.regression.mesh.axis import Axis
from designlab.regression.mesh.climbing import climbed
from designlab.regression.mesh.lattice import Lattice
from designlab.regression.problem.region import Region

MOST_CLIMBED = 200  # summits of each constraint


def holes(region: Region, axes: list[Axis]) -> FloatArray:
    """Return a place in each. It is a peak of the constraint's excess."""
    box = Lattice(Region(region.factors), axes)
    found = []
    for constraint in region.constraints:
        heights = constraint.finite_excess(box.places)
        # A summit that breaks the constraint lies in a piece that the lattice has seen.
        summits = np.flatnonzero(box.are_summits(heights) & (heights <= 0))
        starts = box.places[summits[np.argsort(-heights[summits])[:MOST_CLIMBED]]]
        if len(starts):
            peaks, tops, _ = climbed(box, constraint.finite_excess, starts)
            found.append(peaks[tops > 0])
    return np.vstack([box.places[:0], *found])
