"""Regions of several pieces, or with edges that are hard to follow, against dense grids."""

import warnings

import numpy as np
import pytest

from designlab import curve
from tests.regression.surfaces import quadratic_rows
from tests.regression.test_faces import highest_ratio

UNIT_SQUARE = "x=0..1; y=0..1"
ISLANDS = {
    "bumps": "exp(-((x-0.2)^2+(y-0.2)^2)/0.04)+exp(-((x-{a})^2+(y-{b})^2)/{size})>=0.5",
    "circles": "((x-0.2)^2+(y-0.2)^2-0.03)*((x-{a})^2+(y-{b})^2-{size})<=0",
    "pole": "x+y-{size}/((x-{a})^2+(y-{b})^2+1e-9)<=0.6",
}


def allowed_places(where, also=()):
    values = np.linspace(0, 1, 701)
    x, y = np.vstack([np.stack(np.meshgrid(values, values), axis=-1).reshape(-1, 2), *also]).T
    with np.errstate(all="ignore"):
        is_allowed = eval(where.replace("^", "**"), vars(np) | {"x": x, "y": y})
    return np.column_stack([x, y])[is_allowed]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", ISLANDS)
def test_a_small_island_far_from_the_rest_is_found(kind, seed):
    rng = np.random.default_rng(seed)
    a, b = rng.uniform(0.55, 0.98, 2).round(3)
    where = ISLANDS[kind].format(a=a, b=b, size=f"{10 ** rng.uniform(-5.5, -4):.7f}")
    best = curve("quadratic", factor=UNIT_SQUARE, where=where)
    assert best.optimal
    assert np.hypot(*(best.points - [a, b]).T).min() < 0.02
    assert highest_ratio(quadratic_rows, best, allowed_places(where, [(a, b)])) < 1 + 2e-6


@pytest.mark.parametrize(
    "where",
    ["sin(40*x)*sin(37*y)>=0.9", "sin(40*x)*sin(37*y)>=0.999", "y/x<=1.7", "log(x)+y<=0"],
)
def test_many_islands_and_poles_at_an_end_are_certified_without_a_warning(where):
    with warnings.catch_warnings(action="error"):
        best = curve("quadratic", factor=UNIT_SQUARE, where=where)
    assert best.optimal
    assert highest_ratio(quadratic_rows, best, allowed_places(where)) < 1 + 2e-6


def test_an_edge_where_a_constraint_is_undefined_gets_no_certificate_until_it_is_written_down():
    where = "log(x-0.2)<=y-1"
    doubted = curve("quadratic", factor=UNIT_SQUARE, where=where)
    assert not doubted.optimal
    assert "a constraint changes too abruptly" in str(doubted)

    best = curve("quadratic", factor=UNIT_SQUARE, where=f"{where}; x>=0.201")
    places = allowed_places(where)
    assert best.optimal
    assert highest_ratio(quadratic_rows, best, places[places[:, 0] >= 0.201]) < 1 + 2e-6
