"""Puts figures on the page.

They all go through one component rather than `st.plotly_chart`: the live figure needs plotly.js in
its own hands, and this way a visitor downloads it once and can save any chart as SVG or PNG.
"""

import json
import re
import time
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from designlab.charts.assets import asset, joined
from designlab.charts.guide import guide_data
from designlab.charts.live import View, live_data
from designlab.charts.style import Figure
from designlab.dashboard import link
from designlab.dashboard.models import MAX_K, Selection

LIBRARY_SECONDS = 4


def chart(
    figure: Figure, name: str, description: str, on_event: Callable[[Any], None] = lambda _: None
) -> None:
    """`name` is unique on the page, and names the saved file. `description` is read aloud.

    `on_event` gets the `customdata` of a clicked point, or the index, x and y of a moved knob.
    """
    _mount("chart", name, {"figure": figure, "name": name, "description": description}, on_event)


def live(
    selection: Selection,
    height: int,
    on_drag: Callable[[str], dict[str, str | None]] = lambda text: {"w": text},
    advice: bool = True,
    on_action: Callable[[str], None] | None = None,
) -> None:
    """The live figure. Its switches go into the link, and dragged weights as `on_drag` says.

    With `on_action` it is a game, and the visitor may ask for the `next` K or to `learn`.
    """

    def changed(event: dict[str, Any]) -> None:
        st.session_state["echo"] = event["id"]
        switches = {name: "1" if event[name] else None for name in View._fields}
        dragged = event["w"] != selection.text
        link.update({**switches, **(on_drag(event["w"]) if dragged else {})}, undoable=dragged)
        if on_action and event.get("action"):
            on_action(event["action"])

    data = live_data(selection.design, selection.criterion, read_view(), height)
    if on_action:
        data["guide"] = guide_data(selection.model, selection.criterion, MAX_K)
    if not advice:  # leaves the rule for the reader to find
        hint = "Not optimal: the highest point is {excess} above the line."
        data |= {"sentences": data["sentences"] | {"violated": hint}, "hideGuarantee": True}
    echo = st.session_state.pop("echo", None)
    _mount("live", "live", data | {"text": selection.text, "echo": echo}, changed)


def read_view() -> View:
    return View(*(link.number(name, 0, 0, 1) == 1 for name in View._fields))


def _mount(kind: str, name: str, data: dict[str, Any], on_event: Callable[[Any], None]) -> None:
    key = f"figure-{st.session_state['page']}-{name}"

    def hear() -> None:
        if (event := st.session_state[key].get("event")) is not None:
            on_event(event)

    component, plotly_path = _registered(id(st.runtime.get_instance()))
    data = data | {"kind": kind, "plotly": plotly_path}
    if "guide" in data:
        _show_at_once(data)
    component(key=key, data=data, on_event_change=hear)


def _show_at_once(data: dict[str, Any]) -> None:
    """On a first visit, as plain HTML, which is ready well before Streamlit's components are."""
    place = st.empty()
    if not st.session_state.get("has-components"):
        st.session_state["has-components"] = True
        text = json.dumps(data).replace("<", "\\u003c")
        place.html(
            f'<div><script type="application/json" id="designlab-first-data">{text}</script>'
            f"{_script(asset('first.js'))}</div>",
            unsafe_allow_javascript=True,
        )


def send_library() -> None:
    """The figures' styles, and the script that defines their element for as long as the tab lasts.

    The script is large, so it stays on the page only until the browser has surely run it.
    """
    st.html(f"<style>{asset('charts.css')}</style>")
    place = st.empty()
    first_sent = st.session_state.setdefault("library-sent", time.monotonic())
    if time.monotonic() < first_sent + LIBRARY_SECONDS:
        place.html(_script(joined("mount.js")), unsafe_allow_javascript=True)


@cache
def _script(code: str) -> str:
    """Streamlit drops a script that seems to hold tags. In ours, they stand only in strings."""
    return '<script type="module">' + re.sub(r"<(?=[/\w!])", r"\\x3c", code) + "</script>"


@cache
def _registered(runtime: int) -> tuple[Any, str]:
    """The component, and the path of plotly.js: a declared folder is served as it is."""
    package = find_spec("plotly")
    assert package and package.origin
    plotly = declare_component("plotly", path=Path(package.origin).parent / "package_data")
    component = st.components.v2.component(
        "designlab_figure", js=asset("streamlit.js"), isolate_styles=False
    )
    return component, f"component/{plotly.name}/plotly.min.js?v={version('plotly')}"
