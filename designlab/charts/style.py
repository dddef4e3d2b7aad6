"""One colour and one symbol per meaning, and the frame that every figure shares.

Figures are dictionaries in plotly's schema, which saves the server plotly's validation on every
rerun. The tests validate them instead.
"""

from collections.abc import Iterable
from html import escape
from typing import Any

import numpy as np

Figure = dict[str, Any]
Trace = dict[str, Any]

# After Okabe and Ito, in mid-tones that show on both a light and a dark page.
YOURS = "#2F7FD4"
OPTIMUM = "#009E73"
VIOLATION = "#E0560B"
NEUTRAL = "#858B96"
GRID = "rgba(128,128,128,0.18)"
DEGREES = ("#D99A00", "#CC79A7", "#56B4E9", "#8C6BD6", "#A0785A")
SYMBOLS = ("circle", "square", "diamond", "triangle-down", "cross", "star", "pentagon", "x")
SERIES = (OPTIMUM, "#8C6BD6", "#A0785A", "#00A5B8", "#8A9A1B", NEUTRAL)  # lines of one kind
RISING = [[0, "rgba(128,128,128,0.1)"], [1, "#8C6BD6"]]
DIVERGING = [[0, "#A0785A"], [0.5, "rgba(128,128,128,0.1)"], [1, "#8C6BD6"]]


def degree_colour(degree: int) -> str:
    return DEGREES[(degree - 1) % len(DEGREES)]


def axis(title: str = "", **options: Any) -> dict[str, Any]:
    base: dict[str, Any] = {
        "gridcolor": GRID,
        "zerolinecolor": GRID,
        "fixedrange": True,
        "automargin": True,
        "ticklabelstandoff": 4,
        "minexponent": 6,
        "exponentformat": "power",
        "title": {"text": title, "standoff": 8},
    }
    return base | options


def whole_axis(title: str, span: float, **options: Any) -> dict[str, Any]:
    """An axis of whole numbers, which must never get a tick at 1.5."""
    if span <= 14:
        options["dtick"] = 1
    return axis(title, **options)


def figure(
    traces: Iterable[Trace], x: dict[str, Any], y: dict[str, Any], height: int = 320, **layout: Any
) -> Figure:
    base = {
        "xaxis": x,
        "yaxis": y,
        "height": height,
        "margin": {"l": 60, "r": 12, "t": 30, "b": 44},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "hovermode": "closest",
        "dragmode": False,
    }
    return {"data": list(traces), "layout": base | layout}


def line(x: Any, y: Any, name: str, colour: str, dash: str = "solid", **options: Any) -> Trace:
    style = {"mode": "lines", "line": {"color": colour, "dash": dash, "width": 2}}
    return _trace("scatter", x, y, name) | style | options


def dots(
    x: Any, y: Any, name: str, colour: str, symbol: str = "circle", size: int = 8, **options: Any
) -> Trace:
    style = {"mode": "markers", "marker": {"color": colour, "symbol": symbol, "size": size}}
    return _trace("scatter", x, y, name) | style | options


def line_with_dots(
    x: Any, y: Any, name: str, colour: str, symbol: str = "circle", **options: Any
) -> Trace:
    size = 8 if len(x) <= 40 else 5
    trace = line(x, y, name, colour) | dots(x, y, name, colour, symbol, size)
    return trace | {"mode": "lines+markers"} | options


def bars(x: Any, y: Any, name: str, colour: str, hatched: bool = False, **options: Any) -> Trace:
    marker = {"color": colour, "pattern": {"shape": "/" if hatched else ""}}
    return _trace("bar", x, y, name) | {"marker": marker} | options


def plain(values: Any) -> Any:
    """Lists for JSON, with None for what is not finite."""
    array = np.asarray(values)
    if array.dtype.kind != "f":
        return array.tolist()
    return np.where(np.isfinite(array), array.astype(object), np.array(None)).tolist()


def text(name: str) -> str:
    """Users' text for a label, which plotly would read as HTML."""
    return escape(name, quote=False)


def _trace(kind: str, x: Any, y: Any, name: str) -> Trace:
    return {"type": kind, "x": plain(x), "y": plain(y), "name": name, "showlegend": bool(name)}
