"""The curve in the link, and the controls that change it."""

from typing import Any

import streamlit as st

from designlab.curves.gallery import GALLERY, Example
from designlab.curves.model import CRITERIA, RESPONSES, Curve
from designlab.curves.runs import MAX_RUNS
from designlab.dashboard import controls, link

FIRST = next(iter(GALLERY.values()))
OWN = "Your own formula"
DEFAULT_RUNS = 24
RESPONSE_NAMES = {"normal": "A number", "binary": "Yes or no", "count": "A count"}
CRITERION_NAMES = {
    "D": "D: smallest confidence region",
    "A": "A: smallest mean variance",
    "I": "I: best mean prediction",
}
FORMULA_HELP = (
    "Use x, names for the parameters, + − * / ^ and functions such as exp, log and sqrt. For a "
    "yes or no it is the logit, and for a count the logarithm of the mean."
)
GUESS_HELP = (
    "The best places depend on the values that you expect. For an uncertain one, give a range, "
    "such as K=1..4."
)


def pick_curve() -> dict[str, str]:
    """The arguments of `parse_curve`. What is typed goes into the link even if it is faulty."""
    state = link.state()
    settings = {
        "formula": state.get("formula", FIRST.formula),
        "guess": state.get("guess", "" if "formula" in state else FIRST.guess),
        "range": state.get("range", FIRST.range),
        "response": link.choice("response", RESPONSES),
        "criterion": link.choice("criterion", CRITERIA),
    }

    def bound(key: str, **also: object) -> dict[str, Any]:
        def change(value: str) -> None:
            link.update(settings | {key: value} | also, undoable=True)

        return controls.bind(key, settings[key], change)

    # Other places may not fit a new range, but the optimum follows any change.
    points = "optimal" if state.get("points") == "optimal" else None
    with st.container(gap="xsmall"):
        pick_example(settings)
        st.text_input("Formula", help=FORMULA_HELP, **bound("formula", vary=None))
        st.text_input("Guesses", help=GUESS_HELP, **bound("guess", ghost=1))
        st.text_input(
            "Range of x", help="Its two ends, as in 0..10.", **bound("range", points=points)
        )
        st.selectbox(
            "Response", RESPONSES, format_func=RESPONSE_NAMES.__getitem__, **bound("response")
        )
        st.selectbox(
            "Criterion", CRITERIA, format_func=CRITERION_NAMES.__getitem__, **bound("criterion")
        )
        with st.container(horizontal=True, gap="xsmall"):
            st.button("Undo", disabled=not link.can_undo(), on_click=link.undo)
            st.button("Start again", on_click=lambda: link.update({"points": None}, undoable=True))
    return settings


def pick_example(settings: dict[str, str]) -> None:
    def change(name: str) -> None:
        if name in GALLERY:
            link.update(_settings(GALLERY[name]) | {"points": None, "vary": None}, undoable=True)

    def likeness(name: str) -> list[bool]:
        example = _settings(GALLERY[name])
        return [example[key] == settings[key] for key in ("formula", "response", "guess")]

    closest = max(GALLERY, key=likeness)
    current = closest if all(likeness(closest)[:2]) else OWN
    options = [*GALLERY, OWN] if current == OWN else list(GALLERY)
    st.selectbox("Gallery", options, **controls.bind("gallery", current, change))
    if current in GALLERY:
        st.caption(GALLERY[current].use)


def read_runs() -> int:
    return link.number("runs", DEFAULT_RUNS, 1, MAX_RUNS)


def is_from_gallery(curve: Curve) -> bool:
    """Then it holds numbers but nobody's text, and visitors may share its results."""
    return any(curve.formula.text == example.formula for example in GALLERY.values())


def _settings(example: Example) -> dict[str, str]:
    return {key: value for key, value in example._asdict().items() if key != "use"}
