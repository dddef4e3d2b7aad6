"""The first places at which a curve in one factor is looked at."""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.regression.formulas.derivatives import node_values
from designlab.regression.mesh.axis import zoom_in
from designlab.regression.problem.model import Curve
from designlab.regression.problem.settings import Span

EVEN_PLACES = 201
MAX_LANDMARKS = 8  # in each window, beside its ends and 0
MOST_DIPS = 100
# Distances from a landmark, as shares of the window.
DISTANCES = 10.0 ** -np.concatenate([np.arange(1, 18, 0.25), np.arange(18, 301, 3)])


def first_places(curve: Curve) -> FloatArray:
    """Even steps through each window, ever shorter ones towards each landmark, and the values."""
    (factor,) = curve.region.factors
    places = [_closing_in(span, _landmarks_in(curve, span)) for span in factor.ranges]
    return np.unique(np.concatenate([*places, factor.values]))


def landmarks(curve: Curve) -> list[float]:
    """The ends, 0, and the places where a sum is smallest in size.

    A narrow feature lies at such a place, as that of exp(−(x − m)²) does where x − m is 0.
    """
    (factor,) = curve.region.factors
    inner = [x for span in factor.ranges for x in _landmarks_in(curve, span)]
    return [*inner, *(x for x in factor.values.tolist() if x in (0, *factor.span))]


def _landmarks_in(curve: Curve, span: Span) -> list[float]:
    nodes = curve.formula.nodes
    fixed = [span.low, span.high, float(np.clip(0, *span))]
    places = _closing_in(span, fixed)
    found: list[float] = []
    for position, has_x in enumerate(curve.formula.has_a_factor):
        if has_x and nodes[position].kind in ("+", "-"):
            found += smallest_sizes(curve, position, places, curve.middle).tolist()
    return fixed + list(dict.fromkeys(found))[:MAX_LANDMARKS]


def smallest_sizes(curve: Curve, position: int, places: FloatArray, draw: FloatArray) -> FloatArray:
    """Where the absolute value of a node has a local minimum, to the last digit."""

    def lowness(x: FloatArray) -> FloatArray:
        values = node_values(curve.formula.nodes[: position + 1], x, draw)
        return np.asarray(-np.abs(values[-1][0]))

    heights = lowness(places)
    rises = heights[1:-1] > heights[:-2] * (1 - 1e-9)  # by more than rounding
    dips = 1 + np.flatnonzero(rises & (heights[1:-1] >= heights[2:]))
    dips = dips[:MOST_DIPS]
    around = (places[dips - 1], places[dips], places[dips + 1])
    return zoom_in(lowness, *around, pieces=64, rounds=11)[0]


def _closing_in(span: Span, landmarks: list[float]) -> FloatArray:
    offsets = span.width * np.concatenate([-DISTANCES, [0], DISTANCES])
    near = np.add.outer(landmarks, offsets).ravel()
    return np.union1d(np.linspace(*span, EVEN_PLACES), near[(near > span.low) & (near < span.high)])
