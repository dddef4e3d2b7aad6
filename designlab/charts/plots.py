"""What `plot()` returns: a verdict as a plotly figure that stands still, to restyle for a paper."""

from typing import Any

import numpy as np
from plotly.graph_objects import Figure

from designlab.charts import sections, style, surfaces
from designlab.charts.style import NEUTRAL, OPTIMUM, VIOLATION, YOURS, Trace
from designlab.core import words
from designlab.core.arrays import FloatArray
from designlab.core.verdict import TOLERANCE, Verdict
from designlab.regression.problem.factors import Factor
from designlab.regression.problem.model import Curve
from designlab.regression.problem.places import TYPED, within
from designlab.regression.verdict import CurveVerdict, checked_of, design_of

PLACES = 601  # along a curve, beside those that follow its bends
MAP_VALUES = 81  # along each axis
FULL_DISC = 60  # pixels across a point that has all the weight
HEIGHT = 460
MAP_WIDTH = 600
LEGEND = {"yref": "container", "y": 0, "yanchor": "bottom"}
ABOVE = "above the bound"
# With the bound in the middle. The step there keeps what only touches it from looking orange.
MAP_COLOURS = [[0, "#F4F7FB"], [0.5005, "#8DB8E6"], [0.5005, "#F4B58F"], [1, VIOLATION]]


def plot(verdict: Verdict | CurveVerdict) -> Figure:
    if isinstance(verdict, Verdict):
        drawn = _of_depths(verdict)
    else:
        drawn = _of_a_curve(verdict) if verdict.points.ndim == 1 else _of_a_surface(verdict)
    figure = Figure(drawn)
    figure.update_layout(
        template="none", paper_bgcolor="white", plot_bgcolor="white", dragmode="zoom"
    )
    figure.update_layout(legend=LEGEND, margin_t=50)  # which leaves the top to a title
    return figure.update_xaxes(fixedrange=False).update_yaxes(fixedrange=False)


def _of_depths(verdict: Verdict) -> style.Figure:
    model = verdict.design.model
    criterion = verdict.criterion
    x = np.array(model.labels) if model.mixed else np.arange(1, model.orbit_count + 1)
    is_above = verdict.variance_ratio > 1 + TOLERANCE
    colour = OPTIMUM if verdict.optimal else YOURS
    traces = [
        style.line(
            x[[0, -1]], [verdict.bound] * 2, f"bound {criterion.bound_symbol}", NEUTRAL, "dash"
        ),
        style.dots(x, verdict.variance, criterion.quantity, colour),
        *_above(x[is_above], verdict.variance[is_above]),
        style.bars(x, verdict.design.weights, "weight", colour, yaxis="y2", opacity=0.6),
    ]
    title = words.orbit_noun(model)
    axis = style.whole_axis(title, model.orbit_count)
    if model.mixed:  # a label such as 1-2 would pass for a date
        axis = style.axis(title, type="category", categoryarray=list(model.labels))
    return _two_panels(traces, axis, criterion.quantity, verdict.singular)


def _of_a_curve(verdict: CurveVerdict) -> style.Figure:
    checked = checked_of(verdict)
    curve = checked.problem.curve
    (factor,) = curve.region.factors
    (axis,) = checked.problem.mesh.axes
    marked = np.append(verdict.points, sections.highest_place(verdict))
    x = np.unique([*factor.nearest(np.linspace(*factor.span, PLACES)), *axis.places, *marked])
    heights = _bound(curve) * checked.sensitivity(x[:, None])
    at_points = heights[np.searchsorted(x, verdict.points)]
    peak = [] if verdict.optimal else [int(heights.argmax())]
    colour = OPTIMUM if verdict.optimal else YOURS
    name = "bound p" if curve.bound_is_p else "bound"
    traces = [
        style.line(factor.span, [_bound(curve)] * 2, name, NEUTRAL, "dash"),
        _within_windows(factor, x, heights, curve.quantity, colour),
        style.dots(verdict.points, at_points, "points", colour),
        *_above(x[peak], heights[peak]),
        _stems(verdict.points, verdict.weights, colour),
    ]
    across = style.axis(style.text(factor.name))
    return _two_panels(traces, across, _quantity(curve), verdict.singular)


def _within_windows(factor: Factor, x: FloatArray, y: FloatArray, name: str, colour: str) -> Trace:
    """Return a line that breaks between the factor's windows, or dots if it has only values."""
    if not factor.ranges:
        return style.dots(x, y, name, colour, "circle-open")
    gaps = np.flatnonzero(np.diff(factor.window_of(x))) + 1
    return style.line(np.insert(x, gaps, np.nan), np.insert(y, gaps, np.nan), name, colour)


