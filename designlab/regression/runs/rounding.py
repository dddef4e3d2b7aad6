"""Whole numbers of runs at a design's points. A design here is that of all the new runs."""

import numpy as np

from designlab.core import words
from designlab.core.arrays import FloatArray, IntArray
from designlab.core.errors import DesignError
from designlab.equivalence.columns import Weighted
from designlab.regression.problem.fixed import ROUNDING
from designlab.regression.problem.model import Curve
from designlab.regression.runs.exchange import LEAST_GAIN, Exchange
from designlab.regression.weights.checked import Checked
from designlab.regression.weights.problem import Problem

# A search among whole runs meets singular designs and kinks on its way, and is guided by this much.
SEARCH_RIDGE = 1e-5
SEARCH_SHARPNESS = 30.0
MOST_TRIED = 30  # numbers of runs, in the search for one that can be advised


def refuse_too_few_runs(curve: Curve, runs: int) -> None:
    """This is what counting can tell. Other numbers may still prove too small."""
    if not curve.targets and runs + len(curve.fixed.earlier) < curve.p:
        needed = curve.p - len(curve.fixed.earlier)
        more = "more " if curve.fixed.earlier else ""
        raise DesignError(f"{curve.p} parameters need at least {needed} {more}runs, not {runs}.")
    curve.fixed.least_runs(runs)


def too_few_runs(optimum: Checked, runs: int) -> DesignError:
    """With a run at each point of the optimum, and those of the minimum shares, it would work."""
    fixed = optimum.problem.curve.fixed
    needed = (len(optimum.design.weights) + len(fixed.at_least)) / fixed.unclaimed
    enough = max(int(np.ceil(needed)), runs + 1)
    fault = f"No way was found in which {words.counted(runs, 'run')} can estimate what is wanted."
    if not fixed.at_least:
        return DesignError(f"{fault} Ask for {enough:,} runs or more.")
    # Shares are rounded up, so one more run may do where several more would not.
    nearby = range(runs + 1, min(enough, runs + MOST_TRIED))
    working = next((count for count in nearby if _can_estimate(optimum, count)), enough)
    return DesignError(
        f"{fault} The minimum shares are rounded up, and take {fixed.least_runs(runs).sum():,} of "
        f"them. Ask for {working:,} runs, or for smaller shares."
    )


def _can_estimate(optimum: Checked, runs: int) -> bool:
    design = optimum.problem.curve.fixed.with_minimum(optimum.design)
    try:
        counts = best_runs(optimum.problem, design, runs)
    except DesignError:  # the minimum shares need more runs than there are
        return False
    return loss_of_runs(optimum.problem, design.candidates, counts) < np.inf


def rounded_runs(weights: FloatArray, runs: int, need: FloatArray | None = None) -> IntArray:
    """Efficient rounding (Pukelsheim and Rieder, 1992). Every point with weight gets a run.

    Where the rule has a tie, the point with the greater `need` gets more.
    """
    used = np.flatnonzero(weights)
    if need is not None:
        used = used[np.argsort(-need[used].round(9), kind="stable")]
    if runs < len(used):
        raise DesignError(
            f"{words.counted(runs, 'run')} cannot cover {len(used)} points. Ask for more runs, or "
            "use fewer points."
        )
    w = weights[used]
    counts = np.ceil((runs - len(used) / 2) * w).astype(np.int64)
    while counts.sum() < runs:
        counts[np.argmin(counts / w)] += 1
    while counts.sum() > runs:
        counts[-1 - np.argmax(((counts - 1) / w)[::-1])] -= 1  # the last of those that tie
    every = np.zeros(len(weights), dtype=np.int64)
    every[used] = counts
    return every


def loss_of_runs(problem: Problem, x: FloatArray, counts: IntArray) -> float:
    return problem.true_loss(problem.curve.fixed.free_part(Weighted(x, counts / counts.sum())))


def runs_as_given(problem: Problem, design: Weighted, runs: int) -> IntArray:
    """For a design that someone chose: as near to its weights as rounding gets."""
    evaluation = problem.evaluate(problem.curve.fixed.free_part(design))
    need = None if evaluation is None else problem.ratio(evaluation, design.candidates)
    least, rest = least_and_rest(problem, design, runs)
    if least.sum() == runs:
        return least
    if least.any():
        rest = _heaviest(rest, runs - int(least.sum()))
    return least + rounded_runs(rest, runs - int(least.sum()), need)


def runs_without_slight_points(
    problem: Problem, design: Weighted, counts: IntArray
) -> IntArray | None:
    """A better sharing, if one comes of leaving out points whose weight is under half a run."""
    runs = int(counts.sum())
    x, weights = design
    is_slight = (weights > 0) & (weights * runs < 0.5) & (problem.curve.fixed.minimum_at(x) == 0)
    slight = np.flatnonzero(is_slight)
    better = None
    loss = loss_of_runs(problem, x, counts) if len(slight) else np.inf
    for point in slight[np.argsort(weights[slight])]:
        fewer = np.where(np.arange(len(weights)) == point, 0, weights)
        least, rest = least_and_rest(problem, Weighted(x, fewer / fewer.sum()), runs)
        shared = least + _rounded_heaviest(rest, runs - int(least.sum()))
        if (new_loss := loss_of_runs(problem, x, shared)) < loss - LEAST_GAIN:
            weights = fewer
            better = shared
            loss = new_loss
    return better


def best_runs(problem: Problem, design: Weighted, runs: int) -> IntArray:
    """Round, and then move single runs between the points while that gains."""
    x = design.candidates
    least, rest = least_and_rest(problem, design, runs)
    free = _rounded_heaviest(rest, runs - int(least.sum()))
    if not free.any():
        return least
    search = for_a_search(problem.for_runs(problem.curve.fixed.in_whole_runs(runs), design))
    exchanged, _ = Exchange(search.criterion, search.factors(x)).descended(free)
    if (exchanged == free).all():
        return least + free
    return min(least + free, least + exchanged, key=lambda counts: loss_of_runs(problem, x, counts))


def for_a_search(problem: Problem) -> Problem:
    """Return the problem with a loss that is smooth, and finite for every design."""
    problem = problem.with_ridge(SEARCH_RIDGE, SEARCH_SHARPNESS)
    if problem.criterion.has_kinks and not problem.criterion.smoothing.has_multipliers:
        evaluation = problem.evaluate(problem.spread_design)
        assert evaluation is not None
        smoothing = problem.criterion.smoothing_at(evaluation, SEARCH_RIDGE, SEARCH_SHARPNESS)
        return problem.with_smoothing(smoothing)
    return problem


def least_and_rest(problem: Problem, design: Weighted, runs: int) -> tuple[IntArray, FloatArray]:
    """Return the runs that the minimum shares need at each point, and how the rest are wanted."""
    fixed = problem.curve.fixed
    if not fixed.at_least:
        return np.zeros(len(design.weights), dtype=np.int64), design.weights
    least = np.round(fixed.in_whole_runs(runs).minimum_at(design.candidates) * runs)
    rest = design.weights * runs - least
    rest[rest < ROUNDING] = 0
    return least.astype(np.int64), rest / max(rest.sum(), ROUNDING)


def _rounded_heaviest(weights: FloatArray, runs: int) -> IntArray:
    if runs == 0:
        return np.zeros(len(weights), dtype=np.int64)
    return rounded_runs(_heaviest(weights, runs), runs)


def _heaviest(weights: FloatArray, count: int) -> FloatArray:
    """Keep so many of the weights, since each needs a run."""
    kept = weights.copy()
    kept[np.argsort(-weights)[count:]] = 0
    return np.asarray(kept / kept.sum())
