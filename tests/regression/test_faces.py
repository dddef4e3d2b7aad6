"""The search of a region's corners and edges, against brute force in NumPy."""

from itertools import combinations

import numpy as np
import pytest

from designlab import curve
from designlab.regression.mesh.axis import Axis
from designlab.regression.mesh.directions import free_directions
from designlab.regression.mesh.lattice import Lattice
from designlab.regression.mesh.stencil import Stencil
from designlab.regression.problem.parsing import parse_curve
from tests.regression.surfaces import quadratic_rows

NAMES = "xyzwv"


def scheffes_rows(x):
    pairs = [x[:, i] * x[:, j] for i, j in combinations(range(x.shape[1]), 2)]
    return np.column_stack([x, *pairs])


def highest_ratio(rows_at, best, places, criterion="D"):
    rows = rows_at(best.points)
    inverse = np.linalg.inv(rows.T * best.weights @ rows)
    if criterion == "A":
        return np.square(rows_at(places) @ inverse).sum(axis=1).max() / np.trace(inverse)
    return (rows_at(places) @ inverse * rows_at(places)).sum(axis=1).max() / len(inverse)


def corners_of(normals, limits, is_mixture):
    """Of normals · x ≤ limits: every place where enough walls meet, if it keeps the others."""
    k = normals.shape[1]
    found = []
    for walls in map(list, combinations(range(len(limits)), k - is_mixture)):
        matrix = np.vstack([normals[walls], np.ones((int(is_mixture), k))])
        if abs(np.linalg.det(matrix)) > 1e-9:
            found.append(np.linalg.solve(matrix, np.append(limits[walls], [1] * is_mixture)))
    return np.array([x for x in found if (normals @ x <= limits + 1e-12).all()])


def between(corners):
    """Places on every line between two corners, and so on every edge."""
    shares = np.linspace(0, 1, 41)[:, None]
    return np.vstack([a + shares * (b - a) for a, b in combinations(corners, 2)])


@pytest.mark.parametrize("seed", range(8))
def test_no_corner_or_edge_of_a_cut_box_is_above_the_bound(seed):
    rng = np.random.default_rng(seed)
    k = 4 + seed % 2
    criterion = "DA"[seed // 2 % 2]
    cuts = np.array([rng.permutation([1, 2, -1, 0, 0][:k]) for _ in range(2)])
    limits = rng.uniform(1.2, 2.8, 2).round(2)
    where = [
        "+".join(f"({a})*{name}" for a, name in zip(cut, NAMES, strict=False)) + f"<={limit}"
        for cut, limit in zip(cuts, limits, strict=True)
    ]
    factor = [f"{name}=0..1" for name in NAMES[:k]]
    best = curve("quadratic", factor=factor, where=where, criterion=criterion)
    normals = np.vstack([cuts, np.eye(k), -np.eye(k)])
    corners = corners_of(normals, np.concatenate([limits, np.ones(k), np.zeros(k)]), False)
    assert best.optimal
    assert highest_ratio(quadratic_rows, best, between(corners), criterion) < 1 + 2e-6


@pytest.mark.parametrize("seed", range(8))
def test_no_corner_or_edge_of_a_bounded_mixture_is_above_the_bound(seed):
    rng = np.random.default_rng(seed)
    low = rng.integers(0, 12, 5) / 100
    high = (low + rng.integers(20, 70, 5) / 100).round(2)
    factor = [f"{name}={a}..{b}" for name, a, b in zip(NAMES, low, high, strict=True)]
    best = curve("quadratic", factor=factor, where="+".join(NAMES) + "=1")
    corners = corners_of(np.vstack([np.eye(5), -np.eye(5)]), np.append(high, -low), True)
    assert best.optimal
    assert highest_ratio(scheffes_rows, best, between(corners)) < 1 + 2e-6


@pytest.mark.parametrize(
    ("where", "criterion", "place"),
    [
        ("x+2*y-z>=2", "D", (10, 1, 10, 10)),
        ("z+y+x<=22; y+2*w-x>=2", "D", (0, 0, 5.37, 1)),
        ("v^2+x^2+z^2<=122; x*w<=41", "D", (4.1, 0, 0, 10, 10)),
        ("z*v<=18; v*x*z<=144; v+y+x<=21", "A", (10, 4.244, 10, 0, 1.44)),
    ],
)
def test_a_peak_within_a_step_of_another_is_found(where, criterion, place):
    factor = [f"{name}=0..10" for name in NAMES[: len(place)]]
    best = curve("quadratic", factor=factor, where=where, criterion=criterion)
    assert best.optimal
    assert highest_ratio(quadratic_rows, best, np.array([place], float), criterion) < 1 + 2e-6


def test_a_region_with_more_edges_than_can_be_searched_gets_no_certificate(monkeypatch):
    settings = {"factor": "x=0..1; y=0..1; z=0..1", "where": "x+y+z<=2.2"}
    assert curve("linear", **settings).optimal
    monkeypatch.setattr("designlab.regression.mesh.faces.MOST_TRIED_FOR_EDGES", 100)
    assert "a peak may be missed" in str(curve("linear", **settings))


def test_an_end_holds_a_factor_that_rounding_has_put_just_beside_it():
    factor = "x=0.05..0.43; y=0.01..0.58; z=0.04..0.95"
    region = parse_curve("linear", None, None, "normal", "D", factor=factor, where="x+y+z=1").region
    mesh = Lattice(region, [Axis.of_steps(f, np.array(f.span), np.ones(1)) for f in region.factors])
    x = np.array([[0.3, np.nextafter(0.01, 1), 0.69]])
    stencil = Stencil(mesh, x)
    heights = -stencil.places[:, 1]
    bases, *_ = free_directions(region, x, stencil, heights, np.zeros(x.shape, dtype=bool))
    assert np.linalg.matrix_rank(bases[0]) == 1
    assert bases[0, :, 1] == pytest.approx(0, abs=1e-12)
