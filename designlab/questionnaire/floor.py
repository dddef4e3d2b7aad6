"""The lowest D-error that any weighting of the possible sets has, and a design's place above it."""

from collections.abc import Callable
from math import prod
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray, IntArray
from designlab.core.errors import DesignError
from designlab.equivalence.columns import Certificate, Weighted, certify, solve
from designlab.questionnaire import logit
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.possible_sets import (
    ListedSets,
    PossibleSets,
    SearchedSets,
    can_visit_all,
    count_sets,
)
from designlab.questionnaire.utility import Utility

VISITS = 2e8  # pairs of alternatives times draws, in one round
SEARCH_WORK = 2e4  # draws times p², where the sets are searched
SEARCH_ROUNDS = 12
FIRST_DRAWS = 256


class Floor(NamedTuple):
    error: float  # of one set. A design of N sets has at least this over N
    max_ratio: float | None  # the true floor is at least `error` over this. None if only searched


class Sensitivities(NamedTuple):
    """Under a design's own information, each as a multiple of the bound."""

    counts: IntArray  # of the possible sets, in a histogram
    edges: FloatArray
    own: FloatArray  # of the design's sets
    highest: float
    most_helpful: IntArray
    visited: int | None  # the number of possible sets, or None if the histogram is of a sample


def find_floor(
    utility: Utility,
    attributes: tuple[Attribute, ...],
    draws: FloatArray,
    report: Callable[[float, Floor], None] = lambda share, floor: None,
) -> Floor:
    """`draws` are those of the design's own D-error. `report` hears of each round's estimate."""
    if not utility.has_prior and not utility.constants.size and _has_main_effects_only(utility):
        return Floor(_burgess_street(utility, attributes), 1.0)
    space = _space(utility, attributes, draws)
    listed, known = isinstance(space, ListedSets), len(draws) == 1

    def tell(share: float, certificate: Certificate) -> None:
        report(share, Floor(float(np.exp(certificate.loss)), None))

    tolerance = 1e-7 if listed and known else 3e-3
    first = type(space)(utility, space.levels, space.draws[:FIRST_DRAWS])
    best = solve(first, _start(first), tolerance, 100 if listed else SEARCH_ROUNDS, tell)
    if len(first.draws) < len(space.draws):
        best = _certified(space, best)
        if best.max_ratio > 1.01:  # a wide prior, whose weights fit the first draws too well
            best = solve(space, best.design, 5e-3, 10, tell)
            best = _certified(_on_more_draws(space, best, draws), best)
    draws = _first(draws, 5e9 / best.design.weights.size / len(utility.constants) / utility.p**2)
    return Floor(logit.d_error(utility, *best.design, draws), best.max_ratio if listed else None)


def sensitivities(
    utility: Utility, attributes: tuple[Attribute, ...], sets: IntArray, draws: FloatArray
) -> Sensitivities:
    space = _space(utility, attributes, draws)
    M = logit.information(utility, sets, np.full(len(sets), 1 / len(sets)), space.draws)
    evaluation = space.criterion.of_root(np.linalg.cholesky(M, upper=True).astype(float))
    if evaluation is None:
        raise DesignError(logit.CERTAIN)
    (peaks, heights), ratios = space.peaks(evaluation), space.sample(evaluation)
    own = space.ratio(evaluation, sets[:500])
    highest = float(max(heights.max(), own.max(), ratios.max()))
    counts, edges = np.histogram(ratios.clip(0), 60, (0, highest))
    visited = len(ratios) if isinstance(space, ListedSets) else None
    return Sensitivities(counts, edges, own, highest, peaks[heights.argmax()], visited)


def _has_main_effects_only(utility: Utility) -> bool:
    return all(len(effect) == 1 for effect in utility.coding.effects)


def _burgess_street(utility: Utility, attributes: tuple[Attribute, ...]) -> float:
    """At β = 0 it is best to spread each attribute's levels over a set as evenly as they go."""
    coding, log_det = utility.coding, 0.0
    for (column,) in coding.effects:
        own = coding.contrasts[column]
        if attributes[coding.attributes[column]].values:
            own = np.array([own.min(axis=0), own.max(axis=0)])
        shares = np.bincount(np.arange(utility.alternatives) % len(own)) / utility.alternatives
        evenness = (1 - shares @ shares) / (1 - 1 / len(own))
        log_det += np.linalg.slogdet(evenness * np.atleast_2d(np.cov(own.T, bias=True)))[1]
    return float(np.exp(-log_det / utility.p))


def _space(utility: Utility, attributes: tuple[Attribute, ...], draws: FloatArray) -> PossibleSets:
    """On as many of the draws as its size allows."""
    levels = [len(attribute.levels) for attribute in attributes]
    if can_visit_all(utility, levels):
        affordable = VISITS / _visits(utility, levels)
        if affordable >= min(len(draws), 64):
            count = min(max(affordable / 4, min(affordable, FIRST_DRAWS)), 1e5 / utility.p**2)
            return ListedSets(utility, levels, _first(draws, max(count, 64)))
    return SearchedSets(
        utility, levels, _first(draws, np.clip(SEARCH_WORK / utility.p**2, 8, FIRST_DRAWS))
    )


def _visits(utility: Utility, levels: list[int]) -> float:
    size = len(utility.constants)
    return count_sets(utility, levels) * size * (size - 1) / 2 + 4 * prod(levels) ** 2


def _first(draws: FloatArray, count: float) -> FloatArray:
    return draws[: 2 ** int(np.log2(max(count, 1)))]


def _start(space: PossibleSets) -> Weighted:
    for count in (4, 16):
        sets = space.random_sets(count * space.utility.p)
        start = Weighted(sets, np.full(len(sets), 1 / len(sets)))
        if space.evaluate(start) is not None:
            return start
    raise DesignError(logit.CERTAIN)


def _on_more_draws(space: PossibleSets, best: Certificate, draws: FloatArray) -> PossibleSets:
    """As many as one visit to every set can afford, in time and in memory."""
    utility = space.utility
    in_time = VISITS / _visits(utility, space.levels)
    in_memory = 8e6 / (best.design.weights.size * len(utility.constants) * utility.p)
    return ListedSets(
        utility, space.levels, _first(draws, max(min(in_time, in_memory), len(space.draws)))
    )


def _certified(space: PossibleSets, best: Certificate) -> Certificate:
    if (certificate := certify(space, best.design)) is None:
        raise DesignError(logit.CERTAIN)
    return certificate
