"""The tabs of Check, and the comparison with a new design."""

from functools import partial

import streamlit as st

from designlab.charts import questionnaire as charts
from designlab.charts import style
from designlab.charts.matrix import matrix
from designlab.core import words
from designlab.core.errors import DesignError
from designlab.dashboard import controls, figures, questionnaires, searches, show
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.jobs.computations.check import correlations_of
from designlab.dashboard.pages.check import layout
from designlab.dashboard.pages.check.upload import Source
from designlab.files.read.reading import Reading
from designlab.files.read.tables import MAX_ROWS
from designlab.files.write.rows import shown_rows
from designlab.questionnaire import balance
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.building import task_like
from designlab.questionnaire.choices import respondents_needed
from designlab.questionnaire.precision import (
    DEFAULT_RESPONDENTS,
    MAX_RESPONDENTS,
    precision,
)
from designlab.questionnaire.variance import variances
from designlab.reports import assessments, choices, readings

MAX_EFFECTS = 60  # in the heat map


def is_regular(assessment: Assessment) -> bool:
    if assessment.singular:
        st.info(
            "This needs a design that can estimate every effect. Try a lower degree, or *Correct "
            "how it is read*."
        )
    return not assessment.singular


def show_variance(assessment: Assessment) -> None:
    if not is_regular(assessment):
        return
    cost = costs.of_variances(assessment.model, len(assessment.questionnaire))
    found = waiting.result("variances", assessment, partial(variances, assessment), cost)
    st.markdown(
        "A pair's variance is how little the design knows about it. In the best design, no pair's "
        f"is above p. {assessments.highest_variance(assessment, found)}"
    )
    figures.chart(
        charts.variance_ranges(assessment.model, found),
        "variances",
        "The range of the variance at each depth",
    )
    if found.most_helpful is not None:
        st.markdown(f"**{assessments.most_helpful_title(found)}**")
        show.pairs([("", shown_rows(assessment.questionnaire, found.most_helpful))])


def show_correlations(assessment: Assessment) -> None:
    if not is_regular(assessment):
        return
    strongest, found = questionnaires.computed_from(
        assessment, "correlations", partial(correlations_of, most=MAX_EFFECTS)
    )
    show.lines([strongest])
    names = [style.text(name) for name in assessment.utility.effect_names]
    figure = matrix(found, names[:MAX_EFFECTS], 0, 1, 420)
    figures.chart(figure, "correlations", "Correlations between the estimates of effects")
    caption = (
        "A cell has the strongest correlation between a level of one effect and a level of the "
        "other, without its sign. Near 1, the two are hard to tell apart."
    )
    if len(names) > MAX_EFFECTS:
        caption += f" The first {MAX_EFFECTS} effects are drawn."
    st.caption(caption)


def show_respondents(source: Source, reading: Reading, assessment: Assessment) -> None:
    def say(sets: int | None) -> None:
        layout.update(source, sets_per_respondent=sets)

    if not is_regular(assessment):
        return
    sets, said = reading.sets_per_respondent, layout.options_of(source).sets_per_respondent
    with st.container(horizontal=True):
        count = controls.number(
            "Respondents", "respondents", DEFAULT_RESPONDENTS, 1, MAX_RESPONDENTS
        )
        hint, bound = f"{sets:g}" if sets else "needed", controls.bind("sets", said, say)
        st.number_input("Sets for each", 1, MAX_ROWS, None, placeholder=hint, width=150, **bound)
    show.lines([readings.workload(reading)])
    if sets is None:
        return
    cost = costs.of_assessing(assessment.model, len(assessment.questionnaire))
    call = partial(precision, assessment, count * sets)
    rows = waiting.result("precision", (assessment, count), call, cost)
    show.table(assessments.precision_table(rows), "Standard errors")
    st.caption(
        "An effect is in log odds: a level's distance from its attribute's average, or in dummy "
        "coding from its reference. Each row is for the least precise level. The test is two-sided "
        "at 5%, in the logit model at the priors' means. Four times the respondents halve both "
        "figures."
    )
    if needed := respondents_needed(assessment, sets):
        st.markdown("**To find an effect of its prior's size**")
        show.table(choices.needed_table(needed), "Respondents needed")


def offer_better(assessment: Assessment) -> None:
    if st.session_state.get("compare") is not assessment:
        st.button(
            "Build a design of the same size, and compare",
            disabled=assessment.optimal,
            on_click=st.session_state.update,
            args=({"compare": assessment},),
        )
        return
    try:
        task = searches.refuse_past_the_hosts_limits(task_like(assessment))
        new, _, ending = searches.built("compare", task, 1, costs.SEARCH, shared=False)
    except DesignError as error:
        show.error(error)
        return
    names = ["D-efficiency", "D-error", "repeated pairs"]
    show.table(
        {"": names, "your design": _figures(assessment), "the new design": _figures(new)},
        "Comparison",
    )
    caption = (
        "The new design knows nothing of any restrictions or prior effects that yours was made for."
    )
    if any(attribute.values for attribute in assessment.questionnaire.attributes):
        caption += " It shows a number only at its two extremes."
    st.caption(caption)
    searches.show_if_cut_short(ending)
    questionnaires.show_downloads(new.questionnaire)


def _figures(assessment: Assessment) -> list[str]:
    return [
        words.percent(assessment.efficiency, optimal=assessment.optimal),
        "infinite" if assessment.singular else f"{assessment.d_error:.6g}",
        str(balance.repeats(assessment.questionnaire)[0]),
    ]
