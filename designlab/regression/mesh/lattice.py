"""The mesh for several factors: every combination of some values of each.

Its nodes just outside a constraint are moved onto it, and `faces` adds the region's corners and
places along its edges.
"""

from functools import cached_property
from math import prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.regression.mesh.axis import Axis
from designlab.regression.mesh.climbing import QUICK_STEPS, climbed
from designlab.regression.mesh.faces import highest_of_each, on_the_faces, patches
from designlab.regression.mesh.mesh import Height, Mesh, Peaks
from designlab.regression.mesh.nodes import combinations, with_the_sum
from designlab.regression.problem.region import Region
from designlab.regression.progress import should_stop

Pairs = NDArray[np.int32]  # [first or second node, pair]
NEAR_THE_TOP = 0.7  # of the highest node. No lower summit can rise above it between two nodes
CLIMBED_AT_ONCE = 5_000  # summits
# On a plateau every node is a summit. More than this many in a patch, of one height, mark one.
MOST_TIED = 10
TIED = 1e-9
# A peak on a ridge between the axes may have no summit beside it. So the climbs also start from
# other high nodes, as many as this over the square of the number of factors.
OTHER_STARTS = 600
LEVEL = 1e-12  # a smaller difference between two heights is rounding
UNCHANGED = 1e-7  # by so little at every node, a sensitivity has the same peaks as before
SAME_PEAK = 1e-3  # progress
MAX_PEAKS = 300
ON_THE_BOUND = 1 + 1e-6
MOST_SENT = 10_000  # nodes, to another process


class _Nodes(NamedTuple):
    places: FloatArray
    in_rows: int  # so many come first, and have neighbours. The others were put on the faces
    neighbours: list[Pairs]
    patches: IntArray


class _Search(NamedTuple):
    shape: FloatArray  # the heights at the nodes, over the largest
    peaks: FloatArray