def _stems(x: FloatArray, weights: FloatArray, colour: str) -> Trace:
    """Plotly has no stems, so each is an error bar that reaches 100% down."""
    down = {"type": "percent", "symmetric": False, "value": 0, "valueminus": 100}
    stems = down | {"width": 0, "color": colour}
    return style.dots(x, weights, "weight", colour, "square", yaxis="y2", error_y=stems)


def _bound(curve: Curve) -> int:
    """Unless it is p, it moves with the design, and so the ratio to it is drawn."""
    return curve.p if curve.bound_is_p else 1


def _quantity(curve: Curve) -> str:
    return curve.quantity if curve.bound_is_p else f"{curve.quantity} / bound"


def _above(x: Any, y: FloatArray) -> list[Trace]:
    return [style.dots(x, y, ABOVE, VIOLATION, "triangle-up", 12)] if np.isfinite(y).any() else []


def _two_panels(
    traces: list[Trace], x: dict[str, Any], quantity: str, is_singular: bool
) -> style.Figure:
    return style.figure(
        traces,
        x | {"anchor": "y2", "showgrid": False, "zeroline": False},
        style.axis(quantity, domain=[0.4, 1], rangemode="tozero"),
        HEIGHT,
        yaxis2=style.axis("weight", domain=[0, 0.32], rangemode="tozero"),
        annotations=_on_singular(is_singular),
    )


def _on_singular(is_singular: bool) -> list[dict[str, Any]]:
    text = "This design is singular: what is infinite is not drawn."
    note = {"text": text, "x": 0.5, "y": 0.95, "xref": "paper", "yref": "paper", "showarrow": False}
    return [note] if is_singular else []


def _of_a_surface(verdict: CurveVerdict) -> style.Figure:
    """With more than two factors, all points are drawn, also those that lie off the cut."""
    region = checked_of(verdict).problem.curve.region
    surfaces.refuse_unless_a_surface(region)
    section = sections.usual_section(verdict)
    along = (section.across, section.up)
    x, weights = design_of(verdict)
    colour = OPTIMUM if verdict.optimal else YOURS
    discs = style.dots(x[:, along[0]], x[:, along[1]], "points (area = weight)", colour)
    discs["marker"] |= {"size": (FULL_DISC * np.sqrt(weights)).tolist(), "opacity": 1}
    held = [
        j
        for j in range(len(region.factors))
        if j not in (*along, sections.filler_of(region, section))
    ]
    through = region.rounded(section.through[None])[0]
    cut = ", ".join(f"{region.names[j]} = {through[j]:.4g}" for j in held)
    across, up = (
        style.axis(style.text(region.names[j]), showgrid=False, zeroline=False) for j in along
    )
    return style.figure(
        [_shades(verdict, section), discs],
        across,
        up,
        HEIGHT,
        width=MAP_WIDTH,
        title={"text": cut and f"A cut at {style.text(cut)}"},
        showlegend=True,
        annotations=_on_singular(verdict.singular),
    )


def _shades(verdict: CurveVerdict, section: sections.Section) -> Trace:
    checked = checked_of(verdict)
    curve = checked.problem.curve
    region = curve.region
    x, y = (_values(region.factors[j]) for j in (section.across, section.up))
    places = np.tile(section.through, (len(x) * len(y), 1))
    places[:, [section.across, section.up]] = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
    if region.fixed_sum and (filler := sections.filler_of(region, section)) is not None:
        places[:, filler] += region.total - places[:, region.fixed_sum.members].sum(axis=1)
    is_allowed = region.allows(places, TYPED)
    bound = _bound(curve)
    heights = np.full(len(places), np.nan)
    heights[is_allowed] = bound * checked.sensitivity(within(places[is_allowed], region, "A place"))
    return {
        "type": "heatmap",
        "name": curve.quantity,
        "x": x.tolist(),
        "y": y.tolist(),
        "z": style.plain(heights.reshape(len(y), len(x))),
        "zmin": 0,
        "zmax": 2 * bound,
        "colorscale": MAP_COLOURS,
        "colorbar": {"title": {"text": _quantity(curve)}, "tickvals": [0, bound, 2 * bound]},
    }


def _values(factor: Factor) -> FloatArray:
    even = np.linspace(*factor.span, MAP_VALUES)
    return even if factor.ranges else np.unique(factor.nearest(even))
