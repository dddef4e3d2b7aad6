"""The live figure: its frame, and the tables from which live.js redraws it during a drag."""

from typing import Any, NamedTuple

import numpy as np

from designlab.charts import style
from designlab.charts.style import NEUTRAL, OPTIMUM, VIOLATION, YOURS, Figure
from designlab.core import words
from designlab.core.arrays import FloatArray
from designlab.core.criteria import Criterion
from designlab.core.design import Design
from designlab.core.errors import DesignError
from designlab.core.model import Model
from designlab.core.optimum import optimum
from designlab.core.verdict import ROUNDED, TIED, TOLERANCE, sentences

# The browser gets the whole table and a handle for each orbit, and the link has every weight.
MAX_ORBITS = 1_000
MAX_CELLS = 70_000


class View(NamedTuple):
    """The figure's switches."""

    ratio: bool = False  # v/p in place of v
    ghost: bool = False  # the optimum behind the design
    zoom: bool = False  # close up on the bound


def live_data(
    design: Design, criterion: Criterion, view: View, height: int = 400
) -> dict[str, Any]:
    model, best = design.model, optimum(design.model, criterion)
    x, widths = positions(model)
    between = np.linspace(0, model.shown, 0 if model.mixed else 161)
    return {
        "figure": _frame(model, criterion, widths, height),
        "view": view._asdict(),
        "weights": design.weights.tolist(),
        "best": best.weights.tolist(),
        "table": model.orbit_information.tolist(),
        "sizes": criterion.sizes(model).tolist(),
        "power": criterion.power,
        "x": x.tolist(),
        "widths": widths.tolist(),
        "curveX": between.round(4).tolist(),
        "curveTable": [] if model.mixed else model.information_between(between).tolist(),
        "labels": model.labels,
        "names": [words.orbit_name(model, i) for i in range(model.orbit_count)],
        "degrees": model.class_degrees.tolist(),
        "degreeNames": {r: words.degree_name(r) for r in range(1, model.degree + 1)},
        "sentences": sentences(model, criterion),
        "criterion": criterion.name,
        "quantity": criterion.quantity,
        "symbol": criterion.symbol,
        "boundSymbol": criterion.bound_symbol,
        "tolerance": TOLERANCE,
        "rounded": ROUNDED,
        "tied": TIED,
    }


def drawable(model: Model) -> Model:
    limit = min(MAX_ORBITS, MAX_CELLS // len(model.effect_classes))
    if model.orbit_count > limit:
        raise DesignError(
            f"This model has {model.orbit_count:,} orbits (kinds of pair), and the figure can "
            f"draw {limit:,} of them."
        )
    return model


def positions(model: Model) -> tuple[FloatArray, FloatArray]:
    """Where each orbit's bar stands, and its width: orbits of one depth share its column."""
    depths = model.depths
    count = np.bincount(depths)[depths]
    rank = np.arange(len(depths)) - np.searchsorted(depths, depths)
    return depths + 0.8 * ((rank + 0.5) / count - 0.5), 0.72 / count


def depth_axis(model: Model, **options: Any) -> dict[str, Any]:
    title = "total depth" if model.mixed else "depth d"
    return style.whole_axis(f"{title}: attributes that differ", model.shown, **options)


def _frame(model: Model, criterion: Criterion, widths: FloatArray, height: int) -> Figure:
    size = 10 if model.orbit_count <= 30 else 5
    hover = {"hovertemplate": "%{text}: %{y:.6~g}<extra></extra>"}
    quiet = {"hoverinfo": "skip"}
    traces = {
        "ghostCurve": style.line([], [], "", OPTIMUM, "dot", **quiet),
        "ghostDots": style.dots([], [], "optimum", OPTIMUM, "diamond-open", size + 2, **hover),
        "bound": style.line([], [], "bound", NEUTRAL, "dash", **quiet),
        "curve": style.line([], [], "", YOURS, opacity=0.8, **quiet),
        "dots": style.dots([], [], "your design", YOURS, size=size, **hover),
        "above": style.dots([], [], "above the bound", VIOLATION, "triangle-up", size + 5, **hover),
        "bars": style.bars([], [], "", YOURS, yaxis="y2", width=widths.tolist(), opacity=0.6),
        "ghostBars": style.dots([], [], "", OPTIMUM, "diamond-open", size + 2, yaxis="y2"),
    }
    fixed = {"automargin": False}  # the handles are laid over the plot by its margins
    span = [0.4, model.shown + 0.6]
    return style.figure(
        (trace | {"meta": role} for role, trace in traces.items()),
        depth_axis(model, range=span, anchor="y2", showgrid=False, **fixed),
        style.axis(criterion.quantity, domain=[0.46, 1], **fixed),
        height,
        yaxis2=style.axis("weight", domain=[0, 0.39], range=[0, 1], dtick=0.5, **fixed),
        margin={"l": 68, "r": 8, "t": 8, "b": 46, "autoexpand": False},
        showlegend=False,
    )
