"""Check: how good is a design that was made elsewhere?"""

from functools import partial

import streamlit as st

from designlab.core import words
from designlab.core.errors import CorrectableError, DesignError
from designlab.core.model import MAX_DEGREE
from designlab.dashboard import controls, link, questionnaires, show, snippets
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.jobs.computations.check import CheckedFile, check_file
from designlab.dashboard.pages.check import results, upload
from designlab.questionnaire.assessment import Assessment
from designlab.reports import assessments

DEGREES = ["auto", *map(str, range(1, MAX_DEGREE + 1))]


def page() -> snippets.Snippet | None:
    st.title("Check a design", anchor=False)
    answer = st.container()
    inputs, outputs = st.columns([2, 3], gap="medium")
    try:
        with inputs:
            source = upload.pick_file()
            columns = upload.read_columns(source)
            degree, corrections = pick_degree(), upload.pick_corrections(source, columns)
            checked = waiting.result(
                "checked",
                (source.key, corrections, degree),
                partial(check_file, columns, corrections, degree),
                costs.SHORT if corrections.levels and source.is_example else source.cost,
            )
            upload.show_reading(checked.reading)
    except DesignError as error:
        ways = error.corrections if isinstance(error, CorrectableError) else ()
        with answer:
            show.error(upload.with_controls(str(error), ways))
        return None
    with answer:
        show_answer(checked, chosen=degree is not None)
    with outputs:
        show_details(checked.assessment)
    return snippets.for_file(source.name, checked.assessment.model.degree, corrections._asdict())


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
        show.lines(upload.with_controls(*remedy) for remedy in checked.remedies)


def show_details(assessment: Assessment) -> None:
    sections = {
        "Variance": lambda: results.show_variance(assessment),
        "Balance": lambda: questionnaires.show_balance(assessment),
        "Correlations": lambda: results.show_correlations(assessment),
        "Respondents": lambda: results.show_respondents(assessment),
        "Pairs": lambda: questionnaires.show_pairs(assessment.questionnaire),
    }
    results.offer_better(assessment)
    controls.tabs(sections)


def degree_label(degree: str) -> str:
    if degree == "auto":
        return "The highest degree that it can estimate"
    return f"Degree {degree}: {words.effects_up_to(int(degree))}"
