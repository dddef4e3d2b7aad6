"""The plane through a region along which its map is drawn."""

from functools import partial
from itertools import permutations
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.regression.mesh.nodes import with_the_sum
from designlab.regression.problem.region import Region
from designlab.regression.verdict import CurveVerdict, checked_of

LEAST_AREA = 0.05  # as a share of the widest cut's. A smaller one would hide behind a disc
OTHER_CUTS = 20  # places, among which the widest is sought
CELLS = 25  # along each of a cut's two factors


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
    """A singular design has none, and gives its first point. An optimum's own points all tie."""
    checked = checked_of(verdict)
    if checked.certificate is None:
        return np.asarray(verdict.points[0])
    if verdict.optimal:
        return np.asarray(checked.design.candidates[checked.design.weights.argmax()])
    return np.asarray(checked.problem.curve.region.rounded(checked.certificate.peaks[:1])[0])


def usual_section(verdict: CurveVerdict) -> Section:
    region = checked_of(verdict).problem.curve.region
    pairs = list(permutations(free_factors(region), 2))
    return with_room(region, first_with_room(region, pairs, highest_place(verdict)))


def first_with_room(region: Region, pairs: list[tuple[int, int]], through: FloatArray) -> Section:
    """Return the cut along the first two factors that have room at this place."""
    sections = [Section(across, up, through) for across, up in pairs]
    areas = np.array([_area(region, section) for section in sections])
    return sections[np.argmax(areas >= LEAST_AREA * areas.max())]


def with_room(region: Region, section: Section) -> Section:
    """A cut through the tip of a region would show nothing, and gives way to a wide one."""
    places = [region.middle(), *region.sample(OTHER_CUTS)]
    others = [section._replace(through=place) for place in places]
    widest = max(others, key=partial(_area, region))
    return section if _area(region, section) >= LEAST_AREA * _area(region, widest) else widest


def _area(region: Region, section: Section) -> float:
    """Return the share of a grid's cells whose centres are allowed. A mere edge has none."""
    x = np.tile(section.through, (CELLS**2, 1))
    centres = (np.arange(CELLS) + 0.5) / CELLS
    for j, shares in zip((section.across, section.up), np.meshgrid(centres, centres), strict=True):
        factor = region.factors[j]
        x[:, j] = factor.nearest(factor.span.low + factor.span.width * shares.ravel())
    if region.fixed_sum and (filler := filler_of(region, section)) is not None:
        x = with_the_sum(region, x, region.fixed_sum.members.index(filler))
    return float(region.allows(region.nearest_values(x)).mean())
