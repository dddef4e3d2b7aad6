"""The optimal design for a curve, with a rule for its prior that is fine enough to certify it."""

from dataclasses import replace

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.columns import Weighted
from designlab.equivalence.criteria import SINGULAR
from designlab.regression.mesh.mesh import Mesh
from designlab.regression.mesh.preparation import prepared
from designlab.regression.problem.model import Curve
from designlab.regression.problem.prior import Quadrature
from designlab.regression.progress import should_stop
from designlab.regression.weights import eigenvalue
from designlab.regression.weights.checked import Checked, checked
from designlab.regression.weights.choosing import chosen
from designlab.regression.weights.local_optima import LocalOptima
from designlab.regression.weights.merging import in_order
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.rounds import optimal_weights
from designlab.regression.weights.starting import first_design
from designlab.regression.weights.thinning import thinned
from designlab.regression.weights.tidying import tidied
from designlab.regression.weights.worst_case import WorstCase
from designlab.regression.weights.worst_prediction import WeightsForG, WorstPrediction

AIM = 1e-8  # of the solver
AIM_AT_A_KINK = 5e-8  # where each digit takes another round
AIM_IN_A_CROWD = 3e-7  # where the last digits take many rounds, each for some more points
MANY_FACTORS = 4  # whose optima have crowds of points
MORE_ROUNDS = 2
FIRST_INTEGRATION_AIM = 1e-3
INTEGRATION_AIM = 5e-8  # for each uncertain parameter
MOST_DOUBT = 2e-7  # from rounding in doubles. With more, the work is done again in double-doubles
DOUBT_OF_A_MEAN = 30  # times the error of criterion I's rule. Below that, more digits gain little
ROUGH_MEAN = 1e-5  # an error of that rule after which no design gets a certificate anyway
PLACES_FOR_A_RULE = 40  # at which two rules are compared, beside the design's own


def find_optimum(curve: Curve) -> Checked:
    curve, mesh = prepared(curve)
    optimum = _solved(new_problem(curve, mesh))
    # With several factors, double-doubles are too slow to spend on a design that has its proof.
    is_proved = len(mesh.axes) > 1 and optimum.optimal
    if curve.precise or is_proved or _has_enough_digits(optimum):
        return optimum
    return _solved(new_problem(replace(curve, precise=True), mesh))


def new_problem(curve: Curve, mesh: Mesh, rule: Quadrature | None = None) -> Problem:
    """This is where a curve's goal chooses its kind of problem."""
    if curve.worst_case:
        optima = LocalOptima(curve, mesh)
        return WorstCase(curve, optima, optima.grid)
    kind = Problem
    if curve.criterion == "G":
        kind = WorstPrediction if curve.fixed else WeightsForG
    return kind.of_rule(curve, mesh, rule or Quadrature.first(curve.guesses))


def check_design(optimum: Checked, design: Weighted) -> Checked:
    """Check the free part of a design for the optimum's curve."""
    problem = optimum.problem
    if not problem.criterion.is_smooth and optimum.proof is not None:
        # Near a kink the design's own sensitivity may be far above the bound. Another can prove it.
        loss = problem.true_loss(design)
        if loss < optimum.loss + FIRST_INTEGRATION_AIM:
            found = checked(
                problem, design, optimum.proof.for_loss(loss), optimum.integration_doubt
            )
            if found.optimal:
                return found
    found = _with_its_own_proof(problem, design)
    is_sure = found.certificate is not None and _has_enough_digits(found)
    curve = problem.curve
    has_too_few = np.count_nonzero(design.weights) < curve.p and not curve.fixed
    if is_sure or has_too_few or not problem.criterion.is_smooth:
        return found
    if not curve.precise:
        precise = new_problem(replace(curve, precise=True), problem.mesh, found.problem.rule)
        found = _with_its_own_proof(precise, design)
    # In a precise curve's basis, a design that is spread over the range has an M near the identity.
    if found.proof is not None and np.abs(found.proof.whitening).max() > 1 / SINGULAR:
        return Checked(found.problem, design)
    return found


def efficiency(problem: Problem, design: Weighted, least_loss: float) -> float:
    loss = problem.true_loss(design)
    return 0.0 if loss == np.inf else float(np.exp(min(least_loss - loss, 0)))


