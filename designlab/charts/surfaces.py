"""The data from which web/surface/ draws a map of the sensitivity over two factors."""

from dataclasses import replace

import numpy as np

from designlab.charts.curves import MOST_POINTS, PRODUCTS, SEARCH_DOUBT, TABLE_DOUBT, stretch_for
from designlab.charts.regression import Data, formula_data, listed, model_data, nodes_of
from designlab.charts.sections import Section, dimensions, filler_of, free_factors
from designlab.core import words
from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError
from designlab.equivalence.algebra import transposed
from designlab.equivalence.goals import LEAST_FREE_PART
from designlab.regression.mesh.noise import noise
from designlab.regression.problem.region import Region
from designlab.regression.problem.settings import Span
from designlab.regression.verdict import CurveVerdict, checked_of, judge
from designlab.regression.weights.checked import TOLERANCE, Checked
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.symmetry import symmetries

FEWEST_VALUES = 13  # along each axis of a map
MOST_VALUES = 41
PLACES_FOR_A_BASIS = 500
FILLS = 0.6  # a region that takes less of a factor's range is drawn without the rest
SAME_VALUE = 0.3  # progress
NOISE_IN_A_RATIO = 10  # times that of g


def refuse_unless_a_surface(region: Region) -> None:
    if len(region.factors) == 2 and region.fixed_sum:
        first, second = region.names
        raise DesignError(
            f"Two ingredients with a fixed sum leave only a line. Add a factor, or write "
            f"({region.total:g}-{first}) for {second} in the formula, and treat it as a curve."
        )


def problem_data(optimum: Checked) -> Data:
    """Return all that stays the same from one design to the next, in a region that is flat."""
    problem = optimum.problem
    curve = problem.curve
    places = problem.mesh.spread(PLACES_FOR_A_BASIS)
    doubt = 2 * optimum.doubt + SEARCH_DOUBT + (TABLE_DOUBT if curve.worst_case else 0)
    if curve.precise:
        doubt += NOISE_IN_A_RATIO * noise(replace(curve, precise=False), places, curve.middle)
    verdict = judge(optimum, None)
    across, up = free_factors(curve.region)
    return model_data(optimum, places) | {
        "plane": _plane(optimum, Section(across, up, places[0])),
        "symmetries": [symmetry._asdict() for symmetry in symmetries(problem)],
        "best": listed(optimum.design),
        "uncertified": None if optimum.optimal else str(verdict),
        "inestimable": verdict.inestimable,
        "doubt": min(doubt, 1),
        "certifies": optimum.optimal,
        "isOneOfMany": optimum.is_one_of_many,
        "mostPoints": MOST_POINTS,
        "whole": None,
        "hasServer": True,
    }


def section_data(verdict: CurveVerdict, section: Section, are_best_runs: bool = False) -> Data:
    """With more factors, Python judges, and the browser only draws the sensitivity that it gave."""
    checked = checked_of(verdict)
    problem = checked.problem
    efficiency = words.percent(verdict.efficiency, optimal=verdict.optimal)
    if checked.doubt > TOLERANCE:
        efficiency = f"at least {words.percent(verdict.efficiency, at_least=True)}"
    detail = f"The efficiency is {efficiency}, with {words.counted(len(verdict.weights), 'point')}."
    tone = "good" if verdict.optimal else "bad" if verdict.singular else "plain"
    if are_best_runs:
        detail = "These are the best whole runs that were found."
        tone = "good"
    return {
        **formula_data(problem.curve),
        **_sensitivity(checked),
        "plane": _plane(checked, section),
        "answer": {"sentence": str(verdict), "detail": detail, "tone": tone},
        "isOptimal": verdict.optimal,
        "design": {"points": verdict.points.tolist(), "weights": verdict.weights.tolist()},
        "state": {},
    }


