"""How the file is read, and the controls that change it. All of it stays in the session."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from designlab.core.errors import Correction
from designlab.core.model import MAX_LEVELS
from designlab.core.settings import parse_list
from designlab.dashboard import controls, show, snippets
from designlab.dashboard.jobs.computations.check import Preview
from designlab.dashboard.pages.check.upload import Source
from designlab.files.read.layout import Layout
from designlab.files.read.options import MOST_ALTERNATIVES, AmbiguousFileError, Options
from designlab.files.read.reading import Reading, repeating_options
from designlab.files.write.rows import option_labels, shown_rows
from designlab.questionnaire.specifying import Choice
from designlab.reports import readings, roles
from designlab.reports.roles import Role

CORRECT = "Correct how it is read"
MOST_COLUMNS = 48  # that get a control
SHAPES = {
    "": "Detect it",
    "long": "An alternative (long)",
    "wide": "A whole set (wide)",
    "cards": "An attribute of a set (cards)",
}


def options_of(source: Source) -> Options:
    key, options = st.session_state.get("layout", (None, Options()))
    return Options(*options) if key == source.key else Options()


def set_options(source: Source, options: Options) -> None:
    st.session_state["layout"] = source.key, options


def update(source: Source, **changes: Any) -> None:
    set_options(source, options_of(source)._replace(**changes))


def ask(source: Source, error: AmbiguousFileError) -> None:
    show.answer(error.question)
    for number, (description, options) in enumerate(error.candidates):
        choose = partial(update, source, **options.given())
        st.button(show.escaped(description), key=f"reading-{number}", on_click=choose, wrap=True)


def with_controls(text: str, corrections: Sequence[Correction]) -> str:
    """A message, followed by where on this page to make its corrections."""
    if not corrections:
        return text
    choices = {"columns": Role.LEFT_OUT, "numeric": Role.NUMBER}
    labels = " or ".join(f"“{choices[correction.setting]}”" for correction in corrections)
    return f"{text} Under “{CORRECT}”, give the column the role {labels}."


def show_reading(reading: Reading) -> None:
    st.subheader("How it was read", anchor=False)
    questionnaire = reading.questionnaire
    show.lines(
        [readings.summary(reading), readings.workload(reading), *readings.omissions(reading)[:60]]
    )
    columns = {
        "attribute": [a.name for a in questionnaire.attributes],
        "levels": list(map(readings.levels_in_words, questionnaire.attributes)),
    }
    show.table(columns, "Attributes and levels")
    rows = shown_rows(questionnaire, questionnaire.pairs[0], questionnaire.fixed)
    show.pairs([("The first set", rows)], option_labels(questionnaire, questionnaire.fixed))


def show_table(source: Source, preview: Preview, layout: Layout | None, degree: int | None) -> None:
    """`degree` is that of the assessment, and None if there is none."""
    options = options_of(source)
    current = roles.roles_of(list(preview.cells), layout, options)
    st.subheader("The file's first rows", anchor=False)
    columns = {
        name: [roles.role_of_heading(name, layout, current), *cells]
        for name, cells in list(preview.cells.items())[:MOST_COLUMNS]
    }
    show.table(columns, "The file's first rows", marked={(0, j) for j in range(len(columns))})
    with st.expander(CORRECT, expanded=degree is None, key=f"correct-{source.key}"):
        pick_shape(source, preview)
        settled = repeating_options(layout, options) if layout else options
        pick_roles(source, current, settled)
        st.button("Detect everything again", on_click=set_options, args=(source, Options()))
        if degree:
            st.caption("This command repeats the reading:")
            command = snippets.for_file(source.name, degree, settled, Choice()).shell.for_posix()
            st.code(command, language="bash", wrap_lines=True)


def pick_shape(source: Source, preview: Preview) -> None:
    def restart(**kept: Any) -> None:
        set_options(source, Options(options.sheet)._replace(**kept))

    def declare(text: str) -> None:
        levels = parse_list({"levels": text or None}, "levels", 2, MAX_LEVELS)
        update(source, levels=tuple(levels or ()))

    options = options_of(source)
    with st.container(horizontal=True):
        if len(preview.sheets) > 1:
            bound = controls.bind("sheet", options.sheet, lambda name: restart(sheet=name))
            st.selectbox("Sheet", preview.sheets, None, placeholder="Detect it", **bound)
        bound = controls.bind("shape", options.layout or "", lambda x: restart(layout=x or None))
        st.selectbox("A row is", list(SHAPES), format_func=SHAPES.__getitem__, **bound)
        bound = controls.bind("rows", options.rows_per_set, lambda n: restart(rows_per_set=n))
        st.number_input("Rows in a set, if no column says", 2, MOST_ALTERNATIVES, None, **bound)
        bound = controls.bind("levels", ",".join(map(str, options.levels)), declare)
        st.text_input(
            "Levels of each attribute, if some never occur", placeholder="such as 4,3,3", **bound
        )
    controls.refusal("levels")


def pick_roles(source: Source, current: dict[str, Role], settled: Options) -> None:
    def change(name: str, role: Role) -> None:
        set_options(source, roles.with_role(settled, name, role))

    offered = roles.possible_roles(settled)
    with st.container(horizontal=True, gap="xsmall"):
        for number, (name, role) in enumerate(list(current.items())[:MOST_COLUMNS]):
            bound = controls.bind(f"role-{number}", role, partial(change, name))
            st.selectbox(
                show.escaped(name),
                list(dict.fromkeys([*offered, role])),
                width=controls.NARROW,
                **bound,
            )
    if len(current) > MOST_COLUMNS:
        st.caption(f"These are the first {MOST_COLUMNS} columns. The command can name any others.")
