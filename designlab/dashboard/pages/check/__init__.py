"""Check: how good is a design that was made elsewhere?"""

from functools import partial

import streamlit as st

from designlab.core import words
from designlab.core.errors import CorrectableError, DesignError, quoted
from designlab.core.model import MAX_DEGREE
from designlab.dashboard import controls, link, questionnaires, show, snippets
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.jobs.computations.check import CheckedFile, inspect_file
from designlab.dashboard.pages.check import layout, results, upload
from designlab.files.read.options import AmbiguousFileError
from designlab.reports import assessments

DEGREES = ["auto", *map(str, range(1, MAX_DEGREE + 1))]


def page() -> snippets.Snippet | None:
    st.title("Check a design", anchor=False)
    answer = st.container()
    inputs, outputs = st.columns([2, 3], gap="medium")
    with inputs:
        source, degree = upload.pick_file(), pick_degree()
        options = layout.options_of(source)
        preview, detected, outcome = waiting.result(
            "checked",
            (source.key, options, degree),
            partial(inspect_file, source.data, options, degree),
            costs.SHORT if options.levels and source.is_example else source.cost,
        )
    if isinstance(outcome, DesignError):
        with answer:
            show_problem(source, outcome)
        if preview:
            layout.show_table(source, preview, detected, None)
        return None
    assessed = outcome.assessment.model.degree
    with answer:
        show_answer(outcome, chosen=degree is not None)
    with inputs:
        layout.show_reading(outcome.reading)
    if preview:
        layout.show_table(source, preview, detected, assessed)
    with outputs:
        show_details(source, outcome)
    return snippets.for_file(source.name, assessed, options)


def show_problem(source: upload.Source, error: DesignError) -> None:
    if isinstance(error, AmbiguousFileError):
        layout.ask(source, error)
        return
    ways = error.corrections if isinstance(error, CorrectableError) else ()
    show.error(
        f"{quoted(source.name)} cannot be assessed. {layout.with_controls(str(error), ways)}"
    )


def pick_degree() -> int | None:
    degree = link.choice("degree", DEGREES)
    st.selectbox(
        "Effects to assess", DEGREES, format_func=degree_label, **controls.bind("degree", degree)
    )
    return None if degree == "auto" else int(degree)


def show_answer(checked: CheckedFile, chosen: bool) -> None:
    assessment = checked.assessment
    remarks = [] if chosen else [assessments.degree_chosen(assessment)]
    questionnaires.show_answer(assessment, *remarks, *map(assessments.at_degree, checked.lower))
    if checked.remedies:
        show.lines(layout.with_controls(*remedy) for remedy in checked.remedies)


def show_details(source: upload.Source, checked: CheckedFile) -> None:
    assessment = checked.assessment
    sections = {
        "Variance": lambda: results.show_variance(assessment),
        "Balance": lambda: questionnaires.show_balance(assessment),
        "Correlations": lambda: results.show_correlations(assessment),
        "Respondents": lambda: results.show_respondents(source, checked.reading, assessment),
        "Pairs": lambda: questionnaires.show_pairs(assessment.questionnaire),
    }
    results.offer_better(assessment)
    controls.tabs(sections)


def degree_label(degree: str) -> str:
    if degree == "auto":
        return "The highest degree that it can estimate"
    return f"Degree {degree}: {words.effects_up_to(int(degree))}"
