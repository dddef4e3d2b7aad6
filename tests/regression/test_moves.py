"""Moves and climbs along a region's edges, against plain geometry."""

from unittest.mock import Mock

import numpy as np
import pytest

from designlab.regression.mesh.climbing import climbed
from designlab.regression.mesh.preparation import prepared
from designlab.regression.problem import correction
from designlab.regression.problem.parsing import parse_curve
from tests.regression.surfaces import cube


def mesh_of(k, where):
    return prepared(parse_curve(**cube(k, formula="linear", where=where)))[1]


def test_a_move_along_a_cut_ends_in_its_corner():
    cut = mesh_of(2, "x1+x2<=1").region
    reached = cut.moved(np.array([[0.9, 0.1]]), np.array([[1.4, -0.4]]))
    assert reached[0] == pytest.approx([1, 0], abs=1e-12)


@pytest.mark.parametrize(("where", "radius"), [("x1^2+x2^2<=1", 1), ("x1^2+x2^2>=0.25", 0.5)])
def test_one_step_reaches_a_circle(where, radius, monkeypatch):
    region = mesh_of(2, where).region
    monkeypatch.setattr(correction, "MAX_CORRECTIONS", 2)  # the second only looks
    x = np.array([[0.9, -0.7]]) * radius**2
    reached, is_inside = region.projected(x)
    assert is_inside[0]
    assert reached == pytest.approx(radius * x / np.linalg.norm(x), abs=1e-12)


def test_a_move_that_cannot_keep_to_its_edge_leaves_it_at_once(monkeypatch):
    """With x2 and x3 at their ends, the ball and the saddle never meet."""
    region = mesh_of(3, "x1^2+x2^2+x3^2<=2; x1*x3<=0.4").region
    steps = Mock(wraps=correction._shortest_steps)
    monkeypatch.setattr(correction, "_shortest_steps", steps)
    reached = region.moved(np.array([[0.4, -0.5, 1]]), np.array([[0.4, -1.5, 1]]))
    assert region.allows(reached)[0]
    assert reached[0, 1] < -0.9
    assert steps.call_count <= 6


@pytest.mark.parametrize("power", [2, 4, 6])
def test_the_place_where_a_disc_touches_an_end_is_found_in_a_few_steps(power, monkeypatch):
    disc = mesh_of(2, f"x1^{power}+x2^{power}<=1").region
    monkeypatch.setattr(correction, "MAX_CORRECTIONS", 5)
    reached, is_inside = disc.projected(np.array([[1, 0.5]]), may_move=np.array([[False, True]]))
    assert is_inside[0]
    assert reached[0] == pytest.approx([1, 0], abs=1e-6)


def test_a_climb_follows_a_bent_and_nearly_level_ridge_to_its_top(monkeypatch):
    monkeypatch.setattr("designlab.regression.mesh.climbing.MAX_STEPS", 30)

    def height(x):
        return 1 - np.square(np.square(x).sum(axis=1) - 0.5) + 1e-5 * x[:, 0]

    peaks = climbed(mesh_of(2, None), height, np.array([[-0.5, 0.5]]))
    assert peaks.is_finished
    assert peaks.heights[0] == pytest.approx(1 + 1e-5 * np.sqrt(0.5), abs=1e-9)


@pytest.mark.parametrize(
    ("where", "start", "slopes", "top"),
    [
        ("x1^2+x2^2<=1", [1, 0], [1, 0.02], np.hypot(1, 0.02)),
        # Only x2, which costs less than x1, makes room for x3.
        ("x1^2+x2^2+x3^2<=2", [1, 1, 0], [2, 1, 0.05], 2 + np.hypot(1, 0.05)),
    ],
)
def test_a_climb_leaves_the_place_where_a_ball_touches_the_ends(where, start, slopes, top):
    peaks = climbed(mesh_of(len(start), where), lambda x: x @ slopes, np.array([start], float))
    assert peaks.heights[0] == pytest.approx(top, abs=1e-10)


def test_a_climb_keeps_to_an_end_that_its_ridge_runs_into():
    """The slope at the start leads away from x2 = 1, and the ridge then leads back past it."""

    def height(x):
        return 1 - np.square(x[:, 0] - 0.5) - 100 * np.square(x[:, 1] - 0.9999 - 0.3 * x[:, 0])

    peaks = climbed(mesh_of(2, None), height, np.array([[0.0, 1]]), steps=1)
    assert peaks.places[0] == pytest.approx([0.0503, 1], abs=1e-7)
