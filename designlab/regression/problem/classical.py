"""The classical designs for several factors, each as large as the region lets it be."""

from collections.abc import Callable
from contextlib import suppress
from itertools import combinations, combinations_with_replacement, product
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError
from designlab.equivalence.columns import Weighted
from designlab.regression.problem.fitting import Fit, fitted
from designlab.regression.problem.region import Region

MOST_IN_A_GRID = 6  # factors, which give 729 points
# The factors that vary together in Box and Behnken's (1960) designs. Up to five, all pairs do.
TRIPLES = {
    6: ["013", "124", "235", "034", "145", "025"],
    7: ["345", "056", "146", "013", "236", "024", "125"],
}


class Classical(NamedTuple):
    title: str
    # For so many factors: the runs from −1 to 1, or as shares of a mixture. None if it has none.
    runs: Callable[[int], FloatArray | None]
    is_for_mixtures: bool = False
    kind: str = ""  # says which it is, where its title is that of several designs


def _grid(k: int) -> FloatArray | None:
    return np.array(list(product((-1.0, 0.0, 1.0), repeat=k))) if k <= MOST_IN_A_GRID else None


def _central_composite(k: int) -> FloatArray:
    """The rotatable one, with one run at the centre and its axial runs at the ends."""
    corners = np.array(list(product((-1.0, 1.0), repeat=k))) / 2 ** (k / 4)
    return np.vstack([corners, np.eye(k), -np.eye(k), np.zeros(k)])


def _box_behnken(k: int) -> FloatArray | None:
    if not 3 <= k <= max(TRIPLES):
        return None
    groups = [tuple(map(int, x)) for x in TRIPLES[k]] if k in TRIPLES else combinations(range(k), 2)
    runs = [
        np.array(signs) @ np.eye(k)[list(group)]
        for group in groups
        for signs in product((-1.0, 1.0), repeat=len(group))
    ]
    return np.vstack([runs, np.zeros((3 if k <= 4 else 6, k))])


def _simplex_lattice(k: int, steps: int) -> FloatArray:
    blends = combinations_with_replacement(range(k), steps)
    return np.array([np.bincount(blend, minlength=k) / steps for blend in blends])


CLASSICAL = {
    "grid": Classical("Grid of three levels", _grid),
    "central-composite": Classical(
        "Central composite",
        _central_composite,
        kind="This is the rotatable kind. Its axial runs are outermost, so it reaches no corner.",
    ),
    "box-behnken": Classical("Box–Behnken", _box_behnken),
    "simplex-lattice": Classical("Simplex lattice", lambda k: _simplex_lattice(k, 2), True),
    "simplex-lattice-3": Classical(
        "Simplex lattice in thirds", lambda k: _simplex_lattice(k, 3), True
    ),
}


def classical_design(name: str, region: Region) -> Weighted:
    """Where a constraint cuts some of it off, it is moved and shrunk until it fits."""
    places, counts = np.unique(
        region.rounded(_fit(name, region).places), axis=0, return_counts=True
    )
    return Weighted(places, counts / counts.sum())


def classical_name(points: object, region: Region) -> str | None:
    """Return the name in `CLASSICAL` that was given in place of some points, if one was."""
    name = points.strip().lower() if isinstance(points, str) else None
    return name if name in CLASSICAL and len(region.factors) > 1 else None


def note_on_size(name: str, region: Region) -> str:
    """A low efficiency may be due to the shrinking alone. It is empty for a design in full size."""
    size = _fit(name, region).size
    if size == 1:
        return ""
    return (
        f"To fit into the region, the design “{CLASSICAL[name].title}” is shrunk to "
        f"{100 * size:.3g}% of its width."
    )


def _fit(name: str, region: Region) -> Fit:
    title, runs_for, is_for_mixtures, _ = CLASSICAL[name]
    k = len(region.factors)
    members = region.fixed_sum.members if region.fixed_sum else []
    if len(members) != (k if is_for_mixtures else 0):
        needs = "a fixed sum of all the factors" if is_for_mixtures else "factors with no fixed sum"
        raise DesignError(f"The design “{title}” needs {needs}.")
    runs = runs_for(k)
    if runs is None:
        raise DesignError(f"The design “{title}” is not offered for {k} factors.")
    low, high = np.transpose([factor.span for factor in region.factors])
    if is_for_mixtures:
        x = low + runs * (region.total - low.sum())
    else:
        x = low + (runs + 1) / 2 * (high - low)
    if (fit := fitted(x, region)) is None:
        raise DesignError(f"The design “{title}” does not fit, since the region has no middle.")
    if _count(fit.places, region) < _count(x, region):
        raise DesignError(f"The design “{title}” does not fit: too few of the values are allowed.")
    return fit


def _count(x: FloatArray, region: Region) -> int:
    """Count the different places, once each factor has its nearest value."""
    return len(np.unique(region.rounded(x), axis=0))


def classical_designs(region: Region) -> dict[str, Weighted]:
    """Return those that are made for this region, by their names."""
    found = {}
    for name in CLASSICAL:
        with suppress(DesignError):
            found[name] = classical_design(name, region)
    return found
