"""The Model menu: levels, degree, partial profiles, the criterion and its effects."""

import streamlit as st

from designlab.core import words
from designlab.core.criteria import Criterion
from designlab.core.model import MAX_DEGREE, Model
from designlab.core.settings import model_settings
from designlab.dashboard import controls
from designlab.dashboard.models import MAX_K, Selection, change_model, model_from
from designlab.paper.across import resized


def pick_model(selection: Selection) -> None:
    """Everything beyond the paper's model, folded away."""
    with st.popover("Model"):
        _pick_shape(selection)
        _pick_criterion(selection)
        controls.refusal("levels", "degree", "shown")


def _pick_shape(selection: Selection) -> None:
    model, current = selection.model, model_settings(selection.model)

    def change(**changes: str | None) -> None:
        change_model(selection, model_from(current | changes))

    def change_levels(text: str) -> None:
        K = text.count(",") + 1 if "," in text else model.K
        kept = model_settings(resized(Model(model.K, degree=model.degree, shown=model.shown), K))
        change(**kept | {"levels": text})

    def change_shown(shown: int | None) -> None:
        grows = shown and shown > model.K and not model.mixed  # Across K has no control for K
        change(
            shown=str(shown) if shown else None,
            K=str(min(shown + 1, MAX_K)) if shown and grows else current["K"],
        )

    st.text_input(
        "Levels: one number for all attributes, or a list like 2,2,3,4",
        **controls.bind("levels", current["levels"] or "2", change_levels),
    )
    st.number_input(
        "Degree: the most attributes in one effect",
        1,
        MAX_DEGREE,
        **controls.bind("degree", model.degree, lambda new: change(degree=str(new))),
    )
    st.number_input(
        "Attributes shown in a pair",
        1,
        MAX_K,
        value=None,
        placeholder="all",
        **controls.bind("shown", model.shown if model.shown < model.K else None, change_shown),
    )


def _pick_criterion(selection: Selection) -> None:
    model, criterion = selection.model, selection.criterion

    def change(name: str, effects: tuple[int, ...] | None) -> None:
        change_model(selection, model, Criterion(name, effects=effects or None))

    aims = {"D": "D: smallest confidence region", "A": "A: smallest mean variance"}
    st.radio(
        "Criterion",
        list(aims),
        format_func=aims.__getitem__,
        **controls.bind("criterion", criterion.name, lambda new: change(new, criterion.effects)),
    )
    st.multiselect(
        "Effects of interest",
        range(1, model.degree + 1),
        format_func=words.degree_name,
        placeholder="all",
        **controls.bind(
            "effects", list(criterion.effects or ()), lambda new: change(criterion.name, new)
        ),
    )
