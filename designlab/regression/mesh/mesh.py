"""Places that resolve a curve at every scale, so that no peak of a sensitivity falls between."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray
from designlab.regression.mesh.axis import Axis
from designlab.regression.problem.region import Region

Height = Callable[[FloatArray], FloatArray]  # at each of some places
SHOWN_PROGRESS = 3e-6  # a peak is flat, so rounding blurs its place by nearly this much


class MeanRule(NamedTuple):
    """How criterion I takes a mean over the region."""

    places: FloatArray
    shares: FloatArray
    error: float  # the share by which that mean may be off


class Peaks(NamedTuple):
    places: FloatArray
    heights: FloatArray
    is_finished: bool = True  # or else the search was cut short, and there may be a higher one


class Mesh(ABC):
    """All its places are arrays [place, factor]."""

    mean_rule: MeanRule | None = None  # only for criterion I
    is_complete = True  # or else the limits kept it too coarse, and a peak may be missed

    def __init__(self, region: Region, axes: list[Axis]) -> None:
        self.region = region
        self.axes = axes
        self.size = len(self.places)

    @property
    @abstractmethod
    def places(self) -> FloatArray: ...

    @abstractmethod
    def spread(self, count: int) -> FloatArray:
        """Return about so many different places, from all over the region."""

    @abstractmethod
    def peaks(self, height: Height, heights: FloatArray) -> Peaks:
        """Return the local maxima that may be the highest, or above 1.

        `heights` are those at the mesh's own places.
        """

    @abstractmethod
    def are_summits(self, heights: FloatArray) -> BoolArray:
        """Whether each of its places is as high as its neighbours."""

    def peaks_near(self, height: Height, earlier: FloatArray) -> Peaks | None:
        """Return where some earlier peaks lie now, if that is much sooner found than all peaks."""
        return None

    def summit(self, height: Height, peak: FloatArray) -> FloatArray:
        """Return the place of a peak, to the digits that mean something."""
        return np.asarray(self.rounded(peak[None], SHOWN_PROGRESS)[0])

    def progress_at(self, x: FloatArray) -> FloatArray:
        return np.column_stack([axis.progress_at(x[:, j]) for j, axis in enumerate(self.axes)])

    def places_at(self, progress: FloatArray) -> FloatArray:
        """The inverse of `progress_at`, whatever the region allows."""
        return np.column_stack([axis.places_at(progress[:, j]) for j, axis in enumerate(self.axes)])

    def are_first(self, x: FloatArray, progress: float) -> BoolArray:
        """Whether each place comes before any other that is within this progress of it."""
        from scipy.spatial import KDTree

        pairs = KDTree(self.progress_at(x)).query_pairs(progress, output_type="ndarray")
        return ~np.isin(np.arange(len(x)), pairs[:, 1])

    def distances(self, x: FloatArray, progress: float) -> FloatArray:
        """Return the move along each factor that makes this progress, in the shape of x."""
        found = [axis.distance(x[:, j], progress) for j, axis in enumerate(self.axes)]
        return np.column_stack(found)

    def rounded(self, x: FloatArray, progress: float) -> FloatArray:
        """Drop the digits that make less than this progress."""
        found = [axis.rounded(x[:, j], progress) for j, axis in enumerate(self.axes)]
        return self.region.moved(x, np.column_stack(found))
