"""A curve's model and goal, as the browser needs them to judge any design: see web/regression/."""

from dataclasses import replace
from typing import Any

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence import measures
from designlab.equivalence.algebra import eigh, transposed, triangular_root
from designlab.equivalence.columns import Weighted
from designlab.regression import sentences
from designlab.regression.formulas.formula import Formula
from designlab.regression.problem.fixed import as_design
from designlab.regression.problem.model import Curve
from designlab.regression.problem.parsing import settings_of
from designlab.regression.weights.checked import TOLERANCE, Checked
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.worst_case import WorstCase

Data = dict[str, Any]
CASES_OF_ONE_RANGE = 65  # the browser's worst case is the worst of a list, and so needs a fine one
MOST_DRAWS_TO_WEIGH = 12  # with more, the browser's algorithm would keep the visitor waiting


def formula_data(curve: Curve) -> Data:
    """Return what g is computed from."""
    return {
        "key": repr(settings_of(curve)),
        "nodes": nodes_of(curve.formula),
        "noise": curve.sd and nodes_of(curve.sd),
        "parameters": curve.formula.parameters,
        "factors": curve.region.names,
        "response": curve.response,
        "quantity": curve.quantity,
        "boundIsP": curve.bound_is_p,
        "limits": [x._asdict() | {"isLast": x.place == curve.range.high} for x in curve.limits],
    }


def model_data(optimum: Checked, table_places: FloatArray) -> Data:
    """A curve that doubles would lose to rounding also gets a table of g, at those places.

    Such a surface gets the basis in which Python works, and a larger doubt.
    """
    problem = optimum.problem
    curve = problem.curve
    guide = _guide(problem, table_places)
    truth = _truth(problem, table_places)
    middle_basis = curve.basis(table_places, curve.middle)
    return formula_data(curve) | {
        "wanted": sentences.wanted(curve) if curve.targets else f"all {sentences.wanted(curve)}",
        "hasTargets": bool(curve.targets),
        "isGuessed": curve.is_guessed,
        "isSmooth": problem.criterion.is_smooth,
        "middle": curve.middle[0].tolist(),
        "guide": guide,
        "truth": truth,
        "canWeigh": truth is None and len(guide["draws"]) <= MOST_DRAWS_TO_WEIGH,
        "fixed": {
            "earlier": listed(as_design(curve.fixed.earlier)),
            "atLeast": listed(as_design(curve.fixed.at_least)),
            "freeShare": curve.fixed.free_share,
            "middleRows": curve.fixed_rows(curve.middle, middle_basis)[0].tolist(),
        },
        "optimum": listed(optimum.design),
        "tolerance": TOLERANCE,
    }


def listed(design: Weighted) -> Data:
    """With one factor, a place is just a number."""
    x = design.candidates
    places = x[:, 0] if x.ndim == 2 and x.shape[1] == 1 else x
    return {"points": places.tolist(), "weights": design.weights.tolist()}


def nodes_of(formula: Formula) -> list[Data]:
    return [{"kind": x.kind, "operands": x.operands, "value": x.value} for x in formula.nodes]


def _guide(problem: Problem, table_places: FloatArray) -> Data:
    """Return the smooth goal whose sensitivity is drawn.

    For a goal with kinks, it is the one that the optimum's multipliers choose. Its loss is never
    above the true one, and at the optimum they are equal.
    """
    goal = problem.criterion
    _, _, solution, mixture, _, least_favourable = goal.smoothing
    targets = goal.targets
    if mixture is not None and targets is not None:
        if goal.measure is measures.LargestVariance:
            targets = triangular_root(np.sqrt(mixture)[:, :, None] * targets)
        else:
            parts, axes = eigh(mixture)
            root = axes * np.sqrt(np.maximum(parts, 0))[:, None]
            targets = transposed(root) @ targets
            solution = None if solution is None else solution @ root
    prior = goal.prior if least_favourable is None else least_favourable
    is_determinant = goal.measure is measures.Determinant
    by_draw = _by_draw(problem, table_places, prior > 0, targets=targets, solution=solution)
    return by_draw | {
        "prior": prior[prior > 0].tolist(),
        "measure": "determinant" if is_determinant else "trace",
        "overDraws": "logs" if is_determinant or goal.worst_case else "mean",
    }


def _truth(problem: Problem, table_places: FloatArray) -> Data | None:
    """Return the goal itself, if that is not the guide."""
    if not problem.has_kinks:
        return None
    if isinstance(problem, WorstCase) and problem.cases.shape[1] == 1:
        cases = np.union1d(problem.cases, np.linspace(0, 1, CASES_OF_ONE_RANGE))
        problem = WorstCase(problem.curve, problem.optima, cases[:, None])
    goal = problem.criterion
    names = {measures.Determinant: "determinant", measures.LargestEigenvalue: "eigenvalue"}
    measure = names.get(goal.measure, "trace")
    if problem.curve.criterion == "G":
        measure = "variance"
        goal = replace(goal, targets=None, shift=-np.log(problem.curve.fixed.free_share))
    every = np.ones(len(problem.draws), dtype=bool)
    shifts = np.broadcast_to(goal.shift, every.shape)
    return _by_draw(problem, table_places, every, targets=goal.targets, shifts=shifts) | {
        "prior": goal.prior.tolist(),
        "measure": measure,
        "overDraws": "worst" if goal.worst_case else "mean",
    }


def _by_draw(problem: Problem, table_places: FloatArray, used: Any, **more: Any) -> Data:
    goal = problem.criterion
    arrays = {
        "draws": problem.draws,
        "shifts": np.broadcast_to(goal.shift, used.shape),
        "fixed": goal.fixed,
        "reference": goal.reference,
        "solution": None,
    }
    data = {name: x if x is None else x[used].tolist() for name, x in (arrays | more).items()}
    data |= {"table": None, "basis": None}
    if problem.basis is None:
        return data
    if len(problem.mesh.axes) > 1:
        return data | {"basis": transposed(problem.basis[used]).tolist()}
    rows = problem.factors(table_places)[used]
    return data | {"table": rows.swapaxes(0, 1).reshape(len(table_places), -1).tolist()}
