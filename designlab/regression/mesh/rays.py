"""Gauss rules for a region with curved edges, along rays from a place inside it."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.regression.mesh.stretches import stretches_inside
from designlab.regression.problem.prior import gauss_legendre
from designlab.regression.problem.region import Region

Nodes = tuple[FloatArray, FloatArray]  # places, and weights of any sum
TESTED_RAYS = 9  # in a panel, with those at its ends
PANEL_ERROR = 1e-11  # as a share of the box
MOST_PANELS = 400  # that are halved at once


class _Panels(NamedTuple):
    """Parts of the box's sides. With more than two factors, each is a whole side."""

    sides: IntArray
    starts: FloatArray
    widths: FloatArray

    def some(self, is_taken: BoolArray) -> "_Panels":
        return _Panels(self.sides[is_taken], self.starts[is_taken], self.widths[is_taken])

    def holding(self, rays: "_Panels") -> tuple[IntArray, IntArray, FloatArray]:
        """Pair each with the rays that end in it, and say at what share of its width they do."""
        shares = (rays.starts - self.starts[:, None]) / self.widths[:, None]
        panel, ray = np.nonzero((self.sides[:, None] == rays.sides) & (shares >= 0) & (shares <= 1))
        return panel, ray, shares[panel, ray]

    def halved(self) -> "_Panels":
        starts = np.append(self.starts, self.starts + self.widths / 2)
        return _Panels(np.tile(self.sides, 2), starts, np.tile(self.widths / 2, 2))


def product_rule(rules: list[Nodes]) -> Nodes:
    """Each rule may be for one factor or for several."""
    places = np.zeros((1, 0))
    weights = np.ones(1)
    for x, shares in rules:
        own = np.tile(x.reshape(len(shares), -1), (len(places), 1))
        places = np.hstack([np.repeat(places, len(shares), axis=0), own])
        weights = np.outer(weights, shares).ravel()
    return places, weights


class Rays:
    """Each runs from a middle place to a node on a side of the factors' box.

    The sides are numbered 2j at the low end of factor j, and 2j + 1 at its high end.
    """

    def __init__(self, region: Region, telling: FloatArray) -> None:
        """In a plane, rays also go through the `telling` places, at which the edges may be fine."""
        self.region = region
        self.k = len(region.factors)
        self.centre = region.sample().mean(axis=0)
        low = np.array([factor.span.low for factor in region.factors])
        self.centre_in_shares = (self.centre - low) / region.widths
        sides = np.arange(2 * self.k)
        self.panels = _Panels(sides, np.zeros(len(sides)), np.ones(len(sides)))
        if self.k == 2:
            self.panels = self._smooth_panels(self.panels.halved().halved().halved(), telling)

    def nodes(self, order: int) -> Nodes:
        shares, on_a_panel = product_rule([gauss_legendre(order)] * (self.k - 1))
        rays, heights = self._rays(self.panels, shares)
        cones = heights * np.kron(self.panels.widths, on_a_panel)
        ray, start, stop = stretches_inside(self.region, self.centre, rays)
        # A stretch has no kink, and needs fewer nodes. But each order must have more than the last.
        nodes, weights = gauss_legendre(order // 2 + 2 + self.k // 2)
        along = start[:, None] + np.outer(stop - start, nodes)
        lengths = np.outer(cones[ray] * (stop - start), weights) * along ** (self.k - 1)
        places = self.centre + along[:, :, None] * rays[ray, None]
        return places.reshape(-1, self.k), lengths.ravel()

    def _rays(self, panels: _Panels, shares: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the rays to shares[node, factor] of each panel, and how far their sides are."""
        centre = self.centre_in_shares
        rays = []
        heights = []
        for side, start, width in zip(*panels, strict=True):
            j, end = divmod(side, 2)
            rays.append(np.insert(start + width * shares, j, end, axis=1) - centre)
            heights.append(np.abs(rays[-1][:, j]))
        return np.vstack(rays) * self.region.widths, np.concatenate(heights)

    def _smooth_panels(self, panels: _Panels, telling: FloatArray) -> _Panels:
        """Halve those whose rays pass a corner or graze an edge, which no Gauss rule suits."""
        places = chebyshev.chebpts2(TESTED_RAYS)
        known = self._towards(telling)
        known_areas = self._areas(known, np.zeros(1))[:, 0]
        smooth = []
        while 0 < len(panels.widths) <= MOST_PANELS:
            areas = self._areas(panels, (places + 1) / 2)
            terms = chebyshev.chebfit(places, areas.T, TESTED_RAYS - 1)
            errors = np.abs(terms[-2:]).max(axis=0)
            panel, ray, share = panels.holding(known)
            fitted = chebyshev.chebval(2 * share - 1, terms[:, panel], tensor=False)
            np.maximum.at(errors, panel, np.abs(fitted - known_areas[ray]))
            is_smooth = errors * panels.widths < PANEL_ERROR
            smooth.append(panels.some(is_smooth))
            panels = panels.some(~is_smooth).halved()
        return _Panels(*map(np.concatenate, zip(*smooth, panels, strict=True)))

    def _towards(self, x: FloatArray) -> _Panels:
        """Return a panel of no width for the ray through each place in a plane."""
        centre = self.centre_in_shares
        ways = (x - self.centre) / self.region.widths
        ways = ways[ways.any(axis=1)]
        # Each way as a share of the room towards its sides. The side of the larger one is met.
        shares = np.abs(ways) / np.where(ways > 0, 1 - centre, centre)
        ends = centre + ways / shares.max(axis=1, keepdims=True)
        each = np.arange(len(ways))
        j = shares.argmax(axis=1)
        return _Panels(2 * j + (ways[each, j] > 0), ends[each, 1 - j], np.zeros(len(ways)))

    def _areas(self, panels: _Panels, shares: FloatArray) -> FloatArray:
        """Return the part of a thin wedge that lies in the region, for each [panel, share]."""
        if not len(panels.sides):
            return np.zeros((0, len(shares)))
        rays, _ = self._rays(panels, shares[:, None])
        ray, start, stop = stretches_inside(self.region, self.centre, rays)
        return (
            np.bincount(ray, stop**2 - start**2, len(rays)).astype(float).reshape(-1, len(shares))
        )
