"""Build: from attributes to N actual pairs."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import streamlit as st

from designlab.charts import questionnaire as charts
from designlab.core.arguments import whole_number
from designlab.core.errors import DesignError
from designlab.core.model import MAX_DEGREE
from designlab.dashboard import controls, figures, link, questionnaires, show, snippets
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.jobs.computations.build import efficiency_by_size
from designlab.dashboard.jobs.queues import Ending
from designlab.dashboard.limits import LIMITS
from designlab.dashboard.models import MAX_K
from designlab.dashboard.routes import BUILD
from designlab.files.read.attributes import parse_attributes
from designlab.files.write.attributes import format_attributes
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.building import make_task, model_for
from designlab.questionnaire.search.pairs.running import MAX_SEED
from designlab.questionnaire.search.pairs.task import Task

EXAMPLE = {
    "attributes": "Breakfast: Included, Not included\n"
    "View: Sea, Garden, Street\n"
    "Cancellation: Free, Half refund, No refund\n"
    "Walk to the centre: 5 min, 10 min, 20 min, 30 min\n"
    "Price a night: €80, €100, €120, €140",
    "degree": "1",
    "pairs": "24",
    "blocks": "2",
}
MAX_TEXT = 6_000  # characters, which must fit in a link
SIZES_WORK = 6.0  # nominal seconds for the whole chart


class Request(NamedTuple):
    task: Task
    seed: int
    text: str  # the attributes as they were typed
    notes: list[str]  # on how they and the rules were read


def page() -> snippets.Snippet:
    st.title("Build a questionnaire", anchor=False)
    request = link.read(parse_request, *BUILD)
    form, result = st.columns([2, 3], gap="medium")
    with form:
        edit(request)
    with result:
        ending = show_result(request)
    snippet = snippets.for_build(request.task, request.seed)
    return snippet if ending is Ending.FINISHED else snippet._replace(about="The whole search")


def parse_request(state: Mapping[str, str]) -> Request:
    settings = state if {"attributes", "K", "levels"} & set(state) else EXAMPLE | dict(state)
    text, rules = settings.get("attributes"), settings.get("forbid", "")
    if len(text or "") + len(rules) > MAX_TEXT:
        raise DesignError(
            f"Names and rules pass {MAX_TEXT:,} characters. Shorten them, or use `designlab build`."
        )
    attributes, notes = (None, []) if text is None else parse_attributes(text)
    model = model_for(attributes, settings, MAX_K)
    size = settings.get("pairs", min(2 * model.p, LIMITS.max_pairs))
    forbid = [rule for rule in rules.split("\n") if rule.strip()]
    task = make_task(model, size, attributes, settings.get("blocks", 1), forbid)
    seed = whole_number(settings.get("seed", 1), "seed", 0, MAX_SEED)
    questionnaires.refuse_past_the_hosts_limits(task)
    return Request(task, seed, text or format_attributes(task.attributes), notes + task.notes)


def edit(request: Request) -> None:
    task, model = request.task, request.task.model
    values = {
        "attributes": request.text,
        "degree": model.degree,
        "pairs": task.size,
        "blocks": task.blocks,
        "forbid": "\n".join(rule.text for rule in task.rules),
        "shown": model.shown if model.shown < model.K else None,
        "seed": request.seed,
    }
    keys = controls.form_keys(values)
    with st.form("build", border=False):
        st.text_area(
            "Attributes, one a line: a name, a colon, and its levels",
            height=170,
            key=keys["attributes"],
        )
        with st.container(horizontal=True):
            st.number_input("Pairs N", 1, key=keys["pairs"])
            st.number_input(
                "Blocks",
                1,
                key=keys["blocks"],
                help="Groups of respondents. Each answers its own share of the pairs.",
            )
            st.number_input(
                "Degree",
                1,
                MAX_DEGREE,
                key=keys["degree"],
                help="1: what each attribute is worth. 2: also what two together add, and so on.",
            )
        with st.expander("Forbidden combinations, and more", expanded=bool(task.rules)):
            first, last = task.attributes[0], task.attributes[-1]
            example = f"{first.name}={first.levels[0]}, {last.name}={last.levels[0]}"
            st.text_area(
                "Levels never shown together, one rule a line",
                placeholder=example,
                key=keys["forbid"],
            )
            st.number_input(
                "Attributes shown in a pair", 1, value=None, placeholder="all", key=keys["shown"]
            )
            st.number_input("Seed: another gives other pairs", 0, MAX_SEED, key=keys["seed"])
        st.form_submit_button("Build", type="primary", on_click=submit, args=(keys,))
    if request.notes:
        show.notes(request.notes)
    if problem := st.session_state.pop("build-problem", None):
        show.error(f"{problem} The result shown is still the last one.")


def submit(keys: Mapping[str, str]) -> None:
    values = {name: st.session_state[key] for name, key in keys.items()}
    state = {name: str(value) for name, value in values.items() if value not in (None, "")}
    try:
        parse_request({"attributes": ""} | state)
    except DesignError as error:
        st.session_state["build-problem"] = str(error)
        return
    waiting.forget("build")
    link.update(dict.fromkeys(set(BUILD) - {"tab"}) | state)


def show_result(request: Request) -> Ending:
    try:
        built = questionnaires.built(
            "build", request.task, request.seed, search_cost(), shared=True
        )
    except DesignError as error:
        show.error(error)
        return Ending.ERROR
    assessment, questionnaire = built.assessment, built.assessment.questionnaire
    questionnaires.show_answer(assessment, *built.remarks)
    questionnaires.show_if_cut_short(built.ending)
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
    key = questionnaires.key_of(request.task, request.seed)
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
