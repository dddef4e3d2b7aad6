"""What the command line and the page both say about a design for a curve."""

import numpy as np

from designlab.core import words
from designlab.curves.verdict import CurveVerdict


def points_table(verdict: CurveVerdict) -> dict[str, list[str]]:
    table = {
        "point": [str(number) for number in range(1, len(verdict.points) + 1)],
        "x": _told_apart(verdict.points.tolist()),
        "weight": [f"{w:.4g}" for w in verdict.weights],
    }
    if verdict.runs is not None:
        table["runs"] = [f"{count:,}" for count in verdict.runs]
    return table


def runs_in_words(verdict: CurveVerdict) -> str:
    assert verdict.runs is not None and verdict.runs_efficiency is not None
    total = int(verdict.runs.sum())
    optimal = verdict.optimal and np.allclose(verdict.runs / total, verdict.weights, 1e-6, 0)
    percent = words.percent(verdict.runs_efficiency, optimal=optimal)
    return f"With {words.counted(total, 'whole run')}, the efficiency is {percent}."


def run_sheet(verdict: CurveVerdict) -> list[tuple[object, ...]]:
    """A row for each run, with a column to fill in."""
    assert verdict.runs is not None
    places = np.repeat(verdict.points, verdict.runs).tolist()
    return [("run", "x", "response"), *((n, x, "") for n, x in enumerate(places, 1))]


def _told_apart(places: list[float]) -> list[str]:
    """Six digits, and more where the places lie close together for their size."""
    size, spread = max(map(abs, places)), max(places) - min(places)
    more = max(0, int(np.log10(size / spread)) - 1) if spread else 0
    return [f"{x:.{6 + more}g}" for x in places]
