"""The controls beside the figure."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from designlab.charts.playground import DEFAULT_RUNS
from designlab.dashboard import controls, link
from designlab.dashboard.pages.regression import goals, points, settings
from designlab.regression.problem.parsing import MAX_RUNS

OWN = "Your own formula"
RESPONSE_NAMES = {
    "normal": "A number",
    "binary": "Yes or no",
    "probit": "Yes or no, by probit",
    "cloglog": "Yes or no, by log-log",
    "count": "A count",
}
FORMULA_LABELS = {
    "normal": "Formula",
    "binary": "Formula for the logit of a yes",
    "probit": "Formula for the probit of a yes",
    "cloglog": "Formula for log(−log(1 − chance))",
    "count": "Formula for the log of the mean",
}
FORMULA_HELP = (
    "Use the factors, names for the parameters, + − * / ^ and functions such as exp, log and sqrt. "
    "Or write linear, interactions or quadratic. If the chance of a yes is 1/(1+exp(−u)), its "
    "logit is u. If the mean count is exp(u), its log is u."
)
GUESS_HELP = (
    "The best places depend on the values that you expect. For an uncertain one, give a range, "
    "such as K=1..4. A model that is linear in its parameters needs none."
)
WORST_CASE_HELP = (
    "Make the design good wherever the true values lie within their ranges. Otherwise it is good "
    "on average over them."
)
EXACT_HELP = "Each run is placed on its own, where weights may ask for fractions of a run."
SD_HELP = (
    "Its standard deviation: a number, or a formula such as 0.1*mean or 1+x^2. Until you give it, "
    "the standard errors are for 1, and the band is for a noise that is large enough to see."
)
RUNS_AND_NOISE = "Runs and noise"
FOLDED = ("exact", "earlier", "at-least", "sd")


def pick_model(pick_region: Callable[[], None]) -> None:
    model = settings.read_model()
    state = link.state()
    with st.container(gap="xsmall"):
        _pick_example()
        label = FORMULA_LABELS[model["response"]]
        st.text_input(label, help=FORMULA_HELP, **_bound("formula", model["formula"], _take_model))
        goals.pick_goal()
        st.text_input("Guesses", help=GUESS_HELP, **_bound("guess", model["guess"], _take))
        place = st.empty()
        if ".." in model["guess"]:
            place.checkbox("For the worst case", help=WORST_CASE_HELP, **_switch("worst-case"))
        pick_region()
        st.selectbox(
            "Response",
            list(RESPONSE_NAMES),
            format_func=RESPONSE_NAMES.__getitem__,
            **_bound("response", model["response"], _take_model),
        )
        with st.expander(RUNS_AND_NOISE, expanded=any(name in state for name in FOLDED)):
            _pick_runs_and_noise(has_noise=model["response"] == "normal" or "sd" in state)


def pick_runs(default: int = DEFAULT_RUNS, **options: Any) -> None:
    bound = controls.bind("runs", settings.read_runs(default), _take_runs)
    st.number_input("Number of runs", 1, MAX_RUNS, **options, **bound)


def label_of_whole_runs() -> str:
    return "Drag whole runs" if settings.has_one_factor() else "Place whole runs"


def _pick_example() -> None:
    examples = settings.examples()
    current = settings.current_example() or OWN
    options = [*examples, OWN] if current == OWN else list(examples)
    st.selectbox("Gallery", options, **controls.bind("gallery", current, settings.open_example))
    place = st.empty()
    if current in examples:
        place.caption(examples[current].use)


def _pick_runs_and_noise(has_noise: bool) -> None:
    st.checkbox(label_of_whole_runs(), help=EXACT_HELP, **_switch("exact"))
    with st.container(gap="xsmall"):
        if settings.is_on("exact"):
            pick_runs()
            st.text_input("Least distance between runs", **_text("apart"))
    place = "0" if settings.has_one_factor() else settings.read_example_place()
    made = "0:10, 5:4" if settings.has_one_factor() else f"{place}:4"
    st.text_input("Runs already made", placeholder=made, **_text("earlier"))
    shares = controls.bind("at-least", link.state().get("at-least", ""), points.take_minimum_shares)
    st.text_input("Minimum shares", placeholder=f"{place}:0.5", **shares)
    if has_noise:
        st.text_input("Noise", placeholder="1", help=SD_HELP, **_text("sd"))


def _bound(key: str, value: str, take: Callable[[str, str], None]) -> dict[str, Any]:
    return controls.bind(key, value, partial(take, key))


def _text(key: str) -> dict[str, Any]:
    """For a setting that leaves the link when it is empty."""
    value = link.state().get(key, "")
    return controls.bind(key, value, lambda text: settings.change({key: text.strip() or None}))


def _switch(key: str) -> dict[str, Any]:
    return controls.bind(
        key, settings.is_on(key), lambda on: settings.change({key: "1" if on else None})
    )


def _take(key: str, value: str) -> None:
    settings.change({key: value})


def _take_model(key: str, value: str) -> None:
    """Which guesses matter depends on the formula and the response."""
    settings.change({key: value, "vary": None})


def _take_runs(runs: int) -> None:
    link.update({"runs": runs}, undoable=True)
