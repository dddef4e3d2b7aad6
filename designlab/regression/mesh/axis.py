"""Distances along one factor, on the curve's own scale."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray
from designlab.regression.problem.factors import Factor

ACROSS_A_GAP = 1.0  # the progress from one window to the next, which keeps their points apart


@dataclass(frozen=True, eq=False)
class Axis:
    """Progress is the length of the path of g so far, plus the share of the range that is done."""

    factor: Factor
    places: FloatArray
    progress: FloatArray  # at each place

    @classmethod
    def of_steps(cls, factor: Factor, places: FloatArray, steps: FloatArray) -> "Axis":
        """`steps` says how far g moves from each place to the next."""
        steps = np.where(are_joined(factor, places), steps, ACROSS_A_GAP)
        shares = (places - factor.span.low) / factor.span.width
        return cls(factor, places, np.append(0, steps.cumsum()) + shares)

    @cached_property
    def joined(self) -> BoolArray:
        return are_joined(self.factor, self.places)

    def spread(self, count: int) -> FloatArray:
        """Return up to so many places at even steps of progress, from end to end."""
        steps = np.linspace(0, self.progress[-1], count)
        x = self.places_at(steps)
        return np.unique(self.factor.nearest(x))

    def progress_at(self, x: FloatArray) -> FloatArray:
        return np.asarray(np.interp(x, self.places, self.progress))

    def places_at(self, progress: FloatArray) -> FloatArray:
        return np.asarray(np.interp(progress, self.progress, self.places))

    def distance(self, x: FloatArray, progress: float) -> FloatArray:
        """Return the longest move from each x, either way, that makes no more than this progress.

        A side that ends sooner does not count. The move is at most half of the window.
        """
        here = self.progress_at(x)
        low, high = self.factor.ends_around(x)
        left = self.places_at(here - progress)
        right = self.places_at(here + progress)
        to_the_left = np.where(left > low, x - left, np.inf)
        to_the_right = np.where(right < high, right - x, np.inf)
        return np.asarray(np.minimum(np.minimum(to_the_left, to_the_right), (high - low) / 2))

    def rounded(self, x: FloatArray, progress: float) -> FloatArray:
        """Drop the digits that make less than this progress. The ends stay as they are."""
        found = x.copy()
        distances = self.distance(x, progress)
        for i in np.flatnonzero((distances > 0) & ~np.isin(x, self.factor.ends)):
            found[i] = round(float(x[i]), -int(np.floor(np.log10(distances[i])))) + 0.0
        return self.factor.nearest(found)


def are_joined(factor: Factor, places: FloatArray) -> BoolArray:
    """Return whether each place lies in one window with the next."""
    return np.asarray(np.diff(factor.window_of(places)) == 0)


def zoom_in(
    height: Callable[[FloatArray], FloatArray],
    low: FloatArray,
    best: FloatArray,
    high: FloatArray,
    pieces: int,
    rounds: int,
) -> tuple[FloatArray, FloatArray]:
    """The highest point between each `low` and `high`, starting from `best`, and its height."""
    heights = np.zeros(len(best))
    rows = np.arange(len(best))
    for _ in range(rounds if len(best) else 0):
        # Each side apart, so that the best so far stays among the places that are tried.
        sides = np.linspace([low, best], [best, high], pieces // 2 + 1, axis=2)
        x = np.hstack([sides[0], sides[1][:, 1:]])
        found = height(x.ravel()).reshape(x.shape)
        top = found.argmax(axis=1)
        best = x[rows, top]
        heights = found[rows, top]
        low = np.where(x < best[:, None], x, x[:, :1]).max(axis=1)
        high = np.where(x > best[:, None], x, x[:, -1:]).min(axis=1)
    return best, heights
