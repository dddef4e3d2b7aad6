"""The questionnaire that was built, and the search at other sizes."""

from functools import partial

import streamlit as st

from designlab.charts import questionnaire as charts
from designlab.core.errors import DesignError
from designlab.dashboard import controls, figures, link, questionnaires, searches, show
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.jobs.computations.build import efficiency_by_size
from designlab.dashboard.jobs.queues import Ending
from designlab.dashboard.limits import LIMITS
from designlab.dashboard.pages.build.request import Request
from designlab.questionnaire.assessment import Assessment

SIZES_WORK = 6.0  # nominal seconds for the whole chart


def show_result(request: Request) -> Ending:
    try:
        built = searches.built("build", request.task, request.seed, search_cost(), shared=True)
    except DesignError as error:
        show.error(error)
        return Ending.ERROR
    assessment, questionnaire = built.assessment, built.assessment.questionnaire
    questionnaires.show_answer(assessment, *built.remarks)
    searches.show_if_cut_short(built.ending)
    questionnaires.show_downloads(questionnaire)
    controls.tabs(
        {
            "Pairs": lambda: questionnaires.show_pairs(questionnaire),
            "Depths and balance": lambda: questionnaires.show_balance(assessment),
            "Other sizes": lambda: show_sizes(request, assessment),
        }
    )
    return built.ending


def search_cost() -> costs.Cost:
    """The example takes under a second, and a first visit should not wait for other searches."""
    is_example = not link.state().keys() - {"tab"}
    return costs.SHORT if is_example else costs.SEARCH


def show_sizes(request: Request, assessment: Assessment) -> None:
    key = searches.key_of(request.task, request.seed)
    st.markdown(
        "Some numbers of pairs fit a model better than others. A short search at each size shows "
        "which."
    )
    if st.session_state.get("sizes-for") != key:
        st.button("Try other sizes", on_click=st.session_state.update, args=({"sizes-for": key},))
        return
    search = partial(efficiency_by_size, request.task, LIMITS.max_pairs, SIZES_WORK, request.seed)
    ending, found = waiting.outcome("sizes", key, search, costs.SEARCH, stoppable=True)
    if ending is not Ending.FINISHED:
        st.info("The searches ended early, so the larger sizes are missing.")
    figure = charts.by_size(found, request.task.size, assessment.efficiency)
    figures.chart(
        figure,
        "sizes",
        "Efficiency against the number of pairs",
        lambda size: link.update({"pairs": size}),
    )
    st.caption(
        "Click a point to build that size. The full search may do better than the short one. A "
        "lone 100% among large sizes may repeat pairs within a block, which the others avoid."
    )