def _sensitivity(checked: Checked) -> Data:
    """Scale the proof's kernel, so that its squares sum to the sensitivity over its bound."""
    problem = checked.problem
    proof = checked.proof
    if proof is None:
        return {"evaluation": None, "guide": {"draws": problem.draws[:1].tolist(), "basis": None}}
    used = proof.shares > 0
    free_part = max(1 - proof.fixed_part, LEAST_FREE_PART)
    kernels = transposed(proof.kernel[used]) * np.sqrt(proof.shares[used, None, None] / free_part)
    basis = None if problem.basis is None else transposed(problem.basis[used]).tolist()
    return {
        "guide": {"draws": problem.draws[used].tolist(), "basis": basis},
        "evaluation": {
            "kernels": kernels.ravel().tolist(),
            "p": problem.curve.p,
            "offset": float(proof.over_bound(np.array(proof.constant))),
        },
    }


def _plane(checked: Checked, section: Section) -> Data:
    problem = checked.problem
    region = problem.curve.region
    along = [section.across, section.up]
    members = region.fixed_sum.members if region.fixed_sum else []
    filler = filler_of(region, section)
    is_triangle = len(members) == len(region.factors) == 3
    count = _count_of_values(checked)
    if is_triangle:
        axes = _axes_of_a_triangle(problem, along, count)
    else:
        axes = [_axis(checked, j, count) for j in along]
    return {
        "axes": axes,
        "held": section.through.tolist(),
        "sum": {"filler": filler, "members": members, "total": region.total} if members else None,
        "isTriangle": is_triangle,
        "windows": [factor.ends.T.tolist() for factor in region.factors],
        "constraints": [
            {"nodes": nodes_of(constraint.difference), "size": constraint.size}
            for constraint in region.constraints
            if not constraint.is_sum
        ],
    }


def _count_of_values(checked: Checked) -> int:
    """It is odd, so that the middle of a range is among them."""
    problem = checked.problem
    draws = len(problem.draws) if checked.proof is None else np.count_nonzero(checked.proof.shares)
    count = np.sqrt(PRODUCTS / (draws * problem.curve.p**2))
    return int(np.clip(count, FEWEST_VALUES, MOST_VALUES)) | 1


def _axes_of_a_triangle(problem: Problem, along: list[int], count: int) -> list[Data]:
    """It is the smallest that holds the region, as with Kurotori's pseudo-components."""
    region = problem.curve.region
    lows = region.rounded(problem.mesh.places.min(axis=0, keepdims=True))[0]
    spans = [Span(lows[j], lows[j] + region.total - lows.sum()) for j in along]
    return [
        {"factor": j, "range": span, "stretch": None, "values": np.linspace(*span, count).tolist()}
        for j, span in zip(along, spans, strict=True)
    ]


def _axis(checked: Checked, j: int, count: int) -> Data:
    """Half of the values are even, and half follow the model, so that a narrow peak shows."""
    axis = checked.problem.mesh.axes[j]
    factor = axis.factor
    span = factor.span
    if dimensions(checked.problem.curve.region) == 2:
        taken = checked.problem.mesh.places[:, j]
        if np.ptp(taken) < FILLS * span.width:
            spare = np.ptp(taken) / count
            span = Span(max(taken.min() - spare, span.low), min(taken.max() + spare, span.high))
    values = np.linspace(*span, count)
    is_even = np.ptp(np.diff(axis.places)) < span.width / count
    if not is_even:
        values = np.union1d(values[::2], axis.spread(count // 2 + 1))
    values = np.union1d(factor.nearest(values), factor.ends).clip(*span)
    is_crowded = not is_even and dimensions(checked.problem.curve.region) == 2
    marked = checked.design.candidates[:, j]
    stretch = stretch_for(span, _apart(marked, axis.progress_at(marked))) if is_crowded else None
    return {"factor": j, "range": span, "stretch": stretch, "values": np.unique(values).tolist()}


def _apart(x: FloatArray, progress: FloatArray) -> FloatArray:
    """Keep one of the values at which the model is about the same."""
    return np.asarray(x[np.unique(np.round(progress / SAME_VALUE), return_index=True)[1]])
