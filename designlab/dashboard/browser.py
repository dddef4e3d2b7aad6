"""The server's side of web/host/, which holds clicks back and keeps what a reload would lose."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from designlab.dashboard import host, link, mounting, routes
from designlab.dashboard.visit import remembered, visit
from designlab.publishing.assets import fingerprint, joined


@dataclass
class _Errands:
    restored: set[str] = field(default_factory=set)  # the names of copies that have come back
    destination: tuple[str, dict[str, str]] | None = None  # a page and its settings, to go to


def announce_run() -> None:
    """Tells the browser that its last change has been heard, and what it should keep."""
    current = visit()

    def restore(earlier: dict[str, Any]) -> None:
        earlier.pop(link.kept_as(current.page), None)  # its address counts, even a bare one
        for name, value in earlier.items():
            if not current.kept.get(name):
                current.kept[name] = value

    run = {"id": f"{current.id}-{current.runs}", "heard": dict(current.heard)}
    keep("kept", current.kept, restore, run)


def keep(
    name: str,
    value: Mapping[str, Any],
    restore: Callable[[dict[str, Any]], None],
    run: Mapping[str, Any] | None = None,
) -> None:
    """Keeps a copy in the browser's tab. After a reload, `restore` gets the copy from before it.

    The announcement of a `run` travels with it, since each component adds to every page's time.
    """
    restored = remembered(_Errands).restored

    def hear(earlier: dict[str, Any]) -> None:
        if name not in restored:
            restore(earlier)
        restored.add(name)

    data = {
        "name": f"designlab-{fingerprint()}-{name}",  # another version may keep other things
        "visit": visit().id,
        "restored": name in restored,
        "value": value,
        "run": run,
    }
    mounting.mount_unseen("store", name, data, hear)


def leave_for(page: str, settings: Mapping[str, str]) -> None:
    """Has the browser follow a link. `st.switch_page` would put two steps into its history."""
    remembered(_Errands).destination = (page, dict(settings))


def show_link_to_follow() -> None:
    place = st.empty()
    errands = remembered(_Errands)
    if errands.destination:
        page, settings = errands.destination
        with place.container(key="follow"):
            st.page_link(routes.page(page), query_params=settings)
        errands.destination = None


def scroll_to_the_start(name: str) -> None:
    """Scroll to the refusal, the result or the top, whenever `name` changes.

    The name goes into a script, and so must not be a visitor's text.
    """
    host.run_script(f"// {name}\n" + joined("host/scroll.js"))
