"""The places among which whole runs are exchanged."""

from math import prod

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.regression.mesh.mesh import Mesh

SPREAD = 150
FEWEST_SPREAD = 30  # beside a large grid
MOST_IN_A_GRID = 750
SAME_VALUE = 0.1  # progress
MOST_VALUES = 5  # of a factor in a grid


def candidates(mesh: Mesh, optimal_places: FloatArray, rng: np.random.Generator) -> FloatArray:
    """With several factors, good runs mostly combine the values that the optimal weights use."""
    if len(mesh.axes) == 1:
        return np.vstack([optimal_places, mesh.spread(SPREAD)])
    progress = mesh.progress_at(optimal_places)
    values = list(map(_usual_values, optimal_places.T, progress.T))
    shape = [len(x) for x in values]
    count = min(prod(shape), MOST_IN_A_GRID)
    numbers = np.unravel_index(rng.choice(prod(shape), count, replace=False), shape)
    grid = np.column_stack([x[i] for x, i in zip(values, numbers, strict=True)])
    grid, is_inside = mesh.region.projected(grid)
    spread = mesh.spread(max(SPREAD - count, FEWEST_SPREAD))
    return np.vstack([optimal_places, grid[is_inside], spread])


def after(own: FloatArray, others: FloatArray, mesh: Mesh) -> FloatArray:
    """Join them. A tabu search would dodge its bans by twins, so with several factors those go."""
    x = np.vstack([own, others])
    if len(mesh.axes) == 1:
        return x
    return np.vstack([own, others[mesh.are_first(x, SAME_VALUE)[len(own) :]]])


def _usual_values(x: FloatArray, progress: FloatArray) -> FloatArray:
    _, first, counts = np.unique(
        np.round(progress / SAME_VALUE), return_index=True, return_counts=True
    )
    return np.asarray(x[first[np.argsort(-counts, kind="stable")[:MOST_VALUES]]])
