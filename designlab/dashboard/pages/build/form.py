"""Build's form, in a survey writer's words."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from designlab.core.errors import DesignError, quoted
from designlab.core.model import MAX_DEGREE
from designlab.dashboard import controls, link, show
from designlab.dashboard.pages.build import design, orders
from designlab.dashboard.pages.build.request import VIEW, Request, parse_request
from designlab.dashboard.pages.check.model import PRIORS_HELP
from designlab.dashboard.routes import BUILD
from designlab.questionnaire.pairs import MAX_ALTERNATIVES
from designlab.questionnaire.plan import Demands, Plan
from designlab.questionnaire.search.pairs.running import MAX_SEED
from designlab.questionnaire.specifying import CODINGS

Keys = Mapping[str, str]
DEFAULTS = {"alternatives": 2, "overlap": 0, "coding": "effects"}  # left out of the link


def edit(request: Request) -> None:
    plan = request.plan
    keys = controls.form_keys(values_of(request))
    with st.form("build", border=False):
        ask_for_the_survey(keys)
        with st.expander("What do you already know?", bool(plan.choice.priors)):
            ask_for_priors(plan, keys)
        with st.expander("Easier and fairer sets", bool(plan.rules) or plan.demands != Demands()):
            ask_for_demands(plan, keys)
        with st.expander(
            "Interactions, and more", bool(plan.choice.status_quo) or plan.model.degree > 1
        ):
            ask_for_the_model(plan, keys)
        st.form_submit_button("Build", type="primary", on_click=submit, args=(plan, keys))
    if notes := [*st.session_state.get("build-notes", []), *request.notes]:
        show.notes(notes)
    if problem := st.session_state.pop("build-problem", None):
        show.error(f"{problem} The result shown is still the last one.")


def values_of(request: Request) -> dict[str, Any]:
    plan, model, settings = request.plan, request.plan.model, request.plan.settings()
    best, other_priors = orders.split(plan)
    return {
        "attributes": request.text,
        "degree": model.degree,
        "pairs": plan.size,
        "blocks": plan.blocks,
        "alternatives": plan.alternatives,
        "opt-out": plan.choice.opt_out,
        **{x: settings.get(x, "") for x in ("numeric", "status-quo", "interaction", "forbid")},
        "prior": "\n".join(other_priors),
        "coding": plan.choice.coding,
        "no-dominance": plan.demands.no_dominance,
        "overlap": plan.demands.overlap,
        "balance": plan.demands.balance,
        "shown": model.shown if model.shown < model.K else None,
        "seed": request.seed,
        **{f"best-{k}": level for k, level in enumerate(best)},
    }


def ask_for_the_survey(keys: Keys) -> None:
    st.text_area(
        "Attributes, one a line: a name, a colon, and its levels",
        height="content",
        key=keys["attributes"],
    )
    with st.container(horizontal=True):
        st.number_input("Options in a set", 2, MAX_ALTERNATIVES, key=keys["alternatives"])
        st.number_input("Sets (questions)", 1, key=keys["pairs"])
        hint = "Versions of the survey. Each respondent answers the sets of one block."
        st.number_input("Blocks", 1, key=keys["blocks"], help=hint)
    st.checkbox("Every set also offers “none of these”", key=keys["opt-out"])


def ask_for_priors(plan: Plan, keys: Keys) -> None:
    st.caption(
        "Whatever you know makes the sets tell more. After you change the attributes, press Build "
        "to be asked about the new ones."
    )
    for k, attribute in enumerate(plan.attributes[: orders.MOST_ASKED]):
        st.radio(
            f"{show.escaped(attribute.name)}: which level is best?",
            [orders.UNKNOWN, *orders.ends(attribute)],
            format_func=lambda level: show.escaped(level) or "don't know",
            horizontal=True,
            key=keys[f"best-{k}"],
        )
    st.caption("The levels between are taken to be in the order in which you listed them.")
    st.text_area(
        "Effects that you expect, one a line", height=68, help=PRIORS_HELP, key=keys["prior"]
    )
    st.text_area(
        "Attributes that are numbers, one a line",
        height=68,
        placeholder=plan.attributes[-1].name,
        help="A number has one effect, for each unit. Unless you ask for balance, mostly its "
        "lowest and highest values are shown.",
        key=keys["numeric"],
    )


def ask_for_demands(plan: Plan, keys: Keys) -> None:
    st.checkbox(
        "No option beats another in everything",
        help="This needs to know which levels are better.",
        key=keys["no-dominance"],
    )
    st.checkbox(
        "Show all levels equally often",
        help="Overall, in each position and in each block.",
        key=keys["balance"],
    )
    st.number_input("Attributes that are the same across a set, at least", 0, key=keys["overlap"])
    first, last = plan.attributes[0], plan.attributes[-1]
    st.text_area(
        "Levels never shown together, one rule a line",
        height=68,
        placeholder=f"{first.name}={first.levels[0]}, {last.name}={last.levels[0]}",
        key=keys["forbid"],
    )


def ask_for_the_model(plan: Plan, keys: Keys) -> None:
    hint = "1: what each attribute is worth. 2: also what any two together add, and so on."
    st.number_input("Degree", 1, MAX_DEGREE, key=keys["degree"], help=hint)
    st.text_area(
        "Further interactions, one a line",
        height=68,
        placeholder=f"{plan.attributes[0].name}*{plan.attributes[-1].name}",
        key=keys["interaction"],
    )
    st.text_input(
        "A status quo in every set",
        placeholder=",".join(f"{a.name}={a.levels[0]}" for a in plan.attributes),
        key=keys["status-quo"],
    )
    st.radio("Coding of the levels", CODINGS, horizontal=True, key=keys["coding"])
    st.number_input(
        "Attributes shown in a pair", 1, value=None, placeholder="all", key=keys["shown"]
    )
    st.number_input("Seed: another gives other sets", 0, MAX_SEED, key=keys["seed"])


def submit(old: Plan, keys: Keys) -> None:
    values = {name: st.session_state[key] for name, key in keys.items()}
    best = {
        a.name: values.pop(f"best-{k}") for k, a in enumerate(old.attributes[: orders.MOST_ASKED])
    }
    state = {"attributes": ""} | {
        name: str(int(value) if value is True else value)
        for name, value in values.items()
        if value is not False and value not in (None, "", DEFAULTS.get(name))
    }
    try:
        state = orders.with_orders(state, best)
        request = parse_request(state)
    except DesignError as error:
        st.session_state["build-problem"] = str(error)
        return
    kept = {attribute.name for attribute in request.plan.attributes}
    st.session_state["build-notes"] = [
        f"{quoted(name)} is no longer an attribute, so its best level is not used."
        for name in best
        if best[name] and name not in kept
    ]
    design.build_anew()
    link.update({name: None for name in BUILD if name not in VIEW} | state)
