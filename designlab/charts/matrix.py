"""A matrix as a heat map."""

from designlab.charts import style
from designlab.charts.style import Figure
from designlab.core.arrays import FloatArray


def matrix(
    values: FloatArray, names: list[str], low: float, high: float, height: int = 340
) -> Figure:
    """A square matrix as a heat map, with a colour scale from `low` to `high`."""
    trace = {
        "type": "heatmap",
        "z": style.plain(values.round(4)),
        "x": names,
        "y": names,
        "zmin": low,
        "zmax": high,
        "colorscale": style.DIVERGING if low < 0 else style.RISING,
        "colorbar": {"thickness": 10},
        "hovertemplate": "%{y}, %{x}: %{z}<extra></extra>",
    }
    hidden: Figure = {
        "type": "category",
        "showgrid": False,
        "constrain": "domain",
        "showticklabels": len(names) <= 25,
    }
    y = style.axis(autorange="reversed", scaleanchor="x", **hidden)
    return style.figure(
        [trace], style.axis(**hidden), y, height, margin={"l": 8, "r": 8, "t": 8, "b": 8}
    )
