"""Build's form."""

from collections.abc import Mapping

import streamlit as st

from designlab.core.errors import DesignError
from designlab.core.model import MAX_DEGREE
from designlab.dashboard import controls, link, show
from designlab.dashboard.jobs import waiting
from designlab.dashboard.pages.build.request import Request, parse_request
from designlab.dashboard.routes import BUILD
from designlab.questionnaire.search.pairs.running import MAX_SEED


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
