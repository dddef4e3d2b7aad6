"""Build: from attributes to N actual choice sets."""

import streamlit as st

from designlab.core.errors import DesignError
from designlab.dashboard import figures, link, show, snippets
from designlab.dashboard.pages.build import design
from designlab.dashboard.pages.build.form import edit
from designlab.dashboard.pages.build.request import parse_link
from designlab.dashboard.pages.build.results import TOO_LARGE, show_result
from designlab.dashboard.routes import BUILD


def page() -> snippets.Snippet:
    st.title("Build a questionnaire", anchor=False)
    st.markdown("Say what the options are made of, and get the questions that tell you most.")
    request = link.read(parse_link, *BUILD)
    form, result = st.columns([2, 3], gap="medium")
    with form:
        edit(request)
    snippet = snippets.for_build(request.plan, request.seed)
    with result, st.container(key="result"):
        try:
            with st.container():  # whatever a search shows, the widgets below keep their places
                if count := st.session_state.get("build-count"):
                    figures.scroll_to_the_start(f"build-{count}")
                shown = design.current(request)
            show_result(request, shown)
        except DesignError as error:
            show.error(error)
            return snippet._replace(about="The same request")
    settings = request.link_to(shown.sets)
    return snippet._replace(
        about=snippet.about if shown.by_its_seed else "A new search with the same settings",
        caution="The link holds the design itself." if settings else TOO_LARGE,
        settings=settings,
    )
