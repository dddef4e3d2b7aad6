"""The combinations of the factors' values that a lattice needs.

In a mixture, the last ingredient has no values of its own, but makes up the sum. Few combinations
of the others come near that sum, and only those are listed.
"""

from math import prod

import numpy as np

from designlab.core.arrays import FloatArray, IntArray
from designlab.regression.problem.region import Region


def with_the_sum(region: Region, x: FloatArray, member: int) -> FloatArray:
    """Let one member of any fixed sum, counted among its members, make up that sum."""
    if region.fixed_sum is None:
        return x
    j = region.fixed_sum.members[member]
    excess, gradient = region.fixed_sum.with_gradient(x)
    x = x.copy()
    x[:, j] -= excess / gradient[:, j]
    return x


def count_of_nodes(region: Region, values: list[FloatArray], most: int) -> int:
    """Any count above `most` stands for all larger ones."""
    if region.fixed_sum is None:
        return prod(map(len, values))
    numbers = combinations(region, values, most)
    return most + 1 if numbers is None else len(numbers)


def combinations(region: Region, values: list[FloatArray], most: float = np.inf) -> IntArray | None:
    """Return the numbers[node, factor] of the values, in order, or None if they are too many."""
    members = region.fixed_sum.members if region.fixed_sum else []
    numbers = np.zeros((1, 0), dtype=np.int64)
    sums = np.zeros(1)
    for j, x in enumerate(values):
        first = np.zeros(len(numbers), dtype=np.int64)
        counts = np.full(len(numbers), 1 if members[-1:] == [j] else len(x))
        if j in members[:-1]:
            least, greatest = _sums_that_may_do(region, values, j)
            first = np.searchsorted(x, least - sums)
            counts = np.searchsorted(x, greatest - sums, side="right") - first
        if counts.sum() > most:
            return None
        earlier = np.repeat(np.arange(len(numbers)), counts)
        own = first[earlier] + np.arange(len(earlier)) - (counts.cumsum() - counts)[earlier]
        numbers = np.column_stack([numbers[earlier], own])
        sums = sums[earlier] + (x[own] if j in members else 0)
    return numbers


def _sums_that_may_do(region: Region, values: list[FloatArray], j: int) -> tuple[float, float]:
    """Return the bounds of the ingredients' sum up to factor j, with one step to spare."""
    assert region.fixed_sum is not None
    members = region.fixed_sum.members
    spare = max(np.diff(values[i]).max() for i in members[:-1])
    low, high = np.sum([region.factors[i].span for i in members if i > j], axis=0)
    return region.total - high - spare, region.total - low + spare