def _has_enough_digits(found: Checked) -> bool:
    rule = found.problem.mesh.mean_rule
    return found.rounding_doubt <= MOST_DOUBT + (DOUBT_OF_A_MEAN * rule.error if rule else 0)


def _solved(problem: Problem) -> Checked:
    """The prior's rule and the design are refined in turn, since each depends on the other."""
    problem, error = _fine_enough(problem, problem.spread_design, FIRST_INTEGRATION_AIM)
    aim = _least_aim(problem, problem.spread_design)
    if first := eigenvalue.first_solution(problem, aim):
        if first.gap <= eigenvalue.NEAR_ENOUGH or should_stop():
            return chosen(tidied(first, 0.0))
        problem, design, *_ = first
    else:
        design = first_design(problem)
    while True:
        least_aim = _least_aim(problem, design)
        if problem.criterion.reference is None and problem.evaluate(design) is None:
            design = problem.spread_design
        aim = max(least_aim, error / 10)  # it is no use to solve more finely than one integrates
        # What needs the program has many optima, whose weights gain nothing from more digits.
        more_rounds = MORE_ROUNDS if aim == least_aim and not first else 0
        solution = optimal_weights(problem, design, aim, more_rounds)
        problem, design, *_ = solution
        if should_stop():
            _, error = _fine_enough(problem, design, np.inf)
            return checked(problem, in_order(design), solution.proof, error + solution.missed)
        finer, error = _fine_enough(problem, design, INTEGRATION_AIM)
        if finer is problem and aim <= max(least_aim, error):
            return chosen(tidied(thinned(solution), error))
        problem = finer


def _least_aim(problem: Problem, design: Weighted) -> float:
    if (rule := problem.mesh.mean_rule) and rule.error > ROUGH_MEAN:
        return rule.error / 10
    if len(problem.mesh.axes) >= MANY_FACTORS or problem.is_crowded(design):
        return AIM_IN_A_CROWD
    return AIM_AT_A_KINK if problem.criterion.has_kinks else AIM


def _with_its_own_proof(problem: Problem, design: Weighted) -> Checked:
    problem, error = _fine_enough(problem, design, INTEGRATION_AIM)
    return checked(problem, design, problem.proof(design), error)


def _fine_enough(problem: Problem, design: Weighted, aim: float) -> tuple[Problem, float]:
    """Add nodes while that changes the design's ratios. Also return the change that is left."""
    if problem.rule is None or not problem.curve.uncertain:
        return problem, 0.0
    x = np.vstack([design.candidates, problem.mesh.spread(PLACES_FOR_A_RULE)])
    while (figures := _figures(problem, design, x)) is not None:
        changes = {}
        for j in problem.curve.uncertain:
            finer = _with_finer_rule(problem, j)
            if (finer_figures := _figures(finer, design, x)) is None:
                return finer, 0.0
            changes[finer] = np.abs(finer_figures - figures).max() / figures.max()
        wanted = [x for x in changes if changes[x] > aim and x.rule and x.rule.affordable]
        if not wanted:
            return problem, 2 * float(sum(changes.values()))
        problem = max(wanted, key=changes.__getitem__)
    return problem, 0.0


def _with_finer_rule(problem: Problem, parameter: int) -> Problem:
    assert problem.rule is not None
    rule = problem.rule.finer(parameter)
    finer = Problem.of_rule(problem.curve, problem.mesh, rule)
    if problem.criterion.is_smooth:
        return finer
    nearest = problem.rule.nearest_draws(rule)
    return finer.with_smoothing(problem.criterion.smoothing.for_draws(nearest))


def _figures(problem: Problem, design: Weighted, x: FloatArray) -> FloatArray | None:
    """Return what a rule must get right: the ratios, or where those are not unique, the loss."""
    evaluation = problem.criterion.exact.evaluate(
        problem.factors(design.candidates), design.weights
    )
    if evaluation is None:
        return None
    is_singular = not evaluation.whitening.any(axis=1).all()
    if problem.criterion.has_kinks or is_singular:
        return np.exp([evaluation.loss])
    return problem.ratio(evaluation, x)
