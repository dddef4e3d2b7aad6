"""Below the figure: the whole runs, their standard errors, and what a singular optimum risks."""

from functools import partial

import streamlit as st

from designlab.charts.playground import DEFAULT_RUNS, Solved
from designlab.core.errors import DesignError
from designlab.dashboard import controls, link, show
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.pages.regression import form, goals, settings
from designlab.dashboard.pages.regression.points import type_points
from designlab.equivalence.columns import Weighted
from designlab.files.write.csv import to_csv
from designlab.regression.model_check import model_check
from designlab.regression.precision import parse_enough
from designlab.regression.problem.classical import CLASSICAL
from designlab.regression.problem.model import Curve
from designlab.regression.problem.places import format_points
from designlab.regression.problem.settings import written
from designlab.regression.runs.rounding import refuse_too_few_runs
from designlab.regression.verdict import CurveVerdict, Wishes, judge
from designlab.regression.weights.checked import Checked
from designlab.reports import curves as reports


def show_runs(solved: Solved, design: Weighted | None, wishes: Wishes) -> dict[str, str]:
    """Return the settings of the runs that could be met, by their names in a link."""
    optimum = solved.optimum
    curve = optimum.problem.curve
    st.header("The runs of this design", anchor=False)
    shown = curve.fixed.with_minimum(optimum.design) if design is None else design
    with st.container(horizontal=True):
        type_points(solved, shown)
        if not settings.is_on("exact"):
            default = _default_runs(curve, shown)
            wishes = wishes._replace(runs=settings.read_runs(default))
            form.pick_runs(default, width=controls.NARROW)
    controls.refusal("points")
    wishes = wishes._replace(enough=link.read(partial(_parse_enough, curve), "enough"))
    try:
        verdict = judged(optimum, design, wishes)
    except DesignError as error:
        show.error(error, aftermath=_way_to_fewer_runs(curve, shown, wishes))
        return {}
    worst_case = reports.worst_case_in_words(verdict)
    st.markdown(show.escaped(f"{reports.runs_in_words(verdict)} {worst_case}".strip()))
    show.table(reports.points_table(verdict), "The points and their runs")
    controls.download(
        "↓ The runs as CSV, in a random order",
        lambda: to_csv(reports.run_sheet(verdict)),
        "runs.csv",
        mime="text/csv",
    )
    with st.container():
        if advice := reports.round_settings_in_words(verdict):
            st.caption(show.escaped(advice))
        if search := reports.search_in_words(verdict):
            st.caption(search)
        if verdict.optimal and verdict.inestimable:
            _offer_a_model_check(optimum)
    with st.expander("How many runs are enough?", expanded=bool(curve.targets or wishes.enough)):
        _show_precision(verdict, wishes)
    return _as_settings(wishes)


def _way_to_fewer_runs(curve: Curve, shown: Weighted, wishes: Wishes) -> str:
    """Whole runs choose their own places, and so need not cover all of a design's points."""
    assert wishes.runs is not None
    if settings.is_on("exact") or wishes.runs >= len(shown.used().weights):
        return ""
    try:
        refuse_too_few_runs(curve, wishes.runs)
    except DesignError:  # no places would do
        return ""
    return (
        f"To find the best places for so few, open “{form.RUNS_AND_NOISE}” and tick "
        f"“{form.label_of_whole_runs()}”."
    )


def _default_runs(curve: Curve, shown: Weighted) -> int:
    """A classical design has its own number. Beside earlier runs, it is part of the problem."""
    if curve.fixed.earlier:
        return DEFAULT_RUNS
    state = link.state()
    is_classical = state.get("points") in CLASSICAL and state.get("weights") != "best"
    usual = round(1 / shown.weights.min()) if is_classical else DEFAULT_RUNS
    return max(usual, len(shown.weights), curve.p)


def judged(
    optimum: Checked, design: Weighted | None, wishes: Wishes, job: str = "runs"
) -> CurveVerdict:
    curve = optimum.problem.curve
    if wishes.runs is not None:
        refuse_too_few_runs(curve, wishes.runs)
    key = (curve, None if design is None else format_points(design), wishes)
    call = partial(judge, optimum, design, wishes)
    shared = settings.is_from_gallery(curve)
    return waiting.result(job, key, call, costs.of_judging(optimum), shared=shared)


def _parse_enough(curve: Curve, state: link.State) -> tuple[float, ...]:
    return tuple(parse_enough(state["enough"], curve).tolist()) if "enough" in state else ()


def _show_precision(verdict: CurveVerdict, wishes: Wishes) -> None:
    def take(text: str) -> None:
        if text.strip():
            parse_enough(text, reports.curve_of(verdict))
        link.update({"enough": text.strip() or None}, undoable=True)

    show.table(reports.precision_table(verdict), "The standard errors")
    with st.container():
        goals.show_named_formula()
    st.caption(show.escaped(reports.precision_in_words(verdict)))
    typed = controls.bind("enough", link.state().get("enough", ""), take)
    st.text_input("A standard error that would be enough", **typed)
    controls.refusal("enough")
    if wishes.enough:
        st.markdown(show.escaped(reports.runs_needed_in_words(verdict, wishes.enough)))


def _offer_a_model_check(optimum: Checked) -> None:
    curve = optimum.problem.curve
    call = partial(model_check, optimum)
    shared = settings.is_from_gallery(curve)
    check = waiting.result("model-check", curve, call, costs.SHORT, shared=shared)
    show.warnings([reports.model_check_in_words(check)])
    if check is not None:
        changes = {"at-least": format_points(check.at_least), "points": "optimal"}
        controls.button("Keep those runs for a check", partial(settings.change, dict(changes)))


def _as_settings(wishes: Wishes) -> dict[str, str]:
    found = {
        "runs": str(wishes.runs),
        "exact": "1" if wishes.exact else "",
        "apart": written(wishes.apart) if wishes.apart else "",
        "enough": "; ".join(map(written, wishes.enough)),
    }
    return {name: text for name, text in found.items() if text}
