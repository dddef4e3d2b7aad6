"""The places at which a straight line is measured."""

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError, quoted

MEASUREMENTS = 4


def parse_places(text: str) -> list[float]:
    try:
        places = [float(item) for item in text.split(",")]
    except ValueError:
        places = []
    if len(places) != MEASUREMENTS or not all(-1 <= x <= 1 for x in places):
        raise DesignError(
            f"The places must be {MEASUREMENTS} numbers from −1 to 1, not {quoted(text)}."
        )
    return places


def information(places: list[float]) -> FloatArray:
    """M for f(x) = (1, x)."""
    rows = np.vander(places, 2, increasing=True)
    return np.asarray(rows.T @ rows / len(places), dtype=float)
