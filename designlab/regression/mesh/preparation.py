"""Makes a curve ready to solve: its limits, the arithmetic that it needs, and its mesh."""

from dataclasses import replace
from itertools import product

import numpy as np

from designlab.core import words
from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError
from designlab.regression.mesh import domain
from designlab.regression.mesh.cubature import cubature
from designlab.regression.mesh.estimability import pins_for, refuse_bad_targets
from designlab.regression.mesh.landmarks import first_places, landmarks
from designlab.regression.mesh.limits import nearest_approach
from designlab.regression.mesh.line import LONGEST_STEP, resolved
from designlab.regression.mesh.mesh import Mesh
from designlab.regression.mesh.noise import noise
from designlab.regression.mesh.prediction import mean_rule
from designlab.regression.mesh.probing import Probes
from designlab.regression.problem.factors import Factor
from designlab.regression.problem.model import Curve
from designlab.regression.problem.prior import Quadrature
from designlab.regression.problem.region import Region
from designlab.regression.problem.settings import Span, written

MOST_NOISE = 3e-9  # in g. With more, doubles would leave a certificate too little of its tolerance
PLAIN_MISS = 1e-13  # doubles are enough for a limit that they reach this nearly
LARGEST_MISS = 1e-9  # a curve that settles no better has no limit that could be certified
BLURRED = 1e-5  # the share of the range, around a limit, in which doubles may show a false zero
MARGINS = (1e-3, 1e-2, 1e-1)  # shares of the range that advice may leave out


def prepared(curve: Curve) -> tuple[Curve, Mesh]:
    curve = replace(curve, limits=(), precise=False, pins=())
    try:
        return _prepared(curve)
    except domain.UndefinedError as error:
        find_advice = _range_that_works if curve.region.is_range else _ranges_that_work
        advice = find_advice(curve) or domain.ADVICE
        raise DesignError(str(error).replace(domain.ADVICE, advice, 1)) from None


def _prepared(curve: Curve) -> tuple[Curve, Mesh]:
    draws = Quadrature.coarse(curve.guesses).draws()[0]
    return (_on_a_line if len(curve.region.factors) == 1 else _on_a_lattice)(curve, draws)


def _on_a_lattice(curve: Curve, draws: FloatArray) -> tuple[Curve, Mesh]:
    probes = Probes(curve)
    places = probes.first_places()
    _refuse_if_undefined_in_a_region(curve, places)
    curve = _with_its_arithmetic(curve, places, draws)
    lattice = probes.lattice(curve, draws)
    if curve.criterion == "I":
        lattice.mean_rule = cubature(curve, lattice, draws)
    return curve, lattice


def _refuse_if_undefined_in_a_region(curve: Curve, places: FloatArray) -> None:
    region = curve.region
    is_convex = all(len(x.windows) == 1 for x in region.factors) and not region.is_curved
    domain.refuse_if_undefined(curve, places, _telling_draws(curve), are_joined=is_convex)


def _on_a_line(curve: Curve, draws: FloatArray) -> tuple[Curve, Mesh]:
    places = first_places(curve)
    try:
        _refuse_if_undefined(curve, places)
    except domain.UndefinedError:
        curve = _with_limits(curve)
        _refuse_if_undefined(curve, places)
        domain.refuse_infinite_information(curve, places[:, None], draws)
    curve = _with_its_arithmetic(curve, places[:, None], draws)
    line = resolved(curve, places, draws)
    if curve.criterion == "I":
        line.mean_rule = mean_rule(curve, line.axis, draws)
    return curve, line


def _with_its_arithmetic(curve: Curve, places: FloatArray, draws: FloatArray) -> Curve:
    """Refuse what cannot be estimated, and choose between doubles and double-doubles."""
    if curve.fixed:
        fixed = curve.fixed.design.candidates
        domain.refuse_if_undefined(curve, curve.stand_ins(fixed), _telling_draws(curve))
    refuse_bad_targets(curve, _telling_draws(curve))
    curve = replace(curve, pins=pins_for(curve, places, draws))
    if not curve.precise and noise(curve, places, draws) > MOST_NOISE:
        curve = replace(curve, precise=True)
        curve = replace(curve, pins=pins_for(curve, places, draws))
    if curve.precise:
        _refuse_if_lost_in_rounding(curve, places, draws)
    return curve


