"""Figures for the chapters of Learn."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from designlab.charts import style
from designlab.charts.style import NEUTRAL, OPTIMUM, VIOLATION, YOURS, Figure, Trace
from designlab.core import words
from designlab.core.arrays import FloatArray
from designlab.core.design import Design
from designlab.core.model import Model
from designlab.core.optimum import optimum
from designlab.core.verdict import Verdict
from designlab.lesson import geometry
from designlab.lesson.regression import Regression
from designlab.lesson.simulation import Simulation, spread_by_kind


class Look(NamedTuple):
    colour: str
    dash: str
    symbol: str


MINE, BEST = "your design", "optimum"
LOOKS = {MINE: Look(YOURS, "solid", "circle"), BEST: Look(OPTIMUM, "dot", "diamond")}
# A figure with `knobs` needs fixed margins and ranges: the knobs are laid over it by them.
FIXED = {"automargin": False}
MARGIN = {"l": 56, "r": 14, "t": 30, "b": 48, "autoexpand": False}


def ellipses(
    covariances: Mapping[str, FloatArray], reach: float, clouds: Sequence[Trace] = ()
) -> Figure:
    """95% ellipses for the errors in one main effect and one two-factor interaction."""
    outlines = []
    for name, covariance in covariances.items():
        xs, ys = geometry.ellipse(covariance)
        look = LOOKS[name]
        outlines.append(style.line(xs, ys, name, look.colour, look.dash, hoverinfo="skip"))
    span: dict[str, Any] = {"range": [-reach, reach], "constrain": "domain"}
    y = style.axis("error in an interaction", scaleanchor="x", **span)
    return style.figure(
        [*clouds, *outlines], style.axis("error in a main effect", **span), y, 320, showlegend=True
    )


def estimates(model: Model, simulations: Mapping[str, Simulation]) -> Figure:
    two = [0, model.K]  # the first main effect and the first interaction
    clouds = [
        style.dots(
            x.errors[:, 0].round(4),
            x.errors[:, model.K].round(4),
            "",
            LOOKS[name].colour,
            LOOKS[name].symbol,
            4,
            opacity=0.45,
        )
        for name, x in simulations.items()
    ]
    covariances = {name: x.covariance[np.ix_(two, two)] for name, x in simulations.items()}
    reach = 3.6 * max(np.sqrt(covariance.max()) for covariance in covariances.values())
    return ellipses(covariances, float(reach), clouds)


def spreads(model: Model, simulations: Mapping[str, Simulation]) -> Figure:
    traces = []
    for shift, (name, simulation) in zip((-0.2, 0.2), simulations.items(), strict=True):
        simulated, theory = spread_by_kind(model, simulation)
        x = model.class_degrees + shift
        traces += [
            style.bars(
                x,
                simulated,
                name,
                LOOKS[name].colour,
                hatched=name == BEST,
                width=0.36,
                opacity=0.7,
            ),
            style.dots(x, theory, "theory", NEUTRAL, "x", 10, showlegend=name == BEST),
        ]
    kinds = [words.degree_name(r).split()[0] for r in model.class_degrees]
    x_axis = style.axis("kind of effect", tickvals=model.class_degrees.tolist(), ticktext=kinds)
    return style.figure(traces, x_axis, style.axis("typical error"), 320, barmode="overlay")


def triangle(design: Design, by_variance: bool) -> Figure:
    """All designs for K = 3, lighter where they are better, with the reader's as a knob."""
    grid, best = geometry.triangle(), optimum(design.model).weights
    # The colours are on a log scale from just beyond the best value, so that the peak stands out.
    if by_variance:
        name, shown = "max v", grid.max_variance
        values = -np.log(shown - (design.model.p - 0.5))
    else:
        name, shown = "log det M", grid.log_det
        values = -np.log(np.nanmax(shown) + 0.1 - shown)
    low, high = np.nanpercentile(values, [4, 100])
    surface = {
        "type": "contour",
        "x": style.plain(grid.w.round(4)),
        "y": style.plain(grid.w.round(4)),
        "z": style.plain(values.round(3)),
        "text": style.plain(shown.round(2)),
        "hovertemplate": f"{name} = %{{text}}<extra></extra>",
        "hoverongaps": False,
        "contours": {"start": low, "end": high, "size": (high - low) / 9.5},
        "colorscale": style.SEQUENTIAL,
        "line": {"width": 0},
        "showscale": False,
    }
    star = style.dots(best[:1], best[1:2], BEST, OPTIMUM, "diamond", 11)
    x, y = (
        style.axis(f"weight of depth {d}", range=[0, 1], showgrid=False, **FIXED) for d in (1, 2)
    )
    figure = style.figure([surface, star], x, y, 300, margin=MARGIN, showlegend=True)
    return figure | {"knobs": [_knob(f"Your design, on the map of {name}", *design.weights[:2])]}


def progress(run: Sequence[Verdict]) -> Figure:
    steps = np.arange(len(run))
    traces = [
        style.line_with_dots(steps, [x.efficiency for x in run], "true efficiency", YOURS),
        style.line_with_dots(
            steps, [x.efficiency_bound for x in run], "guarantee p / max v", NEUTRAL, "square"
        ),
    ]
    last = max(len(run), 8)
    return style.figure(
        traces, style.whole_axis("step", last, range=[-0.3, last]), style.axis(), 230
    )


def prediction_variance(design: Regression) -> Figure:
    traces = [
        style.line([-1, 1], [design.p] * 2, f"bound p = {design.p}", NEUTRAL, "dash"),
        style.bars(design.points, design.weights, "", YOURS, yaxis="y2", width=0.02, opacity=0.6),
    ]
    top = 2.0 * design.p
    if not design.singular:
        x, (where, height) = np.linspace(-1, 1, 201), design.peak()
        top = min(max(1.15 * height, 1.3 * design.p), 8.0 * design.p)
        traces.append(style.line(x, design.variance(x), "variance of the prediction", YOURS))
        if not design.optimal:
            traces.append(
                style.dots(
                    [where], [min(height, 0.96 * top)], "highest", VIOLATION, "triangle-up", 13
                )
            )
    figure = style.figure(
        traces,
        style.axis("x", range=[-1.06, 1.06], anchor="y2", **FIXED),
        style.axis("v(x)", domain=[0.42, 1], range=[0, top], **FIXED),
        400,
        yaxis2=style.axis("weight", domain=[0, 0.34], range=[0, 1], dtick=0.5, **FIXED),
        margin=MARGIN,
    )
    places = enumerate(zip(design.points, design.weights, strict=True), 1)
    return figure | {"knobs": [_knob(f"Point {i}", x, w, "yaxis2", -1) for i, (x, w) in places]}


def _knob(label: str, x: float, y: float, axis: str = "yaxis", left: float = 0) -> dict[str, Any]:
    """A point to drag, with x from `left` to 1 and y from 0 to 1."""
    return {"label": label, "x": float(x), "y": float(y), "axis": axis, "left": left}