class Lattice(Mesh):
    _last: _Search | None = None

    def __init__(
        self,
        region: Region,
        axes: list[Axis],
        is_complete: bool = True,
        telling: FloatArray | None = None,
    ) -> None:
        """The `telling` places can estimate all parameters, which random nodes may well not."""
        self.is_complete = is_complete
        super().__init__(region, axes)
        self.telling = self.places[:0] if telling is None else telling

    @property
    def places(self) -> FloatArray:
        return self._nodes.places

    @cached_property
    def _nodes(self) -> _Nodes:
        region = self.region
        values = [axis.places for axis in self.axes]
        numbers = combinations(region, values)
        assert numbers is not None
        nodes = np.column_stack([x[numbers[:, j]] for j, x in enumerate(values)])
        nodes = with_the_sum(region, nodes, -1)
        is_used = region.allows(nodes)
        on_faces = nodes[:0]
        if region.constraints:
            pairs = _neighbours(self.axes, numbers)
            is_near = _are_near(is_used | _are_in_a_dip(region, nodes, pairs), pairs)
            outside = np.flatnonzero(~is_used & is_near)
            on_faces, has_all_edges = on_the_faces(region, nodes[outside])
            self.is_complete &= has_all_edges
            nodes[outside], is_used[outside] = region.projected(nodes[outside])
        places = np.vstack([nodes[is_used], on_faces])
        pairs = _neighbours(self.axes, numbers[is_used])
        return _Nodes(places, int(is_used.sum()), pairs, patches(region, self.axes, places))

    def __getstate__(self) -> dict[str, Any]:
        """Many nodes would take much room in the server, which never looks at them."""
        left_out = ("_last", "_nodes") if self.size > MOST_SENT else ("_last",)
        return {name: value for name, value in vars(self).items() if name not in left_out}

    def spread(self, count: int) -> FloatArray:
        chosen = np.random.default_rng(0).permutation(len(self.places))[:count]
        return np.unique(np.vstack([self.telling, self.places[chosen]]), axis=0)

    def peaks(self, height: Height, heights: FloatArray) -> Peaks:
        """Tidying leaves a sensitivity as it was, and G only scales it. Neither needs a search."""
        shape = heights / np.abs(heights).max()
        if self._last and np.abs(shape - self._last.shape).max() < UNCHANGED:
            return Peaks(self._last.peaks, height(self._last.peaks))
        peaks = self._highest(self._climbed(height, self._starts(heights)))
        if peaks.is_finished:
            self._last = _Search(shape, peaks.places)
        return peaks

    def peaks_near(self, height: Height, earlier: FloatArray) -> Peaks | None:
        """These prove nothing, so short climbs do. In a plane, a search takes hardly longer."""
        if len(self.axes) <= 2:
            return None
        return self._highest(climbed(self, height, earlier, QUICK_STEPS))

    def _highest(self, peaks: Peaks) -> Peaks:
        x, found, is_finished = peaks
        order = np.argsort(-found, kind="stable")
        cells = np.round(self.progress_at(x[order]) / SAME_PEAK)
        different = np.sort(np.unique(cells, axis=0, return_index=True)[1])
        kept = order[different][:MAX_PEAKS]
        return Peaks(x[kept], found[kept], is_finished)

    def _starts(self, heights: FloatArray) -> FloatArray:
        """Return the places to climb from, with the highest first."""
        is_high = heights >= NEAR_THE_TOP * heights.max()
        summits = np.flatnonzero(self.are_summits(heights) & is_high)
        summits = summits[
            _ranks_among_ties(self._nodes.patches[summits], heights[summits]) < MOST_TIED
        ]
        starts = np.union1d(summits, self._other_starts(heights, np.flatnonzero(is_high)))
        starts = starts[np.unique(self.places[starts], axis=0, return_index=True)[1]]
        return np.asarray(self.places[starts[np.argsort(-heights[starts], kind="stable")]])

    def _climbed(self, height: Height, starts: FloatArray) -> Peaks:
        """Many starts are taken in parts, and only until a peak is above the bound."""
        parts = [starts[i : i + CLIMBED_AT_ONCE] for i in range(0, len(starts), CLIMBED_AT_ONCE)]
        found = []
        for part in parts:
            found.append(climbed(self, height, part))
            if found[-1].heights.max() > ON_THE_BOUND or should_stop():
                break
        x, heights, have_ended = zip(*found, strict=True)
        return Peaks(np.vstack(x), np.hstack(heights), len(found) == len(parts) and all(have_ended))

    def are_summits(self, heights: FloatArray) -> BoolArray:
        """A summit is as high as its neighbours along each factor, or the highest of its patch."""
        nodes = self._nodes
        is_summit = np.zeros(len(heights), dtype=bool)
        is_summit[: nodes.in_rows] = _are_highest(heights[: nodes.in_rows], nodes.neighbours)
        is_summit[highest_of_each(nodes.patches, heights)] = True
        return is_summit

    def _other_starts(self, heights: FloatArray, high: IntArray) -> IntArray:
        """Take them from the top down, at ever longer steps through the high nodes."""
        ranks = np.geomspace(1, len(high), OTHER_STARTS // len(self.axes) ** 2).astype(int) - 1
        return np.asarray(high[np.argsort(-heights[high], kind="stable")[ranks]])


def _ranks_among_ties(patch: IntArray, heights: FloatArray) -> IntArray:
    """Count from 0, in a random order, through the places that share a patch and a height."""
    levels = np.round(heights / TIED)
    order = np.lexsort([np.random.default_rng(0).random(len(patch)), levels, patch])
    is_first = np.append(True, (np.diff(patch[order]) != 0) | (np.diff(levels[order]) != 0))
    positions = np.arange(len(patch))
    ranks = np.empty_like(positions)
    ranks[order] = positions - np.maximum.accumulate(positions * is_first)
    return ranks


def _neighbours(axes: list[Axis], numbers: IntArray) -> list[Pairs]:
    """Return the nodes that are one step apart within a window, along each factor."""
    shape = [len(axis.places) for axis in axes]
    keys = np.ravel_multi_index(tuple(numbers.T), shape)
    found = []
    for j, axis in enumerate(axes):
        before = np.flatnonzero(np.append(axis.joined, False)[numbers[:, j]])
        wanted = keys[before] + prod(shape[j + 1 :])
        after = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
        found.append(np.array([before, after], dtype=np.int32)[:, keys[after] == wanted])
    return found


def _are_highest(heights: FloatArray, neighbours: list[Pairs]) -> BoolArray:
    is_highest = np.ones(len(heights), dtype=bool)
    for before, after in neighbours:
        rises = heights[after] - heights[before]
        is_highest[before[rises > LEVEL]] = False
        is_highest[after[rises < -LEVEL]] = False
    return is_highest


def _are_in_a_dip(region: Region, nodes: FloatArray, neighbours: list[Pairs]) -> BoolArray:
    """Return the nodes that are nearer than their neighbours to keeping all constraints.

    Beside such a node may lie a piece of the region that is too small to have one of its own.
    """
    if not region.is_curved:
        return np.zeros(len(nodes), dtype=bool)
    breach = np.max([region.breach(rule, nodes) for rule in region.constraints], axis=0)
    return np.asarray(np.isfinite(breach) & _are_highest(-np.nan_to_num(breach), neighbours))


def _are_near(is_inside: BoolArray, neighbours: list[Pairs]) -> BoolArray:
    """Return the nodes within one step of these, also diagonally. With none, return all."""
    is_near = is_inside.copy()
    for before, after in neighbours:
        is_reached = is_near[before] | is_near[after]
        is_near[before[is_reached]] = True
        is_near[after[is_reached]] = True
    return np.asarray(is_near | ~is_inside.any())
