"""What the visitor says about the model: its fixed alternatives, interactions and priors."""

from functools import partial
from typing import Any

import streamlit as st

from designlab.dashboard import controls, show
from designlab.dashboard.pages.check.upload import Source
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.priors import format_priors
from designlab.questionnaire.specifying import CODINGS, Choice
from designlab.reports import choices

MOST_IN_TABLE = 40
PRIORS_HELP = (
    "A line for each: `View=Sea: 0.6 ± 0.3`, `Price: -0.02` for each unit of a number, "
    "`opt-out: -1`, or only an order, as in `Walk: falling` or `Size: S < M < L`."
)


def choice_of(source: Source) -> Choice:
    key, choice = st.session_state.get("choice", (None, Choice()))
    return Choice(*choice) if key == source.key else Choice()


def pick_model(source: Source, assessment: Assessment | None) -> None:
    """With no assessment there is a fault, perhaps in these very fields."""
    choice, built_for = choice_of(source), assessment and assessment.questionnaire.built_for
    choice = assessment.questionnaire.choice_model(choice).choice if assessment else choice

    def update(**changes: Any) -> None:
        st.session_state["choice"] = source.key, choice_of(source)._replace(**changes)

    def field(name: str) -> dict[str, Any]:
        return controls.bind(name, getattr(choice, name), lambda value: update(**{name: value}))

    def lines(name: str) -> dict[str, Any]:
        def change(text: str) -> None:
            update(**{name: tuple(filter(str.strip, text.splitlines()))})

        return controls.bind(name, "\n".join(getattr(choice, name)), change)

    with st.expander("Opt-out, interactions and priors", expanded=choice != Choice()):
        st.checkbox(
            "Every set also offers “none of these”",
            disabled=bool(built_for and built_for.choice.opt_out),
            **field("opt_out"),
        )
        st.text_input(
            "A status quo in every set", placeholder="Size=S,Price=0", **field("status_quo")
        )
        st.text_area(
            "Interactions, one a line", placeholder="Size*Price", height=68, **lines("interactions")
        )
        st.radio("Coding of the levels", CODINGS, horizontal=True, **field("coding"))
        st.text_area("Priors: the effects that you expect", help=PRIORS_HELP, **lines("priors"))
        if assessment and assessment.p <= MOST_IN_TABLE and st.toggle("Fill them in as a table"):
            pick_priors(assessment, lambda priors: update(priors=priors))
        if assessment and choice.priors and assessment.utility.mean[: assessment.coding.p].any():
            st.caption("The priors imply these worths, in log odds. Check their order.")
            show.table(choices.worths_table(assessment), "The worths of the levels")
        st.caption(choices.LABELLED)


def pick_priors(assessment: Assessment, set_priors: controls.Change) -> None:
    utility = assessment.utility

    def change(row: int, column: int, value: float) -> None:
        numbers = [utility.mean.copy(), utility.spread.copy()]
        numbers[column][row] = value
        set_priors(format_priors(utility.parameter_names, *numbers))

    st.caption("In log odds, and for a number per unit. Each attribute's other level follows.")
    for row, name in enumerate(map(show.escaped, utility.parameter_names)):
        with st.container(horizontal=True, wrap=False, gap="xsmall"):
            bound = controls.bind(f"mean-{row}", float(utility.mean[row]), partial(change, row, 0))
            st.number_input(f"{name}, mean", step=0.1, format="%g", **bound)
            bound = controls.bind(
                f"spread-{row}", float(utility.spread[row]), partial(change, row, 1)
            )
            st.number_input(f"{name}, ±", 0.0, step=0.1, format="%g", **bound)
