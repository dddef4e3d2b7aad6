"""Chooses the values of each factor for a lattice, by following g along lines through the region.

A step between two values is split while g strays from the straight line across it. The lines pass
through places all over the region, and through those where the formula may have a narrow feature.
A curved constraint is followed in the same way, so that no piece of the region is overlooked.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.core.errors import DesignError
from designlab.equivalence.algebra import squares, triangular_inverse
from designlab.regression.mesh.axis import Axis, are_joined
from designlab.regression.mesh.climbing import climbed
from designlab.regression.mesh.features import (
    bent_parts,
    landmarks_in_a_region,
    landmarks_of_constraints,
)
from designlab.regression.mesh.jumps import has_a_jump
from designlab.regression.mesh.lattice import Lattice
from designlab.regression.mesh.nodes import count_of_nodes, with_the_sum
from designlab.regression.problem.model import Curve

FIRST_VALUES = {1: 65, 2: 25, 3: 13, 4: 7}  # in each window, by the number of ranges
FEWEST_VALUES = 5  # which fix a quadratic model's sensitivity along a line
MAX_NODES = 400_000
MAX_NODES_WITH_RANGES = 20_000  # each of which is evaluated at many values of the guesses
MOST_STRAY = 0.04  # of g from a straight line, where M is the identity and the longest g is 1
MOST_STRAY_OF_A_CONSTRAINT = 0.1  # as a share of its size
MAX_SPLITS = 60
LINES = 24  # along each factor
TOWARDS_AN_END = 10.0 ** -np.arange(1.5, 15, 0.75)  # shares of a window


class Probes:
    def __init__(self, curve: Curve) -> None:
        self.region = curve.region
        self.most = MAX_NODES_WITH_RANGES if curve.uncertain else MAX_NODES
        self.sample = self.region.sample()
        # A climb only needs to know what is a short step, for which a coarse lattice is enough.
        ends = [np.unique(factor.ends) for factor in self.region.factors]
        self._refuse_if_too_many(ends)
        coarse = Lattice(self.region, self._axes(ends, [np.zeros(len(x) - 1) for x in ends]))
        self.values = self._first_values(coarse)
        self.landmarks = landmarks_in_a_region(curve, coarse, self.sample)
        self.curved = [x for x in self.region.constraints if not x.is_linear]
        if self.curved:
            straight = tuple(x for x in self.region.constraints if x.is_linear)
            around = Lattice(replace(self.region, constraints=straight), coarse.axes)
            self.landmarks = np.vstack([self.landmarks, landmarks_of_constraints(curve, around)])
        self.bases = np.vstack([self.sample[:LINES], self.landmarks])
        self.is_polynomial = (
            not bent_parts(curve.formula) and curve.response == "normal" and not curve.sd
        )

    def first_places(self) -> FloatArray:
        """Return allowed places, at which all that the formula does should show."""
        lines = [self._lines(j, self._probes(j)) for j in range(len(self.values))]
        x = np.vstack(
            [self.sample, self.landmarks, *(line.reshape(-1, len(lines)) for line in lines)]
        )
        return np.asarray(x[self.region.allows(x)])

    def lattice(self, curve: Curve, draws: FloatArray) -> Lattice:
        places = self.first_places()
        rows = curve.rows(places, draws)
        whitening = triangular_inverse(curve.spread_root(rows, draws))
        whitening /= np.sqrt(squares(rows @ whitening).max(axis=1))[:, None, None]
        whitened = partial(self._whitened, curve, draws, whitening)

        is_complete = False
        for _ in range(MAX_SPLITS):
            found = [self._measured(j, whitened(j)) for j in range(len(self.values))]
            finer = [np.union1d(x, new) for x, (_, new) in zip(self.values, found, strict=True)]
            is_complete = not any(len(new) for _, new in found)
            if is_complete or self._size(finer) > self.most:
                break
            self.values = finer
        else:
            found = [self._measured(j, whitened(j)) for j in range(len(self.values))]
        if self.curved and has_a_jump(self.region, *self._steps_along_lines()):
            is_complete = False
        axes = self._axes(self.values, [steps for steps, _ in found])
        return Lattice(self.region, axes, is_complete, places[_pivots(rows @ whitening)])

    def _steps_along_lines(self) -> FloatArray:
        """Return x[before or after, step, factor], for the steps that stay within a window."""
        found = []
        for j, values in enumerate(self.values):
            x = self._lines(j, values)
            first = np.flatnonzero(are_joined(self.region.factors[j], values))
            found.append(np.reshape([x[:, first], x[:, first + 1]], (2, -1, x.shape[2])))
        return np.concatenate(found, axis=1)

    def _axes(self, values: list[FloatArray], steps: list[FloatArray]) -> list[Axis]:
        return list(map(Axis.of_steps, self.region.factors, values, steps))

    def _size(self, values: list[FloatArray]) -> int:
        return count_of_nodes(self.region, values, MAX_NODES)

    def _first_values(self, coarse: Lattice) -> list[FloatArray]:
        """They span only what the constraints leave of each factor, and add its ends."""
        factors = self.region.factors
        ranges = sum(bool(factor.ranges) for factor in factors) - bool(self.region.fixed_sum)
        count = FIRST_VALUES.get(ranges, FEWEST_VALUES)
        found = []
        for j, factor in enumerate(factors):
            low, high = _extent(coarse, self.sample, j) if self.region.constraints else factor.span
            spans = np.clip(factor.ends.T, low, high)
            inner = [np.linspace(start, stop, count) for start, stop in spans if start < stop]
            found.append(np.unique(np.concatenate([*inner, factor.ends.ravel()])))
        self._refuse_if_too_many(found)
        return found

    def _refuse_if_too_many(self, values: list[FloatArray]) -> None:
        if self._size(values) > MAX_NODES:
            raise DesignError(
                f"The factors' values and windows have over {MAX_NODES:,} combinations to search. "
                "Use fewer values, or ranges in their place."
            )

    def _probes(self, j: int) -> FloatArray:
        """Return the factor's values, and between them those at which g is tested."""
        factor = self.region.factors[j]
        values = self.values[j]
        probes = [values, (values[1:] + values[:-1]) / 2, self.landmarks[:, j]]
        for span in [] if self.is_polynomial else factor.ranges:
            offsets = span.width * np.append(TOWARDS_AN_END, -TOWARDS_AN_END)
            probes += [anchor + offsets for anchor in {*span, float(np.clip(0, *span))}]
        every = np.unique(np.concatenate(probes))
        return np.asarray(every[factor.allows(every)])

    def _lines(self, j: int, values: FloatArray) -> FloatArray:
        """Return x[line, value, factor]. In a mixture, another ingredient gives way."""
        x = np.repeat(self.bases[:, None], len(values), axis=1)
        x[:, :, j] = values
        is_last = self.region.fixed_sum is not None and j == self.region.fixed_sum.members[-1]
        return with_the_sum(self.region, x.reshape(-1, x.shape[2]), 0 if is_last else -1).reshape(
            x.shape
        )

    def _whitened(
        self, curve: Curve, draws: FloatArray, whitening: FloatArray, j: int
    ) -> FloatArray:
        """Return g[draw, line, probe, parameter]. Outside the region, it is the near edge's.

        A polynomial goes on past the edge, which spares it the kinks that this would bring.
        """
        x = self._lines(j, self._probes(j))
        near = x.reshape(-1, x.shape[2])
        if self.is_polynomial:
            is_inside = self._are_near_the_region(j, self.region.allows(near).reshape(len(x), -1))
        else:
            near, is_inside = self.region.projected(near)
        rows = curve.rows(near, draws) @ whitening
        rows[:, ~is_inside] = np.nan
        return np.asarray(rows.reshape(len(draws), *x.shape[:2], -1))

    def _are_near_the_region(self, j: int, is_inside: BoolArray) -> BoolArray:
        """Return the probes of each line that are inside, and the values next to those."""
        is_value = np.isin(self._probes(j), self.values[j])
        padded = np.pad(is_inside, [(0, 0), (1, 1)])
        return np.asarray(is_inside | (is_value & (padded[:, :-2] | padded[:, 2:]))).ravel()

    def _measured(self, j: int, rows: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return how far g moves in each step, and in each that strays too far the worst probe."""
        nodes = rows[:, :, np.searchsorted(self._probes(j), self.values[j])]
        steps = np.sqrt(np.nan_to_num(squares(np.diff(nodes, axis=2))).max(axis=(0, 1)))
        strays = np.sqrt(np.nan_to_num(squares(rows - self._straight(j, rows))).max(axis=(0, 1)))
        return steps, self._worst(j, np.maximum(strays / MOST_STRAY, self._edge_strays(j)))

    def _edge_strays(self, j: int) -> FloatArray:
        """Return how far the constraints stray at each probe, over what is allowed.

        That matters only where it is enough to put a place on the other side of the edge.
        """
        x = self._lines(j, self._probes(j))
        found = np.zeros(x.shape[1])
        for constraint in self.curved:
            excess = constraint.excess(x.reshape(-1, x.shape[2])).reshape(1, len(x), -1, 1)
            excess = np.where(np.isfinite(excess), excess, np.nan)
            straight = self._straight(j, excess)
            strays = np.abs(excess - straight)
            matters = 2 * strays > np.minimum(np.abs(excess), np.abs(straight))
            found = np.maximum(found, np.where(matters, strays, 0).max(axis=(0, 1, 3)))
        return found / MOST_STRAY_OF_A_CONSTRAINT

    def _steps_of_probes(self, j: int) -> IntArray:
        values = self.values[j]
        return np.clip(np.searchsorted(values, self._probes(j)) - 1, 0, len(values) - 2)

    def _straight(self, j: int, rows: FloatArray) -> FloatArray:
        """Return rows[draw, line, probe, column] as if they ran straight from value to value."""
        values = self.values[j]
        probes = self._probes(j)
        step = self._steps_of_probes(j)
        nodes = rows[:, :, np.searchsorted(probes, values)]
        shares = ((probes - values[step]) / np.diff(values)[step])[:, None]
        return np.asarray((1 - shares) * nodes[:, :, step] + shares * nodes[:, :, step + 1])

    def _worst(self, j: int, strays: FloatArray) -> FloatArray:
        """Return each step's worst probe, if that strays by more than 1."""
        step = self._steps_of_probes(j)
        strays = strays * are_joined(self.region.factors[j], self.values[j])[step]
        worst_first = np.argsort(-strays)
        worst = worst_first[np.unique(step[worst_first], return_index=True)[1]]
        return np.asarray(self._probes(j)[worst[strays[worst] > 1]])


def _extent(coarse: Lattice, sample: FloatArray, j: int) -> tuple[float, float]:
    """Return the least and the greatest value that a factor has in the region."""
    width = coarse.region.widths[j]

    def height(sign: int, x: FloatArray) -> FloatArray:
        return np.asarray(sign * x[:, j] / width)

    ends = []
    for sign in (-1, 1):
        starts = sample[np.argsort(-sign * sample[:, j])[:1]]
        if starts[0, j] not in coarse.region.factors[j].span:
            starts, _, _ = climbed(coarse, partial(height, sign), starts)
        ends.append(float(starts[0, j]))
    return ends[0], ends[1]


def _pivots(rows: FloatArray) -> IntArray:
    """Return a few of the places that can estimate all parameters, at each draw."""
    from scipy.linalg import qr

    return np.unique([qr(x.T, mode="r", pivoting=True)[1][: x.shape[1]] for x in rows])
