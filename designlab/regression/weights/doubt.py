"""How far rounding may have put a design's sensitivity off.

In coordinates z in which the computed M is the identity, let e bound the error of z(x). The
design's own errors keep the true M between (1 − η)² and (1 + η)², where η² is their mean square.
"""

import numpy as np

from designlab.core.arrays import FloatArray, IntArray
from designlab.equivalence.algebra import squares
from designlab.equivalence.columns import Certificate
from designlab.equivalence.goals import GoalEvaluation
from designlab.regression.mesh.noise import rows_with_errors
from designlab.regression.weights.problem import Problem

MOST_NUMBERS = 60_000  # of g whose errors are bounded at once; they change slowly with x
FEWEST_PLACES = 20
LARGEST_ETA = 0.5


def rounding_doubt(problem: Problem, certificate: Certificate, proof: GoalEvaluation) -> float:
    """As a share of the highest ratio. It is infinite if the design may be singular."""
    evaluation = problem.evaluate(certificate.design)
    if evaluation is None:
        return np.inf
    whitening = evaluation.whitening
    points, weights = certificate.design.used()
    if problem.curve.fixed:
        places, shares = problem.curve.fixed.design
        points = np.vstack([points, places])
        weights = np.append(weights, shares / problem.curve.fixed.free_share)
    places = problem.mesh.places[_thinned(len(problem.mesh.places), problem)]
    x = np.concatenate([points, certificate.peaks[: len(places)], places])
    rows, errors = rows_with_errors(problem.curve, x, problem.draws, problem.basis)
    with np.errstate(all="ignore"):
        z = _lengths(rows @ whitening)
        e = _lengths(errors @ np.abs(whitening))
        eta = np.sqrt(np.square(e[:, : len(points)]) @ weights)[:, None]
        if not (eta < LARGEST_ETA).all():
            return np.inf
        change = 1 / (1 - eta) ** 2 - 1  # of M⁻¹, and so of any bound but p
        if problem.curve.criterion == "I":
            change += _doubt_of_the_mean(problem, whitening)
        found = _lengths(rows @ proof.kernel)
        if proof.measure is None:
            most = np.square(found + e / np.sqrt(problem.curve.p)) * (1 + change)
        else:
            e = np.maximum(e, _lengths(errors @ np.abs(proof.kernel)))
            most = np.square(found + e + change * (z + e)) * np.square(1 + change.max())
        doubt = float((proof.shares @ (most - np.square(found))).max())
    return _with_the_rule(problem, doubt / certificate.max_ratio) if np.isfinite(doubt) else np.inf


def _with_the_rule(problem: Problem, doubt: float) -> float:
    """Criterion I's rule may put L off by its error, in the sensitivity and in the bound alike."""
    error = problem.mesh.mean_rule.error if problem.mesh.mean_rule else 0.0
    return doubt + (1 + doubt) * 2 * error / (1 - error) if error < 1 else np.inf


def _doubt_of_the_mean(problem: Problem, whitening: FloatArray) -> FloatArray:
    """Return the share by which rounding may put criterion I's L off, for each draw."""
    rule = problem.mesh.mean_rule
    assert rule is not None and problem.criterion.targets is not None
    taken = _thinned(len(rule.shares), problem)
    shares = np.add.reduceat(rule.shares, taken)
    _, errors = rows_with_errors(
        problem.curve, rule.places[taken], problem.draws, problem.basis, True
    )
    spread = squares(2 * errors @ np.abs(whitening)) @ shares
    trace = squares(problem.criterion.targets @ whitening).sum(axis=1)
    return np.asarray(np.sqrt(spread / trace)[:, None])


def _thinned(count: int, problem: Problem) -> IntArray:
    most = max(FEWEST_PLACES, MOST_NUMBERS // (len(problem.draws) * problem.curve.p))
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.int64)


def _lengths(rows: FloatArray) -> FloatArray:
    return np.sqrt(squares(rows))
