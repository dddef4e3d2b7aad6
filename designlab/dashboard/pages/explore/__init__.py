"""Explore: pick K and the weights, and see the variance against its bound."""

from functools import partial

import streamlit as st

from designlab.charts.offline import offline_page
from designlab.core import words
from designlab.core.verdict import Verdict, check
from designlab.core.weights import format_weights, has_paper_design
from designlab.dashboard import controls, figures, link, models, recipes
from designlab.dashboard.models import Setting
from designlab.dashboard.pages.explore import details
from designlab.lesson.algorithms import improve
from designlab.paper.across import best_single_depth
from designlab.reports.weights import remarks


def page() -> recipes.Recipe:
    setting = models.read_setting()
    verdict = check(setting.design, setting.criterion)
    introduce()
    pick_design(setting, verdict)
    figures.live(setting, height=410)
    explain_figure(setting, verdict)
    details.show_details(setting, verdict)
    offer_offline(setting)
    return recipes.for_weights(setting.model, setting.text, setting.criterion)


def introduce() -> None:
    st.title("Which pairs should people compare?", anchor=False)
    st.markdown(
        "A pair's **depth** is the number of attributes in which its two alternatives differ, and "
        "a bar is the share of pairs at that depth. "
        "**Drag the bars until no point is above the dashed line.**"
    )


def pick_design(setting: Setting, verdict: Verdict) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", key="design"):
        models.pick_K(setting)
        models.type_weights(setting)
        with st.container(horizontal=True, width="content", gap="xsmall"):
            pick_preset(setting)
            st.button(
                "Improve one step",
                disabled=verdict.optimal,
                on_click=lambda: models.set_weights(
                    format_weights(improve(setting.design, setting.criterion))
                ),
            )
            st.button("Undo", disabled=not link.can_undo(), on_click=link.undo)
            models.pick_model(setting)
        controls.refusal("K", "w")


def pick_preset(setting: Setting) -> None:
    single = best_single_depth(setting.model, setting.criterion)
    presets = {
        "Optimal": "optimal",
        "Equal weights": "equal",
        "All pairs alike": "all-pairs",
        f"One {words.orbit_noun(setting.model)} (the best)": format_weights(single),
    }
    if has_paper_design(setting.model):
        presets["The paper's Table 1"] = "paper"
    st.menu_button(
        "Presets",
        list(presets),
        key="preset",
        on_click=lambda: models.set_weights(presets[st.session_state["preset"]]),
    )


def explain_figure(setting: Setting, verdict: Verdict) -> None:
    model = setting.model
    if setting.criterion.name == "D":
        height = (
            "A point's height is the variance of the prediction for one pair of that depth: how "
            "little the design knows about such pairs. The design is optimal exactly when no "
            "point is above p, the number of parameters."
        )
    else:
        height = (
            "A point's height is the sensitivity: how much one more pair of that depth would lower "
            "the summed variance of the estimates, trace M⁻¹. The design is optimal exactly when "
            "no point is above that sum."
        )
    curve = (
        "With mixed levels each depth splits into orbits, drawn side by side: point at one to "
        "read its name. Orbit 1-2 has depth 1 in the attributes with the fewest levels, and 2 in "
        "the next."
        if model.mixed
        else "Only the points count, since depths are whole numbers: between them the curve may "
        "pass above the line."
    )
    st.caption(f"{height} {curve}")
    st.caption(
        f"Model: {words.model_in_words(model)}. {' '.join(remarks(verdict))} "
        "Keys on a bar: ↑ ↓ change it, finely with Shift; Shift + ← → go to its neighbours."
    )


def offer_offline(setting: Setting) -> None:
    st.download_button(
        "↓ The live figure as one HTML file, to use offline",
        partial(offline_page, setting.design, setting.criterion, figures.read_view()),
        "designlab.html",
        "text/html",
        on_click="ignore",
    )
