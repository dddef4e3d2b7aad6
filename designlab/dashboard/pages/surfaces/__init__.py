"""Surfaces: where to measure, to fit any formula in several factors."""

import streamlit as st

from designlab.charts.playground import Solved, game_data
from designlab.charts.sections import dimensions
from designlab.charts.surfaces import refuse_unless_a_surface
from designlab.core.errors import DesignError
from designlab.dashboard import controls, link, snippets
from designlab.dashboard.embedding import FigureMaker
from designlab.dashboard.pages.regression import frame, points, settings
from designlab.dashboard.pages.surfaces import loading, section
from designlab.equivalence.columns import Weighted
from designlab.publishing.figures import BareFigure, of_points
from designlab.regression.verdict import Wishes

TITLE = "Where should you measure, with several factors?"
INTRODUCTION = "To fit a surface, you share your runs among some points."
MARKS = (
    f"A disc's area is its weight, which is its share of the runs. {section.RIM} The triangle "
    "marks the highest place, the ring the advised drag, and green diamonds the optimum, if it is "
    "shown."
)
FACTOR_HELP = (
    "Up to 8, each with a range or its values, as in time=10..30; heat=60..90; catalyst=0,1,2."
)
WHERE_HELP = (
    "Inequalities in the factors, such as x1+x2<=1 or x1^2+x2^2<=1, with semicolons between them. "
    "A fixed sum such as x1+x2+x3=1 makes a mixture."
)


def page() -> snippets.Snippet | None:
    return frame.show_page(_playground())


def read_figure() -> FigureMaker | None:
    return frame.read_figure(_playground())


def _playground() -> frame.Playground:
    return frame.Playground(
        TITLE,
        f"{INTRODUCTION} {_task()}",
        _pick_region,
        _show_figure,
        _bare_figure,
        lambda curve: refuse_unless_a_surface(curve.region),
        loading.pick_design,
    )


def _task() -> str:
    """Only a map of the whole region can be dragged, and whole runs may leave some of it orange."""
    try:
        can_drag = dimensions(settings.read_region()) <= 2
    except DesignError:  # the page reports it
        can_drag = True
    how = "Drag them" if can_drag else "Press the buttons"
    if settings.is_on("exact"):
        return f"{how} to find the best whole runs. Some orange may remain."
    return f"{how} until nothing on the map is orange."


def _pick_region() -> None:
    factors = settings.read_model()["factor"].replace("\n", "; ")
    bound = controls.bind("factor", factors, lambda text: points.take_region({"factor": text}))
    st.text_input("Factors", help=FACTOR_HELP, **bound)
    where = link.state().get("where", "").replace("\n", "; ")
    bound = controls.bind("where", where, _take_constraints)
    st.text_input("Constraints", placeholder="None", help=WHERE_HELP, **bound)


def _take_constraints(text: str) -> None:
    points.take_region({"where": text.strip() or None})


def _show_figure(solved: Solved, design: Weighted | None, wishes: Wishes) -> str:
    if solved.data is None:
        section.show_section(solved, design, wishes)
        return section.MARKS
    data = game_data(solved, design, wishes, **_read_switches())
    frame.show_game("surface/surface", data)
    return MARKS


def _bare_figure(
    solved: Solved, design: Weighted | None, wishes: Wishes, is_task: bool
) -> BareFigure:
    if solved.data is None:
        return section.bare_section(solved, design, wishes, is_task)
    return of_points(solved, design, wishes, _read_switches(), is_task)


def _read_switches() -> dict[str, object]:
    return settings.read_switches() | {"together": settings.is_on("together")}
