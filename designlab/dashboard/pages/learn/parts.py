"""What the chapters share."""

from typing import Any

import streamlit as st

from designlab.core.criteria import D_OPTIMALITY
from designlab.core.model import Model
from designlab.core.weights import carried_over, parse_weights
from designlab.dashboard import controls, link, models, show
from designlab.dashboard.models import DEFAULT_WEIGHTS, Selection
from designlab.lesson.exercises import Exercise

DEFAULT_K, LOW_K, HIGH_K = 6, 3, 6  # the simulation writes out every pair
GOAL = 0.999  # an efficiency that dragging can reach
WEIGHTS = ("w", "start")


def ask(question: str, introduction: str) -> Any:
    """The chapter's opening. Returns two columns: for the figure, and for the idea."""
    st.title(question, anchor=False)
    st.markdown(introduction)
    return st.columns([3, 2], gap="medium")


def read_design(key: str = "w", default: str = DEFAULT_WEIGHTS) -> Selection:
    model = models.shared(Model(link.number("K", DEFAULT_K, LOW_K, HIGH_K)))
    design = link.read(lambda state: parse_weights(model, state.get(key, default)), key)
    return Selection(design, D_OPTIMALITY, link.state().get(key, default))


def pick_K(model: Model) -> None:
    def change(K: int) -> None:
        link.update(
            {"K": K, "steps": None} | {key: _carried(model, key, Model(K)) for key in WEIGHTS}
        )

    st.number_input("Features K", LOW_K, HIGH_K, width=130, **controls.bind("K", model.K, change))


def _carried(old: Model, key: str, new: Model) -> str | None:
    try:
        return carried_over(old, link.state()[key], new)
    except (KeyError, ValueError):  # unset, or a fault of the link that another chapter reports
        return None


def exercise(task: Exercise, key: str) -> None:
    with st.form(f"exercise-{key}"):
        st.markdown(f"**Exercise.** {task.question}")
        with st.container(horizontal=True):
            answer = st.number_input(
                "Your answer",
                value=None,
                step=1.0,
                format="%g",
                placeholder="Your answer",
                label_visibility="collapsed",
                key=f"answer-{key}",
            )
            submitted = st.form_submit_button("Check")
        if submitted and answer is None:
            st.info("Type a number first.")
        elif submitted and answer is not None:
            right, why = task.mark(answer)
            if right:
                st.success(f"**Right.** {show.escaped(why)}")
            else:
                st.warning(f"**Not yet.** {show.escaped(why)}")
