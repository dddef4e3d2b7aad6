"""The frame around every page."""

from importlib import import_module
from pathlib import Path

import streamlit as st

from designlab.dashboard import link, routes

HERE = Path(__file__).parent


def main() -> None:
    st.set_page_config(page_icon=str(HERE / "icon.svg"), layout="wide")
    st.html(HERE / "page.css")
    current = st.navigation([routes.page(name) for name in routes.ROUTES], position="hidden")
    run_page(routes.name_of(current))


def run_page(name: str) -> None:
    link.open_page(name)
    if not st.context.is_embedded:
        _navigation(name)
    link.reserve_problems()
    # A page is imported on its first visit, so that Explore starts without SciPy.
    import_module(f"designlab.dashboard.pages.{name}").page()


def _navigation(current: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="nav"):
        for name, route in routes.ROUTES.items():
            with st.container(width="content", key="nav-current" if name == current else None):
                st.page_link(routes.page(name), label=route.title, query_params=link.last(name))
