"""Solves a goal that is not smooth, as a series of smooth ones: see `equivalence/goals.py`.

The loss is not smooth at a singular M, a double eigenvalue or a tie. This module therefore solves a
series of smooth problems, by the proximal method of multipliers. M gets a small ridge that pulls H
towards its last value, and E, μ or the prior may only move a little from theirs. Those multipliers
converge to the certificate. A design of your own is shown with its own M and the optimum's
multipliers, scaled so that 1 over the highest ratio still bounds its efficiency. At a kink its peak
need not be a place where more runs help, and the verdict says so.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.columns import Certificate, Space, Weighted, solve
from designlab.equivalence.goals import GoalEvaluation
from designlab.regression.progress import Stage, should_stop
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.summits import Summits

MAX_ROUNDS = 30
# A smoothing is cut to a tenth whenever its multipliers converge slowly, up to where rounding would
# take over. The less is smoothed, the harder each round is.
FIRST_RIDGE = 1e-2
LEAST_RIDGE = 1e-9
FIRST_SHARPNESS = 10.0
MOST_SHARPNESS = 1e7
QUICK = 0.03  # the share of its bias that a smoothing may keep from one round to the next
NO_RIDGE_BIAS = 1e-12
NO_KINK_BIAS = 1e-8
FIRST_ACCURACY = 1e-3
AIM_OF_WEIGHTS = 1e-8  # for places that are given
SEARCH_FROM = 1e-3  # with a larger gap, it is too early to look for cases that are not listed
NEGLIGIBLE = 1e-10  # a weight that only the ridge has left
EXACTLY_ESTIMABLE = 1e-11  # the share of a target that an optimum may miss
MOST_ROUNDS_WITHIN_THE_AIM = 5  # in which that share may still fall
INNER_ROUNDS = 8
MIXED_IN = 1e-2  # the share of a spread design that makes any other one regular

# Improves a design to some accuracy, and also gives the highest ratio that is left.
Improver = Callable[[Problem, Weighted, float], tuple[Weighted, float]]


class Solution(NamedTuple):
    problem: Problem  # with its multipliers, and no more smoothing
    design: Weighted
    proof: GoalEvaluation
    gap: float  # the proof's highest ratio, less 1
    missed: float  # the share of a target that lies outside the span of M

    @property
    def loss(self) -> float:
        return self.proof.loss


def optimal_weights(
    problem: Problem, start: Weighted, aim: float, more_rounds: int = 0
) -> Solution:
    """Find places and weights whose sensitivity is nowhere more than `aim` above its bound.

    The loss converges twice as fast as the weights do. So where those matter, a goal that is not
    smooth gets `more_rounds` after it has met the aim.
    """
    if problem.criterion.is_smooth:
        evaluation = problem.evaluate(start)
        assert evaluation is not None
        free_part = max(1 - evaluation.fixed_part, FIRST_ACCURACY)
        certificate = solve(problem, start, aim * free_part, report=partial(_tell, aim))
        proof = problem.proof(certificate.design)
        assert proof is not None
        return Solution(problem, certificate.design, proof, certificate.max_ratio - 1, 0.0)
    if sketch := _without_climbs(problem, start, aim, more_rounds):
        if max(sketch.gap, sketch.missed) <= aim:
            return sketch
        problem, start, *_ = sketch
    news = partial(_stage, aim=aim)
    solutions = list(smoothed_rounds(problem, start, aim, _by_column_generation, more_rounds, news))
    if not solutions:
        return _unfinished(problem, start)

    def faults(solution: Solution) -> tuple[float, float]:
        return max(solution.gap, solution.missed, aim), max(solution.missed, EXACTLY_ESTIMABLE)

    return min(reversed(solutions), key=faults)


def smoothed_rounds(
    problem: Problem,
    design: Weighted,
    aim: float,
    improve: Improver,
    more_rounds: int = 0,
    news: Callable[[float], Stage] | None = None,
) -> Iterator[Solution]:
    """Yield each round's design that is near to consistent, until one is within the aim.

    `news` turns a round's gap into what the listener hears.
    """
    problem = with_first_smoothing(problem, design)
    biases = np.zeros(2)
    rounds_within_the_aim = 0
    for number in range(MAX_ROUNDS):
        accuracy = max(FIRST_ACCURACY * 0.1**number, aim / 3)
        design, highest = improve(problem, design, accuracy)
        evaluation = problem.evaluate(design)
        assert evaluation is not None
        problem, biases = _next_problem(problem, evaluation, biases, highest - 1 <= accuracy)
        pruned = without_negligible(design)
        gap = _gap(evaluation, highest, problem.listed_loss(pruned))
        is_ended = should_stop(news(gap) if news else None)
        if gap > SEARCH_FROM and not is_ended:
            continue
        solution = _solution(problem, pruned, evaluation, highest)
        if solution.loss < np.inf:
            yield solution
        if is_ended:
            return
        if max(solution.gap, solution.missed) <= aim or rounds_within_the_aim:
            rounds_within_the_aim += 1
            is_done = rounds_within_the_aim > more_rounds and solution.missed <= EXACTLY_ESTIMABLE
            if is_done or rounds_within_the_aim > MOST_ROUNDS_WITHIN_THE_AIM:
                return
        if number + 1 < MAX_ROUNDS:
            problem = problem.harder(pruned)


def weights_at_a_kink(problem: Problem, start: Weighted) -> Weighted | None:
    """Return the best weights of the start's places, or None if the rounds lead nowhere."""
    x = start.candidates

    def reweighted(smoothed: Problem, last: Weighted, accuracy: float) -> tuple[Weighted, float]:
        weights = (x[:, None] == last.candidates).all(axis=2) @ last.weights
        return smoothed.reweighted(Weighted(x, weights), accuracy), 1.0

    solutions = list(smoothed_rounds(problem, start, AIM_OF_WEIGHTS, reweighted))
    return solutions[-1].design if solutions else None