def _refuse_if_lost_in_rounding(curve: Curve, places: FloatArray, draws: FloatArray) -> None:
    """Where the errors have no bound at all, the certificate will say so."""
    if LONGEST_STEP < noise(curve, places, draws) < np.inf:
        raise DesignError(
            "The curve's derivatives are lost in rounding, even at the limit of 31 digits: terms "
            "of the formula cancel, or its parameters can hardly be told apart. Change the guesses "
            "or the range."
        )


def _telling_draws(curve: Curve) -> FloatArray:
    return np.vstack([domain.extreme_draws(curve), Quadrature.coarse(curve.guesses).draws()[0]])


def _refuse_if_undefined(curve: Curve, places: FloatArray) -> None:
    """Each stretch apart, since a divisor may change its sign at a limit or between two windows."""
    (factor,) = curve.region.factors
    for place, reach in curve.limits:
        gap = max(reach, BLURRED * curve.range.width) if curve.precise else reach
        places = places[np.abs(places - place) >= gap]
    is_alone = np.isin(places, factor.values)
    if is_alone.any():
        domain.refuse_if_undefined(curve, places[is_alone, None], _telling_draws(curve))
    places = places[~is_alone]
    starts = [*(limit.place for limit in curve.limits), *(span.low for span in factor.ranges)]
    for stretch in np.split(places, np.searchsorted(places, sorted(starts))):
        if len(stretch):
            draws = _telling_draws(curve)
            domain.refuse_if_undefined(curve, stretch[:, None], draws, are_joined=True)


def _is_undefined_at(curve: Curve, place: float) -> bool:
    try:
        domain.refuse_if_undefined(curve, np.array([[place]]), _telling_draws(curve))
    except DesignError:
        return True
    return False


def _with_limits(curve: Curve) -> Curve:
    """With a limit at each landmark where the formula is undefined, as far as they have one."""
    found = curve
    for place in landmarks(curve):
        is_new = all(abs(place - x.place) > BLURRED * curve.range.width for x in found.limits)
        if not (is_new and _is_undefined_at(curve, place)):
            continue
        limit, miss = nearest_approach(curve, place, _telling_draws(curve))
        precise = found.precise or miss > PLAIN_MISS
        if precise:
            limit, miss = nearest_approach(
                replace(curve, precise=True), place, _telling_draws(curve)
            )
        if miss > LARGEST_MISS:
            break
        found = replace(found, limits=(*found.limits, limit), precise=precise)
    return found


def _range_that_works(curve: Curve) -> str | None:
    """Advice to leave out an end at which the curve is undefined, or all up to 0. It is tried."""
    low, high = curve.range
    unit = 10.0 ** np.floor(np.log10(curve.range.width))
    edges = dict.fromkeys([low, float(np.clip(0, low, high)), high])
    for edge, margin in product([x for x in edges if _is_undefined_at(curve, x)], MARGINS):
        if edge < high:
            span = Span(float(f"{edge + margin * unit:.14g}"), high)
            advice = f"Start the range just above {written(edge)}, as in {span}."
        else:
            span = Span(low, float(f"{edge - margin * unit:.14g}"))
            advice = f"End the range just below {written(edge)}, as in {span}."
        try:
            if span.width > 0:
                _prepared(replace(curve, region=Region((Factor(curve.region.names[0], (span,)),))))
                return advice
        except DesignError:
            continue
    return None


def _ranges_that_work(curve: Curve) -> str | None:
    """Advice to start one factor just above 0, or all that start there. It is tried."""
    factors = curve.region.factors
    at_0 = [x for x in factors if len(factors) > 1 and len(x.windows) == 1 and x.span.low == 0]
    for some in [*([x] for x in at_0), at_0] if at_0 else []:
        raised = {x.name: _just_above_0(x) for x in some}
        region = replace(curve.region, factors=tuple(raised.get(x.name, x) for x in factors))
        other = replace(curve, region=region)
        try:
            region.refuse_if_empty_or_flat()
            _refuse_if_undefined_in_a_region(other, Probes(other).first_places())
        except DesignError:
            continue
        examples = words.listed(f"{name}={factor}" for name, factor in raised.items())
        return f"Start {words.listed(raised)} just above 0, as in {examples}."
    return None


def _just_above_0(factor: Factor) -> Factor:
    low = MARGINS[0] * 10.0 ** np.floor(np.log10(factor.span.width))
    return Factor(factor.name, (Span(float(f"{low:.14g}"), factor.span.high),))
