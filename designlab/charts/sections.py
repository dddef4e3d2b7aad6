"""The plane through a region along which its map is drawn."""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.regression.problem.region import Region
from designlab.regression.verdict import CurveVerdict, checked_of


class Section(NamedTuple):
    """The plane through a region along two factors."""

    across: int
    up: int
    through: FloatArray


def dimensions(region: Region) -> int:
    return len(region.factors) - bool(region.fixed_sum)


def free_factors(region: Region) -> list[int]:
    """Return those that a map may run along. Of two ingredients, one only makes up the sum."""
    members = region.fixed_sum.members if region.fixed_sum else []
    left_out = members[:1] if len(members) == 2 or dimensions(region) == 2 else []
    return [j for j in range(len(region.factors)) if j not in left_out]


def filler_of(region: Region, section: Section) -> int | None:
    """Return the ingredient that makes up a mixture's sum."""
    members = region.fixed_sum.members if region.fixed_sum else []
    return next((j for j in members if j not in (section.across, section.up)), None)


def highest_place(verdict: CurveVerdict) -> FloatArray:
    """A singular design has none, and gives its first point."""
    certificate = checked_of(verdict).certificate
    return np.asarray(verdict.points[0] if certificate is None else certificate.peaks[0])


def usual_section(verdict: CurveVerdict) -> Section:
    across, up, *_ = free_factors(checked_of(verdict).problem.curve.region)
    return Section(across, up, highest_place(verdict))
