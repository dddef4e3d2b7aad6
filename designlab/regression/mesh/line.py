"""The mesh for one factor, on which g moves only a little from each place to the next."""

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray
from designlab.core.errors import DesignError
from designlab.equivalence.algebra import squares, triangular_inverse, triangular_root
from designlab.regression.mesh.axis import Axis, are_joined, zoom_in
from designlab.regression.mesh.mesh import Height, Mesh, Peaks
from designlab.regression.problem.factors import Factor
from designlab.regression.problem.model import Curve
from designlab.regression.problem.region import Region

LONGEST_STEP = 0.04  # of g between neighbours, where M is the identity and the longest g is 1
IDLE_PROGRESS = 1e-4  # within it, only the first and the last place are kept
MAX_PLACES = 250_000  # enough for about 1,500 swings of a wave
MAX_PLACES_WITH_RANGES = 30_000  # each of which is evaluated at many values of the guesses
MAX_HALVINGS = 60
MAX_PEAKS = 60
NEAR_THE_BOUND = 0.95  # no lower summit can rise to 1 between two places
LEVEL = 1e-9  # a summit that stands out from its neighbours by less is rounding
AROUND_A_PEAK = 1e-4  # the progress within which `peaks` has found one


class Line(Mesh):
    def __init__(self, region: Region, axis: Axis) -> None:
        self.axis = axis
        super().__init__(region, [axis])
        numbers = np.arange(len(axis.places))
        # Each place's neighbours in its own window. At an end, that is the place itself.
        self.before = numbers - np.append(False, axis.joined)
        self.after = numbers + np.append(axis.joined, False)

    @property
    def places(self) -> FloatArray:
        return self.axis.places[:, None]

    def spread(self, count: int) -> FloatArray:
        return self.axis.spread(count)[:, None]

    def peaks(self, height: Height, heights: FloatArray) -> Peaks:
        numbers = np.arange(len(heights))
        before = np.where(self.before < numbers, heights[self.before], 0)
        after = np.where(self.after > numbers, heights[self.after], 0)
        is_summit = (heights > before) & (heights >= after) & (heights > NEAR_THE_BOUND)
        summits = np.union1d(np.flatnonzero(is_summit), [heights.argmax()])
        summits = summits[np.argsort(-heights[summits])]
        # Between two places, a peak rises by less than it falls to its lower neighbour.
        falls = (heights - np.minimum(before, after))[summits]
        may_lead = (falls > LEVEL) & (heights[summits] + falls > heights.max())
        summits = summits[may_lead | (np.arange(len(summits)) < MAX_PEAKS)]
        low, best, high = self.axis.places[[self.before[summits], summits, self.after[summits]]]
        x, found = zoom_in(lambda x: height(x[:, None]), low, best, high, pieces=16, rounds=4)
        highest = np.sort(np.argsort(-found, kind="stable")[:MAX_PEAKS])
        return Peaks(x[highest, None], found[highest])

    def are_summits(self, heights: FloatArray) -> BoolArray:
        return np.asarray((heights >= heights[self.before]) & (heights >= heights[self.after]))

    def summit(self, height: Height, peak: FloatArray) -> FloatArray:
        reach = self.axis.distance(peak, AROUND_A_PEAK)
        low, high = (self.region.moved(peak[None], peak + side * reach)[0] for side in (-1, 1))
        top, _ = zoom_in(lambda x: height(x[:, None]), low, peak, high, pieces=16, rounds=4)
        return super().summit(height, top)


def resolved(curve: Curve, places: FloatArray, draws: FloatArray) -> Line:
    """Halve the steps in which g moves far, and drop the places in which it does not move."""
    (factor,) = curve.region.factors
    most = MAX_PLACES_WITH_RANGES if curve.uncertain else MAX_PLACES
    fixed_rows = curve.fixed_rows(draws)
    rows = curve.rows(places[:, None], draws)
    for _ in range(MAX_HALVINGS):
        stays = _are_needed(Axis.of_steps(factor, places, _steps(factor, places, rows, fixed_rows)))
        places = places[stays]
        rows = rows[:, stays]
        steps = _steps(factor, places, rows, fixed_rows)
        middles = np.setdiff1d((places[:-1] + np.diff(places) / 2)[steps > LONGEST_STEP], places)
        if len(middles) == 0 or len(places) > most:
            break
        order = np.argsort(np.append(places, middles))
        places = np.append(places, middles)[order]
        rows = np.concatenate([rows, curve.rows(middles[:, None], draws)], axis=1)[:, order]
    if steps.max() > LONGEST_STEP and len(places) > most:
        raise DesignError(
            f"The curve swings too fast to follow within the limit of {most:,} places"
            f"{' for guesses that are ranges' if curve.uncertain else ''}. Narrow the range."
        )
    if steps.max() > LONGEST_STEP:
        raise DesignError(
            f"The curve changes too fast to follow near "
            f"{curve.region.shown(places[steps.argmax()])}: it jumps, or is lost in rounding "
            "there. Leave that place out of the range."
        )
    return Line(curve.region, Axis.of_steps(factor, places, steps))


def _steps(
    factor: Factor, places: FloatArray, rows: FloatArray, fixed_rows: FloatArray
) -> FloatArray:
    """Return how far g moves from each place to the next, at the draw where it moves most."""
    whitened = rows @ triangular_inverse(triangular_root(rows, fixed_rows))
    longest = np.maximum(squares(whitened).max(axis=1, keepdims=True), np.finfo(float).tiny)
    steps = np.sqrt((squares(np.diff(whitened, axis=1)) / longest).max(axis=0))
    return np.asarray(steps * are_joined(factor, places))


def _are_needed(axis: Axis) -> BoolArray:
    stretch = np.floor(axis.progress / IDLE_PROGRESS)
    return np.concatenate([[True], stretch[:-2] != stretch[2:], [True]])
