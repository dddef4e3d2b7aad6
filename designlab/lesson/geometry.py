"""The effects that a pair sees, the confidence ellipse, and all designs for K = 3."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.core.design import Design
from designlab.core.model import Model
from designlab.core.verdict import check
from designlab.questionnaire.coding import Coding

RADIUS_95 = float(np.sqrt(-2 * np.log(0.05)))  # of a standard normal in two dimensions


def informed_effects(a: Sequence[int], b: Sequence[int]) -> dict[tuple[int, ...], bool]:
    """For each effect, named by its attributes: does comparing a with b say anything about it?"""
    coding = Coding.of(Model(len(a)))
    (difference,) = coding.differences(np.array([[a, b]]))
    return {effect: bool(x != 0) for effect, x in zip(coding.effects, difference, strict=True)}


def ellipse(covariance: FloatArray) -> FloatArray:
    """Points (x, y) around the region that holds 95% of two estimates' errors."""
    angles = np.linspace(0, 2 * np.pi, 73)
    return np.asarray(RADIUS_95 * np.linalg.cholesky(covariance) @ [np.cos(angles), np.sin(angles)])


def first_two_kinds(design: Design, comparisons: int) -> FloatArray:
    """The covariance of one main effect and one two-factor interaction, at error variance 1."""
    return np.diag(1 / (comparisons * design.information[:2]))


def ellipse_area(covariance: FloatArray) -> float:
    return float(np.pi * RADIUS_95**2 * np.sqrt(np.linalg.det(covariance)))


def relative_volume(design: Design) -> float:
    """Of the confidence ellipsoid for all effects, where the optimum's is 1."""
    return float(check(design).efficiency ** (-design.model.p / 2))


class Triangle(NamedTuple):
    """Grids [w₂, w₁] over the designs for K = 3, with NaN outside them."""

    w: FloatArray
    log_det: FloatArray
    max_variance: FloatArray


def triangle(steps: int = 56) -> Triangle:
    model, counts = Model(3), np.arange(steps + 1)
    first, second = np.meshgrid(counts, counts)
    weights = np.stack([first, second, steps - first - second], axis=-1) / steps
    h = weights @ model.orbit_information
    h[(weights.min(axis=-1) < 0) | (h.min(axis=-1) <= 0)] = np.nan
    variance = model.class_sizes / h @ model.orbit_information.T
    return Triangle(counts / steps, np.log(h) @ model.class_sizes, variance.max(axis=-1))


def design_at(first: float, second: float) -> Design:
    """The design for K = 3 at a point of the triangle, or at the edge nearest to one outside."""
    over = max(first + second - 1, 0) / 2
    weights = np.clip([first - over, second - over, 1 - first - second], 0, 1)
    return Design(Model(3), weights.round(6))