def _without_climbs(
    problem: Problem, start: Weighted, aim: float, more_rounds: int
) -> Solution | None:
    """With several factors, a search takes longer than the rest of a round.

    So the multipliers are first settled on the lattice's nodes, and only the end is searched.
    """
    if len(problem.mesh.axes) == 1:
        return None
    news = partial(stage_on_the_nodes, aim=aim)
    solutions = list(smoothed_rounds(problem, start, aim, _among_the_summits, more_rounds, news))
    if not solutions:
        return None
    last = solutions[-1]
    return last._replace(gap=float(np.log(last.problem.peaks(last.proof)[1].max())))


def _among_the_summits(
    problem: Problem, design: Weighted, accuracy: float
) -> tuple[Weighted, float]:
    return _by_column_generation(Summits(problem, may_move=True), design, accuracy)


def _by_column_generation(
    space: Space, design: Weighted, accuracy: float
) -> tuple[Weighted, float]:
    certificate = solve(space, design, accuracy, INNER_ROUNDS, lambda *_: should_stop())
    return certificate.design, certificate.max_ratio


def _tell(aim: float, _: float, certificate: Certificate) -> bool:
    return should_stop(_stage(certificate.max_ratio - 1, aim))


def _stage(gap: float, aim: float) -> Stage:
    """Each digit of the gap counts as much as the next."""
    share = np.log(np.clip(gap, aim, 1)) / np.log(aim)
    return Stage("weights", float(share), 1 / (1 + max(gap, 0)))


def stage_on_the_nodes(gap: float, aim: float) -> Stage:
    """They alone cannot bound the efficiency."""
    return _stage(gap, aim)._replace(efficiency=0.0)


def with_first_smoothing(problem: Problem, design: Weighted) -> Problem:
    """Take the first multipliers from the design itself, unless the problem has some."""
    has_ridge = problem.criterion.reference is not None
    problem = problem.with_smoothing(
        problem.criterion.smoothing._replace(
            ridge=FIRST_RIDGE * has_ridge, sharpness=FIRST_SHARPNESS
        )
    )
    if problem.criterion.smoothing.has_multipliers:
        return problem
    evaluation = problem.evaluate(design)
    assert evaluation is not None
    smoothing = problem.criterion.smoothing_at(evaluation, FIRST_RIDGE, FIRST_SHARPNESS)
    return problem.with_smoothing(smoothing)


def _next_problem(
    problem: Problem, evaluation: GoalEvaluation, last_biases: FloatArray, is_solved: bool
) -> tuple[Problem, FloatArray]:
    """Update the multipliers. Also return by how much the ridge and the kinks biased this round."""
    goal = problem.criterion
    ridge, sharpness, *_ = goal.smoothing
    biases = goal.smoothing.biases(goal.smoothing_at(evaluation, 0, 0))
    is_slow = biases > np.maximum(QUICK * last_biases, [NO_RIDGE_BIAS, NO_KINK_BIAS])
    if is_solved and is_slow[0]:
        ridge = max(ridge / 10, LEAST_RIDGE)
    if is_solved and is_slow[1]:
        sharpness = min(10 * sharpness, MOST_SHARPNESS)
    return problem.with_smoothing(goal.smoothing_at(evaluation, ridge, sharpness)), biases


def _solution(
    problem: Problem, design: Weighted, evaluation: GoalEvaluation, highest: float
) -> Solution:
    settled = problem.with_smoothing(problem.criterion.smoothing.settled())
    loss = settled.true_loss(design)
    own = settled.evaluate(design)
    gap = _gap(evaluation, highest, loss)
    return Solution(settled, design, evaluation.as_proof(loss), gap, own.missed if own else 1.0)


def _gap(evaluation: GoalEvaluation, highest: float, loss: float) -> float:
    """Return the logarithm of the highest ratio that the evaluation would have as a proof."""
    in_the_proof = highest - evaluation.constant + evaluation.fixed_part
    return float(loss - evaluation.floor + np.log(in_the_proof))


def without_negligible(design: Weighted) -> Weighted:
    weights = np.where(design.weights > NEGLIGIBLE, design.weights, 0)
    return Weighted(design.candidates, weights / weights.sum()).used()


def _unfinished(problem: Problem, start: Weighted) -> Solution:
    """Where the rounds lead nowhere, a regular design near the first one still has a true bound."""
    problem = with_first_smoothing(problem, start)
    design, _ = _by_column_generation(problem, start, FIRST_ACCURACY)
    spread = problem.spread_design
    weights = np.append((1 - MIXED_IN) * design.weights, MIXED_IN * spread.weights)
    mixed = Weighted(np.vstack([design.candidates, spread.candidates]), weights)
    evaluation = problem.evaluate(mixed)
    assert evaluation is not None
    return _solution(problem, mixed, evaluation, problem.peaks(evaluation)[1].max())
