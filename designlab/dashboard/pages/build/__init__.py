"""Build: from attributes to N actual pairs."""

import streamlit as st

from designlab.dashboard import link, snippets
from designlab.dashboard.jobs.queues import Ending
from designlab.dashboard.pages.build.form import edit
from designlab.dashboard.pages.build.request import parse_request
from designlab.dashboard.pages.build.results import show_result
from designlab.dashboard.routes import BUILD


def page() -> snippets.Snippet:
    st.title("Build a questionnaire", anchor=False)
    request = link.read(parse_request, *BUILD)
    form, result = st.columns([2, 3], gap="medium")
    with form:
        edit(request)
    with result:
        ending = show_result(request)
    snippet = snippets.for_build(request.task, request.seed)
    return snippet if ending is Ending.FINISHED else snippet._replace(about="The whole search")
