"""The layout of Curves and Surfaces: the figure, the form beside it, and the results below."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import streamlit as st

from designlab.charts.playground import Solved
from designlab.charts.regression import Data
from designlab.core.errors import DesignError
from designlab.dashboard import (
    browser,
    controls,
    figures,
    link,
    playgrounds,
    routes,
    show,
    snippets,
)
from designlab.dashboard.embedding import FigureMaker
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.jobs.computations import curves as computations
from designlab.dashboard.pages.regression import (
    comparison,
    explanation,
    form,
    points,
    results,
    settings,
    whole_runs,
    wrong_guess,
)
from designlab.dashboard.visit import remembered, visit
from designlab.equivalence.columns import Weighted
from designlab.publishing.figures import BareFigure
from designlab.regression.formulas.named import NAMED
from designlab.regression.problem.classical import CLASSICAL
from designlab.regression.problem.factors import parse_factors
from designlab.regression.problem.model import Curve
from designlab.regression.problem.parsing import notes_on
from designlab.regression.problem.places import format_points
from designlab.regression.verdict import Wishes

STEP = "Step adds a point at the highest place, and then finds the best weights."


class Playground(NamedTuple):
    title: str
    introduction: str
    pick_region: Callable[[], None]
    # Gets the design of all new runs, or None for the optimum. It returns what its marks mean.
    show_figure: Callable[[Solved, Weighted | None, Wishes], str]
    # Gets the same, and whether it is to be a task.
    bare_figure: Callable[[Solved, Weighted | None, Wishes, bool], BareFigure]
    refuse_if_unfit: Callable[[Curve], None] = lambda curve: None
    pick_design: Callable[[Solved], None] = lambda solved: None


@dataclass
class _Scrolling:
    is_asked_for: bool = False  # down to the runs


def show_page(playground: Playground) -> snippets.Snippet | None:
    with st.container(key="curves", gap="xsmall"):
        playgrounds.show_heading(playground.title, settings.start_again)
        st.markdown(playground.introduction)
        figure, side = st.columns([3, 1], gap="medium")
    settings.note_if_solved(False)
    with side:
        form.pick_model(playground.pick_region)
    with figure:
        if (shown := _read_shown(playground)) is None:
            return None
        solved, design, wishes = shown
        marks = playground.show_figure(solved, design, wishes)
        playground.pick_design(solved)
    optimum = solved.optimum
    can_step = not optimum.problem.has_kinks if solved.data is None else solved.data["canWeigh"]
    has_step = can_step and not wishes.exact
    explanation.explain_figure(optimum.problem.curve, f"{marks} {STEP}" if has_step else marks)
    left, right = st.columns(2, gap="large")
    with left, st.container(key="result"):
        asked = results.show_runs(solved, design, wishes)
    with right:
        wrong_guess.show_cost(optimum, design)
    comparison.show_if_asked_for(optimum, design)
    if (scrolling := remembered(_Scrolling)).is_asked_for:
        scrolling.is_asked_for = False
        browser.scroll_to_the_start(f"runs {visit().runs}")
    snippet = snippets.for_curve(optimum.problem.curve, _as_typed(design) | asked)
    return snippet._replace(figure=partial(playground.bare_figure, *shown))


def show_game(subject: str, data: Data) -> None:
    """Show the figure. Once it is won, it offers the next step and the theorem's chapter."""
    is_example = settings.current_example() is not None
    step = f"Try the next: {settings.next_example()}" if is_example else "Get the sheet of runs"
    offers = {"next": step, "learn": "Learn why"}
    figures.diagram(
        subject, data | {"offers": offers}, data["key"], take=points.take_dragged, on_action=_act
    )


def _act(action: str) -> None:
    if action == "learn":
        browser.leave_for("learn", {"route": "regression", "step": "equivalence"})
    elif settings.current_example() is None:
        remembered(_Scrolling).is_asked_for = True
    else:
        settings.open_example(settings.next_example())


def read_figure(playground: Playground) -> FigureMaker | None:
    shown = _read_shown(playground)
    return shown and partial(playground.bare_figure, *shown)


def _read_shown(playground: Playground) -> tuple[Solved, Weighted | None, Wishes] | None:
    """If the link has no figure, say why."""
    try:
        if _belongs_to_the_other_page():
            return None
        typed_curve = settings.read_curve()
        playground.refuse_if_unfit(typed_curve)
        show.warnings(notes_on(typed_curve))  # first, since they may explain a refusal
        solved = _solved(typed_curve)
    except DesignError as error:
        show.error(error)
        return None
    settings.note_if_solved(True)
    solved, wishes = whole_runs.if_asked_for(solved)
    return solved, _read_design(solved, wishes), wishes


def _belongs_to_the_other_page() -> bool:
    """Curves draws one factor, and Surfaces several. If need be, offer to go over."""
    model = settings.read_model()
    has_one = len(parse_factors(model.get("factor"), model.get("range"))) == 1
    if has_one == settings.has_one_factor():
        return False
    page = "curves" if has_one else "surfaces"
    route = routes.ROUTES[page]
    drawn = "two factors or more" if has_one else "one factor"
    st.error(f"This page draws {drawn}. Change the factors, or take this model to {route.title}.")
    state = {**link.state(), **model, "points": None}
    taken = {name: text for name, text in state.items() if name in route.keys and text}
    controls.button(f"Open it in {route.title}", partial(browser.leave_for, page, taken))
    return True


def _solved(curve: Curve) -> Solved:
    call = partial(computations.solved, curve)
    shared = settings.is_from_gallery(curve)
    return waiting.result("curve", curve, call, costs.SHORT, shared=shared)


def solve_the_surfaces() -> None:
    """A class would else ask for them all at once, and of a worker that has yet to warm up."""
    for curve in settings.surfaces_of_the_gallery():
        waiting.share_ahead("curve", curve, partial(computations.solved, curve))


def _read_design(solved: Solved, wishes: Wishes) -> Weighted | None:
    """Return the design of all new runs, or None if that is the optimal weights."""
    notes = points.notes_on_a_cut()
    with st.container(key="weighing"):
        design = points.read_design(solved)
    if solved.best_runs is not None:
        design = whole_runs.nearest_to(design, solved, wishes, notes).design
    points.note_if_opening(solved, design)
    show.notes(notes)
    return design


def _as_typed(design: Weighted | None) -> dict[str, str]:
    """A command keeps the short names of a polynomial and of a classical design."""
    state = link.state()
    formula = settings.read_model()["formula"].strip().lower()
    typed = {"formula": formula} if formula in NAMED else {}
    if design is None or state.get("points") == "optimal":
        return typed
    is_classical = state.get("points") in CLASSICAL and not {"weights", "exact"} & set(state)
    return typed | {"points": state["points"] if is_classical else format_points(design)}
