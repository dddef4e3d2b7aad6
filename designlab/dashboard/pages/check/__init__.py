"""Check: how good is a design that was made elsewhere?"""

from functools import partial

import streamlit as st

from designlab.core import words
from designlab.core.errors import CorrectableError, DesignError, quoted
from designlab.core.model import MAX_DEGREE
from designlab.dashboard import controls, link, questionnaires, show, snippets
from designlab.dashboard.answers import Answer
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.jobs.computations.check import CheckedFile, inspect_file
from designlab.dashboard.pages.check import choice_results, layout, model, results, upload
from designlab.files.read.options import AmbiguousFileError
from designlab.files.read.reading import Reading
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.specifying import Choice
from designlab.reports import assessments

DEGREES = ["auto", *map(str, range(1, MAX_DEGREE + 1))]


def page() -> snippets.Snippet | None:
    st.title("Check a design", anchor=False)
    st.markdown("Upload a survey's choice sets, and learn how far they are from the best possible.")
    answer = st.container()
    inputs, outputs = st.columns([2, 3], gap="medium")
    with inputs:
        source, degree = upload.pick_file(), pick_degree()
        options, choice = layout.options_of(source), model.choice_of(source)
        plain = source.is_example and not options.levels and choice == Choice()
        preview, detected, outcome = waiting.result(
            "checked",
            (source.key, options, degree, choice),
            partial(inspect_file, source.data, options, degree, choice),
            costs.TRIVIAL if plain else costs.of_reading(source.data),
        )
        model.pick_model(source, None if isinstance(outcome, DesignError) else outcome.assessment)
    if isinstance(outcome, DesignError):
        with answer:
            show_problem(source, outcome)
        if preview:
            layout.show_table(source, preview, detected, None)
        return None
    assessed, declared = outcome.assessment.model.degree, outcome.reading.foreign_model
    leading = declared if declared and choice == Choice() else outcome.assessment
    with inputs:
        layout.show_reading(outcome.reading)
    if preview:
        layout.show_table(source, preview, detected, assessed)
    with answer:
        known = show_answer(outcome, leading, chosen=degree is not None)
    with outputs:
        if known and leading is not declared:
            results.offer_better(leading, known, choice)
        show_details(source, outcome.reading, leading)
    return snippets.for_file(source.name, assessed, options, choice, leading is declared)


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


def show_answer(checked: CheckedFile, leading: Assessment, chosen: bool) -> Assessment | None:
    """Returns the leading assessment with its floor, if that was found."""
    if leading is not checked.assessment:
        return Answer(leading, ["This is under the model that the file declares."]).complete()
    remarks = [assessments.degree_chosen(leading)] if leading.bare and not chosen else []
    known = Answer(leading, [*remarks, *map(assessments.at_degree, checked.lower)]).complete()
    if checked.remedies:
        show.lines(layout.with_controls(*remedy) for remedy in checked.remedies)
    return known


def show_details(source: upload.Source, reading: Reading, assessment: Assessment) -> None:
    first = results.show_variance if assessment.bare else choice_results.show_sensitivities
    sections = {
        "Variance": lambda: first(assessment),
        "Balance": lambda: questionnaires.show_balance(assessment),
        "Correlations": lambda: results.show_correlations(assessment),
        "Respondents": lambda: results.show_respondents(source, reading, assessment),
        "Priors": lambda: choice_results.show_priors(assessment),
        f"{assessment.questionnaire.noun.capitalize()}s": lambda: questionnaires.show_pairs(
            assessment
        ),
    }
    controls.tabs(sections)


def degree_label(degree: str) -> str:
    if degree == "auto":
        return "Chosen to suit the design"
    return f"Degree {degree}: {words.effects_up_to(int(degree))}"
