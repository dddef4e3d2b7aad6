"""The region: all the places at which a run may be made. A place has a value for each factor."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from designlab.core import words
from designlab.core.arrays import BoolArray, FloatArray
from designlab.core.errors import DesignError, quoted
from designlab.regression.problem.constraints import Constraint
from designlab.regression.problem.correction import corrected
from designlab.regression.problem.factors import Factor
from designlab.regression.problem.settings import written

Place = tuple[float, ...]
TOUCHING = 1e-10  # a constraint that is this near to 0 can hold a point
TANGENT = 1e-6  # the cosine between such a constraint's normal and a move along it
BESIDE_AN_END = 1e-14  # as a share of the window's larger end, and so a matter of rounding
DIGITS = 8  # below the width of a range, that a place keeps for people to read
SAMPLE = 400  # places
THINNEST = 1e-7  # a region must have this much room, as a share of each constraint and range


@dataclass(frozen=True)
class Region:
    factors: tuple[Factor, ...]
    constraints: tuple[Constraint, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(factor.name for factor in self.factors)

    @property
    def is_range(self) -> bool:
        """Whether it is just one factor between two ends."""
        return len(self.factors) == 1 and len(self.factors[0].windows) == 1

    @property
    def is_curved(self) -> bool:
        return not all(constraint.is_linear for constraint in self.constraints)

    @property
    def noun(self) -> str:
        return "range" if self.is_range else "region"

    @property
    def fixed_sum(self) -> Constraint | None:
        return next((constraint for constraint in self.constraints if constraint.is_sum), None)

    @property
    def total(self) -> float:
        """The value of the fixed sum."""
        assert self.fixed_sum is not None
        excess, gradient = self.fixed_sum.with_gradient(np.zeros((1, len(self.factors))))
        return float(-excess[0] / gradient[0, self.fixed_sum.members[0]])

    @cached_property
    def widths(self) -> FloatArray:
        return np.array([factor.span.width for factor in self.factors])

    def independent_parts(self) -> list[tuple[list[int], "Region"]]:
        """Split it into groups of factors that no constraint joins. The free ones are one group."""
        groups: list[set[int]] = []
        for constraint in self.constraints:
            joined = constraint.factors.union(*(x for x in groups if x & constraint.factors))
            groups = [*(x for x in groups if not x & joined), joined]
        free = set(range(len(self.factors))).difference(*groups)
        return [(sorted(x), self._part(sorted(x))) for x in (*groups, free) if x]

    def _part(self, group: list[int]) -> "Region":
        constraints = (x.among(group) for x in self.constraints if x.factors <= set(group))
        return Region(tuple(self.factors[j] for j in group), tuple(constraints))

    def allows(self, x: FloatArray, tolerance: float = 0) -> BoolArray:
        """The `tolerance` is the share of its size by which a constraint may be passed."""
        by_factor = [factor.allows(x[:, j]) for j, factor in enumerate(self.factors)]
        by_constraint = [
            self.breach(constraint, x) <= max(tolerance, constraint.rounding)
            for constraint in self.constraints
        ]
        return np.asarray(np.all([*by_factor, *by_constraint], axis=0))

    def is_on_an_edge(self, x: FloatArray) -> BoolArray:
        """Whether a place touches a constraint. A fixed sum is no edge."""
        return np.asarray(self.touches(x).any(axis=1))

    def touches(self, x: FloatArray) -> BoolArray:
        """Return the same for each [place, constraint]."""
        found = np.zeros((len(x), len(self.constraints)), dtype=bool)
        for i, constraint in enumerate(self.constraints):
            if not constraint.is_sum:
                found[:, i] = self.breach(constraint, x) > -max(TOUCHING, constraint.rounding)
        return found

    @staticmethod
    def breach(constraint: Constraint, x: FloatArray) -> FloatArray:
        excess = constraint.excess(x)
        return np.abs(excess) if constraint.is_sum else excess

    def room(self, x: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the ends of the windows in which the places lie, each in the shape of x."""
        ends = np.empty((2, *x.shape))
        for j, factor in enumerate(self.factors):
            ends[:, :, j] = factor.ends_around(x[:, j])
        return ends[0], ends[1]

    def at_ends(self, x: FloatArray) -> BoolArray:
        """Return [low or high, place, factor]. Constraints may hold a value just beside its end."""
        low, high = self.room(x)
        rounding = BESIDE_AN_END * np.abs([low, high]).max(axis=0) if self.constraints else 0
        return np.asarray(np.array([x - low, high - x]) <= rounding)

    def nearest_values(self, x: FloatArray) -> FloatArray:
        """Give each factor its nearest value, whatever the constraints say."""
        return np.asarray(np.clip(x, *self.room(x)))

    def rounded(self, x: FloatArray, digits: int = DIGITS) -> FloatArray:
        """By default only rounding errors' digits go, though a constraint may need even those."""
        decimals = (digits - np.floor(np.log10(self.widths))).astype(int).tolist()
        rounded = [list(map(round, place, decimals)) for place in x.tolist()]
        return self.nearest_values(np.reshape(rounded, x.shape) + 0.0)

    def are_blocked(self, x: FloatArray, moves: FloatArray) -> BoolArray:
        """Return where a move would take a factor past the end that it lies at."""
        at_low, at_high = self.at_ends(x)
        return np.asarray((at_low & (moves < 0)) | (at_high & (moves > 0)))

    def moved(self, x: FloatArray, goal: FloatArray) -> FloatArray:
        """Move each place as near to its goal as it can come without leaving the region.

        A place that moves along an edge stays on it if it can, and so finds the corner at its end.
        """
        low, high = self.room(x)
        moves = goal - x
        goal = np.asarray(np.clip(goal, low, high))
        if not self.constraints:
            return goal
        correct = partial(corrected, self.constraints, self.widths)
        near, is_inside = correct(goal, low, high, edges=self._edges_along(x, moves))
        if (rest := ~is_inside).any():
            near[rest], is_inside[rest] = correct(goal[rest], low[rest], high[rest])
        return np.where(is_inside[:, None], near, x)

    def projected(
        self, x: FloatArray, margin: float = 0, may_move: BoolArray | bool = True
    ) -> tuple[FloatArray, BoolArray]:
        """Return a near place for each x, and whether it keeps the constraints by this margin.

        may_move[place, factor] can hold some of the factors.
        """
        x = self.nearest_values(x)
        low, high = (np.where(may_move, ends, x) for ends in self.room(x))
        return corrected(self.constraints, self.widths, x, low, high, margin)

    def sample(self, count: int = SAMPLE) -> FloatArray:
        """Return places that are spread over it and its edges, for a first look."""
        if len(self.factors) == 1:
            (factor,) = self.factors
            return np.unique(factor.nearest(np.linspace(*factor.span, count)))[:, None]
        x, is_inside = self.projected(self._random_places(count))
        return np.asarray(x[is_inside])

    def middle(self) -> FloatArray:
        """Return the middle of the ranges if that is allowed, or else a place near the region's."""
        middles = np.array([[factor.span.middle for factor in self.factors]])
        sample = self.sample()
        near, is_inside = self.projected(np.vstack([middles, sample.mean(axis=0), sample[:1]]))
        is_inside[0] &= bool(self.fixed_sum) or bool(self.allows(self.nearest_values(middles))[0])
        return np.asarray(near[is_inside][0])

    def refuse_if_empty_or_flat(self) -> None:
        if not self.constraints:
            return
        texts = words.listed(dict.fromkeys(quoted(x.text) for x in self.constraints))
        places = self.sample()
        if not len(places):
            raise DesignError(
                f"The region is empty: no place was found within the factors' values that keeps "
                f"{texts}."
            )
        has_room = self.projected(places, margin=THINNEST)[1].any()
        members = self.fixed_sum.members if self.fixed_sum else []
        if not has_room or (np.ptp(places, axis=0) < THINNEST * self.widths)[members].any():
            raise DesignError(
                f"The region is flat: within the factors' values, there is no room to move that "
                f"keeps {texts}. {self._advice_on_room()}"
            )

    def _advice_on_room(self) -> str:
        if self.fixed_sum is None:
            return "Widen it, or for a mixture fix the sum with =."
        ends = np.array([self.factors[j].span for j in self.fixed_sum.members]).sum(axis=0)
        for total, end, change in zip(ends, ("lower", "upper"), ("Lower", "Raise"), strict=True):
            if np.isclose(total, self.total, rtol=THINNEST, atol=0):
                return f"The {end} ends alone add up to {written(self.total)}. {change} some."
        return "Widen a range or a constraint."

    def _random_places(self, count: int) -> FloatArray:
        """They are the same each time. A quarter of the values lie at each end."""
        shares = np.random.default_rng(0).uniform(-0.5, 1.5, (count, len(self.factors))).clip(0, 1)
        columns = [f.span.low + f.span.width * shares[:, j] for j, f in enumerate(self.factors)]
        return np.column_stack([f.nearest(x) for f, x in zip(self.factors, columns, strict=True)])

    def _edges_along(self, x: FloatArray, moves: FloatArray) -> BoolArray:
        """Return [place, constraint]: whether the place lies on it, and moves along its tangent."""
        lengths = np.linalg.norm(moves / self.widths, axis=1)
        found = []
        for constraint in self.constraints:
            excess, gradient = constraint.with_gradient(x)
            steepest = np.linalg.norm(gradient * self.widths, axis=1) * lengths
            is_along = np.abs((gradient * moves).sum(axis=1)) < TANGENT * steepest
            found.append(is_along & (np.abs(excess) < TOUCHING))
        return np.column_stack(found)

    def named(self, values: list[str]) -> str:
        """Put a place into words, as `x = 2` or `dose = 2, time = 5`."""
        return ", ".join(f"{name} = {x}" for name, x in zip(self.names, values, strict=True))

    def shown(self, place: FloatArray | float) -> str:
        """Name a place that a search has found, without digits that mean nothing."""
        values = zip(self.factors, np.atleast_1d(place), strict=True)
        return self.named([factor.span.shown(x) for factor, x in values])

    def typed(self, place: FloatArray | Place) -> str:
        """Name a place with all its digits."""
        return self.named([written(x) for x in place])
