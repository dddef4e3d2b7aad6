"""The frame around every page."""

from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import streamlit as st

from designlab.core.errors import DesignError
from designlab.dashboard import browser, embedding, host, link, mounting, routes, show
from designlab.dashboard.faults import RUN_ENDED
from designlab.dashboard.jobs.waiting import NoResult
from designlab.dashboard.memory import use_one_heap
from designlab.dashboard.page_lock import one_page_at_a_time
from designlab.dashboard.share import show_share
from designlab.dashboard.snippets import Snippet
from designlab.dashboard.visit import begin_run, queued
from designlab.publishing.assets import asset, mark_address

HERE = Path(__file__).parent
MARK = f'<img class="dl-logo" alt="designlab" src="{mark_address()}">'
STYLE = f"<style>{asset('host/page.css')}{(HERE / 'page.css').read_text('utf-8')}</style>"


@one_page_at_a_time()
def main() -> None:
    use_one_heap()
    pages = {name: routes.page(name) for name in routes.ROUTES}
    name = routes.name_of(st.navigation(list(pages.values()), position="hidden"))
    st.set_page_config(f"{routes.ROUTES[name].title} · designlab", asset("mark.svg"), layout="wide")
    run_page(name, pages)


def run_page(name: str, pages: dict[str, Any]) -> None:
    st.html(STYLE)
    mounting.send_library()
    begin_run(name, host.is_back_or_forward())
    link.open_page(name)
    if not embedding.is_bare(name):  # frames on one page would share what the browser keeps
        browser.announce_run()
    end_of_run = st.container(key="end-of-run").empty()
    browser.show_link_to_follow()
    is_embedded = st.context.is_embedded or embedding.is_asked_for()
    share = None if is_embedded else _navigation(name, pages)
    link.reserve_problems()
    embedding.warn_if_no_figure(name)
    module = import_module(f"designlab.dashboard.pages.{name}")  # on its first visit
    try:
        snippet = _show_page(module)
    except DesignError as error:
        show.error(error)
        snippet = None
    except NoResult:
        snippet = None
    if share is not None and share.open:
        with share:
            show_share(snippet, getattr(module, "SHARED", {}))
    end_of_run.html(RUN_ENDED)


def _show_page(module: ModuleType) -> Snippet | None:
    """A page returns what Share offers beside the link."""
    if embedding.is_asked_for() and hasattr(module, "read_figure"):
        embedding.show_bare(module.read_figure())
        return None
    snippet: Snippet | None = module.page()
    return snippet


def _navigation(current: str, pages: dict[str, Any]) -> Any:
    """Each link carries its page's last state. Returns the Share popover, to be filled later."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="nav"):
        for stage, names in routes.STAGES.items():
            with st.container(
                horizontal=True,
                vertical_alignment="center",
                gap="xxsmall",
                width="content",
                wrap=False,
            ):
                st.html(
                    f'<span class="dl-stage-name">{stage}</span>' if stage else MARK,
                    width="content",
                )
                for name in names:
                    label = routes.LABELS.get(name, routes.ROUTES[name].title)
                    st.page_link(pages[name], label=label, query_params=link.last(name))
        opened = queued(lambda: None)  # an action, so that the link is the server's own
        return st.popover("Share", type="tertiary", key=f"share-{current}", on_change=opened)
