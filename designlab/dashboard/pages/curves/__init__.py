"""Curves: where to measure, to fit any formula."""

from functools import partial

import streamlit as st

from designlab.charts.curves import curve_data, evenly_spaced, parse_design
from designlab.core.errors import DesignError
from designlab.curves.model import Curve, parse_curve
from designlab.curves.optimum import Checked, find_optimum
from designlab.curves.settings import format_points
from designlab.dashboard import figures, link, show, snippets
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.pages.curves import form, results
from designlab.equivalence.columns import Weighted

INTRODUCTION = (
    "To fit a curve, you share your runs among some points. Drag them until nothing is above the "
    "dashed line."
)


def page() -> snippets.Snippet | None:
    with st.container(key="curves", gap="xsmall"):
        st.title("Where should you measure?", anchor=False)
        st.markdown(INTRODUCTION)
        figure, side = st.columns([3, 1], gap="medium")
    with side:
        settings = form.pick_curve()
    with figure:
        try:
            optimum = solved(parse_curve(**settings))
        except DesignError as error:
            show.error(error)
            return None
        curve, design, runs = optimum.interval.curve, read_design(optimum), form.read_runs()
        shown = optimum.design if design is None else design
        switches = {
            "ghost": link.number("ghost", 0, 0, 1) == 1,
            "advice": link.number("advice", 1, 0, 1) == 1,
        }
        data = curve_data(optimum, shown, runs, **switches)
        figures.diagram("curves/curve", data, model=data["key"], undoable=True)
    results.explain_figure(curve)
    left, right = st.columns(2, gap="large")
    with left:
        has_runs = results.show_runs(optimum, design, runs)
    with right:
        results.show_wrong_guess(optimum, design)
    points = None if design is None else format_points(design)
    return snippets.for_curve(curve, points, runs if has_runs else None)


def solved(curve: Curve) -> Checked:
    call, shared = partial(find_optimum, curve), form.is_from_gallery(curve)
    return waiting.result("curve", curve, call, costs.SHORT, shared=shared)


def read_design(optimum: Checked) -> Weighted | None:
    """None stands for the optimum."""

    def parse(state: link.State) -> Weighted | None:
        return (
            parse_design(optimum, state["points"]) if "points" in state else evenly_spaced(optimum)
        )

    return link.read(parse, "points")
