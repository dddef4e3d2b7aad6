"""Exercises. Each answer is marked by computing, and a wrong one is told what it would mean."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from designlab.core import words
from designlab.core.model import Model
from designlab.core.verdict import Verdict, check
from designlab.core.weights import parse_weights
from designlab.lesson import regression
from designlab.lesson.geometry import informed_effects

GOOD_ENOUGH = 0.99  # the guarantee at which the exercise stops an algorithm


class Exercise(NamedTuple):
    question: str
    mark: Callable[[float], tuple[bool, str]]


def count_informed(K: int = 4, depth: int = 3) -> Exercise:
    effects = informed_effects([0] * K, [1] * depth + [0] * (K - depth))
    seen = [informed for effect, informed in effects.items() if len(effect) == 2]

    def mark(answer: float) -> tuple[bool, str]:
        if answer == sum(seen):
            return True, f"Each joins one of the {depth} features that differ to one that does not."
        return False, (
            f"{answer:g} is too {'many' if answer > sum(seen) else 'few'}. If both features flip, "
            "their product stays the same, so count those in which exactly one flips."
        )

    return Exercise(
        f"A pair has depth {depth}. How many of the {len(seen)} two-factor interactions does it "
        "say something about?",
        mark,
    )


def best_depth(K: int = 6) -> Exercise:
    h = dict(enumerate(Model(K).orbit_information[:, 1], 1))

    def mark(answer: float) -> tuple[bool, str]:
        if answer not in h:
            return False, f"With {K} features a depth is a whole number from 1 to {K}."
        d = int(answer)
        found = (
            f"If {d} features differ and {K - d} do not, the pair tells about {d} × {K - d} = "
            f"{d * (K - d)} of them."
        )
        if h[d] == max(h.values()):
            return True, f"{found} No depth does better."
        return False, f"{found} Another depth makes that product larger."

    return Exercise(
        f"Suppose there were {K} features. Which depth would tell about the most two-factor "
        "interactions?",
        mark,
    )


def depth_to_feed(verdict: Verdict) -> Exercise:
    ratios = dict(enumerate(verdict.variance_ratio, 1))

    def mark(answer: float) -> tuple[bool, str]:
        if verdict.optimal:
            return (
                answer == 0,
                "No point is above the line, so no depth needs more: the answer is 0.",
            )
        if answer not in ratios:
            return False, f"A point is above the line. Name its depth, from 1 to {len(ratios)}."
        ratio = ratios[int(answer)]
        if ratio >= max(ratios.values()) * (1 - 1e-9):
            return True, "Its point is the highest, so weight there helps the most."
        if ratio > 1:
            return False, "More weight there would help, but another point is higher still."
        return False, "Its point is not above the line, so more weight there would do harm."

    return Exercise(
        "In your design as it is now, which depth most needs more weight? (0 for none.)", mark
    )


def missing_variance(weights: str = "1:2,2:1,3:1") -> Exercise:
    verdict = check(parse_weights(Model(3), weights))
    w, v = verdict.design.weights, verdict.variance

    def mark(answer: float) -> tuple[bool, str]:
        average = w @ [v[0], v[1], answer]
        if abs(answer - v[2]) <= 0.05:
            return True, f"v(3) = {v[2]:.2f} makes the weighted average p = {verdict.bound:g}."
        return (
            False,
            f"That makes the weighted average of v {average:.2f}, and it must be p = "
            f"{verdict.bound:g}.",
        )

    return Exercise(
        f"A design for K = 3 has weights {words.listed(f'{x:g}' for x in w)}, with "
        f"v(1) = {v[0]:.2f} and v(2) = {v[1]:.2f}. What is v(3)? The first step of the proof "
        "helps.",
        mark,
    )


def when_to_stop(run: Sequence[Verdict]) -> Exercise:
    enough = [verdict.efficiency_bound >= GOOD_ENOUGH for verdict in run]

    def mark(answer: float) -> tuple[bool, str]:
        if not any(enough):
            return False, "From this start it does not get there in time. Try another algorithm."
        if answer not in range(len(run)):
            return False, f"This run has steps 0 to {len(run) - 1}."
        verdict = run[int(answer)]
        found = (
            f"After step {answer:g} the guarantee is "
            f"{words.percent(verdict.efficiency_bound, optimal=verdict.optimal, at_least=True)}"
        )
        if answer == enough.index(True):
            return True, f"{found}, for the first time enough."
        if enough[int(answer)]:
            return False, f"{found}, but you could have stopped sooner."
        return (
            False,
            f"{found}. The true efficiency may be higher, but only the guarantee is known.",
        )

    return Exercise(
        f"You do not know the optimum. After which step of this run can you first be sure of "
        f"{GOOD_ENOUGH:.0%} efficiency?",
        mark,
    )


def inner_points() -> Exercise:
    def mark(answer: float) -> tuple[bool, str]:
        if not 0.001 < abs(answer) < 0.999:
            return False, "A cubic needs four different points: take x between 0 and 1."
        design = regression.Regression(np.array([-1, -answer, answer, 1]), np.full(4, 0.25))
        where, height = design.peak()
        if height < 1.002 * design.p:
            return True, f"The variance peaks at {height:.3f}, and the optimum's at p = {design.p}."
        return (
            False,
            f"Then the variance is {height:.2f}, above p = {design.p}, at ±{abs(where):.2f}. Move "
            "that way.",
        )

    return Exercise(
        "For degree 3, the optimum has equal weights at −1, −x, x and 1. Find x, to two decimals.",
        mark,
    )


def comparisons_needed(K: int = 4, comparisons: int = 1000) -> Exercise:
    efficiency = check(parse_weights(Model(K), "1:1")).efficiency

    def mark(answer: float) -> tuple[bool, str]:
        worth = (
            f"{answer:g} of its comparisons are worth {answer * efficiency:.0f} of the optimum's."
        )
        if abs(answer * efficiency / comparisons - 1) < 0.01:
            return True, worth
        return (
            False,
            f"{worth} Divide by the efficiency to find how many are worth {comparisons:,}.",
        )

    return Exercise(
        f"With {K} features, changing only one at a time is {words.percent(efficiency)} efficient. "
        f"How many comparisons does that need to match {comparisons:,} of the optimum's?",
        mark,
    )
