"""The places of a design as they go on a sheet, for someone to set in a laboratory."""

from itertools import product

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray
from designlab.equivalence.algebra import squares
from designlab.equivalence.columns import Weighted
from designlab.regression.problem.region import DIGITS, Region
from designlab.regression.runs import rounding, spacing
from designlab.regression.verdict import CurveVerdict, checked_of, design_of, origin_of
from designlab.regression.weights.optimum import check_design

FEWEST_DIGITS = 2  # below the width of a range
SPARE = 1e-7  # of the efficiency: a tenth of what still counts as optimal


def places_to_set(verdict: CurveVerdict) -> FloatArray:
    """Keep no more digits than the design needs. Places that someone chose stay as they are."""
    curve = checked_of(verdict).problem.curve
    x = design_of(verdict).candidates
    is_chosen = origin_of(verdict).is_given | (curve.fixed.minimum_at(x) > 0)
    if is_chosen.all():
        return curve.region.rounded(x)
    # A place on a constraint's edge needs many more digits than the others.
    is_on_an_edge = curve.region.is_on_an_edge(x)
    for group in (~is_on_an_edge, is_on_an_edge):
        x = _shortened(verdict, x, group & ~is_chosen)
    return x


def _shortened(verdict: CurveVerdict, x: FloatArray, may_move: BoolArray) -> FloatArray:
    region = checked_of(verdict).problem.curve.region
    for digits in range(FEWEST_DIGITS, DIGITS + 1):
        short = np.where(may_move[:, None], _rounded_inwards(region, x, digits), x)
        if np.array_equal(short, x) or _is_as_good(verdict, short):
            break
    return short


def _rounded_inwards(region: Region, x: FloatArray, digits: int) -> FloatArray:
    """Where rounding would break a constraint, some values are rounded the other way."""
    rounded = region.rounded(x, digits)
    units = 10.0 ** (np.floor(np.log10(region.widths)) - digits)
    for i in np.flatnonzero(~region.allows(rounded)):
        other_way = rounded[i] + units * np.sign(x[i] - rounded[i])
        both_ways = zip(rounded[i], other_way, strict=True)
        options = region.rounded(np.array(list(product(*both_ways))), digits)
        options = options[region.allows(options)]
        if len(options):
            rounded[i] = options[squares((options - x[i]) / units).argmin()]
    return rounded


def _is_as_good(verdict: CurveVerdict, places: FloatArray) -> bool:
    assert verdict.runs is not None
    problem = checked_of(verdict).problem
    optimum, wishes, _ = origin_of(verdict)
    if not problem.curve.region.allows(places).all():
        return False
    if not spacing.keep_apart(np.repeat(places, verdict.runs, axis=0), wishes.apart):
        return False
    loss = rounding.loss_of_runs(problem, design_of(verdict).candidates, verdict.runs)
    if abs(rounding.loss_of_runs(problem, places, verdict.runs) - loss) > SPARE:
        return False
    free = problem.curve.fixed.free_part(Weighted(places, verdict.weights))
    return not verdict.optimal or check_design(optimum, free).optimal
