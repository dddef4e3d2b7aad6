"""What each depth tells about each kind of effect."""

import numpy as np

from designlab.charts import style
from designlab.charts.live import depth_axis
from designlab.charts.style import Figure, Trace
from designlab.core import words
from designlab.core.arrays import FloatArray
from designlab.core.design import Design
from designlab.core.model import Model


def information(model: Model, design: Design | None = None, height: int = 340) -> Figure:
    """h_r(d) for every class, and the design's own h_r(ξ) as dashed levels."""
    traces = [
        _class_trace(model, effect_class) for effect_class in range(len(model.effect_classes))
    ]
    if design is not None:
        span = [0.5, model.shown + 0.5]
        traces += [
            style.line(span, [h, h], "", style.degree_colour(r), "dash", hoverinfo="y")
            for r, h in zip(model.class_degrees, design.information, strict=True)
        ]
        traces.append(style.line([None], [None], "the design's mean", style.NEUTRAL, "dash"))
    y = style.axis("information h<sub>r</sub>", rangemode="tozero")
    return style.figure(traces, depth_axis(model), y, height)


def _class_trace(model: Model, effect_class: int) -> Trace:
    degree = int(model.class_degrees[effect_class])
    name = words.effect_class_name(model, effect_class)
    draw = style.dots if model.mixed else style.line_with_dots
    return draw(
        _positions(model),
        model.orbit_information[:, effect_class],
        words.degree_name(degree).removesuffix(" interactions"),
        style.degree_colour(degree),
        style.SYMBOLS[(degree - 1) % len(style.SYMBOLS)],
        text=list(model.labels),
        hovertemplate=f"{name} at %{{text}}: %{{y:.4f}}<extra></extra>",
        legendgroup=str(degree),
        showlegend=bool(effect_class == np.argmax(model.class_degrees == degree)),
    )


def _positions(model: Model) -> FloatArray:
    """Orbits of one depth stand side by side in its column."""
    depths = model.depths
    count = np.bincount(depths)[depths]
    rank = np.arange(len(depths)) - np.searchsorted(depths, depths)
    return np.asarray(depths + 0.8 * ((rank + 0.5) / count - 0.5))
